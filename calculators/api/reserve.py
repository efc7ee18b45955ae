from typing import Any

from calculators.api.fields import Fields
from calculators.engine.reserve import MAX_ELEMENTS, MAX_SPARES, kinds


def calculate(data: Any) -> dict[str, Any]:
    fields = Fields(data, ("elements", "rate", "spares", "warm_load", "t", "P_required"))
    time, target = fields.number("t"), fields.optional_number("P_required", high=1)
    reserves = kinds(
        fields.integer("elements", 1, MAX_ELEMENTS, 1),
        fields.positive("rate"),
        fields.integer("spares", 0, MAX_SPARES, 1),
        fields.probability("warm_load", 0.3),
    )
    results: dict[str, dict[str, Any]] = {}
    for name, reserve in reserves.items():
        p, q = reserve.at(time)
        results[name] = {"P": float(p), "Q": float(q), "mttf": reserve.mttf(), "spare_elements": reserve.spare_elements}
        if target is not None and name != "none":
            fewest = reserve.fewest_spares(time, target)
            results[name]["fewest_spares"] = fewest.spares if fewest else None
            results[name]["fewest_spare_elements"] = fewest.spare_elements if fewest else None
    return {"kinds": results}
