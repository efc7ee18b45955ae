import math
from typing import Any

from calculators.api.fields import Fields
from calculators.engine.parts_count import MAX_COUNT, MAX_PARTS, Part, failure_rate

_LARGEST_FACTOR = 1e6


def calculate(data: Any) -> dict[str, Any]:
    fields = Fields(data, ("parts", "factor", "t"))
    parts = [_part(index, part) for index, part in enumerate(fields.items("parts", MAX_PARTS))]
    factor, time = fields.number("factor", 1.0, high=_LARGEST_FACTOR), fields.number("t")
    rate = failure_rate(parts, factor)
    return {
        "rate": rate,
        "P": math.exp(-rate * time),
        "Q": -math.expm1(-rate * time),
        "mttf": 1 / rate if rate > 1e-300 else None,
        "shares": [factor * part.total_rate / rate if rate else 0.0 for part in parts],
    }


def _part(index: int, data: Any) -> Part:
    name = data.get("name") if isinstance(data, dict) else None
    fields = Fields(
        data, ("name", "rate", "count", "factor"), name if isinstance(name, str) and name else f"parts[{index}]"
    )
    count = fields.integer("count", 0, MAX_COUNT, 1)
    return Part(fields.number("rate"), count, fields.number("factor", 1.0, high=_LARGEST_FACTOR))
