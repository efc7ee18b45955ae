"""Gives each student of an assignment a variant."""

import secrets
from collections import Counter, defaultdict
from collections.abc import Sequence

from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone

from labs.kinds.base import REAL_STAND, Givens, Lab
from labs.kinds.variants import SEED_PREFIX, built_in, fingerprint
from labs.models import Assignment, Course, Enrollment, Group, User, Variant, VariantRow, Work
from labs.services.library import library_of

_SEEDS = range(10**7, 10**8)
UNTOUCHED = Q(draft_saved_at=None, submissions=None)


def _variant(lab: Lab, assignment: Assignment | None, label: str, givens: Givens) -> Variant:
    givens = {name: value for name, value in givens.items() if name != REAL_STAND}
    if assignment and assignment.real_stand:
        givens[REAL_STAND] = True
    return Variant(assignment=assignment, lab=lab.slug, label=label, givens=givens, fingerprint=fingerprint(givens))


def personal_variant(lab: Lab, assignment: Assignment | None, taken: set[str]) -> Variant:
    """An unsaved variant whose fingerprint is not in `taken`, which it then joins."""
    while True:
        label = f"{SEED_PREFIX}{secrets.choice(_SEEDS)}"
        variant = _variant(lab, assignment, label, built_in(lab, label).givens)
        if variant.fingerprint not in taken:
            taken.add(variant.fingerprint)
            return variant


@transaction.atomic
def offer_table(assignment: Assignment) -> None:
    """Copies the assignment's table as it is now. Variants already issued stay as they were."""
    existing = {(variant.label, variant.fingerprint): variant.pk for variant in assignment.variants.defer("givens")}
    library, kept, added = library_of(assignment.course), [], []
    for row in assignment.table.rows.exclude(number=VariantRow.EXAMPLE) if assignment.table else ():
        variant = _variant(assignment.kind, assignment, str(row.number), assignment.kind.givens(row.values, library))
        variant.offered = True
        if known := existing.get((variant.label, variant.fingerprint)):
            kept.append(known)
        else:
            added.append(variant)
    assignment.variants.update(offered=False)
    assignment.variants.filter(pk__in=kept).update(offered=True)
    assignment.variants.filter(offered=False, works=None, submissions=None).delete()
    Variant.objects.bulk_create(added)


@transaction.atomic
def follow_stand(assignment: Assignment) -> None:
    """Moves each student to the same task on the kind of stand that the assignment now has."""
    known = {(variant.label, variant.fingerprint): variant for variant in assignment.variants.defer("givens")}
    for work in Work.with_withdrawn.filter(assignment=assignment).select_related("variant").defer("draft"):
        if bool(work.variant.givens.get(REAL_STAND)) != assignment.real_stand:
            twin = _variant(assignment.kind, assignment, work.variant.label, work.variant.givens)
            _hold(work, known.setdefault((twin.label, twin.fingerprint), twin))


def offered_variants(assignment: Assignment) -> list[Variant]:
    return sorted(assignment.variants.filter(offered=True).defer("givens"), key=lambda variant: int(variant.label))


def untouched_works(assignment: Assignment) -> QuerySet[Work]:
    return assignment.works.filter(UNTOUCHED, enrollment__isnull=False)


def outdated_works(assignment: Assignment) -> QuerySet[Work]:
    """Untouched work on a variant that the assignment, as it is now set, would not deal."""
    personal = Q(variant__label__startswith=SEED_PREFIX)
    return untouched_works(assignment).exclude(Q(variant__offered=True) if assignment.table_id else personal)


@transaction.atomic
def deal_afresh(assignment: Assignment) -> None:
    works = sorted(
        outdated_works(assignment).select_related("enrollment__group", "owner"), key=lambda one: one.sort_key
    )
    variants = _next_variants(assignment, [work.enrollment for work in works if work.enrollment])
    for work, variant in zip(works, variants, strict=True):
        change_variant(work, variant)


@transaction.atomic
def start_preview(assignment: Assignment, instructor: User) -> Work:
    """Work that behaves as a student's and is never graded. It replaces the instructor's last preview."""
    assignment.works.filter(owner=instructor, enrollment=None).delete()
    variant = next(iter(offered_variants(assignment)), None) or personal_variant(assignment.kind, assignment, set())
    if variant.pk is None:
        variant.save()
    return Work.objects.create(owner=instructor, assignment=assignment, variant=variant)


@transaction.atomic
def deal(assignment: Assignment) -> None:
    """Gives work to each student who is due to have it, and withdraws untouched work from others."""
    Assignment.objects.select_for_update().only("pk").get(pk=assignment.pk)
    students = Enrollment.objects.filter(group__assignments=assignment)
    due = students.exclude(pk__in=begun_in_another_group(assignment))
    issued = Work.with_withdrawn.filter(assignment=assignment)
    untouched_works(assignment).exclude(enrollment__in=due).update(withdrawn=True)
    issued.filter(withdrawn=True, enrollment__in=due).update(withdrawn=False)
    without_work = due.filter(active=True).exclude(student__in=issued.values("owner"))
    waiting = sorted(without_work.select_related("student", "group"), key=lambda one: one.sort_key)
    variants = _next_variants(assignment, waiting) if waiting else []
    Work.objects.bulk_create(
        Work(owner=enrollment.student, assignment=assignment, enrollment=enrollment, variant=variant)
        for enrollment, variant in zip(waiting, variants, strict=True)
    )


def begun_in_another_group(assignment: Assignment) -> list[int]:
    """A moved student's begun work stands in for the new group's first assignment of that lab, but not for a retake."""
    others = Assignment.objects.filter(course=assignment.course_id, lab=assignment.lab).exclude(pk=assignment.pk)
    given = set(others.filter(groups__isnull=False).values_list("pk", "groups"))
    works = Work.objects.filter(assignment__in={pk for pk, _group in given}, enrollment__isnull=False)
    begun: defaultdict[tuple[int, int], set[int]] = defaultdict(set)
    for student, group, pk in works.exclude(UNTOUCHED).values_list("enrollment", "enrollment__group", "assignment"):
        begun[student, group].add(pk)

    # A lab that some group has beside this one is a separate piece of work, not its counterpart.
    own_groups = set(assignment.groups.values_list("pk", flat=True))
    alongside = {pk for pk, holder in given if holder in own_groups}

    def stands_in(group: int, begun_pks: set[int]) -> bool:
        of_group = {pk for pk, holder in given if holder == group}
        return len(begun_pks - alongside) > sum(pk < assignment.pk for pk in of_group - begun_pks)

    return [student for (student, group), pks in begun.items() if stands_in(group, pks)]


def deal_course(course: Course) -> None:
    for assignment in course.assignments.all():
        deal(assignment)


@transaction.atomic
def enrol(student: User, group: Group) -> Enrollment:
    """One who is in the course already, or was removed from it, stays as the instructor left them."""
    place, _new = Enrollment.objects.get_or_create(course=group.course, student=student, defaults={"group": group})
    deal_course(group.course)
    return place


def _next_variants(assignment: Assignment, students: Sequence[Enrollment]) -> list[Variant]:
    """Distinct tasks first: the one least used in the student's group, then in the whole assignment."""
    if assignment.table_id is None:
        taken = set(assignment.variants.values_list("fingerprint", flat=True))
        return Variant.objects.bulk_create(personal_variant(assignment.kind, assignment, taken) for _ in students)
    offered, chosen = offered_variants(assignment), []
    in_group: defaultdict[int, Counter[str]] = defaultdict(Counter)
    in_all: Counter[str] = Counter()
    by_number: Counter[str] = Counter()

    def count(group: int, task: str, label: str) -> None:
        in_group[group][task] += 1
        in_all[task] += 1
        by_number[label] += 1

    issued = assignment.works.filter(enrollment__active=True)
    for row in issued.values_list("enrollment__group", "variant__fingerprint", "variant__label"):
        count(*row)
    for student in students:
        near = in_group[student.group_id]
        variant = min(offered, key=lambda one: (near[one.fingerprint], in_all[one.fingerprint], by_number[one.label]))
        count(student.group_id, variant.fingerprint, variant.label)
        chosen.append(variant)
    return chosen


def change_variant(work: Work, variant: Variant) -> None:
    """Earlier attempts keep the variant they were made on, and the draft keeps its text."""
    if work.draft_saved_at and variant.fingerprint != work.variant.fingerprint:
        work.variant_changed_at = timezone.now()
    _hold(work, variant)


def _hold(work: Work, variant: Variant) -> None:
    if variant.pk is None:
        variant.save()
    work.variant = variant
    work.save(update_fields=["variant", "variant_changed_at"])


@transaction.atomic
def start_practice(owner: User, lab: Lab) -> Work:
    untouched = Work.objects.filter(owner=owner, assignment=None, variant__lab=lab.slug, draft_saved_at=None)
    abandoned = list(untouched.order_by("-pk").values_list("variant", flat=True)[3:])
    untouched.filter(variant__in=abandoned).delete()
    Variant.objects.filter(pk__in=abandoned).delete()
    variant = personal_variant(lab, None, set())
    variant.save()
    return Work.objects.create(owner=owner, variant=variant)
