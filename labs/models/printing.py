from datetime import timedelta

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from labs.models.assignments import Assignment
from labs.models.courses import Group


class PrintJob(models.Model):
    """A group's PDF, made by a process of its own. The result is kept here so that any web process can serve it."""

    SILENCE = timedelta(minutes=3)  # A job that reports nothing for this long has died.

    class Kind(models.TextChoices):
        TASKS = "tasks", _("Task sheets")
        KEYS = "keys", _("Answer keys")
        RESULTS = "results", _("Result sheets")

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="+")
    group = models.ForeignKey(Group, models.CASCADE, related_name="+")
    kind = models.CharField(max_length=10, choices=Kind)
    language = models.CharField(max_length=2)
    site_address = models.CharField(max_length=300)
    done = models.PositiveIntegerField(default=0)
    total = models.PositiveIntegerField(default=0)
    reported_at = models.DateTimeField(default=timezone.now)
    outcome = models.CharField(max_length=10, blank=True)  # "ready", "empty" or "failed"; blank while it runs.
    pdf = models.BinaryField(default=b"")

    def __str__(self) -> str:
        return f"{self.get_kind_display()}: {self.assignment}, {self.group}"

    @property
    def running(self) -> bool:
        return not self.outcome and timezone.now() - self.reported_at < self.SILENCE
