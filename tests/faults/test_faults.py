import random

from tests.dispatch.kafka.floor import batch, hire
from tests.faults.faults import FAULTS, inflict, kill_replicas_that_hold_unstored_leads
from tests.faults.rig import Rig
from tests.faults.verdict import judge


def test_every_fault_once_loses_and_doubles_nothing(apache_kafka, postgres, tmp_path):
    with Rig(apache_kafka, postgres, tmp_path, random.Random(1)) as rig:
        inflict(rig, list(FAULTS), leads=20_000)
        verdict = judge(rig)
    assert verdict.problems == {}
    assert verdict.sent > 20_000
    assert 0 < verdict.parked < verdict.sent / 10


def test_the_suite_fails_when_the_offset_is_committed_first(apache_kafka, postgres, tmp_path):
    bugged = {"replicas": 1, "module": "tests.faults.commit_first"}
    with Rig(apache_kafka, postgres, tmp_path, random.Random(1), **bugged) as rig:
        inflict(rig, [kill_replicas_that_hold_unstored_leads], leads=100)
        verdict = judge(rig)
    assert list(verdict.problems) == ["leads lost"]


def test_on_sqlite_commands_run_beside_the_service(cli, kafka, serve, tmp_path):
    hire(cli, tmp_path, {"A": 1, "B": 2})
    service = serve()
    for turn in range(10):
        for number in range(10):
            kafka.send(batch(f"{turn}-{number}", 100), wait=False)
        (tmp_path / "leads.csv").write_text(f"lead_id\nfile-{turn}\n")
        for command in (f"agents set A --weight {turn}", "dispatch leads.csv", "ledger", "audit"):
            run = cli(*command.split())
            assert run.status == 0, run.err
    assert len({event["lead_id"] for event in kafka.events(10_010)}) == 10_010
    assert "locked" not in service.log
    assert service.metric("evenhand_failures_total", part="consumer") == 0
