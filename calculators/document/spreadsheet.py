"""CSV that a spreadsheet opens correctly, and documents as such CSV."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence

from calculators.document import blocks
from calculators.document.inline import Num, Text, plain
from calculators.numbers.local import decimal_mark

Cell = str | float | None
CSV_TYPE = "text/csv; charset=utf-8"


def inert(text: str) -> str:
    """Keeps a spreadsheet from taking a user's text for a formula."""
    starts_formula = text.lstrip().startswith(("=", "+", "-", "@")) or text.startswith(("\t", "\r"))
    return f"'{text}" if starts_formula and text != "-" else text


def write_csv(rows: Iterable[Sequence[Cell]], decimal: str) -> bytes:
    """Excel expects semicolons where the decimal mark is a comma, and needs the byte-order mark to see UTF-8."""

    def spell(cell: Cell) -> str:
        if isinstance(cell, int | float):
            return f"{cell:.15g}".replace(".", decimal)
        return inert(cell or "")

    output = io.StringIO()
    csv.writer(output, delimiter=";" if decimal == "," else ",").writerows(map(spell, row) for row in rows)
    return output.getvalue().encode("utf-8-sig")


def to_csv(document: Iterable[blocks.Block]) -> bytes:
    rows: list[list[Cell]] = []
    for block in document:
        if part := [[_cell(cell) for cell in row] for row in _rows(block)]:
            rows += [*part, []]
    return write_csv(rows, decimal_mark())


def _cell(text: Text) -> Cell:
    if isinstance(text, Num):
        return text.value
    return text if isinstance(text, int | float) else plain(text)


def _rows(block: blocks.Block) -> Iterator[Sequence[Text]]:
    match block:
        case blocks.Facts(rows) | blocks.Results(rows):
            yield from rows
        case blocks.Table(caption, header, rows):
            yield from ([caption], header, *rows)
        case blocks.Chart(caption, x_label, _, series) if all(list(one.x) == list(series[0].x) for one in series):
            yield from ([caption], [x_label, *(one.name for one in series)])
            yield from zip(series[0].x, *(one.y for one in series), strict=True)
        case blocks.Chart(caption, x_label, y_label, series):
            yield from ([caption], ["", x_label, y_label])
            yield from ((one.name, x, y) for one in series for x, y in zip(one.x, one.y, strict=True))
