"""The sample course that `demo` serves. Every name in it is plainly a sample."""

from datetime import timedelta
from typing import Any

from django.contrib.auth.hashers import make_password
from django.db import transaction
from django.utils import timezone

from calculators.numbers import write_number
from labs.kinds.registry import LABS
from labs.marking import NumberStep, Worksheet
from labs.marking.marker import unreadable_steps
from labs.models import Assignment, Course, Enrollment, User, VariantTable, Work
from labs.services.dealing import deal, offer_table
from labs.services.submitting import draft_digest, submit

PASSWORD = "sample-password"
INSTRUCTOR = "teacher"
STUDENTS = [f"student{number}" for number in range(1, 13)]
_CONCLUSION = "Образец вывода. / A sample conclusion."


@transaction.atomic
def load_sample_course() -> None:
    if User.objects.filter(username=INSTRUCTOR).exists():
        return
    password = make_password(PASSWORD)
    instructor = User.objects.create(
        username=INSTRUCTOR, password=password, last_name="Образец", first_name="Sample Teacher", is_staff=True
    )
    User.objects.filter(pk=instructor.pk).update(is_superuser=True)
    course = Course.objects.create(
        title="Учебный пример · Sample course",
        institution="Образец университета · Sample University",
        department="Образец кафедры · Sample Department",
        time_zone="Europe/Moscow",
    )
    course.instructors.add(instructor)
    groups = [course.groups.create(name=name) for name in ("DEMO-1", "DEMO-2")]
    for number, login in enumerate(STUDENTS, 1):
        student = User.objects.create(
            username=login, password=password, last_name="Образец", first_name=f"Sample {number:02}"
        )
        Enrollment.objects.create(course=course, group=groups[number > 8], student=student)
    evening = timezone.localtime(timezone=course.zone).replace(hour=23, minute=59, second=0, microsecond=0)
    for weeks, lab in enumerate(LABS, 4):
        table = VariantTable.objects.get(course=None, lab=lab)
        assignment = course.assignments.create(lab=lab, table=table, deadline=evening + timedelta(weeks=weeks))
        assignment.groups.set(groups)
        offer_table(assignment)
        deal(assignment)
        _add_reports(assignment)


def _add_reports(assignment: Assignment) -> None:
    """The first student is left a clean sheet; the others are at every later stage."""
    assignment.works.exclude(owner__username__in=STUDENTS[-2:]).update(admitted=True)
    works = list(assignment.works.order_by("owner"))
    sheets = [work.variant.problem.worksheet for work in works]
    _save(works[1], dict(list(_answers(sheets[1]).items())[:6]))
    _hand_in(works[2], _answers(sheets[2]))
    _hand_in(works[3], _answers(sheets[3], slip=1))
    for slip in (0, 2, None):
        _hand_in(works[4], _answers(sheets[4], slip=slip))
    _hand_in(works[5], _answers(sheets[5], digits=2))
    copied = _answers(sheets[2])
    _hand_in(works[6], copied | {step.id: "" for step in unreadable_steps(sheets[6], copied)})
    _hand_in(works[8], dict(list(_answers(sheets[8], slip=1).items())[:10]))
    _hand_in(works[9], _answers(sheets[9]))


def _answers(worksheet: Worksheet, slip: int | None = None, digits: int = 6) -> dict[str, str]:
    """What a student types who works by the right method and gets number `slip` wrong."""
    values: dict[str, Any] = {}
    typed = {step.id: _CONCLUSION for step in worksheet.essays}
    inexact = [step for step in worksheet.auto_steps if isinstance(step, NumberStep) and not step.exact]
    for step in worksheet.auto_steps:
        value = step.compute(*(values[need] for need in step.needs))
        if slip is not None and step is inexact[slip]:
            value = _slipped(inexact[slip], value)
        values[step.id] = value
        typed[step.id] = value if isinstance(value, str) else write_number(value, digits, ",")
    return {step_id: typed[step_id] for step_id in worksheet.steps}


def _slipped(step: NumberStep, value: float) -> float:
    """A named mistake where the step stands on the givens alone, and otherwise a miscalculation."""
    named = step.mistakes[0].compute() if step.mistakes and not step.needs else 0.9 * value
    return max(named) if isinstance(named, tuple) else named


def _save(work: Work, answers: dict[str, str]) -> None:
    work.draft, work.draft_saved_at = answers, timezone.now()
    work.save()


def _hand_in(work: Work, answers: dict[str, str]) -> None:
    _save(work, answers)
    submit(work, work.submissions.count() + 1, draft_digest(work))
