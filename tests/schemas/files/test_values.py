from datetime import UTC, date, datetime, time, timedelta
from zoneinfo import ZoneInfo

import pytest

from evenhand_schemas.errors import InputError
from evenhand_schemas.files import Column
from tests.schemas.files.samples import agents, column_of, table_of, workbook


@pytest.mark.parametrize(
    ("cells", "numbers"),
    [
        (["1.234", "0.5"], [1.234, 0.5]),
        (["1.234", "0,5"], [1234, 0.5]),
        (["1,234", "0,5"], [1.234, 0.5]),
        (["1,234", "1,234,567"], [1234, 1234567]),
        (["0,333", "1.234,5", "1\xa0234,5", "1'234.5"], [0.333, 1234.5, 1234.5, 1234.5]),
        (["80%", "1e3", "+2", ".5", "€12", "1,23,456", "-0"], [0.8, 1000, 2, 0.5, 12, 123456, 0]),
    ],
)
def test_the_whole_column_decides_the_decimal_mark(cells, numbers):
    assert column_of("number", cells) == numbers


def test_a_number_that_fits_both_marks_is_not_guessed(monkeypatch):
    assert column_of("number", ["1.250"], separator=",") == [1.25]
    for cell, separator in (("1,250", ","), ("1,250", ";"), ("1.250", ";")):
        with pytest.raises(InputError, match=r"could be 1\.25 or 1250.*--decimal-mark"):
            column_of("number", [cell, "3"], separator=separator)
    monkeypatch.setenv("EVENHAND_DECIMAL_MARK", "comma")
    assert column_of("number", ["1,250", "1.250"]) == [1.25, 1250]


@pytest.mark.parametrize("cell", ["NaN", "inf", "1e999", "n/a", "1_000", "1,2,3", "9" * 400, "1 2"])
def test_what_is_no_finite_number_is_refused(cell):
    with pytest.raises(InputError, match="not a finite number"):
        column_of("number", [cell])


def test_whole_numbers():
    assert column_of("integer", ["12", "12.0"]) == [12, 12]
    for cell in ("2.5", "1e12"):
        with pytest.raises(InputError, match="not a whole number"):
            column_of("integer", [cell])


def test_lengths_of_time():
    cells = ["185", "3:05", "0:03:05", "3m5s", "185 sec", "184,5", "75:00", "15mins"]
    assert column_of("seconds", cells) == [185, 185, 185, 185, 185, 184.5, 4500, 900]
    assert column_of("seconds", ["510", "8:30", "8.5h"], unit=60) == [30_600] * 3
    with pytest.raises(InputError, match="'3:75' is not a length of time"):
        column_of("seconds", ["3:75"])


def test_a_workbook_that_took_minutes_for_hours_is_refused():
    def read(*cells):
        table = table_of(workbook(["aht"], *([cell] for cell in cells)), Column("aht"))
        return [row.seconds("aht") for row in table]

    assert read(time(0, 3, 5), time(1, 0), timedelta(hours=30)) == [185, 3600, 108_000]
    with pytest.raises(InputError, match="stored as hours and minutes"):
        read(time(3, 5), time(4, 10))


@pytest.mark.parametrize(
    "cell",
    [
        *("2027-01-14T21:30", "2027/1/14 21:30:00", "14.01.2027 21:30", "1/14/2027 9:30 PM"),
        *("14 Jan 2027 21:30", "Thu, January 14th, 2027 at 9:30pm", "14-Jan-27 21:30"),
        *("20270114T2130", "20270114 21:30", "1/14/27 21:30", "2027-01-14 22:30 +01:00"),
        *("2027-01-14T21:30:00.000Z", "2027-01-14 21:30 UTC", "14/01/2027 16:30 -0500"),
        *("1799962200", "1799962200000"),
    ],
)
def test_ways_to_write_one_instant(cell):
    assert column_of("instant", [cell], UTC) == [datetime(2027, 1, 14, 21, 30, tzinfo=UTC)]


def test_a_time_without_an_offset_is_in_the_zone():
    london = ZoneInfo("Europe/London")
    assert column_of("instant", ["2027-07-01 09:00"], london) == [
        datetime(2027, 7, 1, 8, tzinfo=UTC)
    ]
    with pytest.raises(InputError, match=r"row 2, column x: .* happens twice"):
        column_of("instant", ["2027-10-31 01:30"], london)


def test_the_whole_column_decides_day_and_month():
    assert column_of("day", ["01/02/2027", "13/02/2027"])[0] == date(2027, 2, 1)
    assert column_of("day", ["01/02/2027", "02/13/2027"])[0] == date(2027, 1, 2)
    assert column_of("day", ["03/03/2027"]) == [date(2027, 3, 3)]
    assert column_of("day", ["990102"]) == [date(1999, 1, 2)]
    with pytest.raises(InputError, match="day first in some rows and the month first in others"):
        column_of("day", ["13/02/2027", "02/13/2027"])


def test_a_date_that_fits_two_orders_is_not_guessed(monkeypatch):
    with pytest.raises(InputError, match=r"2 January 2027 or 1 February 2027.*order dmy\|mdy"):
        column_of("day", ["01/02/2027", "02/02/2027"])
    with pytest.raises(InputError, match="27 February 2013 or 13 February 2027"):
        column_of("day", ["13/02/27"])
    monkeypatch.setenv("EVENHAND_DATE_ORDER", "mdy")
    assert column_of("day", ["01/02/2027"]) == [date(2027, 1, 2)]
    assert column_of("day", ["01/02/2027", "13/02/2027"])[0] == date(2027, 2, 1)


@pytest.mark.parametrize(
    "cell", ["2027-02-30", "2027-01-04 25:00", "0001-01-01", "9999-12-31", "09:30", "46391.375"]
)
def test_what_is_no_date_is_refused(cell):
    with pytest.raises(InputError, match=r"is not (a date|in the years)"):
        column_of("instant", [cell], UTC)


def test_times_of_day():
    hours = [clock / timedelta(hours=1) for clock in column_of("time_of_day", CLOCKS)]
    assert hours == [0, 0, 9.5, 12, 21, 24]


CLOCKS = ["0:00:00", "12 am", "09:30", "12:00 PM", "9pm", "24:00"]


def test_a_workbooks_times_are_rounded_to_the_second():
    content = workbook(["at"], [datetime(2027, 1, 4, 9, 29, 59, 999_000)])
    (row,) = table_of(content, Column("at"))
    assert row.moment("at") == datetime(2027, 1, 4, 9, 30)


def test_yes_and_no():
    assert column_of("boolean", ["TRUE", "Yes", "1", "no", "FALSCH"]) == [True] * 3 + [False] * 2
    with pytest.raises(InputError, match="'maybe' is not yes or no"):
        column_of("boolean", ["maybe"])


def test_lists():
    assert column_of("items", ["a | b|a", "a|||b", ""]) == [("a", "b"), ("a", "b"), ()]
    (row,) = table_of('[{"x": ["a", "b|c"]}]', Column("x"))
    assert row.items("x") == ("a", "b", "c")


def test_ids_stay_as_written():
    cells = ["007", "7", "ab", "AB", "1e5", "12E34", "1.10", "NA", "null"]
    assert column_of("id", cells) == cells
    assert agents(workbook(["id"], [123456789012345]))[0][0] == "123456789012345"


@pytest.mark.parametrize(
    "content",
    ["id\n1.23E+18", "id;x\n1,23457E+18;", workbook(["id"], [1234567890123456789])],
    ids=["point", "comma", "xlsx"],
)
def test_an_id_that_excel_has_rounded_is_refused_with_the_fix(content):
    with pytest.raises(InputError, match=r"row 2, column id: .* rounded; .* as Text"):
        agents(content)


def test_an_id_that_excel_has_made_a_date_is_refused():
    with pytest.raises(InputError, match="is not an id; format the column as Text"):
        agents(workbook(["id"], [date(2027, 3, 1)]))
