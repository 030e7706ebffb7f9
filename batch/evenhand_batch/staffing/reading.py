"""Reads back what an earlier plan wrote: shifts that are under way, and lines to keep."""

import re
from collections import defaultdict
from datetime import datetime, timedelta
from pathlib import Path
from zoneinfo import ZoneInfo

from evenhand_batch.staffing.problem import FixedShift
from evenhand_schemas.files import Column, Row, read_table
from evenhand_schemas.plans import Break, Line, Shift

_DAY = timedelta(days=1)
_MOST_AGENTS = 10_000_000
_COLUMNS = (
    Column("start", "shift_start", required=True),
    Column("end", "shift_end", required=True),
    Column("agents", "count", "headcount"),
    Column("type"),
    Column("breaks"),
)


def read_under_way(path: Path, zone: ZoneInfo) -> list[FixedShift]:
    """Rows of `start,end`, with optional `agents` (one by default) and `breaks`."""
    return [_shift(row, zone) for row in read_table(path, *_COLUMNS)]


def read_lines(path: Path, zone: ZoneInfo) -> list[Line]:
    """The same, with a `line` column that joins shifts into lines."""
    lines: dict[str, list[FixedShift]] = defaultdict(list)
    for row in read_table(path, *_COLUMNS, Column("line", required=True)):
        shifts = lines[row.id("line")]
        shifts.append(_shift(row, zone))
        if shifts[-1].agents != shifts[0].agents:
            raise row.error("agents", "differs from the line's first row; give a line one number")
    return [
        Line(agents=shifts[0].agents, shifts=tuple(shift for _, shift in shifts))
        for shifts in lines.values()
        if shifts[0].agents
    ]


def _shift(row: Row, zone: ZoneInfo) -> FixedShift:
    start, end, agents = (
        row.instant("start", zone),
        row.instant("end", zone),
        row.integer("agents", 1),
    )
    if not start < end <= start + _DAY:
        raise row.error("end", "is not within the 24 hours after the start; give its date and time")
    if agents > _MOST_AGENTS:
        raise row.error("agents", f"is over {_MOST_AGENTS:,}; give the agents on this one shift")
    breaks: list[Break] = []
    for text in row.items("breaks"):
        if not (found := re.fullmatch(r"(\d\d?):([0-5]\d)\s*[-–]\s*(\d\d?):([0-5]\d)", text)):
            raise row.error("breaks", f"{text!r} is no break; write like 12:00-12:30|15:00-15:15")
        hour, minute, end_hour, end_minute = map(int, found.groups())
        leaves = _next(breaks[-1].end if breaks else start, hour, minute, zone)
        breaks.append(Break(start=leaves, end=_next(leaves, end_hour, end_minute, zone)))
        if breaks[-1].end > end:
            raise row.error("breaks", f"{text} is not within the shift; list its breaks in order")
    kind = row.text("type", "") or None
    return FixedShift(agents, Shift(start=start, end=end, type=kind, breaks=tuple(breaks)))


def _next(after: datetime, hour: int, minute: int, zone: ZoneInfo) -> datetime:
    """The first instant from `after` at which the local clock shows this time."""
    local = after.astimezone(zone)
    found = local.replace(hour=hour % 24, minute=minute, second=0, microsecond=0)
    return (found if found >= local.replace(second=0) else found + _DAY).astimezone(after.tzinfo)
