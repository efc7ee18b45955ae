"""Reads tables from a file or from pasted text: one list of trimmed cells per source row, empty rows included."""

import json
import re
import subprocess
import sys
import unicodedata
from collections.abc import Callable, Iterable
from pathlib import Path

from xlsxwriter.utility import xl_rowcol_to_cell

from calculators.engine.errors import InputError, gettext_noop
from labs.exchange.table_archives import check_archive, unreadable
from labs.exchange.table_encodings import decode
from labs.exchange.table_limits import (
    MAX_COLUMNS,
    MAX_MEMORY_MEGABYTES,
    MAX_ROWS,
    MAX_SECONDS,
    MAX_SHEETS,
    MAX_UNPACKED_MEGABYTES,
    check_extent,
    check_size,
)
from labs.exchange.table_survey import MergedDown
from labs.exchange.table_text import split_text
from labs.exchange.table_xls import check_xls

Table = list[list[str]]

_ZIP = b"PK\x03\x04"
_XLS = b"\xd0\xcf\x11\xe0"
_INVISIBLE = re.compile("[\x00-\x08\x0e-\x1f\x7f\xad\u200b-\u200f\u202a-\u202e\u2060\ufeff]")
# How exports keep Excel from dropping leading zeros.
_QUOTED_FORMULA = re.compile(r'="([^"]*)"')


def read_pasted(text: str) -> Table:
    check_size(len(text))
    return _tidy(split_text(text.replace("\0", "")))


def read_sheets(
    content: bytes, *, encoding: str = "", refuse_errors: bool = False, spreads: Callable[[str], object] = bool
) -> dict[str, Table]:
    """The visible, filled sheets by name. A text file is one sheet with no name.

    A formula's error reads as an empty cell unless refused. `spreads` says which texts, when merged down, stand in
    every filled row that they span.
    """
    check_size(len(content))
    if not is_workbook(content):
        return {"": read_pasted(decode(content, encoding))}
    survey = check_archive(content) if content.startswith(_ZIP) else check_xls(content)
    if refuse_errors and survey.error_cell:
        cell = xl_rowcol_to_cell(*survey.error_cell)
        raise InputError(gettext_noop("Cell %(cell)s holds a formula's error."), cell=cell)
    cells, merges = _open_workbook(content)
    sheets = {name: _tidy(rows) for name, rows in cells.items()}
    for name, rows in sheets.items():
        _spread(rows, survey.ods_merges.get(name) or merges[name], spreads)
    return {name: rows for name, rows in sheets.items() if rows}


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _XLS))


def pick_sheet(sheets: dict[str, Table], name: str) -> Table:
    if name not in sheets:
        raise InputError(
            gettext_noop("There is no filled sheet “%(name)s”. The workbook has: %(names)s."),
            name=name,
            names=", ".join(sheets),
        )
    return sheets[name]


def _open_workbook(content: bytes) -> tuple[dict[str, Table], dict[str, list[MergedDown]]]:
    worker = Path(__file__).with_name("table_worker.py")
    command = [sys.executable, "-P", str(worker), *map(str, (MAX_MEMORY_MEGABYTES, MAX_ROWS, MAX_COLUMNS))]
    too_large = InputError(
        gettext_noop("The workbook is too large to open. Copy only the cells you need to a new file.")
    )
    try:
        done = subprocess.run(command, input=content, capture_output=True, timeout=MAX_SECONDS, check=False)
    except subprocess.TimeoutExpired:
        raise too_large from None
    if done.returncode:
        raise too_large if b"memory" in done.stderr.lower() else unreadable()
    if len(done.stdout) > MAX_UNPACKED_MEGABYTES * 2**20:
        raise too_large
    result = json.loads(done.stdout)
    check_extent(*result["extent"])
    sheets: dict[str, Table] = result["sheets"]
    if len(sheets) > MAX_SHEETS:
        raise too_large
    return sheets, {name: [MergedDown(*merge) for merge in merges] for name, merges in result["merges"].items()}


def _spread(rows: Table, merges: Iterable[MergedDown], spreads: Callable[[str], object]) -> None:
    filled = [any(row) for row in rows]
    reached: dict[int, int] = {}  # By column. Merges overlap only in a damaged file, where they could take minutes.
    for column, top, bottom in sorted(merges):
        if reached.get(column, -1) < top < len(rows) and 0 <= column < len(rows[top]) and spreads(rows[top][column]):
            reached[column] = bottom
            for number in range(top + 1, min(bottom + 1, len(rows))):
                if filled[number]:
                    rows[number][column] = rows[top][column]


def _tidy(rows: Table) -> Table:
    """Pads the rows to one width, and drops the empty rows and columns at the end."""
    rows = [[_trim(cell) if cell else "" for cell in row] for row in rows]
    while rows and not any(rows[-1]):
        rows.pop()
    width = max((place + 1 for row in rows for place, cell in enumerate(row) if cell), default=0)
    check_extent(len(rows), width)
    return [row[:width] + [""] * (width - len(row)) for row in rows]


def _trim(cell: str) -> str:
    cell = unicodedata.normalize("NFC", _INVISIBLE.sub("", cell)).strip()
    return quoted[1].strip() if (quoted := _QUOTED_FORMULA.fullmatch(cell)) else cell
