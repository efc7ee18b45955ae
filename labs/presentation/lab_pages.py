"""The parts of a lab's page that depend only on the variant and the language, rendered once."""

from functools import lru_cache

from django.utils.safestring import SafeString

from calculators.document.html import to_html
from calculators.document.markdown import markdown_html
from labs.kinds.base import Lab
from labs.kinds.variants import EXAMPLE, Problem, built_in
from labs.presentation.solution import solution


@lru_cache(maxsize=32)
def theory_html(lab: Lab, language: str) -> tuple[SafeString, SafeString]:
    """The theory, and the worked example."""
    example = built_in(lab, EXAMPLE)
    worked = to_html([*lab.task(example.givens), *solution(example.worksheet)])
    return markdown_html(lab.folder / f"theory.{language}.md"), worked


@lru_cache(maxsize=400)
def task_html(problem: Problem, language: str) -> tuple[SafeString, SafeString]:
    """The givens, and the look-up tables."""
    return to_html(problem.lab.task(problem.givens)), to_html(problem.lab.reference(problem.givens))
