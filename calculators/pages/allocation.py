"""The best use of a budget on parallel parts."""

import math
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculators.api import calculate
from calculators.document import Block, Chart, Drawing, Formula, Math, Note, Results, Series, Table, Text, typeset
from calculators.engine.allocation import MAX_PER_STAGE, MAX_STAGES, MAX_TYPES
from calculators.fields import NumberField, RowsField, WholeNumberField, row_problem
from calculators.pages.base import Calculator, Example
from calculators.pages.rbd.drawing import structure_svg

_MOST_ROWS = 200
_MOST_STAGES_DRAWN = 10


class AllocationForm(forms.Form):
    cost = NumberField(label=_("Limit of cost"), required=False)
    weight = NumberField(label=_("Limit of weight"), required=False)
    most = WholeNumberField(label=_("Most parts in a stage"), low=1, high=MAX_PER_STAGE)
    parts = RowsField(
        {
            "stage": WholeNumberField(label=_("Stage"), low=1, high=MAX_STAGES),
            "name": forms.CharField(label=_("Type of part"), max_length=30, required=False),
            "p": NumberField(label=_("Reliability p"), low=1e-12, high=1),
            "cost": NumberField(label=_("Cost"), required=False),
            "weight": NumberField(label=_("Mass"), required=False),
        },
        most=_MOST_ROWS,
        label=_("Types of part"),
        help_text=_("Stages are in series. A stage may mix its types, and its parts work in parallel."),
    )

    def clean_parts(self) -> dict[int, list[dict[str, Any]]]:
        stages: dict[int, list[dict[str, Any]]] = {}
        limited = [name for name in ("cost", "weight") if self.cleaned_data.get(name) is not None]
        for number, row in enumerate(self.cleaned_data["parts"], 1):
            stage = stages.setdefault(stage_number := row.pop("stage"), [])
            stage.append(row | {"name": row["name"] or f"{stage_number}.{len(stage) + 1}"})
            if any(row[name] is None for name in limited):
                raise ValidationError(row_problem(number, gettext("Give the part's share of each limit that is set.")))
            if len(stage) > MAX_TYPES:
                problem = gettext("A stage may have at most %(limit)s types.") % {"limit": MAX_TYPES}
                raise ValidationError(row_problem(number, problem))
        return dict(sorted(stages.items()))


def report(form: dict[str, Any]) -> list[Block]:
    stages, limits = form["parts"], {"cost": form["cost"], "weight": form["weight"]}
    result = calculate("allocate", {"stages": list(stages.values()), "limits": limits, "max_per_stage": form["most"]})
    if result["counts"] is None:
        return [Note(_("There is no solution: even one part in each stage is past the limits."))]
    chosen = {
        number: [(part, count) for part, count in zip(parts, counts, strict=True) if count]
        for (number, parts), counts in zip(stages.items(), result["counts"], strict=True)
    }
    failures = {
        number: math.prod((1 - part["p"]) ** count for part, count in parts) for number, parts in chosen.items()
    }
    rows: list[list[Text]] = [
        [
            number,
            " + ".join(f"{count} × {part['name']}" for part, count in parts),
            1 - failures[number],
            *(sum((part[resource] or 0) * count for part, count in parts) for resource in ("cost", "weight")),
        ]
        for number, parts in chosen.items()
    ]
    bars = Series(Math("Q"), list(map(str, failures)), list(failures.values()), "bars")
    return [
        Results(
            [
                (Math("P"), result["P"]),
                (Math("Q"), result["Q"]),
                (_("Cost"), result["cost"]),
                (_("Mass"), result["weight"]),
            ]
        ),
        Table(_("The best design"), [_("Stage"), _("Parts"), Math("P"), _("Cost"), _("Mass")], rows),
        *_drawn(chosen),
        *(Formula(_stage_formula(number, parts, 1 - failures[number])) for number, parts in chosen.items()),
        Formula(f"P = product_i P_i = {typeset(result['P'])}"),
        Chart(_("Probability of failure of each stage"), _("Stage"), Math("Q"), [bars]),
    ]


Chosen = list[tuple[dict[str, Any], int]]


def _stage_formula(number: int, parts: Chosen, reliability: float) -> str:
    failing = " dot ".join(f"(1 - {typeset(part['p'])})^{count}" for part, count in parts)
    return f"P_{number} = 1 - {failing} = {typeset(reliability)}"


def _drawn(chosen: dict[int, Chosen]) -> list[Block]:
    if len(chosen) > _MOST_STAGES_DRAWN:
        return []
    groups = [
        {"parallel": [part["name"] for part, count in parts for _copy in range(count)]} for parts in chosen.values()
    ]
    return [Drawing(_("Block diagram"), structure_svg({"series": groups}))]


def _types(*rows: tuple[int, str, float, float, float]) -> list[dict[str, Any]]:
    return [dict(zip(("stage", "name", "p", "cost", "weight"), row, strict=True)) for row in rows]


_MIXED = _types(
    (1, "A1", 0.9, 1, 3),
    (1, "A2", 0.95, 2, 4),
    (2, "B1", 0.85, 2, 5),
    (2, "B2", 0.93, 4, 4),
    (3, "C1", 0.8, 1, 2),
    (3, "C2", 0.97, 5, 3),
)
_PLAIN = _types((1, "A", 0.9, 30, 1), (2, "B", 0.8, 15, 1), (3, "C", 0.5, 20, 1))
CALCULATOR = Calculator(
    slug="allocation",
    title=_("Allocation of spares"),
    summary=_("The most reliable mix of parts over stages under limits of cost and weight, found exactly."),
    form=AllocationForm,
    examples=(
        Example(_("Mixed types, two limits"), {"cost": 17, "weight": 27, "most": 5, "parts": _MIXED}),
        Example(_("Three stages, one budget"), {"cost": 105, "most": 8, "parts": _PLAIN}),
    ),
    report=report,
)
