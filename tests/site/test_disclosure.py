"""What reaches a student's browser, and when."""

import pytest

from tests.conftest import ago, change, hand_in, right_answers, signed_in
from tests.support import pdf_text

KEY = "0.564369"  # P_f of variant 1.
SLIP = {"lambda.B": "2,6", "lambda.C": "0,11"}
HINT = "another level"


def everything_seen(student, work):
    client, seen = signed_in(student), []
    addresses = ["/", *(f"/work/{work.pk}/{tail}" for tail in ("", "submit/", "solution/", "printout/"))]
    addresses += [f"/work/{work.pk}/printout/?format={kind}" for kind in ("txt", "pdf")]
    addresses += [f"/reports/{one.pk}/{tail}" for one in work.submissions.all() for tail in ("", "sheet.pdf")]
    for response in map(client.get, addresses):
        seen.append(pdf_text(response.content) if "pdf" in response["Content-Type"] else response.text)
    return " ".join(seen)


@pytest.mark.parametrize(
    ("release", "attempts", "past_deadline", "released"),
    [
        ("first", 0, False, False),
        ("first", 1, False, True),
        ("finished", 2, False, False),
        ("finished", 3, False, True),
        ("finished", 0, True, True),
        ("never", 3, True, False),
    ],
)
def test_keys_follow_the_release_rule(student, work, release, attempts, past_deadline, released):
    for _ in range(attempts):
        hand_in(work, SLIP)
    change(work.assignment, release=release, deadline=ago(hours=1 if past_deadline else -1))
    assert (KEY in everything_seen(student, work)) is released


def test_keys_wait_while_late_work_is_still_taken(student, work):
    change(work.assignment, deadline=ago(hours=1), late_until=ago(hours=-1))
    assert KEY not in everything_seen(student, work)


@pytest.mark.parametrize(
    ("feedback", "shown"),
    [
        ("hints", (True, True, True)),
        ("verdicts", (True, True, False)),
        ("score", (True, False, False)),
        ("nothing", (False,) * 3),
    ],
)
def test_feedback_follows_the_assignment(student, work, feedback, shown):
    change(work.assignment, feedback=feedback)
    hand_in(work, SLIP)
    seen = everything_seen(student, work)
    assert (">2.5<" in seen or "2.5 out" in seen or "2.5 /" in seen, "✗" in seen, HINT in seen) == shown


def test_withheld_feedback_withholds_keys_too_and_all_comes_after_the_deadline(student, work):
    change(work.assignment, feedback="nothing", release="first")
    hand_in(work, SLIP)
    assert KEY not in everything_seen(student, work)
    change(work.assignment, deadline=ago(hours=1))
    assert all(text in everything_seen(student, work) for text in (KEY, HINT))


def test_the_instructor_sees_the_key_and_whose_variant_a_report_matches(teacher, student, work):
    other = work.assignment.works.exclude(pk=work.pk).get()
    change(other, variant=work.assignment.variants.get(label="6"))
    report = f"/reports/{hand_in(work, right_answers(other)).pk}/"
    page = signed_in(teacher).get(report).text
    assert KEY in page
    assert "Следующий" in page.partition('id="match"')[2]
    assert "Следующий" not in signed_in(student).get(report).text


def test_the_result_sheet_is_in_the_students_language_and_keeps_text_as_text(teacher, student, work):
    change(student, language="ru")
    conclusion = '#panic("x") <b>Вывод</b> $'
    submission = hand_in(work, right_answers(work) | {"conclusion": conclusion})
    text = pdf_text(signed_in(teacher).get(f"/reports/{submission.pk}/sheet.pdf").content)
    for expected in (
        "Тестовый университет",
        "Первый Тест",
        "АТ-21",
        "Учитель Тест",
        "100 из 100",
        "подпись",
        conclusion,
    ):
        assert expected in text
    assert "<b>Вывод" not in signed_in(teacher).get(f"/reports/{submission.pk}/").text
