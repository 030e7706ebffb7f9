"""Days of the week as people write them: `sat`, `mon-fri`, `Sunday|Tuesday`, `fri-mon`."""

import re
from typing import Annotated

from pydantic import BeforeValidator, PlainSerializer

from evenhand_schemas.errors import InputError

_NAMES = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
DAY_NAMES = tuple(name[:3] for name in _NAMES)
_GROUPS = {"weekdays": "mon-fri", "weekends": "sat-sun", "weekend": "sat-sun"} | dict.fromkeys(
    ("daily", "all"), "mon-sun"
)


def parse_weekdays(text: str) -> tuple[int, ...]:
    """The days in order, Monday being 0. A range may run over the weekend."""
    days: set[int] = set()
    for part in re.findall(r"[^\s,;|]+", re.sub(r"\s*(?:[-–]|\bto\b)\s*", "-", text.lower())):
        first, dash, last = _GROUPS.get(part, part).partition("-")
        start = _day(first)
        length = (_day(last) - start) % 7 if dash else 0
        days.update((start + step) % 7 for step in range(length + 1))
    return tuple(sorted(days))


def _day(word: str) -> int:
    for number, name in enumerate(_NAMES):
        if len(stem := word.rstrip(".")) >= 2 and name.startswith(stem):
            return number
    raise InputError(f"{word!r} is not a day of the week; write days like sat, mon-fri or tue|thu")


def _as_days(value: object) -> tuple[int, ...]:
    return parse_weekdays("|".join(map(str, value)) if isinstance(value, list) else str(value))


def _as_names(days: tuple[int, ...]) -> list[str]:
    return [DAY_NAMES[day] for day in days]


Weekdays = Annotated[tuple[int, ...], BeforeValidator(_as_days), PlainSerializer(_as_names)]
