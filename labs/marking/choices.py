"""The verdict on a choice or a ranking."""

from collections.abc import Sequence
from itertools import combinations

from labs.marking.following import Held, attempt
from labs.marking.results import Rules, StepMark, Verdict
from labs.marking.steps import RANK_SEPARATOR, AutoStep, RankingStep


def judge_choice(step: AutoStep, key: str, inputs: Sequence[Held], typed: str, rules: Rules) -> StepMark | None:
    """None when nothing can be read from `typed`."""
    answer = step.read(typed)
    if answer is None:
        return None
    if answer == key:
        return StepMark(Verdict.CORRECT, 1.0, answer)
    partial = _agreement(answer, key) if isinstance(step, RankingStep) else 0.0
    if attempt(step.compute, [held.value for held in inputs]) == answer and _can_carry(inputs):
        if any(held.own for held in inputs):
            return StepMark(Verdict.CARRIED, max(rules.carried_credit, partial), answer)
        # Under a setting of few digits, honest rounding can turn a choice.
        return StepMark(Verdict.CORRECT, 1.0, answer)
    return StepMark(Verdict.WRONG, partial, answer)


def _can_carry(inputs: Sequence[Held]) -> bool:
    """Putting in order several numbers that all came from nowhere is no part of the work."""
    invented = len(inputs) > 1 and all(held.unexplained for held in inputs)
    return not invented and not any(held.barred for held in inputs)


def _agreement(answer: str, key: str) -> float:
    """Kendall's τ, cut at 0: pairs in the right order less pairs in the wrong one, so a shuffle earns little."""
    place = {item: index for index, item in enumerate(key.split(RANK_SEPARATOR))}
    pairs = [1 if place[one] < place[other] else -1 for one, other in combinations(answer.split(RANK_SEPARATOR), 2)]
    return max(0.0, sum(pairs) / len(pairs))
