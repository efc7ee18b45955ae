"""The fixed cast: a teacher with a course, a student and a classmate in it, and an outsider who teaches another."""

from datetime import timedelta

import pytest
from django.test import Client
from django.utils import timezone, translation
from hypothesis import settings

from labs.models import Course, Enrollment, User, VariantTable
from labs.services.dealing import deal, offer_table
from labs.services.library import load_built_ins
from labs.services.submitting import draft_digest, submit

settings.register_profile("repeatable", deadline=None, derandomize=True, database=None)
settings.load_profile("repeatable")


@pytest.fixture(autouse=True)
def _in_english():
    with translation.override("en"):
        yield


@pytest.fixture
def teacher(db):
    load_built_ins()
    return User.objects.create(username="teacher", last_name="Учитель", first_name="Тест", is_staff=True)


@pytest.fixture
def outsider(db):
    user = User.objects.create(username="outsider", last_name="Outsider", is_staff=True)
    Course.objects.create(title="Another course").instructors.add(user)
    return user


@pytest.fixture
def course(teacher):
    course = Course.objects.create(title="Надёжность", institution="Тестовый университет", time_zone="Europe/Moscow")
    course.instructors.add(teacher)
    return course


@pytest.fixture
def group(course):
    return course.groups.create(name="АТ-21")


def enrol(group, username, **names):
    user = User.objects.create(username=username, **({"last_name": username, "first_name": "Тест"} | names))
    Enrollment.objects.create(course=group.course, group=group, student=user)
    return user


@pytest.fixture
def student(group):
    return enrol(group, "student", last_name="Первый")


@pytest.fixture
def classmate(group):
    return enrol(group, "classmate", last_name="Следующий")


def assign(group, lab="effectiveness", **terms):
    defaults = {"table": VariantTable.objects.get(course=None, lab=lab), "deadline": timezone.now() + timedelta(days=7)}
    assignment = group.course.assignments.create(lab=lab, **(defaults | terms))
    assignment.groups.add(group)
    offer_table(assignment)
    deal(assignment)
    return assignment


@pytest.fixture
def assignment(group, student, classmate):
    return assign(group)


@pytest.fixture
def work(assignment, student):
    """Variant 1, as the student is first in the list."""
    return assignment.works.get(owner=student)


def signed_in(user):
    client = Client()
    client.force_login(user)
    return client


def change(record, **fields):
    for name, value in fields.items():
        setattr(record, name, value)
    record.save()


def right_answers(work):
    return {step_id: str(key) for step_id, key in work.variant.problem.worksheet.keys.items()}


def hand_in(work, answers):
    change(work, draft=answers)
    return submit(work, work.submissions.count() + 1, draft_digest(work))


def ago(**interval):
    return timezone.now() - timedelta(**interval)
