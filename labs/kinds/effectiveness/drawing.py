"""Draws a scheme's devices in columns that follow the direction of its links."""

import textwrap
from collections.abc import Mapping, Sequence

from calculators.document.svg import Canvas, Point

_WIDTH, _HEIGHT, _GAP_X, _GAP_Y, _MARGIN = 142, 76, 40, 20, 6
_LANE = 9  # Between links that run under the boxes.

Link = Sequence[str]


def scheme_svg(names: Mapping[str, str], links: Sequence[Link]) -> str:
    """The first of `names` is the main device."""
    depth = _depths(list(names), links)
    columns = [[symbol for symbol in names if depth[symbol] == level] for level in sorted(set(depth.values()))]
    height = max(map(len, columns)) * (_HEIGHT + _GAP_Y) - _GAP_Y
    corners: dict[str, Point] = {}
    for index, column in enumerate(columns):
        top = _MARGIN + (height - len(column) * (_HEIGHT + _GAP_Y) + _GAP_Y) / 2
        for row, symbol in enumerate(column):
            corners[symbol] = (_GAP_X / 2 + index * (_WIDTH + _GAP_X), top + row * (_HEIGHT + _GAP_Y))
    canvas, bottom = Canvas(), float(_MARGIN + height)
    for source, target in links:
        (x1, y1), (x2, y2) = corners[source], corners[target]
        start, end = (x1 + _WIDTH, y1 + _HEIGHT / 2), (x2, y2 + _HEIGHT / 2)
        if x2 - start[0] == _GAP_X:
            canvas.line(start, end, arrow=True)
        else:
            bottom += _LANE
            out, back = start[0] + 10, x2 - 16
            canvas.line(start, (out, start[1]), (out, bottom), (back, bottom), (back, end[1]), end, arrow=True)
    for position, (symbol, name) in enumerate(names.items()):
        _device(canvas, corners[symbol], symbol, name, main=position == 0)
    return canvas.svg(len(columns) * (_WIDTH + _GAP_X), bottom + _MARGIN)


def _depths(symbols: Sequence[str], links: Sequence[Link]) -> dict[str, int]:
    """Each device's column: one right of what feeds it, one left of what it feeds, spreading from the main one."""
    depth = {symbols[0]: 0}
    for _ in symbols:
        for source, target in links:
            if source in depth:
                depth.setdefault(target, depth[source] + 1)
            elif target in depth:
                depth[source] = depth[target] - 1
    return {symbol: depth.get(symbol, 1) for symbol in symbols}


def _device(canvas: Canvas, corner: Point, symbol: str, name: str, main: bool) -> None:
    x, y = corner
    lines = textwrap.wrap(name, 18, max_lines=3, placeholder="…")
    top = y + _HEIGHT / 2 - 7 * len(lines)
    canvas.box(x, y, _WIDTH, _HEIGHT, bold=main)
    canvas.text(x + _WIDTH / 2, top - 1, symbol, size=17, bold=True)
    for number, line in enumerate(lines, 1):
        canvas.text(x + _WIDTH / 2, top + 2 + 14 * number, line, size=12)
