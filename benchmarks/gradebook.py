"""How the gradebook and the statistics grow with the class.

python benchmarks/gradebook.py
"""

import gc

from harness import median_times, start_site

start_site()

from classroom import new_class
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext

from labs.models import Assignment, Mark, Submission
from labs.services.grading import automatic_mark

SIZES = (30, 300, 3000)


def with_reports(size: int) -> Assignment:
    """Every student has handed in one report with a slip."""
    assignment, marks = new_class(size), []
    works = list(assignment.works.select_related("variant"))
    answers = {"lambda.B": "50", "P.A": "0.99995"}
    made = Submission.objects.bulk_create(
        Submission(work=one, variant=one.variant, number=1, answers=answers) for one in works
    )
    for submission in made:
        marks.append(automatic_mark(assignment, submission.variant, answers, 0, ()))
        marks[-1].submission = submission
    Mark.objects.bulk_create(marks)
    return assignment


def fetch(client: Client, address: str) -> int:
    with CaptureQueriesContext(connection) as queries:
        assert client.get(address).status_code == 200
    return len(queries)


classes = {size: with_reports(size) for size in SIZES}
clients = {size: Client() for size in SIZES}
for size, assignment in classes.items():
    clients[size].force_login(assignment.course.instructors.get())
gc.freeze()  # As the server does once it has started.
for page in ("/courses/{0.course_id}/gradebook/", "/assignments/{0.pk}/statistics/"):
    jobs = {
        str(size): lambda _, size=size, page=page: fetch(clients[size], page.format(classes[size])) for size in SIZES
    }
    times = median_times(jobs, 15)
    for size in SIZES:
        growth = f"{times[str(size)] / times[str(size // 10)]:4.1f} x" if size != SIZES[0] else ""
        name, queries = page.split("/")[3], jobs[str(size)](0)
        print(f"{name:11} {size:5} students {queries:3} queries {times[str(size)]:7.1f} ms {growth}")
