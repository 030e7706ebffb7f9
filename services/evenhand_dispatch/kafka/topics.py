"""Creates missing topics, and reads how far the consumer group has come."""

import logging
import time
from typing import Any, NamedTuple

from kafka import KafkaAdminClient, TopicPartition
from kafka.admin import OffsetSpec
from kafka.errors import (
    CoordinatorLoadInProgressError,
    CoordinatorNotAvailableError,
    NotCoordinatorError,
    TopicAlreadyExistsError,
)

from evenhand_dispatch.kafka.connection import (
    CONNECT_WITHIN_MS,
    LARGEST_RECORD,
    kafka_python_options,
)
from evenhand_schemas.settings.kafka import KafkaSettings

log = logging.getLogger("evenhand.topics")

_MONTH_MS = 30 * 86_400_000


class Backlog(NamedTuple):
    topic: str
    partition: int
    next_offset: int
    end_offset: int


def open_admin(settings: KafkaSettings) -> KafkaAdminClient:
    return KafkaAdminClient(**kafka_python_options(settings), request_timeout_ms=CONNECT_WITHIN_MS)


def create_missing_topics(admin: KafkaAdminClient, settings: KafkaSettings) -> None:
    """Topics that exist are left as they are, and need no right to create."""
    existing = set(admin.list_topics())
    missing = [topic for topic in settings.topics if topic not in existing]
    for topic in missing:
        options: dict[str, object] = {
            "num_partitions": settings.partitions,
            "replication_factor": settings.replication_factor or -1,
        }
        if topic == settings.dead_letter_topic:
            # Room for the largest message plus our headers, kept until somebody has looked.
            configs = {"max.message.bytes": str(LARGEST_RECORD), "retention.ms": str(_MONTH_MS)}
            options |= {"num_partitions": 1, "configs": configs}
        try:
            admin.create_topics({topic: options})
        except TopicAlreadyExistsError:
            continue  # Another replica was first.
        log.info("created topic", extra={"topic": topic})
    admin.wait_for_topics(missing)


def backlogs(admin: KafkaAdminClient, group: str, topics: tuple[str, ...]) -> list[Backlog]:
    partitions = [
        TopicPartition(topic["name"], partition["partition_index"])
        for topic in admin.describe_topics(list(topics))
        for partition in topic["partitions"]
    ]
    if not partitions:
        return []
    committed = _committed(admin, group, partitions)
    first, last = (
        admin.list_partition_offsets(dict.fromkeys(partitions, end), "read_committed")
        for end in (OffsetSpec.EARLIEST, OffsetSpec.LATEST)
    )
    return [
        Backlog(
            each.topic,
            each.partition,
            max(first[each].offset, committed[each].offset if each in committed else 0),
            last[each].offset,
        )
        for each in partitions
    ]


def _committed(admin: KafkaAdminClient, group: str, partitions: list[TopicPartition]) -> Any:
    """A new cluster sets up its group coordinators only when first asked for one."""
    deadline = time.monotonic() + CONNECT_WITHIN_MS / 1000
    while True:
        try:
            return admin.list_group_offsets({group: partitions})[group]
        except (CoordinatorLoadInProgressError, CoordinatorNotAvailableError, NotCoordinatorError):
            if time.monotonic() > deadline:
                raise
            time.sleep(0.1)
