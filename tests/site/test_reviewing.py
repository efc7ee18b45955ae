import pytest

from labs.models import Submission
from tests.conftest import assign, change, hand_in, right_answers, signed_in


@pytest.fixture
def majority(group, student):
    return assign(group, "majority").works.get()


def mark_of(submission):
    return Submission.objects.get(pk=submission.pk).mark


def test_free_text_counts_once_the_instructor_has_marked_it(teacher, student, majority):
    submission = hand_in(majority, right_answers(majority) | {"duplication": "Two votes tie."})
    assert (submission.mark.score, submission.mark.awaits_review) == (100, True)
    assert "not marked yet" in signed_in(student).get(f"/reports/{submission.pk}/").text
    signed_in(teacher).post(f"/reports/{submission.pk}/review/", {"points:duplication": "2,5", "comment": "Say more."})
    assert (mark_of(submission).score, mark_of(submission).awaits_review) == (94.5, False)
    assert "Say more." in signed_in(student).get(f"/reports/{submission.pk}/").text


def test_free_text_left_blank_earns_nothing_at_once(majority):
    assert hand_in(majority, right_answers(majority)).mark.score == 92


def test_an_override_needs_a_reason_and_keeps_the_history(teacher, work):
    submission, client = hand_in(work, right_answers(work)), signed_in(teacher)
    refused = client.post(f"/reports/{submission.pk}/review/", {"override": "60", "comment": "kept"}).text
    assert "Say why" in refused
    assert "kept" in refused
    client.post(f"/reports/{submission.pk}/review/", {"override": "60", "reason": "Could not explain it."})
    assert [(mark.score, mark.author) for mark in submission.marks.all()] == [(100, None), (60, teacher)]


def test_the_true_curves_wait_for_the_release_rule(student, majority):
    address = f"/reports/{hand_in(majority, right_answers(majority)).pk}/"
    curve = "&quot;mode&quot;:&quot;lines&quot;"
    assert curve not in signed_in(student).get(address).text
    change(majority.assignment, release="first")
    assert curve in signed_in(student).get(address).text


def test_a_students_own_points_are_charted_before_the_curves(group, student):
    work = assign(group, "pulse-flow").works.get()
    page = signed_in(student).get(f"/reports/{hand_in(work, right_answers(work)).pk}/").text
    assert "data-figure" in page
    assert "&quot;mode&quot;:&quot;lines&quot;" not in page


def test_returning_a_report_says_when_its_keys_were_out(teacher, classmate, work):
    client, returned = signed_in(teacher), {"state": "returned", "comment": "Again."}
    accepted, plain = (hand_in(one, right_answers(one)) for one in (work, classmate.works.get()))
    client.post(f"/reports/{accepted.pk}/review/", {"state": "accepted"})
    assert "needs a new variant" in client.get(f"/reports/{accepted.pk}/").text
    assert "already see the keys" in client.post(f"/reports/{accepted.pk}/review/", returned, follow=True).text
    assert "already see the keys" not in client.post(f"/reports/{plain.pk}/review/", returned, follow=True).text


def test_a_score_set_on_a_replaced_attempt_says_that_it_does_not_count(teacher, work):
    client, first = signed_in(teacher), hand_in(work, right_answers(work))
    client.post(f"/reports/{first.pk}/review/", {"state": "returned", "comment": "Again."})
    work.refresh_from_db()
    hand_in(work, right_answers(work))
    page = client.post(f"/reports/{first.pk}/review/", {"override": "40", "reason": "Copied."}, follow=True).text
    assert "attempt 2 is the one that counts" in page
