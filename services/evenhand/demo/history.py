"""Made-up agents and weeks of demand for three teams, one for each planner."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from random import Random

from evenhand_schemas.messages import AgentChange

WEEKS = 6
HEADER = ("interval_start", "skill", "contacts", "aht_seconds")


@dataclass(frozen=True)
class Team:
    name: str
    work: str
    hours: range
    peak_contacts: dict[str, float]
    """In the busiest half hour, by skill."""
    aht_seconds: int
    skills_of_agents: list[str]

    def agents(self) -> list[AgentChange]:
        return [
            AgentChange.model_validate(
                {
                    "agent_id": f"{self.name}-{number:02}",
                    "team": self.name,
                    "weight": (1, 1, 1.2, 0.8)[number % 4],
                    "skills": skills,
                }
            )
            for number, skills in enumerate(self.skills_of_agents, 1)
        ]

    def history(self, today: date) -> Iterator[tuple[datetime, str, int, int]]:
        """A peak in the morning and a lower one after lunch, with quieter weekends."""
        chance = Random(self.name)
        for back in range(7 * WEEKS, 0, -1):
            day = today - timedelta(days=back)
            level = (0.5 if day.weekday() >= 5 else 1) * chance.gauss(1, 0.04)
            for half in range(2 * self.hours.start, 2 * self.hours.stop):
                shape = 0.3 + 0.7 * _bump(half / 2, 10.5) + 0.5 * _bump(half / 2, 15)
                start = datetime.combine(day, time(half // 2, half % 2 * 30))
                for skill, peak in self.peak_contacts.items():
                    mean = peak * level * shape
                    contacts = max(0, round(chance.gauss(mean, math.sqrt(mean))))
                    yield start, skill, contacts, self.aht_seconds


def _bump(hour: float, top: float) -> float:
    return math.exp(-((hour - top) ** 2) / 4)


TEAMS = (
    Team("calls", "live calls, 80% answered in 20 s", range(8, 20), {"": 60}, 180, [""] * 22),
    Team("claims", "claims, each handled in 5 h", range(6, 22), {"": 40}, 360, [""] * 14),
    Team(
        "support",
        "calls that need skills",
        range(9, 17),
        {"billing": 12, "technical": 8},
        240,
        ["billing"] * 3 + ["technical"] * 2 + ["billing|technical"] * 4,
    ),
)
