"""From a sheet's rows to its header and data, past titles, repeated headers, totals and notes."""

import logging
import re
from collections.abc import Sequence

from evenhand_schemas.errors import InputError
from evenhand_schemas.files.cells import Cell, Grid, as_text
from evenhand_schemas.files.columns import Column, find_header, locate
from evenhand_schemas.files.hints import DecimalMark
from evenhand_schemas.files.limits import check_shape

log = logging.getLogger(__name__)

_TOTAL = re.compile(
    r"(?:grand |sub ?)?(?:totals?|totale|totaal|sum|summe|gesamt)(?: \(.*\))?:?", re.IGNORECASE
)


def arrange(
    rows: list[list[Cell]],
    numbers: list[int],
    columns: Sequence[Column],
    source: str,
    usual_mark: DecimalMark | None = None,
    sheet: str = "",
) -> Grid:
    """Arrange rows that are not empty, and whose blank cells are None."""
    if not rows:
        raise InputError("is empty; it needs a header row that names its columns")
    top = find_header(rows, columns)
    header, width = rows[top], len(rows[top])
    check_shape(len(rows) - top - 1, width)
    found = locate([as_text(cell) for cell in header], columns)
    key = next((found[column.name] for column in columns if column.name in found), 0)
    end = _end_of_data(rows, numbers, top, key)
    if end < len(rows):
        log.warning("%s: left out the totals or notes from row %d on", source, numbers[end])
    body, kept = [], []
    for row, number in zip(rows[top + 1 : end], numbers[top + 1 : end], strict=True):
        if len(row) != width:
            row = _fitted(row, width, number)
        if row != header:
            body.append(row)
            kept.append(number)
    used = [i for i in range(width) if header[i] is not None or _any_value(body, i)]
    if len(used) < width:
        body = [[row[i] for i in used] for row in body]
    return Grid([as_text(header[i]) for i in used], body, kept, usual_mark, sheet)


def _end_of_data(rows: list[list[Cell]], numbers: list[int], top: int, key: int) -> int:
    """Reports end with a row of totals, or an empty row and then sentences, or both."""
    end = len(rows)
    if len(_filled(rows[top])) == 1:
        return end
    start = end
    while start > top + 2 and len(_filled(rows[start - 1])) == 1:
        start -= 1
    gaps = [index for index in range(start, end) if numbers[index] > numbers[index - 1] + 1]
    # Bare ids can follow an empty row too, but ids are not sentences.
    notes = [_filled(row)[0] for row in rows[gaps[0] :]] if gaps else []
    if sum(note.count(" ") for note in notes) >= 2 * len(notes) > 0:
        end = gaps[0]
    last = rows[end - 1]
    label = _filled(last)[0]
    # A firm called Total has an id of its own in the key column.
    keyless = key >= len(last) or as_text(last[key]) in ("", label)
    return end - 1 if end > top + 2 and keyless and _TOTAL.fullmatch(label) else end


def _filled(row: list[Cell]) -> list[str]:
    return [as_text(cell) for cell in row if cell is not None]


def _fitted(row: list[Cell], width: int, number: int) -> list[Cell]:
    if any(cell is not None for cell in row[width:]):
        raise InputError(
            f"row {number} has {len(row)} cells but the header has {width}; "
            "put double quotes around any cell that holds the separator"
        )
    return row[:width] + [None] * (width - len(row))


def _any_value(rows: list[list[Cell]], index: int) -> bool:
    return any(row[index] is not None for row in rows)
