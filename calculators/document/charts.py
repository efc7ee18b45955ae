"""One chart description, drawn by Plotly on screen and by matplotlib on paper."""

import io
import math
import re
import threading
from html import escape
from typing import Any

from calculators.document.blocks import Chart, Series
from calculators.document.inline import Text, plain
from calculators.numbers.local import decimal_mark, show

# Dashes and markers differ too, so that curves can be told apart without colour.
_COLOURS = ("#0b5c8a", "#c2570c", "#1b7f5c", "#a23b72", "#5b4fc4", "#7a6a00", "#444c56")
_DASHES = (
    ("solid", "-"),
    ("dash", "--"),
    ("dashdot", "-."),
    ("dot", ":"),
    ("longdash", (0, (9, 3))),
    ("longdashdot", (0, (7, 2, 1, 2, 1, 2))),
)
_MARKERS = (("circle", "o"), ("square", "s"), ("diamond", "D"), ("triangle-up", "^"), ("x", "X"))
_SUBSCRIPT = re.compile(r"_(?:\(([^()]*)\)|(\w+))")
_FEWEST_BAR_PLACES = 4  # Or a lone bar would fill the chart.
_matplotlib_lock = threading.Lock()


def _drawable(chart: Chart, series: Series) -> list[float | None]:
    return [float(y) if math.isfinite(y) and (y > 0 or not chart.log_y) else None for y in series.y]


def _plotly_text(text: Text) -> str:
    """Plotly reads tags in labels, so the text is escaped before subscripts are added."""
    escaped = escape(plain(text), quote=False)
    return (
        escaped
        if isinstance(text, str)
        else _SUBSCRIPT.sub(lambda found: f"<sub>{found[1] or found[2]}</sub>", escaped)
    )


def _trace(chart: Chart, series: Series, index: int) -> dict[str, Any]:
    colour = _COLOURS[index % len(_COLOURS)]
    x = [_plotly_text(value) if isinstance(value, str) else float(value) for value in series.x]
    trace = {"name": _plotly_text(series.name), "x": x, "y": _drawable(chart, series)}
    if series.style == "bars":
        return trace | {"type": "bar", "marker": {"color": colour}}
    return trace | {
        "mode": {"line": "lines", "points": "markers", "joined": "lines+markers"}[series.style],
        "line": {"color": colour, "dash": _DASHES[index % len(_DASHES)][0], "width": 2},
        "marker": {"color": colour, "symbol": _MARKERS[index % len(_MARKERS)][0], "size": 9},
    }


def _log_axis(chart: Chart) -> dict[str, Any]:
    """Whole decades only, since Plotly's own ticks between them overlap."""
    logs = [math.log10(y) for series in chart.series for y in _drawable(chart, series) if y] if chart.log_y else []
    if not logs:
        return {}
    low, high = math.floor(min(logs)), math.ceil(max(logs) + 1e-9)
    return {"type": "log", "minexponent": 3, "range": [low, high], "dtick": math.ceil((high - low) / 8)}


def plotly_figure(chart: Chart) -> dict[str, Any]:
    axis = {"automargin": True, "gridcolor": "#e4e8ec", "zeroline": False, "exponentformat": "power"}
    axis["minexponent"] = 6
    named = any(isinstance(x, str) for series in chart.series for x in series.x[:1])
    line = {"type": "line", "yref": "paper", "y0": 0, "y1": 1, "line": {"color": "#66717c", "width": 1, "dash": "dot"}}
    note = {"yref": "paper", "y": 1, "yanchor": "bottom", "showarrow": False}
    layout: dict[str, Any] = {
        "xaxis": axis | {"title": {"text": _plotly_text(chart.x_label)}, "type": "category" if named else "linear"},
        "yaxis": axis | {"title": {"text": _plotly_text(chart.y_label)}, "type": "linear"} | _log_axis(chart),
        "shapes": [line | {"x0": x, "x1": x} for x, _ in chart.marks],
        "annotations": [note | {"x": x, "text": _plotly_text(label)} for x, label in chart.marks],
        "showlegend": len(chart.series) > 1,
        "legend": {"orientation": "h", "yref": "container", "y": 0, "yanchor": "bottom"},
        "margin": {"t": 28, "r": 12, "b": 48, "l": 56},
        "separators": decimal_mark() + "\u00a0",
        "hovermode": "closest",
        "dragmode": False,
    }
    if named:
        layout["xaxis"]["range"] = [-0.5, max(len(chart.series[0].x), _FEWEST_BAR_PLACES) - 0.5]
        if all(isinstance(y, int) and y < 8 for y in chart.series[0].y):
            layout["yaxis"]["dtick"] = 1
    return {"data": [_trace(chart, series, index) for index, series in enumerate(chart.series)], "layout": layout}


def _paper_text(text: Text) -> str:
    """matplotlib reads what stands between dollar signs as a formula, so only ours may."""
    escaped = plain(text).replace("$", r"\$")
    if isinstance(text, str):
        return escaped
    return _SUBSCRIPT.sub(lambda found: rf"$_\mathrm{{{found[1] or found[2]}}}$", escaped)


def chart_svg(chart: Chart) -> str:
    """The chart in black and white."""
    # Imported here because it takes a second and most runs print no chart.
    from matplotlib.figure import Figure
    from matplotlib.ticker import FuncFormatter, NullFormatter

    with _matplotlib_lock:
        figure = Figure(figsize=(6.4, 3.3), layout="constrained")
        axes = figure.subplots()
        drawn = [_draw(axes, chart, series, index) for index, series in enumerate(chart.series)]
        for x, label in chart.marks:
            axes.axvline(x, color="0.4", linewidth=0.8, linestyle=":")
            axes.text(x, 1.01, _paper_text(label), transform=axes.get_xaxis_transform(), ha="center", va="bottom")
        if chart.log_y and any(y for series in chart.series for y in _drawable(chart, series)):
            axes.set_yscale("log")
            axes.yaxis.set_minor_formatter(NullFormatter())
        ticks = FuncFormatter(lambda value, _: show(float(f"{value:.12g}")))
        axes.yaxis.set_major_formatter(ticks)
        if all(series.style != "bars" for series in chart.series):
            axes.xaxis.set_major_formatter(ticks)
            axes.locator_params(axis="x", nbins=6)
        axes.set(xlabel=_paper_text(chart.x_label), ylabel=_paper_text(chart.y_label), axisbelow=True)
        axes.grid(color="0.88", linewidth=0.5)
        if len(drawn) > 1:
            names = [_paper_text(series.name) for series in chart.series]
            columns = 2 if max(map(len, names)) > 16 else 6
            figure.legend(drawn, names, loc="outside lower center", ncols=columns, frameon=False, fontsize=9)
        output = io.StringIO()
        figure.savefig(output, format="svg")
    return output.getvalue()


def _draw(axes: Any, chart: Chart, series: Series, index: int) -> Any:
    y = [math.nan if value is None else value for value in _drawable(chart, series)]
    if series.style == "bars":
        names = [_paper_text(x) for x in series.x]
        slanted = {"rotation": 30, "ha": "right", "fontsize": 8} if sum(map(len, names)) > 50 else {}
        axes.set_xticks(range(len(names)), [name[:30] for name in names], **slanted)
        return axes.bar(range(len(names)), y, color="0.55")
    marked = series.style != "line" or index >= len(_DASHES)
    return axes.plot(
        series.x,
        y,
        color="black",
        linewidth=1.1,
        linestyle="none" if series.style == "points" else _DASHES[index % len(_DASHES)][1],
        marker=_MARKERS[index % len(_MARKERS)][1] if marked else None,
        markevery=max(1, len(y) // 8) if series.style == "line" else None,
        markersize=4.5 if series.style == "line" else 6,
        markerfacecolor="black" if series.style == "line" else "white",
    )[0]
