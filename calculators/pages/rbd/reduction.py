"""Series-parallel reduction, step by step."""

from collections import Counter
from collections.abc import Iterator
from itertools import combinations, islice
from typing import Any

from django.utils.translation import gettext as _

from calculators.api import calculate
from calculators.document import Block, Formula, Heading, Paragraph, Prose, quoted, typeset
from calculators.engine.redundancy import Scheme
from calculators.pages.comparison import binomial_formula
from calculators.pages.rbd.notation import BRIDGE, Structure, children, names_in

MOST_PLACES = 60
_MOST_TERMS = 6
_LAWS = {
    "weibull": "exp(-(({t}) / ({scale}))^({shape}))",
    "normal": "Phi(({mean} - {t}) / ({sd})) slash Phi(({mean}) / ({sd}))",
    "lognormal": "Phi((ln({median}) - ln({t})) / ({sigma}))",
}


def reduction(structure: Structure, elements: dict[str, Any], time: float) -> Iterator[Block]:
    yield Heading(_("Reduction, step by step"))
    if sum(1 for _name in names_in(structure)) > MOST_PLACES:
        yield Paragraph(_("Steps are shown for diagrams of up to %(limit)s blocks.") % {"limit": MOST_PLACES})
        return
    reducer = _Reducer(structure, elements, time)
    reducer.reduce(structure)
    yield from reducer.steps


class _Reducer:
    def __init__(self, whole: Structure, elements: dict[str, Any], time: float) -> None:
        self._whole, self._elements, self._time = whole, elements, time
        self._places = Counter(names_in(whole))
        self._groups = 0
        self.steps: list[Block] = []

    def _reliability(self, structure: Structure) -> str:
        elements = {name: self._elements[name] for name in names_in(structure)}
        data = {"structure": structure, "elements": elements, "t": [self._time], "want": ["P"]}
        return typeset(calculate("rbd", data)["P"][0])

    def _law(self, name: str) -> list[str]:
        element, t = self._elements[name], typeset(self._time)
        if "rate" in element:
            return [f"exp(-{typeset(element['rate'])} dot {t})"]
        for law, formula in _LAWS.items():
            if law in element:
                return [formula.format(t=t, **{key: typeset(value) for key, value in element[law].items()})]
        return []

    def _stands_alone(self, structure: Structure) -> bool:
        return all(self._places[name] == count for name, count in Counter(names_in(structure)).items())

    def reduce(self, structure: Structure) -> tuple[str, str]:
        """Replaces a structure by one block, and gives that block's name and its P."""
        value = self._reliability(structure)
        if isinstance(structure, str):
            self.steps.append(Formula(" = ".join([f"P_{quoted(structure)}", *self._law(structure), value])))
            return structure, value
        members = children(structure)
        if "standby" in structure:
            text, working = _("The standby group of %(names)s is solved as a Markov chain."), ""
            names = members
        elif all(map(self._stands_alone, members)):
            names, values = map(list, zip(*map(self.reduce, members), strict=True))
            text, working = _rule(structure, values)
        else:
            text = _("An element stands in more than one branch of the group of %(names)s, so it is solved as a whole.")
            names, working = list(dict.fromkeys(names_in(structure))), ""
        self._groups += 1
        name = f"({self._groups})"
        symbol = "P" if structure is self._whole else f"P_{quoted(name)}"
        sentence = Prose(text, names=", ".join(names), k=structure.get("k", 0))
        self.steps += [Paragraph((name, " ", sentence)), Formula(" = ".join(filter(None, (symbol, working, value))))]
        return name, value


def _rule(structure: Structure, values: list[str]) -> tuple[str, str]:
    if "series" in structure:
        return _("%(names)s are in series."), " dot ".join(values)
    if "parallel" in structure:
        return _("%(names)s are in parallel."), "1 - " + " dot ".join(f"(1 - {value})" for value in values)
    if "of" in structure:
        return _("At least %(k)s of %(names)s must work: add the probabilities of all such states."), _vote(
            structure["k"], values
        )
    if [(link[0], link[1]) for link in structure["network"]] == list(BRIDGE):
        return _("%(names)s form a bridge: take its cross link as working, then as failed."), _bridge(*values)
    return _("%(names)s form a network, which is solved exactly over the states of its links."), ""


def _vote(needed: int, values: list[str]) -> str:
    if len(set(values)) == 1:
        return binomial_formula(Scheme(len(values) - needed, needed), values[0])
    failures = (
        failed for count in range(len(values) - needed + 1) for failed in combinations(range(len(values)), count)
    )
    terms = [
        " dot ".join(f"(1 - {value})" if place in failed else value for place, value in enumerate(values))
        for failed in islice(failures, _MOST_TERMS + 1)
    ]
    return " + ".join(terms if len(terms) <= _MOST_TERMS else [*terms[:_MOST_TERMS], "dots"])


def _bridge(a: str, b: str, cross: str, d: str, e: str) -> str:
    joined = f"(1 - (1 - {a}) (1 - {b})) (1 - (1 - {d}) (1 - {e}))"
    return f"{cross} dot {joined} + (1 - {cross}) (1 - (1 - {a} dot {d}) (1 - {b} dot {e}))"
