"""Searches that can be stopped at any moment.

Solvers may overrun their own time limits and cannot be interrupted from Python, so they run in
worker processes that report each improvement and are killed when time is up.
"""

from evenhand_batch.anytime.channel import Channel
from evenhand_batch.anytime.interrupts import deferring_interrupts
from evenhand_batch.anytime.search import Progress, Search

__all__ = ["Channel", "Progress", "Search", "deferring_interrupts"]
