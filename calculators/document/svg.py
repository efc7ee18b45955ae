"""A small canvas for diagrams that read the same on screen and in black and white."""

import re
from html import escape

# The last two are the fonts Typst has; a browser stops at the first it finds.
_FONTS = "system-ui, Segoe UI, DejaVu Sans, Libertinus Serif, sans-serif"
_NOT_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")
CHARACTER_WIDTH = 0.62  # Of the font size; generous enough for Cyrillic in DejaVu Sans.

Point = tuple[float, float]


class Canvas:
    def __init__(self) -> None:
        self._shapes: list[str] = []

    def box(self, x: float, y: float, width: float, height: float, bold: bool = False, dashed: bool = False) -> None:
        style = f'stroke-width="{2.4 if bold else 1.2}"' + (' stroke-dasharray="5 3"' if dashed else "")
        self._shapes.append(
            f'<rect x="{x:g}" y="{y:g}" width="{width:g}" height="{height:g}" rx="5" fill="#fff" {style}/>'
        )

    def line(self, *points: Point, arrow: bool = False, dashed: bool = False) -> None:
        dashes = ' stroke-dasharray="5 3"' if dashed else ""
        self._shapes.append(f'<polyline points="{_path(points)}" fill="none" stroke-width="1.2"{dashes}/>')
        if arrow:
            self._arrowhead(points[-2], points[-1])

    def dot(self, x: float, y: float, radius: float = 3, hollow: bool = False) -> None:
        self._shapes.append(f'<circle cx="{x:g}" cy="{y:g}" r="{radius:g}" fill="{"#fff" if hollow else "#111"}"/>')

    def text(self, x: float, y: float, text: str, size: float = 13, bold: bool = False, anchor: str = "middle") -> None:
        """`y` is the middle of the line."""
        weight = ' font-weight="700"' if bold else ""
        self._shapes.append(
            f'<text x="{x:g}" y="{y + size * 0.35:g}" font-size="{size:g}" text-anchor="{anchor}" stroke="none" '
            f'fill="#111"{weight}>{escape(_NOT_XML.sub(" ", text))}</text>'
        )

    def _arrowhead(self, start: Point, tip: Point) -> None:
        direction = complex(*tip) - complex(*start)
        direction /= abs(direction) or 1
        corners = [complex(*tip) - direction * complex(9, side) for side in (3.5, -3.5)]
        self._shapes.append(f'<polygon points="{_path((tip, *((c.real, c.imag) for c in corners)))}" fill="#111"/>')

    def svg(self, width: float, height: float) -> str:
        # A drawing may shrink to 60 % on a phone; below that it scrolls, to stay legible.
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width:g} {height:g}" width="{width:g}" '
            f'height="{height:g}" style="min-width:{width * 0.6:.0f}px" font-family="{_FONTS}" stroke="#111">'
            f"{''.join(self._shapes)}</svg>"
        )


def _path(points: tuple[Point, ...]) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
