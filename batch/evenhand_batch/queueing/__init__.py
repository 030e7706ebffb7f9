"""Queues of live calls: Erlang's formulas, and simulation where they do not apply."""

from evenhand_batch.queueing.centre import AgentGroup, Behaviour, CallType, Centre
from evenhand_batch.queueing.erlang import Performance, agents_needed, erlang_a, erlang_c
from evenhand_batch.queueing.simulation import simulate
from evenhand_batch.queueing.tally import Tally, ratio

__all__ = [
    "AgentGroup",
    "Behaviour",
    "CallType",
    "Centre",
    "Performance",
    "Tally",
    "agents_needed",
    "erlang_a",
    "erlang_c",
    "ratio",
    "simulate",
]
