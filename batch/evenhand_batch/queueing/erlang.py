"""Steady-state queues: Erlang C, where everyone waits, and Erlang A, where callers hang up.

`load` is in erlangs: calls a second times the mean handle time. All times are in seconds.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

_NEGLIGIBLE = 45.0  # exp(-45) is below double precision
_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(12)


@dataclass(frozen=True)
class Performance:
    agents: int
    stable: bool
    service_level: float  # answered within the threshold, out of all calls offered
    wait_probability: float
    mean_wait: float | None  # of answered calls; None where the queue grows without end
    abandonment: float
    occupancy: float


def erlang_c(load: float, aht: float, agents: int, threshold: float) -> Performance:
    if not load:
        return Performance(agents, True, 1.0, 0.0, 0.0, 0.0, 0.0)
    if agents <= load * (1 + 1e-12):
        return Performance(agents, False, 0.0, 1.0, None, 0.0, 1.0)
    blocked = _erlang_b(load, agents)
    waits = agents * blocked / (agents - load * (1 - blocked))
    drain = (agents - load) / aht
    level = 1 - waits * math.exp(-drain * threshold)
    return Performance(agents, True, level, waits, waits / drain, 0.0, load / agents)


def erlang_a(
    load: float, aht: float, agents: int, threshold: float, patience: float
) -> Performance:
    """Palm's M/M/n+M queue, by integrating the density of the wait a patient caller would have."""
    if not load:
        return erlang_c(load, aht, agents, threshold)
    if not agents:
        return Performance(agents, True, 0.0, 1.0, None, 1.0, 0.0)
    rate, pace = load / aht, agents / aht

    def log_density(wait: np.ndarray | float) -> np.ndarray:
        return np.asarray(-rate * patience * np.expm1(-wait / patience) - pace * wait)

    # The density has one peak. Working relative to it keeps large centres from overflowing.
    peak = max(0.0, patience * math.log(load / agents))
    top, reach = float(log_density(peak)), 1 / pace
    while log_density(peak + reach) > top - _NEGLIGIBLE:
        reach *= 2
    first, last = max(0.0, peak - reach), peak + reach
    edges = np.r_[np.linspace(first, last, 65), threshold, patience * 2.0 ** np.arange(6)]
    wait, weight = _quadrature(np.unique(edges.clip(first, last)))
    density = weight * np.exp(log_density(wait) - top) * rate * _erlang_b(load, agents - 1)
    at_once = math.exp(-top)
    total = at_once + float(density.sum())
    served = density * np.exp(-wait / patience)
    answered = at_once + float(served.sum())
    return Performance(
        agents,
        stable=True,
        service_level=(at_once + float(served[wait <= threshold].sum())) / total,
        wait_probability=1 - at_once / total,
        mean_wait=float(served @ wait) / answered,
        abandonment=max(0.0, 1 - answered / total),
        occupancy=min(1.0, load * answered / total / agents),
    )


def agents_needed(load: float, enough: Callable[[int], bool]) -> int:
    """The fewest agents that are `enough`, which must stay true as agents are added."""
    if not load:
        return 0
    short, ample = 0, math.ceil(load)
    step = math.ceil(math.sqrt(load))
    while not enough(ample):
        short, ample, step = ample, ample + step, 2 * step
    while ample - short > 1:
        middle = (short + ample) // 2
        short, ample = (short, middle) if enough(middle) else (middle, ample)
    return ample


def _erlang_b(load: float, agents: int) -> float:
    # The recursion forgets where it began, so it may start a few deviations below the load.
    first = max(0, int(min(load, agents) - 12 * math.sqrt(load)))
    blocked = 1 - first / load
    for count in range(first + 1, agents + 1):
        blocked = load * blocked / (count + load * blocked)
        if blocked < 1e-300:
            return 0.0
    return blocked


def _quadrature(edges: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Gauss-Legendre points and weights on each stretch between the edges."""
    half = np.diff(edges)[:, None] / 2
    return (edges[:-1, None] + half * (1 + _POINTS)).ravel(), (half * _WEIGHTS).ravel()
