"""Stores this release's databases: `python -m tests.schemas.released.make`.

Run it once for each release, last thing. The folders of earlier releases never change.
"""

import io
import json
import os
import shlex
import tempfile
from contextlib import chdir, redirect_stdout
from datetime import date, timedelta
from importlib.metadata import version
from pathlib import Path

from evenhand.cli import app
from evenhand_batch.what_if.scenario import Scenario
from evenhand_console.what_ifs.records import find_what_if
from evenhand_console.what_ifs.runner import Runner
from evenhand_schemas.database import open_database, reading
from evenhand_schemas.settings import load_settings
from tests.batch.nightly.centres import history
from tests.schemas.released.dumps import dump, kind_of, stored_rows
from tests.servers.postgres import running_postgres
from tests.servers.process import wait_for

# The week to plan must lie ahead. Everything else is made up.
MONDAY, TUESDAY, FRIDAY = (
    date.today() + timedelta(days=14 - date.today().weekday() + day) for day in (0, 1, 4)
)
FILES = {
    "evenhand.toml": """\
zone = "Europe/London"

[teams.claims.nightly]
planner = "staffing"
weeks = 1
interval = "1h"
staffing = { tat = "1h", shift = "8h" }
""",
    "agents.csv": """\
agent_id,team,name,weight,skills,daily_cap
007,sales,Agent 007,1.5,french|welsh,
S2,sales,"=1+1, 'é' 😀",1,french,3
S3,sales,,0.5,,
S4,sales,,1,,
C1,claims,,1,,
C2,claims,,1,,
C3,claims,,1,,
""",
    "first.csv": """\
lead_id,skills,customer_id,email,note
L1,,K1,one@example.com,back\\slash
L2,french,K2,,"two
lines"
L3,,,,
L4,,K4,,
L5,,,,
L6,,,,
waits,klingon,,,
""",
    "second.csv": "lead_id,customer_id\nreturns,K1\nL8,\nL1,K1\n",
    "own.csv": f"interval_start,contacts,aht_seconds\n{FRIDAY}T16:00,0,300\n",
    "friday.csv": f"agent_id,date,start,end\nC1,{FRIDAY},09:00,17:00\n",
}
STEPS = f"""\
agents import agents.csv
dispatch first.csv --team sales
dispatch second.csv --team sales
leads feedback L2 accepted
leads feedback L3 declined --reason wrong_skill
leads feedback L4 closed
leads reassign L5
leads erase --customer-id K4
ledger adjust S3 --leads 0.5 --reason training
agents remove S4
history import past.csv --team claims
own-forecast import own.csv --team claims --interval 1h
roster contracts set C2 --max-hours 24
roster availability set C3 "mon-thu 08:00-18:00"
roster time-off add C2 {TUESDAY}
roster pins add C1 {MONDAY}T09:00 17:00
nightly --today {MONDAY}
roster import friday.csv --team claims --hold
tokens create made-up --role viewer
"""
# What later releases must still answer. None may depend on the day it is asked.
QUESTIONS = (
    "ledger",
    "audit",
    *(f"explain {lead}" for lead in ("L1", "L3", "L4", "L5", "returns", "waits")),
    "history list",
    f"roster show --from {MONDAY} --to {FRIDAY}",
    "roster versions",
    "roster runs",
    "roster report",
    "roster contracts list",
    "roster availability list",
    "tokens list",
)


def evenhand(url, line):
    with redirect_stdout(io.StringIO()) as output:
        status = app(["--database-url", url, *shlex.split(line)], standalone_mode=False)
    assert not status, line
    return output.getvalue()


def try_a_what_if(url):
    """As the console does. No command starts one."""
    engine = open_database(url)
    scenario = Scenario(volume_percent=10, seconds=1)
    number = Runner(engine, load_settings()).start("claims", scenario, "made-up")

    def ended():
        with reading(engine) as connection:
            what_if = find_what_if(connection, number)
        return what_if.state != "running" and what_if

    what_if = wait_for(ended, "the what-if")
    assert what_if.state == "done", what_if
    engine.dispose()


def store(url, binaries, release):
    for step in STEPS.splitlines():
        evenhand(url, step)
    try_a_what_if(url)
    empty = [table for table, rows in stored_rows(url).items() if not rows]
    assert not empty, f"add steps that put rows in {empty}"
    answers = [
        f'"{question}": {evenhand(url, f"{question} --format json").strip()}'
        for question in QUESTIONS
    ]
    text = "{\n" + ",\n".join(answers) + "\n}\n"
    assert all(json.loads(text).values())
    (release / f"{kind_of(url)}.json").write_text(text, "utf-8")
    (release / f"{kind_of(url)}.sql").write_text(dump(url, binaries), "utf-8")


def main():
    release = Path(__file__).resolve().parent / version("evenhand")
    release.mkdir(exist_ok=True)
    (release / "evenhand.toml").write_text(FILES["evenhand.toml"])
    for name in [name for name in os.environ if name.startswith("EVENHAND_")]:
        del os.environ[name]
    os.environ["LOGNAME"] = "supervisor"  # who the change log names
    with tempfile.TemporaryDirectory() as folder, chdir(folder), running_postgres() as postgres:
        for name, text in FILES.items():
            Path(name).write_text(text, "utf-8")
        history(date.today(), days=5)
        for url in ("sqlite:///evenhand.db", postgres.create_database()):
            store(url, postgres.binaries, release)
    print(f"Wrote {release}")


if __name__ == "__main__":
    main()
