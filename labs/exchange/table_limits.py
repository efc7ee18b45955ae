"""How large an uploaded table may be."""

from calculators.engine.errors import InputError, gettext_noop

MAX_FILE_MEGABYTES = 2
MAX_FILE_BYTES = MAX_FILE_MEGABYTES * 2**20
MAX_UNPACKED_MEGABYTES = 20
MAX_ROWS = 5000
MAX_COLUMNS = 100
MAX_SHEETS = 50
# For the process that opens a workbook.
MAX_MEMORY_MEGABYTES = 400
MAX_SECONDS = 20


def check_size(size: int) -> None:
    if size > MAX_FILE_BYTES:
        raise InputError(gettext_noop("The file is larger than the limit of %(limit)s MB."), limit=MAX_FILE_MEGABYTES)


def check_extent(rows: int, columns: int) -> None:
    if rows > MAX_ROWS or columns > MAX_COLUMNS:
        raise InputError(
            gettext_noop(
                "The table goes past the limit of %(rows)s rows and %(columns)s columns. "
                "Copy only the cells you need to a new file."
            ),
            rows=str(MAX_ROWS),
            columns=str(MAX_COLUMNS),
        )
