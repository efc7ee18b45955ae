"""Documents as HTML."""

import json
from collections.abc import Iterable, Sequence
from html import escape

from django.utils.safestring import SafeString, mark_safe

from calculators.document import blocks
from calculators.document.charts import plotly_figure
from calculators.document.formulas import mathml
from calculators.document.inline import Badge, Math, Num, Overlined, Strong, Text, plain, runs


def text_html(text: Text) -> SafeString:
    pieces = []
    for run in runs(text):
        if isinstance(run, Math):
            pieces.append(mathml(run.source))
        elif isinstance(run, Overlined):
            pieces.append(f'<span class="overlined">{escape(run.text)}</span>')
        elif isinstance(run, Badge):
            pieces.append(f'<span class="status status-{run.tone}">{escape(str(run.text))}</span>')
        elif isinstance(run, Strong):
            pieces.append(f"<strong>{escape(str(run.text))}</strong>")
        else:
            pieces.append(escape(run))
    return mark_safe("".join(pieces))


def _formula_pieces(source: str) -> list[str]:
    """Cuts a formula before each top-level "=" and "+", the places where a line may break."""
    pieces, depth, start, in_string = [], 0, 0, False
    for position, character in enumerate(source):
        if character == '"':
            in_string = not in_string
        elif not in_string:
            depth += (character in "([{") - (character in ")]}")
            long_enough = character == "=" or position - start > 24
            if depth == 0 and long_enough and source[position - 1 : position + 2] in (" = ", " + "):
                pieces.append(source[start:position])
                start = position
    return [*pieces, source[start:]]


def formula_html(source: str) -> str:
    # Browsers do not wrap MathML, so each piece is an element of its own.
    pieces = (mathml(f'"" {piece}' if piece[0] in "=+" else piece, True) for piece in _formula_pieces(source))
    return f'<div class="formula" tabindex="0">{"".join(pieces)}</div>'


def to_html(document: Iterable[blocks.Block], level: int = 3) -> SafeString:
    """`level` is that of the document's headings within the page."""
    return mark_safe("\n".join(_block(block, level) for block in document))


def _block(block: blocks.Block, level: int) -> str:
    match block:
        case blocks.Heading(text):
            return f'<h{level} class="section-title">{text_html(text)}</h{level}>'
        case blocks.Paragraph(text):
            return f'<p class="keep-lines">{text_html(text)}</p>'
        case blocks.Note(text):
            return f'<p class="note">{text_html(text)}</p>'
        case blocks.Formula(source):
            return formula_html(source)
        case blocks.Facts(rows):
            return _pairs("facts", rows)
        case blocks.Results(rows):
            return _pairs("results", rows)
        case blocks.Table():
            return _table(block)
        case blocks.Drawing(caption, svg):
            return _figure(f'<div class="drawing" tabindex="0" role="img" {_label(caption)}>{svg}</div>', caption)
        case blocks.Chart():
            figure = escape(json.dumps(plotly_figure(block), separators=(",", ":"), allow_nan=False))
            return _figure(f'<div class="chart" data-figure="{figure}"></div>', block.caption)
        case blocks.TitleBlock() | blocks.Signatures() | blocks.Cards():
            return ""


def _label(text: Text) -> str:
    return f'aria-label="{escape(plain(text))}"'


def _figure(content: str, caption: Text) -> str:
    return f"<figure>{content}<figcaption>{text_html(caption)}</figcaption></figure>"


def _pairs(css_class: str, rows: Sequence[tuple[Text, Text]]) -> str:
    items = "".join(f"<div><dt>{text_html(name)}</dt><dd>{text_html(value)}</dd></div>" for name, value in rows)
    return f'<dl class="{css_class}">{items}</dl>'


def _cell(cell: Text) -> str:
    css_class = ' class="number"' if isinstance(cell, int | float | Num) else ""
    return f"<td{css_class}>{text_html(cell)}</td>"


def _table(table: blocks.Table) -> str:
    header = "".join(f'<th scope="col">{text_html(cell)}</th>' if cell else "<td></td>" for cell in table.header)
    rows = "".join(f"<tr>{''.join(map(_cell, row))}</tr>" for row in table.rows)
    return (
        f'<div class="table-responsive" tabindex="0" role="group" {_label(table.caption)}>'
        f'<table class="table table-sm data-table"><caption>{text_html(table.caption)}</caption>'
        f"<thead><tr>{header}</tr></thead><tbody>{rows}</tbody></table></div>"
    )
