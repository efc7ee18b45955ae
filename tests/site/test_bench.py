import re

import pytest

from calculators.api import calculate
from calculators.document import plain
from calculators.pages.rbd.notation import parse
from labs.kinds.standby import LAB
from labs.kinds.standby.givens import DIAGRAMS, bench_of
from labs.kinds.variants import built_in
from labs.marking import mark
from labs.models import Work
from labs.presentation.report import Report
from labs.presentation.sheets import task_sheet
from labs.services.standing import Disclosure
from tests.conftest import assign, change, hand_in, right_answers, signed_in
from tests.site.test_assigning import terms
from tests.support import close, pdf_text

CONTROLS = {"mode": "unloaded", "knob": 1000, "main": 1, "spare": 1, "reaction": 0, "relay": "main"}
EXAMPLE = built_in(LAB, "example")


@pytest.fixture
def work(group, student):
    return assign(group, "standby").works.get()


def reading(work, **controls):
    return signed_in(work.owner).get(f"/work/{work.pk}/bench/", CONTROLS | controls)


@pytest.mark.parametrize("label", ["example", *map(str, range(1, 33))])
def test_the_calculation_agrees_with_the_block_diagram_engine(label):
    problem = built_in(LAB, label)
    given, keys = problem.givens, problem.worksheet.keys

    def rate(unit):
        return 1e-6 * given["factor"] * sum(part["rate"] * part[unit] for part in given["parts"])

    rates = {"S1": rate("supply"), "S2": rate("supply"), "R": rate("restorer")} | dict.fromkeys(
        ("D1", "D2"), 0.022e-6 * given["factor"]
    )
    elements = {name: {"rate": value} for name, value in rates.items()} | {
        name: {"p": p} for name, p in given["blocks"].items()
    }
    for system, text in (("single", "S1"), ("loaded", "S1 * D1 | S2 * D2"), ("unloaded", "standby(S1, S2) * R")):
        found = calculate("rbd", {"structure": parse(text), "elements": elements, "t": [given["t"]]})
        assert (keys[f"P.{system}"], keys[f"T.{system}"]) == close((found["P"][0], found["mttf"]))
    whole = calculate("rbd", {"structure": parse(DIAGRAMS[given["diagram"]]), "elements": elements, "t": [0]})
    assert keys["block.4"] == close(whole["P"][0])


def curve(*voltages):
    bench = bench_of(EXAMPLE.givens)
    rows = {
        f"{name}.{row}": str(value)
        for row, u in enumerate(voltages, 1)
        for name, value in (("U", u), ("f", round(bench.frequency(u))))
    }
    return mark(EXAMPLE.worksheet, rows)


def test_any_well_spread_points_earn_the_tables_marks():
    assert curve(7.43, 11.02, 8.6, 9.17, 10.3, 11.9).earned == 9


def test_crowded_missing_and_impossible_points_earn_nothing():
    marking = curve(9, 9.2, 9, 15, 3)
    assert marking.earned == 1.5
    assert [marking.steps[f"U.{row}"].mistake for row in range(2, 6)] == ["too-close"] * 2 + ["out-of-range"] * 2


def test_the_bench_opens_at_the_set_score_and_asking_costs_no_attempt(student, work):
    client, answers = signed_in(student), right_answers(work)
    change(work, draft={"sum.supply": answers["sum.supply"]})
    assert "fell short" in client.post(f"/work/{work.pk}/", {"admission": ""}, follow=True).text
    assert reading(work).status_code == 403
    change(work, draft=answers)
    client.post(f"/work/{work.pk}/", {"admission": ""})
    assert reading(work).status_code == 200
    assert not work.submissions.exists()


def test_without_a_score_only_the_instructor_admits(teacher, student, work):
    change(work.assignment, admission_score=None)
    change(work, draft=right_answers(work))
    signed_in(student).post(f"/work/{work.pk}/", {"admission": ""})
    assert reading(work).status_code == 403
    assert "the calculation scores 100" in signed_in(teacher).get(f"/assignments/{work.assignment_id}/").text
    signed_in(teacher).post(f"/assignments/{work.assignment_id}/", {"admit": work.pk})
    assert reading(work).status_code == 200


def test_only_readings_reach_the_browser(student, work):
    change(work, admitted=True)
    found = reading(work, knob=777, main=0, opened="main", reaction=50).json()
    assert found.keys() == {"main", "load", "frequency", "feed", "relay", "trace"}
    assert all(voltage == round(voltage, 2) for voltage in found["trace"]["load"])
    page, hidden = signed_in(student).get(f"/work/{work.pk}/").text, work.variant.givens["bench"]
    shown = set(re.findall(r"\d+\.\d+", re.sub(r"<svg.*?</svg>", "", page, flags=re.DOTALL)))
    assert not shown & {str(hidden[name]) for name in ("main_voltage", "dropout", "switch_voltage")}


def test_a_quick_sweep_down_and_back_leaves_the_relay_over(work):
    change(work, admitted=True)
    hidden = work.variant.givens["bench"]
    inside = round(1000 * ((hidden["switch_voltage"] + 0.3) / hidden["main_voltage"] - 0.4) / 0.6)
    assert [reading(work, knob=inside, turned_at=turn).json()["relay"] for turn in (inside, 0)] == ["main", "spare"]


@pytest.mark.parametrize(
    "controls", [{"knob": 1001}, {"mode": "hot"}, {"reaction": "-1"}, {"knob": "nan"}, {"opened": "x"}]
)
def test_impossible_controls_are_refused_by_name(work, controls):
    change(work, admitted=True)
    assert next(iter(controls)) in reading(work, **controls).json()["error"]


def test_with_a_real_stand_the_tables_take_any_data_and_the_instructor_marks_them(teacher, work):
    calculated, address = right_answers(work), f"/assignments/{work.assignment_id}/settings/"
    signed_in(teacher).post(address, terms(work.assignment, real_stand="on", groups=[work.enrollment.group_id]))
    work = Work.objects.get(pk=work.pk)
    assert (work.variant.label, reading(work).status_code) == ("1", 404)
    submission = hand_in(work, calculated | {"U.1": "24", "f.1": "50505", "stand": "Stand 3"})
    assert "U.1" not in submission.mark.steps
    points = {"points:stand": "30", "points:conclusion": "4", "points:requirements": "4"}
    signed_in(teacher).post(f"/reports/{submission.pk}/review/", points)
    assert submission.marks.last().score == 97
    assert "50505" in pdf_text(signed_in(teacher).get(f"/reports/{submission.pk}/sheet.pdf").content)


def test_the_instructor_reads_the_calculation_admits_and_can_take_it_back(teacher, course, work):
    change(work, draft={"sum.supply": "123,456"}, preparation_score=0)
    client, page = signed_in(teacher), f"/work/{work.pk}/manage/"
    assert f"{page}#calculation" in client.get(f"/courses/{course.pk}/review/").text
    assert "123,456" in client.get(page).text
    client.post(page, {"extra_attempts": 0, "admitted": "on"})
    assert reading(work).status_code == 200
    assert f"{page}#calculation" not in client.get(f"/courses/{course.pk}/review/").text
    client.post(page, {"extra_attempts": 0})
    assert reading(work).status_code == 403
    assert not work.submissions.exists()


def test_a_lone_point_gets_no_chart_until_its_curve_may_be_shown(work):
    submission = hand_in(work, {"P.single": "0,5"})
    assert Report(submission, Disclosure(keys=False)).charts() == []
    assert "Reliability over time" in [chart.caption for chart in Report(submission, Disclosure()).charts()]


def test_a_task_sheet_prints_each_questions_options(work):
    text = " ".join(plain(getattr(block, "text", "")) for block in task_sheet(work.assignment, work.variant, [work]))
    assert "(Multiply their Q; It cannot be done; Multiply their P)" in text
