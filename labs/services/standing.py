"""Where one person stands with one assignment: what they may still do, and what they may see."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import NamedTuple

from django.utils import timezone
from django.utils.translation import gettext as _

from labs.models import Assignment, Mark, Work


class Attempt(NamedTuple):
    id: int
    number: int
    variant_id: int
    submitted_at: datetime
    score: float
    matches: str


class Disclosure(NamedTuple):
    """What a report shows of its mark."""

    score: bool = True
    verdicts: bool = True
    hints: bool = True
    keys: bool = True


def attempts_by_work(**submission_filter: object) -> dict[int, list[Attempt]]:
    """One query, however many students the filter selects."""
    marks = Mark.objects.filter(**{f"submission__{name}": value for name, value in submission_filter.items()})
    of_submission = (f"submission__{name}" for name in ("work", "id", "number", "variant", "submitted_at"))
    latest: dict[int, dict[int, Attempt]] = {}
    for work_id, *values in marks.values_list(*of_submission, "score", "matches"):
        attempt = Attempt(*values)
        latest.setdefault(work_id, {})[attempt.number] = attempt
    return {work_id: list(attempts.values()) for work_id, attempts in latest.items()}


@dataclass
class Standing:
    work: Work
    assignment: Assignment
    attempts: Sequence[Attempt]
    now: datetime = field(default_factory=timezone.now)

    @classmethod
    def of(cls, work: Work) -> "Standing":
        assert work.assignment
        return cls(work, work.assignment, attempts_by_work(work=work.pk).get(work.pk, []))

    @classmethod
    def of_each(cls, works: Iterable[Work], **submission_filter: object) -> list["Standing"]:
        attempts, now = attempts_by_work(**submission_filter), timezone.now()
        return [cls(work, work.assignment, attempts.get(work.pk, []), now) for work in works if work.assignment]

    @property
    def deadline(self) -> datetime:
        return self.assignment.deadline

    @property
    def closes_at(self) -> datetime:
        return max(self.deadline, self.assignment.late_until or self.deadline)

    @property
    def closed(self) -> bool:
        return self.now > self.closes_at

    @property
    def attempts_allowed(self) -> int:
        return self.assignment.attempts

    @property
    def attempts_left(self) -> int:
        return max(0, self.attempts_allowed - len(self.attempts))

    def penalty_at(self, moment: datetime) -> int:
        return self.assignment.late_penalty if moment > self.deadline else 0

    @property
    def penalty(self) -> int:
        """What an attempt made now would lose, in percent."""
        return self.penalty_at(self.now)

    @property
    def obstacle(self) -> str:
        """Why nothing can be submitted now; empty when it can."""
        if not self.attempts_left:
            return _("All attempts have been used.")
        if self.closed:
            return _("The deadline has passed.")
        return ""

    @property
    def last(self) -> Attempt | None:
        return self.attempts[-1] if self.attempts else None

    @property
    def counted(self) -> Attempt | None:
        """The attempt that goes in the gradebook."""
        return max(reversed(self.attempts), key=lambda attempt: attempt.score, default=None)

    @property
    def matched(self) -> Attempt | None:
        """The latest attempt that holds another variant's key."""
        return next((attempt for attempt in reversed(self.attempts) if attempt.matches), None)

    @property
    def disclosure(self) -> Disclosure:
        feedback = self.assignment.feedback
        if feedback == Assignment.Feedback.NOTHING:
            return Disclosure(self.closed, self.closed, self.closed, self.closed and self._keys_due)
        if self._keys_due:
            return Disclosure()
        return Disclosure(True, feedback != Assignment.Feedback.SCORE, feedback == Assignment.Feedback.HINTS, False)

    @property
    def _keys_due(self) -> bool:
        release = self.assignment.release
        if release == Assignment.Release.NEVER:
            return False
        submitted = any(attempt.variant_id == self.work.variant_id for attempt in self.attempts)
        return self.closed or (submitted and (release == Assignment.Release.FIRST or not self.attempts_left))
