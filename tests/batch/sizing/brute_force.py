"""The optimum of a tiny period, by trying every way to share out the calls and every order."""

import math
from functools import cache


def optimum(loads, costs, waits, seconds, limits):
    calls = [
        (skill, index * seconds // count, length)
        for skill, (count, length) in loads.items()
        for index in range(count)
    ]

    def members(chosen):
        return [j for j in range(len(calls)) if chosen >> j & 1]

    @cache
    def earliest_end(chosen):
        """When one agent can be done with these calls, trying each as the last."""
        ends = [] if chosen else [0]
        for j in members(chosen):
            skill, arrival, length = calls[j]
            start = max(arrival, earliest_end(chosen - (1 << j)))
            ends.append(start + length if start <= arrival + waits[skill] else math.inf)
        return min(ends)

    @cache
    def cheapest(left, room):
        if not left:
            return 0
        best, first = math.inf, left & -left
        for chosen in range(1, left + 1):
            if chosen & left == chosen and chosen & first and earliest_end(chosen) < math.inf:
                skills = {calls[j][0] for j in members(chosen)}
                for p, name in enumerate(costs):
                    if room[p] and skills <= set(name.split("|")):
                        less = (*room[:p], room[p] - 1, *room[p + 1 :])
                        best = min(best, costs[name] + cheapest(left - chosen, less))
        return best

    return cheapest(2 ** len(calls) - 1, tuple(limits.get(name, math.inf) for name in costs))
