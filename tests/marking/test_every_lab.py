"""What every lab in the registry is held to."""

import random
from collections import Counter
from statistics import mean

import pytest
from django.utils import translation

from calculators.document.html import to_html
from calculators.document.pdf import to_pdf
from calculators.numbers.local import show
from labs.kinds.registry import LABS
from labs.kinds.variants import built_in, table_keys
from labs.marking import ChoiceStep, NumberStep, PointStep, Quantity, Verdict, mark
from labs.marking.following import attempt
from labs.presentation.lab_pages import theory_html
from labs.presentation.sheets import printout
from labs.presentation.solution import solution
from tests.marking.students import cuts, exact, rounds, work_through
from tests.support import pdf_text

TABLE = [str(number) for number in range(1, 33)]
LABELS = [*TABLE, "example", *(f"seed:{seed}" for seed in range(60))]
CONSTANTS = "0 1 0.5 0.1 0.2 0.55 0.9 0.95 0.99 0.999 0.9999 0.03125 0.001 1e-6 2 3 10 100 1000"

pytestmark = pytest.mark.parametrize("lab", LABS.values(), ids=LABS)


def sheets(lab, labels=LABELS):
    return [(label, built_in(lab, label).worksheet) for label in labels]


def number_steps(sheet):
    return [step for step in sheet.auto_steps if isinstance(step, NumberStep)]


def faults(marking):
    return {step_id: result for step_id, result in marking.steps.items() if result.verdict is not Verdict.CORRECT}


@pytest.mark.parametrize("habit", [exact, rounds, cuts])
def test_an_honest_student_gets_full_marks(lab, habit):
    for label, sheet in sheets(lab):
        marking = mark(sheet, work_through(sheet, habit), others=table_keys(lab))
        assert (faults(marking), marking.score, marking.matches) == ({}, 100, None), label


def test_a_student_who_mixes_habits_gets_full_marks(lab):
    dice = random.Random(1)
    for label, sheet in sheets(lab) * 4:
        assert faults(mark(sheet, work_through(sheet, dice=dice))) == {}, label


@pytest.mark.parametrize("language", ["en", "ru"])
def test_every_displayed_key_can_be_pasted_back(lab, language):
    with translation.override(language):
        for label, sheet in sheets(lab):
            shown = {step_id: key if isinstance(key, str) else show(key) for step_id, key in sheet.keys.items()}
            assert mark(sheet, shown).score == 100, label


def test_a_value_three_tolerances_off_is_not_correct(lab):
    dice = random.Random(2)
    for label, sheet in sheets(lab):
        for step in dice.sample(number_steps(sheet), 8):
            key = sheet.keys[step.id]
            size = min(key, 1 - key) if step.quantity is Quantity.PROBABILITY else key
            off = key + dice.choice([-3, 3]) * (size or 1e-6) * 10 ** (1 - max(3, step.min_digits))
            marking = mark(sheet, work_through(sheet) | {step.id: repr(off)})
            assert step.id in faults(marking), label
            in_its_row = {step.id, sheet.point_of.get(step.id)} | {
                one for one, at in sheet.point_of.items() if at == step.id
            }
            # Moving a measuring point may also crowd its neighbour.
            assert faults(marking).keys() <= in_its_row or isinstance(step, PointStep), label


def test_one_constant_in_every_field_earns_next_to_nothing(lab):
    for label, sheet in sheets(lab):
        for constant in CONSTANTS.split():
            assert mark(sheet, {step.id: constant for step in number_steps(sheet)}).score <= 10, (label, constant)


def test_a_classmates_report_earns_little_and_the_match_is_shown(lab):
    classmates = dict(sheets(lab, [f"seed:{seed}" for seed in range(1000, 1040)]))
    others, scores = [(label, sheet.keys) for label, sheet in classmates.items()], []
    for (_, own), (label, copied) in zip(classmates.items(), list(classmates.items())[1:], strict=False):
        marking = mark(own, work_through(copied, rounds), others=others)
        assert marking.matches == label
        scores.append(marking.score)
    assert mean(scores) <= 25


def test_300_personal_variants_share_no_key(lab):
    keys = [sheet.keys for _, sheet in sheets(lab, [f"seed:{seed}" for seed in range(300)])]
    assert len({tuple(key if isinstance(key, str) else f"{key:.4g}" for key in one.values()) for one in keys}) == 300


def test_at_least_four_named_mistakes_are_recognised_and_no_hint_is_unreachable(lab):
    declared, recognised = set(), set()
    for _, sheet in sheets(lab, LABELS[::3]):
        right = work_through(sheet)
        for step in number_steps(sheet):
            for mistake in step.mistakes:
                declared.add(mistake.id)
                value = attempt(mistake.compute, [sheet.keys[need] for need in step.needs])
                if mistake.id not in recognised and value not in (None, ()):
                    typed = repr(value[0] if isinstance(value, tuple) else value)
                    recognised.add(mark(sheet, right | {step.id: typed}).steps[step.id].mistake)
    assert len(declared) >= 4
    assert declared <= recognised


@pytest.mark.parametrize("labels", [TABLE, [f"seed:{seed}" for seed in range(200)]], ids=["table", "personal"])
def test_always_picking_the_same_option_does_not_pay(lab, labels):
    right = {}
    for _, sheet in sheets(lab, labels):
        for step in (step for step in sheet.auto_steps if isinstance(step, ChoiceStep)):
            right.setdefault(step.id, Counter())[sheet.keys[step.id]] += 1
            right[step.id].update(dict.fromkeys({"none"} & step.options.keys(), 0))
    for step_id, counts in right.items():
        assert 0 < min(counts.values()) <= max(counts.values()) <= 0.62 * len(labels), (step_id, counts)


def test_the_table_has_32_variants_and_only_the_printed_one_repeats_any(lab):
    assert len({built_in(lab, label).fingerprint for label in TABLE}) == (21 if lab.slug == "effectiveness" else 32)


def test_points_sum_to_100(lab):
    assert sum(step.points for step in built_in(lab, "1").worksheet.steps.values()) == pytest.approx(100)


@pytest.mark.parametrize("language", ["en", "ru"])
def test_its_theory_task_solution_and_printout_render(lab, language):
    with translation.override(language):
        assert all("<math" in part for part in theory_html(lab, language))
        for label in ("2", "seed:7"):
            problem = built_in(lab, label)
            worked = list(solution(problem.worksheet))
            last = show(problem.worksheet.keys[number_steps(problem.worksheet)[-1].id]).partition("·")[0]
            document = [*lab.reference(problem.givens), *printout(problem, label)]
            assert last.replace("\u00a0", "") in to_html(worked)
            assert len(pdf_text(to_pdf("", document + worked))) > 1000
