"""Splits text into rows and cells, whatever separates them."""

import csv
import io
import re
from collections import Counter
from itertools import islice

from calculators.engine.errors import InputError, gettext_noop
from labs.exchange.table_limits import MAX_ROWS, check_extent

_DECLARED = re.compile(r'"?sep=([^"\n])"?[;,\t]*(?=\n)', re.IGNORECASE)
_MARKUP = re.compile(r"\s*(<[?!a-z]|\{\\rtf|%PDF)", re.IGNORECASE)
_SAMPLE_ROWS = 200


def split_text(text: str) -> list[list[str]]:
    text = re.sub(r"\r\r\n|\r\n?", "\n", text)
    if _MARKUP.match(text):
        raise InputError(gettext_noop("The file is not a table. Save it as xlsx, xls, ods or CSV."))
    if declared := _DECLARED.match(text):
        return _split(text[declared.end() :], declared[1])
    return _split(text, _separator(text))


def _separator(text: str) -> str:
    counts = {separator: _count_split(text, separator) for separator in "\t;|,:"}
    lines = min(_SAMPLE_ROWS, sum(bool(line.strip()) for line in text.split("\n")))
    # Commas come last, as names and decimal numbers hold them too.
    best = max("\t;|", key=counts.__getitem__)
    if counts[best] and (2 * counts[best] > lines or counts[best] >= counts[","]):
        return best
    if counts[":"] == lines > counts[","]:
        return ":"
    return "," if counts[","] else "\t"


def _count_split(text: str, separator: str) -> int:
    """How many of the first rows the separator splits, with more weight if they come out equally wide."""
    rows = (row for row in csv.reader(io.StringIO(text), delimiter=separator) if row)
    try:
        widths = Counter(len(row) for row in islice(rows, _SAMPLE_ROWS) if len(row) > 1)
    except csv.Error:
        return 0
    return (widths.total() + max(widths.values(), default=0) + 1) // 2


def _split(text: str, separator: str) -> list[list[str]]:
    # An unclosed quote swallows the rest of the text, and this last row with it.
    source = io.StringIO(text.rstrip(f"\n {separator}") + "\n\0")
    rows: list[list[str]] = []
    try:
        rows.extend(islice(csv.reader(source, delimiter=separator, skipinitialspace=True), MAX_ROWS + 2))
    except csv.Error:
        rows.append([])
    check_extent(len(rows) - 1, 0)
    if rows.pop() != ["\0"]:
        raise InputError(
            gettext_noop("Row %(row)s has a quotation mark that is not closed, or a cell that is too long."),
            row=str(len(rows) + 1),
        )
    return rows
