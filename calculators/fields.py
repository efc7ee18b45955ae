"""The product's form fields: a number in any spelling, and a table of rows."""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from calculators.api.fields import LARGEST
from calculators.numbers import MAX_LENGTH, read_number
from calculators.numbers.local import show
from calculators.numbers.reading import in_unit

_SPARE_ROWS = 1
# On a Russian keyboard these look like the Latin letters that name devices and make up codes.
LATIN_LOOK_ALIKES = str.maketrans("АВСЕНКМОРТХУ", "ABCEHKMOPTXY")


class NumberInput(forms.TextInput):
    """Plain text, since a phone's numeric keypad has no exponent and type="number" has no decimal comma."""

    def __init__(self) -> None:
        super().__init__({"autocomplete": "off", "spellcheck": "false", "autocapitalize": "off"})

    def format_value(self, value: Any) -> str | None:
        return show(value, 12) if isinstance(value, int | float) else super().format_value(value)


class NumberField(forms.Field):
    """A number from `low` to `high`. With `unit_size=1e-6` it takes both 6.6 and 6.6e-6, and gives 6.6."""

    widget = NumberInput

    def __init__(
        self, *, low: float = 0, high: float = LARGEST, positive: bool = False, unit_size: float = 1, **kwargs: Any
    ) -> None:
        super().__init__(**kwargs)
        self.low, self.high, self.positive, self.unit_size = low, high, positive, unit_size
        self.widget.attrs["data-number"] = unit_size

    def to_python(self, value: Any) -> float | None:
        typed = "" if value is None else str(value).strip()
        if not typed:
            return None
        reading = read_number(typed)
        if reading is None:
            raise ValidationError(unreadable_message(typed))
        number = in_unit(reading.value, self.unit_size)
        if self.positive and number < 1 / LARGEST:
            raise ValidationError(_("The number must be above 0."))
        if number < self.low:
            raise ValidationError(_("The number cannot be less than %(low)s.") % {"low": show(self.low)})
        if number > self.high:
            raise ValidationError(_("The number cannot be more than %(high)s.") % {"high": show(self.high)})
        return number


class WholeNumberField(NumberField):
    def to_python(self, value: Any) -> int | None:
        number = super().to_python(value)
        if number is not None and number % 1:
            raise ValidationError(_("The number must be whole."))
        return None if number is None else int(number)


def unreadable_message(typed: str) -> str:
    if len(typed) > MAX_LENGTH:
        return _("A number may be at most %(limit)s characters long.") % {"limit": MAX_LENGTH}
    return _("This is not one number. Write it like 0.95 or 2.7e-3, without a unit.")


class RowsInput(forms.Widget):
    template_name = "widgets/rows.html"
    use_fieldset = True

    def __init__(self, columns: Mapping[str, forms.Field], most: int) -> None:
        super().__init__()
        self.columns, self.most = columns, most

    def value_from_datadict(self, data: Any, files: Any, name: str) -> list[dict[str, Any]]:
        if not hasattr(data, "getlist"):
            return list(data.get(name, []))
        columns = {column: data.getlist(f"{name}.{column}") for column in self.columns}
        count = max(map(len, columns.values()))
        rows = [{column: "".join(cells[row : row + 1]) for column, cells in columns.items()} for row in range(count)]
        return [row for row in rows if any(cell.strip() for cell in row.values())]

    def value_omitted_from_data(self, data: Any, files: Any, name: str) -> bool:
        return False

    def id_for_label(self, id_: str) -> str:
        return ""

    def get_context(self, name: str, value: Any, attrs: dict[str, Any] | None) -> dict[str, Any]:
        rows = list(value or [])
        rows += [{}] * (_SPARE_ROWS if len(rows) < self.most else 0)
        return {
            "columns": self.columns.values(),
            "most": self.most,
            "rows": [[self._cell(name, column, row.get(column)) for column in self.columns] for row in rows],
        }

    def _cell(self, name: str, column: str, value: Any) -> tuple[Any, str]:
        field = self.columns[column]
        css_class = (
            "form-select form-select-sm" if isinstance(field, forms.ChoiceField) else "form-control form-control-sm"
        )
        attrs = {"class": css_class, "aria-label": field.label}
        return field.label, field.widget.render(f"{name}.{column}", value, attrs)


class RowsField(forms.Field):
    """A table with a field for each column. It cleans to a list of dicts; empty rows are dropped."""

    def __init__(self, columns: Mapping[str, forms.Field], *, most: int, **kwargs: Any) -> None:
        super().__init__(widget=RowsInput(columns, most), **kwargs)
        self.most = most

    @property
    def columns(self) -> Mapping[str, forms.Field]:
        columns: Mapping[str, forms.Field] = self.widget.columns
        return columns

    def to_python(self, value: Any) -> list[dict[str, Any]]:
        if len(value or []) > self.most:
            raise ValidationError(_("The table may have at most %(limit)s rows.") % {"limit": self.most})
        rows: list[dict[str, Any]] = []
        problems = []
        for number, typed in enumerate(value or [], 1):
            rows.append({})
            for column, field in self.columns.items():
                try:
                    rows[-1][column] = field.clean(typed.get(column))
                except ValidationError as error:
                    problems.append(row_problem(number, f"{field.label}: {error.messages[0]}"))
        if problems:
            raise ValidationError(problems)
        return rows


def row_problem(number: int, problem: str) -> str:
    return _("Row %(number)s. %(problem)s") % {"number": number, "problem": problem}
