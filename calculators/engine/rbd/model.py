"""A block diagram as given. Blocks compare by identity, and an element named twice is the same object twice."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from calculators.engine.rbd.laws import Law

IN, OUT = 0, 1


@dataclass(eq=False, slots=True)
class Element:
    name: str
    law: type[Law]
    parameters: tuple[float, ...]
    waiting_rate: float = 0.0
    repair_time: float | None = None


@dataclass(eq=False, slots=True)
class Standby:
    """The first `working` units work; the others wait and take over in order. All are exponential."""

    units: list[Element]
    working: int = 1
    switch: float = 1.0
    switch_rate: float = 0.0


@dataclass(eq=False, slots=True)
class Group:
    """Works while `k` of its parts do: all for a series, one for a parallel group."""

    k: int
    parts: list["Block"] = field(repr=False)


@dataclass(eq=False, slots=True)
class Network:
    """Works while working parts join node IN to node OUT. Part i lies on link i."""

    links: list[tuple[int, int]]
    parts: list["Block"] = field(repr=False)


Leaf = Element | Standby
Block = Element | Standby | Group | Network


def walk(root: Block) -> list[Block]:
    """Every block, each before its parts. No recursion, here or elsewhere: a diagram may be thousands deep."""
    blocks = [root]
    for block in blocks:
        if isinstance(block, Group | Network):
            blocks.extend(block.parts)
    return blocks


def by_law(elements: Iterable[Element]) -> list[tuple[Law, list[Element]]]:
    families: dict[type[Law], list[Element]] = {}
    for element in elements:
        families.setdefault(element.law, []).append(element)
    return [(law.of([element.parameters for element in family]), family) for law, family in families.items()]


def node_ranks(links: Iterable[tuple[int, int]]) -> dict[int, int]:
    """The nodes that can be reached from IN, numbered breadth first."""
    neighbours: dict[int, list[int]] = {IN: []}
    for a, b in links:
        neighbours.setdefault(a, []).append(b)
        neighbours.setdefault(b, []).append(a)
    found, queue = {IN: 0}, [IN]
    for node in queue:
        for other in neighbours[node]:
            if other not in found:
                found[other] = len(found)
                queue.append(other)
    return found
