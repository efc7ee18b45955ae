from datetime import timedelta

import pytest
from django.test import Client

from labs.models import AccessCode, Assignment, Course, Group, User, Work
from labs.models.codes import new_code
from labs.services.standing import Standing
from labs.services.submitting import Refused
from tests.conftest import ago, change, hand_in, right_answers, signed_in
from tests.site.test_assigning import terms

PASSWORD = {"new_password1": "a long password", "new_password2": "a long password"}
SLIP = {"lambda.B": "2,6", "lambda.C": "0,11"}


def fresh(work):
    return Work.objects.get(pk=work.pk)


def counted(work):
    return Standing.of(fresh(work)).counted


def test_a_reset_ends_the_old_sign_in_and_its_code_works_once(teacher, student, work):
    old = signed_in(student)
    signed_in(teacher).post(f"/students/{work.enrollment_id}/", {"action": "reset"})
    code = str(AccessCode.objects.get(user=student))
    assert old.get("/").status_code == 302
    assert student.username in Client().post("/code/", {"code": code} | PASSWORD, follow=True).text
    assert "no such code" in Client().post("/code/", {"code": code} | PASSWORD).text


def test_a_join_code_makes_an_account_with_a_variant_until_it_is_switched_off(teacher, group, assignment):
    signed_in(teacher).post(f"/groups/{group.pk}/", {"action": "open"})
    form = {"code": Group.objects.get(pk=group.pk).join_code, "last_name": "Щукина", "first_name": "Юля"}
    form |= {"password1": "a long password", "password2": "a long password"}
    assert "Start" in Client().post("/code/", form, follow=True).text
    assert assignment.works.get(owner__username="schukina.y").variant.label == "3"
    assert "in the group already" in Client().post("/code/", form).text
    signed_in(teacher).post(f"/groups/{group.pk}/", {"action": "close"})
    assert "no such code" in Client().post("/code/", form | {"last_name": "Другая"}).text


def test_moving_or_removing_a_student_keeps_their_work(teacher, student, course, work):
    hand_in(work, SLIP)
    client, address = signed_in(teacher), f"/students/{work.enrollment_id}/"
    client.post(
        address,
        {"action": "save", "last_name": "Новый", "first_name": "Тест", "group": course.groups.create(name="Б").pk},
    )
    assert (fresh(work).enrollment.group.name, counted(work).score) == ("Б", 2.5)
    client.post(address, {"action": "remove"})
    assert signed_in(student).get(f"/work/{work.pk}/").status_code == 404
    assert "Новый" not in client.get(f"/courses/{course.pk}/gradebook/").text
    client.post(address, {"action": "restore"})
    assert "2.5" in signed_in(student).get("/").text


def test_the_owner_invites_a_colleague_who_can_then_share_a_course(teacher, course):
    change(teacher, is_superuser=True)
    signed_in(teacher).post("/site/", {"invite": "", "last_name": "Коллега", "first_name": "Тест"})
    colleague, client = User.objects.get(username="kollega.t"), Client()
    client.post("/code/", {"code": colleague.access_code.code} | PASSWORD)
    assert client.get(f"/courses/{course.pk}/").status_code == 404
    signed_in(teacher).post(f"/courses/{course.pk}/settings/", {"add": colleague.pk})
    assert client.get(f"/courses/{course.pk}/").status_code == 200


def test_a_copy_has_the_assignments_on_later_dates_and_an_archive_takes_no_work(teacher, course, assignment, work):
    client, address = signed_in(teacher), f"/courses/{course.pk}/settings/"
    client.post(address, {"action": "copy", "copy-term": "Spring", "copy-weeks": "20"})
    copy = Course.objects.get(term="Spring")
    assert copy.assignments.get().deadline == assignment.deadline + timedelta(weeks=20)
    assert (list(copy.instructors.all()), copy.enrollments.count(), copy.assignments.get().works.count()) == (
        [teacher],
        0,
        0,
    )
    client.post(address, {"action": "archive"})
    with pytest.raises(Refused, match="archived"):
        hand_in(fresh(work), SLIP)


def test_the_givens_stay_hidden_until_the_opening_time(student, work):
    change(work.assignment, opens_at=ago(hours=-1))
    assert signed_in(student).get(f"/work/{work.pk}/").status_code == 403
    assert "Not open yet" in signed_in(student).get("/").text


@pytest.mark.parametrize(("rule", "score"), [("best", 100), ("last", 2.5)])
def test_the_best_or_the_last_attempt_counts(work, rule, score):
    change(work.assignment, counted=rule)
    hand_in(work, right_answers(work))
    hand_in(work, SLIP)
    assert counted(work).score == score


def test_an_extension_reopens_one_students_work_and_says_that_keys_were_out(teacher, classmate, work):
    change(work.assignment, attempts=1)
    hand_in(work, SLIP)
    change(work.assignment, deadline=ago(days=1))
    extension = {"extended_deadline": "2100-01-01T10:00", "extra_attempts": "1"}
    assert (
        "could already see the keys" in signed_in(teacher).post(f"/work/{work.pk}/manage/", extension, follow=True).text
    )
    assert hand_in(fresh(work), right_answers(work)).mark.score == 100
    with pytest.raises(Refused, match="deadline"):
        hand_in(classmate.works.get(), SLIP)


def test_a_returned_report_is_reworked_past_the_limits_and_an_accepted_one_is_final(teacher, work):
    change(work.assignment, attempts=1)
    first, client = hand_in(work, right_answers(work)), signed_in(teacher)
    change(work.assignment, deadline=ago(microseconds=1))
    client.post(f"/reports/{first.pk}/review/", {"state": "returned", "comment": "Explain it."})
    assert not Standing.of(fresh(work)).disclosure.keys
    second = hand_in(fresh(work), SLIP)
    assert (second.mark.penalty, counted(work).id, fresh(work).state) == (0, second.pk, "")
    client.post(f"/reports/{second.pk}/review/", {"state": "accepted"})
    with pytest.raises(Refused, match="accepted"):
        hand_in(fresh(work), SLIP)


def test_a_score_set_by_hand_counts_even_beside_a_better_attempt(teacher, work):
    hand_in(work, right_answers(work))
    signed_in(teacher).post(
        f"/reports/{hand_in(work, right_answers(work)).pk}/review/", {"override": "40", "reason": "Copied."}
    )
    assert counted(work).score == 40


def test_a_regrade_is_previewed_and_keeps_overrides_and_history(teacher, classmate, assignment, work):
    change(assignment, deadline=ago(hours=2), late_until=ago(hours=-2))
    late, overridden = (hand_in(one, right_answers(one)) for one in (fresh(work), classmate.works.get()))
    client = signed_in(teacher)
    client.post(f"/reports/{overridden.pk}/review/", {"override": "55", "reason": "Defence."})
    changed = terms(assignment, deadline="2100-01-01T10:00", late_until="")
    preview = client.post(f"/assignments/{assignment.pk}/settings/", changed, follow=True)
    assert [(one.old.score, one.new.score) for one in preview.context["changes"]] == [(80, 100), (55, 55)]
    assert counted(work).score == 80
    for _ in range(2):
        client.post(f"/assignments/{assignment.pk}/regrade/")
    assert [[mark.score for mark in one.marks.all()] for one in (late, overridden)] == [[80, 100], [80, 55, 55]]


def test_the_queue_goes_down_the_list_and_empties(teacher, classmate, course, work):
    first, second = (hand_in(one, SLIP | {"conclusion": "Text"}) for one in (work, classmate.works.get()))
    client = signed_in(teacher)
    assert client.get(f"/reports/{second.pk}/").context["neighbours"] == (first.pk, None)
    assert client.post(f"/reports/{first.pk}/review/", {"next": ""}).url == f"/reports/{second.pk}/"
    assert "is waiting to be read" in client.post(f"/reports/{second.pk}/review/", {"next": ""}, follow=True).text


def test_a_preview_behaves_as_a_students_work_and_is_never_graded(teacher, course, assignment):
    client = signed_in(teacher)
    client.post(f"/assignments/{assignment.pk}/", {"preview": ""})
    preview = teacher.works.get()
    hand_in(preview, right_answers(preview))
    assert client.get(f"/work/{preview.pk}/solution/").status_code == 403
    assert [line.mean for line in client.get(f"/courses/{course.pk}/gradebook/").context["book"].lines] == [None, None]


def test_only_students_who_have_not_started_are_dealt_afresh_or_lose_the_assignment(
    teacher, classmate, assignment, work
):
    hand_in(work, SLIP)
    client = signed_in(teacher)
    client.post(f"/assignments/{assignment.pk}/settings/", terms(assignment, table=""))
    client.post(f"/assignments/{assignment.pk}/", {"deal": ""})
    assert (fresh(work).variant.label, classmate.works.get().variant.label[:5]) == ("1", "seed:")
    client.post(f"/assignments/{assignment.pk}/", {"delete": ""})
    assert Assignment.objects.exists()


def test_an_account_shared_with_another_instructors_course_is_reset_by_the_owner_alone(
    teacher, outsider, student, work
):
    elsewhere = outsider.taught_courses.get()
    enrollment = elsewhere.enrollments.create(student=student, group=elsewhere.groups.create(name="X"))
    signed_in(outsider).post(f"/students/{enrollment.pk}/", {"action": "reset"})
    assert not AccessCode.objects.exists()
    change(teacher, is_superuser=True)
    signed_in(teacher).post("/site/", {"login": student.username})
    assert AccessCode.objects.get().user == student


def test_a_colleague_can_leave_a_course_but_not_remove_its_maker(teacher, outsider, course):
    course.instructors.add(outsider)
    address = f"/courses/{course.pk}/settings/"
    signed_in(outsider).post(address, {"remove": teacher.pk})
    assert course.instructors.count() == 2
    signed_in(outsider).post(address, {"remove": outsider.pk})
    signed_in(teacher).post(address, {"remove": teacher.pk})
    assert list(course.instructors.all()) == [teacher]


def test_a_removed_student_is_told_why_the_join_code_does_nothing(student, group, work):
    change(group, join_code=new_code())
    change(work.enrollment, active=False)
    assert (
        "You were removed" in signed_in(student).post("/code/", {"code": group.join_code, "join": ""}, follow=True).text
    )


def test_a_changed_variant_is_announced_until_it_is_handed_in(teacher, student, assignment, work):
    client = signed_in(student)
    client.post(f"/work/{work.pk}/", {"a:lambda.B": "1"})
    assert "variant was changed" not in client.get(f"/work/{work.pk}/").text
    signed_in(teacher).post(f"/work/{work.pk}/manage/", {"variant": "personal"})
    assert "variant was changed" in client.get(f"/work/{work.pk}/").text
    hand_in(fresh(work), SLIP)
    assert "variant was changed" not in client.get(f"/work/{work.pk}/").text


def test_a_late_report_with_no_fault_is_not_offered_another_try(student, work):
    change(work.assignment, deadline=ago(hours=1), late_until=ago(hours=-1))
    pages = [signed_in(student).get(f"/reports/{hand_in(work, one).pk}/").text for one in (SLIP, right_answers(work))]
    assert ["Try again" in page for page in pages] == [True, False]
