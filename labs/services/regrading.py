"""Marks an assignment's submissions again under its present terms."""

from typing import NamedTuple

from django.db import transaction

from labs.models import Assignment, Mark, Submission, User
from labs.services.grading import automatic_mark, other_keys
from labs.services.reviewing import successor
from labs.services.standing import Standing

_AUTOMATIC = ("steps", "rules", "earned", "possible", "matches", "penalty")


class Change(NamedTuple):
    submission: Submission
    old: Mark
    new: Mark  # Unsaved. It keeps the old one's override, comment and points for free text.


def changes(assignment: Assignment, author: User) -> list[Change]:
    works = {work.pk: work for work in assignment.works.exclude(enrollment=None).select_related("owner").defer("draft")}
    standings = {one.work.pk: one for one in Standing.of_each(works.values(), work__assignment=assignment)}
    variants = assignment.variants.in_bulk()
    marks = Mark.objects.filter(submission__work__assignment=assignment).exclude(submission__work__enrollment=None)
    latest = {mark.submission_id: mark for mark in marks.select_related("submission")}
    others, found = list(other_keys(assignment)), []
    for old in latest.values():
        submission = old.submission
        submission.work = works[submission.work_id]
        penalty = standings[submission.work_id].penalty_of(submission.number)
        fresh = automatic_mark(assignment, variants[submission.variant_id], submission.answers, penalty, others)
        updates = {name: getattr(fresh, name) for name in _AUTOMATIC}
        if any(getattr(old, name) != value for name, value in updates.items()):
            found.append(Change(submission, old, successor(old, Mark.Cause.REGRADED, author, **updates)))
    return sorted(found, key=lambda change: (change.submission.work.owner.sort_key, change.submission.number))


def regrade(assignment: Assignment, author: User) -> int:
    """The marking is done before the lock is taken, so that students can submit meanwhile."""
    found = changes(assignment, author)
    with transaction.atomic():
        list(Submission.objects.filter(work__assignment=assignment).select_for_update(of=["self"]).values_list("pk"))
        current = dict(Mark.objects.filter(submission__work__assignment=assignment).values_list("submission", "pk"))
        # One that a colleague reviewed in the meantime is left for the next regrade, rather than overwritten.
        return len(Mark.objects.bulk_create(one.new for one in found if current[one.submission.pk] == one.old.pk))
