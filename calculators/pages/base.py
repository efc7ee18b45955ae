"""What a calculator page consists of."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, overload

from django import forms
from django.utils.translation import gettext
from django_stubs_ext import StrPromise

from calculators.document import Block, Text
from calculators.engine.errors import InputError
from calculators.numbers.local import show


@dataclass(frozen=True)
class Example:
    """Values for the form: numbers as numbers, a table as a list of dicts, text possibly lazy."""

    title: StrPromise
    values: dict[str, Any]


@dataclass(frozen=True)
class Calculator:
    """`report` takes the form's cleaned data and may raise InputError. The page opens on the first example."""

    slug: str
    title: StrPromise
    summary: StrPromise
    form: type[forms.Form]
    examples: Sequence[Example]
    report: Callable[[dict[str, Any]], list[Block]]
    # Shown under the form's first field and redrawn from its text as the user types.
    preview: Callable[[str], list[Block]] | None = None


class LazyRows(Sequence[Sequence[Text]]):
    """Rows of a long table, made only when a page of it is shown."""

    def __init__(self, count: int, row: Callable[[int], Sequence[Text]]) -> None:
        self._indices, self._row = range(count), row

    def __len__(self) -> int:
        return len(self._indices)

    def __iter__(self) -> Iterator[Sequence[Text]]:
        return map(self._row, self._indices)

    @overload
    def __getitem__(self, index: int) -> Sequence[Text]: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Sequence[Text]]: ...
    def __getitem__(self, index: int | slice) -> Sequence[Text] | Sequence[Sequence[Text]]:
        if isinstance(index, slice):
            return [self._row(position) for position in self._indices[index]]
        return self._row(self._indices[index])


def sweep(end: float, start: float = 0, points: int = 100) -> list[float]:
    return [start + (end - start) * point / points for point in range(points + 1)]


def or_dash(value: "Text | None") -> Text:
    return "—" if value is None else value


def translated(error: InputError) -> str:
    return error.render(gettext, lambda value: show(value, 10) if isinstance(value, int | float) else str(value))
