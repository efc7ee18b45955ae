"""A decision diagram in layers, one layer for each input.

Each state of a layer leads to one state of the next if the input works (`up`) and to one if it has failed (`down`).
In every layer state 0 is failure and state 1 is success; the first layer has only state 2 besides. From the end:

    P(state) = p P(up) + q P(down)       and the same for Q

Importance is Σ reach(state) · Pr[up succeeds and down fails]. That chance comes from a second diagram whose states
are pairs of states, so it too is a sum of products.

The structure is monotone, so the minimal paths of a state are those of `down`, and the input joined to those of
`up` that are not among them. Cuts are the same with the two exchanged.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from calculators.engine.rbd.gates import Gate, Rows
from calculators.engine.rbd.laws import Array
from calculators.engine.rbd.limits import MAX_SET_NAMES, MAX_SETS, Budget

FAILURE, SUCCESS = 0, 1


class Layer(NamedTuple):
    """Where the undecided states, from 2 on, lead."""

    up: NDArray[np.intp]
    down: NDArray[np.intp]

    @classmethod
    def of(cls, up: Sequence[int], down: Sequence[int]) -> Self:
        return cls(np.array(up, dtype=np.intp), np.array(down, dtype=np.intp))

    def moves(self) -> list[tuple[int, int]]:
        return [(FAILURE, FAILURE), (SUCCESS, SUCCESS), *zip(self.up.tolist(), self.down.tolist(), strict=True)]

    def pull(self, values: Array, p: Array, q: Array) -> None:
        """Replaces the values of the next layer's states by those of this one's."""
        up, down = values.take(self.up, axis=0), values.take(self.down, axis=0)
        up *= p
        down *= q
        np.add(up, down, out=values[2 : 2 + len(up)])


class Diagram(Gate):
    def __init__(self, layers: list[Layer], inputs: list[int]) -> None:
        self.inputs = inputs
        self._layers = layers
        self._pairs: list[tuple[Layer, NDArray[np.intp]]] = []
        widths = [len(layer.up) for layer in layers]
        self._states, self._width = sum(widths), max(widths) + 2
        self.work = 10 * self._states
        self.calls = 8 * len(layers)
        self.height = 6 * self._width

    def chances(self, p: Rows, q: Rows) -> tuple[Array, Array]:
        values = np.zeros((self._width, 2, len(p[0])))
        values[SUCCESS, 0] = values[FAILURE, 1] = 1
        for layer, row in zip(self._layers[::-1], self.inputs[::-1], strict=True):
            layer.pull(values, p[row], q[row])
        return values[2, 0].copy(), values[2, 1].copy()

    def prepare_importance(self, steps: Budget) -> tuple[float, int]:
        self._pairs = []
        pairs: list[tuple[int, int]] = []
        for layer in self._layers:
            steps.spend(2 + (len(pairs) + len(layer.up)) / 3)
            moves = layer.moves()
            numbers = {(FAILURE, FAILURE): 0, (SUCCESS, FAILURE): 1}
            up = _numbered(((moves[a][0], moves[b][0]) for a, b in pairs), numbers)
            down = _numbered(((moves[a][1], moves[b][1]) for a, b in pairs), numbers)
            self._pairs.append((Layer.of(up, down), np.array(_numbered(moves[2:], numbers), dtype=np.intp)))
            pairs = list(numbers)[2:]
        widths = [len(layer.up) for layer, _ in self._pairs]
        return 40 * self._states + 6 * sum(widths), self._states + 3 * (len(widths) + max(widths) + self._width)

    def importance(self, p: Rows, q: Rows) -> Iterable[Array]:
        times = len(p[0])
        reach = [np.ones((1, times))]
        for layer, following, row in zip(self._layers, self._layers[1:], self.inputs, strict=False):
            arriving = np.zeros((len(following.up) + 2, times))
            np.add.at(arriving, layer.up, reach[-1] * p[row])
            np.add.at(arriving, layer.down, reach[-1] * q[row])
            reach.append(arriving[2:])
        gaps = np.zeros((max(len(layer.up) for layer, _ in self._pairs) + 2, times))
        gaps[1] = 1
        deciding = []
        for (layer, branches), row in zip(self._pairs[::-1], self.inputs[::-1], strict=True):
            deciding.append((reach.pop() * gaps[branches]).sum(axis=0))
            layer.pull(gaps, p[row], q[row])
        return deciding[::-1]

    def minimal_sets(self, cuts: bool, steps: Budget) -> list[tuple[int, ...]] | None:
        # A set is a bit mask; the last input has the lowest bit.
        ends: list[set[int]] = [{0}, set()] if cuts else [set(), {0}]
        families = ends
        for place, layer in enumerate(reversed(self._layers)):
            following, families, bit = families, ends.copy(), 1 << place
            for up, down in layer.moves()[2:]:
                needing, without = (following[down], following[up]) if cuts else (following[up], following[down])
                if up == down:
                    families.append(without)
                    continue
                steps.spend((5 + 2 * len(needing) + len(without) / 2) * (1 + place / 500))
                families.append(without | {mask | bit for mask in needing - without})
                if len(families[-1]) > MAX_SETS:
                    return None
        names = sum(mask.bit_count() for mask in families[2])
        if names > MAX_SET_NAMES:
            return None
        steps.spend(2 * names)
        return [self._members(mask) for mask in families[2]]

    def _members(self, mask: int) -> tuple[int, ...]:
        rows = []
        while mask:
            length = mask.bit_length()
            rows.append(self.inputs[-length])
            mask ^= 1 << (length - 1)
        return tuple(rows)


def _numbered(pairs: Iterable[tuple[int, int]], numbers: dict[tuple[int, int], int]) -> list[int]:
    return [0 if a in (b, FAILURE) or b == SUCCESS else numbers.setdefault((a, b), len(numbers)) for a, b in pairs]
