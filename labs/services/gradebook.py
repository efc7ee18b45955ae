"""A course's marks, students by labs, in a fixed number of queries."""

from dataclasses import dataclass
from statistics import fmean

from django.utils.translation import gettext as _

from calculators.numbers.local import show
from labs.models import Assignment, Course, Enrollment, Group, Work
from labs.services.standing import Standing


@dataclass
class Line:
    enrollment: Enrollment
    cells: list[Standing | None]  # None where the lab was not assigned to this student.

    @property
    def scores(self) -> list[float | None]:
        return [cell.counted.score if cell and cell.counted else None for cell in self.cells]

    @property
    def mean(self) -> float | None:
        """Over the student's labs, with 0 for one not handed in. None until something is."""
        if all(score is None for score in self.scores):
            return None
        return round(fmean(score or 0 for cell, score in zip(self.cells, self.scores, strict=True) if cell), 2)


@dataclass
class Gradebook:
    course: Course
    assignments: list[Assignment]
    lines: list[Line]

    def awaiting_review(self) -> list[Standing]:
        """By lab, then down the class list. An attempt that does not count needs no reading."""
        cells = (line.cells[column] for column in range(len(self.assignments)) for line in self.lines)
        return [cell for cell in cells if cell and cell.counted and cell.counted.awaits_review]


def gradebook(course: Course, group: Group | None = None) -> Gradebook:
    chosen = {"course": course, "active": True} | ({"group": group} if group else {})
    enrollments = sorted(
        Enrollment.objects.filter(**chosen).select_related("student", "group"), key=lambda one: one.sort_key
    )
    by_pk = {enrollment.pk: enrollment for enrollment in enrollments}
    assignments = {assignment.pk: assignment for assignment in course.assignments.all()}
    works = [
        work for work in Work.objects.filter(enrollment__course=course).defer("draft") if work.enrollment_id in by_pk
    ]
    for work in works:
        work.assignment, work.enrollment = assignments[work.assignment_id or 0], by_pk[work.enrollment_id or 0]
    standings = Standing.of_each(works, **{f"work__enrollment__{name}": value for name, value in chosen.items()})
    cells = {(standing.work.enrollment_id, standing.assignment.pk): standing for standing in standings}
    used = {assignment_pk for _enrollment, assignment_pk in cells}
    columns = [assignment for assignment in assignments.values() if assignment.pk in used]
    lines = [Line(one, [cells.get((one.pk, assignment.pk)) for assignment in columns]) for one in enrollments]
    return Gradebook(course, columns, lines)


def score_text(score: float) -> str:
    # Never rounded up, so that 59.96 is not read as the 60 of a pass.
    return show(int(round(score * 10, 6)) / 10)


def grade(score: float | None, course: Course) -> str:
    """A score on the course's scale."""
    if score is None:
        return ""
    if course.scale == Course.Scale.FIVE_POINT:
        return str(2 + sum(score >= bound for bound in (course.pass_from, course.good_from, course.excellent_from)))
    if course.scale == Course.Scale.PASS_FAIL:
        return _("pass") if score >= course.pass_from else _("fail")
    return score_text(score)
