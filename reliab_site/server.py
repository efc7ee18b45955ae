"""Waitress, tuned for a class that submits all at once."""

import gc
import ipaddress
import multiprocessing
import os
import signal
import socket
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from django.conf import settings
from django.core.wsgi import get_wsgi_application
from django.db import connection
from django.urls import get_resolver
from waitress import create_server

from calculators.queueing import PLACES_IN_A_LANE
from reliab_site.dispatcher import Dispatcher

# The lanes' places come on top, so that slow pages never take every thread.
_THREADS = 4 + 2 * PLACES_IN_A_LANE
_MOST_CONNECTIONS = 3000
_MOST_CONNECTIONS_ON_WINDOWS = 500  # Its select() takes 512 sockets.


def default_processes() -> int:
    """One process uses one core. Sharing a listening socket is not dependable on Windows."""
    return 1 if sys.platform == "win32" else min(os.cpu_count() or 1, 2)


def listen(host: str, port: int) -> socket.socket:
    return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET, backlog=1024)


def run(listener: socket.socket, processes: int, announce: Callable[[], None]) -> None:
    """Serves until stopped. `announce` is called once every process is ready."""
    spawning = multiprocessing.get_context("spawn")
    helpers = []
    for _ in range(processes - 1):
        ours, theirs = spawning.Pipe()
        spawning.Process(target=_help, args=(listener, theirs), daemon=True).start()
        helpers.append(ours)
    server = _server(listener)
    for helper in helpers:
        helper.poll(60)
    announce()
    connection.close()
    with suppress(KeyboardInterrupt):
        server.run()
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # An impatient second Ctrl+C would print a traceback.


def _help(listener: socket.socket, parent: Any) -> None:
    def exit_with_the_parent() -> None:
        with suppress(EOFError, OSError):
            parent.recv()
        os._exit(0)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=exit_with_the_parent, daemon=True).start()
    server = _server(listener)
    parent.send("ready")
    server.run()


def _connection_limit() -> int:
    """Raises the limit on open files, which is 256 on macOS, as far as the system lets it."""
    if sys.platform == "win32":
        return _MOST_CONNECTIONS_ON_WINDOWS
    import resource

    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    wanted = 2 * _MOST_CONNECTIONS
    with suppress(ValueError, OSError):
        resource.setrlimit(resource.RLIMIT_NOFILE, (max(soft, wanted if hard < 0 else min(wanted, hard)), hard))
    return min(_MOST_CONNECTIONS, resource.getrlimit(resource.RLIMIT_NOFILE)[0] - 100)


def _server(listener: socket.socket) -> Any:
    options: dict[str, Any] = {
        "ident": "Reliab",
        "connection_limit": _connection_limit(),
        "asyncore_use_poll": True,
        # Browsers keep several idle connections each, which would soon use the limit up.
        "channel_timeout": 20,
        "cleanup_interval": 5,
        # Far enough above the site's own limit that a file picked by mistake gets our page rather than a bare refusal.
        "max_request_body_size": 10 * settings.DATA_UPLOAD_MAX_MEMORY_SIZE,
    }
    settings.LISTENS_EVERYWHERE = ipaddress.ip_address(listener.getsockname()[0]).is_unspecified
    if settings.HTTPS:
        options |= {"trusted_proxy": settings.PROXY, "trusted_proxy_headers": "x-forwarded-proto"}
    server = create_server(get_wsgi_application(), sockets=[listener], _dispatcher=Dispatcher(_THREADS), **options)
    get_resolver().check()  # Imports every view now, rather than during the first request.
    gc.freeze()
    return server
