"""What one file says."""

from dataclasses import dataclass
from datetime import datetime

from evenhand_batch.demand.reading import LONGEST_HANDLE_SECONDS, MOST_CONTACTS
from evenhand_batch.forecasting.volumes import Volume
from evenhand_schemas.files import Row

Span = tuple[datetime, datetime]


@dataclass(frozen=True)
class Record:
    """`spans` are when a list of calls is complete; other files speak only for their own rows."""

    layout: str
    rows: int
    skipped: int
    volumes: list[Volume]
    spans: tuple[Span, ...] = ()


def count(row: Row, name: str) -> float:
    """Reports leave the cell blank for an interval in which nothing happened."""
    contacts = row.number(name, 0.0)
    if contacts > MOST_CONTACTS:
        raise row.error(name, f"is over {MOST_CONTACTS:,}; give one interval's contacts")
    return contacts


def timed(row: Row, name: str, handled: float, *, total: bool = False) -> tuple[float, float]:
    """Contacts with a known handle time, and their seconds in all. Zero seconds means unknown."""
    seconds = row.seconds(name, 0.0)
    if not seconds or not handled:
        return 0, 0
    work = seconds if total else seconds * handled
    if work > LONGEST_HANDLE_SECONDS * handled:
        raise row.error(name, "is over a day for each contact; give it in seconds")
    return handled, work
