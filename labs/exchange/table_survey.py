"""What a workbook holds that calamine does not report."""

from dataclasses import dataclass, field
from typing import NamedTuple


class MergedDown(NamedTuple):
    """One column's cell that spans several rows. All three count from 0."""

    column: int
    top: int
    bottom: int


@dataclass
class Survey:
    error_cell: tuple[int, int] | None = None  # The row and column, from 0, of the first #DIV/0! or the like.
    ods_merges: dict[str, list[MergedDown]] = field(default_factory=dict)

    def note_error(self, row: int, column: int) -> None:
        self.error_cell = self.error_cell or (row, column)
