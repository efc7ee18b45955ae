"""Splits a full name, and tells from a whole list whether last names come first."""

import re
from collections import Counter
from collections.abc import Sequence
from enum import StrEnum

from calculators.engine.errors import InputError, gettext_noop


class Order(StrEnum):
    LAST_FIRST = "last-first"
    FIRST_LAST = "first-last"


class UnknownOrderError(InputError):
    pass


_PATRONYMIC = re.compile(
    r".+(ович|евич|ьич|овна|евна|ична|[оы]глы|[кг]ызы|улы|уулу|[oe]vich|[oe]vna)|(лук|фом|никит|савв)ич"
)
_LAST_NAME = re.compile(r".{2,}([ое]ва?|[иы]на?|[сц]к(ий|ая|ой)|[нй]ко|[чщ]ук|юк|[иы]х|дзе|швили|[oe]va?|sk(y|iy|aya))")
_INITIALS = re.compile(r"[^\W\d_]\.?|[^\W\d_]{2}\.")
_PREFIXES = frozenset(
    {"ван", "дер", "фон", "де", "ди", "аль", "van", "von", "der", "den", "de", "da", "di", "la", "al"}
)
_SUFFIXES = frozenset({"оглы", "угли", "кызы", "кизи", "гызы", "улы", "уулу"})
# The commonest, and those that end like a last name.
_FIRST_NAMES = """
александр алексей анатолий андрей антон аркадий арсений артем артур борис вадим валентин валерий василий вениамин
виктор виталий владимир владислав вячеслав геннадий георгий глеб григорий даниил данил денис дмитрий евгений егор иван
игорь илья кирилл константин лев леонид максим марк матвей михаил никита николай олег павел петр роман руслан семен
сергей сидор станислав степан тимофей тимур федор эдуард юрий яков ярослав аделина албина александра алевтина алена
алина алиса алла альбина амина анастасия ангелина анна антонина арина валентина валерия варвара василина вера вероника
виктория галина дарина дарья диана дина ева евгения екатерина елена елизавета зарина ирина карина каролина кристина
ксения лариса любовь людмила мадина маргарита марина мария надежда наталья нина оксана ольга полина регина сабина
светлана софия софья татьяна ульяна эвелина элина юлия яна
"""
_KNOWN = frozenset(_FIRST_NAMES.split())


def fold(text: str) -> str:
    return text.casefold().replace("ё", "е")


def is_patronymic(word: str) -> bool:
    return bool(_PATRONYMIC.fullmatch(fold(word))) or fold(word).rpartition(" ")[2] in _SUFFIXES


def is_first_name(word: str) -> bool:
    return fold(word) in _KNOWN


def is_initial(word: str) -> bool:
    return bool(_INITIALS.fullmatch(word))


def words_of(name: str) -> list[str]:
    """A particle such as "van" or "оглы" stays with its word."""
    words: list[str] = []
    for word in name.replace(".", ". ").replace(",", " ").split():
        if words and (fold(word) in _SUFFIXES or words[-1].rpartition(" ")[2] in _PREFIXES):
            words[-1] += f" {word}"
        else:
            words.append(word)
    return words


def evident_order(name: str) -> Order | None:
    """The order, where a comma, initials or a patronymic show it."""
    words = words_of(name)
    if "," in name or (is_initial(words[-1]) and not is_initial(words[0])):
        return Order.LAST_FIRST
    if is_initial(words[0]) and "." in words[0]:
        return Order.FIRST_LAST
    if len(words) > 2 and is_patronymic(words[1]):
        return Order.FIRST_LAST
    return Order.LAST_FIRST if len(words) > 2 and is_patronymic(words[-1]) else None


def _likely_order(name: str) -> Order | None:
    words = [fold(word) for word in words_of(name)]
    start, end = (-2 if word in _KNOWN else bool(_LAST_NAME.fullmatch(word)) for word in (words[0], words[-1]))
    return None if start == end else Order.LAST_FIRST if start > end else Order.FIRST_LAST


def list_order(names: Sequence[str], declared: Order | None) -> Order:
    """The order of the names that do not show their own. `declared` is what the header says."""
    unclear = [name for name in names if not evident_order(name)]
    if not unclear:
        return Order.LAST_FIRST
    votes = Counter(filter(None, map(_likely_order, unclear)))
    if not votes and not declared:
        votes = Counter(filter(None, (evident_order(name) for name in names if "," not in name)))
    if declared and 2 * votes[declared] >= votes.total():
        return declared
    for order in () if declared else votes:
        if votes[order] >= 0.9 * votes.total():
            return order
    raise UnknownOrderError(
        gettext_noop("It is not clear which word is the last name in “%(name)s”. Choose the order of names."),
        name=unclear[0],
    )


def split_name(name: str, order: Order) -> tuple[str, str, str]:
    """The last name, first name and patronymic, from two words or more."""
    last, _, given = name.partition(",")
    words = words_of(given)
    if not (words and last.strip()):
        words = words_of(name)
        last = words.pop(0 if (evident_order(name) or order) == Order.LAST_FIRST else -1)
    return last.strip(), words[0], " ".join(words[1:])


def split_given(given: str) -> tuple[str, str]:
    """Moodle has no field for the patronymic, so it follows the first name. "Anna Maria" stays one name."""
    words = words_of(given)
    if len(words) > 1 and (is_patronymic(words[-1]) or is_initial(words[-1])):
        return " ".join(words[:-1]), words[-1]
    return given, ""
