"""The short notation for block diagrams, read into the structure that `calculate` takes.

diagram = series {"|" series}
series  = block {"*" block}
block   = name | "(" diagram ")" | 2of(diagram, ...) | standby(name, ..., option = number)
        | bridge(five diagrams) | network(node - node: diagram, ...)
"""

import re
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple, NoReturn, TypeVar

from calculators.engine.errors import InputError, gettext_noop
from calculators.numbers import read_number

MAX_LENGTH = 5000
MAX_DEPTH = 40

Structure = Any
Item = TypeVar("Item")

_TOKEN = re.compile(
    r"""\s*(?:=\s*(?P<number>[0-9]*[.,]?[0-9]+(?:[eEеЕ][-+−]?[0-9]+)?)|"(?P<quoted>[^"]+)"|(?P<name>\w[\w.]*)|(?P<sign>\S))"""
)
_SIGNS = {"·": "*", "×": "*", "&": "*", "+": "|", ";": ",", "–": "-", "—": "-"}
_VOTE = re.compile(r"([0-9]{1,4})(?:of|из)")
_RUSSIAN = {
    "резерв": "standby",
    "мост": "bridge",
    "сеть": "network",
    "вход": "in",
    "выход": "out",
    "переключение": "switch",
    "отказ_переключателя": "switch_rate",
    "рабочих": "working",
}
_OPTIONS = ("switch", "switch_rate", "working")
BRIDGE = (("in", "x"), ("in", "y"), ("x", "y"), ("x", "out"), ("y", "out"))


class _Token(NamedTuple):
    kind: str
    text: str
    position: int

    @property
    def keyword(self) -> str:
        return _RUSSIAN.get(self.text.lower(), self.text.lower())


def parse(text: str) -> Structure:
    if len(text) > MAX_LENGTH:
        message = gettext_noop(
            "The limit on this page is %(limit)s characters. The calc command takes larger diagrams."
        )
        raise InputError(message, limit=MAX_LENGTH)
    return _Parser(text.rstrip()).whole()


def children(structure: Structure) -> list[Structure]:
    if isinstance(structure, str):
        return []
    if "network" in structure:
        return [link[2] for link in structure["network"]]
    return list(next(structure[kind] for kind in ("series", "parallel", "of", "standby") if kind in structure))


def names_in(structure: Structure) -> Iterator[str]:
    """Once for each place that an element stands in."""
    if isinstance(structure, str):
        yield structure
    for child in children(structure):
        yield from names_in(child)


class _Parser:
    def __init__(self, text: str) -> None:
        self._text, self._index, self._depth = text, 0, 0
        self._tokens = []
        for match in _TOKEN.finditer(text):
            kind = match.lastgroup or ""
            spelt = _SIGNS.get(match[kind], match[kind]) if kind == "sign" else match[kind]
            self._tokens.append(_Token(kind, spelt, match.end() - len(match[0].lstrip())))
        self._tokens.append(_Token("end", "", len(text)))

    @property
    def _next(self) -> _Token:
        return self._tokens[self._index]

    def _refuse(self, message: str, token: _Token | None = None, **values: object) -> NoReturn:
        at = (token or self._next).position
        before, after = self._text[max(0, at - 24) : at], self._text[at : at + 12]
        raise InputError(message, "", place=" ".join(f"{before}▶{after}".split()), position=at + 1, **values)

    def _take(self, sign: str) -> bool:
        found = self._next[:2] == ("sign", sign)
        self._index += found
        return found

    def _expect(self, sign: str) -> None:
        if not self._take(sign):
            self._refuse(gettext_noop("“%(sign)s” is missing at character %(position)s: %(place)s"), sign=sign)

    def _name(self) -> _Token:
        if self._next.kind not in ("name", "quoted"):
            self._refuse(gettext_noop("A name is missing at character %(position)s: %(place)s"))
        self._index += 1
        return self._tokens[self._index - 1]

    def _separated(self, sign: str, read: Callable[[], Item]) -> list[Item]:
        items = [read()]
        while self._take(sign):
            items.append(read())
        return items

    def whole(self) -> Structure:
        structure = self._diagram()
        if self._next.kind != "end":
            self._refuse(gettext_noop("Expected * or | at character %(position)s: %(place)s"))
        return structure

    def _diagram(self) -> Structure:
        self._depth += 1
        if self._depth > MAX_DEPTH:
            self._refuse(gettext_noop("Brackets are nested past the limit of %(limit)s: %(place)s"), limit=MAX_DEPTH)
        branches = self._separated("|", self._series)
        self._depth -= 1
        return {"parallel": branches} if len(branches) > 1 else branches[0]

    def _series(self) -> Structure:
        blocks = self._separated("*", self._block)
        return {"series": blocks} if len(blocks) > 1 else blocks[0]

    def _block(self) -> Structure:
        if self._take("("):
            inner = self._diagram()
        else:
            name = self._name()
            if name.kind == "quoted" or not self._take("("):
                return name.text
            inner = self._group(name)
        self._expect(")")
        return inner

    def _group(self, name: _Token) -> Structure:
        if name.keyword == "standby":
            return self._standby()
        if name.keyword == "network":
            return {"network": self._separated(",", self._link)}
        vote = _VOTE.fullmatch(name.keyword)
        if not vote and name.keyword != "bridge":
            self._refuse(
                gettext_noop("Expected 2of, standby, bridge or network at character %(position)s: %(place)s"), name
            )
        members = self._separated(",", self._diagram)
        if vote and 1 <= int(vote[1]) <= len(members):
            return {"k": int(vote[1]), "of": members}
        if vote or len(members) != len(BRIDGE):
            message = gettext_noop("The group at character %(position)s cannot have %(count)s members: %(place)s")
            self._refuse(message, name, count=len(members))
        return {"network": [[*ends, member] for ends, member in zip(BRIDGE, members, strict=True)]}

    def _standby(self) -> Structure:
        group: dict[str, Any] = {"standby": []}

        def member() -> None:
            name = self._name()
            if self._next.kind != "number":
                group["standby"].append(name.text)
                return
            reading = read_number(self._next.text)
            if name.keyword not in _OPTIONS or reading is None:
                message = gettext_noop(
                    "Expected switch, switch_rate or working, with a number, at character %(position)s: %(place)s"
                )
                self._refuse(message, name)
            group[name.keyword] = reading.value
            self._index += 1

        self._separated(",", member)
        if not group["standby"]:
            self._name()
        return group

    def _link(self) -> list[Structure]:
        start = self._node()
        self._expect("-")
        end = self._node()
        self._expect(":")
        return [start, end, self._diagram()]

    def _node(self) -> str:
        name = self._name()
        return name.keyword if name.keyword in ("in", "out") else name.text
