"""A variant's givens. Those under "bench" are hidden: the student finds them by measuring."""

import math
import re
from dataclasses import fields
from typing import Any

from calculators.catalog import PER_MILLION_HOURS, entry, fixture
from calculators.engine.bench import LONGEST_REACTION, REGULATED, Bench
from calculators.engine.errors import InputError, gettext_noop
from calculators.engine.parts_count import Part, failure_rate
from labs.kinds.base import Givens, Library, Row
from labs.kinds.common import drawn_until_clear, require_apart, require_between, round_to
from labs.kinds.dice import Dice

UNITS = ("supply", "restorer")
BLOCKS = "ABCDEF"
# Each diagram reduces in four steps.
DIAGRAMS = {
    1: "A * (B | C * D) * (E | F)",
    2: "(A | B) * C | D * E * F",
    3: "A * ((B | C) * D | E) * F",
    4: "A * B | (C | D) * E | F",
}
# The least and the most of each part in a push-pull supply, and in a comparator with an RC delay and a relay.
_COUNTS = {
    "supply": {
        "film-resistor": (14, 30),
        "ceramic-capacitor": (8, 18),
        "aluminium-capacitor": (4, 12),
        "signal-diode": (2, 8),
        "rectifier": (2, 6),
        "bipolar-transistor": (1, 4),
        "fet": (2, 6),
        "linear-ic": (1, 3),
        "pulse-transformer": (1, 2),
        "power-transformer": (1, 2),
        "coil": (1, 3),
    },
    "restorer": {
        "film-resistor": (4, 8),
        "ceramic-capacitor": (1, 3),
        "signal-diode": (1, 2),
        "bipolar-transistor": (1, 1),
        "linear-ic": (1, 1),
        "relay": (1, 1),
    },
}


def bench_of(givens: Givens) -> Bench:
    return Bench(**givens["bench"])


def parts_sum(givens: Givens, unit: str) -> float:
    """Σ n·λ, in 10⁻⁶/h."""
    return failure_rate(Part(part["rate"], part[unit]) for part in givens["parts"])


def loaded(branch: float, time: float) -> float:
    """The reliability of two branches in parallel. Rates here and below are in 10⁻⁶/h."""
    return 1 - math.expm1(-branch * PER_MILLION_HOURS * time) ** 2


def loaded_life(branch: float) -> float:
    return 1.5 / (branch * PER_MILLION_HOURS)


def unloaded(supply: float, restorer: float, time: float) -> float:
    """A cold spare, with the restoring device in series."""
    scale = PER_MILLION_HOURS * time
    return math.exp(-(supply + restorer) * scale) * (1 + supply * scale)


def unloaded_life(supply: float, restorer: float) -> float:
    return (2 * supply + restorer) / (supply + restorer) ** 2 / PER_MILLION_HOURS


def rates(givens: Givens) -> tuple[float, float, float]:
    """Of a supply, of a supply with its diode, and of the restoring device."""
    supply, restorer = (givens["factor"] * parts_sum(givens, unit) for unit in UNITS)
    return supply, supply + givens["factor"] * givens["diode_rate"], restorer


def from_row(row: Row, library: Library | None = None) -> Givens:
    if not re.fullmatch(r"[123]( [123]){5}", row["questions"]):
        raise InputError(gettext_noop("The questions are six digits from 1 to 3, with spaces between."))
    parts = [
        {"name": part["name"], "rate": part["rate"]} | {unit: row.get(f"{unit}_{part['code']}") or 0 for unit in UNITS}
        for part in fixture("parts")
    ]
    givens = {name: row[name] for name in ("t", "factor", "diagram", "questions")} | {
        "parts": [part for part in parts if any(part[unit] for unit in UNITS)],
        "diode_rate": entry("parts", "rectifier")["rate"],
        "blocks": {name: row[f"P_{name}"] for name in BLOCKS},
        "bench": {field.name: row[field.name] for field in fields(Bench)},
    }
    supply, branch, restorer = rates(givens)
    require_between("Λt", supply * PER_MILLION_HOURS * row["t"], 0.05, 3)
    require_between("Λ₂/Λ₁", restorer / supply, 0.01, 1)
    require_apart([loaded(branch, row["t"]), unloaded(supply, restorer, row["t"])], margin=0.03)
    require_apart([loaded_life(branch), unloaded_life(supply, restorer)], margin=0.03)
    _check_bench(bench_of(givens))
    return givens


def _check_bench(bench: Bench) -> None:
    """Every measurement of the procedure must be possible."""
    top = bench.main_voltage
    require_between("dropout", bench.dropout, round(0.45 * top, 2), round(top - 4.2, 2))
    require_between("divider", bench.divider, 0.1, round(0.9 * REGULATED / top, 3))
    require_between("spare_voltage", bench.spare_voltage, bench.dropout + bench.diode_drop + 0.5, top - 0.1)
    require_between("switch_voltage", bench.switch_voltage, bench.dropout + 0.2, top - bench.hysteresis - 0.2)
    require_between("ΔU", bench.dip(LONGEST_REACTION), 0.5, round(top - bench.dropout - 0.1, 2))
    require_between("f", bench.frequency(top), 300, 20_000)


def personal_row(dice: Dice) -> dict[str, Any]:
    row: dict[str, Any] = {"factor": dice.decimal(3, 9, 0.1)}
    for unit, ranges in _COUNTS.items():
        counts = {code: dice.integer(*ends) for code, ends in ranges.items()}
        counts["solder-joint"] = 2 * sum(counts.values()) + dice.integer(4, 12)
        row |= {f"{unit}_{code}": count for code, count in counts.items()}
    supply = row["factor"] * sum(row.get(f"supply_{part['code']}", 0) * part["rate"] for part in fixture("parts"))
    row["t"] = round_to(dice.decimal(0.4, 2, 0.01) / (supply * PER_MILLION_HOURS), 2)
    row |= {"diagram": dice.integer(1, len(DIAGRAMS))} | {f"P_{name}": dice.decimal(0.6, 0.95, 0.01) for name in BLOCKS}
    row["questions"] = " ".join(dice.pick("123") for _topic in range(6))
    main = dice.decimal(11.6, 13.4, 0.01)
    return row | {
        "main_voltage": main,
        "spare_voltage": round(main - dice.decimal(0.55, 1.3, 0.01), 2),
        "diode_drop": dice.decimal(0.3, 0.8, 0.01),
        "dropout": dice.decimal(6.2, 7.4, 0.01),
        "divider": dice.decimal(0.26, 0.32, 0.005),
        "r1_kohm": dice.pick([4.7, 6.8, 10, 12, 15]),
        "r2_kohm": dice.pick([5.6, 8.2, 10, 15, 18]),
        "c_nf": dice.pick([10, 12, 15, 18, 22]),
        "switch_voltage": dice.decimal(8.2, 10.2, 0.01),
        "hysteresis": dice.decimal(0.8, 1.6, 0.01),
        "relay_travel": dice.decimal(3, 9, 0.5),
        "discharge": dice.decimal(220, 330, 5),
    }


def personal(dice: Dice) -> Givens:
    """Left to chance the loaded reserve would nearly always win, so the winner is drawn first."""
    unloaded_wins = bool(dice.integer(0, 1))
    while True:
        givens = drawn_until_clear(lambda dice: from_row(personal_row(dice)))(dice)
        supply, branch, restorer = rates(givens)
        if (unloaded_life(supply, restorer) > loaded_life(branch)) == unloaded_wins:
            return givens
