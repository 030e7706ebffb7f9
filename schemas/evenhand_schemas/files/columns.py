"""The columns a caller asks for, and finding them among a file's headings."""

import re
import unicodedata
from collections.abc import Sequence
from difflib import get_close_matches

from evenhand_schemas.errors import InputError
from evenhand_schemas.files.cells import Cell, as_text, quoted

HEADER_SEARCH_ROWS = 100
_DECORATION = re.compile(r"[\W_]+")


class Column:
    """A column by its own name, then the other headings it may have, best first.

    Case, spaces and punctuation in headings do not matter: `lead_id` finds `Lead ID`.
    A `heading` that the user names takes the place of all these, and must be there.
    """

    def __init__(
        self, name: str, *aliases: str, required: bool = False, heading: str | None = None
    ) -> None:
        self.name = name
        self.headings = (heading,) if heading else (name, *aliases)
        self.required = required or bool(heading)
        self.keys = tuple(map(heading_key, self.headings))


def heading_key(heading: str) -> str:
    return _DECORATION.sub("", unicodedata.normalize("NFKC", heading).casefold()) or heading


def header_score(cells: Sequence[Cell], columns: Sequence[Column]) -> tuple[bool, int, bool, int]:
    """How much a row looks like the header. A title is one cell, so a wider row beats it."""
    keys = {heading_key(cell[:200]) for cell in cells if isinstance(cell, str) and cell.strip()}
    found = [column for column in columns if not keys.isdisjoint(column.keys)]
    complete = all(column in found for column in columns if column.required)
    by_own_name = sum(column.keys[0] in keys for column in found)
    return complete, len(found), len(keys) > 1, by_own_name


def find_header(rows: Sequence[Sequence[Cell]], columns: Sequence[Column]) -> int:
    """The index of the header among a file's first rows, past any titles."""
    searched = range(min(len(rows), HEADER_SEARCH_ROWS))
    return max(searched, key=lambda index: header_score(rows[index], columns))


def locate(header: Sequence[str], columns: Sequence[Column]) -> dict[str, int]:
    """Where each column is. A heading serves one column: the one that ranks it highest."""
    keys = [heading_key(heading) for heading in header]
    found: dict[str, int] = {}
    wishes = [(rank, column) for column in columns for rank in range(len(column.keys))]
    for rank, column in sorted(wishes, key=lambda wish: (wish[0], not wish[1].required)):
        fits = [i for i, key in enumerate(keys) if key == column.keys[rank]]
        fits = [i for i in fits if i not in found.values()]
        if column.name in found or not fits:
            continue
        fits = [i for i in fits if header[i] == column.headings[rank]] or fits
        if len(fits) > 1:
            raise InputError(
                f"columns {fits[0] + 1} and {fits[1] + 1} are both headed "
                f"{quoted(header[fits[0]])}; remove or rename one"
            )
        found[column.name] = fits[0]
    for column in columns:
        if column.required and column.name not in found:
            spare = [heading for i, heading in enumerate(header) if i not in found.values()]
            raise _missing(column, header, spare)
    return found


def distinct_headings(header: Sequence[Cell]) -> list[str]:
    """Give blank and repeated headings names of their own, so that no column is lost."""
    names: dict[str, None] = {}
    for position, cell in enumerate(header, 1):
        name = as_text(cell) or f"column {position}"
        while name in names:
            name = f"{name} (column {position})"
        names[name] = None
    return list(names)


def _missing(column: Column, header: Sequence[str], spare: list[str]) -> InputError:
    others = f" (or {', '.join(column.headings[1:6])})" if column.headings[1:] else ""
    seen = ", ".join(map(quoted, header[:20])) + (", ..." if header[20:] else "")
    by_key = {heading_key(heading[:200]): heading for heading in spare}
    near = get_close_matches(column.keys[0], by_key, n=1, cutoff=0.7)
    fix = f"rename {quoted(by_key[near[0]])} if that is it" if near else "add it to the header row"
    return InputError(
        f"has no column {column.headings[0]}{others}{f', only {seen}' if seen else ''}; {fix}"
    )
