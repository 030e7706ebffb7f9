"""From a problem to the distinct periods that must be solved."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import timedelta
from fractions import Fraction
from functools import cache
from math import floor, gcd, log10

import numpy as np

from evenhand_batch.sizing.bounds import first_bound
from evenhand_batch.sizing.colouring import Schedule
from evenhand_batch.sizing.listing import first_schedule, specialists
from evenhand_batch.sizing.period import Grade, Mix, Period, Stream, members
from evenhand_batch.sizing.problem import Problem, whole
from evenhand_batch.sizing.profiles import Profile

_PRICE_DIGITS = 10


@dataclass(eq=False)
class Case:
    """Equal periods, and what is known of them. `skills` and `profiles` name streams and grades."""

    skills: tuple[str, ...]
    profiles: tuple[Profile, ...]
    period: Period
    unit: Fraction  # the cost of a price of 1
    best: Schedule | None
    bound: int
    intervals: list[int] = field(default_factory=list)

    def cost(self, mix: Mix) -> float:
        return sum(agents * p.cost for agents, p in zip(mix, self.profiles, strict=True) if agents)

    @property
    def lower_bound(self) -> float:
        if self.best and self.bound >= self.best.price:
            return self.cost(self.best.mix)
        return float(self.bound * self.unit)


def cases_of(problem: Problem) -> list[Case]:
    """The periods that have calls, each with the list algorithm's answer and a first bound."""
    demand = problem.demand
    calls, seconds = whole(demand.contacts), whole(demand.aht_seconds)
    second = timedelta(seconds=1)
    prices, unit = _prices(problem.profiles)
    useful = cache(lambda skills: _undominated(problem.profiles, prices, skills))
    cases: dict[object, Case] = {}
    for t in np.flatnonzero(calls.any(axis=0)).tolist():
        active = np.flatnonzero(calls[:, t])
        skills = tuple(demand.skills[k] for k in active)
        streams = tuple(
            Stream(
                int(calls[k, t]),
                int(seconds[k, t]),
                problem.waits[demand.skills[k]] // second,
                demand.interval // second,
            )
            for k in active
        )
        if (skills, streams) not in cases:
            cases[skills, streams] = _case(skills, streams, useful(skills), unit)
        cases[skills, streams].intervals.append(t)
    return list(cases.values())


def _case(
    skills: tuple[str, ...],
    streams: tuple[Stream, ...],
    offers: Sequence[tuple[Profile, int, int]],
    unit: Fraction,
) -> Case:
    headcounts = [specialists(stream) for stream in streams]
    grades = []
    for profile, mask, price in offers:
        # This many could answer every call of their skills unaided, so more are never needed.
        ample = sum(headcounts[k] for k in members(mask))
        grades.append(Grade(mask, price, min(ample, profile.limit or ample)))
    period = Period(streams, tuple(grades))
    profiles = tuple(profile for profile, _, _ in offers)
    return Case(skills, profiles, period, unit, first_schedule(period), first_bound(period))


def _undominated(
    profiles: Sequence[Profile], prices: Sequence[int], skills: Sequence[str]
) -> list[tuple[Profile, int, int]]:
    """Drop each profile that an unlimited one matches, skill for skill, at no higher price."""
    offers = [
        (profile, sum(profile.answers(skill) << k for k, skill in enumerate(skills)), price)
        for profile, price in zip(profiles, prices, strict=True)
    ]
    # Whatever dominates a profile comes before it.
    offers.sort(key=lambda offer: (offer[2], -offer[1].bit_count(), len(offer[0].skills)))
    kept, unlimited = [], list[int]()
    for profile, mask, price in offers:
        if mask and profile.limit != 0 and not any(mask & wider == mask for wider in unlimited):
            kept.append((profile, mask, price))
            if profile.limit is None:
                unlimited.append(mask)
    return kept


def _prices(profiles: Sequence[Profile]) -> tuple[list[int], Fraction]:
    """Costs as the smallest whole numbers in the same ratios, to ten digits, and the cost of 1."""
    highest = max((profile.cost for profile in profiles), default=0) or 1
    unit = Fraction(10) ** (floor(log10(highest)) + 1 - _PRICE_DIGITS)
    prices = [round(Fraction(profile.cost) / unit) for profile in profiles]
    common = gcd(*prices) or 1
    return [price // common for price in prices], unit * common
