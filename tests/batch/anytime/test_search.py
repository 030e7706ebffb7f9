import os
import signal
import subprocess
import sys
from pathlib import Path

import psutil
import pytest

from evenhand_batch.anytime import Search
from evenhand_schemas.errors import InfeasibleError
from evenhand_schemas.plans import Plan
from tests.batch.anytime import tasks


def test_workers_answer_and_their_printing_is_dropped(capfd):
    with Search(600) as search:
        for number in (10, 20):
            search.send(search.start(tasks.double), number)
        assert dict(search.messages()) == {0: 20, 1: 40}
    assert search.stopped_by == "finished"
    assert capfd.readouterr() == ("", "")


def test_a_worker_that_ignores_the_limit_is_killed():
    before = psutil.Process().children()
    with Search(0.5) as search:
        search.send(search.start(tasks.hang), bytes(10_000_000))  # more than a pipe holds
        list(search.messages())
    assert search.stopped_by == "time_limit"
    assert psutil.Process().children() == before


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_ends_the_search_and_the_old_handler_returns(number):
    handler = signal.getsignal(number)
    with Search(600) as search:
        search.start(tasks.hang)
        for _, pid in search.messages():  # noqa: B007
            signal.raise_signal(number)
    assert search.stopped_by == "interrupt"
    assert not psutil.pid_exists(pid)
    assert signal.getsignal(number) is handler


def test_a_killed_worker_ends_the_search_with_what_it_has():
    with Search(600) as search:
        search.start(tasks.hang)
        for _, pid in search.messages():
            os.kill(pid, signal.SIGKILL)
    assert search.stopped_by == "lost_worker"


@pytest.mark.parametrize(
    ("task", "error", "text"),
    [(tasks.refuse, InfeasibleError, "no plan"), (tasks.divide_by_zero, RuntimeError, "1 / 0")],
)
def test_a_task_s_exception_reaches_the_caller(task, error, text):
    with Search(600) as search:
        search.start(task)
        with pytest.raises(error, match=text):
            list(search.messages())


def test_no_worker_outlives_a_killed_search():
    script = (
        "from evenhand_batch.anytime import Search; from tests.batch.anytime import tasks\n"
        "with Search(600) as search:\n"
        "    search.start(tasks.hang)\n"
        "    for _, pid in search.messages(): print(pid, flush=True)"
    )
    root = Path(__file__).parents[3]
    with subprocess.Popen([sys.executable, "-c", script], cwd=root, stdout=-1, stderr=-1) as parent:
        assert psutil.pid_exists(int(parent.stdout.readline()))
        parent.kill()
        # The worker holds standard error open for as long as it lives.
        assert parent.communicate(timeout=60) == (b"", b"")


def test_the_record_keeps_the_highest_bound_and_proves_optimality():
    seen = []
    with Search(600, seen.append) as search:
        search.record(cost=12, lower_bound=10)
        search.record(lower_bound=8)
        first = Plan(**search.outcome())
        search.record(cost=10)
    assert (first.status, first.lower_bound, first.gap) == ("feasible", 10, pytest.approx(0.2))
    assert Plan(**search.outcome()).status == "optimal"
    assert [(step.cost, step.lower_bound) for step in seen] == [(12, 10), (10, 10)]
