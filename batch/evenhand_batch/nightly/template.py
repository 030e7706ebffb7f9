"""The commented `evenhand.toml` that `init` writes, made from the settings' own descriptions."""

import json
import re
import textwrap
from collections.abc import Iterator, Mapping
from zoneinfo import ZoneInfo

from pydantic import BaseModel

from evenhand_schemas.settings import TeamSettings
from evenhand_schemas.settings.nightly import Job

_OPENING = """\
# Evenhand's settings. Flags come first, then EVENHAND_* variables, then this file.
# A setting behind a # shows its default, or ... where it has none. Remove the # to change it.
# Durations read 20s, 6m or 9.5h. Files are named from this file's folder.

# Put a URL with a password in EVENHAND_DATABASE_URL instead.
# database_url = "sqlite:///evenhand.db"

[kafka]
# For `evenhand serve`, like "localhost:9092".
# servers = ...
"""


def settings_template(jobs: Mapping[str, Job], zone: ZoneInfo) -> str:
    """Each team gets its zone, its planner, and that planner's rules."""
    lines = [_OPENING.rstrip()]
    for team, job in jobs.items():
        name = team if re.fullmatch(r"[\w-]+", team, re.ASCII) else _toml(team)
        chosen = {"zone": zone.key, "planner": job.value}
        unused = {other.value for other in Job} - {job.value}
        lines += _table(f"teams.{name}", TeamSettings(), chosen, unused)
    return "\n".join(lines) + "\n"


def _table(
    name: str, section: BaseModel, chosen: Mapping[str, str], unused: set[str]
) -> Iterator[str]:
    yield from ("", f"[{name}]")
    defaults = section.model_dump(mode="json")
    inner = {key: value for key, value in section if isinstance(value, BaseModel)}
    for key, field in type(section).model_fields.items():
        if key not in inner:
            about = field.description or ""
            yield from textwrap.wrap(about, 100, initial_indent="# ", subsequent_indent="# ")
            yield (
                f"{key} = {_toml(chosen[key])}"
                if key in chosen
                else f"# {key} = {_toml(defaults[key])}"
            )
    for key, table in sorted(inner.items(), key=lambda item: item[0] != "nightly"):
        if key not in unused:
            yield from _table(f"{name}.{key}", table, chosen, unused)


def _toml(value: object) -> str:
    """JSON writes strings, numbers, lists and the empty table just as TOML does."""
    return "..." if value is None else json.dumps(value, ensure_ascii=False)
