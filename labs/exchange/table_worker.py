"""Opens a workbook in a process of its own: bytes in, JSON out.

Calamine believes the sizes that a file declares, and aborts the process when memory runs out.
"""

import contextlib
import datetime
import io
import json
import sys

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum


def _text(value: object) -> str:
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e16:
        return str(int(value))
    return value.isoformat() if isinstance(value, datetime.date) else str(value)


def _cap_memory(megabytes: int) -> None:
    if sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        # macOS may refuse, and a host may have set a lower limit already.
        with contextlib.suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_DATA, (megabytes * 2**20,) * 2)


def main(megabytes: int, rows: int, columns: int) -> None:
    _cap_memory(megabytes)
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    sheets, merges, extent = {}, {}, (0, 0)
    for about in workbook.sheets_metadata:
        if about.typ == SheetTypeEnum.WorkSheet and about.visible == SheetVisibleEnum.Visible:
            sheet = workbook.get_sheet_by_name(about.name)
            if sheet.end is None:
                continue
            extent = (max(extent[0], sheet.end[0] + 1), max(extent[1], sheet.end[1] + 1))
            if extent[0] > rows or extent[1] > columns:
                break
            sheets[about.name] = [[_text(cell) for cell in row] for row in sheet.to_python(skip_empty_area=False)]
            spans = sheet.merged_cell_ranges or ()
            merges[about.name] = [(column, top, bottom) for (top, column), (bottom, _) in spans if bottom > top]
    result = {"extent": extent, "sheets": sheets, "merges": merges}
    sys.stdout.buffer.write(json.dumps(result, ensure_ascii=False).encode())


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
