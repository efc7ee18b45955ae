import io
from typing import Any

from django.conf import settings
from django.core.management import call_command
from django.core.management.base import CommandError, CommandParser

from calculators.management import base
from labs.management.serving import listen, port_number
from labs.services import sample
from reliab_site import server


class Command(base.Command):
    help = "Serve a sample course to this computer only. Its data is kept apart from the real site's."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--port", type=port_number, default=8000)

    def handle(self, *args: Any, **options: Any) -> None:
        if not settings.DEMO:
            raise CommandError("Start the demo as `reliab demo`, so that it gets its own data folder.")
        listener = listen("127.0.0.1", options["port"])
        call_command("setup", stdout=io.StringIO())
        self.progress("Loading the sample course ...")
        sample.load_sample_course()
        server.run(listener, 1, lambda: self._announce(listener.getsockname()[1]))

    def _announce(self, port: int) -> None:
        self.stdout.write(
            f"\nReliab is running at http://127.0.0.1:{port}/\n\n"
            f"  Sample instructor   login: {sample.INSTRUCTOR}    password: {sample.PASSWORD}\n"
            f"  Sample student      login: {sample.STUDENTS[0]}   password: {sample.PASSWORD}\n"
            f"  {sample.STUDENTS[1]} to {sample.STUDENTS[-1]} have drafts and reports at other stages.\n\n"
            f"The demo's data is in {settings.DATA_DIR}. Press Ctrl+C to stop."
        )
        self.stdout.flush()
