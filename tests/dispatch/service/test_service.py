import json
import logging
import signal
import socket
import sys
from datetime import UTC, datetime, timedelta

import pytest
from sqlalchemy.exc import IntegrityError

from evenhand_console.server import serve as run_server
from evenhand_dispatch import Dispatcher
from evenhand_dispatch.metrics import REGISTRY
from evenhand_dispatch.service.gauges import refresh_gauges
from evenhand_dispatch.service.health import Part
from evenhand_dispatch.service.logs import JsonLines
from evenhand_schemas.errors import EvenhandError
from evenhand_schemas.messages import AgentChange, Lead, LeadBatch
from evenhand_schemas.settings import Settings
from tests.servers.process import LOOPBACK


def test_without_kafka_the_service_runs_and_says_so(serve):
    service = serve()
    assert service.get("/readyz").json() == {
        "status": "ready",
        "kafka": "not configured",
        "parts": {"database": "ok", "timer": "ok"},
    }
    assert service.metric("evenhand_leads_total", outcome="assigned") == 0
    service.process.send_signal(signal.SIGINT)
    assert service.process.wait(60) == 0
    serving, notice, _ = service.log_lines()
    assert (serving["host"], serving["port"]) == (LOOPBACK, service.port)
    assert (notice["level"], "without Kafka" in notice["message"]) == ("warning", True)


def test_a_port_in_use_is_named():
    with socket.create_server((LOOPBACK, 0)) as taken:
        port = taken.getsockname()[1]
        with pytest.raises(EvenhandError, match=f"port {port}: .*another --port"):
            run_server(Settings(), LOOPBACK, port)


def test_gauges_are_read_from_the_database(engine):
    dispatcher, earlier = Dispatcher(engine), datetime.now(UTC) - timedelta(hours=1)
    dispatcher.change_agents([AgentChange(agent_id="A", weight=3), AgentChange(agent_id="B")])
    leads = [Lead(lead_id="1"), Lead(lead_id="2", skills=["es"]), Lead(lead_id="3", skills=["de"])]
    dispatcher.dispatch([LeadBatch(batch_id="b", leads=leads)], at=earlier)
    refresh_gauges(engine)
    value = REGISTRY.get_sample_value
    assert (value("evenhand_outbox_events"), value("evenhand_parked_leads")) == (1, 2)
    assert value("evenhand_worst_ledger_error_leads") == 0.25  # A has 1 and was entitled to 3/4.
    assert 3600 <= value("evenhand_parked_age_seconds") == pytest.approx(3600, rel=0.1)
    assert 3600 <= value("evenhand_outbox_age_seconds") == pytest.approx(3600, rel=0.1)


def test_pauses_double_up_to_a_limit_and_start_again_after_a_success():
    part = Part("example", timedelta(minutes=1))
    for longest in (0.1, 0.2, 0.4, 0.8, 1.6, 3.2, 5, 5):
        assert longest / 2 <= part.failed(EvenhandError("down")) <= longest
    assert part.problem == "down"
    part.succeeded()
    assert part.problem is None
    assert part.failed(EvenhandError("down")) <= 0.1


def test_an_error_that_quotes_a_lead_is_logged_without_it(engine):
    secret = "ann@" + "example.com"

    def insert_twice():
        with engine.begin() as connection:
            connection.exec_driver_sql("CREATE TABLE mail (address TEXT PRIMARY KEY)")
            connection.exec_driver_sql(f"INSERT INTO mail VALUES ('{secret}'), ('{secret}')")

    for fail in (insert_twice, lambda: int(secret)):
        try:
            fail()
        except (IntegrityError, ValueError) as error:
            assert secret in str(error)  # noqa: PT017
            line = JsonLines().format(logging.makeLogRecord({"exc_info": sys.exc_info()}))
        assert secret not in line
        assert "test_service.py" in json.loads(line)["traceback"]
