"""The settings as each client spells them: librdkafka for the service, kafka-python for tools."""

import logging
import ssl
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from kafka.errors import KafkaError

from evenhand_schemas.errors import EvenhandError, InputError
from evenhand_schemas.settings.kafka import KafkaSettings

CLIENT_ID = "evenhand"
CONNECT_WITHIN_MS = 5_000
# What our clients allow. Each topic's own limit, about 1 MB unless raised, is the broker's to keep.
LARGEST_RECORD = 16 * 1024 * 1024

# Settings that FastStream hands to all its clients, of which each uses only some.
_HARMLESS = ("CONFWARN", "Auto create topics is disabled")
client_log = logging.getLogger("librdkafka")
client_log.addFilter(lambda record: not record.getMessage().startswith(_HARMLESS))
# kafka-python logs each connection attempt; the error it finally raises is reported instead.
logging.getLogger("kafka").setLevel(logging.CRITICAL)


def librdkafka_options(settings: KafkaSettings) -> dict[str, Any]:
    options = {
        "bootstrap.servers": _servers(settings),
        "client.id": CLIENT_ID,
        "reconnect.backoff.max.ms": 2_000,
        "socket.keepalive.enable": True,
        "socket.nagle.disable": True,
        "security.protocol": settings.security_protocol.lower(),
        "ssl.ca.location": settings.ssl_ca_file and str(settings.ssl_ca_file),
        "ssl.certificate.location": settings.ssl_cert_file and str(settings.ssl_cert_file),
        "ssl.key.location": settings.ssl_key_file and str(settings.ssl_key_file),
        "ssl.key.password": _key_password(settings),
    }
    if settings.sasl_password:
        options["sasl.mechanism"] = settings.sasl_mechanism
        options["sasl.username"] = settings.sasl_username
        options["sasl.password"] = settings.sasl_password.get_secret_value()
    return {name: value for name, value in options.items() if value is not None}


def kafka_python_options(settings: KafkaSettings) -> dict[str, Any]:
    options = {
        "bootstrap_servers": _servers(settings).split(","),
        "client_id": CLIENT_ID,
        "bootstrap_timeout_ms": CONNECT_WITHIN_MS,
        "security_protocol": settings.security_protocol,
        "ssl_context": _tls_context(settings) if settings.uses_tls else None,
    }
    if settings.sasl_password:
        options["sasl_mechanism"] = settings.sasl_mechanism
        options["sasl_plain_username"] = settings.sasl_username
        options["sasl_plain_password"] = settings.sasl_password.get_secret_value()
    return options


@contextmanager
def explained(settings: KafkaSettings) -> Iterator[None]:
    """Turn kafka-python's failures into one that says where to look."""
    try:
        yield
    except (KafkaError, OSError) as error:
        raise EvenhandError(
            f"Kafka at {settings.servers} ({settings.security_protocol}): {error}; "
            "check that it is running, and the address, certificates and login"
        ) from error


def _servers(settings: KafkaSettings) -> str:
    if settings.servers is None:
        raise InputError("no Kafka is configured; set EVENHAND_KAFKA_SERVERS to host:port")
    return settings.servers


def _key_password(settings: KafkaSettings) -> str | None:
    return settings.ssl_key_password.get_secret_value() if settings.ssl_key_password else None


def _tls_context(settings: KafkaSettings) -> ssl.SSLContext:
    try:
        context = ssl.create_default_context(cafile=settings.ssl_ca_file)
        if settings.ssl_cert_file:
            # With no password at all, OpenSSL would stop and ask the terminal for one.
            password = _key_password(settings) or ""
            context.load_cert_chain(settings.ssl_cert_file, settings.ssl_key_file, password)
    except OSError as error:
        raise InputError(
            f"kafka.ssl_ca_file, ssl_cert_file or ssl_key_file cannot be used ({error}); "
            "give PEM files, and ssl_key_password if the key is encrypted"
        ) from None
    return context
