from datetime import timedelta

from django.db import transaction
from django.utils import timezone

from labs.models import Course
from labs.services.dealing import offer_table
from labs.services.library import copy_library


@transaction.atomic
def copy_course(source: Course, term: str, shift: timedelta) -> Course:
    """The settings, instructors, own data and assignments, without students or their work."""
    course = Course.objects.get(pk=source.pk)
    course.pk, course._state.adding, course.term, course.archived = None, True, term, False
    course.save()
    for instructor in source.instructors_by_seniority():
        course.instructors.add(instructor)
    tables = copy_library(source, course)
    for assignment in source.assignments.all():
        assignment.pk, assignment._state.adding, assignment.course = None, True, course
        assignment.table = tables.get(assignment.table_id or 0, assignment.table)
        for name in ("opens_at", "deadline", "late_until"):
            if moment := getattr(assignment, name):
                # On the wall clock, so that 23:59 stays 23:59 across a change to summer time.
                setattr(assignment, name, timezone.localtime(moment, course.zone) + shift)
        assignment.save()
        offer_table(assignment)
    return course
