"""Undoes a group that was made or imported by mistake."""

from django.db import transaction

from labs.models import Group, User, Work
from labs.services.dealing import UNTOUCHED


def has_work(group: Group) -> bool:
    return Work.objects.filter(enrollment__group=group).exclude(UNTOUCHED).exists()


@transaction.atomic
def delete_group(group: Group) -> bool:
    """Refuses if anyone in it has begun a lab. Accounts that were never opened and serve no other course go too."""
    list(Work.objects.filter(enrollment__group=group).select_for_update(of=("self",)).values_list("pk"))
    if has_work(group):
        return False
    members = list(group.enrollments.values_list("student", flat=True))
    group.enrollments.all().delete()
    group.delete()
    User.objects.filter(pk__in=members, last_login=None, is_staff=False, enrollments=None, works=None).delete()
    return True
