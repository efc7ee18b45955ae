"""Keeps locale/ru/*.po in step with the source, without gettext.

python .ci/translations.py check     fail on a missing, empty, unused or mismatched translation
python .ci/translations.py update    add new strings with empty translations, and drop unused ones
python .ci/translations.py update site    the same, writing only the catalogs named
"""

import io
import re
import sys
from collections.abc import Iterator
from pathlib import Path

import polib
from babel.messages.extract import DEFAULT_KEYWORDS, extract
from django.conf import settings
from django.utils.translation.template import templatize

ROOT = Path(__file__).resolve().parent.parent
CATALOGS = ROOT / "locale" / "ru"
KEYWORDS = DEFAULT_KEYWORDS | {
    "gettext_lazy": None,
    "gettext_noop": None,
    "ngettext_lazy": (1, 2),
    "pgettext_lazy": ((1, "c"), 2),
}
METADATA = {
    "Language": "ru",
    "Content-Type": "text/plain; charset=UTF-8",
    "Plural-Forms": "nplurals=3; "
    "plural=(n%10==1 && n%100!=11 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2);",
}
FORMULA_WORD = re.compile(r"""\bword\(["']([^"']+)["']\)""")
PLACEHOLDER = re.compile(r"%\(\w+\)s|\{\w+\}")

Key = tuple[str | None, str]


def area(path: Path) -> str:
    """The catalog that a file's new strings go to: one per lab and per large feature, and one for the rest."""
    if path.parts[:2] == ("labs", "kinds") and len(path.parts) > 3:
        return f"lab-{path.parts[2]}"
    for name, words in (("catalog", ("catalog", "columns")), ("roster", ("roster", "exchange"))):
        if "calculators" not in path.parts and any(word in path.as_posix() for word in words):
            return name
    return "calculators" if "calculators" in path.parts else "site"


def source_strings() -> Iterator[tuple[Key, str, str]]:
    for folder in ("calculators", "labs", "reliab_site", "templates"):
        for path in sorted(path for path in (ROOT / folder).rglob("*") if path.suffix in (".py", ".html")):
            text, catalog = path.read_text(encoding="utf-8"), area(path.relative_to(ROOT))
            if path.suffix == ".html":
                text = "\n".join(line.strip() for line in templatize(text).splitlines())
            for _line, message, _comments, context in extract("python", io.BytesIO(text.encode()), KEYWORDS):
                singular, plural = (message, "") if isinstance(message, str) else message
                yield (context, singular), plural, catalog
            for word in FORMULA_WORD.findall(text):
                yield ("formula", word), "", catalog


def faults(entry: polib.POEntry) -> Iterator[str]:
    for translation in entry.msgstr_plural.values() or [entry.msgstr]:
        if not translation:
            yield "untranslated"
        elif set(PLACEHOLDER.findall(translation)) != set(PLACEHOLDER.findall(entry.msgid)):
            yield "placeholders differ"
        elif translation.count("$") % 2:
            yield "a formula is not closed"


def main(action: str, *only: str) -> None:
    settings.configure()
    catalogs = {path.stem: polib.pofile(str(path), wrapwidth=0) for path in sorted(CATALOGS.glob("*.po"))}
    wanted: dict[Key, tuple[str, str]] = {}
    for key, plural, catalog in source_strings():
        wanted.setdefault(key, (plural, catalog))
    problems = []
    for catalog in catalogs.values():
        for entry in list(catalog):
            if wanted.pop((entry.msgctxt, entry.msgid), None) is None:
                catalog.remove(entry)
                problems.append(f"unused or repeated: {entry.msgid}")
            else:
                problems += [f"{fault}: {entry.msgid}" for fault in faults(entry)]
    for (context, singular), (plural, name) in wanted.items():
        problems.append(f"missing: {singular}")
        forms = {"msgid_plural": plural, "msgstr_plural": dict.fromkeys(range(3), "")} if plural else {}
        catalogs.setdefault(name, polib.POFile(wrapwidth=0)).append(
            polib.POEntry(msgctxt=context, msgid=singular, **forms)
        )
    if action == "update":
        for name, catalog in catalogs.items():
            if name in only or not only:
                catalog.metadata = METADATA
                catalog.save(str(CATALOGS / f"{name}.po"), newline="\n")
    elif problems:
        sys.exit("\n".join(problems))
    else:
        print(f"All {sum(map(len, catalogs.values()))} strings are translated.")


if __name__ == "__main__":
    if sys.argv[1:2] not in (["check"], ["update"]):
        sys.exit(__doc__)
    main(*sys.argv[1:])
