"""Small files made on the spot."""

import io

import openpyxl

from evenhand_schemas.files import Column, read_table

AGENT_COLUMNS = (Column("agent_id", "id", required=True), Column("name"), Column("weight"))


def table_of(content, *columns, name="f.csv"):
    data = content.encode() if isinstance(content, str) else content
    return read_table(name, *(columns or AGENT_COLUMNS), content=data)


def agents(content, name="f.csv"):
    return [
        (row.id("agent_id"), row.text("name", ""), row.number("weight", 1))
        for row in table_of(content, name=name)
    ]


def column_of(getter, cells, *arguments, separator=";", **options):
    """Read `cells` as one column of a text file."""
    text = f"n{separator}x\n" + "".join(f'1{separator}"{cell}"\n' for cell in cells)
    rows = table_of(text, Column("x", required=True))
    return [getattr(row, getter)("x", *arguments, **options) for row in rows]


def workbook(*rows, **sheets):
    """An xlsx file from a library other than the one we write with."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, lines in (sheets or {"Sheet1": rows}).items():
        sheet = book.create_sheet(name)
        for line in lines:
            sheet.append(line)
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()
