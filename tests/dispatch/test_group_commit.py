"""Many batches in one transaction, whose leads are inserted while later ones are routed."""

import pytest
from sqlalchemy.exc import IntegrityError, OperationalError

from evenhand_dispatch import Dispatcher, outbox
from evenhand_dispatch.audit import audit
from evenhand_schemas.bulk import inserting_behind
from evenhand_schemas.database import open_database, writing
from evenhand_schemas.messages import AgentChange, Lead, LeadBatch
from evenhand_schemas.tables.dispatch import TEAM


def batch(number, priority=0):
    leads = [Lead(lead_id=f"{number}-{each}", priority=priority) for each in range(150)]
    return LeadBatch(batch_id=str(number), leads=leads)


def test_a_large_group_reads_and_writes_as_single_batches_do(engine):
    dispatcher = Dispatcher(engine)
    dispatcher.change_agents([AgentChange(agent_id="A", daily_cap=500)])
    batches = [batch(0, 1), batch(1), batch(0), batch(2), batch(3), batch(4)]
    outcomes = dispatcher.dispatch(batches)
    assert [len(each.assignments) for each in outcomes] == [150, 150, 0, 150, 50, 0]
    assert [len(each.parked) for each in outcomes] == [0, 0, 0, 0, 100, 150]
    with outbox.claim(engine, 1_000) as events:
        assert len({event.key for event in events}) == 500
    assert len(dispatcher.change_agents([AgentChange(agent_id="B")])) == 250
    assert audit(engine).differences == []


def test_an_insert_that_was_not_waited_for_still_fails_the_transaction(engine):
    team = {"name": "a", "entries": 0, "arrivals": 0, "settled_for": ""}

    def insert_twice():
        with writing(engine) as connection, inserting_behind(connection, TEAM) as insert:
            insert([team])
            assert len(connection.execute(TEAM.select()).all()) == 1
            insert([team])

    with pytest.raises(IntegrityError):
        insert_twice()
    with engine.connect() as connection:
        assert connection.execute(TEAM.select()).all() == []


def test_a_connection_lost_meanwhile_is_an_outage_like_any_other(postgres, postgres_url):
    engine = open_database(postgres_url)

    def insert_after_the_loss():
        with writing(engine) as connection:
            backend = connection.exec_driver_sql("SELECT pg_backend_pid()").scalar()
            with inserting_behind(connection, TEAM) as insert:
                postgres.execute(f"SELECT pg_terminate_backend({backend}, 10000)")
                insert([])

    with pytest.raises(OperationalError):
        insert_after_the_loss()
    assert len(Dispatcher(engine).dispatch([batch(0), batch(1), batch(2)])) == 3
    engine.dispose()
