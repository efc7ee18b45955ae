"""Random diagrams against enumeration, and large ones against closed forms."""

import json
import math
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.stats import binom

from tests.calculators.rbd.support import Oracle, alike, grid, ladder, network, rbd
from tests.support import close

NAMES = list("ABCDEF")
NODES = ["in", "out", "x", "y", "z", "w"]


@st.composite
def groups(draw, parts):
    items = draw(st.lists(parts, min_size=1, max_size=4))
    return draw(
        st.sampled_from([{"series": items}, {"parallel": items}, {"k": (len(items) + 1) // 2, "of": items}])
        | st.integers(1, len(items)).map(lambda k: {"k": k, "of": items})
    )


@st.composite
def links(draw, most):
    route = ["in", *draw(st.permutations(NODES[2:]))[: draw(st.integers(0, 3))], "out"]
    node = st.sampled_from(NODES)
    count = draw(st.integers(0, most - len(route) + 1))
    extra = draw(st.lists(st.tuples(node, node), min_size=count, max_size=count))
    return draw(st.permutations([(route[at], route[at + 1]) for at in range(len(route) - 1)] + extra))


@st.composite
def networks(draw, parts):
    bridge = [("in", "x"), ("in", "y"), ("x", "y"), ("x", "out"), ("y", "out")]
    return {"network": [[a, b, draw(parts)] for a, b in draw(st.just(bridge) | links(9))]}


def mentioned(structure):
    return [name for name in [*NAMES, *alike(9)] if f'"{name}"' in json.dumps(structure)]


SHARED = st.recursive(st.sampled_from(NAMES), lambda parts: groups(parts) | networks(parts), max_leaves=20)
STRUCTURES = groups(SHARED) | networks(SHARED) | links(8).map(network)
RATES = st.lists(st.sampled_from([1e-20, 3e-9, 0.01, 0.3, 1.0, 7.0]), min_size=9, max_size=9)


@settings(max_examples=150, deadline=None)
@given(STRUCTURES, RATES)
def test_every_exact_result_agrees_with_enumeration(structure, some_rates):
    names = mentioned(structure)
    rates = dict(zip(names, some_rates, strict=False))
    want = ["P", "Q", "density", "hazard", "mttf", "importance", "min_paths", "min_cuts"]
    result = rbd(structure, {name: {"rate": rate} for name, rate in rates.items()}, 1, want)

    oracle = Oracle(structure, names)
    q = {name: Fraction(-math.expm1(-rate)) for name, rate in rates.items()}
    p = oracle.chance(oracle.good, q)
    birnbaum = {name: oracle.birnbaum(name, q) for name in names}
    density = sum(birnbaum[name] * rate * math.exp(-rate) for name, rate in rates.items())
    assert result["P"] == close([float(p)])
    assert result["Q"] == close([float(1 - p)])
    assert result["density"] == close([density])
    assert result["hazard"] == close([density / p])
    assert result["mttf"] == close(float(oracle.mttf(rates)))
    assert result["min_paths"] == oracle.minimal(cuts=False)
    assert result["min_cuts"] == oracle.minimal(cuts=True)
    for name in names:
        assert result["importance"][name]["birnbaum"] == close([float(birnbaum[name])])
        assert result["importance"][name]["criticality"] == close([float(birnbaum[name] * q[name] / (1 - p))])


@settings(max_examples=40, deadline=None, derandomize=True)
@given(STRUCTURES)
def test_availability_and_monte_carlo_agree_with_enumeration(structure):
    names = mentioned(structure)
    oracle = Oracle(structure, names)
    elements = {name: {"rate": 0.5 + place / 4, "repair_time": 2**-20} for place, name in enumerate(names)}
    result = rbd(structure, elements, 1, ["availability", "monte_carlo"], trials=4000)
    down = {name: Fraction(one["rate"]) / (Fraction(one["rate"]) + 2**20) for name, one in elements.items()}
    assert result["availability"] == close(float(oracle.chance(oracle.good, down)))
    assert result["unavailability"] == close(float(1 - oracle.chance(oracle.good, down)))
    p = oracle.chance(oracle.good, {name: -math.expm1(-one["rate"]) for name, one in elements.items()})
    assert result["monte_carlo"]["P"][0] == pytest.approx(p, abs=4.5 * math.sqrt(p * (1 - p) / 4000) + 1e-3)


def test_a_grid_agrees_with_enumeration():
    elements = {name: {"p": 0.5 + place / 32} for place, name in enumerate(alike(12))}
    oracle, q = Oracle(grid(3), list(elements)), {name: 1 - one["p"] for name, one in elements.items()}
    result = rbd(grid(3), elements, 0, ["P", "importance", "min_paths", "min_cuts"])
    assert result["P"] == close([oracle.chance(oracle.good, q)])
    assert (result["min_paths"], result["min_cuts"]) == (oracle.minimal(cuts=False), oracle.minimal(cuts=True))
    for name in elements:
        assert result["importance"][name]["birnbaum"] == close([oracle.birnbaum(name, q)])


def test_a_five_by_five_grid_has_its_known_number_of_routes():
    # Self-avoiding corner-to-corner walks, OEIS A007764.
    assert len(rbd(grid(5), alike(40, p=0.9), want=["min_paths"])["min_paths"]) == 8512


def test_a_shuffled_ladder_of_a_hundred_rungs_follows_its_recurrence():
    t = np.linspace(0, 300, 10_000)
    p = np.exp(-1e-3 * t)
    both, one = np.ones_like(t), 0  # The chances that both rails, or just one, are reached.
    for _ in range(100):
        both, one = both * p * p, both * 2 * p * (1 - p) + one * p
        both, one = both + one * p, one * (1 - p)
    result = rbd(ladder(100), alike(302, rate=1e-3), t)
    assert np.allclose(result["P"], both * (2 * p - p * p) + one * p, rtol=1e-9, atol=0)
    # A cut crosses the two rails at any two of the 101 gaps, and the rungs between them.
    assert len(rbd(ladder(100), alike(302, rate=1e-3), want=["min_cuts"])["min_cuts"]) == 101**2


def test_twenty_thousand_elements_in_series_and_in_parallel():
    elements = alike(20_000, rate=1e-6)
    series = rbd({"series": list(elements)}, elements, 10, ["P", "mttf", "hazard", "min_cuts"])
    assert (series["P"], series["mttf"], series["hazard"]) == (close([math.exp(-0.2)]), close(50), close([0.02]))
    assert len(series["min_cuts"]) == 20_000
    harmonic = math.fsum(1 / number for number in range(1, 20_001))
    assert rbd({"parallel": list(elements)}, elements)["mttf"] == close(1e6 * harmonic)


@pytest.mark.parametrize("innermost", ["E0", "E4999"])
def test_nesting_may_be_thousands_deep(innermost):
    def nested(p):
        for level in range(1, 4999):
            p = p * 0.9 if level % 2 else 1 - (1 - p) * 0.1
        return 0.9 * p

    structure = innermost
    for level in range(1, 5000):
        structure = {"series" if level % 2 else "parallel": [structure, f"E{level}"]}
    result = rbd(structure, alike(5000, p=0.9), want=["P", "monte_carlo"], trials=10)
    assert result["P"] == close([nested(0.9 if innermost == "E0" else 1)])


def test_a_large_vote_is_binomial():
    elements = alike(300, rate=1e-3)
    result = rbd({"k": 200, "of": list(elements)}, elements, [10, 400], ["Q", "mttf", "importance"])
    q = -np.expm1([-0.01, -0.4])
    assert result["Q"] == close(binom.sf(100, 300, q).tolist())
    assert result["importance"]["E7"]["birnbaum"] == close(binom.pmf(100, 299, q).tolist())
    assert result["mttf"] == close(sum(1000 / working for working in range(200, 301)))


def test_a_shared_element_may_feed_a_thousand_branches():
    elements = alike(1000, p=0.001) | {"power": {"p": 0.9}}
    structure = {"parallel": [{"series": [name, "power"]} for name in alike(1000)]}
    assert rbd(structure, elements)["P"] == close([0.9 * (1 - 0.999**1000)])


def test_a_bad_order_of_mention_is_not_fatal():
    names = list(alike(80))
    pairs = [{"parallel": [a, b]} for a, b in zip(names[:40], names[40:], strict=True)]
    structure = {"parallel": [{"series": names[:40]}, {"series": pairs}]}
    assert rbd(structure, alike(80, p=0.9))["P"] == close([0.99**40])


def test_a_network_of_many_parallel_routes_reduces():
    routes = [link for number in range(500) for link in (("in", number), (number, "out"))]
    assert rbd(network(routes), alike(1000, p=0.1))["Q"] == close([0.99**500])


def test_a_name_is_only_a_name():
    names = ["in", "series", "0", "__class__", "%(name)s"]
    structure = {"network": [["in", "0", "in"], ["0", "out", {"series": names[1:]}]]}
    result = rbd(structure, {name: {"p": 0.5} for name in names}, want=["P", "min_paths"])
    assert result == {"P": [1 / 32], "min_paths": [sorted(names)]}
