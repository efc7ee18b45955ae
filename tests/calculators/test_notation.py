from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculators.api import InputError
from calculators.document.text import to_text
from calculators.pages.rbd.drawing import structure_svg
from calculators.pages.rbd.notation import parse
from calculators.pages.rbd.reduction import reduction


@pytest.mark.parametrize(
    ("text", "structure"),
    [
        ("A * B | C", {"parallel": [{"series": ["A", "B"]}, "C"]}),
        ('Насос · ("main valve" + standby)', {"series": ["Насос", {"parallel": ["main valve", "standby"]}]}),
        ("2из(A; B*C; D)", {"k": 2, "of": ["A", {"series": ["B", "C"]}, "D"]}),
        ("резерв(A, B, переключение=0,98, working = 1)", {"standby": ["A", "B"], "switch": 0.98, "working": 1}),
        ("сеть(вход-x: A, x-out: B|C)", {"network": [["in", "x", "A"], ["x", "out", {"parallel": ["B", "C"]}]]}),
    ],
)
def test_it_reads(text, structure):
    assert parse(text) == structure


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("A * (B | )", "A name is missing at character 10: A * (B | ▶)"),
        ("A B", "Expected * or | at character 3: A ▶B"),
        ("(A | B", "“)” is missing at character 7: (A | B▶"),
        ("X * 3of(A, B)", "The group at character 5 cannot have 2 members: X * ▶3of(A, B)"),
    ],
)
def test_an_error_points_at_the_place(text, message):
    with pytest.raises(InputError) as refusal:
        parse(text)
    assert str(refusal.value) == message


def test_deep_brackets_are_refused():
    with pytest.raises(InputError, match="limit"):
        parse("(" * 2000)


PIECES = [
    "A",
    "B",
    '"<&"',
    "*",
    "|",
    "(",
    ")",
    ",",
    "1of(",
    "standby(",
    "working=2",
    "network(",
    "in-x:",
    "x-out:",
    "y-y:",
]


@given(st.lists(st.sampled_from(PIECES), max_size=9).map(" ".join) | st.text())
def test_any_text_is_drawn_or_refused(text):
    try:
        svg = structure_svg(parse(text))
    except InputError as error:
        assert "▶" in str(error)
    else:
        assert ElementTree.fromstring(svg).tag.endswith("svg")


def steps(text):
    return to_text(reduction(parse(text), {"A": {"p": 0.95}, "B": {"p": 0.98}, "C": {"p": 0.97}}, 1))


def test_a_reduction_shows_its_numbers():
    assert "1−(1−0.98)⋅(1−0.97) = 0.9994" in steps("A * (B | C)")
    assert "P = 0.95⋅0.9994 = 0.94943" in steps("A * (B | C)")


def test_branches_that_share_an_element_are_not_multiplied_as_independent():
    assert "solved as a whole" in steps("A * B | A * C")
    assert "P = 0.94943" in steps("A * B | A * C")
