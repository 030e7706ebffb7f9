"""Whether Kafka answers, and its topics will keep what is sent to them."""

from collections.abc import Iterator
from contextlib import closing
from typing import Any

from kafka import KafkaAdminClient
from kafka.admin import ConfigResource, ConfigResourceType
from kafka.errors import (
    AuthorizationError,
    CoordinatorLoadInProgressError,
    CoordinatorNotAvailableError,
    KafkaError,
    NotCoordinatorError,
)

from evenhand_dispatch.doctor.findings import Finding, failed, ok, skipped, warning
from evenhand_dispatch.kafka.topics import backlogs, open_admin
from evenhand_schemas.errors import InputError
from evenhand_schemas.settings.kafka import KafkaSettings

_ADVICE = (
    "Check that it is running, EVENHAND_KAFKA_SERVERS, the security protocol, certificates and "
    "login, and that this host can reach the addresses in the brokers' advertised.listeners."
)


def check_broker(settings: KafkaSettings) -> Iterator[Finding]:
    if settings.servers is None:
        reason = "no Kafka is configured; set EVENHAND_KAFKA_SERVERS to use one"
        yield from skipped(reason, "broker", "topics")
        return
    address, stage = f"{settings.servers} ({settings.security_protocol})", "broker"
    try:
        with closing(open_admin(settings)) as admin:
            brokers = len(admin.describe_cluster()["brokers"])
            yield ok("broker", f"{address} answers, with {brokers} broker(s) in its cluster")
            stage = "topics"
            yield from _check_topics(admin, settings, brokers)
        return
    except InputError as error:
        yield failed(stage, str(error), "Correct the [kafka] settings.")
    except AuthorizationError as error:
        fix = f"Let this login describe, read and write the topics and group {settings.group}."
        yield failed(stage, f"{address}: {error}", fix)
    except (KafkaError, OSError) as error:
        yield failed(stage, f"{address}: {error}", _ADVICE)
    if stage == "broker":
        yield from skipped("the broker cannot be reached", "topics")


def _check_topics(
    admin: KafkaAdminClient, settings: KafkaSettings, brokers: int
) -> Iterator[Finding]:
    # Asking for a missing topic by name could create it.
    found = {each["name"]: each for each in admin.describe_topics()}
    present = [topic for topic in settings.topics if topic in found]
    missing = ", ".join(topic for topic in settings.topics if topic not in found)
    if missing and (settings.replication_factor or 1) > brokers:
        detail = f"{missing} cannot be created with more replicas than there are brokers"
        yield failed("topics", detail, f"Set kafka.replication_factor to {brokers} or less.")
    elif missing:
        fix = "Start `evenhand serve`, which creates them, or have Kafka's operator do so."
        yield warning("topics", f"missing: {missing}", fix)
    else:
        partitions = len(found[settings.batches_topic]["partitions"])
        yield ok("topics", f"all exist; up to {partitions} replica(s) can share the leads")
    for topic in present:
        yield from _check_replicas(topic, found[topic]["partitions"], brokers)
    yield from _check_configs(admin, settings, present)
    if not missing:
        yield _check_group(admin, settings)


def _check_replicas(
    topic: str, partitions: list[dict[str, Any]], brokers: int
) -> Iterator[Finding]:
    if any(each["leader_id"] < 0 for each in partitions):
        detail = f"{topic} has a partition without a leader"
        yield failed("topics", detail, "Start the brokers that are down.")
    elif brokers > 1 and any(len(each["isr_nodes"]) < 2 for each in partitions):
        fix = "Raise its replication factor, or start the brokers that are down."
        yield warning("topics", f"{topic} has a partition with only one current copy", fix)


def _check_configs(
    admin: KafkaAdminClient, settings: KafkaSettings, topics: list[str]
) -> Iterator[Finding]:
    resources = [ConfigResource(ConfigResourceType.TOPIC, topic) for topic in topics]
    described = admin.describe_configs(resources, config_filter="all") if topics else {}
    configs = {
        (topic, key): entry["value"]
        for topic, entries in described.get("topic", {}).items()
        for key, entry in entries.items()
    }
    # Assignment events alone may be compacted: a lead's latest is the one that holds.
    for topic in (*settings.input_topics, settings.dead_letter_topic):
        if "compact" in (configs.get((topic, "cleanup.policy")) or ""):
            detail = f"{topic} is compacted, so a message can erase an unread one with its key"
            yield warning("topics", detail, "Set its cleanup.policy to delete.")
    limits = {topic: int(configs.get((topic, "max.message.bytes")) or 0) for topic in topics}
    largest = max(limits.get(topic, 0) for topic in settings.input_topics)
    if 0 < limits.get(settings.dead_letter_topic, 0) <= largest:
        detail = f"{settings.dead_letter_topic} has no room for the largest message with headers"
        yield warning("topics", detail, f"Raise its max.message.bytes above {largest}.")


def _check_group(admin: KafkaAdminClient, settings: KafkaSettings) -> Finding:
    try:
        waiting = backlogs(admin, settings.group, settings.input_topics)
        members = len(admin.describe_groups([settings.group])[settings.group]["members"])
    except (CoordinatorNotAvailableError, CoordinatorLoadInProgressError, NotCoordinatorError):
        fix = "Ask again in a minute. If it lasts, check offsets.topic.replication.factor."
        return warning("group", f"no broker is ready to coordinate {settings.group}", fix)
    lag = sum(max(0, each.end_offset - each.next_offset) for each in waiting)
    detail = f"{settings.group} has {members} consumer(s) and {lag} message(s) to read"
    if lag and not members:
        return warning("group", detail, "Start `evenhand serve`.")
    return ok("group", detail)
