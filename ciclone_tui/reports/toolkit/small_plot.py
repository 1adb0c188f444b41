"""A plot's first curve in a few rows, without the frame and legend that a whole plot has."""

from ciclone_tui.base.messages import number
from ciclone_tui.base.text import Charset
from ciclone_tui.reports.toolkit.dots import Dots, Point, Row, cells_between
from ciclone_tui.reports.toolkit.plot import even_ticks, extent, log_ticks, shade_for
from ciclone_tui.reports.toolkit.view import Plot, Series, plotted_points

_LABELS = 6


def small_plot(
    plot: Plot, columns: int, rows: int, charset: Charset, before: Plot | None = None
) -> list[Row]:
    """With its band; or with the curve that it was `before`, dotted, on that one's axis of x."""
    curve, frame = plot.series[0], before or plot
    faint = before.series[:1] if before else [s for s in plot.series if s.style == "band"][:2]
    marks = [series for series in plot.series if series.style == "points"]
    xs, heights = extent(frame._replace(series=[curve, *faint, *marks], log_x=plot.log_x))
    y_ticks = even_ticks(*heights, 6 if rows > 12 else 3, widen=True)
    # A row or two are given up, so that the ticks stand evenly.
    spare = (rows - 2) % (len(y_ticks) - 1) if len(y_ticks) < rows - 2 else 0
    dots = Dots(columns - _LABELS, rows - 1 - spare, charset == "unicode")
    ys = y_ticks[0], y_ticks[-1]

    def place(x: float, y: float) -> Point:
        across, up = (x - xs[0]) / (xs[1] - xs[0]), (y - ys[0]) / (ys[1] - ys[0])
        return across * (dots.columns - 0.01), 0.5 + (1 - up) * (dots.rows - 1)

    def placed(series: Series) -> list[Point]:
        return [place(*point) for point in plotted_points(series, plot.log_x)]

    if before:
        dots.line(placed(faint[0]), "dim", ".", dotted=True)
    dots.line(placed(curve), "key", "*")
    for point in (point for series in marks for point in placed(series)):
        dots.write(*point, "●", "title")
    if faint[1:]:
        band = cells_between(placed(faint[0]), placed(faint[1]), dots.columns, dots.rows)
        dots.shade(band, shade_for(charset))
    labels = {int(place(0, tick)[1]): number(tick) for tick in y_ticks}
    lines = [
        [(labels.get(y, "").rjust(_LABELS - 1), "dim"), ("┤" if y in labels else "│", "dim"), *row]
        for y, row in enumerate(dots.text())
    ]
    most, axis = max(dots.columns // 6, 2), ""
    for tick in log_ticks(*xs, most) if plot.log_x else even_ticks(*xs, most, widen=False):
        label = number(10**tick if plot.log_x else tick)
        start = min(_LABELS + int(place(tick, 0)[0]) - len(label) // 2, columns - len(label))
        axis = axis.ljust(start) + label if start > len(axis) else axis
    return [*lines, [(axis, "dim")]]
