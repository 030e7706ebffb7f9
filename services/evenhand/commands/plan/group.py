"""Gathers the planners under `evenhand plan`."""

import typer

from evenhand.commands.plan import roster, sizing, staffing

app = typer.Typer()
group = typer.Typer(help="Plan staff from a demand file.", no_args_is_help=True)
app.add_typer(group, name="plan")
for planner in (staffing, roster, sizing):
    group.add_typer(planner.app)
