"""Saves drafts by a three-way merge, field by field, so that a stale tab cannot overwrite newer answers."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from labs.models import Work


@dataclass
class Saved:
    # Fields that were changed elsewhere too. The stored text was kept.
    conflicts: set[str] = field(default_factory=set)
    # Fields that could not be stored, with the reason.
    refused: dict[str, str] = field(default_factory=dict)


def tidy(typed: str) -> str:
    """Browsers send line breaks as CRLF, and PostgreSQL cannot store NUL."""
    return typed.replace("\r\n", "\n").replace("\0", "")


@transaction.atomic
def save_draft(work: Work, typed: Mapping[str, str], base: Mapping[str, str]) -> Saved:
    """`base` is the draft as the sender last saw it. Leaves the merged draft in `work.draft`."""
    stored: dict[str, str] = Work.objects.select_for_update().values_list("draft", flat=True).get(pk=work.pk)
    steps, merged, saved = work.variant.problem.worksheet.steps, dict(stored), Saved()
    for step_id, text in typed.items():
        seen, current = base.get(step_id, ""), stored.get(step_id, "")
        if text in (seen, current):
            continue
        if len(text) > (limit := steps[step_id].max_length):
            message = _("Not saved: %(length)s characters, and the limit is %(limit)s.")
            saved.refused[step_id] = message % {"length": len(text), "limit": limit}
        elif current != seen:
            saved.conflicts.add(step_id)
        else:
            merged[step_id] = text
    work.draft = merged
    if merged != stored:
        work.draft_saved_at = timezone.now()
        Work.objects.filter(pk=work.pk).update(draft=merged, draft_saved_at=work.draft_saved_at)
    return saved
