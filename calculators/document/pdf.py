"""Documents as A4 PDF. Everything reaches the Typst template as JSON data, never as markup."""

import io
import json
from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path
from typing import Any

import segno
import typst
from django.conf import settings
from django.http import HttpResponse
from django.utils.http import content_disposition_header
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from calculators.document import blocks
from calculators.document.charts import chart_svg
from calculators.document.formulas import fonts, localised
from calculators.document.inline import Badge, Math, Num, Overlined, Strong, Text, plain, runs

Node = dict[str, Any]
_WRAPPING_WIDTH = 24
# Typst may break a line after any operator, and these are poor places.
_UNBROKEN = {"(1 - ": '(1 class("normal", thin - thin)', " dot 10^(": ' class("normal", thin dot thin) 10^('}


def to_pdf(title: str, document: Iterable[blocks.Block]) -> bytes:
    return compile_sheets(title, [prepare_sheet(document)])


def prepare_sheet(document: Iterable[blocks.Block]) -> Node:
    """Fixes the document in the current language. Each sheet of a PDF numbers its own pages, tables and figures."""
    content = [{"kind": type(block).__name__} | _fields(block) for block in document]
    return {"language": get_language(), "table": _("Table"), "figure": _("Figure"), "blocks": content}


def compile_sheets(title: str, sheets: Sequence[Node]) -> bytes:
    data = json.dumps({"title": title, "sheets": sheets}, ensure_ascii=False)
    return typst.compile(_template(), font_paths=fonts(), ignore_system_fonts=True, sys_inputs={"data": data})


def download(content: bytes, name: str, content_type: str = "application/pdf") -> HttpResponse:
    safe_name = "".join(character if character.isalnum() or character in ".-" else "_" for character in name)
    disposition = content_disposition_header(content_type != "application/pdf", safe_name)
    return HttpResponse(content, content_type=content_type, headers={"Content-Disposition": disposition})


@cache
def _template() -> bytes:
    folder: Path = settings.TEMPLATES[0]["DIRS"][0]  # type: ignore[index]
    return (folder / "print" / "document.typ").read_bytes()


def _text(text: Text) -> list[tuple[str, str]]:
    pieces = []
    for run in runs(text):
        if isinstance(run, Math):
            pieces.append(("math", localised(run.source).strip()))
        elif isinstance(run, Overlined):
            pieces.append(("overlined", run.text))
        elif isinstance(run, Strong):
            pieces.append(("badge" if isinstance(run, Badge) else "strong", str(run.text)))
        else:
            pieces.append(("text", run))
    return pieces


def _rows(rows: Iterable[Iterable[Text]]) -> list[list[Any]]:
    return [[_text(cell) for cell in row] for row in rows]


def _wrapping_columns(table: blocks.Table) -> list[bool]:
    """Columns of sentences share the spare width; numbers and symbols keep theirs."""

    def wraps(cell: Text) -> bool:
        return not isinstance(cell, int | float | Num | Math) and len(plain(cell)) > _WRAPPING_WIDTH

    columns = range(len(table.header))
    return [column == table.wide or any(wraps(row[column]) for row in table.rows[:200]) for column in columns]


def _fields(block: blocks.Block) -> Node:
    match block:
        case blocks.Heading(text) | blocks.Paragraph(text) | blocks.Note(text):
            return {"text": _text(text)}
        case blocks.Formula(source):
            for breakable, unbroken in _UNBROKEN.items():
                source = source.replace(breakable, unbroken)
            return {"source": localised(source)}
        case blocks.Facts(rows) | blocks.Results(rows):
            return {"rows": _rows(rows)}
        case blocks.Table(caption, header, rows):
            table = {"caption": _text(caption), "rows": _rows([header, *rows]), "wraps": _wrapping_columns(block)}
            return table | {"continued": _("Continuation of table"), "roomy": block.wide is not None}
        case blocks.Drawing(caption, svg):
            return {"caption": _text(caption), "svg": svg}
        case blocks.Chart():
            return {"caption": _text(block.caption), "svg": chart_svg(block)}
        case blocks.TitleBlock(organisation, title, subtitle):
            lines = [_text(line) for line in organisation if line]
            return {"organisation": lines, "title": _text(title), "subtitle": _text(subtitle)}
        case blocks.Signatures(people):
            return {"rows": _rows(people), "hint": _("signature, date")}
        case blocks.Cards(cards):
            return {"cards": [(_text(text), _qr_svg(link)) for text, link in cards]}


def _qr_svg(link: str) -> str:
    output = io.BytesIO()
    segno.make(link, micro=False).save(output, kind="svg", border=1)
    return output.getvalue().decode()
