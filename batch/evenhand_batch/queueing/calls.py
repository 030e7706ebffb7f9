"""Draws everything random about a block of runs before anyone answers a call.

No draw depends on the staff, so any two rosters meet the very same callers: common random numbers.
"""

import math
from dataclasses import dataclass

import numpy as np
from scipy import special

from evenhand_batch.queueing.centre import Centre, Counts, Floats


@dataclass(frozen=True, eq=False)
class Calls:
    """The calls of several runs, in order of run and then of arrival."""

    counts: Counts  # runs x periods
    arrival: Floats  # seconds into the run
    kind: Counts
    handle: Floats
    patience: Floats
    balks: np.ndarray  # would leave on hearing of a long wait


def draw_volumes(centre: Centre, runs: int, rng: np.random.Generator, stratified: bool) -> Floats:
    """The factor on each day's volume, runs x days.

    Stratified, each day takes one factor from each of `runs` equally likely bands. Means are then
    much steadier, but the runs are no longer independent.
    """
    variance, days = centre.behaviour.volume_cv**2, int(centre.day_of.max()) + 1
    if not variance:
        return np.broadcast_to(1.0, (runs, days))
    if not stratified:
        return rng.gamma(1 / variance, variance, (runs, days))
    bands = rng.permuted(np.tile(np.arange(runs)[:, None], days), axis=0)
    quantiles = (bands + rng.random((runs, days))) / runs
    return np.asarray(variance * special.gammaincinv(1 / variance, quantiles))


def draw_calls(centre: Centre, volumes: Floats, rng: np.random.Generator) -> Calls:
    runs = len(volumes)
    counts, arrival = _arrivals(centre.drawn.sum(0) * volumes[:, centre.day_of], rng)
    arrival *= centre.period
    total = len(arrival)

    def each_call(by_period: Floats) -> Floats:
        return np.repeat(np.tile(by_period, runs), counts.ravel())

    kind = np.zeros(total, dtype=np.int64)
    mean = each_call(centre.aht[0])
    if len(centre.call_types) > 1:
        pick = rng.random(total) * each_call(centre.drawn.sum(0))
        for earlier, aht in zip(centre.drawn.cumsum(0), centre.aht[1:], strict=False):
            later = pick >= each_call(earlier)
            kind += later
            np.copyto(mean, each_call(aht), where=later)

    handle = _unit_handle_times(centre.behaviour.handle_time_cv, total, rng)
    handle *= mean
    if centre.oversampling is not None:
        period = each_call(np.arange(centre.periods, dtype=np.float64)).astype(np.int64)
        handle *= rng.random(total) * centre.oversampling[kind, period] < 1
    balking = centre.behaviour.balking
    balks = rng.random(total) < balking if balking else np.zeros(total, dtype=np.bool_)
    return Calls(counts, arrival, kind, handle, _patience(centre, kind, rng), balks)


def draw_attendance(centre: Centre, staff: Counts, runs: int, rng: np.random.Generator) -> Counts:
    """Who turns up: rosters x groups x periods in, rosters x runs x groups x periods out."""
    if not centre.behaviour.absence:
        return np.repeat(staff[:, None], runs, axis=1)
    groups, day = len(centre.groups), centre.day_of
    # Seats come first, so that a larger roster draws the same absences for the seats it shares.
    comes = rng.random((staff.max() + 1, runs, groups, day.max() + 1)) >= centre.behaviour.absence
    present: Counts = comes.cumsum(0) - comes
    return present[staff[:, None], np.arange(runs)[:, None, None], np.arange(groups)[:, None], day]


def _arrivals(expected: Floats, rng: np.random.Generator) -> tuple[Counts, Floats]:
    """Calls by run and period, and each one's time in periods from the start of its run.

    One Poisson process of unit rate is stretched over all the periods, so it needs no sorting.
    """
    runs, periods = expected.shape
    edges = np.concatenate([[0], expected.cumsum()])
    points = rng.standard_exponential(rng.poisson(edges[-1]) + 1)
    points.cumsum(out=points)
    points *= edges[-1] / points[-1]
    counts = np.diff(points[:-1].searchsorted(edges)).reshape(runs, periods)
    # Each run has its own first and last edge, so that time falls back to zero between runs.
    by_run = np.column_stack([edges[:-1].reshape(runs, periods), edges[periods::periods]])
    clock = np.tile(np.arange(periods + 1.0), runs)
    return counts, np.interp(points[: counts.sum()], by_run.ravel(), clock)


def _unit_handle_times(cv: float | None, total: int, rng: np.random.Generator) -> Floats:
    if cv is None:
        return rng.standard_exponential(total)
    variance = math.log1p(cv**2)
    return rng.lognormal(-variance / 2, math.sqrt(variance), total)


def _patience(centre: Centre, kind: Counts, rng: np.random.Generator) -> Floats:
    means = np.array([call_type.patience or np.inf for call_type in centre.call_types])
    if np.isinf(means).all():
        return np.full(len(kind), np.inf)
    patience = rng.standard_exponential(len(kind))
    patience *= means[kind] if len(means) > 1 else means[0]
    return patience
