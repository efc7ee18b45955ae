"""Where one person stands with one assignment: what they may still do, and what they may see."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property
from typing import NamedTuple

from django.utils import timezone
from django.utils.translation import gettext as _

from labs.models import Assignment, Mark, Work


class Attempt(NamedTuple):
    id: int
    number: int
    variant_id: int
    submitted_at: datetime
    rework: bool
    score: float
    matches: str
    awaits_review: bool
    override: float | None
    penalty: int
    rules: list[int]


class Disclosure(NamedTuple):
    """What a report shows of its mark."""

    score: bool = True
    verdicts: bool = True
    hints: bool = True
    keys: bool = True


def attempts_by_work(**submission_filter: object) -> dict[int, list[Attempt]]:
    """One query, however many students the filter selects."""
    marks = Mark.objects.filter(**{f"submission__{name}": value for name, value in submission_filter.items()})
    of_submission = (f"submission__{name}" for name in ("work", "id", "number", "variant", "submitted_at", "rework"))
    latest: dict[int, dict[int, Attempt]] = {}
    for work_id, *values in marks.values_list(*of_submission, *Attempt._fields[5:]):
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

    @classmethod
    def of_class(cls, assignment: Assignment) -> list["Standing"]:
        """Everyone who has the assignment, by group and name."""
        works = assignment.works.filter(enrollment__active=True).select_related("enrollment__group", "owner", "variant")
        in_order = sorted(works.defer("draft", "variant__givens"), key=lambda work: work.sort_key)
        return cls.of_each(in_order, work__assignment=assignment)

    @property
    def deadline(self) -> datetime:
        return max(self.assignment.deadline, self.work.extended_deadline or self.assignment.deadline)

    @property
    def returned(self) -> bool:
        return self.work.state == Work.State.RETURNED

    @property
    def too_early(self) -> bool:
        return not self.assignment.is_open(self.now) and self.work.enrollment_id is not None

    @property
    def closes_at(self) -> datetime:
        return max(self.deadline, self.assignment.late_until or self.deadline)

    @property
    def closed(self) -> bool:
        return self.now > self.closes_at

    @property
    def attempts_allowed(self) -> int:
        return self.assignment.attempts + self.work.extra_attempts

    @property
    def attempts_used(self) -> int:
        return sum(not attempt.rework for attempt in self.attempts)

    @property
    def attempts_left(self) -> int:
        return max(0, self.attempts_allowed - self.attempts_used)

    def penalty_of(self, number: int) -> int:
        """In percent, under the present terms. A rework is as late as the attempt that it mends."""
        made = [attempt.submitted_at for attempt in self.attempts[:number] if not attempt.rework]
        return self.assignment.late_penalty if made[-1] > self.deadline else 0

    @property
    def penalty(self) -> int:
        """What an attempt made now would lose."""
        if self.returned:
            return self.penalty_of(len(self.attempts))
        return self.assignment.late_penalty if self.now > self.deadline else 0

    @property
    def needs_regrade(self) -> bool:
        terms = self.assignment.marking_terms
        return any(one.rules != terms or one.penalty != self.penalty_of(one.number) for one in self.attempts)

    @property
    def obstacle(self) -> str:
        """Why nothing can be submitted now; empty when it can."""
        if self.assignment.course.archived:
            return _("The course is archived.")
        if self.too_early:
            return _("The assignment is not open yet.")
        if self.work.state:
            return "" if self.returned else _("The report has been accepted.")
        if not self.attempts_left:
            return _("All attempts have been used.")
        return _("The deadline has passed.") if self.closed else ""

    @property
    def last(self) -> Attempt | None:
        return self.attempts[-1] if self.attempts else None

    @cached_property
    def counted(self) -> Attempt | None:
        """The attempt that goes in the gradebook. A rework replaces all before it, and a score set by hand stands."""
        start = max((index for index, attempt in enumerate(self.attempts) if attempt.rework), default=0)
        latest_first = self.attempts[start:][::-1]
        by_hand = [attempt for attempt in latest_first if attempt.override is not None]
        if by_hand or self.assignment.counted == Assignment.Counted.LAST:
            return next(iter(by_hand or latest_first), None)
        return max(latest_first, key=lambda attempt: attempt.score, default=None)

    @property
    def owed(self) -> bool:
        """Nothing is handed in, and there is still time."""
        return not (self.attempts or self.closed or self.work.excused or self.assignment.course.archived)

    @property
    def draft_predates_variant(self) -> bool:
        submitted = any(attempt.variant_id == self.work.variant_id for attempt in self.attempts)
        return self.work.variant_changed_at is not None and not submitted

    @property
    def matched(self) -> Attempt | None:
        """The latest attempt that holds another variant's key."""
        return next((attempt for attempt in reversed(self.attempts) if attempt.matches), None)

    @property
    def disclosure(self) -> Disclosure:
        feedback = self.assignment.feedback
        if feedback == Assignment.Feedback.NOTHING:
            over = self.closed or bool(self.work.state)
            return Disclosure(over, over, over, self.closed and self._keys_due)
        if self._keys_due:
            return Disclosure()
        return Disclosure(True, feedback != Assignment.Feedback.SCORE, feedback == Assignment.Feedback.HINTS, False)

    @property
    def _keys_due(self) -> bool:
        release = self.assignment.release
        if release == Assignment.Release.NEVER:
            return False
        submitted = any(attempt.variant_id == self.work.variant_id for attempt in self.attempts)
        if submitted and release == Assignment.Release.FIRST:
            return True
        finished = not self.attempts_left or self.work.state == Work.State.ACCEPTED
        return not self.returned and (self.closed or (submitted and finished))
