from collections import Counter
from datetime import UTC, datetime

from labs.kinds.base import built_in_library
from labs.models import Device, Mark, Work
from labs.services.dealing import deal, offer_table
from labs.services.library import library_of
from labs.services.sample import load_sample_course
from tests.conftest import assign, enrol, hand_in, right_answers, signed_in


def terms(assignment, **changes):
    """The assignment form as a browser would post it."""
    form = (
        signed_in(assignment.course.instructors.first()).get(f"/assignments/{assignment.pk}/settings/").context["form"]
    )
    values = {field.name: field.value() for field in form if field.value() not in (None, False) or field.value() == 0}
    values["deadline"] = assignment.deadline.astimezone(assignment.course.zone).strftime("%Y-%m-%dT%H:%M")
    return values | changes


def test_the_database_holds_the_fixtures(teacher):
    assert library_of(None) == built_in_library()


def test_distinct_variants_are_dealt_before_any_repeats(group):
    for number in range(25):
        enrol(group, f"s{number:02}")
    tasks = [work.variant.fingerprint for work in assign(group).works.order_by("owner__username")]
    assert len(set(tasks[:21])) == 21
    assert max(Counter(tasks).values()) == 2


def test_a_student_added_later_gets_an_unused_variant(assignment, group):
    late = enrol(group, "late")
    deal(assignment)
    assert assignment.works.get(owner=late).variant.label == "3"


def test_personal_variants_differ(group, student, classmate):
    variants = [work.variant for work in assign(group, table=None).works.all()]
    assert all(variant.label.startswith("seed:") for variant in variants)
    assert variants[0].givens != variants[1].givens


def test_a_variant_set_by_hand_keeps_earlier_attempts_and_its_twin_is_pointed_out(teacher, assignment, work):
    first = hand_in(work, right_answers(work))
    twin_of_two = assignment.variants.get(label="17")
    page = signed_in(teacher).post(f"/work/{work.pk}/manage/", {"variant": twin_of_two.pk}, follow=True).text
    assert "The same task was given to: Следующий" in page
    assert Work.objects.get(pk=work.pk).variant == twin_of_two
    assert (first.variant.label, first.mark.score) == ("1", 100)


def test_an_issued_variant_does_not_move_with_the_catalog(assignment, work):
    Device.objects.filter(code="level-sensor").update(rate_min=9)
    offer_table(assignment)
    assert Work.objects.get(pk=work.pk).variant.problem.worksheet.keys["lambda.B"] == 1.47


def test_the_deadline_is_entered_in_the_courses_time_zone(teacher, assignment):
    signed_in(teacher).post(f"/assignments/{assignment.pk}/settings/", terms(assignment, deadline="2031-03-01T18:00"))
    assignment.refresh_from_db()
    assert assignment.deadline == datetime(2031, 3, 1, 15, tzinfo=UTC)
    assert "1 March 2031, 18:00" in signed_in(teacher).get(f"/assignments/{assignment.pk}/").text


def test_impossible_terms_are_refused_with_their_cause(teacher, assignment):
    posted = terms(assignment, attempts="0", late_until="2020-01-01T10:00", title="kept")
    response = signed_in(teacher).post(f"/assignments/{assignment.pk}/settings/", posted)
    assert set(response.context["form"].errors) == {"attempts", "late_until"}
    assert 'value="kept"' in response.text


def test_the_sample_course_has_reports_in_several_states_and_loads_once(transactional_db, teacher):
    teacher.delete()
    load_sample_course()
    load_sample_course()
    marks = Mark.objects.filter(submission__variant__lab="effectiveness")
    assert marks.count() == 9
    assert marks.filter(score=100).exists()
    assert marks.filter(score__range=(75, 99)).exists()
    assert marks.exclude(matches="").exists()
