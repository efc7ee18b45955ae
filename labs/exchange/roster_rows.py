"""Reads one row of a class list: a person's fields, a group's name, or a remark such as a title or a signature."""

import re
from itertools import takewhile

from django.core.exceptions import ValidationError
from django.core.validators import validate_email

from calculators.engine.errors import InputError, gettext_noop
from labs.exchange.roster_headers import Header
from labs.exchange.roster_names import fold, is_first_name, is_patronymic, words_of

Fields = dict[str, str]

NAME_FIELDS = ("name", "last_name", "first_name", "middle_name")
GROUP_CODE = re.compile(r"(?!.*\d{5})(\d{1,2}-?)?[^\W\d_]{1,6}([-–—][^\W\d_]{1,3})?[-–—]?\d[\w./–-]*")
LONGEST_GROUP = 50
_LONGEST = {"group": LONGEST_GROUP, "record_book": 50, "email": 254} | dict.fromkeys(NAME_FIELDS, 150)
_MOST_WORDS = 5
_NUMBER = re.compile(r"^(\d{1,4}\s*[.)]\s*|\d{1,3}(\s+|$)|[-–—•*]\s+)")
_NOTHING = re.compile(r"[-–—_.` ]*|нет|n/a|null|none", re.IGNORECASE)
_BRACKETS = re.compile(r"\s*\([^()]*\)")
_RECORD_BOOK = re.compile(r"\d{4,10}|\d{2}[-/]\d{3,8}|\w{1,6}[-/]?\d{5,8}")
_NOT_A_NAME = re.compile(r"[@?\ufffd;|\t]|^#|(^| )[\W\d_]+( |$)|\b[^\W\d_]{1,6}-\d")
_GROUP_ROW = re.compile(r"(?:группа|group)[\s:№#]+(\S{1,20})", re.IGNORECASE)
_GROUP_IN_TITLE = re.compile(
    r"\b(?i:групп[аыеу]\b|гр\.|group\b)[\s:№#«\"]*((?:[А-ЯA-Z]{1,6} )?[\w./–-]*\d(?:[\w./–-]*\w)?)(,? (?:и )?\w+-\d)?"
)
_REMARK = re.compile(
    r"^#|:$|___|\b(итого?|всего|список|студенты|ведомость|семестр|курса?|факультета?|кафедр[аы]|университет|институт|дисциплина"
    r"|специальность|направление|подпись|дата|страница|утверждаю|сформирован[оа]?|подгруппа|декан(а|ат)?|зав|зам"
    r"|заведующ(ий|ая)|староста|куратор|преподаватель|методист|секретарь|директор|исполнитель|составила?"
    r"|total|roster|(class|students?) list|list of|semester|university|signature|signed|exported|generated)\b"
    r"|^(dean|date|instructor|teacher|course|term|page)\s*[:\d]|^м\.\s?п\.$"
)


def named_group(filled: list[str]) -> str:
    """The one group that a title, or a row of its own, names."""
    text = " ".join(filled)[:500]
    if GROUP_CODE.fullmatch(text):
        return text
    found = _GROUP_IN_TITLE.findall(text)
    if found:
        return str(found[0][0]) if len(found) == 1 and not found[0][1] else ""
    return alone[1] if (alone := _GROUP_ROW.fullmatch(text)) else ""


def is_group_cell(cell: str) -> bool:
    return cell.isdigit() or bool(named_group([cell]) or named_group([cell.replace(" ", "")]))


def is_remark(filled: list[str]) -> bool:
    lead = _BRACKETS.sub("", filled[0][:500])
    words = words_of(_BRACKETS.sub("", " ".join(filled)[:500]))
    # Староста and Декан are last names too.
    if _NUMBER.match(lead) or (len(words) > 2 and is_patronymic(words[2]) and "".join(words[:3]).isalpha()):
        return False
    if len(words) > 1 and is_first_name(words[1]) and not _REMARK.search(fold(words[0])):
        return False
    return bool(_REMARK.search(fold(lead)))


def is_blank(filled: list[str]) -> bool:
    """A printed form has numbered or ruled lines to spare."""
    return all(_NOTHING.fullmatch(cell if place else _NUMBER.sub("", cell)) for place, cell in enumerate(filled))


def fields_under(header: Header, cells: list[str]) -> Fields:
    fields = {field: cells[place] for field, place in header.columns.items() if not _NOTHING.fullmatch(cells[place])}
    for field in fields.keys() & NAME_FIELDS:
        fields[field] = _BRACKETS.sub("", _NUMBER.sub("", fields[field])).strip(" ,*") or fields[field]
    if "name" in fields and " " not in fields["name"]:
        # One heading merged over the three columns of a name.
        after = header.columns["name"] + 1
        spanned = takewhile(lambda pair: not pair[0], zip(header.cells[after:], cells[after : after + 2], strict=False))
        fields["name"] = " ".join([fields["name"], *(cell for _, cell in spanned if not _NOTHING.fullmatch(cell))])
    if "name" in fields and "middle_name" in fields and len(words_of(fields["name"])) > 2:
        del fields["middle_name"]
    return fields


def fields_by_look(filled: list[str]) -> Fields:
    """Without a header, each word is known by its look."""
    fields: Fields = {}
    parts: list[str] = []
    for cell in (_NUMBER.sub("", filled[0]), *filled[1:]):
        name = []
        for word in _BRACKETS.sub("", cell).split():
            bare = word.strip(",;<>")
            if _NOTHING.fullmatch(bare) or fold(bare) in ("группа", "гр.", "group"):
                continue
            if not re.search(r"[\d@]", word) or re.fullmatch(r"[^\W\d_][а-яёa-z]{2,}\d+", bare):
                name.append(word)
            elif not (field := _field_of(bare)) or fields.setdefault(field, bare) != bare:
                raise InputError(gettext_noop("It is not clear what “%(text)s” is. Add a header row."), text=bare)
        if name:
            parts.append(" ".join(name).strip(",;*"))
    fields["name"] = _join_name(parts)
    words = [word.rpartition(" ")[2] for word in words_of(fields["name"])]
    if any(word.islower() and not is_patronymic(word) for word in words) and not fields["name"].islower():
        raise _not_a_name(fields["name"])
    return fields


def _field_of(word: str) -> str:
    if "@" in word:
        return "email"
    return "group" if GROUP_CODE.fullmatch(word) else "record_book" if _RECORD_BOOK.fullmatch(word) else ""


def _join_name(parts: list[str]) -> str:
    """Cells after a whole name are remarks, such as "бюджет", unless they hold more of a name."""
    name = parts[0] if parts else ""
    for part in parts[1:]:
        words = words_of(name)
        if len(words) < 2 or (len(words) == 2 and (is_patronymic(part) or is_patronymic(words[1]))):
            name += f" {part}"
        elif part.istitle() and (" " in part or len(words) == 2):
            raise InputError(gettext_noop("It is not clear what “%(text)s” is. Add a header row."), text=part)
    return name


def checked(fields: Fields) -> Fields:
    for field, value in fields.items():
        if len(value) > _LONGEST[field]:
            raise InputError(
                gettext_noop("“%(text)s…” is longer than %(limit)s characters."), text=value[:20], limit=_LONGEST[field]
            )
        if field in NAME_FIELDS and (_NOT_A_NAME.search(value) or len(words_of(value)) > _MOST_WORDS):
            raise _not_a_name(value)
    words = words_of(fields.get("name", ""))
    # Words after the patronymic are a remark or a second person.
    if len(words) > 3 and is_patronymic(words[2]):
        raise _not_a_name(fields["name"])
    if len(words) < 2 and not (fields.get("last_name") and fields.get("first_name")):
        raise InputError(gettext_noop("Both a last name and a first name are needed."))
    if re.fullmatch(r"\d([.,]\d+)?e\+\d+", fields.get("record_book", ""), re.IGNORECASE):
        raise InputError(
            gettext_noop(
                "The spreadsheet has rounded the number to %(text)s. Format the column as text and retype it."
            ),
            text=fields["record_book"],
        )
    if email := fields.get("email"):
        try:
            validate_email(email)
        except ValidationError:
            raise InputError(gettext_noop("“%(text)s” is not an e-mail address."), text=email) from None
    return fields | {"group": _one_group(fields.get("group", ""))}


def _one_group(cell: str) -> str:
    """Moodle lists all of a person's groups in one cell."""
    names = [name.strip() for name in re.split("[,;]", cell) if name.strip()]
    if len(names) > 1:
        names = [name for name in names if GROUP_CODE.fullmatch(name)]
        if len(names) != 1:
            raise InputError(gettext_noop("“%(text)s” names several groups. Keep one of them."), text=cell)
    return names[0] if names else ""


def _not_a_name(text: str) -> InputError:
    return InputError(gettext_noop("“%(text)s” does not look like a name."), text=text[:150])
