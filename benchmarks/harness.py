"""Shared by the benchmarks: a throwaway site, and timing of several jobs in turn."""

import atexit
import os
import shutil
import signal
import statistics
import sys
import tempfile
import time
from collections.abc import Callable, Mapping
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(ROOT))


def start_site() -> None:
    """Sets Django up on an empty data folder, with the production settings."""
    import django
    from django.core.management import call_command

    os.environ["RELIAB_DATA"] = tempfile.mkdtemp(prefix="reliab-benchmark-")
    os.environ["DJANGO_SETTINGS_MODULE"] = "reliab_site.settings"
    os.environ["DATABASE_URL"] = os.environ.get("TEST_DATABASE_URL", "")
    atexit.register(shutil.rmtree, os.environ["RELIAB_DATA"], ignore_errors=True)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))  # So that servers are stopped and files removed.
    django.setup()
    with open(os.devnull, "w") as nowhere:
        call_command("setup", stdout=nowhere, stderr=nowhere)


def median_times(jobs: Mapping[str, Callable[[int], object]], rounds: int) -> dict[str, float]:
    """Milliseconds. The jobs alternate, so that a busy moment hits all alike. Each gets the round's number."""
    times: dict[str, list[float]] = {name: [] for name in jobs}
    for number in range(rounds):
        for name, job in jobs.items():
            start = time.perf_counter()
            job(number)
            times[name].append(1000 * (time.perf_counter() - start))
    return {name: statistics.median(samples) for name, samples in times.items()}
