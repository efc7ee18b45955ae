"""The typed columns of a table. Forms, spreadsheets and pages all derive from them."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from calculators.document.spreadsheet import inert
from calculators.fields import NumberField, WholeNumberField
from calculators.numbers.local import show

_KEPT_DIGITS = 12  # What a form shows, so that saving it again changes nothing.
_LONGEST_QUOTE = 40


def tidy(text: str) -> str:
    """One line, without the invisible characters that pasting leaves or the apostrophe that guards a CSV cell."""
    visible = "".join(one for one in unicodedata.normalize("NFC", text) if one.isprintable() or one.isspace())
    line = " ".join(visible.split())
    return line[1:].strip() if line.startswith("'") and inert(line[1:]) == line else line


def quote(text: str) -> str:
    return text if len(text) <= _LONGEST_QUOTE else f"{text[:_LONGEST_QUOTE]}…"


@dataclass(frozen=True)
class Column:
    """A line of text. `name` is the key in a row, and columns of one `group` stand together."""

    name: str
    label: str
    _: KW_ONLY
    group: str = ""
    required: bool = True
    hint: str = ""
    longest: int = 200
    headings: tuple[str, ...] = ()  # What else a spreadsheet may call it.

    @property
    def title(self) -> str:
        return f"{self.group}: {self.label}" if self.group else self.label

    def form_field(self) -> forms.Field:
        return forms.CharField(max_length=self.longest, **self._options())

    def settle(self, value: Any) -> Any:
        """Takes what the form field gave to what is stored; None for nothing."""
        return tidy(value) or None

    def read(self, cell: str) -> Any:
        """The value of a spreadsheet's cell."""
        return self.settle(self.form_field().clean(cell))

    def shown(self, value: Any) -> str:
        return str(value)

    def _options(self) -> dict[str, Any]:
        return {"label": self.label, "required": self.required, "help_text": self.hint}


@dataclass(frozen=True)
class Number(Column):
    low: float
    high: float
    whole: bool = False
    unit_size: float = 1

    def form_field(self) -> forms.Field:
        return self._field(self.unit_size)

    def settle(self, value: float | None) -> float | None:
        if value is None:
            return None
        kept = float(f"{value:.{_KEPT_DIGITS}g}")
        return int(kept) if kept.is_integer() else kept

    def read(self, cell: str) -> float | None:
        # A form shows which unit it took a number to be in. A file cannot, so there the heading's unit holds.
        return self.settle(self._field(1).clean(cell))

    def shown(self, value: float) -> str:
        return show(value, _KEPT_DIGITS)

    def _field(self, unit_size: float) -> forms.Field:
        kind = WholeNumberField if self.whole else NumberField
        return kind(low=self.low, high=self.high, unit_size=unit_size, **self._options())


@dataclass(frozen=True)
class Choice(Column):
    """`options` gives the name of each stored value, and `spellings` other words for some."""

    options: Mapping[Any, str]
    spellings: Mapping[str, Any] = field(default_factory=dict)

    def form_field(self) -> forms.Field:
        return forms.ChoiceField(choices=[("", ""), *self.options.items()], **self._options())

    def settle(self, value: str) -> Any:
        return next((option for option in self.options if str(option) == value), None)

    def read(self, cell: str) -> Any:
        words = {word.casefold(): option for word, option in self.spellings.items()}
        words |= {str(option).casefold(): option for option in self.options}
        if cell and cell.casefold() not in words:
            message = _("“%(text)s” is not one of: %(options)s.")
            raise ValidationError(message % {"text": quote(cell), "options": ", ".join(map(str, self.options))})
        return super().read(str(words.get(cell.casefold(), "")))

    def shown(self, value: Any) -> str:
        return self.options.get(value, str(value))


@dataclass(frozen=True)
class Digits(Column):
    """`count` digits out of `allowed`, stored with spaces between so that no spreadsheet takes them for a number."""

    count: int
    allowed: str

    def settle(self, value: str) -> str:
        digits = re.sub(r"[\s,;]", "", tidy(value))
        if len(digits) != self.count or not set(digits) <= set(self.allowed):
            message = _("Give %(count)s digits with spaces between, each one of: %(allowed)s.")
            raise ValidationError(message % {"count": self.count, "allowed": ", ".join(self.allowed)})
        return " ".join(digits)
