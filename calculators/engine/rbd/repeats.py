"""Parts of a diagram that share elements, as one reduced ordered binary decision diagram.

Every gate is a composition of choose(f, g, h) = "g if f, else h", which Shannon's expansion on the earliest variable
computes. The size depends on the order of the variables, so a second order is tried when the first grows too large.
"""

from collections.abc import Sequence
from typing import NamedTuple

from calculators.engine.rbd.diagram import FAILURE, SUCCESS, Diagram, Layer
from calculators.engine.rbd.limits import TOO_TANGLED, Budget, ExhaustedError


class Formula(NamedTuple):
    rule: int | list[Layer]  # How many parts must work, or a network's layers.
    parts: list["Formula | int"]  # A number is a row of the system's table.


def solve(formula: Formula, steps: Budget) -> Diagram:
    formulas, mentions = _unfolded(formula)
    first_try = Budget(steps.left * 0.6, TOO_TANGLED)
    allowed = first_try.left
    try:
        return _Builder(list(dict.fromkeys(mentions)), first_try).build(formulas)
    except ExhaustedError:
        pass
    finally:
        steps.spend(allowed - first_try.left)
    return _Builder(_interleaved(mentions), steps).build(formulas)


def _unfolded(root: Formula) -> tuple[list[Formula], list[int]]:
    """The formulas, each before its parts, and the rows in the order of their mentions."""
    formulas, mentions = [], []
    stack: list[Formula | int] = [root]
    while stack:
        item = stack.pop()
        if isinstance(item, int):
            mentions.append(item)
            continue
        formulas.append(item)
        # A group's own rows go first: adding a variable above a diagram is one step, below it is a whole pass.
        in_group = isinstance(item.rule, int)
        stack.extend(sorted(item.parts, key=lambda part: in_group and not isinstance(part, int))[::-1])
    return formulas, mentions


def _interleaved(mentions: list[int]) -> list[int]:
    """Each new row goes right after the row mentioned before it, which keeps neighbours together."""
    following = {-1: -1}
    previous = -1
    for row in mentions:
        if row not in following:
            following[row], following[previous] = following[previous], row
        previous = row
    order = [following[-1]]
    while following[order[-1]] != -1:
        order.append(following[order[-1]])
    return order


class _Builder:
    def __init__(self, order: list[int], steps: Budget) -> None:
        self._order = order
        self._steps = steps
        # A node is (level, up, down). The two outcomes lie below every level.
        self._nodes = [(len(order), FAILURE, FAILURE), (len(order), SUCCESS, SUCCESS)]
        self._nodes += [(level, SUCCESS, FAILURE) for level in range(len(order))]
        self._numbers = {node: number for number, node in enumerate(self._nodes)}
        self._chosen: dict[tuple[int, int, int], int] = {}

    def build(self, formulas: list[Formula]) -> Diagram:
        variables = {row: level + 2 for level, row in enumerate(self._order)}
        built: dict[int, int] = {}
        for formula in reversed(formulas):
            parts = [variables[part] if isinstance(part, int) else built[id(part)] for part in formula.parts]
            rule = formula.rule
            built[id(formula)] = self._group(rule, parts) if isinstance(rule, int) else self._network(rule, parts)
        return self._layered(built[id(formulas[0])])

    def _group(self, k: int, parts: list[int]) -> int:
        parts.sort(key=lambda node: self._nodes[node][0])
        if k in (1, len(parts)):
            # In pairs, so that no order of the parts costs a pass over the whole for each of them.
            while len(parts) > 1:
                pairs = zip(parts[::2], parts[1::2], strict=False)
                joined = [self._choose(a, SUCCESS, b) if k == 1 else self._choose(a, b, FAILURE) for a, b in pairs]
                parts = joined + parts[2 * len(joined) :]
            return parts[0]
        at_least = [SUCCESS] + [FAILURE] * k
        for done, part in enumerate(reversed(parts), 1):
            for count in range(min(k, done), max(0, k - len(parts) + done - 1), -1):
                at_least[count] = self._choose(part, at_least[count - 1], at_least[count])
        return at_least[k]

    def _network(self, layers: Sequence[Layer], parts: list[int]) -> int:
        states = [FAILURE, SUCCESS]
        for layer, part in zip(layers[::-1], parts[::-1], strict=True):
            states = [self._choose(part, states[up], states[down]) for up, down in layer.moves()]
        return states[2]

    def _choose(self, condition: int, then: int, otherwise: int) -> int:
        nodes, chosen, spend = self._nodes, self._chosen, self._steps.spend
        spend(0.3)
        results: list[int] = []
        stack = [(condition, then, otherwise, -1)]
        while stack:
            f, g, h, level = stack.pop()
            if level >= 0:
                down, up = results.pop(), results.pop()
                number = up if up == down else self._numbers.setdefault((level, up, down), len(nodes))
                if number == len(nodes):
                    nodes.append((level, up, down))
                chosen[f, g, h] = number
                results.append(number)
            elif f == SUCCESS or g == h:
                results.append(g)
            elif f == FAILURE:
                results.append(h)
            elif g == SUCCESS and h == FAILURE:
                results.append(f)
            elif (f, g, h) in chosen:
                results.append(chosen[f, g, h])
            else:
                spend(1)
                (at_f, f1, f0), (at_g, g1, g0), (at_h, h1, h0) = nodes[f], nodes[g], nodes[h]
                level = min(at_f, at_g, at_h)
                if at_f > level:
                    f1 = f0 = f
                if at_g > level:
                    g1 = g0 = g
                if at_h > level:
                    h1 = h0 = h
                stack += (f, g, h, level), (f0, g0, h0, -1), (f1, g1, h1, -1)
        return results[0]

    def _layered(self, root: int) -> Diagram:
        layers, inputs = [], []
        states = [root]
        while states:
            self._steps.spend(1 + len(states) / 4)
            nodes = [self._nodes[state] for state in states]
            level = min(nodes)[0]
            numbers = {FAILURE: FAILURE, SUCCESS: SUCCESS}
            up, down = [], []
            for state, (at, high, low) in zip(states, nodes, strict=True):
                up.append(numbers.setdefault(high if at == level else state, len(numbers)))
                down.append(numbers.setdefault(low if at == level else state, len(numbers)))
            layers.append(Layer.of(up, down))
            inputs.append(self._order[level])
            states = list(numbers)[2:]
        return Diagram(layers, inputs)
