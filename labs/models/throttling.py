from django.db import models
from django.utils import timezone


class FailedGuess(models.Model):
    """A wrong password or code, kept for a few minutes in the database so that every web process counts it."""

    key = models.CharField(max_length=64, db_index=True)
    at = models.DateTimeField(default=timezone.now, db_index=True)

    def __str__(self) -> str:
        return f"{self.key} at {self.at}"
