"""Reads a roster: a plan's JSON or shifts file, a floor's own shifts, or agents by interval."""

import json
import re
from contextlib import suppress
from datetime import datetime, time, timedelta
from pathlib import Path
from zoneinfo import ZoneInfo

from pydantic import BaseModel, ValidationError

from evenhand_batch.shifts.shift_type import LONGEST_SHIFT
from evenhand_schemas.errors import InputError
from evenhand_schemas.files import Column, Row, read_table
from evenhand_schemas.plans import Break, Line, Shift
from evenhand_schemas.times import instants_of, to_instant
from evenhand_schemas.validation import describe

MOST_AGENTS = 1_000_000
_DAY = timedelta(days=1)
_CLOCK = r"([01]?\d|2[0-3]):([0-5]\d)"
_COLUMNS = (
    Column("start", "starts_at", "start_time", "shift_start", "interval_start", required=True),
    Column("end", "ends_at", "end_time", "shift_end"),
    Column("date", "day", "shift_date"),
    Column("agents", "count", "headcount", "staff"),
    Column("line"),
    Column("type", "shift_type"),
    Column("breaks", "break"),
    Column("skills", "skill"),
)


class _Planned(BaseModel):
    lines: list[Line]


def read_roster(path: Path, zone: ZoneInfo, interval: timedelta | None = None) -> list[Line]:
    """A row is a shift of one agent, unless `agents` says more; `line` joins shifts into lines.

    Given an `interval`, a file with `agents` and no `end` is the staff in each interval.
    """
    if (planned := _planned_lines(path)) is not None:
        return planned
    table = read_table(path, *_COLUMNS)
    if not table.has("end") and not (interval and table.has("agents")):
        levels = ", or give the agents in each interval_start" if interval else ""
        raise table.error(f"has no column end; add it{levels}")
    found: dict[str | int, tuple[int, tuple[str, ...], list[Shift]]] = {}
    for row in table:
        agents, skills = row.integer("agents") if table.has("agents") else 1, row.items("skills")
        if agents > MOST_AGENTS:
            raise row.error("agents", f"is over {MOST_AGENTS:,}; give the agents on this one shift")
        line = found.setdefault(row.id("line", row.position), (agents, skills, []))
        if line[:2] != (agents, skills):
            raise row.error(None, "its agents or skills are not those of its line's first row")
        line[2].append(_shift(row, zone, None if table.has("end") else interval))
    return [
        Line(agents=agents, shifts=tuple(shifts), skills=skills)
        for agents, skills, shifts in found.values()
        if agents
    ]


def _planned_lines(path: Path) -> list[Line] | None:
    document = None
    with suppress(OSError, ValueError, RecursionError):  # read_table words these
        document = json.loads(path.read_bytes()) if path.is_file() else None
    if not isinstance(document, dict) or "lines" not in document:
        return None
    try:
        lines = _Planned.model_validate(document).lines
    except ValidationError as error:
        raise InputError(f"{path} is not a plan: {describe(error, _Planned)}") from None
    for number, line in enumerate(lines):
        if line.agents > MOST_AGENTS or not all(map(_is_in_order, line.shifts)):
            raise InputError(
                f"{path}: lines.{number} has too many agents, a shift of over 24 hours, or times "
                "out of order; correct it"
            )
    return lines


def _is_in_order(shift: Shift) -> bool:
    times = [
        shift.start,
        *(t for pause in shift.breaks for t in (pause.start, pause.end)),
        shift.end,
    ]
    return times == sorted(times) and timedelta() < shift.end - shift.start <= LONGEST_SHIFT


def _shift(row: Row, zone: ZoneInfo, length: timedelta | None) -> Shift:
    start = _instant(row, "start", zone, None)
    end = start + length if length else _instant(row, "end", zone, start)
    if not start < end <= start + LONGEST_SHIFT:
        raise row.error("end", "is not within the 24 hours after the start; correct one of them")
    breaks: list[Break] = []
    for text in row.items("breaks"):
        if not (found := re.fullmatch(rf"{_CLOCK}\s*[-–]\s*{_CLOCK}", text)):
            raise row.error("breaks", f"{text!r} is no break; write like 12:00-12:30|15:00-15:15")
        hour, minute, end_hour, end_minute = map(int, found.groups())
        leaves = _next(breaks[-1].end if breaks else start, time(hour, minute), zone)
        breaks.append(Break(start=leaves, end=_next(leaves, time(end_hour, end_minute), zone)))
        if breaks[-1].end > end:
            raise row.error("breaks", f"{text} is not within the shift; list its breaks in order")
    return Shift(start=start, end=end, type=row.text("type", None), breaks=tuple(breaks))


def _instant(row: Row, name: str, zone: ZoneInfo, after: datetime | None) -> datetime:
    """A time of day alone is on the row's date, or for an end the next time the clock shows it."""
    bare = re.fullmatch(r"\d\d?(:\d\d){0,2} ?([ap]\.?m\.?)?", row.text(name), re.IGNORECASE)
    if not bare:
        return row.instant(name, zone)
    if after:
        return _next(
            after + timedelta(seconds=1), (datetime.min + row.time_of_day(name)).time(), zone
        )
    if row.blank("date"):
        raise row.error(name, "has no date; write it in, or add a date column")
    local = datetime.combine(row.day("date"), time()) + row.time_of_day(name)
    try:
        return to_instant(local, zone)
    except InputError as error:
        raise row.error(name, str(error)) from None


def _next(after: datetime, clock: time, zone: ZoneInfo) -> datetime:
    """The first instant from `after` at which the local clock shows this time."""
    first = datetime.combine(after.astimezone(zone).date(), clock)
    moments = (instant for day in range(3) for instant in instants_of(first + day * _DAY, zone))
    return next(instant for instant in moments if instant >= after)
