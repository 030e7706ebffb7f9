"""What is left of stored volumes once a new file has spoken for part of their time."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator

from evenhand_batch.forecasting.sources.record import Record, Span
from evenhand_batch.forecasting.volumes import Volume, same_contacts


def displaced(stored: Iterable[Volume], record: Record) -> Iterator[tuple[Volume, list[Volume]]]:
    """Each stored volume that the record overlaps, with its parts that lie outside the record."""
    spans: defaultdict[tuple[str, str], list[Span]] = defaultdict(list)
    for volume in record.volumes:
        spans[volume.queue, volume.skill].append((volume.start, volume.end))
    claims = {series: _joined(record.spans or own) for series, own in spans.items()}
    taken: dict[tuple[str, str], list[Span]] = {}
    for volume in stored:
        series = volume.queue, volume.skill
        if series not in taken:
            rivals = (claim for other, claim in claims.items() if _same_series(series, other))
            taken[series] = _joined([span for claim in rivals for span in claim])
        free = _outside((volume.start, volume.end), taken[series])
        if free != [(volume.start, volume.end)]:
            yield volume, [volume.part(*span) for span in free]


def _same_series(one: tuple[str, str], other: tuple[str, str]) -> bool:
    return one[0] == other[0] if one[0] and other[0] else same_contacts(one[1], other[1])


def _joined(spans: Iterable[Span]) -> list[Span]:
    joined: list[Span] = []
    for start, end in sorted(spans):
        if joined and start <= joined[-1][1]:
            joined[-1] = joined[-1][0], max(end, joined[-1][1])
        else:
            joined.append((start, end))
    return joined


def _outside(span: Span, taken: list[Span]) -> list[Span]:
    start, end = span
    free = []
    index = bisect_right(taken, start, key=lambda other: other[1])
    while index < len(taken) and taken[index][0] < end:
        if start < taken[index][0]:
            free.append((start, taken[index][0]))
        start, index = taken[index][1], index + 1
    return [*free, (start, end)] if start < end else free
