import re
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculators.engine.errors import InputError
from calculators.fields import LATIN_LOOK_ALIKES, NumberField, RowsField, WholeNumberField, row_problem
from calculators.pages.base import translated
from calculators.pages.rbd.notation import Structure, names_in, parse

_LAWS = {
    "": "",
    "rate": _("Exponential: λ, waiting λ"),
    "p": _("Fixed probability: P"),
    "weibull": _("Weibull: scale, shape"),
    "normal": _("Normal: mean, σ"),
    "lognormal": _("Lognormal: median, σ of ln t"),
}
_PARAMETERS = {"weibull": ("scale", "shape"), "normal": ("mean", "sd"), "lognormal": ("median", "sigma")}
_NAME = re.compile(r'"([^"]+)"|([^\s,;"]+)')
_MOST_ROWS = 200


class DiagramForm(forms.Form):
    structure = forms.CharField(
        label=_("Structure"),
        help_text=_(
            "A * B is series and A | B is parallel. Groups: 2of(A, B, C); bridge(A, B, C, D, E); "
            "standby(A, B, switch=0.99, switch_rate=1e-5, working=1); network(in-x: A, x-out: B). "
            "A name used twice is one element."
        ),
        widget=forms.Textarea({"rows": 2, "spellcheck": "false", "autocapitalize": "off", "class": "font-monospace"}),
    )
    elements = RowsField(
        {
            "names": forms.CharField(label=_("Names"), max_length=2000),
            "law": forms.ChoiceField(label=_("Life law"), choices=list(_LAWS.items())),
            "first": NumberField(label=_("First parameter")),
            "second": NumberField(label=_("Second parameter"), required=False),
            "repair": NumberField(label=_("Repair time, h"), positive=True, required=False),
        },
        most=_MOST_ROWS,
        label=_("Elements"),
        help_text=_(
            "A row may list several elements with the same law. Parameters: exponential, λ per hour and a spare's λ "
            "while waiting; Weibull, scale and shape; normal, mean and σ; lognormal, median and σ of ln t."
        ),
    )
    time = NumberField(label=_("Operating time t, h"), positive=True)
    gamma = NumberField(label=_("γ for the γ-percent life, %"), positive=True, high=99.9999999)
    trials = WholeNumberField(label=_("Monte Carlo trials"), low=100, high=1_000_000, required=False)
    seed = WholeNumberField(label=_("Seed of the trials"), high=10**9, required=False)

    def clean_structure(self) -> Structure:
        try:
            return parse(self.cleaned_data["structure"])
        except InputError as error:
            raise ValidationError(translated(error)) from None

    def clean(self) -> dict[str, Any]:
        listed = {name.translate(LATIN_LOOK_ALIKES): name for name in self.cleaned_data.get("elements", ())}
        for name in names_in(self.cleaned_data["structure"]) if not self.errors else ():
            if name not in self.cleaned_data["elements"] and name.translate(LATIN_LOOK_ALIKES) in listed:
                raise ValidationError(
                    gettext("“%(name)s” is typed in Cyrillic in one place and in Latin in the other.") % {"name": name}
                )
        return self.cleaned_data

    def clean_gamma(self) -> float:
        """Takes 90, and also 0.9 and 90 %, which the reader gives as a share."""
        gamma: float = self.cleaned_data["gamma"]
        return gamma if gamma < 1 else gamma / 100

    def clean_elements(self) -> dict[str, Any]:
        elements = {}
        for number, row in enumerate(self.cleaned_data["elements"], 1):
            for name in map("".join, _NAME.findall(row["names"])):
                if name in elements:
                    raise ValidationError(row_problem(number, gettext("%(name)s is listed twice.") % {"name": name}))
                elements[name] = _element(number, row)
        return elements


def _element(number: int, row: dict[str, Any]) -> dict[str, Any]:
    law, first, second = row["law"], row["first"], row["second"]
    element: dict[str, Any] = {} if row["repair"] is None else {"repair_time": row["repair"]}
    if law in _PARAMETERS:
        if second is None:
            raise ValidationError(row_problem(number, gettext("This law needs both parameters.")))
        return element | {law: dict(zip(_PARAMETERS[law], (first, second), strict=True))}
    if law == "p" and second is not None:
        raise ValidationError(row_problem(number, gettext("This law has one parameter.")))
    return element | {law: first} | ({} if second is None else {"waiting_rate": second})
