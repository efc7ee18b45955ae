from functools import cache
from typing import Any
from zoneinfo import available_timezones

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from calculators.fields import WholeNumberField
from labs.exchange.roster_matching import group_key
from labs.forms.merging import Merging
from labs.models import Course, Group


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


class CourseSettingsForm(Merging, CourseForm):
    pass_from = WholeNumberField(label=_("Lowest score for a pass, or a 3"), high=100)
    good_from = WholeNumberField(label=_("Lowest score for a 4"), high=100)
    excellent_from = WholeNumberField(label=_("Lowest score for a 5"), high=100)

    class Meta(CourseForm.Meta):
        fields = [*CourseForm.Meta.fields, "scale", "pass_from", "good_from", "excellent_from"]

    def clean(self) -> dict[str, Any]:
        super().clean()
        data = self.cleaned_data
        five_point = not self.errors and data["scale"] == Course.Scale.FIVE_POINT
        if five_point and not data["pass_from"] < data["good_from"] < data["excellent_from"]:
            self.add_error("good_from", _("The scores for a 3, a 4 and a 5 must rise."))
        return data


class GroupForm(forms.ModelForm[Group]):
    class Meta:
        model = Group
        fields = ["name"]

    def clean_name(self) -> str:
        name: str = self.cleaned_data["name"]
        for other in self.instance.course.groups.exclude(pk=self.instance.pk):
            if group_key(other.name) == group_key(name):
                raise ValidationError(_("The course already has the group “%(name)s”.") % {"name": other.name})
        return name


class CopyForm(forms.Form):
    term = forms.CharField(label=_("Term of the copy"), max_length=100)
    weeks = WholeNumberField(label=_("Weeks to move all dates on by"), high=520, initial=26)
