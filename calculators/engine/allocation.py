"""The most reliable choice of parallel parts for stages in series, under limits of cost and weight.

A stage fails when all its parts do, and ln P adds over stages. Dynamic programming keeps, stage by stage, only the
partial designs that no other beats in cost, weight and ln P at once. Nothing that is dropped can lead to a better
design, so the result is exact.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from calculators.engine.errors import InputError, gettext_noop

MAX_STAGES = 100
MAX_TYPES = 10
MAX_PER_STAGE = 30
_MOST_AT_ONCE = 3_000_000
_MOST_IN_ALL = 24_000_000
_COST_OF_A_COMPARISON = 40  # One design through the exact filter, in designs through the coarse one.
_BINS = 400

Array = NDArray[np.float64]
Indices = NDArray[np.intp]


class PartType(NamedTuple):
    p: float
    cost: float
    weight: float


class Design(NamedTuple):
    counts: list[list[int]]
    log_p: float
    cost: float
    weight: float


class _Work:
    """Counts designs examined, so that a problem too large to solve is refused rather than left running."""

    def __init__(self) -> None:
        self._spent = 0

    def spend(self, designs: int, weight: int = 1) -> None:
        self._spent += designs * weight
        if designs > _MOST_AT_ONCE or self._spent > _MOST_IN_ALL:
            message = gettext_noop(
                "The problem is past the limit for an exact solution. "
                "Use fewer stages, part types or parts per stage, or round the costs and weights."
            )
            raise InputError(message)


def allocate(stages: Sequence[Sequence[PartType]], cost: float, weight: float, most_per_stage: int) -> Design | None:
    """None when even one part in each stage is past a limit. An absent limit is infinite."""
    limits = np.array([cost, weight]) * (1 + 1e-12)
    # An unlimited resource must not keep designs apart.
    uses = [np.array([(part.cost, part.weight) for part in stage]) * np.isfinite(limits) for stage in stages]
    least = np.array([use.min(axis=0) for use in uses])
    work, used, log_p, trail = _Work(), np.zeros((1, 2)), np.zeros(1), []
    for index, stage in enumerate(stages):
        counts, option_log_p = _options(stage, uses[index], limits - least.sum(0) + least[index], most_per_stage, work)
        work.spend(len(used) * len(counts))
        used = (used[:, None] + counts @ uses[index]).reshape(-1, 2)
        log_p = (log_p[:, None] + option_log_p).ravel()
        kept = _unbeaten(used, log_p, limits - least[index + 1 :].sum(0), work)
        if not len(kept):
            return None
        used, log_p = used[kept], log_p[kept]
        trail.append((kept, counts))
    chosen: list[list[int]] = []
    position = 0  # The filter puts the most reliable first, and the cheapest of equals.
    for kept, counts in reversed(trail):
        position, option = divmod(int(kept[position]), len(counts))
        chosen.insert(0, counts[option].tolist())
    parts = [pair for stage, row in zip(stages, chosen, strict=True) for pair in zip(stage, row, strict=True)]
    return Design(chosen, float(log_p[0]), sum(p.cost * n for p, n in parts), sum(p.weight * n for p, n in parts))


def _options(
    stage: Sequence[PartType], use: Array, room: Array, most: int, work: _Work
) -> tuple[NDArray[np.int8], Array]:
    """The unbeaten ways to fill one stage, as counts of each type, with their ln P."""
    counts = np.zeros((1, 0), dtype=np.int8)
    for column in range(len(stage)):
        work.spend(len(counts) * (most + 1), 4)
        added = np.tile(np.arange(most + 1, dtype=np.int8), len(counts))
        counts = np.column_stack([np.repeat(counts, most + 1, axis=0), added])
        counts = counts[counts.sum(axis=1) <= most]
        counts = counts[(counts @ use[: column + 1] <= room).all(axis=1)]
    counts = counts[counts.any(axis=1)]
    log_q = counts @ np.array([np.log1p(-part.p) if part.p < 1 else -800.0 for part in stage])
    log_p = np.where(log_q < -1, np.log1p(-np.exp(np.minimum(log_q, -1))), np.log(-np.expm1(log_q)))
    kept = _unbeaten(counts @ use, log_p, room, work)
    return counts[kept], log_p[kept]


def _unbeaten(used: Array, log_p: Array, room: Array, work: _Work) -> Indices:
    kept = np.flatnonzero((used[:, 0] <= room[0]) & (used[:, 1] <= room[1]))
    if len(kept) > 1000:
        kept = kept[_not_plainly_beaten(used[kept], log_p[kept])]
    work.spend(len(kept), _COST_OF_A_COMPARISON)
    kept = kept[np.lexsort((used[kept, 1], used[kept, 0], -log_p[kept]))]
    # A staircase of the designs kept so far, all at least as reliable: costs rise along it and weights fall.
    costs: list[float] = []
    negated_weights: list[float] = []
    survivors = []
    for index, (cost, weight) in zip(kept.tolist(), used[kept].tolist(), strict=True):
        place = bisect_right(costs, cost)
        if place and -negated_weights[place - 1] <= weight:
            continue
        start = bisect_left(costs, cost)
        end = bisect_right(negated_weights, -weight, start)
        costs[start:end], negated_weights[start:end] = [cost], [-weight]
        survivors.append(index)
    return np.array(survivors, dtype=np.intp)


def _not_plainly_beaten(used: Array, log_p: Array) -> NDArray[np.bool_]:
    """A quick first pass on a grid. It rounds against dropping, so it never drops a design that is needed."""
    # A power of two scales exactly, and keeps whole costs on the grid's lines.
    largest = used.max(axis=0)
    scaled = used * 2.0 ** np.floor(np.log2(_BINS / np.where(largest > 0, largest, 1)))
    above, below = np.ceil(scaled).astype(np.intp), scaled.astype(np.intp)
    best = np.full((_BINS + 1) ** 2, -np.inf)
    np.maximum.at(best, above[:, 0] * (_BINS + 1) + above[:, 1], log_p)
    grid = np.maximum.accumulate(np.maximum.accumulate(best.reshape(_BINS + 1, -1), axis=0), axis=1)
    return np.asarray(log_p >= grid[below[:, 0], below[:, 1]])
