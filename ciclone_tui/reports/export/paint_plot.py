"""Paints a Plot on a matplotlib panel, with the legend beside the data."""

import math
from collections.abc import Iterator, Sequence
from itertools import cycle
from textwrap import fill
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import SubFigure
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullFormatter
from numpy.typing import NDArray

from ciclone_tui.base.messages import number, say
from ciclone_tui.base.rounding import amount, between
from ciclone_tui.reports.export.house_style import BLUE, GREY, INK, RULE, legible
from ciclone_tui.reports.toolkit.date_axis import date_ticks
from ciclone_tui.reports.toolkit.tornado import extremes
from ciclone_tui.reports.toolkit.view import Plot, Series, paired

# After our blue come Okabe and Ito's colours, which the colour-blind can tell apart. Dashes and
# markers do the same on a black-and-white printer.
_COLOURS = (BLUE, "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", GREY)
_DASHES = ((5, 1.5), (1, 1.2), (5, 1.5, 1, 1.5), (9, 2), (2.5, 2.5))
_MARKERS = "os^Dv<>"
_LEGEND_LETTERS, _LEGEND_ROW_MM = 24, 4.2
_MOST_DATES = 9
_TITLE_LETTERS = 78


def _label(text: str, letters: int) -> str:
    return fill(legible(text), letters)


def _title_mm(plot: Plot) -> float:
    return 4 * len(_label(plot.title, _TITLE_LETTERS).splitlines())


def height_mm(plot: Plot) -> float:
    labels = (_label(item.label, _LEGEND_LETTERS) for item in plot.series)
    legend = _LEGEND_ROW_MM * sum(len(label.splitlines()) for label in labels)
    return max(56 if plot.flat else 72, 16 + legend) + _title_mm(plot)


def _array(values: Sequence[float | None]) -> NDArray[np.float64]:
    """A missing value leaves a gap."""
    return np.array(values, dtype=float)


def _draw(axes: Axes, series: Sequence[Series]) -> Iterator[tuple[Artist, str]]:
    """Gives each legend entry. The first curve is the answer, and is drawn bold over the rest."""
    colours, dashes = cycle(_COLOURS), cycle(_DASHES)
    markers, marker_colours = cycle(_MARKERS), cycle((INK, *_COLOURS[1:]))
    colour, curves = GREY, 0
    for item, edge_too in paired(series):
        x, y = _array(item.x), _array(item.y)
        drawn: Artist
        if item.style == "line":
            colour, curves = next(colours), curves + 1
            (drawn,) = axes.plot(x, y, color=colour, lw=2 if curves == 1 else 1)
            drawn.set(marker="o" if np.isfinite(y).sum() == 1 else "", zorder=3 + (curves == 1))
            if curves > 1:
                drawn.set_dashes(next(dashes))
        elif edge_too:
            other = _array(edge_too.y)
            drawn = axes.fill_between(x, y, other, color=colour, alpha=0.16, lw=6 * (len(x) == 1))
        elif item.style == "band":
            (drawn,) = axes.plot(x, y, color=GREY, lw=0.8, ls="--")
        else:
            hollow = item.style == "doubtful"
            edge, marker = (GREY, "o") if hollow else (next(marker_colours), next(markers))
            (drawn,) = axes.plot(x, y, ls="", marker=marker, ms=4 if len(x) < 200 else 1.5)
            drawn.set(mec=edge, mfc="white" if hollow else edge, zorder=5)
        if item.label:
            yield drawn, _label(item.label, _LEGEND_LETTERS)


def tick(value: float, _: int) -> str:
    return number(round(value, 12), figures=7)


def _rule_axes(axes: Axes, plot: Plot) -> None:
    if plot.x_range and plot.x_range[0] < plot.x_range[1]:
        axes.set_xlim(plot.x_range)
    if plot.y_range and plot.y_range[0] < plot.y_range[1]:
        # A little room, so that a curve at 100 % is not lost in the frame.
        room = (plot.y_range[1] - plot.y_range[0]) / 50 * (not plot.exact)
        axes.set_ylim(plot.y_range[0] - room, plot.y_range[1] + room)
    elif plot.from_zero:
        axes.set_ylim(bottom=0)
    if plot.log_x:
        low, high = axes.get_xlim()
        decades = math.log10(high / low)
        steps = (1,) if decades > 4 else (1, 2, 5)
        axes.xaxis.set_major_locator(LogLocator(subs=steps) if decades > 0.9 else MaxNLocator(8))
        axes.xaxis.set_minor_formatter(NullFormatter())
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter(FuncFormatter(tick))
    if plot.dated:
        axes.set_xticks(*date_ticks(*axes.get_xlim(), _MOST_DATES))
    axes.set_xlabel(legible(plot.x_label), color=INK)
    axes.set_ylabel(legible(plot.y_label), color=INK)
    axes.grid(color=RULE, lw=0.4)


def curves(axes: Axes, plot: Plot) -> None:
    axes.set_xscale("log" if plot.log_x else "linear")
    entries = list(_draw(axes, plot.series))
    _rule_axes(axes, plot)
    (left, right), (foot, top) = axes.get_xlim(), axes.get_ylim()
    for marks in (line for line in axes.lines if line.get_linestyle() == "None"):
        # A point on the frame is drawn whole, and one beyond it not at all.
        x, y = np.asarray(marks.get_xydata()).T
        inside = (left <= x) & (x <= right) & (foot <= y) & (y <= top)
        marks.set(data=(x[inside], y[inside]), clip_on=False)
        entries = [entry for entry in entries if entry[0] is not marks or inside.any()]
    if entries:
        handles, labels = zip(*entries, strict=True)
        place: dict[str, Any] = {"loc": "upper left", "bbox_to_anchor": (1.01, 1)}
        axes.legend(handles, labels, frameon=False, fontsize=7, handlelength=2.8, **place)


def _bars(axes: Axes, plot: Plot) -> None:
    """A bar for each curve, and for each band one that spans it."""
    labels = []
    for row, (item, spans) in enumerate(paired(plot.series)):
        ends = [item.y[0], spans.y[0]] if spans else [0, item.y[0]]
        low, high = _array(ends)
        colour = RULE if row and not spans else BLUE
        bar = axes.barh(row, high - low, 0.62, low, color=colour, alpha=0.25 if spans else 1)
        axes.bar_label(bar, [between(ends, amount) if spans else amount(high)], padding=3, size=7)
        labels.append(_label(item.label, _LEGEND_LETTERS))
    axes.set_yticks(range(len(labels)), labels, size=7)
    axes.margins(x=0.15)
    axes.invert_yaxis()
    axes.xaxis.set_major_formatter(FuncFormatter(tick))
    where = f"{plot.x_label}: {amount(plot.series[0].x[0])}"
    axes.set_xlabel(legible(f"{plot.y_label}  ·  {where}"), color=INK)


def _tornado(axes: Axes, plot: Plot) -> None:
    assert plot.tornado
    centre, show = plot.tornado
    names, key = (say("tornado.lowered"), say("tornado.raised")), {}
    for row, item in enumerate(plot.series):
        low, high = extremes(plot, item)
        if item.style == "band":
            axes.barh(row, high - low, 0.62, low, color=BLUE, alpha=0.16)
        else:
            # Where both go the same way, the shorter lies over the longer.
            arms = zip(_array(item.x) - centre, names, ("#e69f00", BLUE), strict=True)
            for reach, name, colour in sorted(arms, key=lambda arm: -abs(arm[0])):
                key[name] = axes.barh(row, reach, 0.62, centre, color=colour)
        axes.text(low, row, f"{show(low)} ", ha="right", va="center", size=7)
        axes.text(high, row, f" {show(high)}", va="center", size=7)
    axes.axvline(centre, color=INK, lw=0.8)
    axes.set_yticks(range(len(plot.series)), [_label(s.label, 30) for s in plot.series], size=7)
    axes.use_sticky_edges = False
    axes.margins(x=0.12)
    axes.invert_yaxis()
    axes.set_xticks([centre], [say("tornado.centre", value=show(centre))])
    axes.set_xlabel(legible(plot.x_label), color=INK)
    shown = [name for name in names if name in key]
    axes.legend(
        list(map(key.__getitem__, shown)), shown, frameon=False, fontsize=7, loc="lower right"
    )


def dress(axes: Axes) -> None:
    axes.set_axisbelow(True)
    axes.tick_params(which="both", color=GREY, labelcolor=INK, width=0.5)
    axes.spines[["top", "right"]].set_visible(False)
    axes.spines[:].set(color=GREY, linewidth=0.6)


def paint(plot: Plot, panel: SubFigure) -> None:
    height, bars = height_mm(plot), plot.tornado or plot.is_bars
    above = 7 + _title_mm(plot)
    axes = panel.add_axes((0.24 if bars else 0.1, 13 / height, 0.64, 1 - (13 + above) / height))
    (_tornado if plot.tornado else _bars if bars else curves)(axes, plot)
    if (legend := axes.get_legend()) and not bars:
        # Wide letters take room from the plot, rather than run off the sheet.
        beyond = max(legend.get_window_extent().x1 / panel.bbox.x1 - 0.99, 0)
        axes.set_position((0.1, 13 / height, 0.64 - beyond, 1 - (13 + above) / height))
    title = _label(plot.title, _TITLE_LETTERS)
    panel.text(0.01, 1 - (above - 2) / height, title, size=9, weight="bold", va="bottom")
    dress(axes)
