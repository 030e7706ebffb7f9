from datetime import UTC, datetime
from zoneinfo import ZoneInfo

import pytest

from evenhand_schemas.errors import InputError
from evenhand_schemas.times import find_zone, parse_instant

LONDON = ZoneInfo("Europe/London")


@pytest.mark.parametrize("text", ["2027-07-01T09:00", "2027-07-01t08:00z", "2027-07-01 10:00+02"])
def test_a_time_is_in_the_zone_unless_it_has_an_offset(text):
    assert parse_instant(text, LONDON) == datetime(2027, 7, 1, 8, tzinfo=UTC)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("2027-03-28T01:30", "never happens"),
        ("2027-10-31T01:30", r"write 2027-10-31T01:30:00\+01:00 or 2027-10-31T01:30:00\+00:00"),
        ("01/02/2027", "is not a time"),
        ("0001-01-01T00:00+05:00", "not in the years"),
    ],
)
def test_a_time_that_names_no_one_instant_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_instant(text, LONDON)


def test_zones_are_found_in_any_case():
    assert find_zone("america/new york").key == "America/New_York"


@pytest.mark.parametrize(
    ("name", "fix"),
    [("London", "Europe/London?"), ("Europe/Londn", "Europe/London?"), ("Europe", ""), ("", "UTC")],
)
def test_a_wrong_zone_gets_a_suggestion(name, fix):
    with pytest.raises(InputError, match="is not a time zone") as refused:
        find_zone(name)
    assert fix in str(refused.value)
