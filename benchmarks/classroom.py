"""A course of any size for the benchmarks. Import it after `harness.start_site`."""

from datetime import timedelta

from django.utils import timezone

from labs.models import Assignment, Course, Enrollment, User, VariantTable
from labs.services.dealing import deal, offer_table


def new_class(size: int, lab: str = "effectiveness", personal: bool = False, password: str = "") -> Assignment:
    course = Course.objects.create(title="Benchmark")
    course.instructors.add(User.objects.create(username=f"teacher{course.pk}", is_staff=True))
    groups = [course.groups.create(name=f"G{number}") for number in range(-(-size // 30))]
    students = User.objects.bulk_create(
        User(username=f"s{course.pk}-{number}", last_name=f"S{number}", password=password, language="ru")
        for number in range(size)
    )
    Enrollment.objects.bulk_create(
        Enrollment(course=course, group=groups[number // 30], student=student)
        for number, student in enumerate(students)
    )
    table = None if personal else VariantTable.objects.get(course=None, lab=lab)
    assignment = course.assignments.create(lab=lab, table=table, deadline=timezone.now() + timedelta(days=1))
    assignment.groups.set(groups)
    offer_table(assignment)
    deal(assignment)
    return assignment
