"""The `rbd` calculation: reliability block diagrams. docs/block-diagrams.md describes its input and results."""

from typing import Any

import numpy as np

from calculators.api.rbd.request import read_request
from calculators.api.rbd.results import results


def calculate(data: Any) -> dict[str, Any]:
    request = read_request(data)
    # Underflow to 0, overflow to inf and 0/0 are all expected at extreme times; what is not finite becomes None.
    with np.errstate(all="ignore"):
        return results(request)
