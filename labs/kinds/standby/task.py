"""The givens, the diagrams, the methods and the plots as documents."""

import math
from collections.abc import Callable, Iterator, Mapping

from django.utils.translation import gettext as _

from calculators import units
from calculators.catalog import PER_MILLION_HOURS, in_language
from calculators.document import Block, Chart, Drawing, Facts, Heading, Math, Paragraph, Series, Table, Text
from calculators.document.svg import Canvas
from calculators.engine.bench import LONGEST_REACTION
from calculators.pages.base import sweep
from calculators.pages.rbd.drawing import structure_svg
from calculators.pages.rbd.notation import parse
from labs.kinds.base import REAL_STAND, Givens
from labs.kinds.common import YOUR_POINTS, own_points
from labs.kinds.standby.givens import DIAGRAMS, UNITS, bench_of, loaded, rates, unloaded
from labs.kinds.standby.measurements import CURVE_ROWS, DIP_ROWS, HERTZ, MILLISECONDS, REACTION, VOLTS
from labs.kinds.standby.steps import SYSTEMS


def task(givens: Givens) -> list[Block]:
    rows = [
        [in_language(part["name"]), part["rate"], *(part[unit] or "—" for unit in UNITS)] for part in givens["parts"]
    ]
    header: list[Text] = [_("Part"), (Math("lambda_i"), ", ", units.PER_MILLION_HOURS), _("PS"), _("RD")]
    supplies = [f"{_('PS')}{number}" for number in (1, 2)]
    branches = [{"series": [supply, f"VD{number}"]} for number, supply in enumerate(supplies, 1)]
    blocks = givens["blocks"]
    return [
        Facts([(_("Operating time t, h"), givens["t"]), (_("Operating factor k"), givens["factor"])]),
        Table(_("Parts of a power supply (PS) and of the restoring device (RD)"), header, rows),
        Drawing(_("A diagram to reduce"), structure_svg(parse(DIAGRAMS[givens["diagram"]]))),
        Table(_("Reliability of the blocks"), [Math(f"P_{name}") for name in blocks], [list(blocks.values())]),
        Drawing(_("The system with a loaded reserve"), _system_svg(switched=False)),
        Drawing(_("Reliability diagram of the loaded reserve"), structure_svg({"parallel": branches})),
        Drawing(_("The system with an unloaded reserve"), _system_svg(switched=True)),
        Drawing(
            _("Reliability diagram of the unloaded reserve"),
            structure_svg({"series": [{"standby": supplies}, _("RD")]}),
        ),
    ]


def _system_svg(switched: bool) -> str:
    canvas, top, bottom, middle = Canvas(), 26, 126, 76

    def box(x: float, y: float, width: float, label: str, dashed: bool = False) -> None:
        canvas.box(x, y - 18, width, 36, dashed=dashed)
        canvas.text(x + width / 2, y, label)

    for number, y in ((1, top), (2, bottom)):
        box(6, y, 70, f"{_('PS')}{number}", dashed=switched and number == 2)
        if switched:
            canvas.line((76, y), (240, y), (240, middle + (y - middle) * 0.35))
            canvas.dot(240, middle + (y - middle) * 0.35)
        else:
            canvas.line((76, y), (290, y), (290, middle))
            box(140, y, 56, f"VD{number}")
    if switched:
        canvas.line((141, top), (141, middle - 18), arrow=True)
        box(113, middle, 56, _("RD"))
        canvas.line((169, middle), (256, middle - 7), dashed=True)
        canvas.line((240, middle - 17), (290, middle))
        canvas.text(272, middle - 26, "K1")
    canvas.dot(290, middle)
    canvas.line((290, middle), (330, middle), arrow=True)
    box(330, middle, 100, _("Load"))
    canvas.line((430, middle), (466, middle), arrow=True)
    canvas.text(474, middle, "f")
    return canvas.svg(484, 152)


def methods() -> list[Block]:
    return [
        Heading(_("Methods and the system")),
        Paragraph(
            _(
                "A loaded reserve works beside the main unit from the start. It takes the load with no pause and no "
                "switch, but ages as fast as the main unit. An unloaded reserve is off until it replaces the main "
                "unit. It keeps its life, but needs a restoring device to detect the failure and change over, and the "
                "load is unfed meanwhile."
            )
        ),
        Paragraph(
            _(
                "The system is two like power supplies feeding a voltage-to-frequency converter. For a loaded reserve "
                "they are joined through diodes. For an unloaded one, a comparator with hysteresis moves a relay "
                "after an adjustable delay. Failure rates are found by parts count, with the exponential law."
            )
        ),
    ]


def charts(givens: Givens, values: Mapping[str, float], with_keys: bool) -> list[Block]:
    return [
        chart
        for chart in (_reliability(givens, values, with_keys), *_measured(givens, values, with_keys))
        if chart.series
    ]


def _reliability(givens: Givens, values: Mapping[str, float], with_keys: bool) -> Chart:
    time, (supply, branch, restorer) = givens["t"], rates(givens)
    times = sweep(2 * time)
    curves = {
        "single": [math.exp(-supply * PER_MILLION_HOURS * moment) for moment in times],
        "loaded": [loaded(branch, moment) for moment in times],
        "unloaded": [unloaded(supply, restorer, moment) for moment in times],
    }
    series = [Series(name, times, curves[system]) for system, name in SYSTEMS.items()] if with_keys else []
    for system, name in SYSTEMS.items():
        series += own_points(values, {f"P.{system}": time}, (YOUR_POINTS, ": ", name))
    return Chart(_("Reliability over time"), units.TIME_AXIS, Math("P"), series, marks=[(time, "t")])


def _measured(givens: Givens, values: Mapping[str, float], with_keys: bool) -> Iterator[Chart]:
    bench = bench_of(givens)

    def series(x: str, y: str, rows: range, model: Callable[[float], float], over: list[float]) -> list[Series]:
        names = ((f"{x}.{row}", f"{y}.{row}") for row in rows)
        points = sorted((values[one], values[other]) for one, other in names if one in values and other in values)
        true = (
            [Series(_("The bench's model"), over, list(map(model, over)))]
            if with_keys and not givens.get(REAL_STAND)
            else []
        )
        own = Series(
            YOUR_POINTS, [at for at, _y in points], [value for _x, value in points], "points" if true else "joined"
        )
        return [*true, own] if points else true

    voltages, reactions, axis = (
        sweep(bench.main_voltage, bench.dropout),
        sweep(LONGEST_REACTION),
        (Math(REACTION), ", ", MILLISECONDS),
    )
    yield Chart(
        _("Frequency against voltage"),
        ("U, ", VOLTS),
        ("f, ", HERTZ),
        series("U", "f", CURVE_ROWS, bench.frequency, voltages),
    )
    yield Chart(
        _("Dip against reaction time"), axis, ("ΔU, ", VOLTS), series("reaction", "dip", DIP_ROWS, bench.dip, reactions)
    )
    shifts = series("reaction", "shift", DIP_ROWS, bench.frequency_shift, reactions)
    yield Chart(_("Frequency shift against reaction time"), axis, ("Δf, ", HERTZ), shifts)
