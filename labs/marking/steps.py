"""The kinds of step a worksheet is made of."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from enum import Enum
from typing import Any, ClassVar

from django_stubs_ext import StrPromise

from calculators.document import Text
from calculators.numbers import MAX_LENGTH, Reading, read_number
from calculators.numbers.reading import in_unit


class Quantity(Enum):
    POSITIVE = "positive"
    SHARE = "share"  # From 0 to 1.
    PROBABILITY = "probability"  # A share whose leading nines are not digits.


@dataclass(frozen=True)
class Mistake:
    """A wrong method. `compute` takes the step's inputs and gives the value, or the values, it leads to."""

    id: str
    hint: StrPromise
    compute: Callable[..., float | tuple[float, ...]]


@dataclass(frozen=True, kw_only=True)
class Step:
    id: str
    label: Text
    points: float
    max_length: ClassVar[int] = MAX_LENGTH


@dataclass(frozen=True, kw_only=True)
class EssayStep(Step):
    """Free text, which the instructor marks."""

    points: float = 0
    max_length: ClassVar[int] = 5000


@dataclass(frozen=True, kw_only=True)
class AutoStep(Step):
    """A step marked automatically. `compute` takes the values of the steps in `needs`, in that order."""

    compute: Callable[..., Any]
    needs: tuple[str, ...] = ()
    explanation: Text = ""  # For the worked solution.
    marked: bool = True  # False for a field that is only read and kept, such as a reading from a real stand.

    def read(self, typed: str) -> Any:
        """What the text means as an answer to this step, or None."""
        raise NotImplementedError


@dataclass(frozen=True, kw_only=True)
class NumberStep(AutoStep):
    """`compute` must be monotonic in each input over the width of a rounding error.

    `working` takes the inputs, typeset, and gives the formula with the numbers put in.
    """

    quantity: Quantity = Quantity.POSITIVE
    unit: Text = ""
    unit_size: float = 1  # 1e-6 for a field in 10⁻⁶/h.
    min_digits: int = 0
    resolution: float = 0  # For a reading from an instrument: an error this large always passes.
    exact: bool = False  # A count, or a sum of givens: 0.9 for 0.85 is a wrong sum and no rounding.
    working: Callable[..., str] | None = None
    mistakes: tuple[Mistake, ...] = ()

    def read(self, typed: str) -> Reading | None:
        return read_number(typed.strip())

    def digits(self, default: int) -> int:
        return max(default, self.min_digits)

    def in_unit(self, typed: float) -> float:
        return in_unit(typed, self.unit_size)

    def is_possible(self, value: float) -> bool:
        return value >= 0 and (self.quantity is Quantity.POSITIVE or value <= 1)

    def is_trivial(self, value: float) -> bool:
        """True for a value that turns the later steps into no work at all."""
        return value == 0 or (value == 1 and self.quantity is not Quantity.POSITIVE)


@dataclass(frozen=True, kw_only=True)
class PointStep(NumberStep):
    """A measuring point that the student picks. `compute` gives one valid choice, as the key.

    It must lie from `low` to `high`, and `spacing` away from the points in `apart_from`. A step that needs it is
    marked at the student's point.
    """

    points: float = 0
    low: float
    high: float
    spacing: float
    apart_from: tuple[str, ...]
    whole: bool = False


@dataclass(frozen=True, kw_only=True)
class ChoiceStep(AutoStep):
    """`compute` gives the id of the right option. `hint` is shown for any wrong one."""

    options: Mapping[str, Text]
    hint: StrPromise | str = ""

    def read(self, typed: str) -> str | None:
        return next((option for option in self.options if option.casefold() == typed.strip().casefold()), None)


@dataclass(frozen=True, kw_only=True)
class RankingStep(AutoStep):
    """`compute` gives `items` from best to worst, joined by `ranking`."""

    items: tuple[str, ...]
    max_length: ClassVar[int] = 300

    def read(self, typed: str) -> str | None:
        listed = re.findall(r"[^\s,;>→]+", typed[: self.max_length + 1])
        return ranking(listed) if sorted(listed) == sorted(self.items) else None


RANK_SEPARATOR = " > "


def ranking(items: Iterable[object]) -> str:
    return RANK_SEPARATOR.join(map(str, items))
