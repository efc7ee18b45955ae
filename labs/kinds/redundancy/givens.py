import math
import re
from typing import Any

from calculators.engine.errors import InputError, gettext_noop
from calculators.engine.redundancy import Scheme, candidates, ranked
from labs.kinds.base import Givens, Library, Row
from labs.kinds.common import drawn_until_clear, require_apart, require_between, round_to
from labs.kinds.dice import Dice

MOST_ELEMENTS = 5
_ELEVEN = [Scheme(0, 1)] + [scheme for main in range(1, 5) for scheme in candidates(main, MOST_ELEMENTS)[1:]]


def schemes_of(givens: Givens) -> list[Scheme]:
    return [Scheme.parse(name) for name in givens["schemes"]]


def _listed(text: str) -> list[str]:
    try:
        return [str(Scheme.parse(name)) for name in re.findall(r"[^\s,;]+", text)]
    except InputError as error:
        error.where = "schemes"
        raise


def from_row(row: Row, library: Library | None = None) -> Givens:
    givens = dict(row) | {"schemes": _listed(row["schemes"])}
    schemes, x = schemes_of(givens), row["rate"] * row["t"]
    family = [scheme for scheme in schemes if scheme.main == row["main"]]
    if not 3 <= len(set(schemes)) == len(schemes) <= 7 or not family or max(one.size for one in schemes) > 7:
        message = gettext_noop("List 3 to 7 different schemes of up to 7 elements, some with the given r.")
        raise InputError(message, "schemes")
    for scheme in schemes:
        require_between(f"P({scheme})", scheme.at(x)[0], 0.001, 0.999)
        require_between(f"1 − P({scheme})", scheme.mean(x)[1], 0.001, 1)
    require_apart((scheme.life for scheme in schemes), margin=0.025)
    require_apart(_odds(*scheme.at(x)) for scheme in schemes)
    require_apart(_odds(*scheme.mean(x)) for scheme in schemes)
    require_apart([x, ranked(schemes, Scheme.mean, x)[0].life])
    for scheme in family:
        require_apart([_odds(*scheme.mean(x)), _odds(row["P_required"], 1 - row["P_required"])])
    return givens


def _odds(p: float, q: float) -> float:
    return q / p


@drawn_until_clear
def personal(dice: Dice) -> Givens:
    main, long_lived = dice.pick([1, 2, 2, 3]), dice.integer(0, 1)
    family = [scheme for scheme in _ELEVEN if scheme.main == main][:3]
    others = dice.shuffled([scheme for scheme in _ELEVEN if scheme.main != main])[: 5 - len(family)]
    schemes = dice.shuffled(family + others)
    rate = round_to(dice.integer(11, 99) * 1e-5, 2)
    longest = max(scheme.life for scheme in schemes)
    time = round_to(
        longest * (dice.decimal(1.08, 1.35, 0.01) if long_lived else dice.decimal(0.15, 0.7, 0.01)) / rate, 2
    )
    cost = 5 * dice.integer(4, 40)
    # Each threshold falls just below one of the family, or past its end, where the problem has no solution.
    means = [scheme.mean(rate * time)[0] for scheme in family]
    bounds = [0.8 * means[0], *means, means[-1] + 0.5 * (1 - means[-1])]
    target = dice.integer(0, len(family))
    required = (bounds[target] + bounds[target + 1]) / 2
    row: dict[str, Any] = {
        "rate": rate,
        "t": time,
        "schemes": " ".join(map(str, schemes)),
        "main": main,
        "cost": cost,
        "P_required": round(required, 1 - math.floor(math.log10(1 - required))),
        "budget": cost * (family[0].size + dice.integer(-1, len(family) - 1)) + 5 * dice.integer(1, 3),
    }
    return from_row(row)
