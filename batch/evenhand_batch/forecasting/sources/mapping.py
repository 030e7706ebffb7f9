"""Which columns of a history file mean what, and which rows count."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, time, timedelta
from itertools import compress

from evenhand_batch.demand.reading import (
    AHT_HEADINGS,
    CONTACTS_HEADINGS,
    SKILL_HEADINGS,
    START_HEADINGS,
)
from evenhand_batch.demand.timeline import START
from evenhand_batch.forecasting.history import DAY
from evenhand_batch.forecasting.sources.conditions import holds
from evenhand_schemas.errors import InputError
from evenhand_schemas.files import Column, Row, Table

_TIME_HEADINGS = (*START_HEADINGS, "arrived_at", "arrival", "created_at", "time", "interval")


@dataclass(frozen=True)
class Mapping:
    """Headings that the user names; the usual ones are looked for where they name none."""

    time: str | None = None
    date: str | None = None
    contacts: str | None = None
    handle_time: str | None = None
    skill: str | None = None
    where: Sequence[str] = ()
    skip: Sequence[str] = ()
    per_call: bool = False
    interval: timedelta | None = None

    def __post_init__(self) -> None:
        if self.per_call and (self.contacts or self.interval):
            raise InputError(
                "with --per-call each row is one contact; drop --contacts and --interval"
            )
        if self.interval is not None and not 1 <= self.interval.total_seconds() <= DAY:
            raise InputError("the interval must be from a second to a day, like 15m")

    def columns(self) -> list[Column]:
        durations = ("duration", "talk_time") if self.per_call else ()
        return [
            _column(self.time, *_TIME_HEADINGS),
            _column(self.date, "date", "day"),
            _column(self.contacts, *CONTACTS_HEADINGS),
            _column(self.handle_time, *AHT_HEADINGS, *durations),
            _column(self.skill, *SKILL_HEADINGS),
        ]

    def chosen(self, table: Table) -> list[bool]:
        """For each row, whether it meets every `where` and no `skip`."""
        tests = [holds(table, condition) for condition in self.where]
        tests += [[not met for met in holds(table, condition)] for condition in self.skip]
        chosen = [all(row) for row in zip([True] * len(table), *tests, strict=True)]
        if not any(chosen):
            raise table.error("has no row left after --where and --skip; check their values")
        return chosen

    def timed_rows(self, table: Table, chosen: list[bool]) -> tuple[list[Row], list[datetime]]:
        """The chosen rows and their times as written, in one column or as a date and a time."""
        rows = list(compress(table, chosen))
        if not table.has(START) and not table.has("date"):
            raise table.error(
                f"has no column {START}, only {', '.join(table.header[:20])}; "
                "name the column of times with --time"
            )
        if not table.has("date") or (table.has(START) and _has_date(rows[0])):
            return rows, [row.moment(START) for row in rows]
        if not table.has(START):
            return rows, [row.moment("date") for row in rows]
        return rows, [datetime.combine(r.day("date"), time()) + r.time_of_day(START) for r in rows]


def _column(named: str | None, name: str, *usual: str) -> Column:
    return Column(name, heading=named) if named else Column(name, *usual)


def _has_date(row: Row) -> bool:
    try:
        row.moment(START)
    except InputError:
        return False
    return True
