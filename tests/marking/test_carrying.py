"""Carried errors and matches, on lab 1."""

import math
import random

import pytest

from labs.kinds.effectiveness import LAB
from labs.kinds.variants import built_in, table_keys
from labs.marking import mark
from tests.marking.students import cuts, exact, rounds, work_through

LABELS = [*map(str, range(1, 33)), *(f"seed:{seed}" for seed in range(20))]


def sheet_of(label):
    return built_in(LAB, label).worksheet


def marked(label, answers):
    return mark(sheet_of(label), answers, others=table_keys(LAB))


def with_verdict(marking, verdict):
    return [step_id for step_id, result in marking.steps.items() if result.verdict == verdict]


@pytest.mark.parametrize("habit", [exact, rounds, cuts, None])
def test_one_slip_in_a_rate_costs_at_most_a_quarter(habit):
    dice = random.Random(3)
    for label in LABELS:
        for step_id in ("lambda.B", "lambda.C", "lambda.D", "lambda.E"):
            sheet = sheet_of(label)
            other_levels = sheet.steps[step_id].mistakes[0].compute()
            slip = dice.choice([*other_levels, sheet.keys[step_id] * 10])
            marking = marked(label, work_through(sheet, habit, {step_id: slip}, None if habit else dice))
            assert with_verdict(marking, "wrong") + with_verdict(marking, "coarse") == [step_id], (label, slip)
            assert marking.score >= 75
            assert marking.matches is None


@pytest.mark.parametrize("lazy", [1.0, 0.0, 0.5, 1.5])
def test_nothing_is_carried_from_probabilities_that_make_the_rest_trivial(lazy):
    for label in LABELS:
        answers = work_through(sheet_of(label), slips={f"P.{symbol}": lazy for symbol in "ABCDE"})
        assert marked(label, answers).score <= 30


def test_an_error_is_carried_across_blank_steps():
    answers = work_through(sheet_of("1"), slips={"lambda.D": 50.0})
    marking = marked("1", {step_id: answers[step_id] for step_id in ("lambda.D", "P_f", "P_e")})
    assert with_verdict(marking, "carried") == ["P_f", "P_e"]
    assert marking.score == 30


def test_a_coarse_value_is_carried():
    marking = marked("example", work_through(sheet_of("example"), slips={"P.A": 0.999, "P.B": 0.993, "P.C": 0.972}))
    assert [marking.steps[f"P.{symbol}"][:2] for symbol in "ABC"] == [("coarse", 0), ("coarse", 0.5), ("coarse", 0.5)]
    assert with_verdict(marking, "wrong") == []
    assert marking.steps["P_f"].verdict == "carried"


def test_a_typing_slip_that_was_not_used_does_not_spoil_a_carried_one():
    answers = work_through(sheet_of("1"), slips={"P.D": 0.95}) | {"P.B": "0.98"}
    assert with_verdict(marked("1", answers), "wrong") == ["P.B", "P.D"]


def test_zero_for_a_negligible_state_loses_only_that_state():
    answers = work_through(sheet_of("1"), rounds) | {"Pj.00000": "0"}
    assert marked("1", answers).score == 100 - 20 / 32


def test_another_variants_report_is_a_match_and_carries_nothing():
    marking = marked("1", work_through(sheet_of("6"), rounds))
    assert marking.matches == "6"
    assert with_verdict(marking, "carried") == []


def test_one_look_up_that_equals_the_neighbouring_variant_is_a_slip():
    marking = marked("1", work_through(sheet_of("2")))
    assert (marking.matches, with_verdict(marking, "wrong")) == (None, ["lambda.E"])


@pytest.mark.parametrize(
    ("step_id", "value", "mistake"),
    [
        ("lambda.B", 3.5, "wrong-level"),
        ("P.B", 1 - math.exp(-0.0066), "q-for-p"),
        ("P.B", 0, "lost-factor"),
        ("P.A", 0, "lost-factor"),
        ("P.C", math.exp(-27.4), "lost-factor"),
        ("P_f", math.exp(-0.03407), "no-k"),
        ("Pj.111", 0.95 * 0.85 * math.exp(-0.03407), "k-in-state"),
        ("Ej.110", 0.1, "failed-weights"),
        ("P.B", 0.123, None),
    ],
)
def test_it_names_the_mistake(step_id, value, mistake):
    result = marked("example", work_through(sheet_of("example")) | {step_id: str(value)}).steps[step_id]
    assert (result.verdict, result.mistake) == ("wrong", mistake)


@pytest.mark.parametrize(
    "lazy", [[0.1, 0.5, 0.5, 0.5, 0.5], [0.99995, 0.9, 0.9, 0.9, 0.9], [1 - n * 1e-9 for n in range(1, 6)]]
)
def test_one_different_cell_does_not_make_filler_carry(lazy):
    answers = work_through(sheet_of("1"), slips={f"P.{symbol}": p for symbol, p in zip("ABCDE", lazy, strict=True)})
    assert marked("1", answers).score <= 30


def test_cutting_every_probability_to_three_places_is_honest():
    answers = work_through(sheet_of("13"), slips={f"P.{symbol}": 0.999 for symbol in "ABCDE"})
    assert with_verdict(marked("13", answers), "wrong") == []


def test_neither_a_long_copied_value_nor_a_wrong_sum_is_called_coarse():
    steps = marked("7", work_through(sheet_of("3")) | {"Ej.11110": "0.9"}).steps
    assert (steps["P.C"].verdict, steps["Ej.11110"].verdict) == ("wrong", "wrong")
