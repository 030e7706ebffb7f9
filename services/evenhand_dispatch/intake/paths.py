"""Finding a value in a JSON record by a dotted path, such as `contact.email` or `partner_id.0`."""

from collections.abc import Sequence
from typing import Any

from evenhand_schemas.names import blank_as_none


def find(record: dict[str, Any], paths: Sequence[str]) -> Any:
    """The value at the first path that has one. Null, blank text and `false` are no value."""
    for path in paths:
        value = record.get(path)
        if value is None and "." in path:
            value = _walk(record, path.split("."))
        if value is not None and blank_as_none(value) is not None:
            return value
    return None


def _walk(value: Any, steps: Sequence[str]) -> Any:
    for step in steps:
        if isinstance(value, dict):
            value = value.get(step)
        elif isinstance(value, list) and step.isdecimal() and int(step) < len(value):
            value = value[int(step)]
        else:
            return None
    return value
