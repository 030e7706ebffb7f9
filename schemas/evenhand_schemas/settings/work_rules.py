"""How shifts join into one agent's line of work."""

from datetime import timedelta

from pydantic import Field

from evenhand_schemas.durations import Duration
from evenhand_schemas.settings.section import Section


class WorkRules(Section):
    workdays: int | None = Field(
        None, ge=1, le=7, description="Shifts in an agent's week. Unset, each shift stands alone."
    )
    split_days_off: bool = Field(False, description="The days off need not be consecutive.")
    min_rest: Duration = Field(
        timedelta(hours=11), description="The least time between two shifts of one line."
    )
    cyclic: bool = Field(
        False,
        description="The horizon repeats, so a shift that runs past its end covers its start.",
    )
