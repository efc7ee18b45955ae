"""The givens, the catalog and the MPOM1 printout as documents."""

from django.utils.translation import gettext as _

from calculators import units
from calculators.catalog import LEVELS, in_language
from calculators.document import Block, Drawing, Facts, Math, Prose, Table, Text
from calculators.pages.effectiveness.printout import printout, tasks_table
from labs.kinds.base import Givens
from labs.kinds.effectiveness.drawing import scheme_svg
from labs.kinds.effectiveness.givens import MAIN, catalog_row, system


def _device_names(givens: Givens) -> dict[str, str]:
    names = {device["symbol"]: in_language(catalog_row(givens, device)["name"]) for device in givens["devices"]}
    return {MAIN: _("Controller")} | names


def _task_names(givens: Givens) -> list[str]:
    return [in_language(task["name"]) for task in givens["tasks"]]


def task(givens: Givens) -> list[Block]:
    names, scheme = _device_names(givens), givens["scheme"]
    label, name = in_language(scheme["label"]), in_language(scheme["name"])
    facts: list[tuple[Text, Text]] = [
        (_("Scheme"), f"{label}) {name}" if len(label) == 1 else name),
        ((_("Operating time"), " ", Math("t")), (givens["t"], " ", units.HOURS)),
        (Prose(_("Failure rate of the main device $lambda_A$")), (givens["lambda_A"], "·", units.PER_MILLION_HOURS)),
    ]
    rows = [[one["symbol"], names[one["symbol"]], one["level"], one["K"]] for one in givens["devices"]]
    header: list[Text] = ["", _("Device"), Prose(_("Level of $lambda$")), Math("K")]
    return [
        Facts(facts),
        Drawing(_("Block scheme of the system"), scheme_svg(names, scheme["links"])),
        Table(_("Auxiliary devices"), header, rows),
        tasks_table(system(givens), _task_names(givens)),
    ]


def catalog(givens: Givens) -> list[Block]:
    rows = [[in_language(row["name"]), *(row[level] for level in LEVELS)] for row in givens["catalog"]]
    return [Table(_("Catalog of failure rates λ, 10⁻⁶/h"), [_("Device"), *LEVELS], rows)]


def mpom1(givens: Givens) -> list[Block]:
    return printout(system(givens), list(_device_names(givens).values()), _task_names(givens))
