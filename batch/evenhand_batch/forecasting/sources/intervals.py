"""One row for each interval: the demand file, and reports like it."""

from collections.abc import Sequence
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

from evenhand_batch.demand.timeline import START, place, spacing
from evenhand_batch.forecasting.sources.mapping import Mapping
from evenhand_batch.forecasting.sources.record import Record, count, timed
from evenhand_batch.forecasting.volumes import Volume, skill_name, summed
from evenhand_schemas.durations import format_duration
from evenhand_schemas.files import Column, Row, Table

_PARTS = (Column("queue", "queue_name"), Column("channel", "media_type"))
_HOUR, _DAY = timedelta(hours=1), timedelta(days=1)


def read(table: Table, chosen: list[bool], zone: ZoneInfo, mapping: Mapping) -> Record:
    table = table.with_columns(*mapping.columns(), *_PARTS)
    if not table.has("contacts"):
        raise table.error(
            f"has no column contacts, only {', '.join(table.header[:20])}; name it with "
            "--contacts, or if each row is one call, give --per-call and --time"
        )
    rows, moments = mapping.timed_rows(table, chosen)
    skills = [skill_name(row.items("skill") or row.items("queue")) for row in rows]
    series = [
        (skill.casefold(), row.text("queue", ""), row.text("channel", ""))
        for row, skill in zip(rows, skills, strict=True)
    ]
    starts = place(rows, moments, series, zone)
    length = _length(table, rows, starts, zone, mapping.interval)
    volumes = []
    for row, start, skill in zip(rows, starts, skills, strict=True):
        contacts, seconds = count(row, "contacts"), _real_seconds(start, length, zone)
        volumes.append(
            Volume(start, seconds, skill, contacts, *timed(row, "aht_seconds", contacts))
        )
    layout = f"{format_duration(length)} intervals"
    return Record(layout, len(rows), len(table) - len(rows), summed(volumes))


def _real_seconds(start: datetime, length: timedelta, zone: ZoneInfo) -> int:
    """A day on which the clocks change has 23 or 25 hours."""
    if length > _HOUR:
        length = (start.astimezone(zone) + length).astimezone(UTC) - start
    return max(1, round(length.total_seconds()))


def _length(
    table: Table,
    rows: Sequence[Row],
    starts: Sequence[datetime],
    zone: ZoneInfo,
    given: timedelta | None,
) -> timedelta:
    # Days and other long intervals follow the clock, so are not equal in real time.
    clocks = [start.astimezone(zone).replace(tzinfo=UTC) for start in starts]
    if given:
        first = min(range(len(starts)), key=starts.__getitem__)
        for row, start, clock in zip(rows, starts, clocks, strict=True):
            if (start - starts[first]) % given and (clock - clocks[first]) % given:
                raise row.error(
                    START,
                    f"is not a whole number of {format_duration(given)} intervals after row "
                    f"{rows[first].position}; correct it, or give the rows' own interval",
                )
        return given
    if not any((clock - clocks[0]) % (2 * _HOUR) for clock in clocks):
        starts = clocks
    length = spacing(rows, starts)
    if length is None or length > _DAY or (length == _DAY and clocks[0].hour):
        raise table.error("does not show how long an interval is; give --interval, like 30m")
    return length
