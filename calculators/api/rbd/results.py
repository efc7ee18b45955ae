"""Works out what a request wants. Every result is planned and charged first, so that a refusal comes early."""

import math
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np

from calculators.api.rbd.request import Request
from calculators.engine.errors import InputError, gettext_noop
from calculators.engine.rbd import lifetime, limits, simulation
from calculators.engine.rbd.laws import Array, Fixed
from calculators.engine.rbd.limits import Budget
from calculators.engine.rbd.minimal import MinimalSets
from calculators.engine.rbd.model import Element, Leaf, Standby
from calculators.engine.rbd.system import Cost, System

_Job = Callable[[], dict[str, Any]]
_SMALLEST_DIVISOR = 1e-300  # Below it a float runs out of digits.


def results(request: Request) -> dict[str, Any]:
    work = Budget(limits.MAX_WORK, limits.TOO_MUCH_WORK)
    jobs: list[_Job] = []
    # Monte Carlo alone needs no exact solution, so it also serves diagrams that have none.
    if set(request.want) != {"monte_carlo"}:
        jobs += _exact_jobs(request, work)
    if "monte_carlo" in request.want:
        trials = simulation.Simulation(request.root, request.leaves, request.trials, work)
        jobs.append(partial(_monte_carlo, request, trials))
    found: dict[str, Any] = {}
    for job in jobs:
        found |= job()
    names = [*request.want, "unavailability"] if "availability" in request.want else request.want
    return {name: found[name] for name in names}


def _exact_jobs(request: Request, work: Budget) -> Iterator[_Job]:
    want, times = set(request.want), len(request.t)
    if (
        "importance" in want
        and times * sum(len(_units(leaf)) for leaf in request.leaves) > limits.MAX_IMPORTANCE_VALUES
    ):
        message = gettext_noop(
            "For importance, the number of elements times the number of times may be %(limit)s at most."
        )
        raise InputError(message, limit=limits.MAX_IMPORTANCE_VALUES)
    system = System(request.root, request.leaves)
    if "mttf" in want:
        timeless = _has_fixed_element(request)
        work.spend(0 if timeless else lifetime.mttf_work(system))
        yield lambda: {"mttf": None if timeless else lifetime.mttf(system)}
    if "gamma_life" in want:
        work.spend(lifetime.gamma_life_work(system))
        yield lambda: {"gamma_life": lifetime.gamma_life(system, request.gamma)}
    if "availability" in want:
        system.check_repairable()
        work.spend(system.cost.of(1))
        yield lambda: dict(zip(("availability", "unavailability"), system.availability(), strict=True))
    if want & {"P", "Q", "density", "hazard", "importance"}:
        work.spend(system.cost.of(times))
        cost = system.prepare_sensitivity() if want & {"density", "hazard", "importance"} else None
        work.spend(cost.of(times) if cost else 0)
        yield partial(_over_time, request, system, cost)
    for name in ("min_paths", "min_cuts"):
        if name in want:
            yield partial(_sets, name, MinimalSets(system, cuts=name == "min_cuts"))


def _over_time(request: Request, system: System, cost: Cost | None) -> dict[str, Any]:
    p, q = system.chances(request.t)
    found: dict[str, Any] = {name: values.tolist() for name, values in (("P", p), ("Q", q)) if name in request.want}
    if cost is None:
        return found
    density, birnbaum, leaf_q = system.sensitivity(request.t, cost, by_leaf="importance" in request.want)
    found |= {"density": _plain(density), "hazard": _plain(_ratio(density, p))}
    if "importance" in request.want:
        rows = {leaf: row for row, leaf in enumerate(system.leaves)}
        criticality = np.minimum(_ratio(birnbaum * leaf_q, q), 1)
        found["importance"] = {
            unit.name: {"birnbaum": _plain(birnbaum[rows[leaf]]), "criticality": _plain(criticality[rows[leaf]])}
            for leaf in request.leaves
            for unit in _units(leaf)
        }
    return found


def _sets(name: str, sets: MinimalSets) -> dict[str, Any]:
    return {name: sets.listed()}


def _monte_carlo(request: Request, trials: simulation.Simulation) -> dict[str, Any]:
    lives = trials.lives(request.seed)
    curves = [values.tolist() for values in simulation.survival(lives, request.t)]
    means = (None, None, None) if _has_fixed_element(request) else simulation.mean_life(lives)
    figures = zip(("P", "low", "high", "mttf", "mttf_low", "mttf_high"), (*curves, *means), strict=True)
    return {"monte_carlo": {"trials": request.trials, "seed": request.seed, **dict(figures)}}


def _has_fixed_element(request: Request) -> bool:
    return any(isinstance(leaf, Element) and leaf.law is Fixed for leaf in request.leaves)


def _units(leaf: Leaf) -> list[Element]:
    return leaf.units if isinstance(leaf, Standby) else [leaf]


def _ratio(values: Array, divisor: Array) -> Array:
    return values / np.where(divisor < _SMALLEST_DIVISOR, np.nan, divisor)


def _plain(values: Array) -> list[float | None]:
    return [value if math.isfinite(value) else None for value in values.tolist()]
