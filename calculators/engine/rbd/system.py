"""The exact kernel: a table with a row for each leaf and each gate, and a column for each time.

P and Q go up through the gates. Birnbaum importance comes down by the chain rule, I(input) = I(gate) · ∂P/∂p, and
gives the density as f = Σ I_i f_i, a sum without negative terms.
"""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from calculators.engine.errors import InputError, gettext_noop
from calculators.engine.rbd import modules
from calculators.engine.rbd.gates import Gate
from calculators.engine.rbd.laws import Array, Fixed, Source
from calculators.engine.rbd.limits import CALL_WORK, MAX_CELLS, MAX_STEPS, TOO_TANGLED, Budget
from calculators.engine.rbd.model import Block, Element, Leaf, Standby, by_law
from calculators.engine.rbd.standby import StandbyChain


class Cost(NamedTuple):
    work: float  # For one time.
    calls: float  # For one slice of times.
    height: int  # Floats held for one time.

    @property
    def width(self) -> int:
        return max(1, MAX_CELLS // self.height)

    def of(self, times: int) -> float:
        if self.height > 2 * MAX_CELLS:
            return math.inf
        return self.work * times + self.calls * CALL_WORK * math.ceil(times / self.width)

    def slices(self, t: Array) -> Iterator[Array]:
        return (t[start : start + self.width] for start in range(0, len(t), self.width))


class Sensitivity(NamedTuple):
    density: Array
    birnbaum: Array  # A row for each leaf, when asked for.
    leaf_q: Array


class System:
    def __init__(self, root: Block, leaves: Sequence[Leaf]) -> None:
        self._steps = Budget(MAX_STEPS, TOO_TANGLED)
        self._families = by_law(leaf for leaf in leaves if isinstance(leaf, Element))
        self._groups = [leaf for leaf in leaves if isinstance(leaf, Standby)]
        self._sources: list[Source] = [law for law, _ in self._families]
        self._sources += [StandbyChain(group, self._steps) for group in self._groups]
        self.leaves: list[Leaf] = [element for _, family in self._families for element in family]
        self.leaves += self._groups
        self.gates, self.top = modules.split(root, {leaf: row for row, leaf in enumerate(self.leaves)}, self._steps)
        parts: list[Source | Gate] = [*self._sources, *self.gates]
        self.cost = Cost(
            sum(source.work * source.count for source in self._sources) + sum(gate.work for gate in self.gates),
            sum(part.calls for part in parts) + len(self.leaves),
            sum(source.count * (2 + source.temporaries) for source in self._sources)
            + 2 * len(self.gates)
            + max(part.height for part in parts),
        )

    def span(self) -> tuple[float, float]:
        """Where a linear time axis must give way to a logarithmic one, and a time after which nothing changes."""
        spans = [source.span() for source in self._sources]
        last = 1.001 * max(end for _, end in spans)  # The margin is for laws narrower than a float's precision.
        return (1 / sum(1 / start for start, _ in spans), last) if last else (1.0, 1.0)

    def chances(self, t: Array) -> tuple[Array, Array]:
        """P and Q."""
        result = np.concatenate([self._top(part) for part in self.cost.slices(t)], axis=1)
        np.minimum(result, 1, out=result)
        return result[0], result[1]

    def prepare_sensitivity(self) -> Cost:
        costs = [gate.prepare_importance(self._steps) for gate in self.gates]
        rows = len(self.leaves) + len(self.gates)
        return Cost(
            2 * self.cost.work + 4 * rows + sum(work for work, _ in costs),
            4 * self.cost.calls,
            self.cost.height + rows + 3 * len(self.leaves) + max((height for _, height in costs), default=0),
        )

    def sensitivity(self, t: Array, cost: Cost, by_leaf: bool) -> Sensitivity:
        """`cost` is what `prepare_sensitivity` gave."""
        slices = [self._sensitivity(part, len(self.leaves) if by_leaf else 0) for part in cost.slices(t)]
        return Sensitivity(*(np.concatenate(column, axis=-1) for column in zip(*slices, strict=True)))

    def check_repairable(self) -> None:
        if self._groups:
            message = gettext_noop("Availability cannot be calculated for a standby group.")
            raise InputError(message, self._groups[0].units[0].name)
        for _, family in self._families:
            for element in family:
                if element.repair_time is None and element.law is not Fixed:
                    message = gettext_noop("Availability needs a repair time or a repair rate for this element.")
                    raise InputError(message, element.name)

    def availability(self) -> tuple[float, float]:
        """Steady availability and unavailability, when each element is repaired independently."""
        p, q = self._table(
            [law.steady(np.array([[one.repair_time or 0.0] for one in family])) for law, family in self._families]
        )
        return min(1.0, float(p[self.top][0])), min(1.0, float(q[self.top][0]))

    def _table(self, leaves: list[tuple[Array, Array]]) -> tuple[list[Array], list[Array]]:
        p = [row for rows, _ in leaves for row in rows]
        q = [row for _, rows in leaves for row in rows]
        for gate in self.gates:
            works, fails = gate.chances(p, q)
            p.append(works)
            q.append(fails)
        return p, q

    def _top(self, t: Array) -> Array:
        p, q = self._table([source.chances(t) for source in self._sources])
        return np.array((p[self.top], q[self.top]))

    def _sensitivity(self, t: Array, kept: int) -> Sensitivity:
        p, q = self._table([source.chances(t) for source in self._sources])
        weights = np.zeros((len(p), len(t)))
        weights[self.top] = 1
        for row, gate in reversed(list(enumerate(self.gates, len(self.leaves)))):
            for part, importance in zip(gate.inputs, gate.importance(p, q), strict=True):
                np.multiply(weights[row], importance, out=weights[part])
        densities = np.concatenate([source.density(t) for source in self._sources])
        densities *= weights[: len(self.leaves)]
        return Sensitivity(densities.sum(axis=0), weights[:kept].copy(), np.array(q[:kept]).reshape(kept, len(t)))
