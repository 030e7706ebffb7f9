"""What became of the calls, counted in the period of their arrival."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from evenhand_batch.queueing.centre import Floats

# The last axis of a tally: these three, then the calls answered in each band of waiting time.
LOST, WAITED, HANDLED, FIRST_BAND = range(4)


@dataclass(frozen=True, eq=False)
class Tally:
    """Every figure is an array of runs x call types x periods."""

    thresholds: tuple[float, ...]  # ascending; each closes a band, and one more band lies beyond
    cells: Floats

    @classmethod
    def empty(cls, thresholds: Sequence[float], runs: int, kinds: int, periods: int) -> "Tally":
        edges = tuple(sorted(set(map(float, thresholds))))
        return cls(edges, np.zeros((runs, kinds, periods, FIRST_BAND + len(edges) + 1)))

    def within(self, seconds: float) -> Floats:
        """Calls answered after waiting at most `seconds`, which must be one of the thresholds."""
        return self._bands(self.thresholds.index(seconds) + 1)

    @property
    def answered(self) -> Floats:
        return self._bands(len(self.thresholds) + 1)

    @property
    def lost(self) -> Floats:
        """Calls that balked, hung up, or were left with nobody to answer them."""
        return self.cells[..., LOST]

    @property
    def offered(self) -> Floats:
        return self.answered + self.lost

    @property
    def waited(self) -> Floats:
        """Seconds that the answered calls waited."""
        return self.cells[..., WAITED]

    @property
    def handled(self) -> Floats:
        """Seconds of work that the answered calls took."""
        return self.cells[..., HANDLED]

    def _bands(self, count: int) -> Floats:
        total = self.cells[..., FIRST_BAND].copy()
        for band in range(1, count):
            total += self.cells[..., FIRST_BAND + band]
        return total


def ratio(part: Floats, whole: Floats) -> tuple[Floats, Floats]:
    """Expected `part` over expected `whole`, and its standard error, with runs on the first axis.

    Both are NaN where no run had any of the whole.
    """
    runs = len(part)
    with np.errstate(divide="ignore", invalid="ignore"):
        share = part.sum(0) / whole.sum(0)
        spread = np.sqrt(((part - share * whole) ** 2).sum(0) / (runs - 1))
        return share, spread / whole.mean(0) / np.sqrt(runs)
