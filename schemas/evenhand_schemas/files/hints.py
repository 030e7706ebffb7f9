"""What the user says about files that can be read two ways. What a file proves comes first."""

import os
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


def current_hints() -> Hints:
    """From the `EVENHAND_*` variables, which the global flags set."""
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
    return os.environ.get(f"EVENHAND_{name.upper()}") or None


def _choice(name: str, choices: type[_Choice]) -> _Choice | None:
    value = _hint(name)
    try:
        return choices(value.lower()) if value else None
    except ValueError:
        raise InputError(
            f"{value!r} is not a {name.replace('_', ' ')}; "
            f"give {how_to_say(name, '|'.join(choices))}"
        ) from None
