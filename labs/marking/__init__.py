"""Marks typed answers against a worksheet. No database, and no knowledge of any particular lab."""

from labs.marking.marker import mark
from labs.marking.results import Marking, Rules, StepMark, Verdict
from labs.marking.steps import EssayStep, Mistake, NumberStep, Quantity, Step
from labs.marking.worksheet import Grid, Section, Worksheet

__all__ = [
    "EssayStep",
    "Grid",
    "Marking",
    "Mistake",
    "NumberStep",
    "Quantity",
    "Rules",
    "Section",
    "Step",
    "StepMark",
    "Verdict",
    "Worksheet",
    "mark",
]
