"""Pages at phone width: no sideways scroll, no console error, and no serious fault found by axe-core."""

import pytest
from axe_playwright_python.sync_playwright import Axe

from calculators.pages.registry import CALCULATORS
from labs.kinds.registry import LABS
from tests.conftest import assign, hand_in, right_answers

PHONE = {"viewport": {"width": 360, "height": 740}, "has_touch": True}


def assert_usable(page, address):
    assert page.goto(address).ok, address
    page.evaluate("document.querySelectorAll('details').forEach(details => details.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth") <= 360, address
    violations = Axe().run(page).response["violations"]
    serious = [(one["id"], one["nodes"][0]["html"]) for one in violations if one["impact"] in ("serious", "critical")]
    assert serious == [], address


@pytest.mark.parametrize("lab", LABS)
def test_a_students_pages(open_site, group, student, lab):
    work = assign(group, lab, release="first").works.get()
    answers = right_answers(work)
    submission = hand_in(
        work,
        answers
        | {next(name for name, key in work.variant.problem.worksheet.keys.items() if isinstance(key, float)): "0.123"},
    )
    page = open_site(student, "ru", **PHONE)
    for address in ("/", f"/work/{work.pk}/", f"/work/{work.pk}/submit/", f"/reports/{submission.pk}/"):
        assert_usable(page, address)


def test_an_instructors_pages(open_site, teacher, course, group, assignment, work):
    hand_in(work, right_answers(work))
    page = open_site(teacher, "ru", **PHONE)
    of_course = [
        f"/courses/{course.pk}/{tail}" for tail in ("", "settings/", "gradebook/", "review/", "import/", "catalog/")
    ]
    of_assignment = [f"/assignments/{assignment.pk}/{tail}" for tail in ("", "settings/", "statistics/")]
    of_student = [f"/students/{work.enrollment_id}/", f"/reports/{work.submissions.get().pk}/"]
    for address in (
        "/",
        "/labs/",
        "/guide/instructor/",
        *of_student,
        *of_course,
        *of_assignment,
        f"/groups/{group.pk}/",
        f"/work/{work.pk}/manage/",
    ):
        assert_usable(page, address)


def test_the_calculators(open_site, teacher):
    page = open_site(teacher, "ru", **PHONE)
    for slug in CALCULATORS:
        assert_usable(page, f"/calculators/{slug}/")
        assert page.locator(".chart .main-svg").count() > 0
