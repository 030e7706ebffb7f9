"""The one reader and writer of users' files: CSV, TSV, workbooks, JSON and JSON Lines."""

from evenhand_schemas.files.cells import Cell
from evenhand_schemas.files.columns import Column
from evenhand_schemas.files.reading import read_table
from evenhand_schemas.files.table import Row, Table
from evenhand_schemas.files.writing import replacing, write_table

__all__ = ["Cell", "Column", "Row", "Table", "read_table", "replacing", "write_table"]
