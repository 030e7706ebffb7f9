"""JSON and JSON Lines: a list of objects, bare or wrapped, or one object after another."""

import json
import math
import re
from collections.abc import Sequence
from typing import Any

from evenhand_schemas.errors import InputError
from evenhand_schemas.files import limits
from evenhand_schemas.files.cells import Cell, Grid, quoted
from evenhand_schemas.files.columns import Column, header_score
from evenhand_schemas.files.hints import DecimalMark

OPENING = re.compile(r'\s*(?:\{\s*["}]|\[\s*[\[{\]"])')
_SPACE = re.compile(r"\s*")
_UNSTORABLE = re.compile(r"[\x00\ud800-\udfff]")


def read_document(text: str, columns: Sequence[Column]) -> Grid:
    values, lines = _values(text)
    if len(values) == 1:
        values = _unwrapped(values[0], columns)
        limits.check_shape(len(values), 1)
        lines = list(range(1, len(values) + 1))
    header: dict[str, None] = {}
    for number, record in zip(lines, values, strict=True):
        if not isinstance(record, dict):
            raise InputError(
                f"row {number} is {quoted(record)}; each row must be an object, "
                'like {"column": "value"}'
            )
        header.update(dict.fromkeys(record))
        _check(record, number)
    limits.check_shape(len(values), len(header))
    kept = [(number, record) for number, record in zip(lines, values, strict=True) if record]
    rows = [[_cell(record.get(key)) for key in header] for _, record in kept]
    headings = [key.strip() for key in header] or [c.name for c in columns if c.required]
    return Grid(headings, rows, [number for number, _ in kept], DecimalMark.POINT)


def _values(text: str) -> tuple[list[Any], list[int]]:
    """Every top-level value, with the line it starts on."""
    limits.check_cells(text.count(","))
    # NaN and Infinity are not JSON. As text they can travel, and are refused as numbers.
    decoder = json.JSONDecoder(parse_constant=str, parse_float=_float, object_pairs_hook=_object)
    values, lines = [], []
    line, counted, end = 1, 0, 0
    while (space := _SPACE.match(text, end)) and (start := space.end()) < len(text):
        line, counted = line + text.count("\n", counted, start), start
        try:
            value, end = decoder.raw_decode(text, start)
        except json.JSONDecodeError as error:
            raise InputError(
                f"line {error.lineno}, column {error.colno} is not valid JSON: {error.msg}"
            ) from None
        except InputError:
            raise
        except (RecursionError, ValueError):
            raise InputError(
                f"the JSON from line {line} nests too deeply or has a number too long to read"
            ) from None
        values.append(value)
        lines.append(line)
        limits.check_shape(len(values), 1)
    return values, lines


def _float(text: str) -> float | str:
    return number if math.isfinite(number := float(text)) else text


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    record = dict(pairs)
    if len(record) < len(pairs):
        key = next(key for key, value in pairs if record.pop(key, pairs) is pairs)
        raise InputError(f"has an object with the key {quoted(key)} twice; remove one")
    return record


def _unwrapped(document: Any, columns: Sequence[Column]) -> list[Any]:
    if not isinstance(document, dict):
        return document if isinstance(document, list) else [document]
    lists = _lists(document, depth=3)
    fitting = {key: rows for key, rows in lists.items() if rows and _fits(rows[0], columns)}
    if _fits(document, columns) and not (fitting and _better(fitting, document, columns)):
        return [document]
    if len(fitting) > 1:
        raise InputError(f"has rows under {' and '.join(map(quoted, fitting))}; keep one list")
    return max((fitting or lists).values(), key=len, default=[document])


def _lists(document: dict[str, Any], depth: int) -> dict[str, list[Any]]:
    found = {}
    for key, value in document.items():
        if isinstance(value, list) and (not value or isinstance(value[0], dict)):
            found[key] = value
        elif isinstance(value, dict) and depth > 1:
            found |= {f"{key}.{inner}": rows for inner, rows in _lists(value, depth - 1).items()}
    return found


def _fits(record: dict[str, Any], columns: Sequence[Column]) -> bool:
    complete, found, *_ = header_score(list(record), columns)
    return complete and found > 0


def _better(
    lists: dict[str, list[Any]], wrapper: dict[str, Any], columns: Sequence[Column]
) -> bool:
    """A wrapper may have an `id` of its own, and a lone row may hold a list of things with ids."""
    own = {column.name for column in columns if column.required}
    if own and own <= wrapper.keys():
        return False
    if any(own <= rows[0].keys() for rows in lists.values()):
        return True
    raise InputError(
        f"could be one row, or the rows under {quoted(next(iter(lists)))}; "
        "make the document a list of rows"
    )


def _check(value: Any, number: int, depth: int = 0) -> None:
    if isinstance(value, str):
        if len(value) > limits.CELL_CHARACTERS:
            raise InputError(
                f"row {number} has text of over {limits.CELL_CHARACTERS:,} characters; shorten it"
            )
        if _UNSTORABLE.search(value):
            raise InputError(f"row {number} holds a NUL or half a surrogate pair; remove it")
    elif isinstance(value, dict | list):
        if depth > limits.NESTING:
            raise InputError(f"row {number} nests over {limits.NESTING} levels deep; flatten it")
        for part in [*value, *value.values()] if isinstance(value, dict) else value:
            _check(part, number, depth + 1)


def _cell(value: Cell) -> Cell:
    return value.strip() or None if isinstance(value, str) else value
