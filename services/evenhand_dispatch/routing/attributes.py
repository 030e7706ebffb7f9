"""Finding a value among a lead's attributes, however the CRM spells its name."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import Any


@lru_cache(maxsize=4096)
def plain_name(name: str) -> str:
    """`Phone Number`, `phone_number` and `PhoneNumber` are one name."""
    return re.sub(r"[\W_]", "", name).casefold()


def values_at(attributes: Mapping[str, Any], path: str) -> list[object]:
    """The values under a name or a dotted path. A list gives its items; nothing gives none."""
    value = _named(attributes, path)
    if value is None and "." in path:
        head, rest = path.split(".", 1)
        inner = _named(attributes, head)
        return values_at(inner, rest) if isinstance(inner, dict) else []
    items = value if isinstance(value, list) else [value]
    return [item for item in items if item is not None and item != ""]


def _named(attributes: Mapping[str, Any], name: str) -> object:
    if name in attributes:
        return attributes[name]
    wanted = plain_name(name)
    return next((value for key, value in attributes.items() if plain_name(key) == wanted), None)
