"""One description of a page's content, rendered as HTML, PDF, CSV or plain text."""

from calculators.document.blocks import (
    Block,
    Cards,
    Chart,
    Drawing,
    Facts,
    Formula,
    Heading,
    Note,
    Paragraph,
    Results,
    Series,
    Signatures,
    Table,
    TitleBlock,
)
from calculators.document.formulas import quoted, typeset, word
from calculators.document.inline import Badge, Math, Num, Overlined, Prose, Strong, Text, plain, separated

__all__ = [
    "Badge",
    "Block",
    "Cards",
    "Chart",
    "Drawing",
    "Facts",
    "Formula",
    "Heading",
    "Math",
    "Note",
    "Num",
    "Overlined",
    "Paragraph",
    "Prose",
    "Results",
    "Series",
    "Signatures",
    "Strong",
    "Table",
    "Text",
    "TitleBlock",
    "plain",
    "quoted",
    "separated",
    "typeset",
    "word",
]
