"""Shift types, and the lines of work that agents can follow."""

from evenhand_batch.shifts.lines import Lines, lines_of_work
from evenhand_batch.shifts.reading import read_shift_types
from evenhand_batch.shifts.roster_file import read_roster
from evenhand_batch.shifts.shift_type import DEFAULT_SHIFT_TYPES, Pause, ShiftType, Window
from evenhand_schemas.settings.work_rules import WorkRules

__all__ = [
    "DEFAULT_SHIFT_TYPES",
    "Lines",
    "Pause",
    "ShiftType",
    "Window",
    "WorkRules",
    "lines_of_work",
    "read_roster",
    "read_shift_types",
]
