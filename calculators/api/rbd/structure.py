"""Reads the structure of a block diagram, without recursion."""

from collections.abc import Mapping
from typing import Any

from calculators.api.fields import Fields, as_list, as_name, brief
from calculators.api.rbd.elements import read_rate
from calculators.engine.errors import InputError, gettext_noop
from calculators.engine.rbd.laws import Exponential
from calculators.engine.rbd.limits import MAX_BLOCKS, MAX_STANDBY_UNITS
from calculators.engine.rbd.model import IN, OUT, Block, Element, Group, Leaf, Network, Standby, node_ranks

_FORMS = {
    "series": ("series",),
    "parallel": ("parallel",),
    "of": ("k", "of"),
    "network": ("network",),
    "standby": ("standby", "switch", "switch_rate", "working"),
}
_FIELDS = tuple(field for fields in _FORMS.values() for field in fields)


def read_structure(data: Any, elements: Mapping[str, Element]) -> tuple[Block, list[Leaf]]:
    """The diagram, and its distinct leaves in reading order."""
    reader = _Reader(elements)
    top: list[Block] = []
    stack = [(iter([data]), top)]
    while stack:
        items, parts = stack[-1]
        for item in items:
            if isinstance(item, str):
                parts.append(reader.element(item))
                continue
            block, inner = reader.block(item)
            parts.append(block)
            if not isinstance(block, Standby):
                stack.append((iter(inner), block.parts))
                break
        else:
            stack.pop()
    return top[0], list(reader.leaves)


class _Reader:
    def __init__(self, elements: Mapping[str, Element]) -> None:
        self.leaves: dict[Leaf, None] = {}
        self._elements = elements
        self._units: set[Element] = set()
        self._count = 1

    def element(self, name: str) -> Element:
        element = self._known(name)
        if element in self._units:
            raise _named_twice(element)
        self.leaves[element] = None
        return element

    def block(self, data: Any) -> tuple[Group | Network | Standby, list[Any]]:
        """The block, still without parts, and the data of its parts."""
        form = next((key for key in data if key in _FORMS), None) if isinstance(data, dict) else None
        form = form or Fields(data, _FIELDS, "structure").exactly_one(*_FORMS)
        fields = Fields(data, _FORMS[form], "structure")
        items = fields.items(form, MAX_STANDBY_UNITS if form == "standby" else MAX_BLOCKS)
        # Counting also stops a structure that contains itself.
        self._count += len(items)
        if self._count > MAX_BLOCKS:
            raise InputError(gettext_noop("A diagram may have at most %(limit)s blocks."), limit=MAX_BLOCKS)
        if form == "network":
            return _network(items)
        if form == "standby":
            return self._standby(fields, items), []
        if form == "of":
            fields.where = _label(items)
            return Group(fields.integer("k", 1, len(items)), []), items
        return Group(1 if form == "parallel" else len(items), []), items

    def _known(self, name: str) -> Element:
        if name not in self._elements:
            raise InputError(gettext_noop("There is no data for the element “%(name)s”."), name=name[:100])
        return self._elements[name]

    def _standby(self, fields: Fields, names: list[Any]) -> Standby:
        fields.where = _label(names)
        units = [self._known(as_name(name, "standby", fields.where)) for name in names]
        for unit in units:
            if unit.law is not Exponential:
                raise InputError(gettext_noop("A standby unit must be exponential, with a constant rate."), unit.name)
            if unit in self._units or unit in self.leaves:
                raise _named_twice(unit)
            self._units.add(unit)
        working = fields.integer("working", 1, len(units), 1)
        group = Standby(units, working, fields.probability("switch", 1.0), read_rate(fields, "switch_rate"))
        self.leaves[group] = None
        return group


def _named_twice(unit: Element) -> InputError:
    return InputError(gettext_noop("A standby unit may appear in the diagram only once."), unit.name)


def _label(items: list[Any]) -> str:
    """Names a group in a message by its first parts."""
    names = [item[:30] if isinstance(item, str) else "…" for item in items[:3]]
    return f"({', '.join(names)}{', …' if len(items) > 3 else ''})"


def _network(items: list[Any]) -> tuple[Network, list[Any]]:
    nodes: dict[str | int, int] = {"in": IN, "out": OUT}
    links, parts = [], []
    for item in items:
        a, b, part = (
            item if type(item) is list and len(item) == 3 else as_list(item, "link", "network", most=3, least=3)
        )
        if not (isinstance(a, str | int) and isinstance(b, str | int)):
            raise InputError(gettext_noop("A link must join two named nodes, not %(value)s."), value=brief(item))
        links.append((nodes.setdefault(a, len(nodes)), nodes.setdefault(b, len(nodes))))
        parts.append(part)
    if OUT not in node_ranks(links):
        raise InputError(gettext_noop("The network has no route from “in” to “out”."), _label(parts))
    return Network(links, []), parts
