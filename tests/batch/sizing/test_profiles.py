from datetime import timedelta
from pathlib import Path

import pytest
from pydantic import ValidationError

from evenhand_batch.sizing import Problem
from evenhand_schemas.errors import InputError
from evenhand_schemas.settings.sizing import SizingRules
from tests.batch.sizing.helpers import demand_of

DEMAND = demand_of({"Billing": (1, 60), "sales": (1, 60)})


def profiles(text=None, demand=DEMAND, **rules):
    if text is not None:
        Path("profiles.csv").write_text(text)
        rules["profiles"] = "profiles.csv"
    problem = Problem.from_rules(demand, SizingRules(**rules))
    return {profile.name: (profile.cost, profile.limit) for profile in problem.profiles}


def test_a_file_gives_costs_and_limits_whatever_its_case():
    text = "skills,cost,limit\nbilling,10,\nSALES | billing,11.5,3\n"
    assert profiles(text) == {"Billing": (10, None), "sales|Billing": (11.5, 3)}
    assert profiles(text, limits={"billing|sales": 1})["sales|Billing"] == (11.5, 1)


def test_a_column_that_may_be_a_misnamed_limit_is_pointed_out(caplog):
    assert profiles("skills,cost,staff\nbilling|sales,10,3\n") == {"Billing|sales": (10, None)}
    assert "'staff' not read" in caplog.text


def test_a_base_cost_and_premiums_price_every_combination():
    rules = {"base_cost": 900, "premium": 100, "premium_by_skill": {"sales": 250}}
    assert profiles(**rules) == {
        "Billing": (1000, None),
        "sales": (1150, None),
        "Billing|sales": (1250, None),
    }
    assert list(profiles(max_skills=1)) == ["Billing", "sales"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("skills,cost\n", "has 0 profiles"),
        ("skills\nsales\n", "cost"),
        ("skills,cost\n,5\n", "row 2, column skills: is blank"),
        ("skills,cost\nsales,-5\n", "row 2, column cost"),
        ("skills,cost\nsales,1e13\n", "larger unit"),
        ("skills,cost,limit\nsales,5,1.5\n", "row 2, column limit"),
        ("skills,cost\na|b,5\nB|a,6\n", "row 3, column skills: repeats the profile of row 2"),
    ],
)
def test_a_bad_file_is_refused_at_its_place(text, message):
    with pytest.raises(InputError, match=message):
        profiles(text)


@pytest.mark.parametrize(
    "rules",
    [
        {"limits": {"sale": 1}},
        {"premium_by_skill": {"sale": 1}},
        {"answer_within_by_skill": {"sale": "1m"}},
        {"target_by_skill": {"sale": "80/20"}},
    ],
)
def test_a_rule_for_a_misspelt_skill_is_refused(rules):
    with pytest.raises(InputError, match="Did you mean 'sales'"):
        profiles(**rules)


def test_too_many_combinations_ask_for_a_cap():
    demand = demand_of({f"s{k}": (1, 60) for k in range(11)})
    with pytest.raises(InputError, match=r"2,047 profiles.*--max-skills"):
        profiles(demand=demand)
    assert len(profiles(demand=demand, max_skills=2)) == 11 + 55


def test_profiles_are_refused_for_demand_without_skills():
    with pytest.raises(InputError, match="add a skill column"):
        profiles("skills,cost\nsales,5\n", demand_of({"": (1, 60)}))


def test_one_skill_may_differ_from_the_rest():
    rules = SizingRules(
        answer_within_by_skill={"billing": "2m"}, target="80/20", target_by_skill={"sales": "none"}
    )
    problem = Problem.from_rules(DEMAND, rules)
    assert problem.waits == {"Billing": timedelta(minutes=2), "sales": timedelta(seconds=20)}
    assert list(problem.targets) == ["Billing"]


@pytest.mark.parametrize(
    "rules",
    [{"profiles": "p.csv", "premium": 1}, {"base_cost": "nan"}, {"answer_within": "8d"}, {"x": 1}],
)
def test_the_rules_are_validated(rules):
    with pytest.raises(ValidationError):
        SizingRules(**rules)
