from pathlib import Path

import pytest


@pytest.fixture(autouse=True)
def demand():
    rows = [f"2027-01-04T{9 + i // 2:02}:{30 * (i % 2):02},100,180" for i in range(4)]
    Path("demand.csv").write_text("\n".join(["interval_start,contacts,aht_seconds", *rows]))


def simulate(cli, roster, *flags):
    Path("roster.csv").write_text(roster)
    return cli("simulate", "demand.csv", "roster.csv", *flags)


@pytest.mark.parametrize(("simulator", "runs"), [("kernel", 4000), ("simpy", 60)])
def test_a_steady_roster_settles_at_erlang_c(cli, simulator, runs):
    flags = "--simulator", simulator, "--runs", runs, "--format", "json"
    service = simulate(cli, "start,end,agents\n2027-01-04T09:00,11:00,14", *flags).json
    last = service["periods"][-1]["estimates"][0]
    assert (service["simulator"], service["runs"]) == (simulator, runs)
    assert last["low"] < 0.88835 < last["high"] < last["low"] + 0.12


def test_a_break_with_nobody_on_duty_misses_the_target(cli):
    run = simulate(cli, "start,end,agents,breaks\n2027-01-04T09:00,11:00,30,10:00-10:30")
    verdicts = [line.split()[-1] for line in run.out.splitlines() if line.startswith("Mon")]
    assert (run.status, verdicts[:3]) == (0, ["met", "met", "missed"])
    assert run.out.endswith("Targets: missed\n")


def test_with_no_staff_at_all_every_call_is_lost(cli):
    run = simulate(cli, "start,end\n2026-01-04T09:00,11:00", "--format", "json")
    assert [estimate["value"] for estimate in run.json["overall"]] == [0, 1]
    assert "1 of the 1 shifts lie outside the demand's dates" in run.err


def test_a_finer_step_counts_a_short_break_exactly(cli):
    roster = "start,end,agents,breaks\n2027-01-04T09:00,11:00,14,09:15-09:30"
    coarse = simulate(cli, roster, "--format", "json")
    fine = simulate(cli, roster, "--format", "json", "--step", "15m")
    assert coarse.json["periods"][0]["agents"] == 0
    assert "count as away" in coarse.err
    assert [(p["agents"], p["contacts"]) for p in fine.json["periods"][:2]] == [(14, 50), (0, 50)]


def test_priorities_and_overflow_come_from_the_flags_and_the_shifts_file(cli):
    rows = [f"2027-01-04T09:00,{skill},10,180" for skill in ("sales", "care")]
    Path("demand.csv").write_text("\n".join(["interval_start,skill,contacts,aht_seconds", *rows]))
    Path("shifts.csv").write_text("name,length_minutes,skills,overflow_skills\ns,30,sales,care")
    roster = "start,end,agents,type,skills\n2027-01-04T09:00,09:30,3,s,sales"

    def waits(*flags):
        flags += ("--interval", "30m", "--runs", 100, "--format", "json")
        return [period["mean_wait"] for period in simulate(cli, roster, *flags).json["periods"]]

    assert waits()[1] is None
    assert waits("--shifts", "shifts.csv", "--overflow-after", "2m")[1] >= 120
    sales, care = waits("--shifts", "shifts.csv", "--priority", "care=1")
    assert care < sales
