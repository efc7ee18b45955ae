"""Decodes a table saved as text. The only unmarked code page taken on trust is Windows-1251, if it reads as Russian."""

import codecs
import re

from calculators.engine.errors import InputError, gettext_noop
from calculators.text_files import decode_marked

CYRILLIC_PAGES = ("windows-1251", "cp866", "koi8-r", "mac-cyrillic")
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1b]")
_LETTERS = re.compile(r"[^\W\d_]+")
_CYRILLIC = re.compile(r"[а-яёіїєў]", re.IGNORECASE)
_COMMON_LETTERS = frozenset("оеаинтсрвлкм")
_TYPOGRAPHY = "\xa0№«»“”„’–—…°·±"
_SAMPLE = 20_000


def decode(content: bytes, encoding: str = "") -> str:
    if not content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        _refuse_stray_control(content)
    # What the bytes mark beats a choice, which may be left over from another file.
    text = decode_marked(content)
    if encoding and (text is None or _CONTROL.search(text)):
        text = _decode_as(content, encoding)
    elif text is None and not _CONTROL.search(content.decode("latin-1")):
        text = _decode_unmarked(content)
    if text is None or _CONTROL.search(text):
        raise InputError(gettext_noop("The file is not a table. Save it as xlsx, xls, ods or CSV."))
    return text


def _refuse_stray_control(content: bytes) -> None:
    """One zero byte would pass for a sign of UTF-16, in which far more of the bytes look like controls."""
    text = content.decode("latin-1")
    stray = _CONTROL.search(text)
    if stray and len(text) - len(_CONTROL.sub("", text)) < len(text) / 25:
        line = text.count("\n", 0, stray.start()) + 1
        raise InputError(gettext_noop("Line %(line)s holds a control character. Retype it."), line=str(line))


def _decode_as(content: bytes, encoding: str) -> str:
    try:
        return content.decode(encoding).lstrip("\ufeff")
    except (LookupError, ValueError):
        raise InputError(gettext_noop("The file cannot be read as %(encoding)s."), encoding=encoding) from None


def _decode_unmarked(content: bytes) -> str:
    as_utf8 = content.decode(errors="replace")
    if content.startswith(codecs.BOM_UTF8) or len(_CYRILLIC.findall(as_utf8)) > as_utf8.count("\ufffd"):
        line = as_utf8.count("\n", 0, as_utf8.find("\ufffd")) + 1
        raise InputError(gettext_noop("Line %(line)s is not in UTF-8, unlike the rest. Retype it."), line=str(line))
    scores = {page: _russianness(content[:_SAMPLE].decode(page, "replace")) for page in CYRILLIC_PAGES}
    likeliest = max(scores, key=scores.__getitem__)
    if not scores[likeliest]:
        raise InputError(gettext_noop("The file's encoding is not known. Choose the encoding, or save it as UTF-8."))
    if likeliest != CYRILLIC_PAGES[0]:
        raise InputError(
            gettext_noop("The file's encoding seems to be %(encoding)s. Choose that encoding, or save it as UTF-8."),
            encoding=likeliest,
        )
    return _decode_as(content, likeliest).rstrip("\x1a")


def _russianness(text: str) -> int:
    """A wrong code page gives words with foreign letters, capitals in the middle, and few of the common letters."""
    words = [word for word in _LETTERS.findall(text) if not word.isascii()]
    good = [word for word in words if _is_russian(word)]
    symbols = sum(not (sign.isascii() or sign.isalpha() or sign in _TYPOGRAPHY) for sign in text)
    if len(good) < 0.7 * len(words) or 5 * symbols > sum(map(len, good)):
        return 0
    letters = "".join(good).lower()
    return len(letters) + sum(letter in _COMMON_LETTERS for letter in letters)


def _is_russian(word: str) -> bool:
    cyrillic, latin = len(_CYRILLIC.findall(word)), sum(letter.isascii() for letter in word)
    usual_case = word[1:].islower() or word[:2].isupper() or len(word) < 4
    return usual_case and cyrillic + latin == len(word) and cyrillic > 2 * latin
