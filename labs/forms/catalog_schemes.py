"""A scheme: its devices, the links between them, and its tasks."""

import re
from contextlib import suppress
from itertools import pairwise
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from calculators.catalog import in_language
from calculators.engine.effectiveness import check_weights
from calculators.engine.errors import InputError
from calculators.fields import NumberField, RowsField, row_problem
from calculators.pages.base import translated
from calculators.pages.effectiveness.form import device_symbols
from labs.forms.catalog import EntryForm
from labs.kinds.base import Library
from labs.kinds.columns import Choice, quote, tidy
from labs.kinds.effectiveness.drawing import scheme_svg
from labs.kinds.effectiveness.givens import AUXILIARIES, MAIN
from labs.services.catalog import naming_columns, require_name
from labs.services.catalog_rows import RowError

MOST_TASKS = 30
_LANGUAGES = ("en", "ru")
_ARROW = re.compile(r"\s*(?:[-–—=]*[>→]|[-–—])\s*")


def scheme_initial(data: dict[str, Any]) -> dict[str, Any]:
    def names(named: dict[str, Any]) -> dict[str, str]:
        return {f"name_{language}": named["name"][language] for language in _LANGUAGES}

    return {
        **names(data),
        **{f"device_{symbol}": code for symbol, code in data["devices"].items()},
        "code": data["code"],
        "links": ", ".join(f"{source} > {target}" for source, target in data["links"]),
        "tasks": [names(task) | {"weight": task["weight"], "needs": " ".join(task["needs"])} for task in data["tasks"]],
    }


def _names(row: dict[str, Any]) -> dict[str, str]:
    return {language: tidy(row.get(f"name_{language}") or "") for language in _LANGUAGES}


class SchemeForm(EntryForm):
    def __init__(self, library: Library, data: Any, initial: dict[str, Any]) -> None:
        self.library = library
        options = {code: in_language(device["name"]) for code, device in library.devices.items()}
        options = dict(sorted(options.items(), key=lambda option: option[1].casefold()))
        places = [
            Choice(f"device_{one}", _("Device %(name)s") % {"name": one}, options, group=_("Devices"), required=False)
            for one in AUXILIARIES
        ]
        super().__init__([*naming_columns(), *places], data, initial, library.schemes)
        self.fields["links"] = forms.CharField(
            label=_("Links"),
            help_text=_("Such as B > A, A > C > D. They are only drawn, and do not enter the calculation."),
            max_length=400,
            required=False,
        )
        self.weight = NumberField(label=_("Weight"), low=0.001, high=1)
        self.fields["tasks"] = RowsField(
            {
                "name_ru": forms.CharField(label=_("Name in Russian"), max_length=200, required=False),
                "name_en": forms.CharField(label=_("Name in English"), max_length=200, required=False),
                "weight": self.weight,
                "needs": forms.CharField(label=_("Needs devices"), max_length=50),
            },
            most=MOST_TASKS,
            label=_("Tasks"),
            help_text=_("The weights sum to 1. Separate a task's devices with spaces: A B."),
        )

    @property
    def devices(self) -> dict[str, str]:
        """The auxiliary ones as they stand in the form, whatever else is wrong with it."""
        chosen = {symbol: self[f"device_{symbol}"].value() for symbol in AUXILIARIES}
        return {symbol: code for symbol, code in chosen.items() if code in self.library.devices}

    def drawing(self) -> str:
        names = {symbol: in_language(self.library.devices[code]["name"]) for symbol, code in self.devices.items()}
        links = []
        for chain in self._chains():
            with suppress(ValidationError):
                links += self._links(chain)
        return scheme_svg({MAIN: _("Controller")} | names, list(dict.fromkeys(links)))

    def weights_problem(self) -> str:
        weights = []
        for task in self["tasks"].value() or []:
            with suppress(ValidationError):
                weights.append(self.weight.clean(task.get("weight")))
        try:
            check_weights([one for one in weights if one] or [1])
        except InputError as error:
            return translated(error)
        return ""

    def clean_links(self) -> list[list[str]]:
        links = (link for chain in self._chains() for link in self._links(chain))
        return [list(link) for link in dict.fromkeys(links)]

    def clean_tasks(self) -> list[dict[str, Any]]:
        tasks = []
        for number, row in enumerate(self.cleaned_data["tasks"], 1):
            try:
                require_name({name: tidy(row[name]) for name in ("name_en", "name_ru")})
                needs = sorted(set(self._symbols(row["needs"])))
            except ValidationError as error:
                raise ValidationError(row_problem(number, error.messages[0])) from error
            tasks.append({"name": _names(row), "weight": row["weight"], "needs": needs})
        if problem := self.weights_problem():
            raise ValidationError(problem)
        return tasks

    def check_row(self) -> None:
        if not self.devices:
            raise RowError(_("Choose at least one auxiliary device."))
        super().check_row()

    def as_data(self) -> dict[str, Any]:
        code = self.cleaned_data["code"]
        known = self.library.schemes.get(code)
        return {
            "code": code,
            "label": known["label"] if known else dict.fromkeys(_LANGUAGES, code),
            "name": _names(self.cleaned_data),
            "devices": self.devices,
            "links": self.cleaned_data["links"],
            "tasks": self.cleaned_data["tasks"],
        }

    def _chains(self) -> list[str]:
        typed = tidy((self["links"].value() or "")[:400])
        return re.findall(r"[^\s,;]+", _ARROW.sub(">", typed))

    def _links(self, chain: str) -> list[tuple[str, str]]:
        stops = [self._symbols(stop) if stop else [] for stop in chain.split(">")]
        if len(stops) < 2 or any(len(stop) != 1 for stop in stops) or any(a == b for a, b in pairwise(stops)):
            raise ValidationError(_("“%(text)s” is not a link between two devices.") % {"text": quote(chain)})
        return list(pairwise(stop[0] for stop in stops))

    def _symbols(self, typed: str) -> list[str]:
        """Every symbol is one letter, so AB is A and B."""
        symbols = list("".join(device_symbols(tidy(typed))))
        if not symbols:
            raise ValidationError(_("Name at least one device."))
        for symbol in symbols:
            if symbol != MAIN and symbol not in self.devices:
                raise ValidationError(_("There is no device “%(name)s”.") % {"name": symbol})
        return symbols
