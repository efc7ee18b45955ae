"""Draws a block diagram. Each part knows its size and draws itself with its wire on its middle line."""

import textwrap
from collections.abc import Callable, Sequence
from typing import NamedTuple

from calculators.document.svg import CHARACTER_WIDTH, Canvas, Point
from calculators.pages.rbd.notation import Structure

_BOX_HEIGHT, _FONT, _WIRE, _ROW_GAP, _BUS = 30, 13, 18, 12, 16
_SWITCH, _VOTER = 30, 18


class _Part(NamedTuple):
    width: float
    height: float
    draw: Callable[[Canvas, float, float], None]  # Takes the left end of the wire.


def structure_svg(structure: Structure) -> str:
    part, canvas, margin = _part(structure), Canvas(), 24
    middle, right = part.height / 2 + 6, part.width + 2 * margin
    for terminal, joint in ((5, margin), (right - 5, right - margin)):
        canvas.line((terminal, middle), (joint, middle))
        canvas.dot(terminal, middle, 3.5, hollow=True)
    part.draw(canvas, margin, middle)
    return canvas.svg(right, 2 * middle)


def _part(structure: Structure) -> _Part:
    if isinstance(structure, str):
        return _box(structure)
    if "series" in structure:
        return _series([_part(child) for child in structure["series"]])
    if "parallel" in structure:
        return _stack([_part(child) for child in structure["parallel"]])
    if "of" in structure:
        voter = _voter(f"{structure['k']}/{len(structure['of'])}")
        return _series([_stack([_part(child) for child in structure["of"]]), voter])
    if "standby" in structure:
        working = int(structure.get("working", 1))
        units = [_box(name, dashed=index >= working) for index, name in enumerate(structure["standby"])]
        return _stack([_series([_switch(closed=index < working), unit], gap=0) for index, unit in enumerate(units)])
    return _network(structure["network"])


def _box(name: str, dashed: bool = False) -> _Part:
    label = name if len(name) <= 24 else f"{name[:23]}…"
    width = max(46, len(label) * _FONT * CHARACTER_WIDTH * 1.1 + 14)

    def draw(canvas: Canvas, x: float, y: float) -> None:
        canvas.box(x, y - _BOX_HEIGHT / 2, width, _BOX_HEIGHT, dashed=dashed)
        canvas.text(x + width / 2, y, label, _FONT)

    return _Part(width, _BOX_HEIGHT, draw)


def _voter(label: str) -> _Part:
    radius = max(_VOTER, 4 * len(label))

    def draw(canvas: Canvas, x: float, y: float) -> None:
        canvas.dot(x + radius, y, radius, hollow=True)
        canvas.text(x + radius, y, label, 11)

    return _Part(2 * radius, 2 * radius, draw)


def _switch(closed: bool) -> _Part:
    def draw(canvas: Canvas, x: float, y: float) -> None:
        canvas.line((x, y), (x + 5, y), (x + 21, y if closed else y - 9))
        canvas.line((x + 21, y), (x + _SWITCH, y))
        canvas.dot(x + 5, y, 1.5)
        canvas.dot(x + 21, y, 1.5)

    return _Part(_SWITCH, 20, draw)


def _series(parts: Sequence[_Part], gap: float = _WIRE) -> _Part:
    def draw(canvas: Canvas, x: float, y: float) -> None:
        for index, part in enumerate(parts):
            if index:
                canvas.line((x - gap, y), (x, y))
            part.draw(canvas, x, y)
            x += part.width + gap

    return _Part(sum(part.width + gap for part in parts) - gap, max(part.height for part in parts), draw)


def _stack(parts: Sequence[_Part]) -> _Part:
    width = max(part.width for part in parts) + 2 * _BUS
    height = sum(part.height + _ROW_GAP for part in parts) - _ROW_GAP

    def draw(canvas: Canvas, x: float, y: float) -> None:
        top = y - height / 2
        for part in parts:
            row, left = top + part.height / 2, x + (width - part.width) / 2
            canvas.line((x, y), (x, row), (left, row))
            canvas.line((left + part.width, row), (x + width, row), (x + width, y))
            part.draw(canvas, left, row)
            top += part.height + _ROW_GAP

    return _Part(width, height, draw)


def _columns(links: Sequence[Structure]) -> list[list[str]]:
    """Nodes by their distance from "in", with "out" alone at the end."""
    ends = [(link[0], link[1]) for link in links] + [(link[1], link[0]) for link in links]
    columns, left = [["in"]], dict.fromkeys(node for node, _other in ends if node not in ("in", "out"))
    while left:
        reached = [other for node in columns[-1] for start, other in ends if start == node and other in left]
        columns.append(list(dict.fromkeys(reached)) or [next(iter(left))])
        for node in columns[-1]:
            del left[node]
    return [*columns, ["out"]]


def _network(links: Sequence[Structure]) -> _Part:
    parts, columns = [_part(link[2]) for link in links], _columns(links)
    cell_width, cell_height = max(part.width for part in parts) + 20, max(part.height for part in parts) + 16
    # Nodes sit on even cells of a grid and each link's block on a free cell near its midpoint, so nothing overlaps.
    cells = {
        node: (2 * across, 2 * down - len(column) + 1)
        for across, column in enumerate(columns)
        for down, node in enumerate(column)
    }
    taken, places = set(cells.values()), []
    for start, end, _structure in links:
        (x1, y1), (x2, y2) = cells[start], cells[end]
        across = min(max((x1 + x2) // 2, 1), 2 * len(columns) - 3)
        down = (y1 + y2) // 2 if x1 == x2 or abs(y1 - y2) > 1 else max(y1, y2, key=abs)
        if abs(x1 - x2) > 2:
            down = max(map(len, columns))
        while (across, down) in taken:
            down += 1
        taken.add((across, down))
        places.append((across, down))
    reach = max(abs(down) for _across, down in taken)
    step = 0.8 * cell_width + 12

    def draw(canvas: Canvas, x: float, y: float) -> None:
        def point(cell: tuple[int, int]) -> Point:
            return x + cell[0] * step, y + cell[1] * cell_height

        for link, part, place in zip(links, parts, places, strict=True):
            (start, end), (middle, row) = sorted((point(cells[link[0]]), point(cells[link[1]]))), point(place)
            left, right = middle - part.width / 2, middle + part.width / 2
            if start[0] == end[0] == middle and isinstance(link[2], str):
                canvas.line(start, end)
                continue
            canvas.line(start, (left - 8, row), (left, row))
            canvas.line((right, row), (right + 8, row), end)
        for part, place in zip(parts, places, strict=True):
            part.draw(canvas, point(place)[0] - part.width / 2, point(place)[1])
        for node, cell in cells.items():
            canvas.dot(*point(cell))
            if node not in ("in", "out"):
                label = textwrap.shorten(node, 8, placeholder=f"{node[:7]}…")
                canvas.text(point(cell)[0], point(cell)[1] + (12 if cell[1] > 0 else -12), label, 11)

    return _Part(2 * (len(columns) - 1) * step, (2 * reach + 1) * cell_height, draw)
