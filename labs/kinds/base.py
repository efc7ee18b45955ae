"""What a lab consists of."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrPromise

from calculators.catalog import fixture
from calculators.document import Block
from labs.kinds.columns import Column
from labs.kinds.dice import Dice
from labs.marking import Worksheet

Givens = dict[str, Any]
Row = Mapping[str, Any]
REAL_STAND = "real_stand"
_CHECKING_PRINTOUT = _("Checking printout")


@dataclass(frozen=True)
class Library:
    """The devices and schemes that a variant table may refer to, by code, in the shape of the fixtures."""

    devices: Mapping[str, dict[str, Any]]
    schemes: Mapping[str, dict[str, Any]]


@cache
def built_in_library() -> Library:
    return Library(*({item["code"]: item for item in fixture(name)} for name in ("devices", "schemes")))


@dataclass(frozen=True)
class VirtualBench:
    """Instruments shown beside the sections that are `at_bench`, unless the givens have REAL_STAND set."""

    template: str
    # Takes the givens and the controls as query parameters, and gives readings: all that the browser learns.
    read: Callable[[Givens, Mapping[str, str]], dict[str, Any]]


@dataclass(frozen=True, eq=False, kw_only=True)
class Lab:
    slug: str
    title: StrPromise
    folder: Path  # Holds theory.en.md and theory.ru.md.
    # The columns of its variant tables, labelled in the current language.
    columns: Callable[[Library], Iterable[Column]]
    # Turns a row of a variant table into givens: JSON that holds everything the other functions need.
    givens: Callable[[Row, Library], Givens]
    # Draws a personal variant. It must give the same givens for a seed in every release.
    personal: Callable[[Dice], Givens]
    worksheet: Callable[[Givens], Worksheet]
    # The givens as the student sees them; the only way they reach a browser.
    task: Callable[[Givens], Sequence[Block]]
    # Look-up tables shown beside the task and left off the result sheet.
    reference: Callable[[Givens], Sequence[Block]] = lambda givens: ()
    # Takes the student's numbers by step id, and whether the true curves may be drawn with them.
    charts: Callable[[Givens, Mapping[str, float], bool], Sequence[Block]] = lambda givens, values, with_keys: ()
    # Opens the result sheet, where a lab's report must describe its methods.
    methods: Callable[[], Sequence[Block]] = tuple
    bench: VirtualBench | None = None
    # Without one, the printout is the task with tables of its keys.
    printout: Callable[[Givens], Sequence[Block]] | None = None
    printout_title: StrPromise = _CHECKING_PRINTOUT

    def table_rows(self) -> dict[str, Row]:
        """The built-in variant table by number, with the worked example as "example"."""
        rows = fixture(f"variants/{self.slug}")
        return {str(row["number"]): {name: row[name] for name in row if name != "number"} for row in rows}
