"""The steps for the three remedies: a second chain, a time reserve, and changing over to a spare."""

from bisect import bisect_right

from django.utils.translation import gettext_lazy as _

from calculators import units
from calculators.document import Math, Prose, typeset
from calculators.engine import changeover
from calculators.engine.link_tables import LINK_TABLES
from calculators.engine.pulse_flow import chain
from calculators.pages.pulse_flow.report import PERIOD, STOP, link_formula
from labs.kinds.base import Givens
from labs.kinds.pulse_flow.givens import PER_TEN_THOUSAND_HOURS, TABULATED, flows, link_coefficient, service_time
from labs.marking import ChoiceStep, Mistake, NumberStep, Quantity, Step

FREQUENCY_UNIT = _("10⁻⁴/h")
_EITHER_DOWN = _("This is the chance that at least one chain is down. Both must be down at once.")
_SAME_LENGTH = _("A coincidence ends when either chain is repaired, so it is shorter than one chain's outage.")
_OUTLASTING = _("This is the share of outages that outlast the reserve. C is the share that it hides.")
_HIDDEN_FREQUENCY = _("This is the frequency of the hidden outages. The step asks for those that remain.")
_V_SUBTRACTED = _("The outages that remain are the long ones, so their mean is not simply θ − v.")
_ALWAYS_WORKING = _("An interruption stops a machine only if it is working at the time.")


def pair() -> list[Step]:
    return [
        NumberStep(
            id="Q_pair",
            label=Math("Q_12"),
            points=4,
            quantity=Quantity.SHARE,
            needs=("K",),
            compute=lambda k: (1 - k) ** 2,
            working=lambda k: f"(1 - K)^2 = (1 - {k})^2",
            mistakes=(Mistake("either-down", _EITHER_DOWN, lambda k: 1 - k * k),),
        ),
        NumberStep(
            id="theta_pair",
            label=Math("theta_12"),
            points=3,
            unit=units.HOURS,
            needs=("theta",),
            compute=lambda down: down / 2,
            working=lambda down: f"(theta dot theta) / (theta + theta) = {down} / 2",
            mistakes=(Mistake("same-length", _SAME_LENGTH, lambda down: (down, 2 * down)),),
        ),
        NumberStep(
            id="mu_pair",
            label=Math("mu_12"),
            points=4,
            unit=units.PER_HOUR,
            needs=("Q_pair", "theta_pair"),
            compute=lambda both, down: both / down,
            working=lambda both, down: f"Q_12 / theta_12 = ({both}) / {down}",
        ),
    ]


def _link(givens: Givens) -> NumberStep:
    v, law, shape = typeset(givens["v"]), givens["law"], givens["parameter"]

    def working(down: str) -> str:
        if law not in TABULATED:
            return link_formula(law, shape, v, down)
        table = LINK_TABLES[law]
        row = bisect_right(table.ratios, givens["v"] / chain(flows(givens)).down)
        (x0, c0), (x1, c1) = ((typeset(x), typeset(table.look_up(x, shape))) for x in table.ratios[row - 1 : row + 1])
        return f"{c0} + ({c1} - {c0}) dot ({v} slash {down} - {x0}) / ({x1} - {x0})"

    return NumberStep(
        id="C",
        label=Math("C"),
        points=5,
        quantity=Quantity.SHARE,
        needs=("theta",),
        compute=lambda down: link_coefficient(givens, down),
        working=working,
        explanation=_("Interpolate between two rows of the table, in the given column.") if law in TABULATED else "",
        mistakes=(Mistake("outlasting", _OUTLASTING, lambda down: 1 - link_coefficient(givens, down)),),
    )


def time_reserve(givens: Givens) -> list[Step]:
    v, limit, exact = givens["v"], givens["frequency_limit"], givens["law"] == "exponential"

    def remedy(reserved: float, paired: float) -> str:
        return (
            "reserve" if reserved * PER_TEN_THOUSAND_HOURS <= limit else "second_chain" if paired <= limit else "none"
        )

    return [
        _link(givens),
        NumberStep(
            id="mu_v",
            label=Math("mu_v"),
            points=5,
            unit=FREQUENCY_UNIT,
            unit_size=PER_TEN_THOUSAND_HOURS,
            needs=("mu", "C"),
            compute=lambda frequency, link: frequency * (1 - link),
            working=lambda frequency, link: f"mu (1 - C) = {frequency} dot 10^(-4) dot (1 - {link})",
            mistakes=(Mistake("hidden-frequency", _HIDDEN_FREQUENCY, lambda frequency, link: frequency * link),),
        ),
        NumberStep(
            id="theta_v",
            label=Math("theta_v") if exact else (Math("theta_v"), ", ", _("by the approximation")),
            points=4,
            unit=units.HOURS,
            needs=("theta", "C"),
            compute=lambda down, link: down if exact else (down - v) / (1 - link),
            working=lambda down, link: (
                "theta" if exact else f"(theta - v) / (1 - C) = ({down} - {typeset(v)}) / (1 - {link})"
            ),
            explanation=_("The exponential law has no memory.") if exact else "",
            mistakes=(Mistake("v-subtracted", _V_SUBTRACTED, lambda down, link: down - v),),
        ),
        ChoiceStep(
            id="remedy",
            label=Prose(_("What is the simplest way to keep outages to %(limit)s per hour?"), limit=limit),
            points=4,
            options={
                "reserve": _("The time reserve"),
                "second_chain": _("A second chain"),
                "none": _("Neither is enough"),
            },
            needs=("mu_v", "mu_pair"),
            compute=remedy,
            hint=_(
                "Compare both frequencies with the limit, in the same unit. The time reserve is the simpler remedy."
            ),
        ),
    ]


def policies(givens: Givens) -> list[Step]:
    delay, period, working, service = givens["delay"], givens["period"], givens["working"], service_time(givens)
    d, t, p, s = map(typeset, (delay, period, working, service))

    def adequate(first: float, second: float) -> str:
        return "both" if second >= givens["P_required"] else "first" if first >= givens["P_required"] else "none"

    return [
        NumberStep(
            id="P_1",
            label=Math("P_1"),
            points=5,
            quantity=Quantity.PROBABILITY,
            needs=("tau",),
            compute=lambda up: changeover.no_stoppage(up, delay, working),
            working=lambda up: f"1 - (p delta) / (tau + delta) = 1 - ({p} dot {d}) / ({up} + {d})",
            mistakes=(Mistake("always-working", _ALWAYS_WORKING, lambda up: changeover.no_stoppage(up, delay, 1)),),
        ),
        NumberStep(
            id="S",
            label=Math("S"),
            points=4,
            quantity=Quantity.SHARE,
            needs=("tau",),
            compute=lambda up: changeover.servicing_share(up, period),
            working=lambda up: f"tau / (tau + {PERIOD}) = {up} / ({up} + {t})",
        ),
        NumberStep(
            id="theta_stop",
            label=Math(STOP),
            points=4,
            unit=units.HOURS,
            min_digits=4,  # The first two are those of δ.
            needs=("K", "theta", "S"),
            compute=lambda k, down, share: changeover.scheduled_stop(delay, 1 - k, down, share, service, period),
            working=lambda k, down, share: (
                f"delta + (1 - K) theta + ((1 - S) d^2) / (2 {PERIOD})"
                f" = {d} + (1 - {k}) dot {down} + ((1 - {share}) dot {s}^2) / (2 dot {t})"
            ),
        ),
        NumberStep(
            id="P_2",
            label=Math("P_2"),
            points=5,
            quantity=Quantity.PROBABILITY,
            needs=("S", "theta_stop"),
            compute=lambda share, stop: changeover.no_stoppage(share * period, stop, working),
            working=lambda share, stop: (
                f"1 - (p {STOP}) / (S {PERIOD} + {STOP}) = 1 - ({p} dot {stop}) / ({share} dot {t} + {stop})"
            ),
        ),
        ChoiceStep(
            id="policy",
            label=Prose(_("Which policies give $P >= %(required)s$?"), required=givens["P_required"]),
            points=4,
            options={"both": _("Both"), "first": _("Only the first"), "none": _("Neither")},
            needs=("P_1", "P_2"),
            compute=adequate,
        ),
    ]
