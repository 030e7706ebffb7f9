"""Rosters, their versions, pins and time off. Times without an offset are on the team's clock."""

from dataclasses import dataclass
from datetime import date, datetime

from fastapi import Response
from pydantic import Field

from evenhand_batch.publishing import pins, time_off, versions
from evenhand_batch.publishing.diff import diff_versions
from evenhand_batch.publishing.directory import Directory
from evenhand_batch.publishing.duties import Duty, Span, monday_of
from evenhand_batch.publishing.spans import parse_period, parse_shift
from evenhand_batch.publishing.stored import Version, find_version, in_force, list_versions
from evenhand_batch.publishing.viewing import NamedShift, named_shift, view_roster
from evenhand_batch.publishing.week import read_week
from evenhand_console.api.common import Command, Page, Paged, Team, file_response, router_for
from evenhand_console.coverage import WeekCoverage, coverage_of
from evenhand_console.downloads import RosterFormat, roster_file
from evenhand_console.parameters import Day, OptionalDay, OptionalNumber
from evenhand_console.site import Actor, TheSite
from evenhand_schemas.errors import InputError
from evenhand_schemas.names import DEFAULT_TEAM, Name, OptionalName

router = router_for("roster")


@dataclass(frozen=True)
class RosterVersion:
    number: int
    state: str
    source: str
    based_on: int | None
    start: datetime
    end: datetime
    created_at: datetime


@dataclass(frozen=True)
class ChangedShift:
    agent_id: str | None
    day: date
    kind: str
    before: NamedShift | None
    after: NamedShift | None


@dataclass(frozen=True)
class AgentSpan:
    agent_id: str
    start: datetime
    end: datetime


class Choice(Command):
    team: Name = DEFAULT_TEAM
    version: OptionalNumber = None


class Period(Command):
    agent_id: Name
    start: Name = Field(description="A date, or a date and time.", examples=["2027-01-04"])
    end: OptionalName = Field(None, description="A date alone includes that whole day.")


class Pin(Command):
    agent_id: Name
    start: Name = Field(examples=["2027-01-04T09:00"])
    end: Name = Field(description="A time of day, or a date and time.", examples=["17:00"])


@router.get("/roster/shifts")
def list_shifts(
    site: TheSite,
    team: Team,
    paging: Paged,
    version: OptionalNumber = None,
    agent_id: OptionalName = None,
    first_day: OptionalDay = None,
    last_day: OptionalDay = None,
) -> Page[NamedShift]:
    """The shifts in force, or those of one version. An open shift has no agent."""
    days = first_day, last_day
    with site.rosters() as rosters:
        return paging.cut(
            view_roster(*rosters, team, version=version, agent_id=agent_id, days=days)
        )


@router.get("/roster/coverage")
def read_coverage(
    site: TheSite, team: Team, week: Day, version: OptionalNumber = None
) -> WeekCoverage:
    """Agents on shift against forecast work, in the week of this day."""
    own = site.settings.team(team)
    with site.rosters() as (connection, _):
        shown = find_version(connection, team, version) if version else in_force(connection, team)
        if shown is None:
            raise InputError(f"{team} has no roster in force; run `evenhand nightly` or import one")
        found = read_week(connection, shown, None, monday_of(week), own.zone)
        return coverage_of(connection, team, found, own.nightly.interval)


@router.get("/roster/changes")
def list_shift_changes(
    site: TheSite, team: Team, paging: Paged, old: OptionalNumber = None, new: OptionalNumber = None
) -> Page[ChangedShift]:
    """By default the held version, or else the one in force, against the one it was made from."""
    with site.rosters() as (connection, directory):
        diff = diff_versions(connection, team, site.settings.team(team).zone, old, new)
    page = paging.cut(diff.changes)
    changes = []
    for change in page.items:
        before, after = (
            named_shift(directory, team, Duty(change.agent_id, slot)) if slot else None
            for slot in (change.before, change.after)
        )
        changes.append(ChangedShift(change.agent_id, change.day, change.kind, before, after))
    return Page(changes, page.next)


@router.get(
    "/roster/export", response_class=Response, responses=file_response("csv", "xlsx", "ics")
)
def export_roster(
    site: TheSite,
    team: Team,
    format: RosterFormat = "csv",
    version: OptionalNumber = None,
    agent_id: OptionalName = None,
) -> Response:
    return roster_file(site, team, version, agent_id, format)


@router.get("/roster/versions")
def list_roster_versions(site: TheSite, team: Team, paging: Paged) -> Page[RosterVersion]:
    """Newest first."""
    with site.rosters() as (connection, _):
        return paging.cut([_shown(version) for version in list_versions(connection, team)])


@router.post("/roster/approve")
def approve_roster(site: TheSite, actor: Actor, choice: Choice) -> RosterVersion:
    """Put the held version in force. Given its number, refuse if another is the one waiting."""
    with site.rosters(writes=True) as (connection, _):
        number = versions.approve(connection, choice.team, actor, choice.version).number
        return _shown(find_version(connection, choice.team, number))


@router.post("/roster/reject")
def reject_roster(site: TheSite, actor: Actor, choice: Choice) -> RosterVersion:
    """Discard the held version."""
    with site.rosters(writes=True) as (connection, _):
        number = versions.reject(connection, choice.team, actor, choice.version).number
        return _shown(find_version(connection, choice.team, number))


@router.post("/roster/rollback")
def roll_back_roster(site: TheSite, actor: Actor, choice: Choice) -> RosterVersion:
    """Put an earlier version back in force: the one named, or else the one before."""
    with site.rosters(writes=True) as (connection, _):
        number = versions.roll_back(connection, choice.team, actor, choice.version).number
        return _shown(find_version(connection, choice.team, number))


@router.get("/pins")
def list_pins(site: TheSite, team: Team, paging: Paged) -> Page[AgentSpan]:
    with site.rosters() as (connection, directory):
        return paging.cut(_of_team(directory, team, pins.list_pins(connection)))


@router.post("/pins")
def add_pin(site: TheSite, actor: Actor, pin: Pin) -> AgentSpan:
    """Promise a shift to an agent, from the next nightly run on."""
    with site.rosters(writes=True) as (connection, directory):
        span = parse_shift(pin.start, pin.end, directory.zone(pin.agent_id))
        pins.add_pin(connection, directory, pin.agent_id, span, actor)
    return AgentSpan(pin.agent_id, *span)


@router.post("/pins/remove")
def remove_pins(site: TheSite, actor: Actor, period: Period) -> AgentSpan:
    """Remove the pins that start in the period."""
    with site.rosters(writes=True) as (connection, directory):
        span = parse_period(period.start, period.end, directory.zone(period.agent_id))
        pins.remove_pins(connection, directory, period.agent_id, span, actor)
    return AgentSpan(period.agent_id, *span)


@router.get("/time-off")
def list_time_off(site: TheSite, team: Team, paging: Paged) -> Page[AgentSpan]:
    with site.rosters() as (connection, directory):
        return paging.cut(_of_team(directory, team, time_off.list_time_off(connection)))


@router.post("/time-off")
def add_time_off(site: TheSite, actor: Actor, period: Period) -> AgentSpan:
    """It stops the agent's leads at once. The next nightly run reopens their shifts."""
    with site.rosters(writes=True) as (connection, directory):
        span = parse_period(period.start, period.end, directory.zone(period.agent_id))
        time_off.add_time_off(connection, directory, period.agent_id, [span], actor)
    return AgentSpan(period.agent_id, *span)


@router.post("/time-off/remove")
def remove_time_off(site: TheSite, actor: Actor, period: Period) -> AgentSpan:
    """Cancel whatever time off lies in the period."""
    with site.rosters(writes=True) as (connection, directory):
        span = parse_period(period.start, period.end, directory.zone(period.agent_id))
        time_off.remove_time_off(connection, directory, period.agent_id, span, actor)
    return AgentSpan(period.agent_id, *span)


def _shown(version: Version) -> RosterVersion:
    return RosterVersion(
        *(version.number, version.state, version.source, version.based_on),
        start=version.span.start,
        end=version.span.end,
        created_at=version.created_at,
    )


def _of_team(directory: Directory, team: str, spans: list[tuple[str, Span]]) -> list[AgentSpan]:
    return [AgentSpan(key, *span) for key, span in spans if directory.is_in(key, team)]
