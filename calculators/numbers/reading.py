"""The one reader behind every number field. It matches a small grammar and evaluates nothing.

    number   = ["="] (["+" | "-"] quantity | "1" "-" quantity)
    quantity = term ["/" term] ["%"]
    term     = decimal [("e" | "×10^") integer] | "10^" integer

A comma is always the decimal mark. A space may only separate groups of three digits.
"""

import math
import re
import unicodedata
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

MAX_LENGTH = 100


class Reading(NamedTuple):
    value: float
    as_complement: bool = False  # Typed as "1 - x", so x is what was rounded.


_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺⁽⁾¯", "0123456789-+()-")
_SUPERSCRIPT_RUN = re.compile(r"\^?([⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺⁽⁾¯]+)")
_VULGAR_FRACTION = re.compile("(?<![0-9])[¼-¾⅐-⅞]")
_SPELLINGS = {
    "-": "−⁃˗➖",
    "*": "×·⋅∙•∗✕✖⨯⁎・‧xXхХ",
    ".": ",٫‚",
    "/": "⁄∕÷",
    "^": "ˆ‸∧",
    "e": "EеЕᴇ",
    "=": "≈~",
    "(": "{",
    ")": "}",
    "0": "OoОо",
    "3": "З",
    "": "\ufe0e\ufe0f\u034f",
}
_PLAIN = {variant: plain for plain, variants in _SPELLINGS.items() for variant in variants}

_DECIMAL = re.compile(
    r"(?:0\. (?=\d)|(?:[1-9]\d{0,2}(?: \d{3})+|\d*)\.)(?:\d{3}(?: \d{3})* \d{1,3}|\d*)|[1-9]\d{0,2}(?: \d{3})+|\d+"
)
_INTEGER = r"(?:[+-] ?)?\d{1,4}"
_POWER = rf"10 ?(?:\^|\*\*) ?(?:\( ?({_INTEGER}) ?\)|({_INTEGER}))"
_POWER_OF_TEN = re.compile(_POWER)
# Text copied from a PDF loses the raised position of its exponent: 2,7·10-2. The sign makes it safe to read.
_EXPONENT = re.compile(rf"e ?({_INTEGER})|\* ?(?:{_POWER}|10 ?([+-] ?\d{{1,4}}))")
_COMPLEMENT = re.compile(r"1(?:\.0*)? ?- ?(.+)")


def read_number(typed: str) -> Reading | None:
    """The number that `typed` spells, or None when it spells none or more than one."""
    return _read(typed) if len(typed) <= MAX_LENGTH else None


@lru_cache(maxsize=32768)  # Each autosave sends every field again, and all but one are unchanged.
def _read(typed: str) -> Reading | None:
    if not any(character.isnumeric() for character in typed):
        return None
    text = _normalise(typed).removeprefix("=").strip()
    complement = _COMPLEMENT.fullmatch(text)
    sign = text[:1] if text[:1] in "+-" else ""
    quantity = _quantity(complement[1] if complement else text[len(sign) :])
    if quantity is None:
        return None
    exact = 1 - quantity if complement else -quantity if sign == "-" else quantity
    value = float(exact)
    if not math.isfinite(value) or (value == 0 and exact != 0):
        return None
    return Reading(value + 0.0, complement is not None)


def in_unit(value: float, unit_size: float) -> float:
    """Takes 6.6e-6 for 6.6 in a field of 10⁻⁶/h. The cut lies midway between the two scales, on a log axis."""
    return float(f"{value / unit_size:.15g}") if unit_size < 1 and 0 < value < math.sqrt(unit_size) else value


def _normalise(typed: str) -> str:
    if not typed.isascii():
        typed = "".join(character for character in typed if unicodedata.category(character) != "Cf")
        typed = _SUPERSCRIPT_RUN.sub(lambda run: "^" + run[1].translate(_SUPERSCRIPTS), typed)
        typed = _VULGAR_FRACTION.sub(lambda found: unicodedata.normalize("NFKC", found[0]), typed)
    return " ".join("".join(map(_plain_character, typed)).split()).replace("^-^", "^-")


@lru_cache(maxsize=512)
def _plain_character(character: str) -> str:
    if "\uff01" <= character <= "\uff5e":
        character = unicodedata.normalize("NFKC", character)
    category = unicodedata.category(character)
    if category == "Pd":
        return "-"
    if category == "Nd":
        return str(unicodedata.digit(character))
    return _PLAIN.get(character, character)


def _quantity(text: str) -> Decimal | None:
    text = text.strip()
    if text.startswith("(") and text.endswith(")"):
        text = text[1:-1].strip()
    above, slash, below = text.removesuffix("%").partition("/")
    numerator = _term(above.strip())
    denominator = _term(below.strip()) if slash else Decimal(1)
    if numerator is None or not denominator:
        return None
    return numerator / denominator / (100 if text.endswith("%") else 1)


def _term(text: str) -> Decimal | None:
    if power := _POWER_OF_TEN.fullmatch(text):
        return Decimal(1).scaleb(_exponent(power))
    decimal = _DECIMAL.match(text)
    if decimal is None or decimal[0] == ".":
        return None
    mantissa = Decimal(decimal[0].replace(" ", ""))
    rest = text[decimal.end() :].strip()
    if not rest:
        return mantissa
    exponent = _EXPONENT.fullmatch(rest)
    return mantissa.scaleb(_exponent(exponent)) if exponent else None


def _exponent(match: re.Match[str]) -> int:
    return int(next(group for group in match.groups() if group).replace(" ", ""))
