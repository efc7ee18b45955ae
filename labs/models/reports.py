"""A draft is mutable, a submission is not, and each change of a mark is a new record."""

from functools import cached_property

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from labs.marking import Rules, StepMark, Verdict
from labs.models.assignments import Assignment, Variant
from labs.models.codes import CODE_LENGTH, new_code
from labs.models.courses import Enrollment
from labs.models.people import User


class PresentWork(models.Manager["Work"]):
    def get_queryset(self) -> models.QuerySet["Work"]:
        return super().get_queryset().filter(withdrawn=False)


class Work(models.Model):
    """One person's go at one lab. Practice has no assignment. Only work with an enrollment is graded."""

    class State(models.TextChoices):
        RETURNED = "returned", _("Returned for rework")
        ACCEPTED = "accepted", _("Accepted at the defence")

    owner = models.ForeignKey(User, models.PROTECT, related_name="works")
    assignment = models.ForeignKey(Assignment, models.CASCADE, null=True, blank=True, related_name="works")
    enrollment = models.ForeignKey(Enrollment, models.CASCADE, null=True, blank=True, related_name="works")
    variant = models.ForeignKey(Variant, models.RESTRICT, related_name="works")
    draft = models.JSONField(default=dict)
    draft_saved_at = models.DateTimeField(null=True, blank=True)
    state = models.CharField(max_length=10, choices=State, blank=True)
    extended_deadline = models.DateTimeField(_("Extended deadline"), null=True, blank=True)
    extra_attempts = models.PositiveSmallIntegerField(_("Extra attempts"), default=0)
    admitted = models.BooleanField(default=False)  # To the bench.
    preparation_score = models.FloatField(null=True, blank=True)  # When the student last asked for admission.
    excused = models.BooleanField(_("Excused: leave this lab out of the mean score"), default=False)
    variant_changed_at = models.DateTimeField(null=True, blank=True)  # Set only if there was a draft by then.
    # Not begun, and no longer the student's. It is kept so that its variant and terms can come back with it.
    withdrawn = models.BooleanField(default=False)

    objects = PresentWork()
    with_withdrawn = models.Manager["Work"]()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["assignment", "owner"], name="one_work_per_assignment")]

    def __str__(self) -> str:
        return str(self.assignment or self.variant.problem.lab.title)

    @property
    def sort_key(self) -> tuple[str, tuple[str, int]]:
        return self.enrollment.group.name if self.enrollment else "", self.owner.sort_key

    @property
    def awaits_admission(self) -> bool:
        asked = self.preparation_score is not None and not self.admitted
        return asked and self.assignment is not None and self.assignment.needs_admission

    @property
    def rules(self) -> Rules:
        return self.assignment.rules if self.assignment else Rules()


class Submission(models.Model):
    work = models.ForeignKey(Work, models.CASCADE, related_name="submissions")
    variant = models.ForeignKey(Variant, models.RESTRICT, related_name="submissions")
    number = models.PositiveSmallIntegerField()
    answers = models.JSONField()  # As typed.
    submitted_at = models.DateTimeField(default=timezone.now)
    rework = models.BooleanField(default=False)  # Asked for by the instructor: it costs no attempt and is never late.
    code = models.CharField(max_length=CODE_LENGTH, unique=True, default=new_code)

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["work", "number"], name="one_submission_per_attempt")]

    def __str__(self) -> str:
        return f"{self.work} #{self.number}"

    @cached_property
    def mark(self) -> "Mark":
        """The mark in force."""
        return self.marks.latest("pk")


class Mark(models.Model):
    """The whole state of a submission's mark after one change."""

    class Cause(models.TextChoices):
        SUBMITTED = "submitted", _("Marked on submission")
        REVIEWED = "reviewed", _("Reviewed")
        RETURNED = "returned", _("Returned for rework")
        ACCEPTED = "accepted", _("Accepted at the defence")
        REGRADED = "regraded", _("Regraded")

    submission = models.ForeignKey(Submission, models.CASCADE, related_name="marks")
    cause = models.CharField(max_length=10, choices=Cause, default=Cause.SUBMITTED)
    author = models.ForeignKey(User, models.PROTECT, null=True, blank=True, related_name="+")
    made_at = models.DateTimeField(default=timezone.now)
    steps = models.JSONField()  # Step id: [verdict, credit, read as, named mistake].
    rules = models.JSONField()  # Digits, and the credits for too few and for a carried error, as they were.
    earned = models.FloatField()
    possible = models.FloatField()
    matches = models.CharField(max_length=30, blank=True)  # The label of the variant whose key it holds.
    penalty = models.PositiveSmallIntegerField(default=0)
    essays = models.JSONField(default=dict)  # Step id: [points, out of], for the free text that has been marked.
    awaits_review = models.BooleanField(default=False)
    comment = models.TextField(blank=True)
    override = models.FloatField(null=True, blank=True)
    reason = models.CharField(max_length=500, blank=True)
    score = models.FloatField()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.submission}: {self.score}"

    @cached_property
    def step_marks(self) -> dict[str, StepMark]:
        return {step_id: StepMark(Verdict(verdict), *rest) for step_id, (verdict, *rest) in self.steps.items()}

    @property
    def digits(self) -> int:
        return int(self.rules[0])

    @property
    def calculated_score(self) -> float:
        """Free text that is not marked yet counts neither for the student nor against."""
        earned = self.earned + sum(points for points, _most in self.essays.values())
        possible = self.possible + sum(most for _points, most in self.essays.values())
        return float(round(earned / possible * (100 - self.penalty), 2))

    def add_up(self) -> None:
        self.score = self.calculated_score if self.override is None else self.override
