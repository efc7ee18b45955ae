"""Documents as plain text in columns."""

import unicodedata
from collections.abc import Iterable, Iterator, Sequence

from calculators.document import blocks
from calculators.document.formulas import formula_text
from calculators.document.inline import Text, plain


def to_text(document: Iterable[blocks.Block]) -> str:
    paragraphs = ("\n".join(_lines(block)) for block in document)
    return "\n\n".join(paragraph for paragraph in paragraphs if paragraph) + "\n"


def _lines(block: blocks.Block) -> Iterator[str]:
    match block:
        case blocks.TitleBlock(organisation, title, subtitle):
            yield from (plain(line) for line in (*organisation, title, subtitle) if line)
        case blocks.Heading(text):
            yield plain(text)
            yield "-" * _width(plain(text))
        case blocks.Paragraph(text) | blocks.Note(text):
            yield plain(text)
        case blocks.Formula(source):
            yield formula_text(source)
        case blocks.Facts(rows) | blocks.Results(rows):
            yield from _columns(rows)
        case blocks.Table(caption, header, rows):
            yield plain(caption)
            yield from _columns([header, *rows])


def _width(text: str) -> int:
    return sum(not unicodedata.combining(character) for character in text)


def _columns(rows: Sequence[Sequence[Text]]) -> Iterator[str]:
    cells = [[plain(cell) for cell in row] for row in rows]
    widths = [max(map(_width, column)) for column in zip(*cells, strict=True)]
    for row in cells:
        yield "  ".join(cell + " " * (width - _width(cell)) for cell, width in zip(row, widths, strict=True)).rstrip()
