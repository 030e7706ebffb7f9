"""Flags that several commands share."""

from datetime import timedelta
from enum import StrEnum
from typing import Annotated, Any

import typer


class Format(StrEnum):
    TABLE = "table"
    JSON = "json"


FormatOption = Annotated[
    Format, typer.Option("--format", help="A table for people, or one JSON document.")
]
TeamOption = Annotated[str | None, typer.Option("--team", help="The team.", show_default=False)]


def duration_option(*names: str, help: str) -> Any:
    """A flag read as a `timedelta`, for use inside `Annotated`."""
    return typer.Option(*names, parser=_duration, metavar="DURATION", help=help)


def _duration(value: str | timedelta) -> timedelta:
    from evenhand_schemas.durations import parse_duration

    try:
        return value if isinstance(value, timedelta) else parse_duration(value)
    except ValueError as error:
        raise typer.BadParameter(str(error)) from None
