import csv
import io

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from python_calamine import CalamineWorkbook

from calculators.document import plain
from labs.models import PrintJob, Work
from labs.models.codes import printed_code
from labs.services import printing
from labs.services.dealing import deal
from labs.services.gradebook import grade, gradebook
from labs.services.standing import Standing
from labs.services.statistics import statistics
from tests.conftest import ago, assign, change, enrol, hand_in, right_answers, signed_in
from tests.support import pdf_text

SLIP = {"lambda.B": "2,6", "lambda.C": "0,11"}


@pytest.fixture
def export(teacher, student, course, group, work):
    change(student, last_name="=1+1", email="s@example.org", record_book="00123")
    change(work.assignment, title="Lab 1")
    assign(group, "majority", title="Lab 2")
    hand_in(work, SLIP)
    return lambda kind: signed_in(teacher).get(f"/courses/{course.pk}/gradebook/", {"format": kind}).content


def test_xlsx_has_numbers_as_numbers_and_text_as_text(export):
    rows = CalamineWorkbook.from_filelike(io.BytesIO(export("xlsx"))).get_sheet_by_index(0).to_python()
    assert rows[1] == ["=1+1 Тест", "АТ-21", "00123", 2.5, "", 2.5, "Not final"]


def test_csv_for_russian_excel(export):
    assert export("csv").decode().splitlines()[:2] == [
        "\ufeffStudent;Group;Lab 1;Lab 2;Mean score;Remark",
        "'=1+1 Тест;АТ-21;2,5;;2,5;Not final",
    ]


def test_an_export_names_the_labs_that_were_excused(export, student):
    Work.objects.filter(owner=student, assignment__lab="majority").update(excused=True)
    assert export("csv").decode().splitlines()[1].endswith(";2,5;;2,5;Excused: Lab 2")


def test_moodle_gets_no_grade_for_an_excused_lab(export, work):
    change(work, excused=True)
    assert next(csv.DictReader(io.StringIO(export("moodle").decode("utf-8-sig"))))["Lab 1"] == "-"


def test_an_excuse_shows_beside_a_submitted_report(teacher, work):
    hand_in(work, SLIP)
    change(work, excused=True)
    assert ">Excused<" in signed_in(teacher).get(f"/assignments/{work.assignment_id}/").text
    assert "You are excused" in signed_in(work.owner).get(f"/work/{work.pk}/").text


def test_csv_for_moodle(export):
    row = next(csv.DictReader(io.StringIO(export("moodle").decode("utf-8-sig"))))
    assert [row[name] for name in ("Email address", "ID number", "Lab 1", "Lab 2")] == [
        "s@example.org",
        "00123",
        "2.5",
        "-",
    ]


@pytest.mark.parametrize(
    ("scale", "marks"),
    [
        ("percent", ["59.9", "60", "75", "90"]),
        ("five", ["2", "3", "4", "5"]),
        ("pass", ["fail", "pass", "pass", "pass"]),
    ],
)
def test_each_scale_turns_at_its_bounds(course, scale, marks):
    course.scale = scale
    assert [grade(score, course) for score in (59.99, 60, 75, 90)] == marks


def test_a_lab_counts_as_zero_only_once_it_is_missed(teacher, course, group, work):
    def first_line():
        line = gradebook(course).lines[0]
        return line.mean, line.provisional

    def sheet():
        return pdf_text(signed_in(teacher).get(reverse("grade-sheet", args=[group.pk])).content)

    hand_in(work, right_answers(work))
    later = assign(group, "majority", opens_at=ago(days=-1))
    assert first_line() == (100, True)
    assert "100*" in sheet()
    change(later, opens_at=None, deadline=ago(days=1), late_until=ago(days=-1))
    assert first_line() == (100, True)
    change(later, late_until=None)
    assert first_line() == (50, False)
    assert " 50 " in sheet()
    missed = later.works.get(owner=work.owner)
    signed_in(teacher).post(f"/work/{missed.pk}/manage/", {"extra_attempts": "0", "excused": "on"})
    assert first_line() == (100, False)


def test_statistics_count_first_attempts(classmate, assignment, work):
    for one in (work, classmate.works.get()):
        hand_in(one, SLIP)
    hand_in(work, right_answers(work))
    found = statistics(assignment, Standing.of_class(assignment))
    assert found.bands == [1, 0, 0, 0, 0, 0, 0, 0, 0, 1]
    assert [(plain(step), count) for step, count in found.faults] == [("Failure rates: λ_B", 2)]
    assert [("another level" in str(hint), count) for hint, count in found.mistakes] == [(True, 2)]


def test_the_number_of_queries_does_not_grow_with_the_class(teacher, course, group, assignment):
    pages = [f"/courses/{course.pk}/{tail}" for tail in ("", "gradebook/", "gradebook/?format=xlsx", "review/")]
    pages += [f"/assignments/{assignment.pk}/{tail}" for tail in ("", "statistics/", "regrade/")] + [
        f"/groups/{group.pk}/"
    ]
    client, counts = signed_in(teacher), []
    for size in (1, 20):
        for number in range(size):
            enrol(group, f"s{size}-{number}")
        deal(assignment)
        for work in assignment.works.filter(submissions=None):
            hand_in(work, SLIP | {"conclusion": "Text"})
        client.get(f"/assignments/{assignment.pk}/regrade/")  # Works out the keys, which are then kept.
        with CaptureQueriesContext(connection) as queries:
            assert {client.get(page).status_code for page in pages} == {200}
        counts.append(len(queries))
    assert counts[0] == counts[1]


def test_the_code_on_a_sheet_leads_only_its_instructor_to_the_report(teacher, outsider, student, work):
    submission = hand_in(work, SLIP)
    code = printed_code(submission.code)
    assert code in pdf_text(signed_in(student).get(f"/reports/{submission.pk}/sheet.pdf").content)
    assert signed_in(teacher).get("/verify/", {"code": code.lower()}).url == f"/reports/{submission.pk}/"
    assert "No report in your courses" in signed_in(outsider).get("/verify/", {"code": code}).text


@pytest.mark.parametrize(
    ("kind", "present", "absent"), [("tasks", "Catalog", "0.564369"), ("keys", "0.564369", "Catalog")]
)
def test_task_sheets_and_keys_go_by_variant(group, assignment, monkeypatch, kind, present, absent):
    monkeypatch.setattr(printing.os, "nice", lambda increment: 0, raising=False)
    job = PrintJob.objects.create(assignment=assignment, group=group, kind=kind, language="en")
    printing.run(job)
    text = pdf_text(bytes(PrintJob.objects.get().pdf))
    assert all(part in text for part in ("Variant 1", "Variant 2", "Первый", present))
    assert absent not in text


def test_a_job_that_died_says_so(teacher, group, assignment):
    job = PrintJob.objects.create(assignment=assignment, group=group, kind="keys")
    assert signed_in(teacher).get(f"/print-jobs/{job.pk}/").headers["Refresh"] == "2"
    change(job, reported_at=job.reported_at - 2 * PrintJob.SILENCE)
    assert "stopped before it finished" in signed_in(teacher).get(f"/print-jobs/{job.pk}/").text


def test_a_print_job_is_found_again_from_its_assignment(teacher, group, assignment):
    job = PrintJob.objects.create(assignment=assignment, group=group, kind="keys")
    assert f'href="/print-jobs/{job.pk}/"' in signed_in(teacher).get(f"/assignments/{assignment.pk}/").text
