"""Sends records and waits until the broker has confirmed every one."""

from collections.abc import Iterable
from typing import Any

from confluent_kafka import KafkaError, KafkaException, Message, Producer

from evenhand_dispatch.kafka.connection import LARGEST_RECORD, client_log, librdkafka_options
from evenhand_dispatch.kafka.record import HeaderList
from evenhand_schemas.errors import EvenhandError
from evenhand_schemas.settings.kafka import KafkaSettings

Outgoing = tuple[bytes | str | None, bytes | str | None, HeaderList | None]  # Key, value, headers.

_TOO_LARGE = (KafkaError.MSG_SIZE_TOO_LARGE, KafkaError.RECORD_LIST_TOO_LARGE)


class NotDeliveredError(EvenhandError):
    """Some of the records may have arrived. Sending them all again is the remedy."""


class TooLargeError(NotDeliveredError):
    pass


class Sender:
    """For one thread. FastStream's own publisher costs several times the CPU for each record."""

    def __init__(self, settings: KafkaSettings, topic: str) -> None:
        self._topic = topic
        self._errors: list[KafkaError] = []
        self._producer: Producer | None = None
        self._options: dict[str, Any] = librdkafka_options(settings) | {
            "enable.idempotence": True,
            "allow.auto.create.topics": False,
            "partitioner": "murmur2_random",  # As Java's and kafka-python's.
            "message.max.bytes": LARGEST_RECORD,
            # No limit: the caller already holds these records, and a full queue would refuse them.
            "queue.buffering.max.messages": 0,
            "queue.buffering.max.kbytes": 2**31 - 1,
            "batch.size": 256 * 1024,
            # Give up before the database gives up on the transaction that waits for us.
            "delivery.timeout.ms": 10_000,
            "delivery.report.only.error": True,
            "on_delivery": self._not_delivered,
        }

    def connect(self) -> Producer:
        """Connects in the background. Called early, it keeps that wait out of the first send."""
        if self._producer is None:
            self._producer = Producer(self._options, logger=client_log)
        return self._producer

    def send(self, records: Iterable[Outgoing]) -> None:
        producer = self.connect()
        self._errors.clear()
        try:
            for key, value, headers in records:
                if headers:
                    producer.produce(self._topic, value, key, headers=[*headers])
                else:  # A keyword costs a third of the call.
                    producer.produce(self._topic, value, key)
        except KafkaException as error:
            self._errors.append(error.args[0])
        finally:
            producer.flush()
        if self._errors:
            # An idempotent producer can fail for good, so the next attempt gets a new one.
            self._producer = None
            error_type = (
                TooLargeError if self._errors[0].code() in _TOO_LARGE else NotDeliveredError
            )
            raise error_type(f"could not write to {self._topic}: {self._errors[0].str()}")

    def _not_delivered(self, error: KafkaError | None, _: Message) -> None:
        if error:
            self._errors.append(error)
