from evenhand_dispatch import Placed
from tests.dispatch.floors import hour, owners, shares


def test_entitlement_is_shared_among_those_who_could_take_the_lead(floor):
    floor.hire(A={"skills": "es"}, B={"skills": "es|fr", "weight": 3}, C=4)
    outcome = floor.send(*[{"skills": "es"}, {}] * 8, {"skills": "es|fr"})
    # Spanish 2:6:0, plain 1:3:4, and the bilingual lead can only be B's.
    assert shares(outcome) == floor.ledger("entitled") == {"A": 3, "B": 10, "C": 4}


def test_skills_can_come_from_attributes(floor):
    floor.rules(rules=[{"when": {"country": "ES"}, "skills": ["es"]}])
    floor.hire(A=100, B={"skills": "es"})
    assert owners(floor.send(1, attributes={"Country": "es"})) == ["B"]
    assert floor.explain("L1").skills == ["es"]


def test_a_cap_reached_in_mid_batch_builds_no_claim_for_tomorrow(floor):
    floor.hire(A={"daily_cap": 5}, B=1)
    assert shares(floor.send(100)) == {"A": 5, "B": 95}
    assert shares(floor.send(20)) == {"B": 20}
    assert floor.ledger("error") == {"A": 0, "B": 0}
    floor.now = hour(33)
    assert shares(floor.send(4)) == {"A": 2, "B": 2}


def test_others_customers_build_no_claim_past_a_cap(floor):
    floor.hire(B=1)
    floor.send(1, customer_id="c")
    floor.hire(A={"daily_cap": 3})
    assert shares(floor.send(*[{"customer_id": "c"}] * 50, 50)) == {"A": 3, "B": 97}
    assert floor.ledger("error") == {"A": 0, "B": 0}


def test_the_daily_cap_follows_the_teams_clock(floor):
    floor.rules(zone="America/New_York", daily_cap=1)
    floor.hire(A=1)
    floor.send(2)
    assert floor.tick(hour(28.9)) == []
    assert floor.tick(hour(29)) == [("L2", "A")]  # midnight in New York


def test_a_cap_of_zero_takes_nothing_and_null_lifts_it(floor):
    floor.hire(A={"daily_cap": 0})
    assert len(floor.send(1).parked) == 1
    assert floor.hire(A=2) == []
    assert floor.hire(A={"daily_cap": None}) == [Placed("L1", "A")]


def test_closing_a_lead_makes_room_under_the_open_cap(floor):
    floor.hire(A={"open_cap": 2})
    floor.send(4)
    floor.tell("L1", "accepted")
    assert floor.owner("L3") is None
    floor.tell("L1", "closed")
    assert (floor.owner("L3"), floor.owner("L4")) == ("A", None)


def test_an_adjustment_is_paid_in_leads_and_a_reset_forgives_it(floor):
    floor.hire(A=1, B=1, C=2)
    floor.dispatcher.adjust_ledger("default", "A", 3, reason="missed a morning")
    assert floor.ledger("error") == {"A": -3, "B": 1, "C": 2}
    assert shares(floor.send(8)) == {"A": 5, "B": 1, "C": 2}
    floor.dispatcher.adjust_ledger("default", "A", -30, reason="typo")
    floor.dispatcher.reset_ledger("default", reason="new quarter")
    assert floor.ledger("error") == {"A": 0, "B": 0, "C": 0}
    assert floor.ledger("assigned") == {"A": 5, "B": 1, "C": 2}
