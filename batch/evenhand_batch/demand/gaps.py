"""Stretches of consecutive intervals, and what to say of those that a demand file left out."""

from collections.abc import Sequence

import numpy as np

from evenhand_batch.demand.model import Demand

_MOST_GAPS = 3


def runs(indices: Sequence[int]) -> list[range]:
    """Ascending indices, gathered where they are consecutive."""
    parts = np.split(np.array(indices), np.flatnonzero(np.diff(indices) > 1) + 1)
    return [range(part[0], part[-1] + 1) for part in parts if len(part)]


def describe_gaps(demand: Demand) -> str:
    gaps = runs(demand.filled)
    named = (
        f"{demand.local(gap.start):%Y-%m-%d %H:%M} to {demand.local(gap.stop):%m-%d %H:%M}"
        for gap in gaps[:_MOST_GAPS]
    )
    more = f" and {len(gaps) - _MOST_GAPS} more gaps" if len(gaps) > _MOST_GAPS else ""
    intervals = "interval" if len(demand.filled) == 1 else "intervals"
    return (
        f"Filled {len(demand.filled):,} missing {intervals} with no contacts: "
        f"{', '.join(named)}{more}."
    )
