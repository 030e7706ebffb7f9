"""A service target as planners write it: `80/20` is 80% of calls answered within 20 seconds."""

import re
from dataclasses import dataclass
from typing import Annotated

from pydantic import PlainSerializer, PlainValidator

from evenhand_schemas.durations import parse_duration
from evenhand_schemas.errors import InputError

_NUMBER = r"\d+(?:\.\d+)?"
HIGHEST_SHARE = 0.999


@dataclass(frozen=True)
class ServiceTarget:
    share: float
    seconds: float

    def __str__(self) -> str:
        return f"{100 * self.share:g}/{self.seconds:g}"


def parse_target(text: str) -> ServiceTarget:
    """Read `80/20`, `80%/20s` or `90/1m`."""
    found = re.fullmatch(rf"\s*({_NUMBER})\s*%?\s*/\s*(\S.*?)\s*", text)
    if not found:
        raise InputError(f"{text!r} is not a target; write 80/20 for 80% within 20 seconds")
    percent, wait = float(found[1]), found[2]
    if percent < 1:
        raise InputError(f"{text!r} asks for under 1% of calls; give a percentage, like 80/20")
    if percent / 100 > HIGHEST_SHARE + 1e-12:
        raise InputError(f"{text!r} cannot be met when calls come at random; ask for 99.9% or less")
    unit = "s" if re.fullmatch(_NUMBER, wait) else ""
    return ServiceTarget(percent / 100, parse_duration(wait + unit).total_seconds())


def _as_target(value: object) -> ServiceTarget | None:
    if value is None or isinstance(value, ServiceTarget):
        return value
    return None if str(value).strip().lower() == "none" else parse_target(str(value))


# TOML has no null, so the word `none` switches a target off.
OptionalTarget = Annotated[
    ServiceTarget | None,
    PlainValidator(_as_target, json_schema_input_type=str),
    PlainSerializer(lambda target: str(target).lower(), return_type=str),
]
