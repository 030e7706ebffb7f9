"""Opens the wrappers that connectors put around a record, in whatever order they are nested."""

import base64
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from evenhand_dispatch.intake.decoding import decode, parse_json
from evenhand_schemas.errors import InputError

Headers = Mapping[str, bytes | None]

_DEEPEST = 8
_CONNECT_KEYS = {"schema", "payload", "event"}  # Salesforce's streaming API adds `event`.
_DEBEZIUM_OPERATIONS = ("c", "r", "u", "d", "t", "m")


class Document(NamedTuple):
    body: Any
    event_id: object = None
    operation: str = "c"  # Debezium's: create, snapshot read, update, delete, truncate, message.
    fault: str = ""  # Why its envelope could not be opened.


def documents(value: bytes | None, headers: Headers) -> Iterator[Document]:
    """The records of a message: one, or each of an array."""
    named = {name.lower(): text.decode(errors="replace") for name, text in headers.items() if text}
    body = decode(value, named.get("content-type", ""))
    # A binary CloudEvent keeps its id in a header, spelt one way on Kafka and another on HTTP.
    return _opened(Document(body, named.get("ce_id") or named.get("ce-id")), 0)


def _opened(document: Document, depth: int) -> Iterator[Document]:
    body = document.body
    if depth > _DEEPEST:
        yield document._replace(fault="the record is wrapped too many times")
    elif isinstance(body, list):
        for item in body:
            yield from _opened(document._replace(body=item), depth + 1)
    elif isinstance(body, dict):
        try:
            inner = _cloud_event(document) or _connect(document) or _debezium(document)
        except InputError as error:
            yield document._replace(fault=str(error))
        else:
            yield from _opened(inner, depth + 1) if inner else [_flattened(document)]
    else:
        yield document


def _cloud_event(document: Document) -> Document | None:
    event = document.body
    if "specversion" not in event:
        return None
    if "data_base64" not in event:
        return Document(_content(event.get("data"), "the CloudEvent's data"), event.get("id"))
    try:
        data = base64.b64decode(event["data_base64"])
    except (ValueError, TypeError):
        raise InputError("the CloudEvent's data_base64 is not Base64") from None
    return Document(decode(data, str(event.get("datacontenttype"))), event.get("id"))


def _connect(document: Document) -> Document | None:
    wrapper = document.body
    if "payload" not in wrapper or not wrapper.keys() <= _CONNECT_KEYS:
        return None
    return document._replace(body=_content(wrapper["payload"], "the payload"))


def _debezium(document: Document) -> Document | None:
    change = document.body
    operation = change.get("op")
    if operation not in _DEBEZIUM_OPERATIONS:
        return None
    if "after" not in change and not {"source", "ts_ms"} <= change.keys():
        return None
    row = _content(change.get("after"), "the change's row") if operation in "cru" else {}
    return document._replace(body=row, operation=operation)


def _flattened(document: Document) -> Document:
    """Debezium's ExtractNewRecordState leaves the row bare, with the operation among its fields."""
    row = document.body
    operation = "d" if row.get("__deleted") in ("true", True) else row.get("__op")
    return document._replace(operation=operation) if operation in _DEBEZIUM_OPERATIONS else document


def _content(value: object, place: str) -> object:
    if value is None:
        raise InputError(f"{place} is missing or null; put the record there")
    return parse_json(value) if isinstance(value, str) else value
