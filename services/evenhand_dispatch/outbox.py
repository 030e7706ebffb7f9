"""Assignment events: written with the assignments, and published afterwards at least once."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from datetime import datetime
from typing import Any, NamedTuple
from uuid import uuid4

from pydantic_core import from_json, to_json
from sqlalchemy import Connection, Engine, delete, insert, select

from evenhand_dispatch.routing.ticket import Ticket
from evenhand_schemas.database import keep_short, reading, writing
from evenhand_schemas.tables.journal import OUTBOX

_EVENTS_PER_ROW = 500
_MOST_ROWS = 200


class Events:
    """The events of one transaction, in the shape of `messages.AssignmentEvent`."""

    def __init__(self, now: datetime) -> None:
        self._now, self._at, self._id_stem = now, from_json(to_json(now)), str(uuid4())[:-8]
        self.announced: list[dict[str, Any]] = []

    def announce(self, ticket: Ticket, route: str | None) -> None:
        ticket.sequence += 1
        self.announced.append(
            {
                "event_id": f"{self._id_stem}{len(self.announced):08x}",
                "batch_id": ticket.batch_id,
                "team": ticket.team,
                "lead_id": ticket.lead_id,
                "agent_id": ticket.agent_id,
                "assigned_at": self._at,
                "sequence": ticket.sequence,
                "route": route,
                "previous_agent_id": ticket.last_agent_id,
            }
        )

    def save(self, connection: Connection) -> None:
        starts = range(0, len(self.announced), _EVENTS_PER_ROW)
        pages = (self.announced[start : start + _EVENTS_PER_ROW] for start in starts)
        if rows := [{"created_at": self._now, "size": len(p), "events": _lines(p)} for p in pages]:
            connection.execute(insert(OUTBOX), rows)


def _lines(events: list[dict[str, Any]]) -> bytes:
    """Keys and events on alternate lines, so that the relay parses nothing. Ids hold no newline."""
    return b"\n".join([b"%b\n%b" % (event["lead_id"].encode(), to_json(event)) for event in events])


class Pending(NamedTuple):
    key: bytes
    value: bytes


@contextmanager
def claim(engine: Engine, limit: int) -> Iterator[list[Pending]]:
    """About `limit` of the oldest events. They are removed only if the block ends without error.

    On PostgreSQL other relays skip the claimed rows. On SQLite no lock is held meanwhile, so
    commands never wait for the broker.
    """
    shared = engine.dialect.name == "postgresql"
    with ExitStack() as held:
        connection = held.enter_context(writing(engine) if shared else reading(engine))
        ids = _oldest(connection, limit)
        claimed = OUTBOX.c.outbox_id.in_(ids)
        query = select(OUTBOX.c.events).where(claimed).order_by(OUTBOX.c.outbox_id)
        pages = connection.scalars(query).all() if ids else []
        if not shared:
            held.close()
        lines = b"\n".join(pages).split(b"\n") if pages else []
        yield list(map(Pending._make, zip(lines[::2], lines[1::2], strict=True)))
        if ids:
            connection = connection if shared else held.enter_context(writing(engine))
            connection.execute(delete(OUTBOX).where(claimed))


def _oldest(connection: Connection, limit: int) -> list[int]:
    query = select(OUTBOX.c.outbox_id, OUTBOX.c.size).order_by(OUTBOX.c.outbox_id)
    ids: list[int] = []
    for outbox_id, size in connection.execute(
        query.limit(_MOST_ROWS).with_for_update(skip_locked=True)
    ).all():
        if limit <= 0:
            break
        ids.append(outbox_id)
        limit -= size
    if ids:
        keep_short(connection)
    return ids
