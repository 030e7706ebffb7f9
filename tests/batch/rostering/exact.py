"""Exact service levels of a small exponential queue whose staff changes, from its Markov chain.

It shares nothing with the simulators. A state is the calls in service and the calls waiting.
"""

import numpy as np
from scipy import linalg

LONGEST_QUEUE = 10


def service_levels(contacts, aht, staff, patience, period=1800, threshold=20):
    """The expected share of each period's calls that is answered within the threshold."""
    states = [(b, q) for b in range(max(staff) + 1) for q in range(LONGEST_QUEUE + 1)]
    index = {state: i for i, state in enumerate(states)}
    size = len(states)

    def settled(busy, queue, agents):
        taken = max(0, min(queue, agents - busy))
        return index[busy + taken, queue - taken]

    def moves(agents, rate, tagged=False):
        """A tagged caller is last in the queue, and is answered when the queue reaches zero."""
        rates = np.zeros((size, size))
        for (busy, queue), i in index.items():
            if tagged and not queue:
                continue
            if queue < LONGEST_QUEUE:
                rates[i, settled(busy, queue + 1, agents)] += rate
            if busy:
                rates[i, settled(busy - 1, queue, agents)] += busy / aht
            if queue:
                rates[i, index[busy, queue - 1]] += (queue - tagged) / patience
            rates[i, i] -= rates[i].sum() + tagged / patience
        return rates

    def change(agents, joining=0):
        to = [settled(b, min(q + joining, LONGEST_QUEUE), agents) for b, q in states]
        return np.eye(size)[to]

    answered = np.array([queue == 0 for _, queue in states], float)
    chance, levels = np.eye(size)[0], []
    for calls, agents, following in zip(contacts, staff, [*staff[1:], staff[-1]], strict=True):
        chance = chance @ change(agents)
        rates, joins = moves(agents, calls / period), change(agents, joining=1)
        # Callers who arrive early enough wait under this period's staff alone.
        block = np.block([[rates, np.zeros_like(rates)], [chance, np.zeros(size)]])[:, : size + 1]
        early = linalg.expm(block * (period - threshold))
        waiting, later = moves(agents, 0, True), moves(following, 0, True)
        good = early[-1, :-1] @ joins @ linalg.expm(waiting * threshold) @ answered
        chance = chance @ early[:-1, :-1]
        # The rest, in two halves by their midpoints, may be answered by the next period's.
        step, wait, wait_on = (linalg.expm(m * threshold / 4) for m in (rates, waiting, later))
        for before in (3, 1):
            chance = chance @ step
            path = [*[wait] * before, change(following), *[wait_on] * (4 - before)]
            good += threshold / 2 * np.linalg.multi_dot([chance, joins, *path, answered])
            chance = chance @ step
        levels.append(good / period)
    return np.array(levels)
