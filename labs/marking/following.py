"""What follows from a student's own earlier values."""

import math
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from labs.marking.tolerance import Span


class Held(NamedTuple):
    """What the student holds for one step, as later steps see it.

    `right` spans the honest forms of the right value. `own` is set when the student went on from something else.
    `value` is the single likeliest of them all.
    """

    value: Any
    right: Span
    own: Span | None = None
    unexplained: bool = False  # Wrong, and by no named mistake.
    barred: bool = False  # Nothing is carried from it, nor from the wrong values worked out of it.


def attempt(compute: Callable[..., Any], inputs: Sequence[Any]) -> Any:
    """A student's wrong numbers may lie outside a formula's domain; then nothing follows from them."""
    try:
        result = compute(*inputs)
    except (ArithmeticError, ValueError):
        return None
    return None if isinstance(result, complex) or (isinstance(result, float) and not math.isfinite(result)) else result


def follow(compute: Callable[..., Any], spans: Sequence[Span]) -> Span | None:
    """The results of every mix of the inputs' values.

    A step is monotonic in each input, so one probe per input finds the two extreme corners: n + 3 calls, not 2^n.
    """
    corner = [span.low for span in spans]
    start = attempt(compute, corner)
    if start is None:
        return None
    if all(span.low == span.high for span in spans):
        return Span(start, start)
    lowest, highest = corner.copy(), corner.copy()
    for index, span in enumerate(spans):
        if span.low != span.high:
            corner[index] = span.high
            probe = attempt(compute, corner)
            corner[index] = span.low
            if probe is not None:
                (highest if probe > start else lowest)[index] = span.high
    results = [start] + [attempt(compute, inputs) for inputs in (lowest, highest) if inputs != corner]
    reached = [result for result in results if result is not None]
    return Span(min(reached), max(reached))
