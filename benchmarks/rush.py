"""The deadline rush: a class signs in at once, autosaves, and all submit within ten seconds. Loopback only.

    python benchmarks/rush.py [SIZE ...] [--processes N] [--calculators N]

With TEST_DATABASE_URL set to an empty PostgreSQL database, it runs on that.
"""

import argparse
import asyncio
import random
import statistics
import time

from harness import start_site

start_site()

from classroom import new_class
from crowd import HASHED, Server, Student, Visitor

from calculators.models import Access
from labs.models import Submission

WINDOW = 10
HEAVY_PAGE = "/calculators/redundancy/?example=2&format=pdf"


async def hand_in(student: Student, delay: float) -> None:
    """What a browser sends from the last keystroke to the verdict. Every tenth student double-clicks."""
    await asyncio.sleep(delay)
    start = time.perf_counter()
    await student.autosave(len(student.answers))
    form = await student.confirmation()
    reports = await asyncio.gather(*(student.submit(form) for _ in range(1 if student.work.pk % 10 else 2)))
    # Submitting jumps the queue, so its time alone would hide the wait for the two requests before it.
    student.seconds["hand-in"].append(time.perf_counter() - start)
    assert len(set(reports)) == 1 and reports[0].startswith("/reports/"), reports
    await student.expect(200, "report", reports[0])


async def hog(visitor: Visitor, until: float) -> None:
    while time.monotonic() < until:
        await visitor.request("calculator", HEAVY_PAGE)
        await asyncio.sleep(0.5)


async def rush(students: list[Student], visitors: list[Visitor]) -> tuple[list[BaseException], float]:
    dice = random.Random(1)
    results = await asyncio.gather(*(student.sign_in() for student in students), return_exceptions=True)
    for fields in (30, 70):
        results += await asyncio.gather(*(student.autosave(fields) for student in students), return_exceptions=True)
    start = time.monotonic()
    hogs = asyncio.gather(*(hog(visitor, start + WINDOW) for visitor in visitors))
    results += await asyncio.gather(
        *(hand_in(one, dice.uniform(0, WINDOW)) for one in students), return_exceptions=True
    )
    took = time.monotonic() - start
    await hogs
    return [result for result in results if result is not None], took


def run(size: int, processes: int, calculators: int) -> None:
    assignment = new_class(size, password=HASHED)
    Access.objects.update_or_create(pk=1, defaults={"audience": Access.Audience.PUBLIC})
    servers = [Server("--processes", "1") for _ in range(processes)] if processes else [Server()]
    try:
        ports = [server.port for server in servers]
        students = [Student(work, ports) for work in assignment.works.select_related("owner", "variant")]
        errors, took = asyncio.run(rush(students, [Visitor(ports) for _ in range(calculators)]))
        memory = sum(server.peak_megabytes() for server in servers)
    finally:
        for server in servers:
            server.kill()
    stored = list(Submission.objects.filter(work__assignment=assignment).values_list("work", "answers"))
    lost = sum((student.work.pk, student.answers) not in stored for student in students)
    doubled = len(stored) - len(dict(stored))
    print(
        f"{size} students: {len(errors)} errors, {lost} lost, {doubled} doubled, all done in {took:.1f} s, {memory} MB"
    )
    for kind in ("sign in", "submit", "hand-in", "report"):
        cuts = statistics.quantiles([one for student in students for one in student.seconds[kind]], n=100)
        print(f"  {kind:8} median {cuts[49]:6.3f} s   p95 {cuts[94]:6.3f} s")
    if errors:
        print(f"  first error: {errors[0]!r}")


parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("sizes", nargs="*", type=int, default=[300])
parser.add_argument("--processes", type=int, default=0, help="separate one-process servers in place of the default one")
parser.add_argument("--calculators", type=int, default=0, help="visitors who ask for calculator PDFs meanwhile")
options = parser.parse_args()
for class_size in options.sizes:
    run(class_size, options.processes, options.calculators)
