"""Marks stored answers under an assignment's rules."""

from collections.abc import Iterator, Mapping
from typing import Any

from labs.kinds.variants import table_keys
from labs.marking import mark
from labs.marking.marker import is_blank
from labs.marking.suspects import OtherKeys
from labs.models import Assignment, Mark, Variant

_MOST_CACHED_KEYS = 5000
_keys_by_fingerprint: dict[str, dict[str, Any]] = {}


def automatic_mark(
    assignment: Assignment, variant: Variant, answers: Mapping[str, str], penalty: int, others: OtherKeys
) -> Mark:
    """An unsaved mark that belongs to no submission yet."""
    worksheet = variant.problem.worksheet
    written = [step for step in worksheet.essays if not is_blank(answers.get(step.id, ""))]
    marking = mark(worksheet, answers, assignment.rules, others)
    result = Mark(
        steps={step_id: list(step_mark) for step_id, step_mark in marking.steps.items()},
        rules=assignment.marking_terms,
        earned=marking.earned,
        possible=marking.possible,
        matches=marking.matches or "",
        penalty=penalty,
        essays={step.id: [0, step.points] for step in worksheet.essays if step.points and step not in written},
        awaits_review=bool(written),
    )
    result.add_up()
    return result


def other_keys(assignment: Assignment) -> Iterator[tuple[str, dict[str, Any]]]:
    """Every variant of the assignment, and the printed table's too where the variants are personal."""
    variants = list(assignment.variants.values_list("label", "fingerprint"))
    if len(_keys_by_fingerprint) > _MOST_CACHED_KEYS:
        _keys_by_fingerprint.clear()
    keys = {fingerprint: _keys_by_fingerprint.get(fingerprint) for _label, fingerprint in variants}
    if None in keys.values():
        for variant in assignment.variants.iterator():
            if keys.get(variant.fingerprint) is None:
                worked_out = assignment.kind.worksheet(variant.givens).keys
                keys[variant.fingerprint] = _keys_by_fingerprint[variant.fingerprint] = worked_out
    for label, fingerprint in variants:
        yield label, keys[fingerprint] or {}
    if assignment.table_id is None:
        yield from table_keys(assignment.kind)
