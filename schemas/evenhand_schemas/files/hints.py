"""What the user says about files that can be read two ways. What a file proves comes first."""

import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from enum import StrEnum
from typing import TypeVar

from evenhand_schemas.errors import InputError


class DateOrder(StrEnum):
    DMY = "dmy"
    MDY = "mdy"
    YMD = "ymd"


class DecimalMark(StrEnum):
    POINT = "point"
    COMMA = "comma"


@dataclass(frozen=True)
class Hints:
    encoding: str | None
    date_order: DateOrder | None
    decimal_mark: DecimalMark | None
    sheet: str | None


_Choice = TypeVar("_Choice", bound=StrEnum)
_given: ContextVar[Mapping[str, str | None]] = ContextVar("reading_hints")


@contextmanager
def reading_hints(
    encoding: str | None = None,
    date_order: str | None = None,
    decimal_mark: str | None = None,
    sheet: str | None = None,
) -> Iterator[None]:
    """Apply to every file read inside the block. One left out comes from its variable."""
    token = _given.set(
        {
            "encoding": encoding,
            "date_order": date_order,
            "decimal_mark": decimal_mark,
            "sheet": sheet,
        }
    )
    try:
        yield
    finally:
        _given.reset(token)


def current_hints() -> Hints:
    encoding = _hint("encoding")
    try:
        "a".encode(encoding or "utf-8")
    except (LookupError, ValueError):
        raise InputError(
            f"{encoding!r} is not an encoding; give {how_to_say('encoding', 'cp1252')} or the like"
        ) from None
    order, mark = _choice("date_order", DateOrder), _choice("decimal_mark", DecimalMark)
    return Hints(encoding, order, mark, _hint("sheet"))


def how_to_say(name: str, value: str) -> str:
    """The flag and the variable for a hint, as error messages offer them."""
    return f"`evenhand --{name.replace('_', '-')} {value} ...` (or set EVENHAND_{name.upper()})"


def _hint(name: str) -> str | None:
    return _given.get({}).get(name) or os.environ.get(f"EVENHAND_{name.upper()}") or None


def _choice(name: str, choices: type[_Choice]) -> _Choice | None:
    value = _hint(name)
    try:
        return choices(value.lower()) if value else None
    except ValueError:
        raise InputError(
            f"{value!r} is not a {name.replace('_', ' ')}; "
            f"give {how_to_say(name, '|'.join(choices))}"
        ) from None
