"""Makes accounts that their holders open with a one-time code."""

import unicodedata
from collections.abc import Sequence

from django.contrib.auth.hashers import make_password
from django.db import transaction

from labs.models import AccessCode, User

_LATIN = dict(
    zip(
        "абвгдеёжзийклмнопрстуфхцчшщыэюяіїєўәғқңөұүһ",
        "a b v g d e e zh z i y k l m n o p r s t u f kh ts ch sh sch y e yu ya i i e u a g k n o u u h".split(),  # noqa: SIM905
        strict=True,
    )
)


def _latin(name: str) -> str:
    spelt = unicodedata.normalize("NFKD", "".join(_LATIN.get(letter, letter) for letter in name.lower()))
    return "".join(letter for letter in spelt if letter.isascii() and letter.isalnum())


def name_accounts(users: Sequence[User]) -> None:
    """Gives each unsaved user a free login such as ivanov.pi or ivanov.pi2."""
    taken = set(User.objects.values_list("username", flat=True))
    last_number: dict[str, int] = {}
    for user in users:
        initials = _latin(user.first_name)[:1] + _latin(user.middle_name)[:1]
        stem = ".".join(filter(None, (_latin(user.last_name)[:20] or "user", initials)))
        user.username = stem
        while user.username in taken:
            last_number[stem] = last_number.get(stem, 1) + 1
            user.username = f"{stem}{last_number[stem]}"
        taken.add(user.username)


@transaction.atomic
def create_accounts(users: Sequence[User]) -> list[User]:
    """No password is hashed here, which is why hundreds take a moment."""
    name_accounts(users)
    for user in users:
        user.password = make_password(None)
    created = User.objects.bulk_create(users)
    AccessCode.objects.bulk_create(AccessCode(user=user) for user in created)
    return created


@transaction.atomic
def reset_password(user: User) -> AccessCode:
    """Ends the old password, and with it every sign-in that was made with it."""
    user.set_unusable_password()
    user.save(update_fields=["password"])
    AccessCode.objects.filter(user=user).delete()
    return AccessCode.objects.create(user=user)


def owners_invitation() -> AccessCode | None:
    """The code that opens the owner's account, until someone has used it. Only the server's console shows it."""
    if User.objects.filter(is_superuser=True).exclude(last_name="", last_login=None).exists():
        return None
    defaults = {"is_staff": True, "is_superuser": True, "password": make_password(None)}
    owner, _created = User.objects.get_or_create(username="owner", defaults=defaults)
    return AccessCode.objects.get_or_create(user=owner)[0]
