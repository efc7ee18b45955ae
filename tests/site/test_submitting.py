import json
import re
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection
from django.test import Client

from labs.models import Submission, Work
from labs.services.submitting import Refused, draft_digest, submit
from tests.conftest import ago, change, hand_in, right_answers, signed_in


def save(client, work, base=None, address="", **fields):
    typed = {f"a:{name.replace('_', '.')}": text for name, text in fields.items()}
    return client.post(f"/work/{work.pk}/{address}", typed | {"base": json.dumps(base or {})})


def stored(work):
    return Work.objects.get(pk=work.pk).draft


def hidden_fields(page):
    return {
        name: value.replace("&quot;", '"')
        for name, value in re.findall(r'"hidden" name="([^"]+)" value="([^"]*)"', page)
    }


def test_the_plain_form_saves_reviews_and_submits(student, work):
    client = signed_in(student)
    review = client.post(f"/work/{work.pk}/", {"a:lambda.B": " 1,47 ", "review": ""}, follow=True)
    assert "Fields filled in: 1 of 76" in review.text
    report = client.post(f"/work/{work.pk}/submit/", hidden_fields(review.text), follow=True)
    assert '<span id="score">2.5</span>' in report.text
    assert work.submissions.get().answers == {"lambda.B": " 1,47 "}
    assert 'value=" 1,47 "' in client.get(f"/work/{work.pk}/").text


def test_a_repeated_request_is_one_attempt(student, work):
    client = signed_in(student)
    change(work, draft=right_answers(work))
    form = hidden_fields(client.get(f"/work/{work.pk}/submit/").text)
    assert len({client.post(f"/work/{work.pk}/submit/", form).url for _ in range(3)}) == 1
    assert work.submissions.count() == 1


@pytest.mark.django_db(transaction=True)
def test_parallel_submits_never_exceed_the_attempt_limit(work):
    change(work, draft=right_answers(work))

    def attempt(number):
        try:
            return submit(Work.objects.get(pk=work.pk), number, draft_digest(work)).number
        except Refused:
            return None
        finally:
            connection.close()

    with ThreadPoolExecutor(8) as pool:
        granted = [number for wave in range(1, 6) for number in pool.map(attempt, [wave, wave + 1] * 4)]
    assert set(granted) - {None} == {1, 2, 3}
    assert [(one.number, one.marks.count()) for one in Submission.objects.all()] == [(1, 1), (2, 1), (3, 1)]


@pytest.mark.parametrize(("answers", "cause"), [({"P.A": "0,5 0,6", "P.B": "1"}, "cannot be read"), ({}, "empty")])
def test_an_unreadable_or_empty_worksheet_costs_no_attempt(work, answers, cause):
    with pytest.raises(Refused, match=cause):
        hand_in(work, answers)
    assert not work.submissions.exists()


def test_only_what_was_reviewed_is_submitted(student, work):
    client = signed_in(student)
    save(client, work, P_A="0.9")
    form = hidden_fields(client.get(f"/work/{work.pk}/submit/").text)
    save(client, work, P_B="0.8")
    assert "Your work changed" in client.post(f"/work/{work.pk}/submit/", form, follow=True).text
    assert not work.submissions.exists()


def test_late_work_is_warned_of_then_penalised_then_refused(student, work):
    change(work.assignment, deadline=ago(hours=2), late_until=ago(hours=-1), late_penalty=30)
    assert "loses 30 %" in signed_in(student).get(f"/work/{work.pk}/submit/").text
    assert hand_in(work, right_answers(work)).mark.score == 70
    change(work.assignment, late_until=ago(hours=1))
    with pytest.raises(Refused, match="deadline"):
        hand_in(work, right_answers(work))


def test_a_stale_form_merges_other_fields_and_never_overwrites(student, work):
    client = signed_in(student)
    save(client, work, P_A="newer", P_C="also newer")
    page = save(client, work, P_A="stale", P_B="mine", P_C="").text
    assert stored(work) == {"P.A": "newer", "P.B": "mine", "P.C": "also newer"}
    assert 'value="stale"' in page
    assert "saved “newer” here" in page


def test_overlong_text_is_refused_and_stays_on_the_page(student, work):
    page = save(signed_in(student), work, conclusion="я" * 5001, P_A="1").text
    assert "the limit is 5000" in page
    assert "я" * 5001 in page
    assert stored(work) == {"P.A": "1"}


def test_a_readout_does_not_depend_on_the_key(student, classmate, work):
    other = work.assignment.works.get(owner=classmate)
    typed = {"lambda_E": "0,7e-6", "Pj_11111": "0,75", "Pj_11110": "1/8", "P_A": "abc"}
    right, wrong = (save(signed_in(one.owner), one, address="draft/", **typed).json() for one in (work, other))
    assert right["readouts"] == wrong["readouts"]
    assert (right["readouts"]["lambda.E"], right["readouts"]["P.A"][1]) == (["= 0.7", True], False)
    assert right["totals"] == {"3": "0.875"}


def resume_as(user, work):
    user.set_password("a long password")
    user.save()
    client = Client()
    form = hidden_fields(save(client, work, P_A="0,99").text) | {"username": user.username.upper()}
    resumed = client.post("/sign-in/", form | {"password": "a long password"})
    return client.post(f"/work/{work.pk}/", hidden_fields(resumed.text))


def test_a_form_posted_after_the_sign_in_expired_is_kept(student, work):
    resume_as(student, work)
    assert stored(work) == {"P.A": "0,99"}


def test_a_kept_form_is_not_filed_under_whoever_signs_in_next(classmate, work):
    assert resume_as(classmate, work).status_code == 404
    assert [one.draft for one in Work.objects.all()] == [{}, {}]


def test_practice_is_checked_step_by_step_and_stays_out_of_the_gradebook(student, assignment):
    client = signed_in(student)
    address = client.post("/labs/effectiveness/").url
    practice = student.works.get(assignment=None)
    typed = {"a:lambda.B": right_answers(practice)["lambda.B"], "a:P.A": "0.2", "check": "1"}
    page = client.post(address, typed, follow=True).text
    assert (page.count("status-correct"), page.count("status-wrong")) == (1, 1)
    assert client.get(f"{address}solution/").status_code == 200
    assert client.get(f"{address}submit/").status_code == 404
    assert assignment.works.count() == 2


def test_graded_work_cannot_be_checked_like_practice(student, work):
    change(work, draft=right_answers(work))
    assert "status-correct" not in signed_in(student).get(f"/work/{work.pk}/?check").text
