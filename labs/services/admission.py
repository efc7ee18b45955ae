"""Who may use a lab's virtual bench."""

from labs.marking import mark
from labs.models import Work


def bench_is_open(work: Work) -> bool:
    """Practice and an instructor's preview need no admission."""
    if work.assignment is None or work.enrollment_id is None:
        return True
    return work.admitted or work.assignment.admission_score == 0


def ask_for_admission(work: Work) -> None:
    """Marks the draft's part before the bench. It costs no attempt, so the student learns only the outcome."""
    assert work.assignment
    sheet = work.variant.problem.worksheet
    marks = mark(sheet, work.draft, work.rules).steps
    steps = [step for step in sheet.steps_before_bench if step.id in marks]
    earned = sum(step.points * marks[step.id].credit for step in steps)
    work.preparation_score = round(100 * earned / sum(step.points for step in steps), 2)
    needed = work.assignment.admission_score
    work.admitted = work.admitted or (needed is not None and work.preparation_score >= needed)
    work.save(update_fields=["preparation_score", *(["admitted"] if work.admitted else [])])
