"""How wrong the forecast has been, found by making it again for each of the last weeks."""

from dataclasses import dataclass

import numpy as np

from evenhand_batch.demand.model import Floats
from evenhand_batch.forecasting.history import History
from evenhand_batch.forecasting.pattern import fit

_WEEKS = 8
_FEWEST_DAYS = 4
_ASSUMED_ERROR = 0.15


@dataclass(frozen=True)
class Accuracy:
    """Errors one week ahead, all skills together, over `days` days. With none they are assumed.

    `daily` and `interval` are the relative standard deviations of a day's and an interval's
    arrival rate about the forecast: the chance in Poisson arrivals, which the planners already
    allow for, is taken out. `wape` is the absolute error by interval over the contacts.
    """

    days: int = 0
    daily: float = _ASSUMED_ERROR
    interval: float = _ASSUMED_ERROR
    wape: float | None = None


def measure(history: History) -> Accuracy:
    contacts = history.contacts.sum(axis=0)
    origins = range(len(contacts) - 7, 0, -7)[:_WEEKS]
    weeks = [
        (fit(history.days[:at], contacts[:at]).on(history.days[at : at + 7]), contacts[at : at + 7])
        for at in origins
        if at >= 5
    ]
    if not weeks:
        return Accuracy()
    expected, actual = (np.concatenate(part) for part in zip(*weeks, strict=True))
    planned, came = expected.sum(axis=1), actual.sum(axis=1)
    # A holiday is for the planner's own forecast to mark; padding every day for it helps nobody.
    scored = (planned > 0) & (came >= np.minimum(planned / 2, planned - 4 * np.sqrt(planned)))
    if scored.sum() < _FEWEST_DAYS or not came[scored].any():
        return Accuracy()
    expected, actual = expected[scored], actual[scored]
    return Accuracy(
        days=int(scored.sum()),
        daily=_rate_error(planned[scored], came[scored]),
        interval=_rate_error(expected, actual),
        wape=float(np.abs(actual - expected).sum() / actual.sum()),
    )


def _rate_error(expected: Floats, actual: Floats) -> float:
    """A Poisson count's variance is its mean, so what is left over belongs to the rate."""
    beyond_chance = ((actual - expected) ** 2).sum() - actual.sum()
    return float(np.sqrt(max(0, beyond_chance) / (expected**2).sum()))
