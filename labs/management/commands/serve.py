import io
from typing import Any

from django.conf import settings
from django.core.management import call_command
from django.core.management.base import CommandParser

from calculators.management import base
from labs.management.serving import listen, port_number
from labs.services.accounts import owners_invitation
from reliab_site import server
from reliab_site.addresses import network_addresses

_EVERY_ADDRESS = "0.0.0.0"


class Command(base.Command):
    help = "Set up, then serve the real site to the network."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--host", default="127.0.0.1" if settings.HTTPS else _EVERY_ADDRESS)
        parser.add_argument("--port", type=port_number, default=8000)
        parser.add_argument(
            "--processes", type=int, choices=range(1, 17), metavar="N", default=server.default_processes()
        )

    def handle(self, *args: Any, **options: Any) -> None:
        listener = listen(options["host"], options["port"])
        call_command("setup", stdout=io.StringIO())
        server.run(listener, options["processes"], lambda: self._announce(options["host"], listener.getsockname()[1]))

    def _announce(self, host: str, port: int) -> None:
        hosts = (network_addresses() or ["127.0.0.1"]) if host == _EVERY_ADDRESS else [host]
        addresses = (
            [f"https://{settings.ALLOWED_HOSTS[0]}/"] if settings.HTTPS else [f"http://{one}:{port}/" for one in hosts]
        )
        lines = ["", "Reliab is running. The address to write on the board:", "", f"    {addresses[0]}", ""]
        if addresses[1:]:
            lines += [f"If students cannot reach it, try: {'  '.join(addresses[1:])}", ""]
        if invitation := owners_invitation():
            lines += [
                "The site has no instructor yet. To become its owner, open",
                f"    {addresses[0]}code/",
                f"and enter this one-time code, which is for you alone: {invitation}",
                "",
            ]
        self.stdout.write("\n".join([*lines, f"The site's data is in {settings.DATA_DIR}. Press Ctrl+C to stop."]))
        self.stdout.flush()
