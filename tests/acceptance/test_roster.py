"""The independent checker judges a roster made against a short time limit.

Whatever the search holds by then must pass. tests/benchmarks/rostering.py judges the savings.
"""

import pytest

from tests.benchmarks.harness import acceptance_cases, check, run_evenhand


@pytest.mark.parametrize(
    ("case", "flags", "rules"),
    [
        ("bank", "--target 80/20", ""),
        (
            "technion",
            "--target 60/20 --overall-target 80/20 --patience 400s",
            "--target 0.6 --overall 0.8 --patience 400",
        ),
    ],
)
def test_the_checker_accepts_the_roster(shared, case, flags, rules):
    with acceptance_cases() as cases:
        demand, shifts = cases / f"roster_{case}.csv", cases / "shifts.csv"
        command = f"{flags} --time-limit 6s --format json".split()
        plan = run_evenhand("plan", "roster", demand, "--shifts", shifts, *command).json
        judged = check("roster", demand, plan, shifts, *rules.split())
    assert judged["cost"] == plan["cost"]
    if plan["erlang_c"]:
        assert plan["erlang_c"]["cost"] == judged["erlang_c_cost"]
