"""What went wrong in an assignment, in a fixed number of queries."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from django.db.models import Max

from calculators.document import Text, plain
from labs.marking import NumberStep, Verdict, Worksheet
from labs.models import Assignment, Mark, Variant
from labs.services.standing import Standing

_MOST_LISTED = 10
_VARIANTS_SAMPLED = 32
_CHUNK = 100
_FAULTS = {Verdict.WRONG.value, Verdict.COARSE.value}
BAND = 10


@dataclass
class Statistics:
    reports: int
    bands: list[int]  # Students whose counted score is 0-9, 10-19, ..., 90-100.
    faults: list[tuple[Text, int]]
    mistakes: list[tuple[Text, int]]


def statistics(assignment: Assignment, standings: Sequence[Standing]) -> Statistics:
    """Faults are counted in first attempts, before the feedback had its effect."""
    scores = Counter(min(int(one.counted.score // BAND), 100 // BAND - 1) for one in standings if one.counted)
    firsts = Mark.objects.filter(
        submission__work__assignment=assignment, submission__work__enrollment__active=True, submission__number=1
    )
    in_force = firsts.order_by().values("submission").annotate(latest=Max("pk")).values("latest")
    faults: Counter[str] = Counter()
    mistakes: Counter[str] = Counter()
    reports = 0
    # Streamed: with thousands of decoded marks held at once, garbage collection grows faster than the class.
    for steps in Mark.objects.filter(pk__in=in_force).values_list("steps", flat=True).iterator(_CHUNK):
        reports += 1
        faults.update(step_id for step_id, mark in steps.items() if mark[0] in _FAULTS)
        mistakes.update({mark[3] for mark in steps.values() if mark[3]})
    sampled = Variant.objects.filter(assignment=assignment).exclude(submissions=None)[:_VARIANTS_SAMPLED]
    sheets = [variant.problem.worksheet for variant in sampled]
    numbers = (step for sheet in sheets for step in sheet.auto_steps if isinstance(step, NumberStep))
    hints: dict[str, Text] = {mistake.id: mistake.hint for step in numbers for mistake in step.mistakes}
    return Statistics(
        reports,
        [scores[band] for band in range(100 // BAND)],
        [(_step_name(step_id, sheets), count) for step_id, count in faults.most_common(_MOST_LISTED)],
        [(hints[name], count) for name, count in mistakes.most_common() if name in hints][:_MOST_LISTED],
    )


def _step_name(step_id: str, sheets: Sequence[Worksheet]) -> Text:
    """A label that differs between variants would mislead, so such a step goes by its id."""
    places = [
        (part.title, step.label)
        for sheet in sheets
        for part in sheet.sections
        for step in part.steps
        if step.id == step_id
    ]
    if not places:
        return step_id
    title, label = places[0]
    return (title, ": ", label if len({plain(label) for _title, label in places}) == 1 else step_id)
