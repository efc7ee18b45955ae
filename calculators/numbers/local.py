"""Numbers in the language of the current page."""

from django.utils.translation import get_language

from calculators.numbers.writing import write_number


def decimal_mark() -> str:
    return "," if get_language() == "ru" else "."


def show(value: float, digits: int = 6) -> str:
    return write_number(value, digits, decimal_mark())
