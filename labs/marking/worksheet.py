"""A variant's steps, and how they are laid out."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import takewhile
from typing import Any

from calculators.document import Text
from labs.marking.steps import AutoStep, EssayStep, PointStep, Step


@dataclass(frozen=True)
class Grid:
    """Steps set out as a table, among cells of fixed text. `total` is a column to show the running sum of."""

    header: Sequence[Text]
    rows: Sequence[Sequence["Text | Step"]]
    total: tuple[int, Text] | None = None


@dataclass(frozen=True)
class Section:
    title: Text
    content: Sequence[Step] | Grid
    instruction: Text = ""
    at_bench: bool = False

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        if isinstance(self.content, Grid):
            return tuple(cell for row in self.content.rows for cell in row if isinstance(cell, Step))
        return tuple(self.content)

    @cached_property
    def is_checked(self) -> bool:
        return any(isinstance(step, AutoStep) and step.marked for step in self.steps)

    @cached_property
    def columns(self) -> list[list[Step]]:
        """The runs of like steps: a grid's columns, or the whole of a plain section."""
        if not isinstance(self.content, Grid):
            return [list(self.content)]
        return [[cell for cell in column if isinstance(cell, Step)] for column in zip(*self.content.rows, strict=True)]


@dataclass(frozen=True, eq=False)
class Worksheet:
    """A step may need only number steps that stand before it."""

    sections: Sequence[Section]

    @cached_property
    def steps(self) -> dict[str, Step]:
        return {step.id: step for section in self.sections for step in section.steps}

    @cached_property
    def read_steps(self) -> tuple[AutoStep, ...]:
        """Those whose text must be readable, whether or not it is marked."""
        return tuple(step for step in self.steps.values() if isinstance(step, AutoStep))

    @cached_property
    def auto_steps(self) -> tuple[AutoStep, ...]:
        return tuple(step for step in self.read_steps if step.marked)

    @cached_property
    def point_of(self) -> dict[str, str]:
        """For each reading taken at a point of the student's choosing, that point's id."""
        pairs = ((step.id, need) for step in self.auto_steps for need in step.needs)
        return {step_id: need for step_id, need in pairs if isinstance(self.steps[need], PointStep)}

    @cached_property
    def sections_before_bench(self) -> list[Section]:
        return list(takewhile(lambda one: not one.at_bench, self.sections))

    @cached_property
    def steps_before_bench(self) -> list[Step]:
        return [step for section in self.sections_before_bench for step in section.steps]

    @cached_property
    def essays(self) -> tuple[EssayStep, ...]:
        return tuple(step for step in self.steps.values() if isinstance(step, EssayStep))

    @cached_property
    def keys(self) -> dict[str, Any]:
        keys: dict[str, Any] = {}
        for step in self.auto_steps:
            keys[step.id] = step.compute(*(keys[need] for need in step.needs))
        return keys
