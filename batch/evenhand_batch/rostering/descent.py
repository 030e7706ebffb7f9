"""Small steps from a roster, judged on the tuning sample: up until it passes, then down."""

from collections.abc import Iterator

import numpy as np

from evenhand_batch.queueing.centre import Counts, Floats
from evenhand_batch.queueing.shrinkage import taking_calls
from evenhand_batch.rostering.cuts import Tuning

_SLACK = 1e-5  # above the solver's tolerance, so that a roster on its cuts passes
_MOST_TOP_UPS = 24
_TRIALS = 5


def failing(tuning: Tuning, goals: Floats, counts: Counts) -> Counts:
    """The rows of the targets that are short of their goals."""
    return np.flatnonzero(tuning.means(tuning.force.staff(counts)) < goals - _SLACK)


def top_up(tuning: Tuning, goals: Floats, counts: Counts) -> Counts:
    """Add agents where service is worst, in growing steps, until every goal is met."""
    targets, force = tuning.targets, tuning.force
    for attempt in range(_MOST_TOP_UPS):
        rows, staff = failing(tuning, goals, counts), force.staff(counts)
        if not len(rows):
            break
        step = int(1.5**attempt)
        worst = (targets.weights[rows] * (1.001 - tuning.scores(staff))).tolil()
        cells = np.concatenate(
            [
                np.array(cells)[np.argsort(lost)[-step:]]
                for cells, lost in zip(worst.rows, worst.data, strict=True)
            ]
        )
        own = np.isin(cells, rows)
        agents = np.where(own, step, max(1, step // len(cells)))
        counts = force.cover(counts, tuning.reinforced(staff, cells, agents))
    return counts


def descend(tuning: Tuning, goals: Floats, counts: Counts, steps: int) -> Counts:
    """Drop an agent, or move one to a cheaper line, while the roster still passes.

    The slopes at the start say which moves are worth simulating. No cut has a say, so this finds
    what a wrong cut has hidden.
    """
    force, required = tuning.force, tuning.targets.required
    effect = tuning.targets.weights[required] @ tuning.slopes(force.staff(counts))
    # A line that works nothing and costs nothing stands for dropping the agent.
    works = np.c_[force.works.toarray(), np.zeros(force.works.shape[0], np.int64)]
    costs = np.r_[force.lines.costs, 0]

    def moves(counts: Counts) -> Iterator[tuple[float, float, int, int]]:
        staff = force.staff(counts)
        room = (tuning.means(staff) - goals)[required]
        for old in np.flatnonzero(counts > force.kept).tolist():
            new = np.flatnonzero(costs < costs[old] - 1e-9)
            without = force.rostered(counts).ravel() - works[:, old]
            after = taking_calls(without[:, None] + works[:, new], force.shrinkage)
            spare = (room[:, None] + effect @ (after - staff.reshape(-1, 1))).min(0, initial=1)
            for index in np.flatnonzero(spare >= 0):
                if force.bears_the_load(after[:, index].reshape(force.shape)):
                    yield costs[new[index]] - costs[old], -spare[index], old, new[index]

    for _ in range(steps):
        trials = [_moved(counts, old, new) for *_, old, new in sorted(moves(counts))[:_TRIALS]]
        if not trials:
            break
        staff = force.staff(counts)
        gains = tuning.gains(staff, [force.staff(trial) for trial in trials])
        hopeful = (tuning.means(staff) + gains @ tuning.targets.weights.T >= goals).all(1)
        if not hopeful.any() or len(failing(tuning, goals, trials[hopeful.argmax()])):
            break
        counts = trials[hopeful.argmax()]
    return counts


def _moved(counts: Counts, old: int, new: int) -> Counts:
    moved = np.append(counts, 0)
    moved[old] -= 1
    moved[new] += 1
    return moved[:-1]
