"""Runs of text. A plain string is always just text, so whatever a user typed is safe as one."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any, TypeAlias

from django_stubs_ext import StrPromise

from calculators.document.formulas import formula_text, quoted, typeset
from calculators.numbers.local import show

_PLACEHOLDER = re.compile(r"%\((\w+)\)s")


@dataclass(frozen=True)
class Math:
    source: str


@dataclass(frozen=True)
class Num:
    """A number shown to other than the usual six digits."""

    value: float
    digits: int = 6


@dataclass(frozen=True)
class Overlined:
    text: str


@dataclass(frozen=True)
class Strong:
    text: str | StrPromise


@dataclass(frozen=True)
class Badge(Strong):
    """A short status. `tone` colours it on screen; the text alone must carry the meaning."""

    tone: str


class Prose:
    """A translated sentence of ours with $formulas$ and %(name)s values. The values are never parsed."""

    def __init__(self, template: str | StrPromise, **values: Any) -> None:
        self.template = template
        self.values = values

    def parts(self) -> Iterator[Text]:
        for position, piece in enumerate(str(self.template).replace("%%", "%").split("$")):
            if position % 2:
                yield Math(_PLACEHOLDER.sub(lambda match: _in_formula(self.values[match[1]]), piece))
            else:
                for index, part in enumerate(_PLACEHOLDER.split(piece)):
                    yield self.values[part] if index % 2 else part


Text: TypeAlias = "str | StrPromise | float | Math | Num | Overlined | Strong | Prose | tuple[Text, ...]"


def separated(separator: str, pieces: Iterable[Text]) -> Text:
    return tuple(part for piece in pieces for part in (separator, piece))[1:]


def _in_formula(value: Text) -> str:
    if isinstance(value, Math):
        return value.source
    if isinstance(value, Num):
        return typeset(value.value, value.digits)
    return typeset(value) if isinstance(value, int | float) else quoted(str(value))


def runs(text: Text) -> Iterator[str | Math | Overlined | Strong]:
    """Flattens `text` in the current language."""
    if isinstance(text, str | Math | Overlined | Strong):
        yield text
    elif isinstance(text, tuple | Prose):
        for part in text if isinstance(text, tuple) else text.parts():
            yield from runs(part)
    elif isinstance(text, Num):
        yield show(text.value, text.digits)
    elif isinstance(text, int | float):
        yield show(text)
    else:
        yield str(text)


def plain(text: Text) -> str:
    pieces = []
    for run in runs(text):
        if isinstance(run, Math):
            pieces.append(formula_text(run.source))
        elif isinstance(run, Overlined):
            pieces.append("".join(f"{character}\u0305" for character in run.text))
        else:
            pieces.append(str(run.text) if isinstance(run, Strong) else run)
    return "".join(pieces)
