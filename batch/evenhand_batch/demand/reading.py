"""The demand file: `interval_start,contacts,aht_seconds`, with an optional `skill`."""

from collections.abc import Sequence
from datetime import datetime, timedelta
from pathlib import Path
from zoneinfo import ZoneInfo

import numpy as np

from evenhand_batch.demand.model import Demand, Floats
from evenhand_batch.demand.timeline import START, place, spacing
from evenhand_schemas.durations import format_duration
from evenhand_schemas.errors import InputError
from evenhand_schemas.files import Column, Row, Table, read_table

START_HEADINGS = (START, "start", "start_time", "datetime", "timestamp", "period_start")
CONTACTS_HEADINGS = ("contacts", "calls", "offered", "calls_offered", "volume", "leads")
AHT_HEADINGS = ("aht_seconds", "aht", "aht_s", "aht_sec", "average_handle_time", "handle_time")
SKILL_HEADINGS = ("skill", "skills", "queue")
MOST_CONTACTS = 10_000_000
LONGEST_HANDLE_SECONDS = 86_400
MOST_CELLS = 5_000_000


def read_demand(path: Path | str, zone: ZoneInfo, interval: timedelta | None = None) -> Demand:
    """Read demand whose rows are in any order; an interval with no row has no contacts.

    `interval` is the rows' own spacing unless given. Rows closer together than it are summed.
    """
    if interval is not None and interval < timedelta(seconds=1):
        raise InputError("the interval must be a second or longer, like 15m")
    table = read_table(
        path,
        Column(*START_HEADINGS, required=True),
        Column(*CONTACTS_HEADINGS, required=True),
        Column(*AHT_HEADINGS, required=True),
        Column(*SKILL_HEADINGS),
    )
    rows = list(table)
    if not rows:
        raise table.error("has no rows; give one for each interval")
    spelling: dict[str, str] = {}
    written = ["|".join(row.items("skill")) for row in rows]
    names = [spelling.setdefault(name.casefold(), name) for name in written]
    volumes, handles = np.array([_load(row) for row in rows]).T
    instants = place(rows, [row.moment(START) for row in rows], names, zone)
    start, interval = _grid(table, rows, instants, zone, interval)

    skills = {name: index for index, name in enumerate(dict.fromkeys(names))}
    slots = np.array([(instant - start) // interval for instant in instants])
    shape = len(skills), int(slots.max()) + 1
    if shape[0] * shape[1] > MOST_CELLS or max(instants) - start > timedelta(days=3_660):
        raise table.error(
            f"runs from {start:%Y-%m-%d} to {max(instants):%Y-%m-%d}, which is over ten years or "
            f"{MOST_CELLS:,} intervals over all skills; check those dates, or split the file"
        )
    cells = np.ravel_multi_index((np.array([skills[name] for name in names]), slots), shape)
    contacts = np.bincount(cells, volumes, shape[0] * shape[1]).reshape(shape).astype(np.float64)
    aht = _handle_times(cells, volumes, handles, contacts)
    filled = tuple(np.setdiff1d(np.arange(shape[1]), slots).tolist())
    return Demand(start, interval, zone, tuple(skills), contacts, aht, filled)


def _load(row: Row) -> tuple[float, float]:
    contacts, aht = row.number("contacts"), row.seconds("aht_seconds", 0.0)
    if contacts > MOST_CONTACTS:
        raise row.error("contacts", f"is over {MOST_CONTACTS:,}; give one interval's contacts")
    if contacts and not aht:
        raise row.error("aht_seconds", "is blank or zero; give these contacts' mean handle time")
    if aht > LONGEST_HANDLE_SECONDS:
        raise row.error("aht_seconds", "is over a day; give one contact's mean, in seconds")
    return contacts, aht


def _grid(
    table: Table,
    rows: Sequence[Row],
    instants: Sequence[datetime],
    zone: ZoneInfo,
    interval: timedelta | None,
) -> tuple[datetime, timedelta]:
    first = min(instants)
    if interval and not any((instant - first) % interval for instant in set(instants)):
        return first, interval
    own = spacing(rows, instants)
    if own is None:
        raise table.error("has one interval, so its length is unknown; give --interval, like 15m")
    if interval is None:
        return first, own
    local = first.astimezone(zone)
    late = (local - local.replace(hour=0, minute=0, second=0, microsecond=0)) % interval
    if interval % own or late % own:
        raise table.error(
            f"has rows {format_duration(own)} apart, which do not fit intervals of "
            f"{format_duration(interval)}; give --interval {format_duration(own)}"
        )
    return first - late, interval


def _handle_times(cells: np.ndarray, volumes: Floats, handles: Floats, contacts: Floats) -> Floats:
    """Each cell's handle time as written, or its rows' mean; where there is none, its skill's."""
    work = np.bincount(cells, volumes * handles, contacts.size).reshape(contacts.shape)
    aht = np.zeros(contacts.shape)
    np.maximum.at(aht.reshape(-1), cells, handles)
    summed = np.bincount(cells, minlength=contacts.size).reshape(contacts.shape) > 1
    np.divide(work, contacts, out=aht, where=summed & (contacts > 0))
    total = contacts.sum(axis=1, keepdims=True)
    idle = np.full(total.shape, handles.max() or 1.0)
    mean = np.divide(work.sum(axis=1, keepdims=True), total, out=idle, where=total > 0)
    return np.where(aht > 0, aht, mean)
