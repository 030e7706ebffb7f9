"""The periods' needs, the lines of work that could cover them, and a first cover by rule of thumb.

An agent may stand in for any profile whose skills they have, but for one at a time.
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import timedelta

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from evenhand_batch.shifts import Lines
from evenhand_batch.sizing.problem import Problem
from evenhand_batch.sizing.profiles import Profile
from evenhand_schemas.names import skill_set
from evenhand_schemas.plans import Line

Counts = NDArray[np.int64]

Need = Mapping[frozenset[str], int]
"""The agents that one interval needs, by the calls that each must be able to answer."""


@dataclass(frozen=True, eq=False)
class Covering:
    """Arrays of agents and of costs are profiles × lines."""

    needs: Mapping[int, Need]
    profiles: Sequence[Profile]
    works: sparse.csr_array  # intervals × lines
    costs: NDArray[np.float64]
    allowed: NDArray[np.bool_]
    turn: Counts  # each line's day, or week: a person works one line in each
    kept: Counts

    def cost(self, agents: Counts) -> float:
        return float((agents * self.costs).sum())

    def able(self, skills: frozenset[str]) -> list[int]:
        return [p for p, profile in enumerate(self.profiles) if all(map(profile.answers, skills))]

    def lines_at(self, interval: int) -> Counts:
        first, last = self.works.indptr[interval : interval + 2]
        return np.asarray(self.works.indices[first:last])


def covering(
    problem: Problem, lines: Lines, needs: Mapping[int, Need], keep: Sequence[Line]
) -> Covering:
    profiles = problem.profiles
    sets = [skill_set(profile.skills) for profile in profiles]
    kinds = [skill_set(tour.kind.skills) for tour in lines.tours]
    turn = np.array([_turn(problem, tour.starts[0]) for tour in lines.tours], np.int64)
    allowed = np.array([[not kind or kind == own for kind in kinds] for own in sets], bool)
    kept = allowed * np.array(
        [lines.counts_of(line for line in keep if skill_set(line.skills) == own) for own in sets]
    )
    costs = np.outer([profile.cost for profile in profiles], lines.costs)
    return Covering(needs, profiles, lines.works, costs, allowed, turn, kept)


def plain_bound(cover: Covering) -> float:
    """As if every agent were paid for the needed intervals alone, at the best rate."""
    rates = (cover.costs / np.maximum(cover.works.sum(axis=0), 1)).min(axis=1, initial=np.inf)
    totals = sum(map(Counter, cover.needs.values()), Counter[frozenset[str]]())
    return float(sum(count * rates[cover.able(skills)].min() for skills, count in totals.items()))


def greedy_cover(cover: Covering) -> Counts | None:
    """Walk through the day, hiring for whatever is short. None if limits get in the way."""
    agents = cover.kept.copy()
    on_duty = np.asarray(agents @ cover.works.T)
    short = -on_duty.sum(axis=0)
    for interval, need in cover.needs.items():
        short[interval] += sum(need.values())
    by_line = cover.works.T.tocsr()
    able = {
        skills: sorted(cover.able(skills), key=lambda p: cover.profiles[p].cost)
        for skills in {skills for need in cover.needs.values() for skills in need}
    }
    for interval, need in sorted(cover.needs.items()):
        spare, lines = on_duty[:, interval].copy(), cover.lines_at(interval)
        works = by_line[lines].toarray()
        for skills in sorted(need, key=lambda skills: (-len(skills), sorted(skills))):
            missing = need[skills]
            for p in able[skills]:
                taken = min(missing, spare[p])
                spare[p] -= taken
                missing -= taken
            for _ in range(missing):
                useful = works[:, interval:] @ (short[interval:] > 0) + 1e-3
                if (
                    hire := _hire(cover, agents, on_duty, able[skills], lines, works, useful)
                ) is None:
                    return None
                p, line = hire
                agents[p, lines[line]] += 1
                on_duty[p] += works[line]
                short -= works[line]
    return agents


def _hire(
    cover: Covering,
    agents: Counts,
    on_duty: Counts,
    able: Sequence[int],
    lines: Counts,
    works: Counts,
    useful: NDArray[np.float64],
) -> tuple[int, int] | None:
    """The cheapest profile with someone left, on the line that does the most for its cost."""
    for p in able:
        possible = cover.allowed[p, lines]
        if (limit := cover.profiles[p].limit) is not None:
            possible &= np.bincount(cover.turn, agents[p])[cover.turn[lines]] < limit
            possible &= works @ (on_duty[p] >= limit) == 0
        if possible.any():
            return p, int(np.where(possible, cover.costs[p, lines] / useful, np.inf).argmin())
    return None


def _turn(problem: Problem, start: int) -> int:
    first, local = problem.time_at(0), problem.time_at(start)
    if problem.work.workdays is None:
        return (local.date() - first.date()).days
    return (local - first) // timedelta(weeks=1)
