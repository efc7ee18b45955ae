"""Students change groups, and groups lose and regain assignments."""

import pytest

from labs.models import User, Work
from labs.services.gradebook import gradebook
from tests.conftest import ago, assign, change, enrol, hand_in, right_answers, signed_in
from tests.site.test_assigning import terms


@pytest.fixture
def parallel(course, assignment):
    """The same lab, assigned to another group."""
    other = course.groups.create(name="Б")
    enrol(other, "resident")
    return assign(other)


def move(teacher, student, group):
    form = {"action": "save", "last_name": student.last_name, "first_name": student.first_name, "group": group.pk}
    signed_in(teacher).post(f"/students/{student.enrollments.get().pk}/", form)


def held(student):
    return [work.assignment for work in student.works.order_by("assignment")]


def test_a_moved_student_keeps_a_begun_lab_and_does_not_get_it_twice(teacher, course, student, work, parallel):
    hand_in(work, right_answers(work))
    new_group = parallel.groups.get()
    move(teacher, student, new_group)
    assert held(student) == [work.assignment]
    book = gradebook(course, new_group)
    assert (len(book.columns), [line.scores for line in book.lines]) == (1, [[None], [100]])
    assert "keep that work: Первый" in signed_in(teacher).get(f"/assignments/{parallel.pk}/").text
    assert new_group in signed_in(teacher).get(f"/assignments/{work.assignment_id}/").context["printable"]


def test_a_moved_student_who_had_not_begun_gets_the_new_groups_lab(teacher, student, parallel):
    move(teacher, student, parallel.groups.get())
    assert held(student) == [parallel]


def test_a_retake_reaches_a_moved_student_and_has_a_column_of_its_own(teacher, course, student, work, parallel):
    hand_in(work, right_answers(work))
    move(teacher, student, parallel.groups.get())
    retake = assign(parallel.groups.get())
    assert held(student) == [work.assignment, retake]
    assert [column.title for column in gradebook(course).columns] == [str(retake), f"{retake} (2)"]


def test_unticking_a_group_and_ticking_it_again_loses_nothing(teacher, student, course, group):
    assignment = assign(group, table=None)
    work, client, address = assignment.works.get(), signed_in(teacher), f"/assignments/{assignment.pk}/settings/"
    change(work, extra_attempts=2)
    client.post(address, terms(assignment, groups=[]))
    assert signed_in(student).get(f"/work/{work.pk}/").status_code == 404
    assert gradebook(course).columns == []
    assert client.get(f"/courses/{course.pk}/").context["assignments"].get().students == 0
    client.post(address, terms(assignment, groups=[group.pk]))
    back = Work.objects.get()
    assert (back.variant, back.extra_attempts) == (work.variant, 2)


def test_an_assignment_with_withdrawn_work_can_be_deleted(teacher, assignment):
    signed_in(teacher).post(f"/assignments/{assignment.pk}/settings/", terms(assignment, groups=[]))
    signed_in(teacher).post(f"/assignments/{assignment.pk}/", {"delete": ""})
    assert not Work.with_withdrawn.exists()


def test_terms_are_saved_in_a_course_with_no_groups(teacher, group):
    assignment = assign(group)
    group.delete()
    signed_in(teacher).post(f"/assignments/{assignment.pk}/settings/", terms(assignment, attempts="5"))
    assignment.refresh_from_db()
    assert assignment.attempts == 5


def test_a_move_keeps_an_assignment_that_both_groups_have(teacher, course, student, group, work):
    hand_in(work, right_answers(work))
    second, other = assign(group), course.groups.create(name="Б")
    second.groups.add(other)
    move(teacher, student, other)
    assert held(student) == [work.assignment, second]


def test_a_group_imported_by_mistake_goes_with_its_unopened_accounts(teacher, outsider, group, student, assignment):
    signed_in(student)
    shared = enrol(group, "shared")
    elsewhere = outsider.taught_courses.get()
    elsewhere.enrollments.create(group=elsewhere.groups.create(name="Б"), student=shared)
    signed_in(teacher).post(f"/groups/{group.pk}/", {"action": "delete"})
    assert not assignment.course.groups.exists()
    assert not Work.with_withdrawn.exists()
    assert set(User.objects.filter(is_staff=False)) == {student, shared}


@pytest.mark.parametrize("active", [True, False])
def test_a_group_with_a_draft_in_it_stays(teacher, group, work, active):
    change(work, draft={"lambda.B": "1"}, draft_saved_at=ago(hours=1))
    change(work.enrollment, active=active)
    page = signed_in(teacher).post(f"/groups/{group.pk}/", {"action": "delete"}, follow=True).text
    assert "Move them to another group first" in page
    assert Work.objects.get(pk=work.pk).draft == {"lambda.B": "1"}


def test_a_group_with_a_report_and_no_saved_draft_stays(teacher, group, work):
    hand_in(work, right_answers(work))
    change(work, draft_saved_at=None)
    signed_in(teacher).post(f"/groups/{group.pk}/", {"action": "delete"})
    assert Work.objects.get(pk=work.pk).submissions.count() == 1


@pytest.mark.parametrize("name", ["ат-21", "AT-21", "АТ - 21"])
def test_a_groups_name_may_not_pass_for_anothers(teacher, course, group, name):
    other = course.groups.create(name="Б")
    page = signed_in(teacher).post(f"/groups/{other.pk}/", {"action": "rename", "name": name}).text
    assert "already has the group “АТ-21”" in page
