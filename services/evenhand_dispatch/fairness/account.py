"""One agent's row of a ledger, in exact fixed point."""

from dataclasses import dataclass

UNIT = 10**9
"""One lead."""


@dataclass(slots=True)
class Account:
    assigned: int = 0
    error: int = 0
    """Leads assigned less leads entitled to, in units. Negative means the agent is owed."""

    @property
    def entitled(self) -> int:
        return self.assigned * UNIT - self.error
