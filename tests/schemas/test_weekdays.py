import pytest

from evenhand_schemas.errors import InputError
from evenhand_schemas.weekdays import parse_weekdays


@pytest.mark.parametrize(
    ("text", "days"),
    [
        ("sat", (5,)),
        ("Mon - Fri", (0, 1, 2, 3, 4)),
        ("Sunday to Thursday", (0, 1, 2, 3, 6)),
        ("Tues., Thurs.", (1, 3)),
        ("weekends|mon", (0, 5, 6)),
        ("", ()),
    ],
)
def test_days_are_read_as_people_write_them(text, days):
    assert parse_weekdays(text) == days


@pytest.mark.parametrize("text", ["t", "1", "mon-", "someday", ".."])
def test_an_unclear_day_is_refused(text):
    with pytest.raises(InputError, match="not a day of the week"):
        parse_weekdays(text)
