from typing import Any

from django.core.management.base import CommandParser
from django.db import connection

from calculators.management import base
from labs.models import PrintJob
from labs.services import printing


class Command(base.Command):
    help = "Internal: the site runs this to make a group's PDF."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("job", type=int)
        parser.add_argument("--database-name", required=True, help="that of the process which queued the job")

    def handle(self, *args: Any, **options: Any) -> None:
        connection.settings_dict["NAME"] = options["database_name"]
        printing.run(PrintJob.objects.get(pk=options["job"]))
