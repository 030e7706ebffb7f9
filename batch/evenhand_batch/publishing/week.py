"""One week of one version of a roster, read without the rest."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from math import ceil, floor
from zoneinfo import ZoneInfo

from sqlalchemy import Connection, select

from evenhand_batch.publishing.diff import ShiftChange, changes_between
from evenhand_batch.publishing.duties import LONGEST_SHIFT, Duty, Slot, Span
from evenhand_batch.publishing.stored import Version, duties_from
from evenhand_schemas.tables.roster import ROSTER_SHIFT
from evenhand_schemas.times import midnight


@dataclass(frozen=True)
class Week:
    span: Span
    duties: list[Duty]
    """Those that start in the week."""
    under_way: list[Duty]
    """Those that run into it from the night before."""
    changes: list[ShiftChange]


def read_week(
    connection: Connection, version: Version, older: Version | None, monday: date, zone: ZoneInfo
) -> Week:
    """The changes are those since `older`."""
    span = Span(midnight(monday, zone), midnight(monday + timedelta(days=7), zone))
    found = _duties(connection, version, span.start - LONGEST_SHIFT, span.end)
    duties = [duty for duty in found if duty.slot.start >= span.start]
    under_way = [duty for duty in found if duty.slot.start < span.start < duty.slot.end]
    changes = []
    if older:
        since = max(span.start, version.span.start, older.span.start)
        after = (duty for duty in duties if duty.slot.start >= since)
        changes = changes_between(_duties(connection, older, since, span.end), after, zone)
    return Week(span, duties, under_way, changes)


def on_duty(slots: Iterable[Slot], span: Span, interval: timedelta) -> list[float]:
    """The mean number at work, and not on a break, in each interval of the span."""
    levels = [0.0] * ceil((span.end - span.start) / interval)
    for slot, count in Counter(slots).items():
        for sign, edges in ((1, slot[:2]), *((-1, pause) for pause in slot.breaks)):
            start, end = ((edge - span.start) / interval for edge in edges)
            for step in range(max(0, floor(start)), min(len(levels), ceil(end))):
                levels[step] += sign * count * (min(end, step + 1) - max(start, step))
    return [round(level, 2) for level in levels]


def _duties(
    connection: Connection, version: Version, start: datetime, end: datetime
) -> Sequence[Duty]:
    own = select(ROSTER_SHIFT).filter_by(team=version.team, version=version.number)
    inside = own.where(ROSTER_SHIFT.c.starts_at >= start, ROSTER_SHIFT.c.starts_at < end)
    return duties_from(connection.execute(inside.order_by(ROSTER_SHIFT.c.starts_at)).all())
