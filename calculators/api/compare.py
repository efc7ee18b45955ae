from typing import Any

from calculators.api.fields import Fields, as_name
from calculators.engine.errors import InputError, gettext_noop
from calculators.engine.redundancy import MAX_SCHEMES, Scheme, by_life, crossings, preference_scale, ranked

FURTHEST_CROSSING = 100


def calculate(data: Any) -> dict[str, Any]:
    fields = Fields(data, ("schemes", "rate", "t", "crossings_up_to"))
    schemes = [Scheme.parse(as_name(text, "schemes")) for text in fields.items("schemes", MAX_SCHEMES)]
    if repeated := next((scheme for scheme in schemes if schemes.count(scheme) > 1), None):
        raise InputError(gettext_noop("The scheme %(scheme)s is listed twice."), scheme=str(repeated))
    rate, time = fields.positive("rate"), fields.number("t")
    x = rate * time
    up_to = fields.number("crossings_up_to", min(max(3, x), FURTHEST_CROSSING), low=0.001, high=FURTHEST_CROSSING)
    result: dict[str, Any] = {
        "schemes": {str(scheme): _measures(scheme, rate, x) for scheme in schemes},
        "by_mttf": list(map(str, by_life(schemes))),
    }
    for name, measure in (("P", Scheme.at), ("P_mean", Scheme.mean)):
        found = crossings(schemes, measure, up_to)
        result[f"by_{name}"] = list(map(str, ranked(schemes, measure, x)))
        result[f"crossings_{name}"] = found
        result[f"scale_{name}"] = [
            {"from": low, "to": high, "order": list(map(str, order))}
            for low, high, order in preference_scale(schemes, measure, [0.0, *found, up_to])
        ]
    best = result["schemes"][result["by_P_mean"][0]]
    return result | {"criterion": "P_mean" if time <= best["mttf"] else "P_and_mttf"}


def _measures(scheme: Scheme, rate: float, x: float) -> dict[str, float]:
    (p, q), (p_mean, q_mean) = scheme.at(x), scheme.mean(x)
    return {"P": p, "Q": q, "P_mean": p_mean, "Q_mean": q_mean, "mttf": scheme.life / rate}
