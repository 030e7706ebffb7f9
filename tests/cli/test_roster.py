from datetime import UTC, datetime
from pathlib import Path

import pytest
from icalendar import Calendar
from openpyxl import load_workbook

WEEK = """agent_id,start,end,breaks,skills
007,2027-03-27 22:00,2027-03-28 07:00,02:30-03:00,law
B,2027-03-29 09:00,2027-03-29 17:00,12:00-12:30|15:00-15:15,
,2027-03-30 09:00,2027-03-30 17:00,,
"""


def file(text, name="file.csv"):
    Path(name).write_text(text, encoding="utf-8")
    return name


@pytest.fixture
def roster(cli):
    """Runs `evenhand roster ...` on a floor in London with two agents, and one in another team."""
    file('zone = "Europe/London"', "evenhand.toml")
    agents = 'agent_id,name,team,skills\n007,"=1+1, Zoë; x",t,law\nB,Bo,t,\nC,Cy,other,\n'
    assert cli("agents", "import", file(agents)).status == 0

    def run(*arguments, status=0):
        result = cli("roster", *arguments)
        assert result.status == status, result.err
        return result

    return run


def listed(roster, *command):
    return roster(*command, "--format", "json").json


def shifts(roster, *flags):
    return [(s["agent_id"], s["start"], s["end"]) for s in listed(roster, "show", *flags)]


def test_an_imported_roster_is_shown_on_the_teams_clock(roster):
    assert shifts(roster) == []
    roster("import", file(WEEK))
    night, day, vacant = listed(roster, "show")
    # The clocks go forward that night: 22:00 to 07:00 is 8 hours, less half an hour's break.
    assert (night["start"], night["end"]) == ("2027-03-27T22:00:00Z", "2027-03-28T07:00:00+01:00")
    assert (night["agent_id"], night["team"], night["hours"]) == ("007", "t", 7.5)
    assert (day["hours"], vacant["agent_id"]) == (7.25, None)
    assert [s[0] for s in shifts(roster, "--from", "2027-03-28", "--to", "2027-03-29")] == ["B"]
    assert [s[0] for s in shifts(roster, "--agent", "007")] == ["007"]
    assert "(open)" in roster("show").out


def test_a_date_with_times_of_day_runs_over_midnight(roster):
    roster("import", file("Employee ID;Date;From;To\nB;25/01/2027;22:00;06:00\n"))
    assert shifts(roster) == [("B", "2027-01-25T22:00:00Z", "2027-01-26T06:00:00Z")]


@pytest.mark.parametrize("name", ["out.csv", "out.xlsx"])
def test_an_export_reads_back_as_the_same_roster(roster, name):
    roster("import", file(WEEK))
    roster("export", name)
    assert "nothing has changed" in roster("import", name).out
    if name == "out.xlsx":
        assert load_workbook(name).active["B2"].data_type == "s"
    else:
        assert "'=1+1" in Path(name).read_text(encoding="utf-8")


def test_a_calendar_keeps_its_event_when_a_shift_moves(roster):
    def events():
        roster("export", "mine.ics", "--agent", "007")
        return Calendar.from_ical(Path("mine.ics").read_bytes()).walk("VEVENT")

    roster("import", file(WEEK))
    [first] = events()
    assert first["summary"] == "=1+1, Zoë; x: t"
    assert first.decoded("dtend") == datetime(2027, 3, 28, 6, tzinfo=UTC)
    roster("import", file(WEEK.replace("22:00", "21:00")))
    [moved] = events()
    assert (moved["uid"], moved.decoded("dtstart").hour) == (first["uid"], 21)


def test_an_import_replaces_its_own_days_and_diff_and_rollback_follow(roster):
    roster("import", file(WEEK))
    before = shifts(roster)
    later = "agent_id,date,start,end\nB,2027-03-29,10:00,18:00\nB,2027-03-30,09:00,17:00"
    roster("import", file(later))
    changes = listed(roster, "diff")["changes"]
    assert [(c["day"], c["agent_id"], c["change"]) for c in changes] == [
        ("2027-03-29", "B", "changed"),
        ("2027-03-30", None, "removed"),
        ("2027-03-30", "B", "added"),
    ]
    assert "10:00-18:00" in roster("diff").out
    roster("rollback")
    assert shifts(roster) == before
    assert [v["state"] for v in listed(roster, "versions")] == ["published", "in force"]


def test_shifts_over_four_weeks_past_are_let_go(roster):
    for day in ("2020-01-06", "2020-02-03", "2020-02-10"):
        roster("import", file(f"agent_id,date,start,end\nB,{day},09:00,17:00"))
    assert [start[:10] for _, start, _ in shifts(roster)] == ["2020-02-03", "2020-02-10"]
    assert [change["change"] for change in listed(roster, "diff")["changes"]] == ["added"]


def test_a_held_import_can_be_reviewed_and_approved(roster):
    roster("import", file(WEEK), "--hold")
    assert (len(shifts(roster)), len(shifts(roster, "--version", 1))) == (0, 3)
    assert len(listed(roster, "diff")["changes"]) == 3
    roster("approve")
    assert len(shifts(roster)) == 3


def test_one_file_may_hold_several_teams(roster):
    roster("import", file(WEEK.replace("\n,", "\nC,")))
    assert [s[0] for s in shifts(roster, "--team", "other")] == ["C"]
    assert "choose a team" in roster("rollback", status=2).err


def test_broken_rules_and_uncovered_days_are_warned_of(roster):
    roster("contracts", "set", "B", "--max-hours", 4)
    assert "7.25 hours that week, over 4" in roster("import", file(WEEK)).err
    later = file("agent_id,start,end\n007,2027-04-05 09:00,2027-04-05 17:00")
    assert "nobody is on shift from 2027-03-31 until 2027-04-05" in roster("import", later).err


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("b,2027-04-01 09:00,2027-04-01 17:00,,", "row 5, column agent_id: there is no agent 'b'"),
        ("B,2027-04-01 09:00,2027-04-01 08:00,,", "row 5: the end is not after the start"),
        ("B,2027-04-01 09:00,2027-04-03 08:00,,", "at most 24 hours"),
        ("B,2027-03-28 01:30,2027-03-28 08:00,,", "clocks go forward"),
        ("B,2027-03-29 16:00,2027-03-29 20:00,,", "at once"),
        ("B,2027-04-01 09:00,2027-04-01 17:00,18:00-18:30,", "not inside the shift"),
        ("B,2027-04-01 09:00,2027-04-01 17:00,lunch,", "not a break"),
        ("C,2027-04-01 09:00,2027-04-01 17:00,,", "home team other"),
    ],
)
def test_a_bad_row_is_named_and_nothing_is_imported(roster, row, cause):
    assert cause in roster("import", file(WEEK + row), "--team", "t", status=2).err
    assert listed(roster, "versions") == []


def periods(roster, kind="time-off"):
    return [(p["start"][5:16], p["end"][5:16]) for p in listed(roster, kind, "list")]


def test_time_off_takes_whole_days_joins_and_splits(roster):
    roster("time-off", "add", "B", "2027-01-04", "2027-01-05")
    roster("time-off", "add", "B", "2027-01-06")
    assert periods(roster) == [("01-04T00:00", "01-07T00:00")]
    roster("time-off", "remove", "B", "2027-01-05T09:00", "2027-01-05T13:00")
    assert periods(roster) == [("01-04T00:00", "01-05T09:00"), ("01-05T13:00", "01-07T00:00")]
    assert "no time off then" in roster("time-off", "remove", "B", "2027-02-01", status=2).err
    assert "not after" in roster("time-off", "add", "B", "2027-01-04", "2027-01-02", status=2).err


def test_time_off_imports_dates_and_times_and_twice_is_once(roster):
    rows = [
        "Employee,Start date,End date,Start time,End time",
        "B,25/01/2027,26/01/2027,,",
        "B,28/01/2027,,,",
        "B,01/02/2027,,13:00,17:00",
        "B,03/02/2027 12:00,04/02/2027 00:00,,",
    ]
    for _ in range(2):
        roster("time-off", "import", file("\n".join(rows)))
    assert periods(roster) == [
        ("01-25T00:00", "01-27T00:00"),
        ("01-28T00:00", "01-29T00:00"),
        ("02-01T13:00", "02-01T17:00"),
        ("02-03T12:00", "02-04T00:00"),
    ]


def test_a_pin_replaces_one_it_overlaps(roster):
    roster("pins", "import", file("agent_id,date,start,end\nB,2027-01-04,18:00,23:00"))
    roster("pins", "add", "B", "2027-01-04T22:00", "06:00")
    assert periods(roster, "pins") == [("01-04T22:00", "01-05T06:00")]
    roster("pins", "remove", "B", "2027-01-04")
    assert periods(roster, "pins") == []


def windows(roster):
    return [tuple(row.values())[1:] for row in listed(roster, "availability", "list")]


def test_availability_is_replaced_one_kind_at_a_time(roster):
    roster("availability", "set", "B", "mon-tue 09:00-17:00", "sun", "22:00-06:00", "sat")
    assert windows(roster) == [
        ("available", "mon", "00:00", "06:00"),
        ("available", "mon", "09:00", "17:00"),
        ("available", "tue", "09:00", "17:00"),
        ("available", "sat", "00:00", "24:00"),
        ("available", "sun", "22:00", "24:00"),
    ]
    roster("availability", "import", file("agent_id,days,kind\nB,Saturday,Avoid"))
    roster("availability", "clear", "B")
    assert windows(roster) == [("avoid", "sat", "00:00", "24:00")]
    assert "not days and hours" in roster("availability", "set", "B", "mon 9-5", status=2).err


def test_a_contract_keeps_the_terms_not_mentioned(roster):
    roster("contracts", "set", "B", "--max-days", 3, "--min-rest-hours", 12)
    roster("contracts", "import", file("Agent;Weekly hours;Max days\nB;37,5;\n"))
    [own] = listed(roster, "contracts", "list")
    assert (own["max_hours"], own["max_days"], own["min_rest_hours"]) == (37.5, None, 12)
    for flags in (("--max-days", 8), ("--min-hours", 40), ("--max-hours", "nan")):
        assert "the contract of B" in roster("contracts", "set", "B", *flags, status=2).err
    roster("contracts", "clear", "B")
    assert listed(roster, "contracts", "list") == []


def test_the_dispatcher_follows_an_import_and_time_off_at_once(roster, cli):
    def taker(lead_id):
        leads = file(f"lead_id\n{lead_id}", "leads.csv")
        result = cli(
            "dispatch", leads, "--team", "t", "--at", "2027-03-29T10:00", "--format", "json"
        )
        return [assignment["agent_id"] for assignment in result.json["assignments"]]

    roster("import", file(WEEK))
    assert [taker("L1"), taker("L2")] == [["B"], ["B"]]
    roster("time-off", "add", "B", "2027-03-29")
    assert taker("L3") == []
