from datetime import datetime
from functools import cached_property

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from labs.kinds.base import Lab
from labs.kinds.registry import LABS
from labs.kinds.variants import EXAMPLE, SEED_PREFIX, Problem
from labs.marking import Rules
from labs.models.catalog import VariantTable
from labs.models.courses import Course, Group

PERCENT = [MaxValueValidator(100)]


class Assignment(models.Model):
    class Feedback(models.TextChoices):
        HINTS = "hints", _("Verdicts and hints")
        VERDICTS = "verdicts", _("Verdicts only")
        SCORE = "score", _("Score only")
        NOTHING = "nothing", _("Nothing until the deadline")

    class Release(models.TextChoices):
        FIRST = "first", _("After the first submission")
        FINISHED = "finished", _("After the last attempt or the deadline")
        NEVER = "never", _("Never")

    class Counted(models.TextChoices):
        BEST = "best", _("The best attempt")
        LAST = "last", _("The last attempt")

    course = models.ForeignKey(Course, models.CASCADE, related_name="assignments")
    groups = models.ManyToManyField(Group, related_name="assignments", verbose_name=_("Groups"))
    lab = models.CharField(max_length=50)
    title = models.CharField(_("Title"), max_length=200, blank=True, help_text=_("Leave empty to use the lab's title."))
    # With no table, each student gets a personal variant.
    table = models.ForeignKey(VariantTable, models.RESTRICT, null=True, blank=True, related_name="assignments")
    opens_at = models.DateTimeField(_("Opens"), null=True, blank=True, help_text=_("Leave empty to open at once."))
    counted = models.CharField(_("What counts"), max_length=10, choices=Counted, default=Counted.BEST)
    deadline = models.DateTimeField(_("Deadline"))
    attempts = models.PositiveSmallIntegerField(
        _("Number of attempts"), default=3, validators=[MinValueValidator(1), MaxValueValidator(100)]
    )
    late_until = models.DateTimeField(_("Late work is taken until"), null=True, blank=True)
    late_penalty = models.PositiveSmallIntegerField(_("Late penalty, % of the score"), default=20, validators=PERCENT)
    digits = models.PositiveSmallIntegerField(
        _("Significant digits"), default=3, validators=[MinValueValidator(2), MaxValueValidator(5)]
    )
    coarse_credit = models.PositiveSmallIntegerField(_("Credit for too few digits, %"), default=50, validators=PERCENT)
    carried_credit = models.PositiveSmallIntegerField(
        _("Credit for a carried error, %"), default=75, validators=PERCENT
    )
    feedback = models.CharField(_("Feedback after submitting"), max_length=10, choices=Feedback, default=Feedback.HINTS)
    release = models.CharField(
        _("Keys, worked solution and checking printout"), max_length=10, choices=Release, default=Release.FINISHED
    )

    admission_score = models.PositiveSmallIntegerField(
        _("Score for the calculation that opens the bench"),
        help_text=_("0 opens it to everyone. Leave empty to admit each student yourself."),
        null=True,
        blank=True,
        default=60,
        validators=PERCENT,
    )
    real_stand = models.BooleanField(
        _("Real stand"), default=False, help_text=_("Students type in their own measurements, and you mark them.")
    )

    class Meta:
        ordering = ["deadline", "pk"]

    def __str__(self) -> str:
        return self.title or str(self.kind.title)

    def is_open(self, now: datetime) -> bool:
        return self.opens_at is None or self.opens_at <= now

    @property
    def kind(self) -> Lab:
        return LABS[self.lab]

    @property
    def marking_terms(self) -> list[int]:
        return [self.digits, self.coarse_credit, self.carried_credit]

    @property
    def needs_admission(self) -> bool:
        return bool(self.kind.bench) and not self.real_stand and self.admission_score != 0

    @property
    def rules(self) -> Rules:
        return Rules(self.digits, self.coarse_credit / 100, self.carried_credit / 100)


class Variant(models.Model):
    """A copy of the givens as they were issued. Nothing but `offered` ever changes."""

    assignment = models.ForeignKey(Assignment, models.CASCADE, null=True, blank=True, related_name="variants")
    lab = models.CharField(max_length=50)
    label = models.CharField(max_length=30)  # A table number, or "seed:N".
    givens = models.JSONField()
    fingerprint = models.CharField(max_length=32)
    offered = models.BooleanField(default=False)  # It is a row of the assignment's present table.

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return variant_name(self.label)

    @cached_property
    def problem(self) -> Problem:
        return Problem(LABS[self.lab], self.fingerprint, self.givens)


def variant_name(label: str) -> str:
    if label.startswith(SEED_PREFIX):
        return gettext("personal %(seed)s") % {"seed": label.removeprefix(SEED_PREFIX)}
    return gettext("example") if label == EXAMPLE else label
