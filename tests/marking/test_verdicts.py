import pytest

from labs.marking import NumberStep, Quantity, Rules, Section, Worksheet, mark


def marked(key, typed, rules=None, **step):
    sheet = Worksheet([Section("", [NumberStep(id="x", label="", points=1, compute=lambda: key, **step)])])
    return mark(sheet, {"x": typed}, rules or Rules()).steps["x"]


@pytest.mark.parametrize(
    ("key", "typed", "verdict", "credit"),
    [
        (0.99342173, "0,99342", "correct", 1),
        (0.99342173, "1 - 6,58e-3", "correct", 1),
        (0.99342173, "0.993", "coarse", 0.5),
        (0.99342173, "1-6e-3", "coarse", 0.5),
        (0.99342173, "0.994", "wrong", 0),
        (0.99342173, "0.99", "coarse", 0),
        (0.99995, "0.999", "coarse", 0),
        (0.99995, "1", "coarse", 0),
        (0.99995, "1.00001", "wrong", 0),
        (0.9, "0.901", "correct", 1),
        (0.9, "0.899", "correct", 1),
        (0.9, "0.90101", "wrong", 0),
        (1.549e-21, "1,55e-21", "correct", 1),
        (1.549e-21, "1,5e-21", "coarse", 0.5),
        (1.549e-21, "2e-21", "coarse", 0),
        (1.549e-21, "0", "coarse", 0),
        (1.549e-21, "-1,55e-21", "wrong", 0),
        (0.0, "0", "correct", 1),
        (0.0, "1e-9", "wrong", 0),
        (1.0, "0.9999999999999999", "correct", 1),
        (1.0, "0.9999", "wrong", 0),
        (0.5, " \u200b", "blank", 0),
        (0.5, "half", "unreadable", 0),
    ],
)
def test_a_probability(key, typed, verdict, credit):
    assert marked(key, typed, quantity=Quantity.PROBABILITY)[:2] == (verdict, credit)


@pytest.mark.parametrize(
    ("typed", "verdict"),
    [("1666,7", "correct"), ("1650", "correct"), ("1649", "wrong"), ("1700", "coarse"), ("1600", "coarse")],
)
def test_a_time(typed, verdict):
    assert marked(5000 / 3, typed).verdict == verdict


@pytest.mark.parametrize(("typed", "value"), [("6,6", 6.6), ("6,6e-6", 6.6e-6)])
def test_a_field_in_millionths_takes_both_scales_and_reports_what_was_typed(typed, value):
    assert marked(6.6, typed, unit_size=1e-6)[:3] == ("correct", 1, value)


def test_the_instructor_sets_digits_and_credit():
    assert marked(1.23456, "1.2", Rules(digits=2)).verdict == "correct"
    assert marked(1.23456, "1.23", Rules(digits=5, coarse_credit=0.2))[:2] == ("coarse", 0.2)


def test_a_voltage_that_happens_to_be_one_keeps_its_tolerance():
    assert marked(1.0, "1.005").verdict == "correct"
