"""Shares leads among agents and keeps the ledger that proves it fair."""

from evenhand_dispatch.dispatcher import Dispatcher
from evenhand_dispatch.outcomes import BatchOutcome, Parked, Placed

__all__ = ["BatchOutcome", "Dispatcher", "Parked", "Placed"]
