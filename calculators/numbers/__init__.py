"""Numbers as people type and read them."""

from calculators.numbers.reading import MAX_LENGTH, Reading, read_number
from calculators.numbers.writing import leading_nines, write_number

__all__ = ["MAX_LENGTH", "Reading", "leading_nines", "read_number", "write_number"]
