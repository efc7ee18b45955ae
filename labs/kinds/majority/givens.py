import math
import re

from calculators.engine.errors import InputError, gettext_noop
from calculators.engine.redundancy import Scheme
from labs.kinds.base import Givens, Library, Row
from labs.kinds.common import drawn_until_clear, require_apart, require_between, round_to
from labs.kinds.dice import Dice

SCHEMES = {"2of3": Scheme(1, 2), "3of5": Scheme(2, 3)}


def expected_cost(givens: Givens, scheme: Scheme, failure: float) -> float:
    return float(scheme.size * givens["cost"] + failure * givens["loss"])


def from_row(row: Row, library: Library | None = None) -> Givens:
    if not re.fullmatch(r"[01]( [01]){4}", row["state"]):
        raise InputError(gettext_noop("The state is five digits, 0 or 1, with spaces between: 1 0 1 1 0."))
    givens, x = dict(row), row["rate"] * row["t"]
    require_between("λt", x, 0.02, 2.5)
    require_apart([x, math.log(2)])
    require_apart(expected_cost(givens, scheme, scheme.at(x)[1]) for scheme in SCHEMES.values())
    return givens


@drawn_until_clear
def personal(dice: Dice) -> Givens:
    rate, cost = round_to(dice.integer(12, 250) * 1e-5, 3), 5 * dice.integer(4, 60)
    # Five channels can pay only below t_cr, so a little more than half the variants lie there.
    x = dice.decimal(0.06, 0.42, 0.01) if dice.integer(1, 100) <= 56 else dice.decimal(0.8, 1.6, 0.01)
    loss = round_to(cost * dice.pick([12, 150, 200, 300, 400, 500, 700]), 2)
    state = " ".join(dice.pick("01") for _channel in range(5))
    return from_row({"rate": rate, "t": round_to(x / rate, 2), "cost": cost, "loss": loss, "state": state})
