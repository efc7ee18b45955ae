from dataclasses import asdict
from typing import Any

from django.core.management.base import CommandError, CommandParser
from django.db import DatabaseError, transaction

from calculators.management import base
from labs.exchange.roster import BadRow, Roster, read_list_sheets, read_roster
from labs.exchange.roster_names import Order, UnknownOrderError
from labs.exchange.roster_rows import LONGEST_GROUP
from labs.models import Course
from labs.services.roster import import_roster, with_group

_ROWS_NAMED = 5


class Command(base.Command):
    help = "Prints the people of a class list as read. Imports them only when given --course."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", metavar="FILE", help="CSV, xlsx, xls or ods; - for standard input")
        parser.add_argument("--course", type=int, metavar="ID", help="the course to import into")
        parser.add_argument("--group", default="", metavar="NAME", help="the group, where the list names none")
        parser.add_argument("--encoding", default="", metavar="E", help="a code page, such as cp866")
        parser.add_argument("--sheet", default="", metavar="NAME", help="the sheet of a workbook")
        parser.add_argument("--order", choices=[order.value for order in Order], help="the order of a full name")

    def handle(self, *args: Any, **options: Any) -> None:
        group = options["group"].strip()
        if len(group) > LONGEST_GROUP:
            raise CommandError(f"--group is longer than {LONGEST_GROUP} characters.")
        sheets = read_list_sheets(base.read_input(options["file"]), encoding=options["encoding"])
        try:
            roster = read_roster(sheets, sheet=options["sheet"], order=options["order"] and Order(options["order"]))
        except UnknownOrderError as error:
            raise CommandError(f"{error} Use --order last-first or --order first-last.") from None
        _refuse(roster.bad_rows)
        roster = with_group(roster, group)
        people = [{name: value for name, value in asdict(one).items() if name != "row"} for one in roster.people]
        if options["course"] is not None:
            self._import(options["course"], roster)
        self.print_json(people)

    def _import(self, pk: int, roster: Roster) -> None:
        try:
            course = Course.objects.filter(pk=pk).first()
        except DatabaseError:
            raise CommandError("The database is not ready. Run setup first.") from None
        if course is None:
            raise CommandError(f"There is no course {pk}.")
        with transaction.atomic():
            plan = import_roster(course, roster)
            _refuse(plan.bad_rows)
        for line in plan.lines:
            if line.twin and line.enrollment is None:
                self.progress(f"Row {line.person.row}: added as a namesake of {line.twin}.")
        summary = "New: {new}, moved: {moves}, returned: {returns}, already here: {present}."
        self.progress(summary.format_map(plan.counts))


def _refuse(bad_rows: list[BadRow]) -> None:
    if bad_rows:
        causes = " ".join(f"Row {bad.row}: {bad.error}" for bad in bad_rows[:_ROWS_NAMED])
        raise CommandError(f"{causes} Bad rows in all: {len(bad_rows)}." if len(bad_rows) > _ROWS_NAMED else causes)
