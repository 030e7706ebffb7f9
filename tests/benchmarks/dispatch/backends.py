"""The CPU that each of FastStream's two Kafka backends spends on one message."""

import asyncio
import time

from faststream import AckPolicy, confluent, kafka

from evenhand_dispatch.kafka.sender import Sender

VALUE = b"x" * 200
BACKENDS = {
    "confluent-kafka": (confluent.KafkaBroker, {"polling_interval": 0.02}),
    "aiokafka": (kafka.KafkaBroker, {"batch_timeout_ms": 20}),
}


def sender_microseconds(settings, messages):
    """Evenhand's own way out, on confluent-kafka's producer. Fills the topic for the others."""
    started = time.process_time()
    records = [(str(number), VALUE, None) for number in range(messages)]
    Sender(settings, settings.batches_topic).send(records)
    return _each(started, messages)


async def backend_microseconds(name, settings, messages):
    """Returns (consume, publish)."""
    broker_type, options = BACKENDS[name]
    broker = broker_type(settings.servers, logger=None, apply_types=False, enable_idempotence=True)
    done, left = asyncio.Event(), messages

    @broker.subscriber(
        settings.batches_topic,
        group_id=f"{settings.group}-{name}",
        batch=True,
        max_records=2_000,
        auto_offset_reset="earliest",
        ack_policy=AckPolicy.MANUAL,
        decoder=_undecoded,
        **options,
    )
    async def count(records):
        nonlocal left
        left -= len(records)
        if left <= 0:
            done.set()

    started = time.process_time()
    await broker.start()
    await done.wait()
    consume, started = _each(started, messages), time.process_time()
    topic, keys = settings.assignments_topic, [b"%d" % number for number in range(1_000)]
    for _ in range(messages // len(keys)):
        sent = [await broker.publish(VALUE, topic, key=key, no_confirm=True) for key in keys]
        await asyncio.gather(*sent)
    publish = _each(started, messages)
    await broker.stop()
    return consume, publish


async def _undecoded(message):
    return message.raw_message


def _each(started, messages):
    return (time.process_time() - started) / messages * 1e6
