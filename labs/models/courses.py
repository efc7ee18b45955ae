from zoneinfo import ZoneInfo

from django.db import models
from django.utils.translation import gettext_lazy as _

from labs.models.people import User


class Course(models.Model):
    title = models.CharField(_("Course title"), max_length=200)
    term = models.CharField(_("Term"), max_length=100, blank=True)
    institution = models.CharField(_("Institution"), max_length=300, blank=True)
    department = models.CharField(_("Department"), max_length=300, blank=True)
    time_zone = models.CharField(_("Time zone"), max_length=64, default="UTC")
    instructors = models.ManyToManyField(User, related_name="taught_courses")

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"{self.title}, {self.term}" if self.term else self.title

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.time_zone)


class Group(models.Model):
    course = models.ForeignKey(Course, models.CASCADE, related_name="groups")
    name = models.CharField(_("Group name"), max_length=50)

    class Meta:
        ordering = ["name"]
        constraints = [models.UniqueConstraint(fields=["course", "name"], name="one_group_per_name")]

    def __str__(self) -> str:
        return self.name


class Enrollment(models.Model):
    """A student's place in a course. Leaving clears `active` and keeps the work."""

    course = models.ForeignKey(Course, models.CASCADE, related_name="enrollments")
    group = models.ForeignKey(Group, models.RESTRICT, related_name="enrollments")
    student = models.ForeignKey(User, models.PROTECT, related_name="enrollments")
    active = models.BooleanField(default=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["course", "student"], name="one_enrollment_per_course")]

    def __str__(self) -> str:
        return f"{self.student}, {self.group}"

    @property
    def sort_key(self) -> tuple[str, tuple[str, int]]:
        return self.group.name, self.student.sort_key
