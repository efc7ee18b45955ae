"""Rows of typed columns, to and from a spreadsheet."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from django.conf import settings
from django.core.exceptions import ValidationError
from django.utils import translation
from django.utils.translation import gettext as _

from calculators.document.spreadsheet import Cell
from calculators.engine.errors import InputError
from calculators.fields import row_problem
from calculators.pages.base import translated
from labs.exchange.tables import Table, read_sheets
from labs.kinds.base import Row
from labs.kinds.columns import Choice, Column, Number, quote, tidy
from labs.services.catalog_rows import RowError

_KEY = re.compile(r"\[([^\[\]]+)\]$")
_THOUSANDS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_PADDED = re.compile(r"0[.,]\d{3}")
_DASHES = ("-", "–", "—")
_LISTED_PROBLEMS = 20
_HEADER_DEPTH = 30

Columns = Callable[[], Sequence[Column]]  # Called once for each language.
Line = tuple[int, list[str]]


class Upload(NamedTuple):
    content: bytes
    encoding: str = ""  # Of a text file; empty to detect it.


def sheet_rows(columns: Sequence[Column], rows: Iterable[Row]) -> list[list[Cell]]:
    """Each heading ends with the column's name, which outlives a code page that has no λ or no Cyrillic."""
    header: list[Cell] = [f"{column.title} [{column.name}]" for column in columns]
    return [header, *([row.get(column.name) for column in columns] for row in rows)]


@dataclass(frozen=True)
class Sheet:
    columns: dict[int, Column]  # By position.
    header: list[str]
    lines: list[Line]

    @property
    def names(self) -> set[str]:
        return {column.name for column in self.columns.values()}

    @property
    def skipped(self) -> list[str]:
        return [quote(title) for place, title in enumerate(self.header) if title and place not in self.columns]

    def take(self, accept: Callable[[dict[str, Any]], None]) -> None:
        """Passes each row to `accept`, which may refuse it, and then raises all that was wrong."""
        problems: list[str] = []
        doubtful = self._doubtful()
        for number, cells in self.lines:
            row, found = self._read(list(map(tidy, cells)), doubtful)
            if not found:
                try:
                    accept(row)
                except RowError as error:
                    found = [error.text]
            problems += [row_problem(number, problem) for problem in found]
            if len(problems) > _LISTED_PROBLEMS:
                raise ValidationError([*problems[:_LISTED_PROBLEMS], _("There are more errors further on.")])
        if problems:
            raise ValidationError(problems)

    def _read(self, cells: list[str], doubtful: set[tuple[int, str]]) -> tuple[dict[str, Any], list[str]]:
        for place, cell in enumerate(cells):
            if cell and not self.header[place]:
                return {}, [_("“%(text)s” stands in a column with no heading.") % {"text": quote(cell)}]
        row: dict[str, Any] = {}
        problems = []
        for place, column in self.columns.items():
            try:
                value = _read_cell(column, cells[place], (place, cells[place]) in doubtful)
            except ValidationError as error:
                problems.append(f"{column.title}: {error.messages[0]}")
            else:
                row |= {} if value is None else {column.name: value}
        return row, problems

    def _doubtful(self) -> set[tuple[int, str]]:
        """The cells, by position and text, in which the mark may be separating thousands: 1,200 or 140.000."""
        places = [place for place, column in self.columns.items() if isinstance(column, Number)]
        numbers = {(place, cells[place]) for _number, cells in self.lines for place in places}
        grouped = {(place, cell) for place, cell in numbers if _THOUSANDS.fullmatch(cell)}
        marks = {mark for _place, cell in numbers - grouped for mark in ".," if cell.count(mark) == 1}
        # A fraction ends in 0 only in a column that is set to three decimals.
        padded = {place for place, cell in numbers - grouped if _PADDED.fullmatch(cell)}
        return {
            (place, cell)
            for place, cell in grouped
            if (marks and cell[-4] not in marks) or (cell.endswith("0") and place not in padded)
        }


def _read_cell(column: Column, cell: str, doubtful: bool) -> Any:
    if doubtful:
        message = _(
            "“%(text)s” may be a fraction or thousands. Use one decimal mark, no thousands separator "
            "and no zeros at the end of a fraction."
        )
        raise ValidationError(message % {"text": cell})
    return column.read("" if cell in _DASHES and isinstance(column, Number | Choice) else cell)


def open_sheet(upload: Upload, columns: Columns, most: int) -> Sheet:
    """Of a workbook's sheets, takes the one that has the headings."""
    try:
        # An empty cell in a list of parts means none, so #DIV/0! must not pass for one.
        tables = read_sheets(upload.content, encoding=upload.encoding, refuse_errors=True)
    except InputError as error:
        raise ValidationError(translated(error)) from error
    known, headings = _in_every_language(columns)
    sheets = {name: sheet for name, table in tables.items() if (sheet := _headed(table, known, headings))}
    if not sheets:
        raise ValidationError(_("The headings of the columns were not found. Export the table to see them."))
    if len(sheets) > 1:
        raise ValidationError(
            _("Several sheets hold such a table: %(names)s. Keep one.") % {"names": ", ".join(sheets)}
        )
    (sheet,) = sheets.values()
    _check_header(sheet, known)
    if not sheet.lines:
        raise ValidationError(_("There are no rows under the headings."))
    if len(sheet.lines) > most:
        raise ValidationError(_("The table may have at most %(limit)s rows.") % {"limit": most})
    return sheet


def _headed(table: Table, known: dict[str, Column], headings: dict[str, str]) -> Sheet | None:
    lines = [(number, cells) for number, cells in enumerate(table, 1) if any(cells)]
    matches = [list(_matched(cells, headings)) for _number, cells in lines[:_HEADER_DEPTH]]
    best = max(matches, key=len, default=[])
    if len(best) < 2:
        return None
    (_number, header), *body = lines[matches.index(best) :]
    return Sheet({place: known[name] for place, name in best}, header, [line for line in body if line[1] != header])


def _check_header(sheet: Sheet, known: dict[str, Column]) -> None:
    found = [column.name for column in sheet.columns.values()]
    for name, column in known.items():
        if found.count(name) > 1:
            raise ValidationError(_("The column “%(title)s” appears twice.") % {"title": column.title})
        if column.required and name not in found:
            raise ValidationError(_("The column “%(title)s” is missing.") % {"title": column.title})
    if sheet.skipped and len(found) < len(known):  # It may be one of the absent ones, misspelt.
        raise ValidationError(
            _("The column “%(title)s” is unknown. Rename or remove it.") % {"title": sheet.skipped[0]}
        )


def _folded(heading: str) -> str:
    return re.sub(r"[\s_.,:]", "", heading.casefold().replace("ё", "е"))


def _matched(cells: Sequence[str], headings: dict[str, str]) -> Iterator[tuple[int, str]]:
    for place, cell in enumerate(cells):
        key = _KEY.search(cell)
        if name := headings.get(_folded(key[1] if key else cell)):
            yield place, name


def _in_every_language(columns: Columns) -> tuple[dict[str, Column], dict[str, str]]:
    """The columns by name, each choice taking its options' names too, and the name behind each heading."""
    known = {column.name: column for column in columns()}
    headings: dict[str, str] = {}
    for language, _name in settings.LANGUAGES:
        with translation.override(language):
            for column in columns():
                headings |= {_folded(one): column.name for one in (column.name, column.title, *column.headings)}
                if isinstance(column, Choice) and isinstance(own := known[column.name], Choice):
                    names = list(column.options.values())
                    unique = {name: option for option, name in column.options.items() if names.count(name) == 1}
                    known[column.name] = replace(own, spellings=unique | dict(own.spellings))
    return known, headings
