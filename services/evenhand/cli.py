"""The entry point: gathers the commands and turns failures into exit statuses."""

import importlib
import pkgutil
import sys
from collections.abc import Sequence

import typer

from evenhand import commands
from evenhand.commands import plan
from evenhand.printing import warn
from evenhand_schemas.errors import EvenhandError

app = typer.Typer(
    help="Fair lead dispatch and workforce planning.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
planners = typer.Typer(help="Plan staff from a demand file.", no_args_is_help=True)
app.add_typer(planners, name="plan")


@app.callback()
def _root() -> None:
    pass


for package, group in ((commands, app), (plan, planners)):
    for found in pkgutil.iter_modules(package.__path__):
        try:
            module = importlib.import_module(f"{package.__name__}.{found.name}")
        except Exception as error:
            warn(f"{found.name}: {error!r}")
            continue
        if hasattr(module, "app"):
            group.add_typer(module.app)


def main(arguments: Sequence[str] | None = None) -> None:
    try:
        app(arguments, prog_name="evenhand")
    except EvenhandError as error:
        warn(f"error: {error}")
        sys.exit(error.exit_status)
