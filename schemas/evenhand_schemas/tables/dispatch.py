"""Teams, their agents, and the log of who changed them."""

from datetime import date, datetime
from typing import Any

from sqlalchemy import JSON, BigInteger, CheckConstraint, Double
from sqlmodel import Field, SQLModel

from evenhand_schemas.tables.columns import Instant, Serial, table_of


class Team(SQLModel, table=True):
    """One stream of leads with one ledger. Its row lock orders its writers."""

    name: str = Field(primary_key=True)
    entries: int = Field(default=0, sa_type=BigInteger, description="The journal's last number.")
    arrivals: int = Field(default=0, sa_type=BigInteger, description="Leads received so far.")
    settled_for: str = Field(
        default="", description="The floor for which no parked lead could go out."
    )
    erased_until: datetime | None = Field(default=None, sa_type=Instant)


class Agent(SQLModel, table=True):
    agent_id: str = Field(primary_key=True)
    name: str = ""
    skills: list[str] = Field(default_factory=list, sa_type=JSON)
    home_team: str = Field(foreign_key="team.name", description="Whose roster plans their shifts.")


class Member(SQLModel, table=True):
    """An agent's place in a team, with their row of its ledger."""

    __table_args__ = (
        CheckConstraint("weight >= 0", name="member_weight_check"),
        CheckConstraint("left_at IS NULL OR NOT active", name="member_leaver_check"),
    )

    team: str = Field(primary_key=True, foreign_key="team.name")
    agent_id: str = Field(primary_key=True, foreign_key="agent.agent_id")
    weight: float = Field(default=1.0, sa_type=Double)
    active: bool = True
    daily_cap: int | None = None
    open_cap: int | None = None
    left_at: datetime | None = Field(default=None, sa_type=Instant)
    changed_at: datetime | None = Field(
        default=None, sa_type=Instant, description="By the sender's clock."
    )
    assigned: int = Field(default=0, sa_type=BigInteger)
    error: int = Field(
        default=0, sa_type=BigInteger, description="Assigned less entitled, in 1e-9 leads."
    )
    open_leads: int = Field(default=0, sa_type=BigInteger)


class Tally(SQLModel, table=True):
    """Leads handed to an agent on one of the team's local days."""

    team: str = Field(primary_key=True)
    day: date = Field(primary_key=True)
    agent_id: str = Field(primary_key=True)
    leads: int


class Change(SQLModel, table=True):
    """Who changed what, and when. Holds no personal data of leads."""

    change_id: int | None = Field(default=None, primary_key=True, sa_type=Serial)
    at: datetime = Field(sa_type=Instant)
    actor: str
    team: str
    action: str
    subject: str
    details: dict[str, Any] = Field(default_factory=dict, sa_type=JSON)


TEAM, AGENT, MEMBER, TALLY, CHANGE = map(table_of, (Team, Agent, Member, Tally, Change))
