"""A team's forecast: `[teams.NAME.forecast]`."""

from datetime import timedelta

from pydantic import Field, field_validator

from evenhand_schemas.durations import Duration
from evenhand_schemas.errors import InputError
from evenhand_schemas.settings.section import Section

ASSUMED_AHT = timedelta(minutes=3)


class ForecastSettings(Section):
    aht: Duration = Field(
        default=ASSUMED_AHT, description="The handle time where history has none, as for leads."
    )

    @field_validator("aht")
    @classmethod
    def _is_some_time(cls, aht: timedelta) -> timedelta:
        if not timedelta(seconds=1) <= aht <= timedelta(days=1):
            raise InputError("give a duration from a second to a day, like 3m")
        return aht
