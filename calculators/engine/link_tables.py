"""The link coefficient C as tabulated by A. N. Shpiganovich, A. A. Shpiganovich and A. V. Boychevskiy (tables 1-3).

The paper does not say how they were computed, so they are only looked up, with linear interpolation in both directions.
"""

from dataclasses import dataclass

import numpy as np

from calculators.engine.errors import InputError, gettext_noop


@dataclass(frozen=True)
class LinkTable:
    ratios: tuple[float, ...]
    parameters: tuple[float, ...]
    hundredths: tuple[tuple[int, ...], ...]

    def covers(self, ratio: float, parameter: float) -> bool:
        return 0 <= ratio <= self.ratios[-1] and min(self.parameters) <= parameter <= max(self.parameters)

    def look_up(self, ratio: float, parameter: float) -> float:
        if not self.covers(ratio, parameter):
            message = gettext_noop(
                "The table of C covers ratios up to %(ratio)s and parameters from %(low)s to %(high)s."
            )
            raise InputError(message, ratio=self.ratios[-1], low=min(self.parameters), high=max(self.parameters))
        order = np.argsort(self.parameters)
        column = [np.interp(parameter, np.take(self.parameters, order), np.take(row, order)) for row in self.hundredths]
        return float(np.interp(ratio, self.ratios, column)) / 100


_RATIOS = (0, 0.5, 1, 1.5, 2, 2.5)
_PARAMETERS = (0.5, 1, 3, 6, 10, 13, 17, 21)

LINK_TABLES = {
    "weibull": LinkTable(
        (0, 1, 2, 3, 4, 5, 6, 7),
        (1.4, 1.2, 0.95, 0.85, 0.75, 0.65, 0.5, 0.45),
        (
            (100, 50, 30, 20, 10, 7, 5, 3),
            (100, 80, 60, 35, 20, 10, 7, 5),
            (100, 95, 80, 55, 35, 20, 9, 6),
            (100, 100, 90, 70, 53, 30, 13, 7),
            (100, 100, 95, 78, 57, 35, 15, 9),
            (100, 100, 97, 82, 63, 40, 18, 10),
            (100, 100, 99, 90, 68, 42, 20, 12),
            (100, 100, 100, 94, 74, 44, 22, 14),
        ),
    ),
    "lognormal": LinkTable(
        _RATIOS,
        _PARAMETERS,
        (
            (0, 0, 0, 0, 0, 0, 0, 0),
            (15, 30, 35, 40, 49, 53, 58, 61),
            (55, 60, 61, 61, 61, 61, 62, 62),
            (85, 83, 80, 78, 62, 62, 62, 62),
            (95, 90, 87, 83, 80, 77, 75, 74),
            (100, 97, 95, 92, 87, 85, 83, 81),
        ),
    ),
    "normal": LinkTable(
        _RATIOS,
        _PARAMETERS,
        (
            (0, 0, 0, 0, 0, 0, 0, 0),
            (10, 15, 20, 25, 30, 33, 40, 50),
            (30, 37, 45, 47, 50, 55, 55, 55),
            (80, 75, 70, 75, 80, 75, 73, 68),
            (87, 86, 85, 86, 87, 77, 75, 70),
            (93, 92, 90, 91, 92, 84, 82, 80),
        ),
    ),
}
