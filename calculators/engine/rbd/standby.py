"""A standby group as a Markov chain without cycles.

A state is the rates of the working units and the queue of sound spares, so equal units share states. When a
working unit fails, the first spare takes over with chance `switch`; otherwise the group fails. A failed switch
empties the queue.

The textbook sum of exponentials divides by differences of rates. Here nothing is subtracted. With generator A, a
step h below 1 / (the largest exit rate) and t = (m + r)h for whole m:

    exp(Arh) = e^-r Σ r^k (I + Ah)^k / k!        every term is non-negative
    exp(Amh) = Π exp(A 2^j h)                    over the binary digits of m, by squaring

A is triangular, so after each squaring the diagonal is put back to its exact value and errors do not compound.
"""

import math
from collections.abc import Iterator
from functools import cached_property

import numpy as np

from calculators.engine.errors import InputError, gettext_noop
from calculators.engine.rbd.laws import LAST_EXPOSURE, Array, Source
from calculators.engine.rbd.limits import CALL_WORK, MAX_STANDBY_STATES, Budget
from calculators.engine.rbd.model import Standby

_State = tuple[tuple[float, ...], tuple[tuple[float, float], ...]]
_FAILED: _State = ((), ())
_EXTRA_TERMS = 19  # 1 / 19! is below a float's precision.
_MOST_TERMS = 170  # 1 / 171! is below a float's range.
_PRODUCT_SPEEDUP = 8  # Of a matrix product over plain array arithmetic.


class StandbyChain(Source):
    count = 1

    def __init__(self, group: Standby, steps: Budget) -> None:
        self._moves = _moves(group, steps)
        self.size = len(self._moves)
        self._exits = [sum(moves.values()) for moves in self._moves]
        self._step = 2.0 ** -math.frexp(max(self._exits))[1]
        depth = len(group.units) - group.working + 2
        self._terms = min(depth + _EXTRA_TERMS, _MOST_TERMS)
        self._last = (LAST_EXPOSURE + 6 * depth) / min((rate for rate in self._exits if rate), default=math.inf)

        digits = math.frexp(self._last / self._step)[1]
        product = self.size**2 / _PRODUCT_SPEEDUP
        self.work = digits * (product + 3 * self.size + 8) + self._terms * (2 + self.size / _PRODUCT_SPEEDUP)
        self.calls = 30 + 15 * digits + 5 * self._terms + (digits + self._terms) * product * self.size / CALL_WORK
        self.height = self._terms + 3 * self.size

    def chances(self, t: Array) -> tuple[Array, Array]:
        states = self._states(t)
        return states[1:].sum(axis=0, keepdims=True), states[:1].copy()

    def density(self, t: Array) -> Array:
        failing: Array = np.array([[moves.get(0, 0.0) for moves in self._moves]])
        return failing @ self._states(t)

    def span(self) -> tuple[float, float]:
        return (self._step, self._last) if self._last else (math.inf, 0)

    @cached_property
    def _series(self) -> tuple[Array, Array]:
        """The terms of the series from the first state, as columns, and exp(Ah). Both act on columns of chances."""
        jump = np.diag([1 - rate * self._step for rate in self._exits])
        for state, moves in enumerate(self._moves):
            for target, rate in moves.items():
                jump[target, state] = rate * self._step
        power, total = np.eye(self.size), np.zeros_like(jump)
        columns = np.empty((self.size, self._terms))
        for k in range(self._terms):
            columns[:, k] = power[:, 1]
            total += power
            power = jump.dot(power) / (k + 1)
        return columns, total / math.e

    def _states(self, t: Array) -> Array:
        columns, leap = self._series
        position = np.minimum(t, self._last) / self._step
        whole = np.floor(position)
        rest = position - whole
        powers = np.empty((self._terms, len(t)))
        powers[0] = np.exp(-rest)
        for k in range(1, self._terms):
            np.multiply(powers[k - 1], rest, out=powers[k])
        states: Array = columns.dot(powers)
        exponents = np.array(self._exits) * -self._step
        for digit in range(math.frexp(whole.max())[1]):
            leap = leap.dot(leap) if digit else leap.copy()
            leap.flat[:: self.size + 1] = np.exp(exponents * 2.0**digit)
            half = whole * 0.5
            whole = np.floor(half)
            states = np.where(half != whole, leap.dot(states), states)
        return states


def _moves(group: Standby, steps: Budget) -> list[dict[int, float]]:
    """The rates out of each state. State 0 is failure and state 1 is the start."""
    working = [unit.parameters[0] for unit in group.units[: group.working]]
    spares = tuple((unit.parameters[0], unit.waiting_rate) for unit in group.units[group.working :])
    states = [_FAILED, _state(working, spares)]
    numbers = {state: number for number, state in enumerate(states)}
    table = []
    for state in states:
        moves: dict[int, float] = {}
        for target, rate in _events(group, state):
            steps.spend(1 + len(group.units) / 20)
            if rate:
                number = numbers.setdefault(target, len(states))
                if number == len(states):
                    states.append(target)
                moves[number] = moves.get(number, 0.0) + rate
        if len(states) > MAX_STANDBY_STATES:
            message = gettext_noop("This standby group has too many different units to be solved exactly.")
            raise InputError(message, group.units[0].name)
        table.append(moves)
    return table


def _events(group: Standby, state: _State) -> Iterator[tuple[_State, float]]:
    working, spares = list(state[0]), state[1]
    if not spares:
        yield _FAILED, sum(working)
        return
    yield _FAILED, sum(working) * (1 - group.switch)
    yield _state(working, ()), group.switch_rate
    for rate in dict.fromkeys(working):
        relieved = working.copy()
        relieved[working.index(rate)] = spares[0][0]
        yield _state(relieved, spares[1:]), rate * working.count(rate) * group.switch
    first = 0
    for end in range(1, len(spares) + 1):
        # The loss of any one of a run of equal spares leaves the same queue.
        if end == len(spares) or spares[end] != spares[first]:
            if spares[first][1]:
                yield _state(working, spares[:first] + spares[first + 1 :]), spares[first][1] * (end - first)
            first = end


def _state(working: list[float], spares: tuple[tuple[float, float], ...]) -> _State:
    # With no spare left, only the total rate matters.
    return (tuple(sorted(working)), spares) if spares else ((math.fsum(working),), ())
