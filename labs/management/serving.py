"""What `demo` and `serve` share."""

import socket

from django.core.management.base import CommandError

from reliab_site import server


def port_number(typed: str) -> int:
    if not 0 <= int(typed) <= 65535:
        raise ValueError(typed)
    return int(typed)


def listen(host: str, port: int) -> socket.socket:
    """With port 0 the system picks one."""
    try:
        return server.listen(host, port)
    except (OSError, UnicodeError) as error:
        raise CommandError(f"Cannot listen on {host}:{port}: {error}. Choose another with --port.") from None
