from calculators.pages import allocation, comparison, effectiveness, majority, parts_count, pulse_flow, rbd, reserve

CALCULATORS = {
    calculator.slug: calculator
    for calculator in (
        effectiveness.CALCULATOR,
        rbd.CALCULATOR,
        comparison.CALCULATOR,
        majority.CALCULATOR,
        reserve.CALCULATOR,
        parts_count.CALCULATOR,
        allocation.CALCULATOR,
        pulse_flow.CALCULATOR,
    )
}
