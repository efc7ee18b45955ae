from typing import Any

from calculators.api.fields import Fields
from calculators.engine.redundancy import MAX_ELEMENTS, affordable, candidates, reliable_enough


def calculate(data: Any) -> dict[str, Any]:
    """With P_required, the cheapest scheme that reaches it, within any budget. Otherwise the best within the budget."""
    fields = Fields(data, ("main", "rate", "t", "cost", "P_required", "budget", "max_elements"))
    main = fields.integer("main", 1, MAX_ELEMENTS)
    options = candidates(main, fields.integer("max_elements", main, MAX_ELEMENTS, MAX_ELEMENTS))
    x, cost = fields.positive("rate") * fields.number("t"), fields.positive("cost", 1.0)
    if "budget" in fields:
        options = [scheme for scheme in options if affordable(scheme, cost, fields.number("budget"))]
    else:
        fields.exactly_one("P_required", "budget")
    if "P_required" in fields:
        required = fields.probability("P_required")
        options = [scheme for scheme in options if reliable_enough(scheme, x, required)][:1]
    if not options:
        return {"scheme": None, "P_mean": None, "cost": None}
    return {"scheme": str(options[-1]), "P_mean": options[-1].mean(x)[0], "cost": options[-1].size * cost}
