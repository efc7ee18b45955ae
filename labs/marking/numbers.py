"""The verdict on one number."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from calculators.numbers import Reading
from labs.marking.following import Held, attempt, follow
from labs.marking.results import Rules, StepMark, Verdict
from labs.marking.steps import NumberStep, Quantity
from labs.marking.suspects import Doubt
from labs.marking.tolerance import Span, agrees, coarse_grade, tolerance

# A student may mistype one value and still compute with the right one. The mixes are tried while they are few.
_MOST_INPUTS_TO_MIX = 3
_SHOWN_AS_ZERO = 1e-12
_NEGLIGIBLE_RISK = 1e-4


class NumberJudge:
    def __init__(self, step: NumberStep, key: float, inputs: Sequence[Held], rules: Rules) -> None:
        self.step, self.key, self.inputs, self.rules = step, key, inputs, rules
        self.right, self.unrounded = Span(key, key), key
        self.own: Span | None = None
        if not inputs:
            return
        self.right = (follow(step.compute, [held.right for held in inputs]) or self.right).including(key)
        if any(held.own for held in inputs):
            self.own = follow(step.compute, [held.own or held.right for held in inputs])
        unrounded = attempt(step.compute, [held.value for held in inputs])
        self.unrounded = key if unrounded is None else unrounded

    def skipped(self) -> Held:
        """A step left blank passes on whatever its inputs lead to."""
        return Held(self.unrounded, self.right, self.own, barred=any(held.barred for held in self.inputs))

    def judge(self, reading: Reading, doubt: Doubt) -> tuple[StepMark, Held]:
        step = self.step
        value = step.in_unit(reading.value)
        if not step.is_possible(value):
            return self._wrong(reading, value), self._barred()
        if self._is_correct(value):
            own = self._around(value, self.own) if self.own and self._agrees(value, self.own) else None
            held = Held(value, self._around(value, self.right).including(self.key), own)
            return StepMark(Verdict.CORRECT, 1.0, reading.value), held
        usable = not step.is_trivial(value) and not self._is_all_but_certain(value)
        if usable and doubt is Doubt.NONE and (source := self._carried_from(value)):
            held = Held(value, self.right, self._around(value, source))
            return StepMark(Verdict.CARRIED, self.rules.carried_credit, reading.value), held
        held = Held(value, self.right, Span(value, value)) if usable else self._barred()
        credit = self._coarse_credit(value, reading.as_complement)
        if credit is None:
            if doubt is Doubt.NONE:
                wrong = self._wrong(reading, value)
                after_barred = any(earlier.barred for earlier in self.inputs)
                return wrong, self._barred() if after_barred else held._replace(unexplained=not wrong.mistake)
            return StepMark(Verdict.WRONG, 0.0, reading.value), self._barred()
        if doubt is Doubt.VOID or (doubt is Doubt.FILLER and value == round(value, 2)):
            credit, held = 0.0, self._barred()
        return StepMark(Verdict.COARSE, credit, reading.value), held

    def _barred(self) -> Held:
        return Held(self.unrounded, self.right, self.own, barred=True)

    def _is_all_but_certain(self, value: float) -> bool:
        """0.999999999 for 0.9985 serves as well as 1 to skip the work."""
        return self.step.quantity is Quantity.PROBABILITY and 1 - value < _NEGLIGIBLE_RISK * (1 - self.key)

    def _agrees(self, value: float, span: Span) -> bool:
        return agrees(self.step, value, span, self.rules.digits)

    def _is_correct(self, value: float) -> bool:
        if self.step.is_trivial(self.key) or self.step.is_trivial(value):
            return self._agrees(value, Span(self.key, self.key))
        return self._agrees(value, self.right)

    def _around(self, value: float, source: Span) -> Span:
        """The typed value, and the part of `source` that could have been rounded to it."""
        reach = tolerance(self.step, source.nearest(value), self.rules.digits)
        return Span(source.nearest(value - reach), source.nearest(value + reach)).including(value)

    def _carried_from(self, value: float) -> Span | None:
        return next((span for span in self._own_spans() if span and self._agrees(value, span)), None)

    def _own_spans(self) -> Iterator[Span | None]:
        yield self.own
        strayed = [index for index, held in enumerate(self.inputs) if held.own]
        if len(strayed) <= _MOST_INPUTS_TO_MIX:
            for size in range(1, len(strayed)):
                for used in combinations(strayed, size):
                    spans = [held.own or held.right if i in used else held.right for i, held in enumerate(self.inputs)]
                    yield follow(self.step.compute, spans)

    def _coarse_credit(self, value: float, as_complement: bool) -> float | None:
        sources = {self.key: 1.0}
        if value and not self._agrees(value, Span(self.unrounded, self.unrounded)):
            sources.setdefault(self.unrounded, self.rules.carried_credit if self.own else 1.0)
        for right, share in sources.items():
            enough = coarse_grade(self.step, value, right, as_complement)
            if enough or (enough is not None and not self.step.exact):
                return self.rules.coarse_credit * share * enough
        return None

    def _wrong(self, reading: Reading, value: float) -> StepMark:
        inputs = [held.value for held in self.inputs]
        for mistake in self.step.mistakes:
            results = attempt(mistake.compute, inputs)
            for result in results if isinstance(results, tuple) else (results,):
                if result is None:
                    continue
                if self._agrees(value, Span(result, result)) or (value == 0 and abs(result) < _SHOWN_AS_ZERO):
                    return StepMark(Verdict.WRONG, 0.0, reading.value, mistake.id)
        return StepMark(Verdict.WRONG, 0.0, reading.value)
