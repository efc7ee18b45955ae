"""The catalog of devices and the variant tables as spreadsheets. An import is all or nothing."""

from dataclasses import replace
from typing import Any, NamedTuple

from django.http import Http404, HttpResponse
from django.utils.translation import gettext as _

from calculators.document.pdf import download
from calculators.document.spreadsheet import CSV_TYPE, Cell, write_csv
from calculators.numbers.local import decimal_mark
from labs.exchange.catalog_sheets import Upload, open_sheet, sheet_rows
from labs.exchange.workbooks import XLSX_TYPE, write_xlsx
from labs.kinds.base import Row
from labs.kinds.columns import Column
from labs.models import Course, VariantTable
from labs.services.catalog import MOST_DEVICES, check_device, device_columns, device_row, free_code, require_name
from labs.services.catalog_rows import MOST_ROWS, RowChecker, RowError, number_column
from labs.services.library import devices_of, rows_of

_NAMES = ("name_en", "name_ru")
_TOTALS = {"total", "totals", "grand total", "sum", "итого", "итог", "всего", "сумма"}


class DevicesRead(NamedTuple):
    rows: list[Row]
    skipped: list[str]  # Headings of the columns that were not read.


class VariantsRead(NamedTuple):
    rows: dict[int, Row]
    skipped: list[str]


def spreadsheet(rows: list[list[Cell]], name: str, extension: str) -> HttpResponse:
    if extension == "xlsx":
        return download(write_xlsx(rows), f"{name}.xlsx", XLSX_TYPE)
    if extension == "csv":
        return download(write_csv(rows, decimal_mark()), f"{name}.csv", CSV_TYPE)
    raise Http404


def device_sheet(course: Course) -> list[list[Cell]]:
    return sheet_rows(device_columns(), map(device_row, devices_of(course).values()))


def variant_sheet(table: VariantTable, checker: RowChecker) -> list[list[Cell]]:
    rows = ({**row, "number": number} for number, row in rows_of(table).items())
    return sheet_rows([number_column(), *checker.columns.values()], rows)


def read_devices(upload: Upload, course: Course) -> DevicesRead:
    """A row without a code is the device of the same name, if there is one."""
    sheet = open_sheet(upload, device_columns, MOST_DEVICES)
    known = {code: device_row(device) for code, device in devices_of(course).items()}
    rows: dict[str, Row] = {}

    def code_of(row: Row) -> str:
        require_name(row)
        names = {row[name].casefold() for name in _NAMES if name in row}
        if _TOTALS & {name.rstrip(":") for name in names}:
            raise RowError(_("This is a row of totals, not a device. Remove it."))
        entries = (*known.items(), *rows.items())
        namesakes = (code for code, other in entries if names & {other.get(name, "").casefold() for name in _NAMES})
        return next(namesakes, None) or free_code(row, [*known, *rows])

    def accept(row: dict[str, Any]) -> None:
        code = row.get("code") or code_of(row)
        if code in rows:
            raise RowError(_("The device “%(name)s” is already listed above.") % {"name": code})
        kept = {name: known[code][name] for name in _NAMES if code in known and name not in sheet.names}
        rows[code] = kept | row | {"code": code}
        check_device(rows[code])

    sheet.take(accept)
    return DevicesRead(list(rows.values()), sheet.skipped)


def read_variants(upload: Upload, checker: RowChecker) -> VariantsRead:
    """Without a column of numbers, the rows are numbered from 1."""

    def columns() -> list[Column]:
        return [replace(number_column(), required=False), *checker.lab.columns(checker.library)]

    sheet = open_sheet(upload, columns, MOST_ROWS)
    rows: dict[int, Row] = {}

    def accept(row: dict[str, Any]) -> None:
        number = row.pop("number", None) if "number" in sheet.names else len(rows) + 1
        if number is None:
            raise RowError(_("The variant has no number."), number_column())
        if number in rows:
            raise RowError(_("The table already has variant %(number)s.") % {"number": number}, number_column())
        rows[number] = row
        checker.proven(row)

    sheet.take(accept)
    return VariantsRead(rows, sheet.skipped)
