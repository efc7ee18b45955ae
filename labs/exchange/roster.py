"""Reads the people of a class list. Every filled row becomes a person, a header, a remark or a bad row."""

import re
from dataclasses import dataclass, field

from calculators.engine.errors import InputError, gettext_noop
from labs.exchange import roster_rows as rows
from labs.exchange.roster_headers import Header, is_heading, read_header
from labs.exchange.roster_names import Order, evident_order, fold, list_order, split_given, split_name
from labs.exchange.tables import Table, pick_sheet, read_sheets

_LONGEST_CELL = 500
_FORMULA_ERROR = re.compile(r"#(N/A|Н/Д|[\w/]{3,8}[!?])")
_DETAILS = ("group", "record_book", "email")


@dataclass(frozen=True)
class Person:
    row: int
    last_name: str
    first_name: str
    middle_name: str = ""
    group: str = ""
    record_book: str = ""
    email: str = ""

    def __str__(self) -> str:
        return " ".join(filter(None, (self.last_name, self.first_name, self.middle_name)))


@dataclass(frozen=True)
class BadRow:
    row: int
    text: str
    error: InputError


@dataclass
class Roster:
    people: list[Person] = field(default_factory=list)
    bad_rows: list[BadRow] = field(default_factory=list)
    remarks: dict[int, str] = field(default_factory=dict)
    unused_columns: list[str] = field(default_factory=list)


def book_key(record_book: str) -> str:
    """A spreadsheet drops leading zeros, so 012346 and 12346 are one number."""
    return fold(record_book).replace(" ", "").lstrip("0")


def read_list_sheets(content: bytes, *, encoding: str = "") -> dict[str, Table]:
    """A group merged down holds for each person beside it. A name merged down is still one person."""
    return read_sheets(content, encoding=encoding, spreads=rows.is_group_cell)


def read_roster(sheets: dict[str, Table], *, sheet: str = "", order: Order | None = None) -> Roster:
    if sheet and "" not in sheets:
        sheets = {sheet: pick_sheet(sheets, sheet)}
    readers = {name: _Reader(table, name) for name, table in sheets.items()}
    peopled = [name for name, reader in readers.items() if reader.found]
    if len(peopled) > 1:
        raise InputError(
            gettext_noop("Several sheets list people: %(names)s. Choose the sheet."), names=", ".join(peopled)
        )
    candidates = [readers[name] for name in peopled] or [one for one in readers.values() if one.roster.bad_rows]
    if not candidates:
        raise InputError(gettext_noop("No people were found. The list needs a last name and a first name in each row."))
    return candidates[0].finish(order)


class _Reader:
    def __init__(self, table: Table, sheet: str) -> None:
        self.roster = Roster()
        self.found: dict[int, rows.Fields] = {}
        self.group = sheet if "-" in sheet and rows.GROUP_CODE.fullmatch(sheet) else ""
        table = [[_plain(cell) for cell in cells] for cells in table]
        headers = _headers(table)
        top = min(headers, default=0)
        self.header = headers.get(top)
        for number, cells in enumerate(table, 1):
            filled = [cell for cell in cells if cell]
            if number in headers:
                self.header = headers[number]
            elif number < top and not self._is_person(cells):
                self._remark(number, filled)
            elif not rows.is_blank(filled) or self._has_record_book(cells):
                self._read(number, cells, filled)
        if self.header and self._by_columns:
            self.roster.unused_columns = self.header.unused

    @property
    def _by_columns(self) -> bool:
        # Under a lone heading, "Сидоров, Сидор" has been split at its comma.
        return self.header is not None and sum(map(bool, self.header.cells)) > 1

    def _has_record_book(self, cells: list[str]) -> bool:
        place = self.header.columns.get("record_book") if self.header else None
        return place is not None and cells[place].isdigit()

    def _fields(self, cells: list[str]) -> rows.Fields:
        if self.header and self._by_columns:
            return rows.checked(rows.fields_under(self.header, cells))
        return rows.checked(rows.fields_by_look([cell for cell in cells if cell]))

    def _is_person(self, cells: list[str]) -> bool:
        """Sorting a sheet can carry its header down among the people."""
        filled = [cell for cell in cells if cell]
        if not filled or rows.is_remark(filled) or (self._by_columns and len(filled) == 1):
            return False
        try:
            fields = self._fields(cells)
        except InputError:
            return False
        name = " ".join(fields.get(part, "") for part in rows.NAME_FIELDS)
        return _has_details(fields) or bool(evident_order(name))

    def _remark(self, number: int, filled: list[str]) -> None:
        if filled:
            self.group = rows.named_group(filled) or self.group
            self.roster.remarks[number] = " ".join(filled)

    def _read(self, number: int, cells: list[str], filled: list[str]) -> None:
        try:
            fields = self._fields(cells)
        except InputError as error:
            if self._is_aside(cells, filled):
                self._remark(number, filled)
            else:
                self.roster.bad_rows.append(BadRow(number, " ".join(filled), error))
            return
        if _has_details(fields):
            aside = not self._by_columns and len(filled) == 1 and rows.is_remark(filled)
        else:
            aside = self._is_aside(cells, filled) or bool(self.header and self.header.has_words_for_number(cells))
        if aside:
            self._remark(number, filled)
        else:
            self.found[number] = fields | {"group": fields["group"] or self.group}

    def _is_aside(self, cells: list[str], filled: list[str]) -> bool:
        if rows.is_remark(filled) or (len(filled) < 3 and rows.named_group(filled)):
            return True
        if self.header and self._by_columns:
            if not any(cells[: max(self.header.columns.values()) + 1]):
                return True
            # Forms number their columns in a row under the header.
            return len(filled) > 1 and filled == [str(place + 1) for place in range(len(filled))]
        return not self.found and len(filled) > 1 and any(map(is_heading, filled)) and not self._is_person(cells)

    def finish(self, order: Order | None) -> Roster:
        names = [fields["name"] for fields in self.found.values() if "name" in fields]
        order = order or list_order(names, self.header.order if self.header else None)
        seen: dict[str, Person] = {}
        for number, fields in self.found.items():
            self._add(_person(number, fields, order), seen)
        self.roster.bad_rows.sort(key=lambda bad: bad.row)
        return self.roster

    def _add(self, person: Person, seen: dict[str, Person]) -> None:
        marks = {book_key(person.record_book): person.record_book, fold(person.email): person.email}
        marks.pop("", None)
        for key, text in marks.items():
            if earlier := seen.get(key):
                error = InputError(
                    gettext_noop("“%(text)s” is already in row %(row)s."), text=text, row=str(earlier.row)
                )
                self.roster.bad_rows.append(BadRow(person.row, str(person), error))
                return
        seen.update(dict.fromkeys(marks, person))
        self.roster.people.append(person)


def _plain(cell: str) -> str:
    """Text holds a failed formula as #N/A, where a workbook gives an empty cell."""
    return "" if _FORMULA_ERROR.fullmatch(cell) else " ".join(cell[:_LONGEST_CELL].split())


def _headers(table: Table) -> dict[int, Header]:
    headers: dict[int, Header] = {}
    for number, cells in enumerate(table, 1):
        if header := read_header(cells, number):
            above = headers.get(number - 1)
            if above and sum(map(bool, above.cells)) > 1:
                # A header in two tiers: "ФИО" over three columns, and "Группа" merged down.
                merged = [lower or upper for lower, upper in zip(cells, above.cells, strict=True)]
                header = read_header(merged, number) or header
            headers[number] = header
    return headers


def _has_details(fields: rows.Fields) -> bool:
    return any(fields.get(part) for part in _DETAILS)


def _person(row: int, fields: rows.Fields, order: Order) -> Person:
    if "name" in fields:
        last, first, middle = split_name(fields["name"], order)
    elif "middle_name" in fields:
        last, first, middle = fields["last_name"], fields["first_name"], ""
    else:
        last, (first, middle) = fields["last_name"], split_given(fields["first_name"])
    details = (fields.get(part, "") for part in _DETAILS)
    return Person(row, last, first, fields.get("middle_name", middle), *details)
