"""Measures an xlsx or ods file before calamine, which allocates a whole rectangle for two far-apart cells."""

import io
import re
import zipfile
import zlib
from xml.parsers import expat

from calculators.engine.errors import InputError, gettext_noop
from labs.exchange.table_limits import MAX_UNPACKED_MEGABYTES, check_extent
from labs.exchange.table_survey import MergedDown, Survey

_MAX_MEMBERS = 1000
_SHEET = re.compile(r"content\.xml|xl/worksheets/[^/]+\.xml", re.IGNORECASE)
_ADDRESS = re.compile(r"([A-Z]{1,7})(\d+)")


def unreadable() -> InputError:
    return InputError(
        gettext_noop(
            "The file is damaged, has a password, or is not a spreadsheet. Save it again as xlsx, xls, ods or CSV."
        )
    )


def check_archive(content: bytes) -> Survey:
    survey = Survey()
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            members = archive.infolist()
            if len(members) > _MAX_MEMBERS or sum(one.file_size for one in members) > MAX_UNPACKED_MEGABYTES * 2**20:
                raise InputError(
                    gettext_noop("The file unpacks to more than the limit of %(limit)s MB."),
                    limit=MAX_UNPACKED_MEGABYTES,
                )
            for member in members:
                if _SHEET.fullmatch(member.filename):
                    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                        raise unreadable()
                    with archive.open(member) as sheet:
                        _Ruler(survey).measure(sheet.read(member.file_size))
    except InputError:
        raise
    except (zipfile.BadZipFile, zlib.error, expat.ExpatError, EOFError, LookupError, RuntimeError, ValueError):
        raise unreadable() from None
    return survey


class _Ruler:
    """Follows the position of each cell with a value. Empty cells may be formatted to the sheet's very end."""

    def __init__(self, survey: Survey) -> None:
        self.survey = survey
        self.row = self.column = 0
        self.merges: list[MergedDown] = []

    def measure(self, sheet: bytes) -> None:
        parser = expat.ParserCreate()
        parser.StartElementHandler = self._element
        parser.StartDoctypeDeclHandler = self._refuse_entities
        parser.Parse(sheet, True)

    def _refuse_entities(self, *declaration: object) -> None:
        raise unreadable()

    def _element(self, name: str, attributes: dict[str, str]) -> None:
        match name.rpartition(":")[2]:
            case "table":
                self.row = 0
                self.merges = self.survey.ods_merges.setdefault(attributes.get("table:name", ""), [])
            case "table-row":
                self.row, self.column = self.row + int(attributes.get("table:number-rows-repeated", 1)), 0
            case "table-cell" | "covered-table-cell":
                self.column += int(attributes.get("table:number-columns-repeated", 1))
                if "office:value-type" in attributes:
                    self._ods_value(attributes)
            case "row":
                self.row, self.column = int(attributes.get("r", self.row + 1)), 0
            case "c":
                self.column += 1
                if address := _ADDRESS.fullmatch(attributes.get("r", "")):
                    self.row = int(address[2])
                    self.column = sum((ord(one) - 64) * 26**place for place, one in enumerate(address[1][::-1]))
                if attributes.get("t") == "e":
                    self._error()
            case "v" | "is":
                check_extent(self.row, self.column)

    def _ods_value(self, attributes: dict[str, str]) -> None:
        check_extent(self.row, self.column)
        if "error" in (attributes["office:value-type"], attributes.get("calcext:value-type")):
            self._error()
        if (rows := int(attributes.get("table:number-rows-spanned", 1))) > 1:
            self.merges.append(MergedDown(self.column - 1, self.row - 1, self.row + rows - 2))

    def _error(self) -> None:
        check_extent(self.row, self.column)
        self.survey.note_error(max(self.row - 1, 0), max(self.column - 1, 0))
