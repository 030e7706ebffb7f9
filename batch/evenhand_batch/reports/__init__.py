"""What `--out DIR` holds: tables as CSV and xlsx, and one self-contained HTML report."""

from evenhand_batch.reports.charts import Chart, Series, search_chart
from evenhand_batch.reports.folder import check_folder, write_folder
from evenhand_batch.reports.page import Report, headline, render
from evenhand_batch.reports.tables import Table, lines_table, shifts_table

__all__ = [
    "Chart",
    "Report",
    "Series",
    "Table",
    "check_folder",
    "headline",
    "lines_table",
    "render",
    "search_chart",
    "shifts_table",
    "write_folder",
]
