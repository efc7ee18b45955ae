"""Runs the site under waitress."""

from collections.abc import Callable
from typing import Any

from django.core.management.base import CommandError
from django.core.wsgi import get_wsgi_application
from waitress import create_server


def port_number(typed: str) -> int:
    if not 0 <= int(typed) <= 65535:
        raise ValueError(typed)
    return int(typed)


def serve(host: str, port: int, announce: Callable[[int], None]) -> None:
    """`announce` gets the port once it is open; with port 0 the system picks one."""
    try:
        server: Any = create_server(get_wsgi_application(), host=host, port=port, ident="Reliab")
    except (OSError, ValueError) as error:
        raise CommandError(f"Cannot listen on {host}:{port}: {error}. Choose another with --port.") from None
    announce(int(server.effective_port))
    server.run()
