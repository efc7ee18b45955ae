"""Decides the order in which waitress answers requests.

Submitting goes first, then saving; calculators and PDFs go last.

A request starts when the one before it has finished or has proved to be slow: Python runs one thread at a time anyway,
and interleaving quick requests only makes the one that holds SQLite's write lock hold it many times longer.
"""

import logging
import re
import threading
from itertools import count
from queue import PriorityQueue, SimpleQueue

from waitress.channel import HTTPChannel

_RANKS = (
    (re.compile(r"POST /work/\d+/submit/"), 0),  # Its time decides whether the report is late.
    (re.compile(r"\w+ /work/\d+/(draft|submit)/"), 1),
    (re.compile(r"\w+ (/calculators/.+|.+\.pdf)"), 3),
)
_ORDINARY = 2
_QUICK_SECONDS = 0.05


class Dispatcher:
    def __init__(self, threads: int) -> None:
        self._waiting: PriorityQueue[tuple[int, int, HTTPChannel]] = PriorityQueue()
        self._started: SimpleQueue[tuple[HTTPChannel, threading.Event]] = SimpleQueue()
        self._arrivals, self._idle = count(), threading.Semaphore(threads)
        for target in (self._schedule, *[self._work] * threads):
            threading.Thread(target=target, daemon=True).start()

    def add_task(self, channel: HTTPChannel) -> None:
        # A request that could not be parsed has neither.
        line = "".join(f"{getattr(one, 'command', '')} {getattr(one, 'path', '')}" for one in channel.requests[:1])
        rank = next((rank for pattern, rank in _RANKS if pattern.fullmatch(line)), _ORDINARY)
        self._waiting.put((rank, next(self._arrivals), channel))

    def shutdown(self) -> None:
        """Waitress calls this on Ctrl+C. The threads end with the process, and an open transaction is rolled back."""

    def _schedule(self) -> None:
        while self._idle.acquire():
            finished = threading.Event()
            self._started.put((self._waiting.get()[2], finished))
            finished.wait(_QUICK_SECONDS)

    def _work(self) -> None:
        while True:
            channel, finished = self._started.get()
            try:
                channel.service()
            except Exception:
                logging.getLogger(__name__).exception("A request could not be answered")
            finally:
                finished.set()
                self._idle.release()
