"""Marks typed answers against a worksheet. No database, and no knowledge of any particular lab."""

from labs.marking.marker import mark
from labs.marking.results import Marking, Rules, StepMark, Verdict
from labs.marking.steps import (
    ChoiceStep,
    EssayStep,
    Mistake,
    NumberStep,
    PointStep,
    Quantity,
    RankingStep,
    Step,
    ranking,
)
from labs.marking.worksheet import Grid, Section, Worksheet

__all__ = [
    "ChoiceStep",
    "EssayStep",
    "Grid",
    "Marking",
    "Mistake",
    "NumberStep",
    "PointStep",
    "Quantity",
    "RankingStep",
    "Rules",
    "Section",
    "Step",
    "StepMark",
    "Verdict",
    "Worksheet",
    "mark",
    "ranking",
]
