"""What marking is told, and what it gives back."""

from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple


class Verdict(StrEnum):
    CORRECT = "correct"
    COARSE = "coarse"
    CARRIED = "carried"
    WRONG = "wrong"
    BLANK = "blank"
    UNREADABLE = "unreadable"


@dataclass(frozen=True)
class Rules:
    digits: int = 3
    coarse_credit: float = 0.5
    carried_credit: float = 0.75


class StepMark(NamedTuple):
    verdict: Verdict
    credit: float = 0.0
    read_as: float | str | None = None
    mistake: str | None = None


@dataclass(frozen=True)
class Marking:
    steps: dict[str, StepMark]
    earned: float
    possible: float
    matches: str | None = None  # The label of another variant whose key explains the wrong values.

    @property
    def score(self) -> float:
        return round(100 * self.earned / self.possible, 6) if self.possible else 0.0
