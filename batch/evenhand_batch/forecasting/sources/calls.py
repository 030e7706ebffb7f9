"""One row for each call."""

from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

from evenhand_batch.demand.timeline import START
from evenhand_batch.forecasting.sources.mapping import Mapping
from evenhand_batch.forecasting.sources.record import Record, Span, timed
from evenhand_batch.forecasting.volumes import BUCKET_SECONDS, Volume, skill_name, summed
from evenhand_schemas.files import Table
from evenhand_schemas.times import midnight


def read(table: Table, chosen: list[bool], zone: ZoneInfo, mapping: Mapping) -> Record:
    table = table.with_columns(*mapping.columns())
    rows, moments = mapping.timed_rows(table, chosen)
    if not table.has(START) and all(moment.hour == moment.minute == 0 for moment in moments):
        raise table.error("has dates but no times of day; name their column with --time")
    # In an hour that the clocks repeat, a call is put in the first.
    seconds = [int(moment.replace(tzinfo=moment.tzinfo or zone).timestamp()) for moment in moments]
    # The first and last buckets are cut to the calls, so that the next export can share them.
    first, last = min(seconds), max(seconds) + 1
    volumes = []
    for row, second in zip(rows, seconds, strict=True):
        bucket = second - second % BUCKET_SECONDS
        start, end = max(first, bucket), min(last, bucket + BUCKET_SECONDS)
        skill, work = skill_name(row.items("skill")), timed(row, "aht_seconds", 1)
        volumes.append(Volume(datetime.fromtimestamp(start, UTC), end - start, skill, 1, *work))
    volumes = summed(volumes)
    return Record("calls", len(rows), len(table) - len(rows), volumes, _spans(volumes, zone))


def _spans(volumes: list[Volume], zone: ZoneInfo) -> tuple[Span, ...]:
    """From the first call to the last, but for days that the file leaves out."""
    days = sorted({volume.start.astimezone(zone).date() for volume in volumes})
    first, last = volumes[0].start, volumes[-1].end
    return tuple(
        (max(first, midnight(day, zone)), min(last, midnight(day + timedelta(days=1), zone)))
        for day in days
    )
