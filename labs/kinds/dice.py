import random
from collections.abc import Sequence
from typing import TypeVar

Item = TypeVar("Item")


class Dice:
    """Seeded draws built on Random.random() alone, the one method whose sequence Python promises to keep."""

    def __init__(self, seed: int) -> None:
        self._random = random.Random(seed).random

    def integer(self, low: int, high: int) -> int:
        """From `low` to `high`, both included."""
        return low + int(self._random() * (high - low + 1))

    def pick(self, items: Sequence[Item]) -> Item:
        return items[self.integer(0, len(items) - 1)]

    def decimal(self, low: float, high: float, step: float) -> float:
        return round(low + step * self.integer(0, round((high - low) / step)), 10)

    def shuffled(self, items: Sequence[Item]) -> list[Item]:
        return sorted(items, key=lambda item: self._random())
