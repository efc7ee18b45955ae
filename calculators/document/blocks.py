"""The kinds of block a document is made of."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from calculators.document.inline import Text


@dataclass(frozen=True)
class Heading:
    text: Text


@dataclass(frozen=True)
class Paragraph:
    text: Text


@dataclass(frozen=True)
class Note:
    """A paragraph that stands out."""

    text: Text


@dataclass(frozen=True)
class Formula:
    """A formula on its own line. It may wrap at " = " when the page is narrow."""

    source: str


@dataclass(frozen=True)
class Facts:
    rows: Sequence[tuple[Text, Text]]


@dataclass(frozen=True)
class Results:
    """The few figures a reader came for."""

    rows: Sequence[tuple[Text, Text]]


@dataclass(frozen=True)
class Table:
    caption: Text
    header: Sequence[Text]
    rows: Sequence[Sequence[Text]]
    wide: int | None = None  # On a sheet to be signed, the column that takes the spare width. Rows are taller too.


@dataclass(frozen=True)
class Drawing:
    caption: Text
    svg: str


@dataclass(frozen=True)
class Series:
    name: Text
    x: Sequence[float | str]
    y: Sequence[float]
    style: Literal["line", "points", "joined", "bars"] = "line"


@dataclass(frozen=True)
class Chart:
    caption: Text
    x_label: Text
    y_label: Text
    series: Sequence[Series]
    log_y: bool = False
    marks: Sequence[tuple[float, Text]] = ()  # Labelled vertical lines.


@dataclass(frozen=True)
class TitleBlock:
    organisation: Sequence[Text]
    title: Text
    subtitle: Text = ""


@dataclass(frozen=True)
class Signatures:
    """Lines to sign on, as (role, name). They appear on paper only."""

    people: Sequence[tuple[Text, Text]]


@dataclass(frozen=True)
class Cards:
    """Texts to cut out or to scan, each with a QR code of a link. They appear on paper only."""

    cards: Sequence[tuple[Text, str]]


Block: TypeAlias = (
    Heading | Paragraph | Note | Formula | Facts | Results | Table | Drawing | Chart | TitleBlock | Signatures | Cards
)
