from zoneinfo import ZoneInfo

from django.db import models
from django.utils.translation import gettext_lazy as _

from labs.models.codes import CODE_LENGTH
from labs.models.people import User


class Course(models.Model):
    class Scale(models.TextChoices):
        PERCENT = "percent", _("Percent")
        FIVE_POINT = "five", _("Five-point")
        PASS_FAIL = "pass", _("Pass or fail")

    title = models.CharField(_("Course title"), max_length=200)
    term = models.CharField(_("Term"), max_length=100, blank=True)
    institution = models.CharField(_("Institution"), max_length=300, blank=True)
    department = models.CharField(_("Department"), max_length=300, blank=True)
    time_zone = models.CharField(_("Time zone"), max_length=64, default="UTC")
    scale = models.CharField(_("Scale of marks"), max_length=10, choices=Scale, default=Scale.PERCENT)
    pass_from = models.PositiveSmallIntegerField(_("Lowest score for a pass, or a 3"), default=60)
    good_from = models.PositiveSmallIntegerField(_("Lowest score for a 4"), default=75)
    excellent_from = models.PositiveSmallIntegerField(_("Lowest score for a 5"), default=90)
    archived = models.BooleanField(default=False)
    instructors = models.ManyToManyField(User, related_name="taught_courses")

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"{self.title}, {self.term}" if self.term else self.title

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.time_zone)

    def instructors_by_seniority(self) -> list[User]:
        """In the order in which they joined the course."""
        places = Course.instructors.through.objects.filter(course=self).select_related("user").order_by("pk")
        return [place.user for place in places]


class Group(models.Model):
    course = models.ForeignKey(Course, models.CASCADE, related_name="groups")
    name = models.CharField(_("Group name"), max_length=50)
    # While it is set, anyone who knows it may make an account in the group.
    join_code = models.CharField(max_length=CODE_LENGTH, unique=True, null=True, blank=True)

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
