"""The wheel and a git URL, installed outside the checkout with only what they declare."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

CHECKOUT = Path(__file__).resolve().parents[2]


def run(*command):
    environment = {key: value for key, value in os.environ.items() if key != "PYTHONPATH"}
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, env=environment)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    """The programs of a new environment into which the wheel was installed."""
    folder = tmp_path_factory.mktemp("install")
    run(sys.executable, "-m", "pip", "wheel", "--no-deps", "-w", folder, CHECKOUT)
    run(sys.executable, "-m", "venv", "--without-pip", folder / "venv")
    programs = folder / "venv" / "bin"
    install(programs, "-c", CHECKOUT / "constraints.txt", *folder.glob("*.whl"))
    return programs


def install(programs, *what):
    run(
        sys.executable,
        "-m",
        "pip",
        "--python",
        programs / "python",
        "install",
        "--no-compile",
        *what,
    )


def test_the_wheel_runs_the_whole_demo(installed):
    where = run(installed / "python", "-c", "import evenhand_batch; print(evenhand_batch.__file__)")
    assert where.startswith(str(installed.parent))
    output = run(installed / "evenhand", "demo")
    assert "Batch of 300: B 115, C 127, D 58" in output
    reports = [line.removeprefix("Report: ") for line in output.splitlines() if "Report: " in line]
    assert [Path(report).read_text().count("<h1>") for report in reports] == [1, 1, 1]


def test_a_git_url_runs_the_demo(installed):
    if not (CHECKOUT / ".git").exists():
        pytest.skip("this copy is not a git checkout")
    install(installed, "--force-reinstall", "--no-deps", f"git+{CHECKOUT.as_uri()}")
    [origin] = installed.parent.glob("lib/*/site-packages/evenhand-*.dist-info/direct_url.json")
    assert "commit_id" in origin.read_text()
    assert "the ledger matches the record" in run(installed / "evenhand", "demo", "--no-plans")
