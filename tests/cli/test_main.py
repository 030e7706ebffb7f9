import socket
import subprocess
import sys
from pathlib import Path


def test_help_loads_nothing_heavy():
    command = [sys.executable, "-X", "importtime", "-m", "evenhand", "--help"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    loaded = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "typer" in loaded
    assert not loaded & {"numpy", "sqlalchemy", "pydantic", "faststream", "fastapi", "ortools"}


def test_a_flag_beats_a_variable_which_beats_the_file(cli, monkeypatch):
    Path("evenhand.toml").write_text('database_url = "sqlite:///file.db"')
    cli("ledger")
    monkeypatch.setenv("EVENHAND_DATABASE_URL", "sqlite:///variable.db")
    cli("--database-url", "sqlite:///flag.db", "ledger")
    assert sorted(path.name for path in Path().glob("*.db")) == ["file.db", "flag.db"]
    cli("ledger")
    assert Path("variable.db").exists()


def test_a_database_that_is_down_is_explained_without_its_password(cli):
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        url = f"postgresql://me:hunter2@127.0.0.1:{reserved.getsockname()[1]}/x"
        run = cli("--database-url", url, "ledger")
    assert (run.status, "Check that it is running" in run.err) == (1, True)
    assert "hunter2" not in run.err


def test_the_demo_can_be_repeated_and_touches_nothing_else(cli, monkeypatch):
    monkeypatch.setenv("EVENHAND_DATABASE_URL", "sqlite:///mine.db")
    for _ in range(2):
        assert "Batch of  50: A 13, B 17, C 20" in cli("demo", "--no-plans").out
    assert [path.name for path in Path().iterdir()] == ["evenhand-demo"]
    assert cli("demo", "--out", ".").status == 2
