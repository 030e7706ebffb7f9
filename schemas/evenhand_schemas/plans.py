"""What every planner returns: a status, a cost and a bound, and lines of work where it has them."""

from datetime import datetime, timezone
from operator import not_
from typing import Annotated, Literal

from pydantic import AfterValidator, AwareDatetime, BaseModel, ConfigDict, Field, computed_field

Ending = Literal["finished", "gap", "time_limit", "interrupt", "lost_worker"]


def _fixed_offset(moment: datetime) -> datetime:
    # Times in one named zone compare and subtract by the wall clock; with offsets, in real time.
    offset = moment.utcoffset()
    assert offset is not None
    return moment.replace(tzinfo=timezone(offset), fold=0)


LocalTime = Annotated[AwareDatetime, AfterValidator(_fixed_offset)]


class Record(BaseModel):
    model_config = ConfigDict(frozen=True)


class Break(Record):
    start: LocalTime
    end: LocalTime


class Shift(Record):
    start: LocalTime
    end: LocalTime
    type: str | None = Field(default=None, exclude_if=not_)
    breaks: tuple[Break, ...] = Field(default=(), exclude_if=not_)


class Line(Record):
    """Shifts that one person works, and how many people work them."""

    agents: int = Field(gt=0)
    shifts: tuple[Shift, ...]
    skills: tuple[str, ...] = Field(default=(), exclude_if=not_)


class Standing(Record):
    """Where a search stood after `seconds`. It has no cost until it has a plan."""

    seconds: float
    cost: int | float | None
    lower_bound: int | float


class Plan(Record):
    status: Literal["optimal", "feasible"]
    cost: int | float
    lower_bound: int | float = Field(description="No plan for the same problem costs less.")
    seconds: float
    stopped_by: Ending = "finished"
    trace: tuple[Standing, ...] = Field(default=(), description="Each change of cost or bound.")

    @computed_field  # type: ignore[prop-decorator]
    @property
    def gap(self) -> float | None:
        """How far the cost is above the bound, as a share of the bound."""
        return gap_between(self.cost, self.lower_bound)


def gap_between(cost: float | None, lower_bound: float) -> float | None:
    """None while there is no plan, or no bound above zero to compare it with."""
    if cost is not None and cost <= lower_bound:
        return 0.0
    return cost / lower_bound - 1 if cost is not None and lower_bound > 0 else None
