"""Recognises the header of a class list."""

import re
from dataclasses import dataclass

from calculators.engine.errors import InputError, gettext_noop
from labs.exchange.roster_names import Order, fold

# Matched against a heading's letters alone. Of two columns for one field, the earlier pattern wins.
_HEADINGS: tuple[tuple[str, str, Order | None], ...] = (
    ("last_name", "фамилия|lastname|surname|familyname|last", None),
    ("first_name", "имя|имяи?отчество|ио|инициалы|firstnames?|givennames?|forename|first", None),
    ("middle_name", "отчество|middlename|patronymic|middle", None),
    ("name", "фио|fio|фамилияи?(имяи?(отчество)?|ио|инициалы)|(lastname|surname)(and)?(first)?name", Order.LAST_FIRST),
    ("name", "имя(отчество)?и?фамилия|firstname(and)?(lastname|surname)|name(and)?surname", Order.FIRST_LAST),
    ("name", "(full)?name|полноеимя", None),
    ("name", "студент(ы|ка)?|обучающи[ей]ся|слушатель|курсант|учащийся|участник|students?|participant", None),
    ("group", "(номер|название|шифр|код)?(учебн..|академическ..)?групп[аы]|гр|(study)?groups?(name|no|number)?", None),
    ("record_book", ".*зач(етн..|ет)?кн.*|(номер|no?)?(зачетк[аи]|зк)|(record|grade)book(no|number|id)?", None),
    ("record_book", ".*студ(енческ.+)?билета?|(индивидуальный|личный)номер|шифр|idnumber|student(id|number|no)", None),
    ("email", "(адрес)?(эл(ектронн..)?)?почт[аы]|эл(ектронный)?адрес|[eе]?mail(address)?|емейл", None),
)
_PATTERNS = [
    (field, re.compile(f"(?:students?)?(?:{pattern})(?:студент(?:а|ов)|обучающегося|слушателя|полностью)*"), order)
    for field, pattern, order in _HEADINGS
]
_NUMBERING = re.compile("|n|no|nn|пп|nпп|номер|номерпп|number")


@dataclass(frozen=True)
class Header:
    cells: list[str]
    columns: dict[str, int]
    order: Order | None

    @property
    def unused(self) -> list[str]:
        others = (cell for place, cell in enumerate(self.cells) if place not in self.columns.values())
        return [cell for cell in others if not _NUMBERING.fullmatch(_letters(cell))]

    def has_words_for_number(self, cells: list[str]) -> bool:
        """A signature line puts a post where the people have their numbers."""
        numbered = self.cells[0] and _NUMBERING.fullmatch(_letters(self.cells[0]))
        return bool(numbered and re.search(r"[^\W\d_]{3}", cells[0]))


def _letters(cell: str) -> str:
    return re.sub(r"\([^()]*\)|[\W_]", "", fold(cell[:100]))


def _rank(cell: str) -> int | None:
    letters = _letters(cell)
    return next((rank for rank, (_, pattern, _) in enumerate(_PATTERNS) if pattern.fullmatch(letters)), None)


def is_heading(cell: str) -> bool:
    return _rank(cell) is not None


def read_header(cells: list[str], row: int) -> Header | None:
    """The header, if the row heads a column of names."""
    ranked = sorted((rank, place) for place, cell in enumerate(cells) if cell and (rank := _rank(cell)) is not None)
    # A status column may say "студент" in a person's row.
    lone_noun = len(ranked) == 1 and _letters(cells[ranked[0][1]]) not in ("фио", "фамилия")
    if lone_noun and any(re.search(r"^\d+$|-\d|@", cell) or _is_name(cell) for cell in cells):
        return None
    best: dict[str, tuple[int, int]] = {}
    for rank, place in ranked:
        field = _PATTERNS[rank][0]
        if field in best and best[field][0] == rank and field != "email":
            raise InputError(
                gettext_noop("Row %(row)s has two columns headed “%(heading)s”. Keep one of them."),
                row=str(row),
                heading=cells[place],
            )
        best.setdefault(field, (rank, place))
    columns = {field: place for field, (_, place) in best.items()}
    order = _PATTERNS[best["name"][0]][2] if "name" in best else None
    if "last_name" in columns and "first_name" in columns:
        columns.pop("name", None)
    elif "last_name" in columns and "name" in columns and _letters(cells[columns["name"]]) == "name":
        columns["first_name"] = columns.pop("name")
    elif "name" in columns:
        columns.pop("last_name", None)
        columns.pop("first_name", None)
    elif "last_name" in columns:
        columns["name"], order = columns.pop("last_name"), Order.LAST_FIRST
    elif "first_name" in columns:
        columns["name"] = columns.pop("first_name")
    else:
        return None
    return Header(cells, columns, order)


def _is_name(cell: str) -> bool:
    return " " in cell and cell.istitle() and not cell.isascii() and not is_heading(cell)
