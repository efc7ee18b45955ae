"""Choices and rankings, on the redundancy lab's example: schemes 0/1 1/2 2/2 3/2 2/3 at λt = 0.5."""

from itertools import permutations
from statistics import mean

import pytest

from labs.kinds.redundancy import LAB
from labs.kinds.variants import built_in
from labs.marking import mark
from tests.marking.students import work_through

SHEET = built_in(LAB, "example").worksheet
BY_LIFE = "3/2 > 2/2 > 0/1 > 1/2 > 2/3"  # As the source orders them.


@pytest.mark.parametrize(
    ("step_id", "typed", "verdict", "credit"),
    [
        ("by_T", BY_LIFE, "correct", 1),
        ("by_T", "3/2, 2/2; 0/1 1/2>2/3", "correct", 1),
        ("by_T", "2/2 3/2 0/1 1/2 2/3", "wrong", 0.8),
        ("by_T", "2/3 1/2 0/1 2/2 3/2", "wrong", 0),
        ("by_T", "3/2 2/2", "unreadable", 0),
        ("by_T", "3/2 3/2 0/1 1/2 2/3", "unreadable", 0),
        ("problem1", "2/2", "correct", 1),
        ("problem1", " NONE ", "wrong", 0),
        ("problem1", "7/7", "unreadable", 0),
        ("problem1", "", "blank", 0),
    ],
)
def test_a_verdict(step_id, typed, verdict, credit):
    assert mark(SHEET, {step_id: typed}).steps[step_id][:2] == (verdict, credit)


def test_a_shuffle_earns_little():
    orders = permutations(BY_LIFE.split(" > "))
    assert mean(mark(SHEET, {"by_T": " ".join(order)}).steps["by_T"].credit for order in orders) < 0.2


def test_a_choice_and_a_ranking_that_follow_from_a_wrong_number_are_carried():
    steps = mark(SHEET, work_through(SHEET, slips={"P_mean.2": 0.99})).steps
    assert [steps[name][::2] for name in ("P_mean.2", "problem1")] == [("wrong", 0.99), ("carried", "1/2")]
    assert steps["by_P_mean"][:2] == ("carried", 0.75)


def test_no_choice_is_carried_from_a_trivial_number():
    assert mark(SHEET, work_through(SHEET, slips={"P_mean.2": 1.0})).steps["problem1"].verdict == "wrong"


def test_choices_made_among_invented_numbers_are_not_carried():
    invented = {
        f"{name}.{row}": top * (1 - 0.113 * row)
        for name, top in (("P", 0.87), ("P_mean", 0.79), ("T", 97310))
        for row in range(1, 6)
    }
    verdicts = {result.verdict for result in mark(SHEET, work_through(SHEET, slips=invented)).steps.values()}
    assert "carried" not in verdicts
