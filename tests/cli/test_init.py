import re
from pathlib import Path

import pytest

from evenhand_schemas.settings import load_settings
from tests.batch.nightly.centres import agents

FILE = Path("evenhand.toml")


@pytest.mark.parametrize("planner", ["staffing", "sizing", "roster"])
def test_every_default_that_the_file_shows_is_the_real_one(cli, planner):
    team = 'night "owls".é'
    assert cli("init", "--team", team, "--planner", planner, "--zone", "europe/london").status == 0
    written = load_settings().team(team)
    assert (written.zone.key, written.nightly.planner) == ("Europe/London", planner)
    text, uncommented = re.subn(r"(?m)^# (\w+ = (?!\.\.\.))", r"\1", FILE.read_text("utf-8"))
    FILE.write_text(text, "utf-8")
    assert uncommented > 20
    assert load_settings().team(team).model_dump() == written.model_dump()


def test_an_existing_file_is_left_alone(cli):
    FILE.write_text("mine")
    assert (cli("init").status, FILE.read_text()) == (2, "mine")
    assert cli("init", "--force").status == 0
    assert list(load_settings().teams) == ["default"]


def test_an_unknown_key_suggests_the_right_one(cli):
    FILE.write_text("[teams.t.nightly.contract]\nmax_hour = 30")
    result = cli("nightly")
    assert result.status == 2
    assert "nightly.contract.max_hour is not a known key. Did you mean 'max_hours'?" in result.err


def test_the_teams_are_those_already_in_the_database(cli):
    cli("agents", "import", agents(1, team="sales"))
    assert cli("init").status == 0
    assert list(load_settings().teams) == ["sales"]
