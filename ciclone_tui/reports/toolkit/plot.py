"""Draws a Plot with plotext, as lines of text with the legend beside the data.

plotext's log axis collapses with custom ticks, and a NaN or a far-off point aborts the process,
so this module takes the logarithm, clips the data and picks the ticks itself.
"""

import math
import re
import threading
from collections.abc import Iterable, Iterator, Sequence
from itertools import cycle, groupby, pairwise, zip_longest
from string import ascii_uppercase
from textwrap import wrap
from typing import NamedTuple

from ciclone_tui.base.messages import number
from ciclone_tui.base.text import Charset, in_charset, printable, shorten, width
from ciclone_tui.reports.toolkit.date_axis import date_ticks
from ciclone_tui.reports.toolkit.dots import Point, cells_between
from ciclone_tui.reports.toolkit.tornado import tornado_lines
from ciclone_tui.reports.toolkit.view import BAND_TINT, Plot, Series, paired, plotted_points

Span = tuple[float, float]

# ANSI colours that show on a dark ground; measured points alone are white.
_COLOURS = (11, 14, 10, 13, 9, 12, 3, 6, 2, 5, 1)
_WHITE, _GREY = 15, 8
_SYMBOLS = {"points": "●×#@%&", "doubtful": "?", "band": "."}
_LEGEND_COLUMNS = 20
_FRAME_ROWS = 3
_ESCAPE = re.compile(r"\x1b\[([0-9;]*)m")
# plotext has one global figure.
_FIGURE = threading.Lock()


class Cell(NamedTuple):
    glyph: str = " "
    ink: int | None = None
    paper: int | None = None


class _Pen(NamedTuple):
    series: Series
    symbol: str
    colour: int
    other_edge: Series | None = None


def shade_for(charset: Charset) -> str:
    return "." if charset == "ascii" else "░"


def _pens(series: Sequence[Series], charset: Charset) -> Iterator[_Pen]:
    """Each curve gets a letter, so that none is told from another by colour alone."""
    letters, colours = cycle(ascii_uppercase), cycle(_COLOURS)
    symbols = {style: cycle(in_charset(marks, charset)) for style, marks in _SYMBOLS.items()}
    for item, other_edge in paired(series):
        if item.style == "line":
            yield _Pen(item, next(letters), next(colours))
        elif other_edge:
            yield _Pen(item, shade_for(charset), _GREY, other_edge)
        else:
            yield _Pen(item, next(symbols[item.style]), _WHITE)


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


def _span_of(values: Sequence[float]) -> Span:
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


def extent(plot: Plot) -> tuple[Span, Span]:
    """Of x, or of its logarithm; and of y."""
    points = [point for item in plot.series for point in plotted_points(item, plot.log_x)]
    x_range = plot.x_range and [math.log10(x) if plot.log_x else x for x in plot.x_range]
    heights = plot.y_range or [y for _, y in points] + [0] * plot.from_zero
    return _span_of(x_range or [x for x, _ in points]), _span_of(heights)


def _coloured(text: str, ink: int | None, paper: int | None = None) -> str:
    codes = [f"{code};5;{n}" for code, n in ((38, ink), (48, paper)) if n is not None]
    return f"\x1b[{';'.join(codes)}m{text}\x1b[0m" if codes else text


def ansi_line(cells: Iterable[Cell]) -> str:
    runs = groupby(cells, lambda cell: cell[1:])
    return "".join(_coloured("".join(cell.glyph for cell in run), *look) for look, run in runs)


def _shaded(line: str, columns: set[int], glyph: str, colours: int) -> str:
    """A line of plotext's, with a band behind these columns. Its markers can only cover a cell."""
    cells: list[Cell] = []
    ink, tint = None, BAND_TINT if colours > 16 else None
    for index, piece in enumerate(_ESCAPE.split(line)):
        if index % 2:
            ink = int(piece.split(";")[2]) if piece.startswith("38;5;") else None
        for mark in "" if index % 2 else piece:
            inside = len(cells) in columns
            shown = (glyph, tint or _GREY if colours else None) if inside and mark == " " else None
            cells.append(Cell(*(shown or (mark, ink)), tint if inside else None))
    return ansi_line(cells)


def _with_bands(
    lines: list[str], plot: Plot, pens: list[_Pen], xs: Span, ys: Span, colours: int
) -> list[str]:
    top = _ESCAPE.sub("", lines[0])
    left, rows = top.find("┌") + 1, len(lines) - _FRAME_ROWS
    columns = top.find("┐") - left

    def placed(edge: Series) -> list[Point]:
        # The axes end in the middle of a cell.
        across, up = (columns - 1) / (xs[1] - xs[0]), (rows - 1) / (ys[1] - ys[0])
        points = plotted_points(edge, plot.log_x)
        return [(0.5 + (x - xs[0]) * across, 0.5 + (ys[1] - y) * up) for x, y in points]

    for pen in (pen for pen in pens if pen.other_edge):
        assert pen.other_edge
        cells = cells_between(placed(pen.series), placed(pen.other_edge), columns, rows)
        for row in range(rows):
            behind = {left + x for x, y in cells if y == row}
            lines[row + 1] = _shaded(lines[row + 1], behind, pen.symbol, colours)
    return lines


def _canvas(
    plot: Plot, pens: list[_Pen], size: tuple[int, int], fine: bool, colours: int
) -> list[str]:
    import plotext

    data = [plotted_points(pen.series, plot.log_x) for pen in pens]
    xs, ys = extent(plot)
    y_ticks, spare = _y_ticks(ys, size[1] - _FRAME_ROWS)
    size = (size[0], size[1] - spare)
    if plot.exact and ys != (y_ticks[0], y_ticks[-1]):
        y_ticks = even_ticks(*ys, max(size[1] // 3, 4), widen=False)
    else:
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
            lone = [] if pen.other_edge else _traced(points, xs, ys, (size[0], size[1]))
            bands.append((lone, pen.symbol, pen.colour))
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
        drawn = str(figure.build().string(colorless=not colours)).splitlines()
    return _with_bands(drawn, plot, pens, xs, ys, colours)


def _legend(pens: list[_Pen], columns: int, colours: int) -> list[str]:
    """A long name takes more lines."""
    lines = []
    for pen in pens:
        key = _coloured(pen.symbol, pen.colour if colours else None)
        key = _shaded(" ", {0}, pen.symbol, colours) if pen.other_edge else key
        name = printable(pen.series.label)
        # Some scripts take two columns to a letter.
        names = wrap(name, max(columns - 3, 2) // (1 + (width(name) > len(name))))
        lines += [f"{' ' if row else key} {words}" for row, words in enumerate(names)]
    return lines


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
    colours = (256 if many_colours else 16) * colour
    title = wrap(printable(f"{plot.title}: {plot.y_label}".strip(": ")), columns) or [""]
    rows -= len(title) + 1
    longest = 3 + max(width(printable(item.label)) for item in plot.series)
    for aside in range(min(longest, _LEGEND_COLUMNS), max(columns // 2, _LEGEND_COLUMNS) + 1):
        if len(legend := _legend(pens, aside, colours)) <= rows or aside >= longest:
            break
    legend = legend if len(legend) <= rows else [*legend[: rows - 1], "…"]
    size = (columns - aside, rows)
    # Without colour, braille curves that cross could not be told apart, nor seen in a band.
    alone = [item.style for item in plot.series if item.style in ("line", "band")] == ["line"]
    canvas = _canvas(plot, pens, size, charset == "unicode" and (colour or alone), colours)
    drawn = [*canvas, shorten(printable(plot.x_label), size[0]).center(size[0])]
    beside = zip_longest(drawn, legend, fillvalue=" " * size[0])
    lines = [
        *(shorten(line, columns) for line in title),
        *(f"{line} {entry}".rstrip() for line, entry in beside),
    ]
    return [in_charset(line, charset) for line in lines]
