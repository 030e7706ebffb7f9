"""Lengths of time as people write them: `20s`, `6m`, `9.5h`, `1h30m`, `2d`."""

import re
from datetime import timedelta
from typing import Annotated

from pydantic import BeforeValidator, PlainSerializer

from evenhand_schemas.errors import InputError

_UNIT_SECONDS = {"w": 604_800, "d": 86_400, "h": 3_600, "m": 60, "s": 1, "ms": 0.001}
_PART = r"(\d+(?:\.\d+)?|\.\d+)\s*(ms|[wdhms])\s*"
_LONGEST = timedelta(days=36_500)


def parse_duration(text: str) -> timedelta:
    """Read a duration. A bare number other than zero is refused: its unit would be a guess."""
    cleaned = text.strip().lower()
    if cleaned == "0":
        return timedelta()
    if not re.fullmatch(f"(?:{_PART})+", cleaned):
        raise InputError(f"{text!r} is not a duration; write it with a unit, like 20s, 6m or 9.5h")
    seconds = sum(float(size) * _UNIT_SECONDS[unit] for size, unit in re.findall(_PART, cleaned))
    if seconds > _LONGEST.total_seconds():
        raise InputError(f"{text!r} is over a hundred years; give a shorter duration")
    return timedelta(seconds=seconds)


def format_duration(duration: timedelta) -> str:
    """Write a duration so that `parse_duration` reads it back."""
    seconds = duration.total_seconds()
    for unit, step in (("d", 86_400), ("h", 1_800), ("m", 60)):
        if seconds >= _UNIT_SECONDS[unit] and seconds % step == 0:
            return f"{seconds / _UNIT_SECONDS[unit]:.10g}{unit}"
    return f"{seconds:f}".rstrip("0").rstrip(".") + "s"


def _as_duration(value: object) -> timedelta:
    return value if isinstance(value, timedelta) else parse_duration(str(value))


Duration = Annotated[
    timedelta,
    BeforeValidator(_as_duration, json_schema_input_type=str),
    PlainSerializer(format_duration, when_used="json"),
]
