"""Decides whether two records are one person."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from typing import Protocol, Self

from labs.exchange.roster import book_key
from labs.exchange.roster_names import fold, is_initial

# Group names get typed on either keyboard layout.
_LOOKALIKES = str.maketrans("abcehkmoptxy–—", "авсенкмортху--", " ")


class Named(Protocol):
    @property
    def last_name(self) -> str: ...
    @property
    def first_name(self) -> str: ...
    @property
    def middle_name(self) -> str: ...
    @property
    def record_book(self) -> str: ...
    @property
    def email(self) -> str: ...


def group_key(name: str) -> str:
    return fold(name).translate(_LOOKALIKES)


@dataclass(frozen=True)
class Identity:
    last: str
    first: str
    middle: str
    book: str
    email: str
    group: str

    @classmethod
    def of(cls, one: Named, group: str = "") -> Self:
        # An account made by hand may hold the patronymic in the first name.
        first, _, middle = fold(f"{one.first_name} {one.middle_name}").strip().partition(" ")
        return cls(fold(one.last_name), first, middle, book_key(one.record_book), fold(one.email), group_key(group))

    def shares_first_name(self, other: Self) -> bool:
        return _agree(self.first, other.first)

    def may_be(self, other: Self) -> bool:
        """Nothing that both records state tells them apart. A record book outweighs an e-mail, which can change."""
        if self.book and other.book:
            same_marks = self.book == other.book
        else:
            same_marks = self.email == other.email or not (self.email and other.email)
        same_given = _agree(self.first, other.first) and _agree(self.middle, other.middle)
        return same_marks and same_given and self.last == other.last


def _agree(one: str, other: str) -> bool:
    if one == other or not (one and other):
        return True
    return (is_initial(one) and other.startswith(one.rstrip("."))) or (
        is_initial(other) and one.startswith(other.rstrip("."))
    )


Rule = tuple[Callable[[Identity], Hashable], Callable[[Identity, Identity], bool]]

# Each rule is a key that must be equal, and a test of the pair. The surest come first.
BY_MARK: tuple[Rule, ...] = (
    (lambda one: one.book, lambda one, other: one.last == other.last or one.shares_first_name(other)),
    (lambda one: one.email, lambda one, other: one.shares_first_name(other) and not (one.book and other.book)),
)
BY_NAME_IN_GROUP: tuple[Rule, ...] = (
    (lambda one: (one.group, one.last, one.first, one.middle), Identity.may_be),
    (lambda one: (one.group, one.last, one.first[:1]), Identity.may_be),
)
BY_MARK_AND_LAST_NAME: tuple[Rule, ...] = (
    (lambda one: one.book and (one.book, one.last), Identity.shares_first_name),
    (lambda one: one.email and (one.email, one.last), Identity.may_be),
)
BY_NAME: tuple[Rule, ...] = (
    (lambda one: (one.last, one.first, one.middle), Identity.may_be),
    (lambda one: (one.last, one.first[:1]), Identity.may_be),
)


def pair_off(listed: dict[int, Identity], known: dict[int, Identity], rules: Iterable[Rule]) -> dict[int, int]:
    """Pairs the keys of the two, and removes the paired from both. Namesakes pair off in order."""
    pairs = {}
    for key, fits in rules:
        waiting = defaultdict(list)
        for pk, other in known.items():
            waiting[key(other)].append(pk)
        for row, one in list(listed.items()):
            candidates = waiting[key(one)] if key(one) else []
            match = next((pk for pk in candidates if fits(one, known[pk])), None)
            if match is not None:
                pairs[row] = match
                candidates.remove(match)
                del listed[row], known[match]
    return pairs
