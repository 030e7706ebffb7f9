import pytest

from evenhand_dispatch.routing.lead_rules import classify
from evenhand_schemas.messages import Lead
from evenhand_schemas.settings.routing import LeadRule


@pytest.mark.parametrize(
    ("when", "attributes", "applies"),
    [
        ({"country": "es"}, {"Country": " ES "}, True),
        ({"country": ["es", "mx"]}, {"country": "MX"}, True),
        ({"country": "es"}, {"country": "est"}, False),
        ({"country": "es"}, {}, False),
        ({"email": "*@example.org"}, {"E-mail": "pat@example.org"}, True),
        ({"code": "[a]?"}, {"code": "ab"}, False),
        ({"address.zip": "90*"}, {"address": {"zip": 90210}}, True),
        ({"tags": "vip"}, {"tags": ["new", "VIP"]}, True),
        ({"staff": {"at_least": 100, "below": 500}}, {"staff": "100"}, True),
        ({"staff": {"at_least": 100, "below": 500}}, {"staff": 500}, False),
        ({"staff": {"at_least": 100}}, {"staff": "many"}, False),
        ({"value": 1200.5}, {"value": "1200,5"}, True),
        ({"value": 1200.5}, {"value": "1,200.50"}, True),
        ({"staff": 7}, {"staff": "7.0"}, True),
        ({"partner": True}, {"partner": "TRUE"}, True),
        ({"partner": "*"}, {"partner": False}, False),
        ({"a": "1", "b": "2"}, {"a": "1", "b": "3"}, False),
    ],
)
def test_conditions(when, attributes, applies):
    lead = Lead(lead_id="1", attributes=attributes)
    assert classify(lead, [LeadRule(when=when, skills="x")]) == (["x"] if applies else [], 0)


def test_rules_add_up_and_the_last_priority_holds():
    rules = [LeadRule(skills_from=["language", "region"], priority=1), LeadRule(priority=5)]
    lead = Lead(lead_id="1", skills=["Loans"], attributes={"language": "ES\0", "region": False})
    assert classify(lead, rules) == (["es", "loans"], 5)
