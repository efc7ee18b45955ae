"""Two-terminal networks.

Dead ends are dropped, and links in series or in parallel become groups. What remains is swept breadth first from
IN. A state of the sweep says which nodes of the frontier (those with links both behind and ahead) are joined to
each other, to IN and to OUT. The work is linear in the network's length and exponential in its width.
"""

from dataclasses import dataclass, field

from calculators.engine.rbd.diagram import FAILURE, SUCCESS, Layer
from calculators.engine.rbd.limits import Budget
from calculators.engine.rbd.model import IN, OUT, Block, Group, Network, node_ranks

# A label for each node of the frontier. Joined nodes share one; IN and OUT label the nodes joined to them.
_State = tuple[int, ...]


@dataclass(eq=False, slots=True)
class Mesh:
    """What is left of a network that does not reduce to groups. Part i decides layer i."""

    layers: list[Layer]
    parts: list[Block] = field(repr=False)


def solve(network: Network, steps: Budget) -> Block | Mesh:
    around = _reduced(network)
    if len(around[IN]) == 1 and OUT in around[IN] and len(around[OUT]) == 1:
        return around[IN][OUT]
    links = [(a, b) for a, others in around.items() for b in others if a < b]
    rank = node_ranks(links)
    links = [(a, b) if rank[a] < rank[b] else (b, a) for a, b in links if a in rank]
    links.sort(key=lambda link: (rank[link[0]], rank[link[1]]))
    return Mesh(_sweep(links, steps), [around[a][b] for a, b in links])


def _reduced(network: Network) -> dict[int, dict[int, Block]]:
    around: dict[int, dict[int, Block]] = {node: {} for link in network.links for node in link}

    def join(a: int, b: int, part: Block) -> None:
        around[a][b] = around[b][a] = Group(1, [around[a][b], part]) if b in around[a] else part

    for (a, b), part in zip(network.links, network.parts, strict=True):
        if a != b:
            join(a, b, part)
    waiting = list(around)
    while waiting:
        node = waiting.pop()
        if node > OUT and node in around and len(around[node]) <= 2:
            others = around.pop(node)
            for other in others:
                del around[other][node]
            if len(others) == 2:
                a, b = others
                join(a, b, Group(2, list(others.values())))
            waiting.extend(others)
    return around


def _sweep(links: list[tuple[int, int]], steps: Budget) -> list[Layer]:
    last = {node: place for place, link in enumerate(links) for node in link}
    frontier = [IN]
    states: tuple[_State, ...] = ((IN,),)
    out_met = False
    layers = []
    # A regular network repeats a few layers many times.
    known: dict[object, tuple[Layer, tuple[_State, ...]]] = {}
    for place, (a, b) in enumerate(links):
        fresh: _State = ()
        if b not in frontier:
            frontier.append(b)
            fresh = (OUT if b == OUT else -1,)
            out_met = out_met or b == OUT
        kept = tuple([slot for slot, node in enumerate(frontier) if last[node] > place])
        step = (states, fresh, frontier.index(a), frontier.index(b), kept, out_met)
        found = known.get(step)
        steps.spend(1 + len(states) * (1 + len(frontier) / 8) / (8 if found else 1))
        layer, states = found or known.setdefault(step, _layer(*step))
        layers.append(layer)
        frontier = [frontier[slot] for slot in kept]
    return layers


def _layer(
    states: tuple[_State, ...], fresh: _State, a: int, b: int, kept: tuple[int, ...], out_met: bool
) -> tuple[Layer, tuple[_State, ...]]:
    numbers: dict[_State, int] = {}

    def number(labels: list[int]) -> int:
        if IN not in labels or (out_met and OUT not in labels):
            return FAILURE
        names = {IN: IN, OUT: OUT}
        state = tuple([names.setdefault(label, len(names)) for label in labels])
        return numbers.setdefault(state, len(numbers) + 2)

    up, down = [], []
    for state in states:
        state += fresh
        labels = [state[slot] for slot in kept]
        down.append(number(labels))
        stays, goes = (state[b], state[a]) if state[b] in (IN, OUT) else (state[a], state[b])
        if stays == goes:
            up.append(down[-1])
        elif goes in (IN, OUT):
            up.append(SUCCESS)
        else:
            up.append(number([stays if label == goes else label for label in labels]))
    return Layer.of(up, down), tuple(numbers)
