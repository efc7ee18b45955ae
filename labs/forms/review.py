from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from calculators.fields import NumberField
from calculators.numbers.local import show
from labs.forms.merging import Merging
from labs.marking import EssayStep
from labs.models import Submission, Work

_POINTS = "points:"


class ReviewForm(Merging, forms.Form):
    comment = forms.CharField(
        label=_("Comment for the student"), required=False, max_length=5000, widget=forms.Textarea({"rows": 2})
    )
    override = NumberField(label=_("Score instead of the calculated one"), high=100, required=False)
    reason = forms.CharField(label=_("Reason for that score"), required=False, max_length=500)

    state = forms.ChoiceField(label=_("Decision"), choices=[("", _("None yet")), *Work.State.choices], required=False)

    def __init__(self, submission: Submission, data: Any = None) -> None:
        mark = submission.mark
        super().__init__(data, initial={"comment": mark.comment, "override": mark.override, "reason": mark.reason})
        self.initial["state"] = submission.work.state
        self.submission = submission
        self.steps = submission.variant.problem.worksheet.essays
        for step in self.steps:
            if step.points:
                label = _("Points (at most %(most)s)") % {"most": show(step.points)}
                awarded = mark.essays.get(step.id, [None])[0]
                self.fields[_POINTS + step.id] = NumberField(
                    label=label, high=step.points, initial=awarded, required=False
                )

    def essays(self) -> list[tuple[EssayStep, str, forms.BoundField | None]]:
        return [
            (step, self.submission.answers.get(step.id, ""), self[_POINTS + step.id] if step.points else None)
            for step in self.steps
        ]

    def clean(self) -> dict[str, Any]:
        if self.cleaned_data.get("override") is not None and not self.cleaned_data.get("reason"):
            self.add_error("reason", _("Say why the score is changed. The student sees it."))
        if self.cleaned_data.get("state") == Work.State.RETURNED and not self.cleaned_data.get("comment"):
            self.add_error("comment", _("Say what the student should rework."))
        return self.cleaned_data

    def changes(self) -> dict[str, Any]:
        data = self.cleaned_data
        points = {step.id: [data[_POINTS + step.id], step.points] for step in self.steps if step.points}
        awarded = {step_id: pair for step_id, pair in points.items() if pair[0] is not None}
        settled = awarded == points or data["override"] is not None or data["state"] == Work.State.RETURNED
        return {
            "essays": awarded,
            "awaits_review": not settled,
            "comment": data["comment"],
            "override": data["override"],
            "reason": "" if data["override"] is None else data["reason"],
        }
