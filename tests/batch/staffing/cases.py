"""Small problems in which one agent handles one contact an interval, and a brute-force optimum."""

from datetime import datetime, timedelta
from itertools import combinations, combinations_with_replacement, pairwise
from zoneinfo import ZoneInfo

import numpy as np

from evenhand_batch.demand import Demand
from evenhand_batch.staffing import Problem, solve, verify
from evenhand_schemas.settings.staffing import StaffingRules

MONDAY = datetime(2027, 1, 4)
MON, TUE, WED, THU, FRI, SAT, SUN = range(0, 168, 24)
WEEK = 168


def problem_of(
    contacts, hours=WEEK, minutes=60, aht=None, start=MONDAY, zone="UTC",
    types=(), backlog=(), under_way=(), **rules,
):  # fmt: skip
    """`contacts` is one figure an interval, or {interval: contacts} over that many `hours`."""
    if isinstance(contacts, dict):
        contacts = [contacts.get(index, 0) for index in range(hours * 60 // minutes)]
    contacts, clock = np.array([contacts], float), ZoneInfo(zone)
    handling = np.broadcast_to(60.0 * minutes if aht is None else aht, contacts.shape)
    interval = timedelta(minutes=minutes)
    demand = Demand(start.replace(tzinfo=clock), interval, clock, ("",), contacts, handling)
    rules = StaffingRules(**({"tat": interval} | ({} if types else {"shift": "8h"}) | rules))
    return Problem(demand, rules, tuple(types), tuple(backlog), tuple(under_way))


def solved(problem, **options):
    plan = solve(problem, 600, **options)
    verify(problem, plan)
    return plan


def plan_for(*arguments, **options):
    return solved(problem_of(*arguments, **options))


def brute_force(contacts, rates, per_day, tat, length, workdays, split, most, change, ceiling):
    """The fewest agent-weeks, if at most `most`, by trying every set of lines in turn."""
    size, weeks = len(contacts) + tat - 1, len(contacts) // (7 * per_day)
    rates = np.pad(rates, (0, tat - 1), mode="edge")
    rotations = [[(first + k) % 7 for k in range(workdays)] for first in range(7)]
    lines = []
    for week in range(weeks):
        for days in combinations(range(7), workdays) if split else rotations:
            for login in range(per_day):
                duty = np.zeros(size)
                for day in days:
                    duty[(week * 7 + day) * per_day + login :][:length] += 1
                lines.append(np.r_[duty * rates, np.arange(weeks) == week])
    arrived = np.cumsum(np.pad(contacts, (0, tat - 1)))
    due = np.r_[np.zeros(tat - 1), arrived][:size]
    for count in range(most + 1):
        chosen = np.array(list(combinations_with_replacement(range(len(lines)), count)), int)
        totals = np.array(lines)[chosen].sum(axis=1)
        done, good = np.zeros(len(totals)), np.ones(len(totals), bool)
        for t in range(size):
            done = np.minimum(arrived[t], done + totals[:, t])
            good &= done >= due[t] - 1e-9
        if ceiling is not None:
            good &= totals[:, size:].max(axis=1) <= ceiling
        if change is not None:
            for before, after in pairwise(totals[:, size:].T):
                good &= abs(after - before) <= change
        if good.any():
            return count
    return None
