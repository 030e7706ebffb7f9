"""The things that go wrong. Each strikes while leads are on their way, and then mends itself."""

import signal
import time
from datetime import UTC, datetime, timedelta

from confluent_kafka.admin import AdminClient

from tests.faults.rig import PARTITIONS, TEAMS, agents_of
from tests.servers.process import wait_for


def kill_a_replica(rig):
    replica = rig.random.choice(rig.replicas)
    replica.kill()
    replica.launch()


def rebalance(rig):
    replica = rig.random.choice(rig.replicas).wait_until_ready()
    assert replica.stop() == 0, replica.log[-4000:]
    replica.launch()


def freeze_a_replica_until_dropped(rig):
    admin, group = AdminClient(rig.topics.options), rig.topics.settings.group

    def members():
        return len(admin.describe_consumer_groups([group])[group].result().members)

    rig.wait_until_ready()
    wait_for(lambda: members() == len(rig.replicas), "a full group")
    rig.send(2_000)
    _a_moment(rig)
    replica = rig.random.choice(rig.replicas)
    replica.process.send_signal(signal.SIGSTOP)
    wait_for(lambda: members() < len(rig.replicas), "the group to drop the frozen replica")
    time.sleep(1)  # The others take its partitions and work on.
    replica.process.send_signal(signal.SIGCONT)


def crash_the_database(rig):
    rig.wait_until_ready()  # A replica that starts with no database exits, by design.
    rig.send(2_000)
    _a_moment(rig)
    rig.postgres.crash()
    _a_moment(rig)
    rig.postgres.start()


def kill_replicas_that_hold_unstored_leads(rig):
    """The moment at which an offset committed too early loses leads for certain."""
    rig.wait_until_ready()
    rig.postgres.stop()

    def consumer_fails(replica):
        return replica.parts()["consumer"] != "ok"

    wait_for(lambda: any(map(consumer_fails, rig.replicas)), "a replica to hold unstored leads")
    holders = list(filter(consumer_fails, rig.replicas))
    for replica in holders:
        replica.kill()
    rig.postgres.start()
    for replica in holders:
        replica.launch()


def kill_the_broker(rig):
    rig.broker.kill()
    rig.broker.start()
    rig.wait_until_ready()


def replay_from_zero(rig):
    for replica in rig.replicas:
        replica.kill()
    rig.topics.rewind()
    for replica in rig.replicas:
        replica.launch()


def edit_weights(rig):
    team = rig.random.choice(TEAMS)
    by_command, *by_topic = rig.random.sample(agents_of(team), 4)
    changes = [
        {"agent_id": agent, "team": team, "weight": rig.random.randint(0, 5)} for agent in by_topic
    ]
    rig.topics.send(changes, rig.topics.settings.agents_topic, wait=False)
    _succeed(rig, "agents", "set", by_command, "--team", team, "--weight", rig.random.uniform(1, 3))


def publish_a_roster(rig):
    team, now = rig.random.choice(TEAMS), datetime.now(UTC).replace(microsecond=0)
    shift = f"{(now - timedelta(hours=1)).isoformat()},{(now + timedelta(hours=7)).isoformat()}"
    rows = "".join(f"{agent},{shift}\n" for agent in rig.random.sample(agents_of(team), 8))
    (rig.folder / "roster.csv").write_text("agent_id,start,end\n" + rows)
    _succeed(rig, "roster", "import", "roster.csv", "--team", team)


def send_leads_on_two_partitions(rig):
    team = rig.random.choice(TEAMS)
    for _ in range(20):
        leads = rig.new_leads(team, 10)
        for partition in rig.random.sample(range(PARTITIONS), 2):
            message = {"batch_id": f"twin-{partition}", "team": team, "leads": leads}
            rig.topics.send(message, partition=partition, wait=False)
        time.sleep(0.02)


# How often each occurs in the long run. The short run has each once.
FAULTS = {
    kill_a_replica: 40,
    rebalance: 12,
    freeze_a_replica_until_dropped: 8,
    crash_the_database: 10,
    kill_replicas_that_hold_unstored_leads: 5,
    kill_the_broker: 5,
    replay_from_zero: 2,
    edit_weights: 10,
    publish_a_roster: 6,
    send_leads_on_two_partitions: 10,
}


def inflict(rig, faults, leads, report=lambda line: None):
    """Start the rig, and strike it with each fault in turn while this many leads come in."""
    rig.start()
    for number, fault in enumerate(faults, 1):
        # A fault should find somebody at work, not three replicas still starting.
        wait_for(lambda: any(each.is_ready() for each in rig.replicas), "a working replica")
        rig.send(leads / len(faults))
        _a_moment(rig)
        report(f"{number}/{len(faults)} {fault.__name__}, {len(rig.sent):,} leads sent")
        fault(rig)
    rig.end_trickle()
    rig.topics.flush()
    rig.wait_until_ready()
    rig.topics.wait_until_consumed(seconds=600)
    wait_for(lambda: not _unpublished(rig), "the outbox to empty")


def _unpublished(rig):
    with rig.engine.connect() as connection:
        return connection.exec_driver_sql("SELECT count(*) FROM outbox").scalar()


def _a_moment(rig):
    time.sleep(rig.random.uniform(0, 0.3))


def _succeed(rig, *arguments):
    run = rig.command(*arguments)
    assert run.returncode == 0, run.stderr
