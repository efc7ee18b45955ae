"""Every route, as each member of the cast. A new route fails here until it has a rule."""

import pytest
from django.test import Client
from django.urls import URLResolver, get_resolver, reverse

from labs.models import PrintJob, User
from tests.conftest import assign, change, hand_in, right_answers, signed_in

SIGNED_IN = {"student", "classmate", "teacher", "outsider", "owner"}
EVERYONE = SIGNED_IN | {"anonymous"}
INSTRUCTORS = {"teacher", "outsider", "owner"}
TEACHER, STUDENT = {"teacher"}, {"student"}

# A route's name, who may use it, and the records that fill its address.
RULES = {
    **dict.fromkeys(("health", "sign-in", "sign-out", "code", "language", "read-number"), (EVERYONE, ())),
    "guide": (EVERYONE, ("reader",)),
    **dict.fromkeys(("home", "labs", "password", "calculators"), (SIGNED_IN, ())),
    "lab": (SIGNED_IN, ("lab",)),
    **dict.fromkeys(("calculator", "calculator-preview"), (SIGNED_IN, ("calculator",))),
    **dict.fromkeys(("new-course", "verify"), (INSTRUCTORS, ())),
    "site": ({"owner"}, ()),
    **dict.fromkeys(("work", "autosave", "submit", "bench"), (STUDENT, ("work",))),
    **dict.fromkeys(("solution", "printout"), (STUDENT | TEACHER, ("work",))),
    **dict.fromkeys(("report", "result-sheet"), (STUDENT | TEACHER, ("report",))),
    "review": (TEACHER, ("report",)),
    "student-work": (TEACHER, ("work",)),
    "student": (TEACHER, ("enrollment",)),
    "print-job": (TEACHER, ("job",)),
    **dict.fromkeys(("group", "slips", "grade-sheet"), (TEACHER, ("group",))),
    **dict.fromkeys(
        ("assignment", "assignment-settings", "statistics", "regrade", "print"), (TEACHER, ("assignment",))
    ),
    **dict.fromkeys(("course", "course-settings", "gradebook", "queue", "import-roster"), (TEACHER, ("course",))),
    "new-assignment": (TEACHER, ("course", "lab")),
    **dict.fromkeys(("catalog", "catalog-new-device", "catalog-new-scheme"), (TEACHER, ("course",))),
    "catalog-device": (TEACHER, ("course", "device")),
    "catalog-scheme": (TEACHER, ("course", "scheme")),
    **dict.fromkeys(("catalog-table", "catalog-new-row"), (TEACHER, ("course", "table"))),
    "catalog-row": (TEACHER, ("course", "table", "row")),
}


def route_names(resolver):
    for pattern in resolver.url_patterns:
        yield from route_names(pattern) if isinstance(pattern, URLResolver) else [pattern.name]


def test_every_route_has_a_rule():
    assert sorted(route_names(get_resolver())) == sorted(RULES)


def is_turned_away(response):
    return response.status_code in (401, 403, 404) or response.get("Location", "").startswith("/sign-in/?next=")


@pytest.mark.parametrize("role", sorted(EVERYONE))
def test_each_route_admits_only_whom_it_should(role, teacher, student, classmate, outsider, course, group):
    assignment = assign(group, "standby", release="first", admission_score=0)
    work = assignment.works.get(owner=student)
    table = course.variant_tables.create(lab="standby", name="Own")
    table.rows.create(number=1, values=assignment.table.rows.get(number=1).values)
    # Running already, so that the route which starts it starts no process.
    job = PrintJob.objects.create(assignment=assignment, group=group, kind="keys")
    records = {
        "course": course.pk, "group": group.pk, "assignment": assignment.pk, "work": work.pk, "job": job.pk,
        "report": hand_in(work, right_answers(work)).pk, "enrollment": work.enrollment_id, "table": table.pk, "row": 1,
        "reader": "student", "lab": "majority", "calculator": "reserve", "device": "motor", "scheme": "a",
    }  # fmt: skip
    people = {"student": student, "classmate": classmate, "teacher": teacher, "outsider": outsider}
    people["owner"] = User.objects.create(username="owner", is_staff=True, is_superuser=True)
    for name, (admitted, arguments) in RULES.items():
        address = reverse(name, args=[records[argument] for argument in arguments])
        client = Client() if role == "anonymous" else signed_in(people[role])
        responses = [client.get(address), client.post(address, {"group": group.pk, "kind": "keys"})]
        outcomes = {is_turned_away(response) for response in responses if response.status_code != 405}
        assert outcomes == {role not in admitted}, name
        assert all("script-src 'self';" in response["Content-Security-Policy"] for response in responses)


def test_an_instructor_cannot_reset_a_colleague_by_enrolling_them(teacher, student, work):
    change(student, is_staff=True)
    assert signed_in(teacher).post(f"/students/{work.enrollment_id}/", {"action": "reset"}).status_code == 404
