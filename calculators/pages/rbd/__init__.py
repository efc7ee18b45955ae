from typing import Any

from django.utils.translation import gettext_lazy as _

from calculators.pages.base import Calculator, Example
from calculators.pages.rbd.form import DiagramForm
from calculators.pages.rbd.report import preview, report


def _example(structure: str, time: float, *rows: tuple[Any, ...]) -> dict[str, Any]:
    elements = [dict(zip(("names", "law", "first", "second", "repair"), row, strict=False)) for row in rows]
    return {"structure": structure, "elements": elements, "time": time, "gamma": 90, "trials": 10000, "seed": 1}


CALCULATOR = Calculator(
    slug="block-diagram",
    title=_("Block diagram"),
    summary=_(
        "Any reliability block diagram, solved exactly: curves, mean life, paths and cuts, importance, simulation."
    ),
    form=DiagramForm,
    examples=(
        Example(
            _("Series and parallel"),
            _example(
                "A * (B | C * D) * 2of(E, F, G)",
                1000,
                ("A", "rate", 2e-5),
                ("B C D", "rate", 3e-4),
                ("E F G", "rate", 1e-4),
            ),
        ),
        Example(_("Bridge with repair"), _example("bridge(A, B, C, D, E)", 10, ("A B C D E", "rate", 0.01, "", 2))),
        Example(
            _("Standby"),
            _example(
                "V * standby(M, S1, S2, switch=0.98)",
                500,
                ("V", "rate", 1e-5),
                ("M", "rate", 1e-3),
                ("S1 S2", "rate", 1e-3, 1e-4),
            ),
        ),
        Example(
            _("Wear-out"),
            _example(
                "(P1 | P2) * B * S",
                3000,
                ("P1 P2", "weibull", 6000, 2.2),
                ("B", "normal", 9000, 2000),
                ("S", "lognormal", 20000, 0.9),
            ),
        ),
        Example(
            _("Network with a shared element"),
            _example(
                "network(in-a: A, in-b: B * U, a-b: C, a-c: D, b-d: E, c-d: F, c-out: G * U, d-out: H)",
                1,
                ("A B C D E F G H", "p", 0.9),
                ("U", "p", 0.99),
            ),
        ),
    ),
    report=report,
    preview=preview,
)
