"""Demand: how many contacts arrive in each interval, and how long they take."""

from evenhand_batch.demand.model import Demand
from evenhand_batch.demand.reading import read_demand

__all__ = ["Demand", "read_demand"]
