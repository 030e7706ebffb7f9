"""The constraint model of Canon, Billaut and Bouquard, with variables per agent, in CP-SAT.

It has the improvements of their section 5.1: both bounds, all-different at mandatory parts, and
like agents used in order. It starts from the list algorithm and shares no code with the planner.
"""

import csv
import time
from itertools import pairwise

from ortools.sat.python import cp_model

PERIOD, WAIT = 900, 20


def read(demand, profiles):
    with demand.open() as file:
        rows = list(csv.DictReader(file))
    loads = {row["skill"]: (int(row["contacts"]), int(row["aht_seconds"])) for row in rows}
    with profiles.open() as file:
        costs = {
            frozenset(row["skills"].split("|")): int(row["cost"]) for row in csv.DictReader(file)
        }
    return loads, costs


def list_algorithm(calls, seconds):
    """Each call's agent and start, with the fewest agents for which nobody waits too long."""
    agents = 0
    while True:
        agents += 1
        free, slots = [0] * agents, []
        for arrival in (index * PERIOD // calls for index in range(calls)):
            agent = free.index(min(free))
            slots.append((agent, max(arrival, free[agent])))
            free[agent] = slots[-1][1] + seconds
            if slots[-1][1] > arrival + WAIT:
                break
        else:
            return agents, slots


def solve_per_agent(demand, profiles, time_limit):
    started = time.perf_counter()
    loads, costs = read(demand, profiles)
    lists = {skill: list_algorithm(*load) for skill, load in loads.items()}
    upper = sum(agents * costs[frozenset([skill])] for skill, (agents, _) in lists.items())
    calls = [(s, i, i * PERIOD // n, length) for s, (n, length) in loads.items() for i in range(n)]
    at_once = [
        [
            j
            for j, (_, _, arrival, length) in enumerate(calls)
            if arrival + WAIT <= t < arrival + length
        ]
        for t in sorted({arrival + WAIT for _, _, arrival, _ in calls})
    ]
    cliques = [now for now, after in pairwise([*at_once, []]) if not set(now) <= set(after)]
    lower = max(map(len, cliques)) * min(costs.values())

    model = cp_model.CpModel()
    starts = [model.new_int_var(arrival, arrival + WAIT, "") for _, _, arrival, _ in calls]
    for start, (skill, index, _, _) in zip(starts, calls, strict=True):
        model.add_hint(start, lists[skill][1][index][1])
    takers, cost = [[] for _ in calls], 0
    for skills, price in costs.items():
        used = [model.new_bool_var("") for _ in range(sum(lists[skill][0] for skill in skills))]
        cost += price * sum(used)
        for earlier, later in pairwise(used):
            model.add_implication(later, earlier)
        for agent, hired in enumerate(used):
            model.add_hint(hired, len(skills) == 1)
            takes = {j: model.new_bool_var("") for j, call in enumerate(calls) if call[0] in skills}
            for j, taken in takes.items():
                listed, _ = lists[calls[j][0]][1][calls[j][1]]
                model.add_hint(taken, len(skills) == 1 and listed == agent)
                model.add_implication(taken, hired)
                takers[j].append(taken)
            model.add_no_overlap(
                model.new_optional_fixed_size_interval_var(starts[j], calls[j][3], taken, "")
                for j, taken in takes.items()
            )
            for clique in cliques:
                model.add_at_most_one([~hired, *(takes[j] for j in clique if j in takes)])
    for choices in takers:
        model.add_exactly_one(choices)
    model.add_linear_constraint(cost, lower, upper)
    model.minimize(cost)

    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.max_time_in_seconds = max(0.1, time_limit - time.perf_counter() + started)
    found = solver.solve(model) in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    return {
        "cost": round(solver.objective_value) if found else upper,
        "lower_bound": max(lower, round(solver.best_objective_bound)),
        "seconds": time.perf_counter() - started,
    }
