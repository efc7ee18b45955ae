from typing import Any

from django.core.management.base import CommandError, CommandParser

from calculators.api.fields import brief
from calculators.management import base
from labs.kinds.variants import Problem, built_in, find_lab, table_keys
from labs.management.commands import worksheet
from labs.marking import mark

MOST_REPORTS = 10_000


class Command(worksheet.Command):
    help = "Mark typed answers, {step id: text} or a list of such, under the default rules."

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("file", metavar="FILE", help="a JSON file, or - for standard input")

    def handle(self, *args: Any, **options: Any) -> None:
        problem = built_in(find_lab(options["lab"]), options["variant"])
        reports = base.read_json(options["file"])
        if not isinstance(reports, list):
            self.print_json(_marked(problem, reports))
        elif len(reports) > MOST_REPORTS:
            raise CommandError(f"The file has {len(reports)} reports; the limit is {MOST_REPORTS}.")
        else:
            self.print_json([_marked(problem, report) for report in reports])


def _marked(problem: Problem, report: Any) -> dict[str, Any]:
    if not isinstance(report, dict):
        raise CommandError(f"A report must be an object of step ids and typed text, not {brief(report)}.")
    for step_id, typed in report.items():
        if step_id not in problem.worksheet.steps:
            raise CommandError(f"This lab has no step {brief(step_id)}. The `worksheet` command lists its steps.")
        if isinstance(typed, bool | list | dict):
            raise CommandError(f"The answer to {step_id} must be text or a number, not {brief(typed)}.")
    answers = {step_id: str(typed) for step_id, typed in report.items() if typed is not None}
    marking = mark(problem.worksheet, answers, others=table_keys(problem.lab))
    return {
        "score": marking.score,
        "copied_from": int(marking.matches) if marking.matches else None,
        "steps": {step_id: result._asdict() for step_id, result in marking.steps.items()},
    }
