"""Works out what a class list would change in a course, and makes the change."""

from collections import Counter
from collections.abc import Container
from dataclasses import dataclass, replace
from enum import StrEnum

from django.db import transaction
from django.db.models import Q

from calculators.engine.errors import InputError, gettext_noop
from labs.exchange import roster_matching as matching
from labs.exchange.roster import BadRow, Person, Roster
from labs.exchange.roster_matching import Identity, group_key, pair_off
from labs.models import Course, Enrollment, Group, User
from labs.services.accounts import create_accounts
from labs.services.dealing import deal_course

_DETAILS = ("middle_name", "record_book", "email")


class Change(StrEnum):
    NEW = "new"
    PRESENT = "present"
    MOVES = "moves"
    RETURNS = "returns"


class NoGroupError(InputError):
    pass


@dataclass
class Line:
    person: Person
    group: Group
    account: User | None = None
    enrollment: Enrollment | None = None
    # Matched by name alone in another group, so either this person or a namesake.
    twin: Enrollment | None = None
    has_namesake: bool = False

    @property
    def change(self) -> Change:
        if self.enrollment is None:
            return Change.NEW
        if not self.enrollment.active:
            return Change.RETURNS
        return Change.PRESENT if self.enrollment.group_id == self.group.pk else Change.MOVES


@dataclass
class Plan:
    lines: list[Line]
    bad_rows: list[BadRow]
    groups: list[Group]
    new_groups: list[Group]
    counts: dict[str, int]


def with_group(roster: Roster, name: str) -> Roster:
    """Puts the people whose group the list does not name into this one."""
    return replace(roster, people=[replace(person, group=person.group or name) for person in roster.people])


def plan_import(course: Course, roster: Roster, same_rows: Container[int] | None = None) -> Plan:
    """Saves nothing. `same_rows` are the rows whose twin is the same person; None leaves that to the list."""
    lines = _lines(course, roster.people)
    enrolled = {one.student_id: one for one in course.enrollments.select_related("student", "group").order_by("pk")}
    everyone = {pk: Identity.of(one.student, one.group.name) for pk, one in enrolled.items()}
    identities = {row: Identity.of(line.person, line.group.name) for row, line in lines.items()}
    listed, known = dict(identities), dict(everyone)

    for row, pk in pair_off(listed, known, (*matching.BY_MARK, *matching.BY_NAME_IN_GROUP)).items():
        lines[row].account, lines[row].enrollment = enrolled[pk].student, enrolled[pk]
    bad_rows = []
    for row, error in _conflicts(course, listed, {everyone[pk].book: one.student for pk, one in enrolled.items()}):
        bad_rows.append(BadRow(row, str(lines.pop(row).person), error))
        del listed[row]
    outside = _accounts_outside(course)
    marked = {pk: Identity.of(user) for pk, user in outside.items()}
    for row, pk in pair_off(listed, marked, matching.BY_MARK_AND_LAST_NAME).items():
        lines[row].account = outside[pk]
    groups = list({group_key(line.group.name): line.group for line in lines.values()}.values())
    covered = {group.pk for group in groups}
    for row, pk in pair_off(listed, known, matching.BY_NAME).items():
        lines[row].twin = twin = enrolled[pk]
        # A list that covers the twin's group and leaves them out of it shows a move.
        if twin.group_id in covered if same_rows is None else row in same_rows:
            lines[row].account, lines[row].enrollment = twin.student, twin

    matched = {line.account.pk for line in lines.values() if line.account}
    others = [one for pk, one in everyone.items() if pk not in matched]
    names = Counter((one.last, one.first) for one in (*others, *(identities[row] for row in lines)))
    for row, line in lines.items():
        line.has_namesake = names[identities[row].last, identities[row].first] > 1
    counts = Counter(line.change for line in lines.values())
    return Plan(
        lines=list(lines.values()),
        bad_rows=sorted(roster.bad_rows + bad_rows, key=lambda bad: bad.row),
        groups=groups,
        new_groups=[group for group in groups if group.pk is None],
        counts={change.value: counts[change] for change in Change},
    )


def _lines(course: Course, people: list[Person]) -> dict[int, Line]:
    existing = list(course.groups.all())
    exact, groups = {one.name: one for one in existing}, {group_key(one.name): one for one in existing}
    lines = {}
    for person in people:
        if not person.group:
            raise NoGroupError(
                gettext_noop("The list names no group for %(name)s in row %(row)s. Choose a group or name a new one."),
                name=str(person),
                row=str(person.row),
            )
        alike = groups.setdefault(group_key(person.group), Group(course=course, name=person.group))
        lines[person.row] = Line(person, exact.get(person.group, alike))
    return lines


def _conflicts(course: Course, listed: dict[int, Identity], holders: dict[str, User]) -> list[tuple[int, InputError]]:
    # Moodle's export of participants includes the teachers.
    instructors = {Identity.of(user).email for user in course.instructors.exclude(email="")}
    conflicts = []
    for row, one in listed.items():
        if one.book and one.book in holders:
            message = gettext_noop("In this course that record-book number belongs to %(name)s.")
            conflicts.append((row, InputError(message, name=str(holders[one.book]))))
        elif one.email in instructors:
            conflicts.append((row, InputError(gettext_noop("That e-mail address belongs to an instructor."))))
    return conflicts


def _accounts_outside(course: Course) -> dict[int, User]:
    students = User.objects.filter(is_staff=False, is_superuser=False, is_active=True)
    marked = students.exclude(Q(record_book="") & Q(email="")).exclude(enrollments__course=course)
    return {user.pk: user for user in marked.only("username", "last_name", "first_name", *_DETAILS).order_by("pk")}


@transaction.atomic
def import_roster(course: Course, roster: Roster, same_rows: Container[int] | None = None) -> Plan:
    # Planned under the lock, so that a second click finds the people of the first.
    Course.objects.select_for_update().only("pk").get(pk=course.pk)
    plan = plan_import(course, roster, same_rows)
    Group.objects.bulk_create(plan.new_groups)
    completed = [line.account for line in plan.lines if line.account and _fill_blanks(line.account, line.person)]
    User.objects.bulk_update(completed, _DETAILS, batch_size=200)
    fresh = iter(create_accounts([_account(line.person) for line in plan.lines if line.account is None]))
    added, changed = [], []
    for line in plan.lines:
        if line.enrollment is None:
            added.append(Enrollment(course=course, group=line.group, student=line.account or next(fresh)))
        elif line.change != Change.PRESENT:
            changed.append(Enrollment(pk=line.enrollment.pk, group=line.group, active=True))
    Enrollment.objects.bulk_create(added)
    Enrollment.objects.bulk_update(changed, ["group", "active"], batch_size=200)
    deal_course(course)
    return plan


def _account(person: Person) -> User:
    return User(**{name: getattr(person, name) for name in ("last_name", "first_name", *_DETAILS)})


def _fill_blanks(account: User, person: Person) -> bool:
    blanks = [name for name in _DETAILS if getattr(person, name) and not getattr(account, name)]
    if "middle_name" in blanks and Identity.of(account).middle:
        blanks.remove("middle_name")
    for name in blanks:
        setattr(account, name, getattr(person, name))
    return bool(blanks)
