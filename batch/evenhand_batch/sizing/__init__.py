"""Skill-based sizing: for each period, the cheapest mix of specialists and multi-skilled agents."""

from evenhand_batch.sizing.plan import SizingPlan
from evenhand_batch.sizing.problem import Problem
from evenhand_batch.sizing.profiles import Profile
from evenhand_batch.sizing.reporting import exports, report
from evenhand_batch.sizing.solving import solve
from evenhand_batch.sizing.verification import verify

__all__ = ["Problem", "Profile", "SizingPlan", "exports", "report", "solve", "verify"]
