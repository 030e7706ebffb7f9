import json
import re
from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

import pytest

from evenhand_batch import reports
from evenhand_batch.reports import Chart, Report, Series, Table
from evenhand_schemas.errors import InputError
from evenhand_schemas.files import Column, read_table
from evenhand_schemas.plans import Line, Plan, Shift

LONDON = ZoneInfo("Europe/London")
NIGHT = Shift(
    start=datetime(2027, 3, 27, 22, tzinfo=LONDON), end=datetime(2027, 3, 28, 7, tzinfo=LONDON)
)
LINES = [Line(agents=3, shifts=[NIGHT])]
PLAN = Plan(status="feasible", cost=3, lower_bound=2, seconds=1)


def test_a_shift_across_a_clock_change_has_its_real_length_and_no_empty_fields():
    assert NIGHT.end - NIGHT.start == timedelta(hours=8)  # 22:00 to 07:00, less the skipped hour
    assert LINES[0].model_dump(mode="json") == {
        "agents": 3,
        "shifts": [{"start": "2027-03-27T22:00:00Z", "end": "2027-03-28T07:00:00+01:00"}],
    }


def test_the_table_of_lines_leaves_out_unused_columns():
    table = reports.lines_table(LINES)
    assert table.header == ["From", "Days", "Hours", "Agents"]
    assert table.rows == [["2027-03-27", "Sat", "22:00-07:00", 3]]


def test_users_text_stays_text_and_nothing_is_fetched():
    text = "</script><img src=x>"
    chart = Chart(text, [text], [Series(text, [1])], y_title=text)
    page = reports.render(
        Report(text, text, {text: text}, [text], [chart], [Table(text, [text], [[text]])])
    )
    assert "<img src=x>" not in page
    assert not re.search(r"<script[^>]*src=", page.partition("</main>")[0])
    figure = json.loads(re.search(r'application/json">(.*?)</script>', page)[1])
    assert figure["data"][0]["name"] == "&lt;/script&gt;&lt;img src=x&gt;"
    assert "plotly.js v" in page


def test_the_folder_gets_every_file_and_keeps_its_others(tmp_path):
    (tmp_path / "notes.txt").write_text("mine")
    report = Report("Plan", charts=[reports.search_chart(PLAN)])
    reports.write_folder(tmp_path, PLAN, report, {"shifts": reports.shifts_table(LINES)})
    names = {"notes.txt", "plan.json", "report.html", "shifts.csv", "shifts.xlsx"}
    assert {path.name for path in tmp_path.iterdir()} == names
    for name in ("shifts.csv", "shifts.xlsx"):
        [row] = read_table(tmp_path / name, Column("agents"), Column("end"))
        assert (row.integer("agents"), row.instant("end", LONDON)) == (3, NIGHT.end)


def test_a_failure_replaces_nothing(tmp_path):
    (tmp_path / "report.html").write_text("old")
    (tmp_path / "shifts.xlsx").mkdir()
    with pytest.raises(InputError, match="is a folder"):
        reports.write_folder(tmp_path, PLAN, Report("New"), {"shifts": reports.shifts_table(LINES)})
    assert (tmp_path / "report.html").read_text() == "old"
    assert len(list(tmp_path.iterdir())) == 2


def test_a_file_is_refused_as_the_folder(tmp_path):
    (tmp_path / "taken").touch()
    with pytest.raises(InputError, match="give --out a folder"):
        reports.check_folder(tmp_path / "taken" / "plan")


def test_a_band_spans_its_two_edges_and_breaks_at_a_gap():
    [band] = Chart("", [1, 2], [Series("", [5, None], "band", [3, None])]).figure()["data"]
    assert (band["base"], band["y"]) == ([3, None], [2, None])


def test_columns_of_figures_are_aligned_right_even_as_text():
    table = Table("", ["day", "count", "share"], [["2027-01-04", 3, "15%"], ["x", None, "1,000"]])
    assert table.figures() == [False, True, True]
    assert '<td class="figure">15%</td>' in reports.render(Report("", tables=[table]))
