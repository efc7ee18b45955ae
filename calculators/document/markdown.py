"""Our own long texts: Markdown with $formulas$. Not for anything a user wrote."""

from pathlib import Path
from typing import Any

from django.utils.safestring import SafeString, mark_safe
from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin

from calculators.document.formulas import mathml
from calculators.document.html import formula_html


def _formula(source: str, options: dict[str, Any]) -> str:
    return formula_html(" ".join(source.split())) if options["display_mode"] else mathml(source)


def markdown_html(path: Path) -> SafeString:
    parser = MarkdownIt("commonmark", {"html": False}).enable("table").use(dollarmath_plugin, renderer=_formula)
    html: str = parser.render(path.read_text(encoding="utf-8"))
    opening = '<div class="table-responsive" tabindex="0"><table class="table table-sm data-table">'
    return mark_safe(html.replace("<table>", opening).replace("</table>", "</table></div>"))
