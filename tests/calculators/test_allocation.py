import math
import random
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculators.api import InputError, calculate
from tests.support import close

PART = st.fixed_dictionaries(
    {
        "p": st.sampled_from([0.3, 0.8, 0.9, 0.999, 1.0]),
        "cost": st.integers(0, 9),
        "weight": st.sampled_from([0, 0.5, 1.25, 3]),
    }
)


def fillings(stage, most):
    for counts in product(range(most + 1), repeat=len(stage)):
        if 1 <= sum(counts) <= most:
            pairs = list(zip(stage, counts, strict=True))
            used = [sum(part[name] * count for part, count in pairs) for name in ("cost", "weight")]
            yield 1 - math.prod((1 - part["p"]) ** count for part, count in pairs), *used


@given(st.lists(st.lists(PART, min_size=1, max_size=2), min_size=1, max_size=3), st.integers(0, 40), st.integers(0, 12))
def test_it_finds_what_brute_force_finds(stages, cost, weight):
    found = calculate("allocate", {"stages": stages, "limits": {"cost": cost, "weight": weight}, "max_per_stage": 3})
    designs = [list(zip(*design, strict=True)) for design in product(*(fillings(stage, 3) for stage in stages))]
    feasible = [math.prod(p) for p, costs, weights in designs if sum(costs) <= cost and sum(weights) <= weight]
    assert found["P"] == (close(max(feasible)) if feasible else None)
    assert not feasible or (found["cost"] <= cost and found["weight"] <= weight)


def random_stages(count, types, amount):
    dice = random.Random(5)
    return [
        [
            {"p": dice.uniform(0.8, 0.99), "cost": amount(dice, 1, 6), "weight": amount(dice, 3, 10)}
            for _ in range(types)
        ]
        for _ in range(count)
    ]


def test_fourteen_mixed_stages_agree_with_a_table_over_every_cost_and_weight():
    stages, best = random_stages(14, 4, random.Random.randint), np.ones((131, 192))
    for stage in stages:
        following = np.zeros_like(best)
        for p, cost, weight in fillings(stage, 8):
            following[cost:, weight:] = np.maximum(following[cost:, weight:], p * best[: 131 - cost, : 192 - weight])
        best = following
    found = calculate("allocate", {"stages": stages, "limits": {"cost": 130, "weight": 191}, "max_per_stage": 8})
    assert found["P"] == close(best[-1, -1], 1e-12)


def test_a_problem_past_the_limit_is_refused():
    stages = random_stages(100, 6, random.Random.uniform)
    with pytest.raises(InputError, match="limit"):
        calculate("allocate", {"stages": stages, "limits": {"cost": 2000, "weight": 3000}, "max_per_stage": 12})
