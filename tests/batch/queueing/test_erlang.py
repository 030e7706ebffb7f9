import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import special

from evenhand_batch.queueing import agents_needed, erlang_a, erlang_c


def test_one_agent_is_the_mm1_queue():
    found = erlang_c(load=0.5, aht=100, agents=1, threshold=20)
    assert found.wait_probability == pytest.approx(0.5)  # the utilisation
    assert found.mean_wait == pytest.approx(100)  # 0.5 * 100 / (1 - 0.5)
    assert found.service_level == pytest.approx(1 - 0.5 * math.exp(-0.1))  # drains 0.5 * 20 / 100


def test_the_textbook_half_hour():
    assert erlang_c(100 * 180 / 1800, 180, 14, 20).service_level == pytest.approx(0.88835, abs=5e-6)


def test_425_calls_of_ten_minutes_need_149_agents_for_75_in_60():
    load = 425 * 600 / 1800
    assert agents_needed(load, lambda n: erlang_c(load, 600, n, 60).service_level >= 0.75) == 149


@pytest.mark.parametrize("load", [10_000, 1e7])
def test_huge_loads_do_not_overflow(load):
    # Halfin and Whitt: one root of the load in spare agents makes 1 / (1 + Phi(1) / phi(1)) wait.
    agents = round(load + math.sqrt(load))
    assert erlang_c(load, 180, agents, 20).wait_probability == pytest.approx(0.2234, abs=2e-3)
    # Half the agents needed: half the callers hang up.
    assert erlang_a(load, 180, int(load / 2), 20, 400).abandonment == pytest.approx(0.5)


@pytest.mark.parametrize("agents", [0, 9, 10])
def test_an_overloaded_queue_is_unstable_and_has_no_wait(agents):
    found = erlang_c(10, 180, agents, 20)
    assert (found.stable, found.mean_wait, found.service_level) == (False, None, 0)


@pytest.mark.parametrize(
    ("patience", "no_wait", "abandons", "digits"), [(1, 0.4083, 0.0499, 4), (4, 0.226, 0.0364, 3)]
)
def test_erlang_a_gives_whitts_figures(patience, no_wait, abandons, digits):
    found = erlang_a(102, 1, 100, 0, patience)
    assert round(1 - found.wait_probability, digits) == no_wait
    assert round(found.abandonment, 4) == abandons


def test_endless_patience_is_erlang_c():
    patient, waiting = erlang_a(10, 180, 14, 20, 1e9), erlang_c(10, 180, 14, 20)
    assert patient.service_level == pytest.approx(waiting.service_level)
    assert patient.mean_wait == pytest.approx(waiting.mean_wait, rel=1e-5)


@given(st.floats(0.01, 300), st.integers(1, 300), st.floats(0.001, 20))
def test_erlang_a_equals_the_birth_and_death_chain(load, agents, patience):
    calls = np.arange(1, 12_000)
    leaving = np.minimum(calls, agents) + np.maximum(calls - agents, 0) / patience
    chance = special.softmax(np.r_[0, np.log(load / leaving).cumsum()])
    queue = np.maximum(np.arange(12_000) - agents, 0) @ chance
    found = erlang_a(load, 1, agents, 0.1, patience)
    assert found.wait_probability == pytest.approx(chance[agents:].sum(), abs=1e-8)
    assert found.abandonment == pytest.approx(queue / patience / load, abs=1e-8)


def test_no_calls_need_nobody():
    assert agents_needed(0, lambda _: False) == 0
    assert erlang_a(0, 180, 0, 20, 400).service_level == 1
