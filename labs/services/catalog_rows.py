"""Checks the rows of a variant table, so that none can be saved that a student could not answer."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from calculators.engine.errors import InputError
from calculators.numbers.writing import write_number
from calculators.pages.base import translated
from labs.kinds.base import Givens, Lab, Library, Row
from labs.kinds.columns import Column, Number
from labs.kinds.variants import fingerprint
from labs.marking import NumberStep, mark

MOST_ROWS = 300


def number_column() -> Number:
    return Number("number", _("Variant"), 1, 9999, whole=True, headings=("№", "no.", "номер", "№ варианта"))


class RowError(ValidationError):
    """`column` is None where the values are at fault only together."""

    def __init__(self, message: str, column: Column | None = None) -> None:
        super().__init__(message)
        self.column = column

    @property
    def text(self) -> str:
        return f"{self.column.title}: {self.messages[0]}" if self.column else self.messages[0]


@dataclass(frozen=True)
class RowChecker:
    lab: Lab
    library: Library

    @cached_property
    def columns(self) -> dict[str, Column]:
        return {column.name: column for column in self.lab.columns(self.library)}

    def givens(self, row: Row) -> Givens:
        """Applies the lab's own rules, which is quick."""
        try:
            return self.lab.givens(row, self.library)
        except InputError as error:
            raise self._explained(error) from error
        except (ArithmeticError, ValueError) as error:
            raise RowError(_("The keys cannot be calculated from these values.")) from error

    def proven(self, row: Row) -> Givens:
        """Also builds what a student is shown, and hands in the keys as the worked solution prints them."""
        givens = self.givens(row)
        try:
            worksheet = self.lab.worksheet(givens)
            self.lab.task(givens)
            answers = {
                step_id: write_number(key) if isinstance(worksheet.steps[step_id], NumberStep) else key
                for step_id, key in worksheet.keys.items()
            }
            score = mark(worksheet, answers).score
        except (ArithmeticError, ValueError) as error:
            raise RowError(_("The keys cannot be calculated from these values.")) from error
        if score < 100:
            raise RowError(_("With these values even the right answers would not score 100. Use less extreme ones."))
        return givens

    def survey(self, rows: Mapping[int, Row]) -> tuple[dict[int, str], list[list[int]]]:
        """What is wrong with each row that the lab refuses, and the sets of rows that give the same task."""
        problems, by_task = {}, defaultdict(list)
        for number, row in rows.items():
            try:
                by_task[fingerprint(self.givens(row))].append(number)
            except RowError as error:
                problems[number] = error.text
        return problems, [numbers for numbers in by_task.values() if len(numbers) > 1]

    def _explained(self, error: InputError) -> RowError:
        """A refusal points at its column through `where`, or by naming it as the quantity out of range."""
        column = self.columns.get(error.where)
        if column is None and "low" in error.values and (column := self.columns.get(str(error.values.get("name")))):
            message = _("With the other values as they are, this must be from %(low)s to %(high)s.")
            ends = {end: column.shown(error.values[end]) for end in ("low", "high")}
            return RowError(message % ends, column)
        return RowError(translated(InputError(error.template, "", **error.values)), column)
