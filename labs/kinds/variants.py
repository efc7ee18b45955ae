"""A lab with its givens, and the built-in ways of naming one: a table number, "example" or "seed:N"."""

import hashlib
import json
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache, cached_property, lru_cache
from typing import Any

from calculators.api.fields import brief
from calculators.engine.errors import InputError, gettext_noop
from labs.kinds.base import REAL_STAND, Givens, Lab, VirtualBench, built_in_library
from labs.kinds.dice import Dice
from labs.kinds.registry import LABS
from labs.marking import Worksheet

EXAMPLE = "example"
SEED_PREFIX = "seed:"
_SEED = re.compile(rf"{SEED_PREFIX}([0-9]{{1,18}})")


def fingerprint(givens: Givens) -> str:
    """The same for two variants that set the same task. 1000 and 1000.0 are the same given."""
    canonical = json.loads(json.dumps(givens), parse_int=float)
    return hashlib.sha256(json.dumps(canonical, sort_keys=True).encode()).hexdigest()[:32]


@dataclass(frozen=True)
class Problem:
    """Equal for equal givens, which lets what is derived from it be cached."""

    lab: Lab
    fingerprint: str
    givens: Givens = field(compare=False)

    @cached_property
    def worksheet(self) -> Worksheet:
        return _worksheet(self)

    @property
    def virtual_bench(self) -> VirtualBench | None:
        return None if self.givens.get(REAL_STAND) else self.lab.bench


@lru_cache(maxsize=400)
def _worksheet(problem: Problem) -> Worksheet:
    return problem.lab.worksheet(problem.givens)


def find_lab(slug: str) -> Lab:
    if slug not in LABS:
        message = gettext_noop("There is no lab %(lab)s. The labs are: %(labs)s.")
        raise InputError(message, lab=brief(slug), labs=", ".join(LABS))
    return LABS[slug]


def built_in(lab: Lab, label: str) -> Problem:
    if seed := _SEED.fullmatch(label):
        givens = lab.personal(Dice(int(seed[1])))
    elif row := lab.table_rows().get(label):
        givens = lab.givens(row, built_in_library())
    else:
        message = gettext_noop("There is no variant %(label)s. Give a number from 1 to %(last)s, seed:N or example.")
        raise InputError(message, label=brief(label), last=len(lab.table_rows()) - 1)
    return Problem(lab, fingerprint(givens), givens)


def table_keys(lab: Lab) -> Iterator[tuple[str, dict[str, Any]]]:
    """The keys of the built-in table, worked out when first asked for."""
    yield from _table_keys(lab).items()


@cache
def _table_keys(lab: Lab) -> dict[str, dict[str, Any]]:
    return {label: lab.worksheet(built_in(lab, label).givens).keys for label in lab.table_rows() if label != EXAMPLE}
