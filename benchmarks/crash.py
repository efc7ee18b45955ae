"""Kills the server in mid-rush, again and again, and looks for every acknowledged submission. Loopback only.

    python benchmarks/crash.py [KILLS]

Each student also sends every attempt twice at once, and tries one attempt more than is allowed.
"""

import asyncio
import random
import sys

from harness import start_site

start_site()

from classroom import new_class
from crowd import HASHED, Server, Student
from django.db import connection
from django.db.models import Count

from labs.models import Submission

CLASS_SIZE = 40
Acknowledged = list[tuple[Student, int]]


async def use_every_attempt(student: Student, allowed: int, acknowledged: Acknowledged) -> None:
    async def send(form: dict[str, str]) -> None:
        address = await student.submit(form)
        if address.startswith("/reports/"):
            acknowledged.append((student, int(address.split("/")[2])))

    await asyncio.sleep(random.random())
    form = await student.confirmation()
    for attempt in range(1, allowed + 2):
        await asyncio.gather(*(send(form | {"attempt": str(attempt)}) for _ in range(2)), return_exceptions=True)


async def rush_and_kill(server: Server, students: list[Student], allowed: int, after: int) -> Acknowledged:
    """Kills it once so many submissions are acknowledged, which is while others are on their way."""
    for student in students:
        await student.sign_in()
        await student.autosave(len(student.answers))
    acknowledged: Acknowledged = []
    rush = asyncio.gather(*(use_every_attempt(one, allowed, acknowledged) for one in students), return_exceptions=True)
    while len(acknowledged) < after and not rush.done():
        await asyncio.sleep(0.001)
    server.kill()
    await rush
    return acknowledged


def one_round() -> tuple[int, int, int, int]:
    assignment = new_class(CLASS_SIZE, password=HASHED)
    connection.close()  # So that the database is opened afresh after the kill, as a restart would.
    server = Server()
    try:
        students = [Student(work, [server.port]) for work in assignment.works.select_related("owner", "variant")]
        connection.close()
        after = random.randrange(20, 2 * CLASS_SIZE * assignment.attempts - 20)
        acknowledged = asyncio.run(rush_and_kill(server, students, assignment.attempts, after))
    finally:
        server.kill()
    stored = Submission.objects.filter(work__assignment=assignment).annotate(marked=Count("marks")).in_bulk()
    lost = {pk for student, pk in acknowledged if pk not in stored or stored[pk].answers != student.answers}
    unmarked = sum(submission.marked != 1 for submission in stored.values())
    excess = assignment.works.annotate(made=Count("submissions")).filter(made__gt=assignment.attempts).count()
    return len({pk for _, pk in acknowledged}), len(lost), unmarked, excess


kills = int(sys.argv[1]) if sys.argv[1:] else 20
count, *faults = map(sum, zip(*(one_round() for _ in range(kills)), strict=True))
print("{} kills, {} acknowledged: {} lost, {} without a mark, {} past the attempt limit".format(kills, count, *faults))
sys.exit(any(faults) or not count)
