from typing import Any

from django import forms
from django.contrib.auth.forms import SetPasswordMixin
from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from labs.forms.accounts import PASSWORD_RULE
from labs.forms.merging import Merging
from labs.models import Enrollment, Group, User

MOST_IN_A_GROUP = 500


class PersonForm(forms.ModelForm[User]):
    last_name = forms.CharField(label=_("Last name"), max_length=150)
    first_name = forms.CharField(label=_("First name"), max_length=150)

    class Meta:
        model = User
        fields = ["last_name", "first_name", "middle_name"]


class StudentForm(Merging, PersonForm):
    group = forms.ModelChoiceField(Group.objects.none(), label=_("Group"), empty_label=None)

    class Meta(PersonForm.Meta):
        fields = [*PersonForm.Meta.fields, "record_book", "email"]

    def __init__(self, enrollment: Enrollment, data: Any = None) -> None:
        super().__init__(data, instance=User.objects.get(pk=enrollment.student_id), initial={"group": enrollment.group})
        self.fields["group"].queryset = enrollment.course.groups.all()  # type: ignore[attr-defined]


class JoinForm(PersonForm):
    """A student's own account, made with a group's join code."""

    password1, password2 = SetPasswordMixin.create_password_fields()

    class Meta(PersonForm.Meta):
        fields = [*PersonForm.Meta.fields, "record_book"]

    def __init__(self, group: Group, data: Any = None) -> None:
        super().__init__(data)
        self.group = group
        self.fields["password1"].help_text, self.fields["password2"].help_text = PASSWORD_RULE, ""

    def clean_password2(self) -> str:
        password: str = self.cleaned_data["password2"]
        if password != self.cleaned_data.get("password1"):
            raise ValidationError(_("The two passwords differ."))
        validate_password(password)
        return password

    def clean(self) -> dict[str, Any]:
        super().clean()
        if self.errors:
            return self.cleaned_data
        person = User(**{name: self.cleaned_data[name] for name in self.Meta.fields})
        members = [enrollment.student for enrollment in self.group.enrollments.select_related("student")]
        if len(members) >= MOST_IN_A_GROUP:
            raise ValidationError(_("The group is full."))
        for member in (member for member in members if member.sort_key[0] == person.sort_key[0]):
            if not person.record_book or member.record_book in ("", person.record_book):
                raise ValidationError(
                    _("Someone of this name is in the group already. Ask your instructor for a personal code.")
                )
        return self.cleaned_data
