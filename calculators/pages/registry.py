from calculators.pages import effectiveness

CALCULATORS = {
    calculator.slug: calculator
    for calculator in (
        effectiveness.CALCULATOR,
    )
}  # fmt: skip
