"""Draws a Plot with plotext, as lines of text with the legend beside the data.

plotext's log axis collapses with custom ticks, and a NaN or a far-off point aborts the process,
so this module takes the logarithm, clips the data and picks the ticks itself.
"""

import math
import threading
from collections.abc import Iterator, Sequence
from itertools import cycle, pairwise, zip_longest
from string import ascii_uppercase
from typing import NamedTuple

from ciclone_tui.base.messages import number
from ciclone_tui.base.text import Charset, in_charset, printable, shorten, width
from ciclone_tui.reports.toolkit.date_axis import date_ticks
from ciclone_tui.reports.toolkit.tornado import tornado_lines
from ciclone_tui.reports.toolkit.view import Plot, Series

Point = tuple[float, float]
Span = tuple[float, float]

# ANSI colours that show on a dark ground; measured points alone are white.
_COLOURS = (11, 14, 10, 13, 9, 12, 3, 6, 2, 5, 1)
_WHITE = 15
_SYMBOLS = {"points": "●×#@%&", "doubtful": "?", "band": "."}
_LEGEND_COLUMNS = 20
_FRAME_ROWS = 3
# plotext has one global figure.
_FIGURE = threading.Lock()


class _Pen(NamedTuple):
    series: Series
    symbol: str
    colour: int


def _pens(series: Sequence[Series], charset: Charset) -> Iterator[_Pen]:
    """Each curve gets a letter, so that none is told from another by colour alone."""
    letters, colours = cycle(ascii_uppercase), cycle(_COLOURS)
    symbols = {style: cycle(in_charset(marks, charset)) for style, marks in _SYMBOLS.items()}
    colour = _WHITE
    for item in series:
        if item.style == "line":
            colour = next(colours)
            yield _Pen(item, next(letters), colour)
        else:
            yield _Pen(item, next(symbols[item.style]), colour if item.style == "band" else _WHITE)


def plotted_points(series: Series, log_x: bool) -> list[Point]:
    return [
        (math.log10(x) if log_x else x, y)
        for x, y in zip(series.x, series.y, strict=True)
        if x is not None and y is not None and math.isfinite(x + y) and (x > 0 or not log_x)
    ]


def even_ticks(low: float, high: float, most: int, *, widen: bool) -> list[float]:
    rough = (high - low) / max(most - 1, 1)
    power = 10 ** math.floor(math.log10(rough))
    step = next(power * size for size in (1, 2, 2.5, 5, 10) if power * size >= rough * 0.999)
    first, last = (math.floor, math.ceil) if widen else (math.ceil, math.floor)
    slack = 1e-9 if widen else -1e-9
    return [n * step for n in range(first(low / step + slack), last(high / step - slack) + 1)]


def _y_ticks(span: Span, rows: int) -> tuple[list[float], int]:
    """Round ticks, and the rows to leave unused so that each falls on a row's centre."""
    options = [even_ticks(*span, most, widen=True) for most in range(max(rows // 2, 3), 2, -1)]
    tightest = min(ticks[-1] - ticks[0] for ticks in options)
    ticks = min(
        (t for t in options if t[-1] - t[0] <= 1.15 * tightest and len(t) <= max(rows // 2, 4)),
        key=lambda t: (rows - 1) % (len(t) - 1) + 4 / len(t) ** 0.5,
        default=options[-1],
    )
    return ticks, (rows - 1) % (len(ticks) - 1) if len(ticks) < rows else 0


def log_ticks(low: float, high: float, most: int) -> list[float]:
    decades = range(math.floor(low), math.ceil(high) + 1)
    for sizes in ((1, 2, 5), (1, 3), (1,)):
        ticks = [decade + math.log10(size) for decade in decades for size in sizes]
        ticks = [tick for tick in ticks if low - 1e-9 <= tick <= high + 1e-9]
        if len(ticks) <= most:
            break
    return ticks[:: math.ceil(len(ticks) / most)] if len(ticks) > 1 else [low, high]


def span_of(values: Sequence[float]) -> Span:
    low, high = min(values, default=0.0), max(values, default=1.0)
    if high - low > 1e-6 * max(abs(low), abs(high), 1e-9):
        return low, high
    margin = abs(low) / 10 or 1
    return low - margin, high + margin


def _inside(point: Point, xs: Span, ys: Span) -> bool:
    return xs[0] - 1e-9 <= point[0] <= xs[1] + 1e-9 and ys[0] - 1e-9 <= point[1] <= ys[1] + 1e-9


def _traced(points: list[Point], xs: Span, ys: Span, steps: Span) -> list[Point]:
    """Points along the line, close enough to join up, with those outside the frame left out."""
    traced = points[:1]
    for (x0, y0), (x1, y1) in pairwise(points):
        across = abs(x1 - x0) / (xs[1] - xs[0]) * steps[0]
        count = min(math.ceil(max(across, abs(y1 - y0) / (ys[1] - ys[0]) * steps[1], 1)), 2000)
        shares = [n / count for n in range(1, count + 1)]
        if max(x0, x1) >= xs[0] and min(x0, x1) <= xs[1]:
            traced += [(x0 + (x1 - x0) * share, y0 + (y1 - y0) * share) for share in shares]
    return [point for point in traced if _inside(point, xs, ys)]


def _tag_spot(points: list[Point], ys: Span, share: float, taken: list[Point], cell: Span) -> Point:
    """Where a curve's letter goes: at a height of its own, clear of other letters and points."""
    heights = [y for _, y in points]
    wanted = max(heights) - (max(heights) - min(heights)) * share
    if max(heights) - min(heights) < (ys[1] - ys[0]) / 4:
        ranked = points[int(len(points) * share) :] + points
    else:
        ranked = sorted(points, key=lambda point: abs(point[1] - wanted))
    clear = (
        (x, y)
        for x, y in ranked
        if all(abs(x - u) > 1.5 * cell[0] or abs(y - v) > cell[1] for u, v in taken)
    )
    return next(clear, ranked[0])


def _canvas(plot: Plot, pens: list[_Pen], size: tuple[int, int], fine: bool, colour: bool) -> str:
    import plotext

    data = [plotted_points(pen.series, plot.log_x) for pen in pens]
    x_range = plot.x_range and [math.log10(x) if plot.log_x else x for x in plot.x_range]
    xs = span_of(x_range or [x for points in data for x, _ in points])
    ys = span_of(plot.y_range or [y for points in data for _, y in points])
    y_ticks, spare = _y_ticks(ys, size[1] - _FRAME_ROWS)
    size = (size[0], size[1] - spare)
    ys = y_ticks[0], y_ticks[-1]
    most = max(size[0] // 7, 2)
    x_ticks = log_ticks(*xs, most) if plot.log_x else even_ticks(*xs, most, widen=False)
    labels = [number(10**tick if plot.log_x else tick) for tick in x_ticks]
    if plot.dated:
        x_ticks, labels = date_ticks(*xs, max(size[0] // 9, 3))
    steps = (2.0 * size[0], 4.0 * size[1]) if fine else (1.0 * size[0], 1.0 * size[1])
    curves = [pen for pen in pens if pen.series.style == "line"]
    cell = ((xs[1] - xs[0]) / (size[0] - 6), (ys[1] - ys[0]) / max(size[1] - _FRAME_ROWS - 1, 1))
    marked = (
        points for pen, points in zip(pens, data, strict=True) if pen.series.style == "points"
    )
    taken = [point for points in marked for point in points]
    # Drawn in this order: the first curve over the others, letters and measurements over all.
    bands, lines, tags, marks = [], [], [], []
    for pen, points in zip(pens, data, strict=True):
        if pen.series.style in ("points", "doubtful"):
            marks.append(([p for p in points if _inside(p, xs, ys)], pen.symbol, pen.colour))
        elif pen.series.style == "band":
            bands.append((_traced(points, xs, ys, (size[0], size[1])), pen.symbol, pen.colour))
        elif traced := _traced(points, xs, ys, steps):
            lines.append((traced, "braille" if fine else pen.symbol.lower(), pen.colour))
            if len(pens) == 1 and not pen.series.label:
                continue
            share = (curves.index(pen) + 1) / (len(curves) + 1)
            taken.append(_tag_spot(traced, ys, share, taken, cell))
            tags.append((taken[-1:], pen.symbol, pen.colour))
    with _FIGURE:
        figure = plotext.figure
        figure.clear()
        plotext.terminal.limit(False, False)
        figure.theme("colorless")
        figure.plot_size(*size)
        for points, symbol, shade in [*bands, *reversed(lines), *tags, *reversed(marks)]:
            if points:
                marker = plotext.marker(symbol, plotext.pixel(foreground=shade))
                figure.draw(figure.signal(*map(list, zip(*points, strict=True)), marker=marker))
        figure.ruler("x").lim(*xs).ticks(x_ticks, labels)
        figure.ruler("y").lim(*ys).ticks(y_ticks, [number(tick, figures=6) for tick in y_ticks])
        return str(figure.build().string(colorless=not colour))


def _legend(pens: list[_Pen], rows: int, colour: bool) -> list[str]:
    entries = [
        (f"\x1b[38;5;{pen.colour}m{pen.symbol}\x1b[0m" if colour else pen.symbol)
        + " "
        + shorten(printable(pen.series.label), _LEGEND_COLUMNS - 3)
        for pen in pens
        if pen.series.label
    ]
    return entries if len(entries) <= rows else [*entries[: rows - 1], "…"]


def draw(
    plot: Plot,
    columns: int,
    rows: int,
    charset: Charset = "unicode",
    colour: bool = False,
    many_colours: bool = False,
) -> list[str]:
    """At most `rows` lines of at most `columns`; with `colour` they hold ANSI colour codes.

    Those are of the sixteen basic colours, unless the terminal has `many_colours`: all 256.
    """
    if plot.tornado:
        return [in_charset(line, charset) for line in tornado_lines(plot, columns, rows)]
    if plot.field:
        return plot.field.draw(plot, columns, rows, charset, colour, many_colours)
    pens = list(_pens(plot.series, charset))
    labels = max(width(printable(item.label)) for item in plot.series)
    size = (columns - min(labels + 3, _LEGEND_COLUMNS), rows - 2)
    # Without colour, braille curves that cross could not be told apart.
    alone = sum(item.style == "line" for item in plot.series) == 1
    canvas = _canvas(plot, pens, size, charset == "unicode" and (colour or alone), colour)
    drawn = [*canvas.splitlines(), shorten(printable(plot.x_label), size[0]).center(size[0])]
    beside = zip_longest(drawn, _legend(pens, size[1], colour), fillvalue=" " * size[0])
    lines = [
        shorten(printable(f"{plot.title}: {plot.y_label}"), columns),
        *(f"{line} {entry}".rstrip() for line, entry in beside),
    ]
    return [in_charset(line, charset) for line in lines]
