"""Splits a diagram into modules: blocks none of whose elements is mentioned outside them.

Modules are independent, so each is one gate and its parent sees only its P and Q. In depth-first order a block
covers one run of places; it is a module when every mention of its elements lies in that run. Blocks that are not
modules are solved together, inside the nearest module around them.
"""

from collections.abc import Mapping

from calculators.engine.rbd import network, repeats
from calculators.engine.rbd.diagram import Diagram
from calculators.engine.rbd.gates import Gate, threshold
from calculators.engine.rbd.limits import Budget
from calculators.engine.rbd.model import Block, Group, Leaf, Network
from calculators.engine.rbd.network import Mesh
from calculators.engine.rbd.repeats import Formula


def split(root: Block, rows: Mapping[Leaf, int], steps: Budget) -> tuple[list[Gate], int]:
    """The gates, whose results follow the leaves as rows of the table, and the row of the whole diagram."""
    blocks = _depth_first(root, rows, steps)
    last = {block: place for place, block in enumerate(blocks)}
    first = {block: place for place, block in reversed(list(enumerate(blocks)))}
    gates: list[Gate] = []

    def add(gate: Gate) -> int:
        gates.append(gate)
        return len(rows) + len(gates) - 1

    # For each finished block: its row or formula, whether it is a module, its end, its elements' extreme mentions.
    done: list[tuple[Formula | int, bool, int, int, int]] = []
    for place in range(len(blocks) - 1, -1, -1):
        block = blocks[place]
        if isinstance(block, int):
            done.append((block, first[block] == last[block], place, first[block], last[block]))
            continue
        values, alone, ends, lows, highs = zip(*[done.pop() for _ in block.parts], strict=True)
        low, high, parts = min(lows), max(highs), list(values)
        is_module = low >= place and high <= ends[-1]
        result: Formula | int
        if all(alone):
            result = add(Diagram(block.layers, parts) if isinstance(block, Mesh) else threshold(block.k, parts))
        else:
            rule = block.layers if isinstance(block, Mesh) else block.k
            if rule in (1, len(parts)) and sum(alone) > 1:
                # The independent parts of a series or a parallel group need only one variable between them.
                free = [part for part, is_free in zip(parts, alone, strict=True) if is_free]
                parts = [part for part, is_free in zip(parts, alone, strict=True) if not is_free]
                parts.append(add(threshold(1 if rule == 1 else len(free), free)))
                rule = 1 if rule == 1 else len(parts)
            result = add(repeats.solve(Formula(rule, parts), steps)) if is_module else Formula(rule, parts)
        done.append((result, is_module, ends[-1], low, high))
    top = done[0][0]
    assert isinstance(top, int)
    return gates, top


def _depth_first(root: Block, rows: Mapping[Leaf, int], steps: Budget) -> list[Group | Mesh | int]:
    blocks: list[Group | Mesh | int] = []
    stack: list[Block | Mesh] = [root]
    while stack:
        block = stack.pop()
        if isinstance(block, Network):
            stack.append(network.solve(block, steps))
        elif isinstance(block, (Group, Mesh)):
            if len(block.parts) > 1:
                blocks.append(block)
            stack.extend(reversed(block.parts))
        else:
            blocks.append(rows[block])
    return blocks
