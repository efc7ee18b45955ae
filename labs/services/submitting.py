"""Turns a draft into an attempt, exactly once."""

import hashlib
import json

from django.db import transaction
from django.utils.translation import gettext as _

from labs.marking.marker import unreadable_steps
from labs.models import Submission, Work
from labs.services.grading import automatic_mark, other_keys
from labs.services.standing import Standing


class Refused(Exception):
    """Nothing was submitted and no attempt was spent. The message says why."""


def draft_digest(work: Work) -> str:
    """Ties a confirmation to the answers and the variant that the student was looking at."""
    return hashlib.sha256(json.dumps([work.variant_id, work.draft], sort_keys=True).encode()).hexdigest()[:32]


def submit(work: Work, number: int, digest: str) -> Submission:
    """Makes attempt `number`. Asking again for the same number gives the same submission."""
    assert work.assignment
    worksheet = work.variant.problem.worksheet
    answers = {step_id: text for step_id, text in work.draft.items() if step_id in worksheet.steps and text}
    # Marked before the lock is taken, since SQLite has one writer for the whole site.
    mark = automatic_mark(work.assignment, work.variant, answers, 0, other_keys(work.assignment))
    unreadable = unreadable_steps(worksheet, answers)
    with transaction.atomic():
        work.state = Work.objects.select_for_update().values_list("state", flat=True).get(pk=work.pk)
        standing = Standing.of(work)
        if 0 < number <= len(standing.attempts):
            made = work.submissions.get(number=number)
            if made.answers == answers or digest != draft_digest(work):
                return made
            raise Refused(_("That attempt was already submitted, with other answers. Look it over before you go on."))
        if standing.obstacle:
            raise Refused(standing.obstacle)
        if digest != draft_digest(work) or number != len(standing.attempts) + 1:
            raise Refused(_("Your work changed after this page was opened. Look it over and submit again."))
        if unreadable:
            raise Refused(_("Some fields cannot be read. No attempt was spent."))
        if not answers:
            raise Refused(_("The worksheet is empty. No attempt was spent."))
        submission = Submission.objects.create(
            work=work,
            variant=work.variant,
            number=number,
            answers=answers,
            submitted_at=standing.now,
            rework=standing.returned,
        )
        mark.submission, mark.penalty = submission, standing.penalty
        mark.add_up()
        mark.save()
        if standing.returned:
            work.state = ""
            work.save(update_fields=["state"])
    return submission
