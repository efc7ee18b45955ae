"""An instructor's changes to a mark. Each is a new record, so the history stays."""

from typing import Any

from django.db import transaction

from labs.models import Mark, Submission, User


def successor(mark: Mark, cause: Mark.Cause, author: User, **changes: Any) -> Mark:
    """An unsaved copy of `mark` with the changes made."""
    kept = {field.attname: getattr(mark, field.attname) for field in Mark._meta.fields}
    del kept["id"], kept["made_at"]
    revised = Mark(**kept | {"cause": cause, "author_id": author.pk} | changes)
    revised.add_up()
    return revised


@transaction.atomic
def review(submission: Submission, author: User, **changes: Any) -> None:
    Submission.objects.select_for_update().values_list("pk").get(pk=submission.pk)
    successor(submission.marks.latest("pk"), Mark.Cause.REVIEWED, author, awaits_review=False, **changes).save()
