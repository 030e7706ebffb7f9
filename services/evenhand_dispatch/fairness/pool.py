"""The agents who could take some leads, with their weights."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property, lru_cache
from hashlib import blake2b
from math import lcm

from pydantic_core import to_json

_WORD = 2**64 - 1


@dataclass(frozen=True)
class Pool:
    weights: Mapping[str, float]
    left_out: Mapping[str, str] = field(default_factory=dict)
    """Why each of the team's other agents could not."""

    @cached_property
    def agent_ids(self) -> list[str]:
        return sorted(self.weights)

    @cached_property
    def parts(self) -> list[int]:
        """Whole numbers in exactly the proportion of the weights as they were written."""
        ratios = [_as_written(self.weights[agent_id]) for agent_id in self.agent_ids]
        scale = lcm(*{denominator for _, denominator in ratios})
        return [numerator * (scale // denominator) for numerator, denominator in ratios]

    @cached_property
    def digest(self) -> str:
        return blake2b(to_json([self.weights, self.left_out]), digest_size=16).hexdigest()

    def lots(self, turn: int) -> list[int]:
        """A 64-bit lot for each agent, drawn afresh at each turn, that settles ties.

        Taking turns in a fixed order would fall into step with regular batches, and so hand
        every tie to the same agent.
        """
        salt = _odd_hash(turn.to_bytes(8))
        return [(seed * salt) & _WORD for seed in self._seeds]

    @cached_property
    def _seeds(self) -> list[int]:
        return [_seed(agent_id) for agent_id in self.agent_ids]


@lru_cache(maxsize=2**16)
def _as_written(weight: float) -> tuple[int, int]:
    return Fraction(repr(weight)).as_integer_ratio()


@lru_cache(maxsize=2**16)
def _seed(agent_id: str) -> int:
    return _odd_hash(agent_id.encode())


def _odd_hash(data: bytes) -> int:
    return int.from_bytes(blake2b(data, digest_size=8).digest()) | 1
