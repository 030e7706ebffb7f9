"""One HTML file that needs no network: Plotly's script is inside it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from importlib.resources import files

from evenhand_batch.reports.charts import Chart
from evenhand_batch.reports.tables import Table
from evenhand_schemas.plans import Plan


@dataclass(frozen=True)
class Report:
    title: str
    subtitle: str = ""
    figures: Mapping[str, str] = field(default_factory=dict)
    notes: Sequence[str] = ()
    charts: Sequence[Chart] = ()
    tables: Sequence[Table] = ()


def headline(plan: Plan) -> dict[str, str]:
    """The figures that every plan has, for `Report.figures`."""
    return {
        "Status": plan.status,
        "Cost": f"{round(plan.cost, 2):,.12g}",
        "Lower bound": f"{round(plan.lower_bound, 2):,.12g}",
        "Gap": "unknown" if plan.gap is None else f"{plan.gap:.2%}",
        "Seconds": f"{plan.seconds:.1f}",
    }


def render(report: Report) -> str:
    from jinja2 import Environment, PackageLoader, StrictUndefined

    pages = Environment(
        loader=PackageLoader("evenhand_batch.reports", "."),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
    )
    script = files("plotly") / "package_data" / "plotly.min.js"
    plotly = script.read_text(encoding="utf-8") if report.charts else ""
    return pages.get_template("page.html").render(report=report, plotly=plotly)
