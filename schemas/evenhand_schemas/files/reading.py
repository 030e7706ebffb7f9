"""Opening a file and telling its format from its content, whatever its name."""

import re
import sys
from pathlib import Path

from evenhand_schemas.errors import InputError
from evenhand_schemas.files import limits
from evenhand_schemas.files.columns import Column
from evenhand_schemas.files.decoding import decode
from evenhand_schemas.files.delimited import read_delimited
from evenhand_schemas.files.documents import OPENING, read_document
from evenhand_schemas.files.hints import current_hints
from evenhand_schemas.files.table import Table
from evenhand_schemas.files.workbook import SIGNATURES, read_workbook

_JSON_SUFFIXES = (".json", ".jsonl", ".ndjson")
_FENCE = re.compile(r"```\w*(?=[\r\n])")


def read_table(path: Path | str, *columns: Column, content: bytes | None = None) -> Table:
    """Read a file of rows; `-` is standard input. With `content`, `path` only names it."""
    hints, source = current_hints(), str(path)
    try:
        data = _load(Path(path)) if content is None else content
        _check_size(len(data))
        if data.startswith(SIGNATURES):
            grid = read_workbook(data, columns, source, hints.sheet)
        else:
            text = _unpacked(decode(data, hints.encoding, source))
            named_json = source.lower().endswith(_JSON_SUFFIXES) and text.strip()
            if named_json or OPENING.match(text):
                grid = read_document(text, columns)
            else:
                grid = read_delimited(text, columns, source)
        return Table(source, grid, columns, hints)
    except InputError as error:
        raise InputError(f"{source}: {error}") from None


def _unpacked(text: str) -> str:
    """Without the leftovers of DOS, of joining files together, and of copying from Markdown."""
    text = text.rstrip("\x1a").replace("\n\ufeff", "\n")
    if fence := _FENCE.match(text):
        return text[fence.end() :].rstrip().removesuffix("```")
    return text


def _load(path: Path) -> bytes:
    if str(path) == "-":
        return sys.stdin.buffer.read(limits.FILE_BYTES + 1)
    try:
        _check_size(path.stat().st_size)
        with path.open("rb") as file:
            return file.read(limits.FILE_BYTES + 1)  # a pipe has no size
    except OSError as error:
        raise InputError(f"cannot be read ({error.strerror}); check the path") from None


def _check_size(size: int) -> None:
    if size > limits.FILE_BYTES:
        raise InputError(
            f"is over {limits.FILE_BYTES // limits.MEGABYTE} MB; split it into smaller files"
        )
