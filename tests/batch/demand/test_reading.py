from datetime import UTC, datetime, timedelta
from pathlib import Path
from zoneinfo import ZoneInfo

import pytest

from evenhand_batch.demand import read_demand
from evenhand_schemas.errors import InputError
from evenhand_schemas.files import write_table

LONDON = ZoneInfo("Europe/London")
QUARTER = timedelta(minutes=15)


def demand(*rows, day="2027-01-04", interval=None, skills=False):
    header = "interval_start,contacts,aht_seconds" + ",skill" * skills
    Path("d.csv").write_text("\n".join([header, *(f"{day}T{row}" for row in rows)]))
    return read_demand("d.csv", LONDON, interval)


def test_rows_in_any_order_with_gaps_and_zeros():
    read = demand("11:00,30,200", "09:00,10,1:40", "09:30,0,")
    assert (read.start, read.interval) == (datetime(2027, 1, 4, 9, tzinfo=UTC), 2 * QUARTER)
    assert read.contacts.tolist() == [[10, 0, 0, 0, 30]]
    assert read.aht_seconds.tolist() == [[100, 175, 175, 175, 200]]  # (1000 + 6000) / 40
    assert (read.skills, read.filled) == (("",), (2, 3))


def test_one_period_needs_its_length():
    rows = "09:00,10,100,sales", "09:00,30,200,claims"
    with pytest.raises(InputError, match="give --interval"):
        demand(*rows, skills=True)
    read = demand(*rows, skills=True, interval=QUARTER)
    assert (read.skills, read.contacts.tolist()) == (("sales", "claims"), [[10], [30]])
    assert (read.pooled().contacts.item(), read.pooled().aht_seconds.item()) == (40, 175)


def test_a_skill_is_the_same_in_any_case():
    read = demand("09:00,1,60,Sales", "09:30,2,60,sales", skills=True)
    assert (read.skills, read.contacts.tolist()) == (("Sales",), [[1, 2]])


def test_a_given_interval_spreads_rows_out_or_sums_them():
    assert demand("09:00,1,60", "10:00,2,60", interval=QUARTER).contacts.tolist() == [
        [1, 0, 0, 0, 2]
    ]
    read = demand("09:05,1,60", "09:10,3,100", "09:15,5,70", interval=QUARTER)
    assert read.start == datetime(2027, 1, 4, 9, tzinfo=UTC)
    assert read.contacts.tolist() == [[4, 5]]
    assert read.aht_seconds.tolist() == [[90, 70]]  # (60 + 300) / 4


REPEATED = ["00:30,1,60", "01:00,2,60", "01:30,3,60", "01:00,4,60", "01:30,5,60", "02:00,6,60"]


@pytest.mark.parametrize("rows", [REPEATED, REPEATED[::-1]], ids=["oldest first", "newest first"])
def test_the_hour_that_the_clocks_repeat(rows):
    read = demand(*rows, day="2027-10-31")
    assert read.start == datetime(2027, 10, 30, 23, 30, tzinfo=UTC)
    assert read.contacts.tolist() == [[1, 2, 3, 4, 5, 6]]


def test_the_hour_that_the_clocks_skip(caplog):
    assert demand("00:30,1,60", "02:00,2,60", "02:30,3,60", day="2027-03-28").filled == ()
    assert not caplog.text
    # A spreadsheet with 48 rows to every day loses nothing: 01:00 is counted at 02:00.
    read = demand("00:30,1,60", "01:00,10,60", "01:30,20,60", "02:00,2,60", day="2027-03-28")
    assert read.contacts.tolist() == [[1, 12, 20]]
    assert "never happens in Europe/London" in caplog.text


def test_what_is_written_reads_back_across_a_clock_change():
    first = demand(
        *(f"{row},sales" for row in REPEATED), "00:30,7,90,", day="2027-10-31", skills=True
    )
    write_table("again.xlsx", *first.table())
    assert read_demand("again.xlsx", LONDON).table() == first.table()


def test_a_part_of_the_horizon():
    read = demand("09:00,1,60", "09:30,2,60", "10:30,3,60")
    part = read.between(read.time_at(1), read.end + QUARTER)
    assert (part.start, part.contacts.tolist(), part.filled) == (read.time_at(1), [[2, 0, 3]], (1,))


HALF_HOURS = [f"{hour:02}:{minute},1,60" for hour in range(9, 17) for minute in ("00", "30")]


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ([], "has no rows"),
        (["09:00,1,60", "09:00,2,60"], "row 3, column interval_start: .* is also in row 2"),
        (["09:00,1,0"], "row 2, column aht_seconds: is blank or zero"),
        (["09:00,1,185000"], "is over a day"),
        (["09:00,1e30,60"], "is over 10,000,000"),
        ([*HALF_HOURS, "12:15,1,60"], "row 18, column interval_start: is out of step"),
        (
            ["09:00,1,60", "09:30,1,60", "10:07,1,60"],
            "row 4, column interval_start: is out of step",
        ),
    ],
)
def test_bad_demand_is_refused(rows, cause):
    with pytest.raises(InputError, match=cause):
        demand(*rows)


def test_a_mistyped_year_is_refused():
    rows = [f"{year}-01-04T09:00,1,60" for year in (2027, 2072)]
    Path("d.csv").write_text("\n".join(["interval_start,contacts,aht_seconds", *rows]))
    with pytest.raises(InputError, match="runs from 2027-01-04 to 2072-01-04"):
        read_demand("d.csv", LONDON, QUARTER)
