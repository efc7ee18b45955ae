"""Builders of diagrams, and an oracle that tries every state of the elements in exact fractions."""

import math
import random
from fractions import Fraction
from itertools import product

from calculators.api import calculate


def rbd(structure, elements, t=0, want=None, **more):
    return calculate("rbd", {"structure": structure, "elements": elements, "t": t, "want": want} | more)


def alike(count, **element):
    return {f"E{number}": element for number in range(count)}


def network(links):
    """One new element on each link: E0, E1, ..."""
    return {"network": [[a, b, f"E{number}"] for number, (a, b) in enumerate(links)]}


def ladder(rungs):
    """Two rails from in to out; one rung makes a bridge. The links come shuffled."""
    rails = [["in", *(f"{side}{rung}" for rung in range(rungs)), "out"] for side in "ab"]
    links = [(rail[at], rail[at + 1]) for rail in rails for at in range(rungs + 1)]
    links += [(f"a{rung}", f"b{rung}") for rung in range(rungs)]
    random.Random(1).shuffle(links)
    return network(links)


def grid(side):
    def node(x, y):
        return {0: "in", 2 * side - 2: "out"}.get(x + y, f"{x},{y}")

    cells = list(product(range(side), range(side - 1)))
    return network([(node(x, y), node(x, y + 1)) for x, y in cells] + [(node(y, x), node(y + 1, x)) for x, y in cells])


def works(structure, up):
    if isinstance(structure, str):
        return structure in up
    if "network" in structure:
        links = [{a, b} for a, b, part in structure["network"] if works(part, up)]
        reached = {"in"}
        for _ in links:
            reached = reached.union(*(link for link in links if link & reached))
        return "out" in reached
    parts = structure.get("series") or structure.get("parallel") or structure["of"]
    needed = len(parts) if "series" in structure else structure.get("k", 1)
    return sum(works(part, up) for part in parts) >= needed


class Oracle:
    def __init__(self, structure, names):
        self.names = frozenset(names)
        self.states = [
            frozenset(name for name, bit in zip(names, bits, strict=True) if bit)
            for bits in product((0, 1), repeat=len(names))
        ]
        self.good = {up for up in self.states if works(structure, up)}

    def chance(self, states, q, without=None):
        names = self.names - {without}
        return sum(math.prod(1 - q[name] if name in up else q[name] for name in names) for up in states)

    def birnbaum(self, name, q):
        return self.chance([up for up in self.good if name in up and up - {name} not in self.good], q, name)

    def mttf(self, rates):
        """Each working state's chance of being visited, times the mean stay in it."""
        visits, total = {self.names: Fraction(1)}, Fraction(0)
        for up in sorted(self.good, key=len, reverse=True):
            stay = visits[up] / sum(Fraction(rates[name]) for name in up)
            total += stay
            for name in up:
                visits[up - {name}] = visits.get(up - {name}, 0) + stay * Fraction(rates[name])
        return total

    def minimal(self, cuts):
        sets = {self.names - up for up in self.states if up not in self.good} if cuts else self.good
        found = [sorted(one) for one in sets if all(one - {name} not in sets for name in one)]
        return sorted(found, key=lambda names: (len(names), names))
