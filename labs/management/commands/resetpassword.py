from typing import Any

from django.core.management.base import CommandError, CommandParser

from calculators.management import base
from labs.models import User
from labs.services.accounts import reset_password


class Command(base.Command):
    help = "End an account's password and print a one-time code for choosing a new one. For a locked-out owner."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("login", metavar="LOGIN")

    def handle(self, *args: Any, **options: Any) -> None:
        user = User.objects.filter(username=options["login"].lower()).first()
        if user is None:
            owners = ", ".join(User.objects.filter(is_superuser=True).values_list("username", flat=True)) or "nobody"
            raise CommandError(f"There is no login {options['login']!r}. The site's owner is: {owners}.")
        self.print_json({"login": user.username, "code": str(reset_password(user))})
