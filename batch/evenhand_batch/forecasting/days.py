"""What a day without contacts means: chance, a closed day, or a hole in the record."""

import numpy as np
from numpy.typing import NDArray

from evenhand_batch.demand.model import Floats
from evenhand_batch.forecasting.history import Ints

Mask = NDArray[np.bool_]

PATTERN_DAYS = 84
STOPPED_DAYS = 28
# Where this many contacts are expected, none at all is not chance.
FEW_CONTACTS = 10
_SATURDAY = 5


def has_stopped(totals: Floats) -> bool:
    return not totals[-STOPPED_DAYS:].any()


def recorded_days(totals: Floats) -> Mask:
    """All days but those before a skill began, after its record ends, or in a silent week."""
    silent = totals == 0
    run = np.cumsum(~silent)
    lengths = np.bincount(run, silent)[run]
    hole = (lengths >= 7) | (run == 0) | (run == run[-1])
    return np.asarray(~(silent & hole & (lengths * totals.mean() >= FEW_CONTACTS)))


def open_days(weekday: Ints, totals: Floats) -> tuple[Mask, Mask]:
    """The days with contacts on weekdays that are worked, and the weekdays too new to tell.

    Holidays and holes in the record can empty one weekday several times running, and an unstaffed
    day costs more than a quiet one, so a weekday is slow to close.
    """
    worked, unknown = np.zeros(7, bool), np.zeros(7, bool)
    for day in range(7):
        busy = totals[weekday == day] > 0
        if len(busy) <= (day < _SATURDAY) and not busy.any():
            unknown[day] = day < _SATURDAY or totals[weekday >= _SATURDAY].any()
        else:
            worked[day] = busy[-2:].all() or (busy[-4:].any() and 3 * busy.sum() >= len(busy))
    return (totals > 0) & worked[weekday], unknown
