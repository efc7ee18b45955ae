"""An instructor's changes to a mark. Each is a new record, so the history stays."""

from typing import Any

from labs.models import Mark, Submission, User, Work
from labs.services.standing import Standing


def successor(mark: Mark, cause: Mark.Cause, author: User, **changes: Any) -> Mark:
    """An unsaved copy of `mark` with the changes made."""
    kept = {field.attname: getattr(mark, field.attname) for field in Mark._meta.fields}
    del kept["id"], kept["made_at"]
    revised = Mark(**kept | {"cause": cause, "author_id": author.pk} | changes)
    revised.add_up()
    return revised


def lock(submission: Submission) -> None:
    """Until the transaction ends, no colleague, regrade or new attempt changes the report."""
    submission.work.state = Work.objects.select_for_update().values_list("state", flat=True).get(pk=submission.work_id)
    Submission.objects.select_for_update().values_list("pk").get(pk=submission.pk)


def review(submission: Submission, author: User, state: str, **changes: Any) -> None:
    """`state` is the work's from now on: returned, accepted, or neither. The caller holds the `lock`."""
    cause = Mark.Cause(state) if state and state != submission.work.state else Mark.Cause.REVIEWED
    successor(submission.marks.latest("pk"), cause, author, **changes).save()
    submission.work.state = state
    submission.work.save(update_fields=["state"])


def neighbours(submission: Submission) -> tuple[int | None, int | None]:
    """The reports before and after this one, down the class list, among its assignment's that await review."""
    assert submission.work.assignment
    place = submission.work.sort_key
    standings = Standing.of_class(submission.work.assignment)
    waiting = [(one.work.sort_key, one.counted.id) for one in standings if one.counted and one.counted.awaits_review]
    before, after = [pk for key, pk in waiting if key < place], [pk for key, pk in waiting if key > place]
    return before[-1] if before else None, after[0] if after else None
