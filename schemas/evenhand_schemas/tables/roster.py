"""Who works when. The nightly run writes these tables and the dispatcher reads them."""

from datetime import datetime

from sqlalchemy import JSON, ForeignKeyConstraint, Index
from sqlmodel import Field, SQLModel

from evenhand_schemas.tables.columns import Instant, table_of


class Roster(SQLModel, table=True):
    """The version in force for a team. A team that never had a roster has no row."""

    __tablename__ = "roster"
    __table_args__ = (
        ForeignKeyConstraint(
            ["team", "version"], ["roster_version.team", "roster_version.version"]
        ),
    )

    team: str = Field(primary_key=True)
    version: int
    # The version's own span, repeated so that the dispatcher needs no join.
    starts_at: datetime = Field(sa_type=Instant)
    ends_at: datetime = Field(sa_type=Instant)
    published_at: datetime = Field(sa_type=Instant)


class RosterVersion(SQLModel, table=True):
    """A whole roster. Its shifts never change; a change is a new version."""

    __tablename__ = "roster_version"

    team: str = Field(primary_key=True)
    version: int = Field(primary_key=True)
    # What was in force when this version was made, and what a rollback returns to.
    based_on: int | None = None
    # "published" (now or once in force), "held" for approval, or "discarded".
    state: str
    # "nightly" or "import".
    source: str
    # Of everything the nightly run made it from; equal inputs need no new version.
    fingerprint: str | None = None
    starts_at: datetime = Field(sa_type=Instant)
    ends_at: datetime = Field(sa_type=Instant)
    created_at: datetime = Field(sa_type=Instant)


class RosterShift(SQLModel, table=True):
    """One shift of one version, at most 24 hours long. An open shift has no agent."""

    __tablename__ = "roster_shift"
    __table_args__ = (
        ForeignKeyConstraint(
            ["team", "version"], ["roster_version.team", "roster_version.version"]
        ),
        Index("roster_shift_start_idx", "team", "version", "starts_at"),
    )

    team: str = Field(primary_key=True)
    version: int = Field(primary_key=True)
    position: int = Field(primary_key=True)
    agent_id: str | None = None
    starts_at: datetime = Field(sa_type=Instant)
    ends_at: datetime = Field(sa_type=Instant)
    type: str | None = None
    skills: list[str] = Field(default_factory=list, sa_type=JSON)
    # [start, end] of each break, in seconds after `starts_at`.
    breaks: list[list[int]] = Field(default_factory=list, sa_type=JSON)


class TimeOff(SQLModel, table=True):
    """Leave or sickness. One agent's rows never overlap."""

    __tablename__ = "time_off"

    agent_id: str = Field(primary_key=True)
    starts_at: datetime = Field(primary_key=True, sa_type=Instant)
    ends_at: datetime = Field(sa_type=Instant, index=True)


ROSTER = table_of(Roster)
ROSTER_VERSION = table_of(RosterVersion)
ROSTER_SHIFT = table_of(RosterShift)
TIME_OFF = table_of(TimeOff)
