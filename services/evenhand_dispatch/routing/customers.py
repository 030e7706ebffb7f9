"""Recognising a returning customer, and who owns them."""

import re
from collections.abc import Collection, Mapping
from functools import lru_cache
from hashlib import blake2b
from typing import Any, NamedTuple

from evenhand_dispatch.routing.attributes import plain_name
from evenhand_schemas.settings.routing import RoutingSettings

_MARKS = {"customer_id": "c", "email": "e", "phone": "p"}
_EMAIL_NAMES = {"email", "emailaddress", "emailfrom", "workemail"}
_PHONE_NAMES = {"phone", "phonenumber", "telephone", "mobile", "mobilephone", "mobilephonenumber"}
_CONTACT_MARKS = dict.fromkeys(_EMAIL_NAMES, "e") | dict.fromkeys(_PHONE_NAMES, "p")
_EMPTY = {"", "false", "null", "none", "n/a", "-"}
_EMAIL = re.compile(r"(?:.*<|mailto:)?([^\s<>@]+@[^\s<>@]+\.[^\s<>@]+)>?")
_EXTENSION = re.compile(r"(?:x|ext|#).*")
_LONGEST_CONTACT = 320
_FEWEST_DIGITS = 7


def customer_keys(
    customer_id: str | None, attributes: Mapping[str, Any], country_code: int | None
) -> list[str]:
    """Digests of the ways to recognise a customer, surest first. Empty values give none."""
    keys = [_key("c", customer_id)] if customer_id and customer_id.lower() not in _EMPTY else []
    for name, mark in _contact_fields(tuple(attributes)):
        if type(value := attributes[name]) in (str, int):
            text = str(value)[:_LONGEST_CONTACT].strip().casefold()
            if plain := (_email(text) if mark == "e" else _phone(text, country_code)):
                keys.append(_key(mark, plain))
    return sorted(set(keys)) if keys else keys


def identity_of(keys: list[str]) -> str | None:
    """The key of the customer id, when there is one."""
    return keys[0] if keys and keys[0][0] == "c" else None


class Ownership(NamedTuple):
    agent_id: str
    identity: str | None


class Owners:
    """The owners of the customers in hand. `changed` holds what must be stored."""

    def __init__(self, marks: Collection[str] = (), ignored: Collection[str] = ()) -> None:
        self._marks, self._ignored = marks, ignored
        self.known: dict[str, Ownership] = {}
        self.changed: set[str] = set()
        self.displaced: set[str] = set()
        """Agents who have lost a customer, whose parked leads may still be waiting for them."""

    @classmethod
    def under(cls, rules: RoutingSettings) -> "Owners":
        ignored = {
            key
            for text in rules.ignore_customers
            for key in customer_keys(text, {"email": text, "phone": text}, rules.country_code)
        }
        return cls({_MARKS[name] for name in rules.match_customers_by}, ignored)

    def keys(self, stored_keys: str) -> list[str]:
        """The keys that count. An email or phone brings along the customer id it is known by."""
        keys = [key for key in stored_keys.split() if self._counts(key)]
        if identity_of(keys):
            return keys
        identities = (self.known[key].identity for key in keys if key in self.known)
        identity = next(filter(None, identities), None)
        return [identity, *keys] if identity and self._counts(identity) else keys

    def owner(self, keys: list[str]) -> str | None:
        """Two customer ids are two customers, even behind one switchboard."""
        identity = identity_of(keys)
        for ownership in filter(None, map(self.known.get, keys)):
            if identity is None or ownership.identity in (None, identity):
                return ownership.agent_id
        return None

    def record(self, keys: list[str], agent_id: str) -> None:
        if (earlier := self.owner(keys)) and earlier != agent_id:
            self.displaced.add(earlier)
        self.known |= dict.fromkeys(keys, Ownership(agent_id, identity_of(keys)))
        self.changed.update(keys)

    def _counts(self, key: str) -> bool:
        return key[0] in self._marks and key not in self._ignored


@lru_cache(maxsize=64)
def _contact_fields(attributes: tuple[str, ...]) -> list[tuple[str, str]]:
    """One CRM's leads have the same few sets of attributes."""
    marks = ((name, _CONTACT_MARKS.get(plain_name(name))) for name in attributes)
    return [(name, mark) for name, mark in marks if mark]


def _email(text: str) -> str | None:
    match = _EMAIL.fullmatch(text)
    return match and match[1]


def _phone(text: str, country_code: int | None) -> str | None:
    number = (
        _EXTENSION.sub("", text).replace("(0)", "") if "+" in text else _EXTENSION.sub("", text)
    )
    digits = re.sub(r"[^0-9]", "", number)
    # A spreadsheet's 4.47912E+11 stands for many numbers.
    if len(digits) < _FEWEST_DIGITS or len(set(digits)) == 1 or "e+" in number:
        return None
    if "+" in number or digits.startswith("00"):
        return digits.removeprefix("00")
    if country_code is None or (country_code == 1 and len(digits) == 11):
        return digits
    return f"{country_code}{digits.removeprefix('0')}"


def _key(mark: str, text: str) -> str:
    return mark + blake2b(text.encode(), digest_size=12).hexdigest()
