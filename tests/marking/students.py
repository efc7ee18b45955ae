"""Simulated students. They round with Decimal, as the worksheet asks, and share no code with marking."""

from decimal import ROUND_DOWN, ROUND_HALF_UP, Decimal

from labs.marking import NumberStep, Quantity


def shorten(step, value, rounding, digits=3):
    exact, digits = Decimal(f"{value:.15g}"), max(digits, step.min_digits)
    if step.quantity is Quantity.PROBABILITY and exact < 1:
        decimals = f"{exact:.30f}"[2:]
        digits += len(decimals) - len(decimals.lstrip("9"))
    return float(exact.quantize(Decimal(1).scaleb(exact.adjusted() + 1 - digits), rounding))


def exact(step, value):
    """A habit gives what the student types, and what they go on computing with."""
    return value, value


def rounds(step, value):
    return (shorten(step, value, ROUND_HALF_UP),) * 2


def cuts(step, value):
    return (shorten(step, value, ROUND_DOWN),) * 2


def work_through(worksheet, habit=exact, slips=None, dice=None):
    """With `dice`, each step takes any habit, and each use of a value is as typed or as the calculator held it."""
    typed, held = {}, {}
    for step in worksheet.auto_steps:
        inputs = [dice.choice(held[need]) if dice else held[need][1] for need in step.needs]
        value = (slips or {}).get(step.id, None)
        value = step.compute(*inputs) if value is None else value
        if not isinstance(step, NumberStep):
            held[step.id] = (value, value)
        elif dice:
            held[step.id] = (dice.choice([exact, rounds, cuts])(step, value)[0], value)
        else:
            held[step.id] = habit(step, value)
        typed[step.id] = str(held[step.id][0])
    return typed
