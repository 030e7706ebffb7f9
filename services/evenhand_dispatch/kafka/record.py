"""A record as it was read from a topic."""

from collections.abc import Sequence
from typing import NamedTuple

HeaderList = Sequence[tuple[str, bytes | None]]


class Record(NamedTuple):
    topic: str
    partition: int
    offset: int
    timestamp_ms: int
    key: bytes | None
    value: bytes | None
    headers: HeaderList

    @property
    def origin(self) -> str:
        return f"{self.topic}/{self.partition}/{self.offset}"
