"""One steady interval: the agents that it needs, or the service that some agents give."""

from dataclasses import asdict
from datetime import timedelta
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from evenhand_batch.queueing.erlang import Performance, agents_needed, erlang_a, erlang_c
from evenhand_batch.queueing.shrinkage import ROUNDING, to_roster
from evenhand_schemas.errors import InputError
from evenhand_schemas.plans import Record
from evenhand_schemas.service_targets import ServiceTarget
from evenhand_schemas.shares import Share

MOST_ERLANGS = 10_000_000
Lasting = Annotated[timedelta, Field(gt=timedelta())]


class Answer(Record):
    model: Literal["erlang_c", "erlang_a"]
    load: float = Field(description="Offered erlangs.")
    agents: int = Field(description="Taking calls.")
    rostered: int = Field(description="So that shrinkage leaves that many.")
    stable: bool
    service_level: float
    within_seconds: float
    wait_probability: float
    mean_wait: float | None = Field(description="Seconds, of answered calls. None if unstable.")
    abandonment: float
    occupancy: float
    meets_targets: bool


class Question(Record):
    calls: float = Field(ge=0, allow_inf_nan=False)
    interval: Lasting
    aht: Lasting
    target: ServiceTarget
    agents: int | None = Field(None, ge=0, le=10 * MOST_ERLANGS)
    patience: Lasting | None = None
    shrinkage: Share = Field(0, le=0.95)
    max_occupancy: Share = Field(1, ge=0.05)
    max_abandonment: Share = Field(1, ge=0.0001)

    @model_validator(mode="after")
    def _within_reason(self) -> Self:
        if self.load > MOST_ERLANGS:
            raise InputError(f"the load is over {MOST_ERLANGS:,} erlangs; check the units")
        if self.max_abandonment < 1 and not self.patience:
            raise InputError("nobody hangs up in Erlang C; give a patience with max_abandonment")
        return self

    @property
    def load(self) -> float:
        return self.calls * (self.aht / self.interval)

    def answer(self, agents: int | None = None) -> Answer:
        """For these agents, or else the question's, or else the fewest that meet the targets."""
        agents = self.agents if agents is None else agents
        if agents is None:
            agents = agents_needed(self.load, lambda n: self._is_enough(self._performance(n)))
        found = self._performance(agents)
        return Answer(
            model="erlang_a" if self.patience else "erlang_c",
            load=self.load,
            rostered=int(to_roster(agents, self.shrinkage)),
            within_seconds=self.target.seconds,
            meets_targets=self._is_enough(found),
            **asdict(found),
        )

    def _performance(self, agents: int) -> Performance:
        queue = self.load, self.aht.total_seconds(), agents, self.target.seconds
        return (
            erlang_a(*queue, self.patience.total_seconds()) if self.patience else erlang_c(*queue)
        )

    def _is_enough(self, found: Performance) -> bool:
        return (
            found.service_level >= self.target.share
            and found.abandonment <= self.max_abandonment
            and found.occupancy <= self.max_occupancy + ROUNDING
        )
