"""What a what-if asks, and what it has found so far."""

from datetime import date, timedelta
from pathlib import Path
from typing import Annotated, Any

from pydantic import ConfigDict, Field

from evenhand_schemas.durations import Duration
from evenhand_schemas.errors import InputError
from evenhand_schemas.names import OptionalName
from evenhand_schemas.plans import Record, Standing
from evenhand_schemas.settings.nightly import Job, NightlySettings
from evenhand_schemas.validation import validated

LONGEST_SHIFTS_FILE = 100_000

Percent = Annotated[float, Field(ge=-95, le=1000, allow_inf_nan=False)]
ShiftLength = Annotated[Duration, Field(ge=timedelta(minutes=30), le=timedelta(hours=24))]


class Scenario(Record):
    """Whatever is left out stays as the nightly run has it."""

    model_config = ConfigDict(extra="forbid")

    volume_percent: Percent = Field(0, description="10 is a tenth more contacts than forecast.")
    handle_time_percent: Percent = 0
    target: OptionalName = Field(
        None, description="A service level like 80/20, or for staffing a turn-around time like 4h."
    )
    shift_lengths: list[ShiftLength] = Field(
        [], max_length=10, description="Shifts of these lengths, with no breaks, at any hour."
    )
    shifts_file: str | None = Field(
        None, max_length=LONGEST_SHIFTS_FILE, description="Or the text of a shifts file."
    )
    seconds: float = Field(30, ge=1, le=1800, description="The time limit for all the weeks.")

    def applied_to(self, settings: NightlySettings, job: Job, shifts: Path) -> NightlySettings:
        """The team's rules as changed. `shifts` is where `shifts_text` will be found."""
        if self.shift_lengths and self.shifts_file:
            raise InputError("give either shift lengths or a shifts file, not both")
        rules = getattr(settings, job.value)
        changed: dict[str, Any] = {name: getattr(rules, name) for name in rules.model_fields_set}
        if self.target:
            changed["tat" if job is Job.STAFFING else "target"] = self.target
        if job is Job.STAFFING and len(self.shift_lengths) == 1:
            changed |= {"shift": self.shift_lengths[0], "shifts": None}
        elif self.shifts_text:
            changed |= {"shifts": shifts} | ({"shift": None} if job is Job.STAFFING else {})
        return settings.model_copy(update={job.value: validated(type(rules), changed)})

    @property
    def shifts_text(self) -> str | None:
        minutes = sorted({round(length.total_seconds() / 60) for length in self.shift_lengths})
        rows = "".join(f"{length / 60:.4g}h,{length}\n" for length in minutes)
        return f"name,length_minutes\n{rows}" if rows else self.shifts_file


class Totals(Record):
    """A plan over all its weeks."""

    cost: float
    lower_bound: float
    shifts: int
    hours: float = Field(description="Worked, so with breaks left out.")
    peak_agents: int = Field(description="The most on shift at once.")


class Stretch(Record):
    """The search for a week, or for weeks that are planned together."""

    first_day: date
    trace: list[Standing]


class Findings(Record):
    stage: str = "starting"
    stretches: list[Stretch] = Field([])
    current: Totals | None = Field(None, description="The plan in force for the same weeks.")
    result: Totals | None = None
    notes: list[str] = Field([])
    error: str | None = None
