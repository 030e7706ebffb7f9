"""The compiled simulator for one first-come, first-served queue.

With n agents on duty, a call can start once the n-th latest of the calls before it has ended. So a
heap of the n latest ends is the whole state, and answering a call replaces its top. When agents
leave, the earliest ends move to a stack, from which they return when agents come back.
"""

import numpy as np

from evenhand_batch.queueing.calls import Calls
from evenhand_batch.queueing.centre import Centre, Counts, Floats
from evenhand_batch.queueing.compiling import compiled
from evenhand_batch.queueing.tally import FIRST_BAND, HANDLED, LOST, WAITED, Tally

_NEVER = np.inf
_ONE = np.uint64(1)  # unsigned indices spare Numba's test for negative ones


def answer_calls(centre: Centre, calls: Calls, staff: Counts, tally: Tally) -> None:
    """Play each run against its staff (runs x 1 x periods) and fill in the tally."""
    # Agents beyond the number of calls are never needed, and would only lengthen the heap.
    on_duty = np.minimum(staff[:, 0], len(calls.arrival))
    seats = int(on_duty.max()) + 2
    balking = centre.behaviour.balking > 0
    _play(
        calls.counts,
        calls.arrival,
        calls.kind,
        calls.handle,
        calls.patience,
        calls.balks,
        on_duty,
        float(centre.period),
        centre.behaviour.balk_after * staff[:, 0] / centre.mean_aht.clip(1e-9),
        np.array(tally.thresholds, dtype=np.float64),
        np.full(2 * seats, _NEVER),
        np.empty(seats),
        np.empty(len(calls.arrival) if balking else 0),
        tally.cells,
    )


@compiled
def _replace_top(ends: Floats, size: int, end: float) -> None:
    """The heap starts at index 1 and is padded with infinity, so every node has two children."""
    node = _ONE
    while node + node <= np.uint64(size):
        child = node + node
        child += np.uint64(ends[child + _ONE] < ends[child])
        if ends[child] >= end:
            break
        ends[node] = ends[child]
        node = child
    ends[node] = end


@compiled
def _change_shift(ends: Floats, size: int, away: Floats, gone: int, on_duty: int) -> int:
    """Bring the heap to `on_duty` agents, and return the height of the stack."""
    while size > on_duty:
        away[gone] = ends[1]
        gone += 1
        last, ends[size] = ends[size], _NEVER
        size -= 1
        if size:
            _replace_top(ends, size, last)
    while size < on_duty:
        end = 0.0
        if gone:
            gone -= 1
            end = away[gone]
        size += 1
        node = size
        while node > 1 and ends[node >> 1] > end:
            ends[node] = ends[node >> 1]
            node >>= 1
        ends[node] = end
    return gone


@compiled
def _still_waiting(leaves: Floats, queued: int, now: float) -> int:
    kept = 0
    for place in range(queued):
        if leaves[place] > now:
            leaves[kept] = leaves[place]
            kept += 1
    return kept


@compiled
def _play(
    counts: Counts,
    arrival: Floats,
    kind: Counts,
    handle: Floats,
    patience: Floats,
    balks: np.ndarray,
    on_duty: Counts,
    period: float,
    tolerated: Floats,  # the last place in the queue whose announced wait nobody balks at
    thresholds: Floats,
    ends: Floats,
    away: Floats,
    leaves: Floats,  # when each waiting caller leaves the queue; kept only for balking
    cells: Floats,
) -> None:
    runs, periods = counts.shape
    call = np.uint64(0)
    for run in range(runs):
        # `duty` is the earliest period in which the next call could start.
        duty, size, gone, queued, opens, closes = -1, 0, 0, 0, 0.0, -1.0
        for seat in range(len(ends)):
            ends[seat] = _NEVER
        for at in range(periods):
            for _ in range(counts[run, at]):
                now, gives_up = arrival[call], arrival[call] + patience[call]
                start = max(now, ends[1], opens)
                while start >= closes and closes <= gives_up and duty < periods - 1:
                    duty += 1
                    gone = _change_shift(ends, size, away, gone, on_duty[run, duty])
                    size, opens = on_duty[run, duty], duty * period
                    closes = opens + period if duty < periods - 1 else _NEVER
                    start = max(now, ends[1], opens)
                lost = start > gives_up or start == _NEVER
                if len(leaves) and start > now:
                    queued = _still_waiting(leaves, queued, now)
                    if balks[call] and queued + 1 > tolerated[run, at]:
                        lost = True
                    else:
                        leaves[queued] = min(start, gives_up)
                        queued += 1
                if lost:
                    cells[run, kind[call], at, LOST] += 1
                else:
                    _replace_top(ends, size, start + handle[call])
                    band = FIRST_BAND
                    for edge in range(len(thresholds)):
                        band += start - now > thresholds[edge]
                    cells[run, kind[call], at, band] += 1
                    cells[run, kind[call], at, WAITED] += start - now
                    cells[run, kind[call], at, HANDLED] += handle[call]
                call += _ONE
