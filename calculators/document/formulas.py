"""Formulas are written once, in Typst's math notation, and become MathML on screen.

A formula is code. Text from a user may enter one only through `quoted`.
"""

import math
import re
import unicodedata
from functools import cache, lru_cache
from importlib.util import find_spec
from pathlib import Path
from xml.etree import ElementTree

import typst
from django.utils.translation import pgettext

from calculators.numbers.local import decimal_mark
from calculators.numbers.writing import split_number

_WORD_MARK = "§"
_STRING_OR_DECIMAL = re.compile(r'"(?:[^"\\]|\\.)*"|\d+\.\d+')
_TO_MATHML = b'#eval(sys.inputs.formula, mode: "markup")'


@cache
def fonts() -> typst.Fonts:
    """Typst's own fonts, and matplotlib's DejaVu for the symbols and alphabets that they lack."""
    spec = find_spec("matplotlib")
    assert spec and spec.origin
    folder = Path(spec.origin).parent / "mpl-data" / "fonts" / "ttf"
    return typst.Fonts(include_system_fonts=False, font_paths=[folder])


def word(english: str) -> str:
    """A subscript or a unit inside a formula that is translated when the formula is shown."""
    return f'"{_WORD_MARK}{english}"'


def quoted(text: str) -> str:
    """Any text, made inert inside a formula."""
    if len(text) == 1 and text.isascii() and text.isalpha():
        return text
    escaped = (char if char.isalnum() and char.isascii() else f"\\u{{{ord(char):x}}}" for char in text)
    return f'"{"".join(escaped)}"'


def typeset(value: float, digits: int = 6) -> str:
    if not math.isfinite(value):
        return "oo"
    mantissa, exponent = split_number(value, digits)
    return f"{mantissa} dot 10^({exponent})" if exponent else mantissa


def localised(source: str) -> str:
    def replace(match: re.Match[str]) -> str:
        token = match[0]
        if token.startswith(f'"{_WORD_MARK}'):
            return f'"{pgettext("formula", token[2:-1])}"'
        if token.startswith('"') or decimal_mark() == ".":
            return token
        return f'#math.class("normal", "{token.replace(".", decimal_mark())}");'

    return _STRING_OR_DECIMAL.sub(replace, source)


def mathml(source: str, display: bool = False) -> str:
    return _compile(localised(source), display)


@lru_cache(maxsize=8192)
def _compile(source: str, display: bool) -> str:
    page = typst.compile(
        _TO_MATHML,
        format="html",
        font_paths=fonts(),
        ignore_system_fonts=True,
        sys_inputs={"formula": f"$ {source} $" if display else f"${source.strip()}$"},
    ).decode()
    return page[page.index("<math") : page.rindex("</math>") + len("</math>")]


def formula_text(source: str) -> str:
    """The formula on one line of plain text: P_e, e^(−λt)."""
    return _flatten_mathml(mathml(source))


@lru_cache(maxsize=4096)
def _flatten_mathml(markup: str) -> str:
    return " ".join(_flatten(ElementTree.fromstring(markup)).split())


def _flatten(element: ElementTree.Element) -> str:
    parts = [_flatten(child) for child in element]
    grouped = [part if re.fullmatch(r"[\w.,]*", part) else f"({part})" for part in parts]
    match element.tag:
        case "msub" | "munder":
            return f"{parts[0]}_{grouped[1]}"
        case "msup":
            return f"{parts[0]}^{grouped[1]}"
        case "msubsup" | "munderover":
            return f"{parts[0]}_{grouped[1]}^{grouped[2]} "
        case "mfrac":
            return f"{grouped[0]}/{grouped[1]}"
        case "mspace":
            return " "
        case "mo" if element.text in ("=", "≈", "≤", "≥", "+"):
            return f" {element.text} "
        case "mi":
            return unicodedata.normalize("NFKC", element.text or "")
    return (element.text or "") + "".join(parts)
