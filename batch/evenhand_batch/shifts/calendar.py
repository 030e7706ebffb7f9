"""Where shifts may lie on a demand's grid, and which of them make one agent's week."""

from collections.abc import Iterator, Sequence
from datetime import timedelta
from itertools import combinations, pairwise
from typing import NamedTuple

from evenhand_batch.demand import Demand
from evenhand_batch.shifts.shift_type import ShiftType
from evenhand_schemas.settings.work_rules import WorkRules

_DAY = timedelta(days=1)


class Tour(NamedTuple):
    """A line of work: shifts of one type, by the intervals in which they start."""

    kind: ShiftType
    starts: tuple[int, ...]


class Calendar:
    """Days and weeks count from the demand's start, on the local clock."""

    def __init__(self, demand: Demand, rules: WorkRules) -> None:
        self.demand, self.rules = demand, rules
        self._local = [demand.local(i) for i in range(demand.intervals)]
        # Times in one zone subtract by the wall clock, which is what keeps a start time steady.
        self.places = [divmod(local - self._local[0], _DAY) for local in self._local]
        self._days = self.places[-1][0] + 1

    def starts(self, kind: ShiftType) -> list[int]:
        """The intervals in which a shift of this type may start."""
        room = 1 if self.rules.cyclic else -(-kind.length // self.demand.interval)
        if kind.length > self.demand.intervals * self.demand.interval:
            return []
        return [
            i for i in range(self.demand.intervals - room + 1) if kind.may_start(self._local[i])
        ]

    def working_days(self) -> Iterator[tuple[int, ...]]:
        """Every set of days that a line may work. A short week has as many as fit."""
        count = self.rules.workdays or 1
        if self.rules.split_days_off:
            patterns = list(combinations(range(7), count))
        else:
            patterns = [tuple(sorted((a + k) % 7 for k in range(count))) for a in range(7)]
        for first in range(0, self._days, 7):
            weeks = ([first + day for day in days if first + day < self._days] for days in patterns)
            due = min(count, self._days - first)
            yield from dict.fromkeys(tuple(days) for days in weeks if len(days) == due)

    def steady_tours(self, kind: ShiftType) -> Iterator[Tour]:
        """Every line of this type whose shifts all start at the same local time."""
        starts = self.starts(kind)
        if self.rules.workdays is None:
            yield from (Tour(kind, (start,)) for start in starts)
            return
        # Of a time that comes twice, as the clocks go back, the first is kept.
        index = {self.places[start]: start for start in reversed(starts)}
        clocks = sorted({clock for _, clock in index})
        for days in self.working_days():
            for clock in clocks:
                if all((day, clock) in index for day in days):
                    tour = Tour(kind, tuple(index[day, clock] for day in days))
                    if self.is_rested(tour):
                        yield tour

    def is_rested(self, tour: Tour) -> bool:
        starts: Sequence[int] = tour.starts
        if self.rules.cyclic and self._days <= 7:
            starts = (*starts, starts[0] + self.demand.intervals)
        return all(
            (later - earlier) * self.demand.interval - tour.kind.length >= self.rules.min_rest
            for earlier, later in pairwise(starts)
        )
