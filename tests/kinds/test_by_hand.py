"""Students who follow the theory pages' advice on rounding, by other routes than the steps take."""

import math

import pytest

from labs.kinds.registry import LABS
from labs.kinds.variants import built_in
from labs.marking import mark
from tests.calculators.test_redundancy import PUBLISHED

pytestmark = pytest.mark.parametrize("label", [*map(str, range(1, 33)), *(f"seed:{seed}" for seed in range(30))])


def verdicts(problem, answers):
    steps = mark(problem.worksheet, {name: f"{value:.9g}" for name, value in answers.items()}).steps
    return {steps[name].verdict for name in answers}


def test_redundancy_from_the_polynomials(label):
    problem = built_in(LABS["redundancy"], label)
    x = problem.givens["rate"] * problem.givens["t"]
    answers = {"x": x, "p": (p := float(f"{math.exp(-x):.6g}"))}
    for row, scheme in enumerate(problem.givens["schemes"], 1):
        terms = PUBLISHED[scheme][0].items()
        answers[f"P.{row}"] = sum(round(factor * p**power, 6) for power, factor in terms)
        answers[f"P_mean.{row}"] = sum(round(factor * (1 - p**power) / (power * x), 6) for power, factor in terms)
    assert verdicts(problem, answers) == {"correct"}


def test_majority_from_a_rounded_exposure_and_the_polynomials(label):
    problem = built_in(LABS["majority"], label)
    x = float(f"{problem.givens['rate'] * problem.givens['t']:.3g}")
    answers = {"x": x, "p": (p := round(math.exp(-x), 5))}
    for name, scheme in (("2of3", "1/2"), ("3of5", "2/3")):
        answers[f"P.{name}"] = sum(round(factor * p**power, 6) for power, factor in PUBLISHED[scheme][0].items())
    assert verdicts(problem, answers) == {"correct"}
