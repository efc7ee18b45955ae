"""Minimal paths and cuts.

Modules share no elements, so the minimal sets of the whole are each gate's own sets with every input replaced by one
of that input's sets, and none of them needs checking. The same rule counts them before any is written out.
A standby group counts as `working` out of its units.
"""

import math

from calculators.engine.errors import InputError, gettext_noop
from calculators.engine.rbd.gates import threshold
from calculators.engine.rbd.limits import MAX_SET_NAMES, MAX_SET_STEPS, MAX_SETS, Budget
from calculators.engine.rbd.model import Standby
from calculators.engine.rbd.system import System

_TOO_MANY_PATHS = gettext_noop("The diagram has too many minimal paths to list.")
_TOO_MANY_CUTS = gettext_noop("The diagram has too many minimal cuts to list.")

_Pending = tuple[int, "_Pending"] | None


class MinimalSets:
    """Making it counts the sets and refuses too many; `listed` writes them out."""

    def __init__(self, system: System, cuts: bool) -> None:
        refusal = _TOO_MANY_CUTS if cuts else _TOO_MANY_PATHS
        steps = Budget(MAX_SET_STEPS, refusal)
        self._top = system.top
        self._names: dict[int, str] = {}
        gates = {}
        for row, leaf in enumerate(system.leaves):
            if isinstance(leaf, Standby):
                # Units have no rows in the table, so they get negative ones.
                units = {-1 - len(self._names) - place: unit.name for place, unit in enumerate(leaf.units)}
                self._names |= units
                gates[row] = threshold(leaf.working, list(units))
            else:
                self._names[row] = leaf.name
        every = [*gates.items(), *enumerate(system.gates, len(system.leaves))]

        self._choices: dict[int, list[tuple[int, ...]]] = {}
        counts = dict.fromkeys(self._names, 1.0)
        sizes = dict.fromkeys(self._names, 1.0)  # The mean size of a set.
        for row, gate in every:
            choices = gate.minimal_sets(cuts, steps)
            if choices is None:
                counts[row], sizes[row] = math.inf, 1.0
                continue
            steps.spend(sum(map(len, choices)) + 5 * len(choices))
            self._choices[row] = choices
            ways = [math.prod(map(counts.__getitem__, choice)) for choice in choices]
            counts[row] = sum(ways)
            names = sum(way * sum(map(sizes.__getitem__, choice)) for way, choice in zip(ways, choices, strict=True))
            sizes[row] = names / counts[row]
        if counts[self._top] > MAX_SETS or round(counts[self._top] * sizes[self._top]) > MAX_SET_NAMES:
            raise InputError(refusal)

    def listed(self) -> list[list[str]]:
        """Shortest first, then by name."""
        found = []
        chosen: list[str] = []
        # A branch of the search: how many chosen names it keeps, the rows it takes, the rows left from before.
        branches: list[tuple[int, tuple[int, ...], _Pending]] = [(0, (self._top,), None)]
        while branches:
            kept, rows, pending = branches.pop()
            del chosen[kept:]
            for row in rows:
                if row in self._names:
                    chosen.append(self._names[row])
                else:
                    pending = (row, pending)
            if pending is None:
                found.append(sorted(chosen))
            else:
                branches += [(len(chosen), choice, pending[1]) for choice in self._choices[pending[0]]]
        return sorted(found, key=lambda names: (len(names), names))
