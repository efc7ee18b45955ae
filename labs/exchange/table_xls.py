"""Measures an xls file before calamine, which allocates a whole rectangle for two far-apart cells."""

import struct

from labs.exchange.table_archives import unreadable
from labs.exchange.table_limits import check_extent
from labs.exchange.table_survey import Survey

_HEADER_BYTES = 512
_ENTRY_BYTES = 128
_SMALL_SECTOR_BYTES = 64
_SMALL_STREAM_BYTES = 4096
_NO_SECTOR = 0xFFFFFFFA
_FORMULA = 0x06
_BOOL_ERR = 0x205
# The others are LabelSst, Number, Label, RK and MulRk. Each starts with its row and column.
_CELL_RECORDS = frozenset({_FORMULA, _BOOL_ERR, 0xFD, 0x203, 0x204, 0x27E, 0xBD})
_FILE_PASS = 0x2F


def check_xls(content: bytes) -> Survey:
    survey = Survey()
    try:
        records, place = _workbook_stream(content), 0
        while place + 8 <= len(records):
            kind, length, row, column = struct.unpack_from("<4H", records, place)
            if kind == _FILE_PASS:
                raise unreadable()
            if kind in _CELL_RECORDS:
                check_extent(row + 1, column + 1)
                if _is_error(kind, records[place + 10 : place + 18]):
                    survey.note_error(row, column)
            place += 4 + length
    except (struct.error, IndexError):
        raise unreadable() from None
    return survey


def _is_error(kind: int, value: bytes) -> bool:
    """A formula's result that is no number ends in FFFF and starts with its type. BoolErr has a flag."""
    if kind == _FORMULA:
        return value[0] == 2 and value[6:] == b"\xff\xff"
    return kind == _BOOL_ERR and value[1] == 1


def _workbook_stream(content: bytes) -> bytes:
    """An xls is a small file system, whose allocation table chains sectors into streams."""
    (shift,) = struct.unpack_from("<H", content, 30)
    if shift not in (9, 12):
        raise unreadable()
    sectors = _cut(content, 2**shift)[1:]
    directory_start, _, _, small_table_start = struct.unpack_from("<4I", content, 48)
    # The header lists enough of the table for 6 MB, which is over the limit for a file.
    table = _numbers(b"".join(sectors[one] for one in _numbers(content[76:_HEADER_BYTES]) if one < len(sectors)))
    entries = _cut(_chain(sectors, table, directory_start), _ENTRY_BYTES)
    for entry in entries:
        if entry[:64].decode("utf-16-le", "replace").partition("\0")[0].lower() in ("workbook", "book"):
            start, size = struct.unpack_from("<2I", entry, 116)
            if size >= _SMALL_STREAM_BYTES:
                return _chain(sectors, table, start)[:size]
            small = _cut(_chain(sectors, table, struct.unpack_from("<I", entries[0], 116)[0]), _SMALL_SECTOR_BYTES)
            return _chain(small, _numbers(_chain(sectors, table, small_table_start)), start)[:size]
    raise unreadable()


def _cut(content: bytes, size: int) -> list[bytes]:
    return [content[start : start + size] for start in range(0, len(content), size)]


def _numbers(content: bytes) -> list[int]:
    return [number for (number,) in struct.iter_unpack("<I", content)]


def _chain(sectors: list[bytes], table: list[int], sector: int) -> bytes:
    parts: list[bytes] = []
    while sector < _NO_SECTOR:
        if len(parts) > len(sectors):
            raise unreadable()
        parts.append(sectors[sector])
        sector = table[sector]
    return b"".join(parts)
