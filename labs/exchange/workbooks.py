"""Writes xlsx."""

import io
from collections.abc import Sequence

from xlsxwriter import Workbook

from calculators.document.spreadsheet import Cell

XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
_WIDEST_COLUMN = 45


def write_xlsx(rows: Sequence[Sequence[Cell]]) -> bytes:
    """The first row is the header. Text is written as text, so a name that starts with "=" is no formula."""
    output = io.BytesIO()
    with Workbook(output, {"in_memory": True}) as workbook:
        sheet = workbook.add_worksheet()
        header = workbook.add_format({"bold": True, "text_wrap": True, "valign": "top"})
        for number, row in enumerate(rows):
            for column, cell in enumerate(row):
                if isinstance(cell, str):
                    sheet.write_string(number, column, cell, None if number else header)
                elif cell is not None:
                    sheet.write_number(number, column, cell)
        for column, title in enumerate(rows[0]):
            longest = max((len(str(row[column] or "")) for row in rows[1:200]), default=0)
            sheet.set_column(column, column, min(max(longest, min(len(str(title)), 18)) + 2, _WIDEST_COLUMN))
        sheet.freeze_panes(1, 0)
    return output.getvalue()
