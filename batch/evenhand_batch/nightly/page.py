"""A run's report for people: the same figures and tables in a terminal and as a page."""

from itertools import groupby
from pathlib import Path
from urllib.parse import quote

from evenhand_batch.nightly.report import RunReport
from evenhand_batch.reports import Chart, Report, Series, Table, render
from evenhand_schemas.files import replacing

_OUTCOMES = {
    "published": "version {} is in force",
    "held": "version {} is held; `evenhand roster approve` puts it in force",
    "unchanged": "version {} stays in force, unchanged",
    "dry run": "a dry run; nothing was stored",
}


def page_of(run: RunReport) -> Report:
    figures = {"Shifts": f"{run.shifts:,}", "Open": f"{run.open_shifts:,}"}
    if run.previous_shifts:
        figures["Kept"] = f"{run.kept_shifts / run.previous_shifts:.1%}"
    figures |= {
        "Cost": f"{round(run.cost, 2):,.12g}",
        "Lower bound": f"{round(run.lower_bound, 2):,.12g}",
        "Gap": "unknown" if run.gap is None else f"{run.gap:.2%}",
    }
    if run.saving is not None:
        figures[f"Saving on {run.saving_over}"] = f"{run.saving:.1%}"
    figures["Seconds"] = f"{run.seconds:.1f}"
    outcome = _OUTCOMES[run.outcome].format(run.version)
    tables = (_gap_table(run), _idle_table(run), _short_table(run))
    return Report(
        f"Roster for {run.team}",
        f"{run.today} to {run.last_day}, by the {run.job} planner: {outcome}",
        figures,
        run.notes,
        [_coverage_chart(run)],
        [table for table in tables if table.rows],
    )


def write_page(path: Path, run: RunReport) -> None:
    with replacing(path) as draft:
        draft.write_text(render(page_of(run)), encoding="utf-8")


def page_name(team: str) -> str:
    """A file name that stays inside its folder, whatever the team is called."""
    return f"roster-{quote(team, safe='')[:200]}.html"


def _coverage_chart(run: RunReport) -> Chart:
    found = run.coverage
    series = [Series("Forecast work", found.load, "area"), Series("On shift", found.named, "step")]
    if any(found.open):
        planned = [named + vacant for named, vacant in zip(found.named, found.open, strict=True)]
        series.append(Series("With the open shifts", planned, "limit"))
    return Chart("Agents against work", found.times, series, y_title="Agents")


def _gap_table(run: RunReport) -> Table:
    rows = [
        (str(g.week), "|".join(g.skills) or "any", g.shifts, _figure(g.hours), g.train, g.hire)
        for g in run.gaps
    ]
    header = ("Week of", "Skills", "Shifts", "Hours", "Train", "Hire")
    return Table("Open shifts, and the people they need", header, rows)


def _idle_table(run: RunReport) -> Table:
    idle = [short for short in run.short_weeks if not short.hours]
    rows = []
    for week, shorts in groupby(idle, lambda short: short.week):
        names = [short.agent_id + " (time off)" * short.on_leave for short in shorts]
        rows.append((str(week), len(names), ", ".join(names)))
    return Table("Agents on no line", ("Week of", "Agents", "Who"), rows)


def _short_table(run: RunReport) -> Table:
    rows = [
        (
            str(s.week),
            s.agent_id + " (time off)" * s.on_leave,
            _figure(s.hours),
            _figure(s.min_hours),
        )
        for s in run.short_weeks
        if s.hours < s.min_hours
    ]
    return Table("Agents under their contract's hours", ("Week of", "Agent", "Hours", "Owed"), rows)


def _figure(hours: float) -> float:
    return int(hours) if hours == int(hours) else hours
