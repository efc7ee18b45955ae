from collections.abc import Iterator
from datetime import datetime
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from calculators.fields import WholeNumberField
from labs.forms.merging import Merging
from labs.models import Assignment, Group, VariantTable, Work
from labs.services.library import tables_of

_YEARS = range(2000, 2200)


class MomentField(forms.DateTimeField):
    """A date and time in the time zone that is active, which is the course's."""

    widget = forms.DateTimeInput({"type": "datetime-local"}, "%Y-%m-%dT%H:%M")

    def validate(self, value: Any) -> None:
        super().validate(value)
        if value and value.year not in _YEARS:
            raise ValidationError(_("Check the year: %(year)s.") % {"year": value.year})


class AssignmentForm(Merging, forms.ModelForm[Assignment]):
    groups = forms.ModelMultipleChoiceField(
        Group.objects.none(), label=_("Groups"), widget=forms.CheckboxSelectMultiple
    )
    table = forms.ModelChoiceField(
        VariantTable.objects.none(),
        label=_("Variants"),
        required=False,
        empty_label=_("Personal: a different one for every student"),
    )
    PARTS = (
        (_("Who gets what"), ("title", "table", "groups")),
        (_("Time and attempts"), ("opens_at", "deadline", "late_until", "late_penalty", "attempts", "counted")),
        (_("Marking"), ("digits", "coarse_credit", "carried_credit")),
        (_("Test bench"), ("admission_score", "real_stand")),
        (_("What students see"), ("feedback", "release")),
    )

    class Meta:
        model = Assignment
        fields = [
            *("title", "table", "groups", "opens_at", "deadline", "late_until", "late_penalty", "attempts", "counted"),
            *("digits", "coarse_credit", "carried_credit", "feedback", "release", "admission_score", "real_stand"),
        ]
        field_classes = dict.fromkeys(("opens_at", "deadline", "late_until"), MomentField)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        course = self.instance.course
        self.fields["groups"].queryset = course.groups.all()  # type: ignore[attr-defined]
        self.fields["groups"].required = self.instance.pk is None and course.groups.exists()
        self.fields["groups"].help_text = (
            _("Students who have begun keep their work when their group is unticked.")
            if course.groups.exists()
            else _("The course has no groups yet. You can choose them later.")
        )
        self.fields["table"].queryset = tables_of(course).filter(lab=self.instance.lab)  # type: ignore[attr-defined]
        self.fields["deadline"].help_text = _("Time zone: %(zone)s.") % {"zone": course.time_zone}
        for name, field in self.fields.items():
            if isinstance(field, forms.IntegerField):
                self.fields[name] = WholeNumberField(
                    label=field.label, help_text=field.help_text, required=field.required, high=1000
                )
        if not self.instance.kind.bench:
            del self.fields["admission_score"], self.fields["real_stand"]

    def parts(self) -> Iterator[tuple[object, list[forms.BoundField]]]:
        for title, names in self.PARTS:
            if names[0] in self.fields:
                yield title, [self[name] for name in names]

    def clean(self) -> dict[str, Any]:
        super().clean()
        deadline, late_until = self.cleaned_data.get("deadline"), self.cleaned_data.get("late_until")
        if deadline and late_until and late_until <= deadline:
            self.add_error("late_until", _("This must be later than the deadline."))
        if deadline and (opens_at := self.cleaned_data.get("opens_at")) and opens_at >= deadline:
            self.add_error("opens_at", _("This must be earlier than the deadline."))
        return self.cleaned_data


class ExtensionForm(Merging, forms.ModelForm[Work]):
    extra_attempts = WholeNumberField(label=_("Extra attempts"), high=100)

    class Meta:
        model = Work
        fields = ["extended_deadline", "extra_attempts", "excused", "admitted"]
        field_classes = {"extended_deadline": MomentField}
        labels = {"admitted": _("Admitted to the test bench")}

    def __init__(self, data: Any, instance: Work) -> None:
        super().__init__(data, instance=instance)
        if not (instance.assignment and instance.assignment.needs_admission):
            del self.fields["admitted"]

    def clean_extended_deadline(self) -> datetime | None:
        extended: datetime | None = self.cleaned_data["extended_deadline"]
        if extended and self.instance.assignment and extended <= self.instance.assignment.deadline:
            raise ValidationError(_("This must be later than the deadline."))
        return extended
