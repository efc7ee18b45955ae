import math
from typing import Any

from calculators.api.fields import Fields, as_list
from calculators.engine.allocation import MAX_PER_STAGE, MAX_STAGES, MAX_TYPES, PartType, allocate


def calculate(data: Any) -> dict[str, Any]:
    fields = Fields(data, ("stages", "limits", "max_per_stage"))
    limits = Fields(fields.get("limits"), ("cost", "weight"), "limits")
    stages = [
        [
            _part(f"stages[{index}][{place}]", part, limits)
            for place, part in enumerate(as_list(stage, f"stages[{index}]", most=MAX_TYPES))
        ]
        for index, stage in enumerate(fields.items("stages", MAX_STAGES))
    ]
    cost, weight = (limits.number(name) if name in limits else math.inf for name in ("cost", "weight"))
    design = allocate(stages, cost, weight, fields.integer("max_per_stage", 1, MAX_PER_STAGE, 8))
    if design is None:
        return dict.fromkeys(("P", "Q", "counts", "cost", "weight"))
    p, q = math.exp(design.log_p), -math.expm1(design.log_p) + 0.0
    return {"P": p, "Q": q, "counts": design.counts, "cost": design.cost, "weight": design.weight}


def _part(where: str, data: Any, limits: Fields) -> PartType:
    """A part must state each resource that is limited."""
    fields = Fields(data, ("p", "cost", "weight", "name"), where)
    cost, weight = (round(fields.number(name, None if name in limits else 0.0), 50) for name in ("cost", "weight"))
    return PartType(fields.number("p", low=1e-12, high=1), cost, weight)
