"""One night: each team's run is locked, recorded, and published whole or not at all."""

import logging
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, date, datetime, timedelta
from functools import partial

from sqlalchemy import Connection, Engine
from sqlalchemy.exc import DBAPIError

from evenhand_batch.nightly.findings import report_on
from evenhand_batch.nightly.horizon import calendar_for
from evenhand_batch.nightly.proposal import Announce, Proposal, propose
from evenhand_batch.nightly.records import begin_run, fail_run, finish_run
from evenhand_batch.nightly.report import Outcome, RunReport
from evenhand_batch.publishing.locks import run_lock
from evenhand_batch.publishing.versions import confirm, publish
from evenhand_schemas.database import writing
from evenhand_schemas.errors import EvenhandError
from evenhand_schemas.settings import Settings, TeamSettings
from evenhand_schemas.settings.nightly import Job

log = logging.getLogger(__name__)
ACTOR = "nightly"


@dataclass(frozen=True)
class Request:
    """What the command line may ask beyond the settings."""

    today: date | None = None
    dry_run: bool = False
    unfreeze: bool = False
    hold: bool | None = None
    time_limit: timedelta | None = None


@dataclass(frozen=True)
class Failure:
    team: str
    job: str
    error: str
    exit_status: int
    outcome: str = "failed"


def run_teams(
    engine: Engine,
    settings: Settings,
    jobs: Mapping[str, Job],
    request: Request,
    announce: Callable[[str, str], None] = lambda team, stage: None,
) -> Iterator[RunReport | Failure]:
    """One team's failure does not stop the others."""
    for team, job in jobs.items():
        try:
            yield run_team(engine, team, job, settings.team(team), request, partial(announce, team))
        except Exception as error:
            if not isinstance(error, EvenhandError | DBAPIError):
                log.exception("The nightly run for %r met a fault in Evenhand", team)
            yield Failure(team, job, _in_words(error), getattr(error, "exit_status", 1))


def run_team(
    engine: Engine,
    team: str,
    job: Job,
    settings: TeamSettings,
    request: Request,
    announce: Announce = lambda stage: None,
) -> RunReport:
    started, settings = time.monotonic(), _as_requested(settings, request)
    rules = settings.nightly
    days = calendar_for(rules, settings.zone, datetime.now(UTC), request.today)

    def ended(report: RunReport, version: int | None) -> RunReport:
        seconds = round(time.monotonic() - started, 2)
        return report.model_copy(update={"version": version, "seconds": seconds})

    if request.dry_run:
        proposal = propose(engine, team, job, settings, days, announce)
        return ended(report_on(proposal, job, days.today, rules.contract, "dry run"), None)
    with run_lock(engine, team):
        with writing(engine) as connection:
            number = begin_run(connection, team, job, days.today, settings)
        try:
            proposal = propose(engine, team, job, settings, days, announce)
            outcome = _outcome(proposal, rules.hold)
            report = report_on(proposal, job, days.today, rules.contract, outcome)
            announce("publishing")
            with writing(engine) as connection:
                report = ended(report, _store(connection, proposal, outcome))
                finish_run(connection, number, report)
        except BaseException as error:
            # If the database is what failed, the next run marks this one.
            with suppress(DBAPIError), writing(engine) as connection:
                fail_run(connection, team, number, _in_words(error))
            raise
    return report


def _as_requested(settings: TeamSettings, request: Request) -> TeamSettings:
    flags = {
        "frozen_days": 0 if request.unfreeze else None,
        "hold": request.hold,
        "time_limit": request.time_limit,
    }
    given = {name: value for name, value in flags.items() if value is not None}
    return settings.model_copy(update={"nightly": settings.nightly.model_copy(update=given)})


def _outcome(proposal: Proposal, hold: bool) -> Outcome:
    if proposal.same_as and proposal.same_as.state == "in force":
        return "unchanged"
    return "held" if hold else "published"


def _store(connection: Connection, proposal: Proposal, outcome: Outcome) -> int:
    if proposal.same_as and outcome != "published":
        confirm(connection, proposal.roster, proposal.same_as)
        return proposal.same_as.number
    return publish(connection, proposal.roster, ACTOR, hold=outcome == "held")


def _in_words(error: BaseException) -> str:
    match error:
        case EvenhandError():
            return str(error)
        case DBAPIError():  # later lines of a database's message may quote a row
            return "the database failed: " + str(error.orig).strip().partition("\n")[0]
        case KeyboardInterrupt():
            return "it was told to stop"
    return f"{type(error).__name__}: {error}"
