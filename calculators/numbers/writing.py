"""Writes numbers so that the reader takes them back and marking finds them precise enough."""

import math
from decimal import Decimal

_SUPERSCRIPTS = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")


def leading_nines(value: float) -> int:
    """2 for 0.99342. They say how close to 1 a value is, and so do not count as its digits."""
    if not 0.9 <= value < 1:
        return 0
    decimals = f"{value:.15f}"[2:]
    return len(decimals) - len(decimals.lstrip("9"))


def split_number(value: float, digits: int = 6) -> tuple[str, int]:
    """The mantissa, with a decimal point, and the power of ten, which is 0 where none is needed."""
    if value == 0:
        return "0", 0
    if isinstance(value, int):
        return str(value), 0
    rounded = Decimal(f"{value:.{min(digits + leading_nines(value), 16)}g}").normalize()
    exponent = rounded.adjusted()
    if -4 <= exponent < 15:
        return f"{rounded:f}", 0
    return f"{rounded.scaleb(-exponent):f}", exponent


def write_number(value: float, digits: int = 6, decimal_mark: str = ".") -> str:
    if not math.isfinite(value):
        return "—" if math.isnan(value) else "∞" if value > 0 else "−∞"
    mantissa, exponent = split_number(value, digits)
    whole, point, decimals = mantissa.removeprefix("-").partition(".")
    if len(whole) > 4:
        whole = f"{int(whole):,}".replace(",", "\u00a0")
    text = ("−" if value < 0 else "") + whole + (decimal_mark if point else "") + decimals
    return f"{text}·10{str(exponent).translate(_SUPERSCRIPTS)}" if exponent else text
