"""Nightly runs, each with the saving that its report holds."""

from dataclasses import dataclass

from sqlalchemy import Connection, select

from evenhand_batch.nightly.records import RunRecord, list_runs
from evenhand_schemas.tables.runs import RUN


@dataclass(frozen=True)
class Run(RunRecord):
    saving: float | None
    saving_over: str | None


def with_savings(connection: Connection, team: str, skip: int, count: int) -> list[Run]:
    """Newest first."""
    runs, report = list_runs(connection, team, skip + count)[skip:], RUN.c.report
    query = select(RUN.c.number, report["saving"].as_float(), report["saving_over"].as_string())
    listed = query.where(RUN.c.team == team, RUN.c.number.in_([run.number for run in runs]))
    savings = {number: (share, over) for number, share, over in connection.execute(listed)}
    return [
        Run(**vars(run), saving=(s := savings[run.number])[0], saving_over=s[1]) for run in runs
    ]
