import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from labs.models import AccessCode, Enrollment, User
from labs.services.roster import import_roster
from tests.conftest import enrol
from tests.roster.test_reading import read


def load(course, *rows, same_rows=None):
    return import_roster(course, read("\n".join(["ФИО;Группа;Зачётка;Почта", *rows])), same_rows)


def changes(plan):
    return [line.change for line in plan.lines]


def places(course):
    return list(course.enrollments.filter(active=True).order_by("pk").values_list("group__name", flat=True))


def test_new_people_get_groups_codes_and_variants(course, assignment):
    load(course, "Ким Олег;at-21;007;kim@example.org", "Ли Анна;АТ-22")
    kim = User.objects.get(username="kim.o")
    assert (kim.record_book, kim.email, kim.has_usable_password()) == ("007", "kim@example.org", False)
    assert places(course)[2:] == ["АТ-21", "АТ-22"]
    assert AccessCode.objects.count() == 2
    assert assignment.works.filter(owner=kim).exists()


@pytest.mark.parametrize(
    "rows",
    [
        ("Ким Олег;А-1", "Ким Олег;А-1"),
        ("Ким Олег;А-1", "Ким Олег;А-2"),
        ("Ким Олег;А-1;1", "Ким Олег;А-1;2"),
        ("Ким Олег;А-1", "Ким Олег;А-1;2"),
        ("Ким Олег;А-1;;a@example.org", "Ким Олег;А-1;;b@example.org"),
    ],
)
def test_namesakes_stay_two_people_however_often_imported(course, rows):
    assert [line.has_namesake for line in load(course, *rows).lines] == [True, True]
    assert changes(load(course, *reversed(rows))) == ["present", "present"]
    assert course.enrollments.count() == 2


@pytest.mark.parametrize(
    "again", ["ЕЛКИН ПЕТР;А-1", "Ёлкин П.И.;А-1", "Палкин Пётр;А-1;7", "Ёлкин Пётр;А-1;7;p@example.org"]
)
def test_another_spelling_is_the_same_person(course, again):
    load(course, "Ёлкин Пётр Ильич;А-1;007")
    assert changes(load(course, again)) == ["present"]
    assert str(course.enrollments.get().student) == "Ёлкин Пётр Ильич"


def test_moving_and_returning_keep_the_enrollment(course):
    load(course, "Ким Олег;А-1;1", "Ли Анна;А-1")
    course.enrollments.filter(student__last_name="Ли").update(active=False)
    assert changes(load(course, "Ким Олег;А-2;1", "Ли Анна;А-1")) == ["moves", "returns"]
    assert places(course) == ["А-2", "А-1"]


@pytest.mark.parametrize(
    ("more", "same_rows", "change"),
    [((), None, "new"), ((), {2}, "moves"), (("Ли Анна;А-1",), None, "moves"), (("Ли Анна;А-1",), set(), "new")],
)
def test_a_bare_name_in_another_group(course, more, same_rows, change):
    load(course, "Ким Олег;А-1")
    assert changes(load(course, "Ким Олег;А-2", *more, same_rows=same_rows))[0] == change


def test_another_persons_record_book_and_an_instructors_address_are_bad_rows(course, teacher):
    User.objects.filter(pk=teacher.pk).update(email="t@example.org")
    load(course, "Ким Олег;А-1;1")
    plan = load(course, "Ли Анна;А-2;1", "Учитель Тест;А-2;;T@example.org")
    assert [bad.row for bad in plan.bad_rows] == [2, 3]
    assert course.groups.count() == course.enrollments.count() == 1


@pytest.mark.parametrize(
    ("row", "staff", "reused"),
    [
        ("Ким Олег;А-1;7", False, True),
        ("Ким Олег;А-1;;KIM@example.org", False, True),
        ("Ким Олег;А-1", False, False),
        ("Ли Олег;А-1;007;kim@example.org", False, False),
        ("Ким Анна;А-1;;kim@example.org", False, False),
        ("Ким Олег;А-1;007", True, False),
    ],
)
def test_an_account_from_another_course(course, outsider, row, staff, reused):
    elsewhere = outsider.taught_courses.get().groups.create(name="Б-1")
    kim = enrol(
        elsewhere, "kim", last_name="Ким", first_name="Олег", record_book="007", email="kim@example.org", is_staff=staff
    )
    load(course, row)
    assert (course.enrollments.get().student == kim) == reused


def test_300_people_take_few_queries(course, assignment):
    for group in ("АТ-21", "АТ-22"):
        with CaptureQueriesContext(connection) as queries:
            load(course, *(f"Ким Олег;{group};{number}" for number in range(1, 301)))
        assert len(queries) < 40
    assert Enrollment.objects.filter(group__name="АТ-22").count() == 300
