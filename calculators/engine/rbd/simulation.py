"""Monte Carlo on the diagram as given, sharing no mathematics with the exact kernel.

Each trial draws every element's life. A k-of-n group lives as long as its k-th longest part. A network lives as long
as its best route, which is found by removing nodes one by one: a link a-b gains the route a-node-b. A standby group
is played out spare by spare.

P gets Wilson's interval and the MTTF the normal one, both at 95 %.
"""

import heapq
import math
from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from calculators.engine.rbd.laws import Array
from calculators.engine.rbd.limits import CALL_WORK, MAX_CELLS, MAX_STEPS, TOO_MUCH_WORK, Budget
from calculators.engine.rbd.model import IN, OUT, Block, Element, Group, Leaf, Network, Standby, by_law, walk

_Z = 1.959963984540054


class Estimate(NamedTuple):
    value: Array
    low: Array
    high: Array


class _Routes(NamedTuple):
    """Slots hold the lives of links: first the network's own, then those that removing nodes adds."""

    steps: list[tuple[int, int, int]]  # The first slot gains the route through the other two.
    added: int
    result: int


class Simulation:
    def __init__(self, root: Block, leaves: Sequence[Leaf], trials: int, work: Budget) -> None:
        self._trials = trials
        self._blocks = walk(root)[::-1]
        self._families = by_law(leaf for leaf in leaves if isinstance(leaf, Element))
        steps = Budget(MAX_STEPS, TOO_MUCH_WORK)
        self._routes = {block: _routes(block, steps) for block in self._blocks if isinstance(block, Network)}
        cells = sum(law.work * law.count for law, _ in self._families)
        calls = height = 2 * len(self._blocks) + len(leaves)
        for block in self._blocks:
            if isinstance(block, Standby):
                cells += 15 * block.working + (len(block.units) - block.working) * (80 + 3 * block.working)
                calls += 25 * len(block.units)
                height += 2 * block.working + 8
            elif isinstance(block, Group):
                cells += len(block.parts) * (3 if block.k in (1, len(block.parts)) else 20)
                calls += 6
            elif isinstance(block, Network):
                cells += 3 * len(self._routes[block].steps)
                calls += 2 * len(self._routes[block].steps)
                height += self._routes[block].added
        self._width = max(1, MAX_CELLS // height)
        work.spend(cells * trials + calls * CALL_WORK * math.ceil(trials / self._width))

    def lives(self, seed: int) -> Array:
        """In ascending order. A system that never works has -inf, and one that never fails inf."""
        random = np.random.default_rng(seed)
        starts = range(0, self._trials, self._width)
        return np.sort(np.concatenate([self._run(random, min(self._width, self._trials - at)) for at in starts]))

    def _run(self, random: np.random.Generator, trials: int) -> Array:
        lives: dict[Block, Array] = {}
        for law, family in self._families:
            lives.update(zip(family, law.sample(random, trials), strict=True))
        for block in self._blocks:
            if isinstance(block, Standby):
                lives[block] = _standby_life(block, random, trials)
            elif isinstance(block, Group):
                lives[block] = _group_life(block.k, np.array([lives[part] for part in block.parts]))
            elif isinstance(block, Network):
                routes = self._routes[block]
                slots = [lives[part] for part in block.parts] + [np.full(trials, -np.inf)] * routes.added
                for slot, a, b in routes.steps:
                    slots[slot] = np.maximum(slots[slot], np.minimum(slots[a], slots[b]))
                lives[block] = slots[routes.result]
        return lives[self._blocks[-1]].copy()


def survival(lives: Array, t: Array) -> Estimate:
    trials = len(lives)
    alive = (trials - np.searchsorted(lives, t, side="right")).astype(np.float64)
    centre = (alive + _Z**2 / 2) / (trials + _Z**2)
    margin = _Z * np.sqrt(alive * (trials - alive) / trials + _Z**2 / 4) / (trials + _Z**2)
    low, high = np.where(alive == 0, 0, centre - margin), np.where(alive == trials, 1, centre + margin)
    return Estimate(alive / trials, low, high)


def mean_life(lives: Array) -> tuple[float | None, float | None, float | None]:
    """The mean and its interval. None when some life has no end, or one trial cannot give a spread."""
    longest = float(lives[-1])
    if not (math.isfinite(longest) and math.isfinite(lives[0])):
        return None, None, None
    mean = float(lives.mean())
    if len(lives) == 1 or not longest:
        return mean, None, None
    # Scaled, since the squares of long lives would overflow.
    margin = _Z * longest * float((lives / longest).std(ddof=1)) / math.sqrt(len(lives))
    return mean, max(0.0, mean - margin), mean + margin


def _group_life(k: int, parts: Array) -> Array:
    if k in (1, len(parts)):
        extreme: Array = parts.max(axis=0) if k == 1 else parts.min(axis=0)
        return extreme
    parts.partition(len(parts) - k, axis=0)
    return np.array(parts[len(parts) - k])


def _standby_life(group: Standby, random: np.random.Generator, trials: int) -> Array:
    def life(rate: float) -> Array:
        return random.standard_exponential(trials) / rate if rate else np.full(trials, np.inf)

    ends = np.array([life(unit.parameters[0]) for unit in group.units[: group.working]])
    switch_end = life(group.switch_rate)
    going = np.ones(trials, dtype=bool)
    every = np.arange(trials)
    for spare in group.units[group.working :]:
        post = ends.argmin(axis=0)
        now = ends[post, every]
        sound = life(spare.waiting_rate) > now
        going &= ~sound | ((switch_end > now) & (random.random(trials) < group.switch))
        ends[post, every] = np.where(going & sound, now + life(spare.parameters[0]), now)
    first: Array = ends.min(axis=0)
    return first


def _routes(network: Network, budget: Budget) -> _Routes:
    around: dict[int, dict[int, int]] = {node: {} for link in network.links for node in link}
    steps = []
    for slot, (a, b) in enumerate(network.links):
        if b in around[a]:
            steps.append((around[a][b], slot, slot))
        elif a != b:
            around[a][b] = around[b][a] = slot
    slots = len(network.links)
    # Nodes with the fewest links go first, since they add the fewest.
    queue = sorted((len(others), node) for node, others in around.items())
    while queue:
        degree, node = heapq.heappop(queue)
        if node in (IN, OUT) or node not in around or degree != len(around[node]):
            continue
        budget.spend(1 + degree**2 / 4)
        others = around.pop(node)
        for a, b in combinations(others, 2):
            if b not in around[a]:
                around[a][b] = around[b][a] = slots
                slots += 1
            steps.append((around[a][b], others[a], others[b]))
        for other in others:
            del around[other][node]
            heapq.heappush(queue, (len(around[other]), other))
    return _Routes(steps, slots - len(network.links), around[IN][OUT])
