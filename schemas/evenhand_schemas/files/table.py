"""A file's rows, with getters whose errors name the file, the row and the column."""

from collections.abc import Callable, Iterator, Sequence
from datetime import date, datetime, time, timedelta, tzinfo
from enum import Enum
from functools import partial
from typing import Any, TypeVar

from evenhand_schemas.errors import InputError
from evenhand_schemas.files import dates, figures, words
from evenhand_schemas.files.cells import Cell, Grid, as_text, quoted
from evenhand_schemas.files.columns import Column, distinct_headings, locate
from evenhand_schemas.files.hints import DateOrder, DecimalMark, Hints
from evenhand_schemas.times import to_instant


class _Needed(Enum):
    VALUE = "no default: a blank cell is an error"


_T = TypeVar("_T")
_D = TypeVar("_D")
_NEEDED = _Needed.VALUE


class Table:
    """The data rows of one file. `header` has the file's own headings, in its order."""

    def __init__(self, source: str, grid: Grid, columns: Sequence[Column], hints: Hints) -> None:
        self._file = source
        self.source = f"{source}, sheet {quoted(grid.sheet)}" if grid.sheet else source
        self.header = tuple(distinct_headings(grid.header))
        self._grid = grid
        self._hints = hints
        found = locate(grid.header, columns)
        self._places = {column.name: found.get(column.name) for column in columns}
        self._extras = [(i, name) for i, name in enumerate(self.header) if i not in found.values()]
        self._marks: dict[str, DecimalMark | None] = {}
        self._in_hours: dict[str, bool] = {}
        self._orders: dict[str, set[DateOrder]] = {}

    def __len__(self) -> int:
        return len(self._grid.rows)

    def __iter__(self) -> Iterator["Row"]:
        return map(partial(Row, self), self._grid.numbers, self._grid.rows)

    @property
    def extra_headings(self) -> tuple[str, ...]:
        """The headings that match no declared column."""
        return tuple(name for _, name in self._extras)

    def with_columns(self, *columns: Column) -> "Table":
        """The same rows under other columns, for a file whose header tells what it is."""
        try:
            return Table(self._file, self._grid, columns, self._hints)
        except InputError as error:
            raise self.error(str(error)) from None

    def has(self, name: str) -> bool:
        """Whether the file has a declared column."""
        return self._places[name] is not None

    def heading(self, name: str) -> str:
        """What the file calls a declared column."""
        place = self._places[name]
        return name if place is None else self.header[place]

    def error(self, message: str) -> InputError:
        return InputError(f"{self.source}: {message}")

    def _cells(self, name: str) -> list[Cell]:
        place = self._places[name]
        return [] if place is None else [row[place] for row in self._grid.rows]

    def _decimal_mark(self, name: str) -> DecimalMark | None:
        if name not in self._marks:
            proven = figures.proven_marks(self._cells(name))
            if len(proven) == 1:
                self._marks[name] = proven.pop()
            else:
                # A comma-separated file may have 1.250 for a decimal, but "1,250" stays unclear.
                plain = not proven and not any("," in as_text(cell) for cell in self._cells(name))
                usual = self._grid.usual_mark if plain else None
                self._marks[name] = self._hints.decimal_mark or usual
        return self._marks[name]

    def _retyped(self, name: str) -> bool:
        if name not in self._in_hours:
            self._in_hours[name] = figures.looks_retyped(self._cells(name))
        return self._in_hours[name]

    def _date_orders(self, name: str) -> set[DateOrder]:
        if name not in self._orders:
            fitting, said = dates.fitting_orders(self._cells(name)), self._hints.date_order
            self._orders[name] = {said} if said and said in fitting else fitting
        return self._orders[name]


class Row:
    """One row. A getter returns `default` for a blank cell or an absent column, if given one."""

    __slots__ = ("_table", "cells", "position")

    def __init__(self, table: Table, position: int, cells: list[Cell]) -> None:
        self._table = table
        self.position = position
        """The row's number as a spreadsheet shows it."""
        self.cells = cells
        """The cells under `Table.header`, for writing the row back out."""

    @property
    def extras(self) -> dict[str, Any]:
        """The undeclared cells that are not blank, by heading, as values that JSON can hold."""
        return {
            name: as_text(cell) if isinstance(cell, date | time | timedelta) else cell
            for place, name in self._table._extras
            if (cell := self.cells[place]) is not None
        }

    def blank(self, name: str) -> bool:
        place = self._table._places[name]
        return place is None or self.cells[place] is None

    def error(self, name: str | None, message: str) -> InputError:
        """An error at this row, and at a declared column if one is named."""
        column = f", column {self._table.heading(name)}" if name else ""
        return InputError(f"{self._table.source}, row {self.position}{column}: {message}")

    def text(self, name: str, default: _D | _Needed = _NEEDED) -> str | _D:
        return self._get(name, default, words.to_text)

    def id(self, name: str, default: _D | _Needed = _NEEDED) -> str | _D:
        """Case-sensitive text, refused if a spreadsheet has rounded it or made it a date."""
        return self._get(name, default, words.to_id)

    def boolean(self, name: str, default: _D | _Needed = _NEEDED) -> bool | _D:
        return self._get(name, default, words.to_boolean)

    def items(self, name: str) -> tuple[str, ...]:
        """The distinct parts of `a|b` or of a JSON list; none for a blank cell."""
        return self._get(name, (), words.to_items)

    def number(self, name: str, default: _D | _Needed = _NEEDED) -> float | _D:
        """A finite number that is not negative."""
        return self._get(name, default, lambda cell: self._amount(name, cell))

    def integer(self, name: str, default: _D | _Needed = _NEEDED) -> int | _D:
        """A whole number that is not negative."""

        def whole(cell: Cell) -> int:
            number = self._amount(name, cell)
            if not number.is_integer() or number >= 2**31:
                raise InputError(f"{quoted(cell)} is not a whole number below {2**31:,}")
            return int(number)

        return self._get(name, default, whole)

    def seconds(self, name: str, default: _D | _Needed = _NEEDED, *, unit: float = 1) -> float | _D:
        """A length of time: `3:05`, `0:03:05`, `3m5s`, or a number of `unit` seconds each."""

        def length(cell: Cell) -> float:
            if unit == 1 and isinstance(cell, time | timedelta) and self._table._retyped(name):
                raise InputError(
                    f"{quoted(cell)} is stored as hours and minutes, which is what a spreadsheet "
                    "makes of 3:05; give the column in seconds"
                )
            settle = partial(self._table._decimal_mark, name)
            return _not_negative(figures.to_seconds(cell, unit, settle), cell)

        return self._get(name, default, length)

    def moment(self, name: str, default: _D | _Needed = _NEEDED) -> datetime | _D:
        """A date and time as written: naive unless the cell has an offset."""
        return self._get(name, default, lambda cell: self._moment(name, cell))

    def instant(self, name: str, zone: tzinfo, default: _D | _Needed = _NEEDED) -> datetime | _D:
        """An instant in UTC. A time without an offset is on the clocks of `zone`."""
        return self._get(name, default, lambda cell: to_instant(self._moment(name, cell), zone))

    def day(self, name: str, default: _D | _Needed = _NEEDED) -> date | _D:
        return self._get(name, default, lambda cell: self._moment(name, cell).date())

    def time_of_day(self, name: str, default: _D | _Needed = _NEEDED) -> timedelta | _D:
        """The time on the clock since midnight, from 00:00 to 24:00."""
        return self._get(name, default, dates.to_time_of_day)

    def _amount(self, name: str, cell: Cell) -> float:
        return _not_negative(figures.to_number(cell, lambda: self._table._decimal_mark(name)), cell)

    def _moment(self, name: str, cell: Cell) -> datetime:
        return dates.to_moment(cell, lambda: self._table._date_orders(name))

    def _get(self, name: str, default: _D | _Needed, convert: Callable[[Cell], _T]) -> _T | _D:
        place = self._table._places[name]
        cell = None if place is None else self.cells[place]
        if cell is None:
            if isinstance(default, _Needed):
                raise self.error(name, "is blank; fill it in or remove the row")
            return default
        try:
            return convert(cell)
        except InputError as error:
            raise self.error(name, str(error)) from None


def _not_negative(number: float, cell: Cell) -> float:
    if number < 0:
        raise InputError(f"{quoted(cell)} is negative; give zero or more")
    return number
