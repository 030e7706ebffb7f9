from tests.dispatch.floors import hour, owners, shares

PAT = {"email": "pat@example.org"}


def test_a_returning_customer_stays_and_counts_toward_the_share(floor):
    floor.hire(A=1, B=1)
    [owner] = owners(floor.send(1, customer_id="c"))
    assert shares(floor.send(4, customer_id="c")) == {owner: 4}
    assert owner not in shares(floor.send(5))
    assert floor.ledger("error") == {"A": 0, "B": 0}
    assert floor.explain("L2").decisions[0].kind == "returning"


def test_a_customer_twice_in_one_batch_gets_one_owner(floor):
    floor.hire(A=1, B=1)
    got = owners(floor.send({"attributes": PAT}, {"attributes": {"Email": "PAT@example.org"}}, 2))
    assert got[0] == got[1] != got[2] == got[3]


def test_an_inactive_owner_loses_the_customer(floor):
    floor.hire(A=1)
    floor.send(1, customer_id="c")
    floor.hire(A={"active": False}, B=1)
    assert owners(floor.send(1, customer_id="c")) == ["B"]
    floor.hire(A={"active": True})
    assert owners(floor.send(2, customer_id="c")) == ["B", "B"]


def test_the_lead_waits_for_an_owner_at_their_cap(floor):
    floor.hire(A={"daily_cap": 2})
    floor.send(1, customer_id="c")
    floor.hire(B=1)
    outcome = floor.send(2, customer_id="c")
    assert outcome.parked[0].reason == "waiting for the customer's owner A, who is at the daily cap"
    assert floor.tick(hour(24)) == [("L3", "A")]


def test_a_waiting_lead_follows_its_customer_to_a_new_owner(floor):
    floor.hire(A={"daily_cap": 1})
    floor.send(1, customer_id="c")
    floor.hire(B=1)
    assert floor.send(1, customer_id="c").parked
    floor.tell("L1", "declined")
    assert (floor.owner("L1"), floor.owner("L2")) == ("B", "B")


def test_an_owner_without_the_skill_keeps_the_customer_but_not_the_lead(floor):
    floor.hire(A=1)
    floor.send(1, customer_id="c")
    floor.hire(B={"skills": "loans"})
    assert owners(floor.send({"skills": "loans"}, {}, customer_id="c")) == ["B", "A"]


def test_two_customer_ids_behind_one_switchboard_are_two_customers(floor):
    floor.hire(A=1, B=1)
    desk = {"phone": "+44 20 7946 0001"}
    assert len(shares(floor.send({"customer_id": "c"}, {"customer_id": "d"}, attributes=desk))) == 2


def test_a_reassigned_customer_is_found_by_their_other_keys(floor):
    floor.hire(A=1)
    floor.send({"attributes": PAT}, {"attributes": PAT, "customer_id": "c"}, {"customer_id": "c"})
    floor.hire(B=1)
    floor.dispatcher.reassign("default", "L3", to="B", at=floor.now)
    assert owners(floor.send({"attributes": PAT}, {"customer_id": "c"})) == ["B", "B"]


def test_empty_and_placeholder_values_match_nothing(floor):
    floor.rules(ignore_customers=["pat@example.org"])
    floor.hire(A=1, B=1)
    outcome = floor.send(6, customer_id=False, attributes=PAT | {"phone": False})
    assert shares(outcome) == {"A": 3, "B": 3}


def test_matching_can_be_turned_off(floor):
    floor.rules(match_customers_by=[])
    floor.hire(A=1, B=1)
    assert shares(floor.send(6, customer_id="c")) == {"A": 3, "B": 3}
