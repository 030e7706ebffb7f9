"""What is simulated: who calls, who answers and how callers behave. Times are in seconds."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Counts = NDArray[np.int64]


@dataclass(frozen=True)
class CallType:
    name: str = ""
    priority: int = 0  # higher is answered first
    patience: float | None = None  # mean, exponential; None never hangs up


@dataclass(frozen=True)
class AgentGroup:
    """Agents who take the same calls, named by call type."""

    skills: frozenset[str] = frozenset([""])
    overflow: frozenset[str] = frozenset()  # taken only after `Behaviour.overflow_after`

    def takes(self, call_type: str) -> bool:
        return call_type in self.skills or call_type in self.overflow


@dataclass(frozen=True)
class Behaviour:
    handle_time_cv: float | None = None  # lognormal with this sd / mean; None is exponential
    volume_cv: float = 0.0  # sd of a gamma factor of mean 1 on each day's volume
    balking: float = 0.0  # chance that a caller told of a wait over `balk_after` leaves at once
    balk_after: float = 0.0
    absence: float = 0.0  # chance that an agent stays away for a day
    overflow_after: float = 0.0


@dataclass(frozen=True, eq=False)
class Centre:
    """Poisson arrivals at a rate that changes from one period to the next.

    A call is never cut off. It starts only while a group that takes it has fewer calls in service
    than agents on duty. The last period's agents stay until the queue is empty.
    """

    period: float
    contacts: Floats  # expected calls, call types x periods
    aht: Floats  # mean handle time, call types x periods
    call_types: tuple[CallType, ...] = (CallType(),)
    groups: tuple[AgentGroup, ...] = (AgentGroup(),)
    behaviour: Behaviour = field(default_factory=Behaviour)
    days: Counts | None = None  # each period's day, from 0; None is one day
    # Calls drawn for each real one, call types x periods. The extra ones take no time to handle, so
    # they measure the wait of a nearly empty period without adding to it.
    oversampling: Floats | None = None

    @property
    def periods(self) -> int:
        return int(self.contacts.shape[1])

    @property
    def day_of(self) -> Counts:
        return np.zeros(self.periods, dtype=np.int64) if self.days is None else self.days

    @property
    def drawn(self) -> Floats:
        return self.contacts if self.oversampling is None else self.contacts * self.oversampling

    @property
    def loads(self) -> Floats:
        """Offered erlangs, call types x periods."""
        return self.contacts * self.aht / self.period

    @property
    def mean_aht(self) -> Floats:
        """Each period's handle time over all call types."""
        calls = self.contacts.sum(0)
        mean: Floats = self.aht.mean(0)
        np.divide((self.contacts * self.aht).sum(0), calls, out=mean, where=calls > 0)
        return mean

    @property
    def is_single_queue(self) -> bool:
        """Every agent takes every call, first come, first served."""
        return (
            len(self.groups) == 1
            and all(kind.name in self.groups[0].skills for kind in self.call_types)
            and len({kind.priority for kind in self.call_types}) == 1
        )
