"""Block diagrams beside RePyability: building the model, P at 1000 times and the MTTF, all rates distinct.

    python -m venv /tmp/bench && /tmp/bench/bin/pip install -r benchmarks/requirements.txt
    /tmp/bench/bin/python benchmarks/engine.py

Each round has rates of its own, so neither tool can reuse a result. The two must agree before they are timed.
"""

import statistics
from collections.abc import Callable
from functools import partial
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from harness import median_times
from repyability import Network, NonRepairableRBD, StandbyModel
from surpyval import Exponential

from calculators.api import calculate

ROUNDS = 21
TIMES = np.linspace(0, 2000, 1000)
TIME_LIST = TIMES.tolist()


class Case(NamedTuple):
    names: list[str]
    structure: dict[str, Any]
    peer: Callable[[dict[str, Any]], Any]  # RePyability's model, from its elements.


def named(count: int) -> list[str]:
    return [f"E{number}" for number in range(count)]


def ladder(rungs: int) -> Case:
    """One rung makes the bridge."""
    rails = [["in", *(f"{side}{rung}" for rung in range(rungs)), "out"] for side in "ab"]
    ends = [link for rail in rails for link in pairwise(rail)] + [(f"a{at}", f"b{at}") for at in range(rungs)]
    links = dict(zip(named(len(ends)), ends, strict=True))
    return Case(
        list(links),
        {"network": [[a, b, name] for name, (a, b) in links.items()]},
        lambda laws: Network({name: (a, b, laws[name]) for name, (a, b) in links.items()}, "in", "out"),
    )


def triples(count: int) -> Case:
    names = named(3 * count)
    groups = [names[start : start + 3] for start in range(0, len(names), 3)]
    edges = [(a, b) for left, right in pairwise([["in"], *groups, ["out"]]) for a in left for b in right]
    return Case(names, {"series": [{"parallel": group} for group in groups]}, partial(NonRepairableRBD, edges))


def vote(k: int) -> Case:
    names = named(2 * k)
    edges = [edge for name in names for edge in (("in", name), (name, "out"))]
    return Case(names, {"k": k, "of": names}, partial(NonRepairableRBD, edges, k={"out": k}))


def cold_standby(count: int) -> Case:
    return Case(named(count), {"standby": named(count)}, lambda laws: StandbyModel(list(laws.values())))


def rates(case: Case, number: int) -> dict[str, float]:
    return {name: 1e-4 * (1 + 9 * place / len(case.names) + number / 1000) for place, name in enumerate(case.names)}


def ours(case: Case, number: int) -> tuple[Any, float]:
    elements = {name: {"rate": rate} for name, rate in rates(case, number).items()}
    data = {"structure": case.structure, "elements": elements, "t": TIME_LIST, "want": ["P", "mttf"]}
    result = calculate("rbd", data)
    return result["P"], result["mttf"]


def theirs(case: Case, number: int) -> tuple[Any, float]:
    model = case.peer({name: Exponential.from_params([rate]) for name, rate in rates(case, number).items()})
    return model.sf(TIMES), model.mean()


CASES = {
    "Bridge": (ladder, 1),
    "20 groups of 3 in series": (triples, 20),
    "15 of 30": (vote, 15),
    "Ladder, 10 rungs": (ladder, 10),
    "Ladder, 50 rungs": (ladder, 50),
    "Cold standby of 4": (cold_standby, 4),
}


def main() -> None:
    print("| Case | Reliab, ms | RePyability, ms | Ratio | Reliab at 10x the size, ms | Growth |")
    print("|---|--:|--:|--:|--:|--:|")
    ratios = []
    for title, (make, size) in CASES.items():
        case, large = make(size), make(10 * size)
        for mine, peers in zip(ours(case, ROUNDS), theirs(case, ROUNDS), strict=True):
            np.testing.assert_allclose(mine, peers, rtol=1e-6, atol=1e-9)
        jobs = {"ours": partial(ours, case), "theirs": partial(theirs, case), "large": partial(ours, large)}
        ms = median_times(jobs, ROUNDS)
        ratios.append(ms["theirs"] / ms["ours"])
        print(
            f"| {title} | {ms['ours']:.2f} | {ms['theirs']:.1f} | {ratios[-1]:.1f}x "
            f"| {ms['large']:.1f} | {ms['large'] / ms['ours']:.1f}x |"
        )
    print(f"\nGeometric mean {statistics.geometric_mean(ratios):.1f}x, lowest {min(ratios):.1f}x.")


if __name__ == "__main__":
    main()
