from functools import cache
from typing import Any
from zoneinfo import available_timezones

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from labs.models import Course, Group, User

MOST_PASTED = 1000


@cache
def _time_zones() -> list[tuple[str, str]]:
    regional = sorted(name for name in available_timezones() if "/" in name and not name.startswith("Etc/"))
    return [(name, name.replace("_", " ")) for name in ("UTC", *regional)]


class CourseForm(forms.ModelForm[Course]):
    time_zone = forms.ChoiceField(
        label=_("Time zone"), choices=_time_zones, help_text=_("Deadlines are entered and shown in this zone.")
    )

    class Meta:
        model = Course
        fields = ["title", "term", "institution", "department", "time_zone"]
        help_texts = {"department": _("The institution and the department head every printed sheet.")}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.instance.pk is None and not self.is_bound:
            self.fields["time_zone"].widget.attrs["data-local-zone"] = True


class GroupForm(forms.ModelForm[Group]):
    class Meta:
        model = Group
        fields = ["name"]

    def clean_name(self) -> str:
        name: str = self.cleaned_data["name"]
        if self.instance.course.groups.filter(name=name).exclude(pk=self.instance.pk).exists():
            raise ValidationError(_("The course already has a group of this name."))
        return name


class StudentsForm(forms.Form):
    names = forms.CharField(
        label=_("Students, one to a line"),
        help_text=_("Last name, first name, and patronymic if there is one."),
        widget=forms.Textarea({"rows": 6}),
    )

    def clean_names(self) -> list[User]:
        students = []
        for number, line in enumerate(self.cleaned_data["names"].splitlines()[:MOST_PASTED], 1):
            words = line.split()
            if len(words) == 1 or len(line) > 150:
                raise ValidationError(_("Line %(number)s needs a last name and a first name.") % {"number": number})
            if words:
                students.append(User(last_name=words[0], first_name=words[1], middle_name=" ".join(words[2:])))
        return students
