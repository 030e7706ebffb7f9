import pytest

from tests.benchmarks.harness import acceptance_cases, check, run_evenhand
from tests.benchmarks.sizing_cases import busy_period, technion_day


@pytest.fixture(scope="module")
def cases(shared):
    with acceptance_cases() as folder:
        yield folder


def judged(demand, profiles, time_limit):
    rules = "--profiles", profiles, "--interval", "15m", "--answer-within", "20s"
    flags = "--time-limit", time_limit, "--format", "json"
    plan = run_evenhand("plan", "sizing", demand, *rules, *flags).json
    return plan, check("sizing", demand, plan, profiles)


@pytest.mark.parametrize(("n", "optimum"), [(5, 9_000), (10, 16_200)])
def test_the_small_cases_are_proved_optimal(cases, n, optimum):
    plan, figures = judged(cases / f"sizing_n{n}.csv", cases / "profiles.csv", "120s")
    assert (plan["status"], plan["lower_bound"], figures["cost"]) == ("optimal", optimum, optimum)


@pytest.mark.parametrize("n", [15, 20, 30])
def test_the_larger_cases_are_accepted_whenever_the_search_stops(cases, n):
    plan, figures = judged(cases / f"sizing_n{n}.csv", cases / "profiles.csv", "4s")
    assert 0 < plan["lower_bound"] <= figures["cost"] <= plan["specialists_cost"]
    assert all(0 <= level["level"] <= 1 for level in plan["periods"][0]["service_levels"])


def test_a_real_day_of_six_call_types_is_accepted(shared, tmp_path):
    plan, figures = judged(*technion_day(shared / "data", tmp_path), "5s")
    assert len(plan["periods"]) >= 68
    assert len({s["skill"] for period in plan["periods"] for s in period["service_levels"]}) == 6
    assert 0 < plan["lower_bound"] <= figures["cost"]


def test_2000_calls_of_8_skills_get_a_valid_answer_and_a_bound(shared, tmp_path):
    plan, figures = judged(*busy_period(tmp_path), "4s")
    assert sum(len(agent["calls"]) for agent in plan["periods"][0]["agents"]) == 2000
    assert figures["reported_gap"] < 0.15
