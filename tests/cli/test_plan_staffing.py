import json
import signal
import subprocess
import sys
from datetime import datetime, timedelta
from pathlib import Path

import numpy as np
import pytest

from tests.batch.staffing.conftest import inline  # noqa: F401

in_process = pytest.mark.usefixtures("inline")
STAFFING = ("plan", "staffing", "demand.csv")


def write_demand(contacts, skip=()):
    """Hourly from a Monday; each contact takes an hour."""
    rows = [
        f"{datetime(2027, 1, 4) + timedelta(hours=hour):%Y-%m-%dT%H:%M},{count},3600\n"
        for hour, count in enumerate(contacts)
        if hour not in skip
    ]
    Path("demand.csv").write_text("interval_start,contacts,aht_seconds\n" + "".join(rows))


@pytest.fixture
def twelve_at_noon():
    write_demand([12 * (hour == 12) for hour in range(168)], skip=(30, 31))


@in_process
def test_the_table_the_files_and_the_gaps_filled(cli, twelve_at_noon):
    run = cli(*STAFFING, "--tat", "4h", "--out", "plan")
    assert "Status: optimal  Cost: 3  Lower bound: 3" in run.out  # 12 ÷ 4
    assert "Filled 2 missing intervals with no contacts: 2027-01-05 06:00 to 01-05 08:00" in run.err
    page = Path("plan/report.html").read_text()
    for title in ("Demand against", "Backlog against", "Headcount by week", "Cost and bound"):
        assert f"<h2>{title}" in page
    assert Path("plan/shifts.xlsx").exists()

    lines = json.loads(Path("plan/plan.json").read_text())["lines"]
    for earlier in ("plan/shifts.csv", "plan/plan.json"):
        assert cli(*STAFFING, "--keep", earlier, "--format", "json").json["lines"] == lines
    assert cli(*STAFFING, "--under-way", "plan/shifts.xlsx", "--format", "json").json["cost"] == 0


@in_process
def test_flags_come_before_the_team_s_settings(cli, twelve_at_noon):
    Path("shifts.csv").write_text("name,length_minutes,cost\nday,480,2\n")
    Path("evenhand.toml").write_text(
        '[teams.claims]\nzone = "Asia/Tokyo"\n'
        '[teams.claims.nightly.staffing]\ntat = "2h"\nshifts = "shifts.csv"\n'
    )
    team = (*STAFFING, "--team", "claims", "--format", "json")
    plan = cli(*team).json
    assert plan["cost"] == 60  # 12 ÷ 2 agents × 5 shifts × 2
    assert plan["lines"][0]["shifts"][0]["start"].endswith("+09:00")
    assert cli(*team, "--tat", "4h", "--shift", "8h").json["cost"] == 3
    backlog = ("--backlog", "9@1h", "--tat", "2h", "--shift", "8h")
    assert cli(*team, *backlog).json["cost"] == 15  # 9 in the first hour, and 6 at noon


@in_process
def test_no_plan_is_status_3_and_best_effort_lists_the_late_work(cli, twelve_at_noon):
    tight = (*STAFFING, "--tat", "4h", "--max-agents", 2)
    run = cli(*tight, "--format", "json")
    assert (run.status, run.out) == (3, "")
    assert "Mon 2027-01-04 12:00" in run.err
    assert "Mon 2027-01-04 12:00       4.0  too few agents" in cli(*tight, "--best-effort").out


@pytest.mark.parametrize(
    ("flags", "advice"),
    [
        (("--workdays", 8), "workdays: should be less than or equal to 7"),
        (("--shrinkage", 30), "like 30% or 0.3"),
        (("--tat-clock", "business"), "needs opening hours"),
        (("--shift", "8h", "--shifts", "x.csv"), "not both"),
        (("--backlog", "many"), "40@2h"),
        (("--time-limit", "0"), "like 10s"),
        (("--zone", "Europe/Londn"), "Europe/London"),
        (("--team", "clams"), "'clams' is not a team in the settings"),
        (("--out", "demand.csv"), "give --out a folder"),
    ],
)
def test_bad_flags_are_status_2(cli, twelve_at_noon, flags, advice):
    run = cli(*STAFFING, *flags)
    assert (run.status, run.out) == (2, "")
    assert advice in run.err


@pytest.mark.parametrize("method", ["auto", "dual", "mip"])
def test_a_limit_too_short_for_any_solver_still_gives_a_plan(cli, method):
    write_demand(np.random.default_rng(1).gamma(3, 5, 336))
    plan = cli(
        *STAFFING, "--tat", "2h", "--method", method, "--time-limit", "1ms", "--format", "json"
    ).json
    assert (plan["status"], plan["stopped_by"]) == ("feasible", "time_limit")


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_returns_the_best_plan_so_far(number):
    write_demand(np.random.default_rng(1).gamma(3, 5, 8 * 168))
    flags = ("--tat", "2h", "--method", "mip", "--time-limit", "10m", "--format", "json")
    command = [sys.executable, "-m", "evenhand", *STAFFING, *flags]
    with subprocess.Popen(command, stdout=-1, stderr=-1, text=True) as process:
        assert "gap" in process.stderr.readline()
        process.send_signal(number)
        out, err = process.communicate(timeout=120)
    assert process.returncode == 0
    assert json.loads(out)["stopped_by"] == "interrupt"
    assert "best plan found so far" in err
