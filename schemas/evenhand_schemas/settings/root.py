"""The whole of `evenhand.toml`."""

from typing import Annotated
from zoneinfo import ZoneInfo

from pydantic import BeforeValidator, Field

from evenhand_schemas.names import Name
from evenhand_schemas.settings.console import ConsoleSettings
from evenhand_schemas.settings.forecast import ForecastSettings
from evenhand_schemas.settings.intake import IntakeSettings
from evenhand_schemas.settings.kafka import KafkaSettings
from evenhand_schemas.settings.nightly import NightlySettings
from evenhand_schemas.settings.routing import RoutingSettings
from evenhand_schemas.settings.section import Section
from evenhand_schemas.times import find_zone

Zone = Annotated[ZoneInfo, BeforeValidator(lambda name: find_zone(str(name)))]


class TeamSettings(Section):
    zone: Zone = Field(
        default=ZoneInfo("UTC"), description="Days, caps and shifts follow this clock."
    )
    routing: RoutingSettings = Field(default_factory=RoutingSettings)
    forecast: ForecastSettings = Field(default_factory=ForecastSettings)
    nightly: NightlySettings = Field(default_factory=NightlySettings)


class Settings(Section):
    database_url: str = Field(default="sqlite:///evenhand.db", repr=False)
    zone: Zone = Field(
        default=ZoneInfo("UTC"), description="For teams without a zone of their own."
    )
    kafka: KafkaSettings = Field(default_factory=KafkaSettings)
    intake: IntakeSettings = Field(default_factory=IntakeSettings)
    console: ConsoleSettings = Field(default_factory=ConsoleSettings)
    teams: dict[Name, TeamSettings] = Field(default_factory=dict)

    def team(self, name: str) -> TeamSettings:
        """A team's settings. A team that the file does not mention has the defaults."""
        team = self.teams.get(name, _DEFAULTS)
        return (
            team if "zone" in team.model_fields_set else team.model_copy(update={"zone": self.zone})
        )


_DEFAULTS = TeamSettings()
