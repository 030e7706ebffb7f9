"""The reference simulator, in SimPy: any mix of call types, skills, priorities and overflow."""

import math
from bisect import bisect_left
from collections import deque
from collections.abc import Generator
from dataclasses import dataclass
from typing import Any

import numpy as np
import simpy

from evenhand_batch.queueing.calls import Calls
from evenhand_batch.queueing.centre import Centre, Counts
from evenhand_batch.queueing.tally import FIRST_BAND, HANDLED, LOST, WAITED, Tally

Process = Generator[simpy.Event, Any, None]


@dataclass(eq=False, slots=True)
class _Call:
    period: int
    arrival: float
    kind: int
    handle: float
    patience: float
    balks: bool
    answered: simpy.Event  # its value is the group that took the call
    overflows: bool = False


def answer_calls(centre: Centre, calls: Calls, staff: Counts, tally: Tally) -> None:
    """Play each run against its staff (runs x groups x periods) and fill in the tally."""
    ends = calls.counts.sum(1).cumsum()
    for run, counts in enumerate(calls.counts):
        drawn = slice(ends[run] - counts.sum(), ends[run])
        columns = (calls.arrival, calls.kind, calls.handle, calls.patience, calls.balks)
        periods = np.repeat(np.arange(centre.periods), counts)
        rows = zip(periods.tolist(), *(column[drawn].tolist() for column in columns), strict=True)
        _Floor(centre, staff[run], Tally(tally.thresholds, tally.cells[run])).play(list(rows))


class _Floor:
    """One run of the centre."""

    def __init__(self, centre: Centre, staff: Counts, tally: Tally) -> None:
        self.env = simpy.Environment()
        self.centre, self.staff, self.tally = centre, staff, tally
        self.mean_aht = centre.mean_aht
        self.on_duty: list[int] = staff[:, 0].tolist()
        self.in_service = [0] * len(centre.groups)
        self.queues: list[deque[_Call]] = [deque() for _ in centre.call_types]

        # Specialists are asked first, which keeps the flexible agents free for other calls.
        groups = sorted(enumerate(centre.groups), key=lambda item: len(item[1].skills))
        names = [call_type.name for call_type in centre.call_types]
        self.own = [[g for g, group in groups if name in group.skills] for name in names]
        self.backup = [[g for g, group in groups if name in group.overflow] for name in names]

    def play(self, rows: list[tuple[int, float, int, float, float, bool]]) -> None:
        self.env.process(self.shift_changes())
        self.env.process(self.arrivals(rows))
        self.env.run()
        for queue in self.queues:
            for call in queue:
                self.tally.cells[call.kind, call.period, LOST] += 1

    def shift_changes(self) -> Process:
        """Agents come, go and take breaks between periods. They finish the call in hand."""
        for period in range(1, self.centre.periods):
            yield self.env.timeout(period * self.centre.period - self.env.now)
            self.on_duty = self.staff[:, period].tolist()
            for group in range(len(self.on_duty)):
                self.take_waiting_calls(group)

    def arrivals(self, rows: list[tuple[int, float, int, float, float, bool]]) -> Process:
        for row in rows:
            call = _Call(*row, answered=self.env.event())
            yield self.env.timeout(max(0.0, call.arrival - self.env.now))
            self.env.process(self.caller(call))

    def caller(self, call: _Call) -> Process:
        cells = self.tally.cells[call.kind, call.period]
        arrived = self.env.now
        call.overflows = not self.centre.behaviour.overflow_after
        if not self.ring(call) and not self.balks(call):
            yield from self.wait(call)
        if not call.answered.triggered:
            cells[LOST] += 1
            return
        group: int = yield call.answered
        wait = self.env.now - arrived
        cells[FIRST_BAND + bisect_left(self.tally.thresholds, wait)] += 1
        cells[WAITED] += wait
        cells[HANDLED] += call.handle
        yield self.env.timeout(call.handle)
        self.in_service[group] -= 1
        self.take_waiting_calls(group)

    def balks(self, call: _Call) -> bool:
        """The wait announced is the callers ahead, and this one, at the agents' joint pace."""
        if not call.balks:
            return False
        types = self.centre.call_types
        groups = self.own[call.kind]
        ahead = sum(
            len(queue)
            for kind, queue in enumerate(self.queues)
            if types[kind].priority >= types[call.kind].priority
            and (kind == call.kind or not set(groups).isdisjoint(self.own[kind]))
        )
        agents = sum(self.on_duty[group] for group in groups)
        work = (ahead + 1) * self.mean_aht[call.period]
        return bool(work > self.centre.behaviour.balk_after * agents)

    def wait(self, call: _Call) -> Process:
        self.queues[call.kind].append(call)
        if self.backup[call.kind] and not call.overflows:
            self.env.process(self.overflow(call))
        if math.isinf(call.patience):
            yield call.answered
        else:
            yield call.answered | self.env.timeout(call.patience)
        if not call.answered.triggered:
            self.queues[call.kind].remove(call)

    def overflow(self, call: _Call) -> Process:
        yield self.env.timeout(self.centre.behaviour.overflow_after)
        call.overflows = True
        for group in self.backup[call.kind]:
            self.take_waiting_calls(group)

    def ring(self, call: _Call) -> bool:
        """Give a new call to a free agent, if there is one."""
        for group in self.own[call.kind] + (self.backup[call.kind] if call.overflows else []):
            if self.in_service[group] < self.on_duty[group]:
                self.connect(call, group)
                return True
        return False

    def take_waiting_calls(self, group: int) -> None:
        """Highest priority first, then the group's own skills before overflow, then the oldest."""
        while self.in_service[group] < self.on_duty[group]:
            heads = [
                (-self.centre.call_types[kind].priority, overflow, queue[0].arrival, kind)
                for kind, queue in enumerate(self.queues)
                if queue
                for overflow in [group not in self.own[kind]]
                if not overflow or (group in self.backup[kind] and queue[0].overflows)
            ]
            if not heads:
                return
            self.connect(self.queues[min(heads)[-1]].popleft(), group)

    def connect(self, call: _Call, group: int) -> None:
        self.in_service[group] += 1
        call.answered.succeed(group)
