"""Rows of typed columns, to and from a spreadsheet."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from django.conf import settings
from django.core.exceptions import ValidationError
from django.utils import translation
from django.utils.translation import gettext as _

from calculators.document.spreadsheet import Cell
from calculators.engine.errors import InputError
from calculators.fields import row_problem
from calculators.pages.base import translated
from labs.exchange.tables import read_table
from labs.kinds.base import Row
from labs.kinds.columns import Choice, Column, Number, quote, tidy
from labs.services.catalog_rows import RowError

_KEY = re.compile(r"\[([^\[\]]+)\]$")
_THOUSANDS = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")
_DASHES = ("-", "–", "—")
_LISTED_PROBLEMS = 20
_HEADER_DEPTH = 30

Columns = Callable[[], Sequence[Column]]  # Called once for each language.
Line = tuple[int, list[str]]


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
        marks = self._decimal_marks()
        for number, cells in self.lines:
            row, found = self._read(cells, marks)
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

    def _read(self, cells: list[str], marks: set[str]) -> tuple[dict[str, Any], list[str]]:
        for place, cell in enumerate(cells):
            if cell and not self.header[place]:
                return {}, [_("“%(text)s” stands in a column with no heading.") % {"text": quote(cell)}]
        row: dict[str, Any] = {}
        problems = []
        for place, column in self.columns.items():
            try:
                value = _read_cell(column, cells[place], marks)
            except ValidationError as error:
                problems.append(f"{column.title}: {error.messages[0]}")
            else:
                row |= {} if value is None else {column.name: value}
        return row, problems

    def _decimal_marks(self) -> set[str]:
        """Those that the file uses where they cannot be separating thousands."""
        places = [place for place, column in self.columns.items() if isinstance(column, Number)]
        numbers = (cells[place] for _number, cells in self.lines for place in places)
        return {mark for cell in numbers if not _THOUSANDS.fullmatch(cell) for mark in ".," if cell.count(mark) == 1}


def _read_cell(column: Column, cell: str, marks: set[str]) -> Any:
    if isinstance(column, Number) and (found := _THOUSANDS.fullmatch(cell)) and marks and found[1] not in marks:
        message = _("“%(text)s” may be a fraction or thousands. Use one decimal mark, and no thousands separator.")
        raise ValidationError(message % {"text": cell})
    return column.read("" if cell in _DASHES and isinstance(column, Number | Choice) else cell)


def open_sheet(content: bytes, columns: Columns, most: int) -> Sheet:
    try:
        table = read_table(content)
    except InputError as error:
        raise ValidationError(translated(error)) from error
    filled = [(number, cells) for number, cells in enumerate(table, 1) if any(map(str.strip, cells))]
    too_long = _("The table may have at most %(limit)s rows.") % {"limit": most}
    if len(filled) > most + _HEADER_DEPTH:
        raise ValidationError(too_long)
    width = max((len(cells) for _number, cells in filled), default=0)
    lines = [(number, [*map(tidy, cells), *[""] * (width - len(cells))]) for number, cells in filled]
    known, headings = _in_every_language(columns)
    matches = [list(_matched(cells, headings)) for _number, cells in lines[:_HEADER_DEPTH]]
    best = max(matches, key=len, default=[])
    if len(best) < 2:
        raise ValidationError(_("The headings of the columns were not found. Export the table to see them."))
    (_number, header), *body = lines[matches.index(best) :]
    body = [(number, cells) for number, cells in body if any(cells) and cells != header]
    sheet = Sheet({place: known[name] for place, name in best}, header, body)
    _check_header(sheet, known)
    if not 1 <= len(body) <= most:
        raise ValidationError(too_long if body else _("There are no rows under the headings."))
    return sheet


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
