"""Reading the dead-letter topic, and sending its letters back to where they came from.

A consumer group of its own marks how far the topic has been replayed.
"""

import time
from collections.abc import Collection, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass
from datetime import UTC, datetime

from kafka import KafkaConsumer, OffsetAndMetadata, TopicPartition
from kafka.errors import KafkaTimeoutError

from evenhand_dispatch.kafka.connection import explained, kafka_python_options
from evenhand_dispatch.kafka.dead_letters import CAUSE, EXTENT, ORIGIN, OWN_HEADERS, TRUNCATED
from evenhand_dispatch.kafka.publishing import Addressed, produce
from evenhand_dispatch.kafka.record import Record
from evenhand_dispatch.kafka.topics import Backlog, backlogs, open_admin
from evenhand_schemas.errors import InputError
from evenhand_schemas.settings.kafka import KafkaSettings

_PATIENCE_SECONDS = 30


@dataclass(frozen=True)
class StoredLetter:
    record: Record
    replayed: bool

    @property
    def id(self) -> str:
        return f"{self.record.partition}:{self.record.offset}"

    @property
    def at(self) -> datetime:
        return datetime.fromtimestamp(self.record.timestamp_ms / 1000, UTC)

    @property
    def cause(self) -> str:
        return self._header(CAUSE)

    @property
    def origin(self) -> str:
        return self._header(ORIGIN)

    @property
    def origin_topic(self) -> str:
        return self.origin.partition("/")[0]

    @property
    def extent(self) -> str:
        return self._header(EXTENT)

    def _header(self, name: str) -> str:
        return (dict(self.record.headers).get(name) or b"").decode(errors="replace")


def stored_letters(settings: KafkaSettings, replayed_too: bool = False) -> Iterator[StoredLetter]:
    """The letters on the topic now, oldest first. It does not wait for more."""
    topic = settings.dead_letter_topic
    with explained(settings):
        with closing(open_admin(settings)) as admin:
            found = backlogs(admin, _group(settings), (topic,))
        with closing(_consumer(settings)) as consumer:
            for backlog in found:
                yield from _read(consumer, backlog, replayed_too)


def replay(
    settings: KafkaSettings, ids: Collection[str] = ()
) -> tuple[list[StoredLetter], list[StoredLetter]]:
    """Send back the letters named, or else all not yet replayed. Returns (sent, unsendable)."""
    letters = [each for each in stored_letters(settings, bool(ids)) if not ids or each.id in ids]
    if missing := sorted(set(ids) - {letter.id for letter in letters}):
        raise InputError(
            f"there is no dead letter {', '.join(missing)}; see `evenhand dead-letters list --all`"
        )
    sent: list[StoredLetter] = []
    unsendable: list[StoredLetter] = []
    for letter in letters:
        whole = letter.extent != TRUNCATED and letter.origin_topic in settings.input_topics
        (sent if whole else unsendable).append(letter)
    produce(settings, map(_as_it_came, sent))
    if letters and not ids:
        _mark_replayed(settings, letters)
    return sent, unsendable


def _read(consumer: KafkaConsumer, backlog: Backlog, replayed_too: bool) -> Iterator[StoredLetter]:
    place = TopicPartition(backlog.topic, backlog.partition)
    consumer.assign([place])
    first = consumer.beginning_offsets([place])[place] if replayed_too else backlog.next_offset
    consumer.seek(place, first)
    heard_at = time.monotonic()
    while consumer.position(place) < backlog.end_offset:
        for each in consumer.poll(timeout_ms=500).get(place, ()):
            where = each.topic, each.partition, each.offset
            record = Record(*where, each.timestamp, each.key, each.value, each.headers)
            yield StoredLetter(record, replayed=each.offset < backlog.next_offset)
            heard_at = time.monotonic()
        if time.monotonic() - heard_at > _PATIENCE_SECONDS:
            raise KafkaTimeoutError(f"{backlog.topic} sent nothing for {_PATIENCE_SECONDS} s")


def _as_it_came(letter: StoredLetter) -> Addressed:
    record = letter.record
    headers = [header for header in record.headers if header[0] not in OWN_HEADERS]
    return letter.origin_topic, record.key, record.value, headers


def _mark_replayed(settings: KafkaSettings, letters: Sequence[StoredLetter]) -> None:
    offsets = {
        TopicPartition(record.topic, record.partition): OffsetAndMetadata(record.offset + 1, "", -1)
        for record in (letter.record for letter in letters)
    }
    with explained(settings), closing(_consumer(settings, _group(settings))) as consumer:
        consumer.assign(list(offsets))
        consumer.commit(offsets, timeout_ms=_PATIENCE_SECONDS * 1000)


def _group(settings: KafkaSettings) -> str:
    return f"{settings.group}.dead-letters"


def _consumer(settings: KafkaSettings, group: str | None = None) -> KafkaConsumer:
    return KafkaConsumer(
        **kafka_python_options(settings),
        group_id=group,
        enable_auto_commit=False,
        auto_offset_reset="earliest",
        allow_auto_create_topics=False,
    )
