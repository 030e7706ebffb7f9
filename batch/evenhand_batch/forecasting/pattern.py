"""The forecast of one skill: a level, times its weekday's weight, times its weekday's shape.

Days at the turn of a month, when people are paid and billed, have a factor of their own.
"""

from dataclasses import dataclass
from datetime import date

import numpy as np
from numpy.typing import NDArray

from evenhand_batch.demand.model import Floats
from evenhand_batch.forecasting.days import (
    FEW_CONTACTS,
    PATTERN_DAYS,
    open_days,
    recorded_days,
)
from evenhand_batch.forecasting.history import Ints, weekdays

LEVEL_DAYS = 28
# A day this far from what its week and weekday suggest is a holiday, an outage or a campaign.
_ODD_RATIO = 1.6
# Beyond chance, no day or interval pulls a mean further than this from the median.
_PULL = 0.1
# The turn of a month: its last three days and the next month's first five.
_TURN_BEFORE, _TURN_DAYS = 3, 8


@dataclass(frozen=True, eq=False)
class Pattern:
    """`week` is the contacts of an ordinary week, as weekdays × slots."""

    week: Floats
    month_turn: float = 1.0

    def on(self, days: Ints) -> Floats:
        factor = np.where(_at_month_turn(days), self.month_turn, 1.0)
        return self.week[weekdays(days)] * factor[:, None]

    def within(self, team: "Pattern") -> "Pattern":
        """A rare skill has too few contacts to show when the team is closed; all skills do."""
        kept = np.where(team.week > 0, self.week, 0)
        before, after = (week.sum(axis=1, keepdims=True) for week in (self.week, kept))
        return Pattern(kept * before / np.where(after > 0, after, 1), self.month_turn)


def fit(days: Ints, contacts: Floats) -> Pattern:
    """Fit to one skill's contacts, as days × slots."""
    recorded = np.flatnonzero(recorded_days(contacts.sum(axis=1)))[-PATTERN_DAYS:]
    days, contacts = days[recorded], contacts[recorded]
    totals, weekday = contacts.sum(axis=1), weekdays(days)
    if not totals.any():
        return Pattern(np.zeros((7, contacts.shape[1])))
    usable, unknown = open_days(weekday, totals)
    turn = 1.0
    if np.median(totals[totals > 0]) < FEW_CONTACTS or not usable.any():
        # With so few contacts an empty day is chance, and a median would round down.
        usable = np.ones(len(days), bool)
        volumes = np.bincount(weekday, totals, 7) / np.maximum(1, np.bincount(weekday, minlength=7))
        unknown &= ~np.isin(np.arange(7), weekday)
    else:
        usable[usable] = _ordinary(days[usable], totals[usable])
        volumes, turn = _volumes(days[usable], totals[usable])
    shapes = _shapes(weekday[usable], contacts[usable])
    volumes[unknown] = np.median(volumes[volumes > 0])
    return Pattern(volumes[:, None] * shapes, turn)


def _at_month_turn(days: Ints) -> NDArray[np.bool_]:
    shifted = [date.fromordinal(int(day) + _TURN_BEFORE).day for day in days]
    return np.array(shifted, int) <= _TURN_DAYS


def _weights_and_levels(days: Ints, totals: Floats) -> tuple[Floats, Floats]:
    """Each weekday's weight and each day's week's level, by Tukey's median polish."""
    weekday, week = weekdays(days), (days[-1] - days) // 7
    weights, levels = np.zeros(7), np.ones(len(days))
    for _ in range(2):
        scaled = totals / levels
        for day in np.unique(weekday):
            own = scaled[weekday == day]
            # Of two middle days one may be a holiday, so the other weekdays get a casting vote.
            weights[day] = np.median(own if len(own) % 2 else [*own, np.median(scaled)])
        for number in np.unique(week):
            levels[week == number] = np.median((totals / weights[weekday])[week == number])
    return weights, levels


def _ordinary(days: Ints, totals: Floats) -> NDArray[np.bool_]:
    weights, levels = _weights_and_levels(days, totals)
    expected = weights[weekdays(days)] * levels
    near = np.abs(np.log(totals / expected)) < np.log(_ODD_RATIO)
    ordinary = near | (np.abs(totals - expected) < 4 * np.sqrt(expected))
    # A weekday that has only odd days keeps them.
    return np.asarray(ordinary | ~np.isin(weekdays(days), weekdays(days)[ordinary]))


def _volumes(days: Ints, totals: Floats) -> tuple[Floats, float]:
    weekday, at_turn = weekdays(days), _at_month_turn(days)
    weights, levels = _weights_and_levels(days, totals)
    for day in np.unique(weekday):
        weights[day] = _steady_mean((totals / levels)[weekday == day])
    turn = _turn_factor(np.log(totals / weights[weekday]), at_turn)
    plain = totals / np.where(at_turn, turn, 1.0) / weights[weekday]
    recent = plain[-round(LEVEL_DAYS / 7 * np.count_nonzero(weights)) :]
    usual = weights[weights > 0].mean()
    return weights * _steady_mean(recent * usual) / usual, turn


def _turn_factor(logs: Floats, at_turn: NDArray[np.bool_]) -> float:
    """The difference at month turns, shrunk by its standard error: chance alone leaves little."""
    inside, outside = logs[at_turn], logs[~at_turn]
    if min(len(inside), len(outside)) <= _TURN_DAYS:
        return 1.0
    difference = float(np.median(inside) - np.median(outside))
    noise = logs.var() * (1 / len(inside) + 1 / len(outside))
    return float(np.exp(difference * max(0, 1 - noise / difference**2))) if difference else 1.0


def _steady_mean(counts: Floats) -> Floats:
    """The mean down the first axis, with each count first pulled in towards the median."""
    median = np.median(counts, axis=0)
    reach = _PULL * median + 3 * np.sqrt(median + 1)
    return np.asarray(np.clip(counts, median - reach, median + reach).mean(axis=0))


def _shapes(weekday: Ints, contacts: Floats) -> Floats:
    """Each weekday's shares of its contacts by slot, leaning on all days' where it has few."""
    counts = np.zeros((7, contacts.shape[1]))
    totals = contacts.sum(axis=1, keepdims=True)
    for day in np.unique(weekday[totals[:, 0] > 0]):
        own = (weekday == day) & (totals[:, 0] > 0)
        counts[day] = _steady_mean(contacts[own] * totals[own].mean() / totals[own]) * own.sum()
    common = counts.sum(axis=0) / counts.sum()
    shapes = np.tile(common, (7, 1))
    for day in np.flatnonzero(counts.any(axis=1)):
        total = counts[day].sum()
        closed = _closed_hours(counts[day], common * total)
        borrowed = np.where(closed, 0, common)
        lean = _lean(counts[day], borrowed / borrowed.sum() * total)
        shapes[day] = (1 - lean) * counts[day] / total + lean * borrowed / borrowed.sum()
    return shapes


def _lean(counts: Floats, expected: Floats) -> float:
    """The share of a weekday's departure from the common shape that chance would explain."""
    departure = ((counts - expected) ** 2).sum()
    return float(min(1, counts.sum() / departure)) if departure else 1.0


def _closed_hours(counts: Floats, expected: Floats) -> NDArray[np.bool_]:
    """Stretches in which other days would have had five contacts, and this one had none."""
    run = np.cumsum(counts > 0)
    return np.asarray((counts == 0) & (np.bincount(run, expected * (counts == 0))[run] >= 5))
