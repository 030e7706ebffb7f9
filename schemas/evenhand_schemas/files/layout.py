"""From a sheet's rows to its header and data, past titles, empty rows and repeated headers."""

from collections.abc import Sequence

from evenhand_schemas.errors import InputError
from evenhand_schemas.files.cells import Cell, Grid, as_text
from evenhand_schemas.files.columns import Column, find_header
from evenhand_schemas.files.hints import DecimalMark
from evenhand_schemas.files.limits import check_shape


def arrange(
    rows: list[list[Cell]],
    numbers: list[int],
    columns: Sequence[Column],
    usual_mark: DecimalMark | None = None,
    sheet: str = "",
) -> Grid:
    """Arrange rows that are not empty, and whose blank cells are None."""
    if not rows:
        raise InputError("is empty; it needs a header row that names its columns")
    top = find_header(rows, columns)
    header, width = rows[top], len(rows[top])
    check_shape(len(rows) - top - 1, width)
    body, kept = [], []
    for row, number in zip(rows[top + 1 :], numbers[top + 1 :], strict=True):
        if len(row) != width:
            row = _fitted(row, width, number)
        if row != header or width == 1:
            body.append(row)
            kept.append(number)
    used = [i for i in range(width) if header[i] is not None or _any_value(body, i)]
    if len(used) < width:
        body = [[row[i] for i in used] for row in body]
    return Grid([as_text(header[i]) for i in used], body, kept, usual_mark, sheet)


def _fitted(row: list[Cell], width: int, number: int) -> list[Cell]:
    if any(cell is not None for cell in row[width:]):
        raise InputError(
            f"row {number} has {len(row)} cells but the header has {width}; "
            "put double quotes around any cell that holds the separator"
        )
    return row[:width] + [None] * (width - len(row))


def _any_value(rows: list[list[Cell]], index: int) -> bool:
    return any(row[index] is not None for row in rows)
