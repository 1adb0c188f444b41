"""What `reports/<study>.py` provides, and the plots that it describes without drawing them."""

import math
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, Any, Generic, Literal, NamedTuple

from ciclone_tui.base.chosen_units import shown
from ciclone_tui.base.messages import say
from ciclone_tui.base.notices import Notice
from ciclone_tui.base.seriousness import no_method_holds
from ciclone_tui.reports.toolkit.blocks import Block
from ciclone_tui.studies.study import Answered, Result

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from ciclone_tui.reports.toolkit.sketch import Cutting, Sketch

Rows = Iterable[Sequence[Any]]
Style = Literal["line", "band", "points", "doubtful"]
# The ground of a band, among a terminal's 256 colours.
BAND_TINT = 238


class Series(NamedTuple):
    label: str
    x: Sequence[float | None]
    y: Sequence[float | None]
    # A band is shaded between two edges, the second without a label. A lone edge is a faint line.
    style: Style = "line"


class FieldMap(NamedTuple):
    """A quantity over the cyclone's section, with one value for each node. Lengths are in m."""

    layout: Mapping[str, int]
    radius: Sequence[float]
    depth: Sequence[float]
    stream: Sequence[float]
    # By their labels. The first gives the colours, and each has its curve in the profile.
    curves: Mapping[str, Sequence[float]]
    inlet_height: float
    line_depth: float
    caveat: str
    # Stands in for `plot.draw`, and takes its arguments.
    draw: Callable[..., list[str]]
    # Whether the scale is parted at zero.
    signed: bool = False


class Tornado(NamedTuple):
    """Makes each series a bar. Its x are the figure with an input lowered and with it raised, or
    the two ends of a band."""

    centre: float
    show: Callable[[float], str]


class Plot(NamedTuple):
    title: str
    x_label: str
    y_label: str
    series: Sequence[Series]
    log_x: bool = False
    x_range: tuple[float, float] | None = None
    y_range: tuple[float, float] | None = None
    # A section to draw beside the series, which are then its profile along the line.
    field: FieldMap | None = None
    # Whether x is a time, in days since 1970.
    dated: bool = False
    # Whether a picture of it must leave room for the rest of page one.
    flat: bool = False
    # Curves that are left out until they are asked for, the most useful first.
    more: Sequence[Series] = ()
    tornado: Tornado | None = None
    # Gives `x_range` for the series that are shown, where more may be added.
    window: Callable[[Sequence[Series]], tuple[float, float]] | None = None
    # Whether y starts at zero, where there is no `y_range`.
    from_zero: bool = False
    # Whether the user chose `y_range`, which is then not widened.
    exact: bool = False
    # The user's words under a picture, in place of the case's title.
    caption: str | None = None

    @property
    def is_bars(self) -> bool:
        """Several curves of one point each would only be a column of dots."""
        places = {tuple(item.x) for item in self.series}
        lines = all(item.style in ("line", "band") and len(item.x) == 1 for item in self.series)
        return lines and len(places) == 1 < len(self.series)

    def in_shown_units(self, x: str = "", y: str = "") -> "Plot":
        """From values in these units to the ones that the user reads. Labels are left alone."""

        def converted(series: Sequence[Series]) -> list[Series]:
            return [item._replace(x=shown(item.x, x), y=shown(item.y, y)) for item in series]

        across, up = shown(self.x_range, x), shown(self.y_range, y)
        series, more = converted(self.series), converted(self.more)
        return self._replace(series=series, more=more, x_range=across, y_range=up)

    def noting(self, words: str) -> "Plot":
        """A plot goes without its report, so its title holds what must be known of it."""
        return self._replace(title=f"{self.title} ({words})")

    def with_more(self, count: int | None = None) -> "Plot":
        """With the first `count` of those curves, or all."""
        added = self.more[:count]
        series = [*self.series, *added]
        across = self.window(series) if self.window else self.x_range
        return self._replace(series=series, more=self.more[len(added) :], x_range=across)


def records(keys: Sequence[str], items: Iterable[Mapping[str, Any]]) -> Rows:
    """For CSV: the keys, then a row for each item. What an item lacks is blank."""
    yield keys
    yield from ([item.get(key) for key in keys] for item in items)


def columns_as_rows(columns: Mapping[str, Iterable[Any]]) -> Rows:
    return [list(columns), *zip(*columns.values(), strict=True)]


def plotted_points(series: Series, log_x: bool) -> list[tuple[float, float]]:
    return [
        (math.log10(x) if log_x else x, y)
        for x, y in zip(series.x, series.y, strict=True)
        if x is not None and y is not None and math.isfinite(x + y) and (x > 0 or not log_x)
    ]


def point_series(
    label: str, points: Sequence[tuple[float, float]], style: Style = "points"
) -> list[Series]:
    """One series; or none, so that the legend does not name what is not drawn."""
    return [Series(label, [x for x, _ in points], [y for _, y in points], style)] if points else []


def band_series(x: Sequence[float], edges: Iterable[Sequence[float | None]]) -> list[Series]:
    """From a band's two edges; empty where there are none."""
    labelled = zip((say("plot.band"), ""), edges, strict=False)
    return [Series(label, x, edge, "band") for label, edge in labelled]


def _grade_window(series: Sequence[Series]) -> tuple[float, float]:
    """From a quarter of each curve's cut size to six times it, with every measured size."""
    sizes = []
    for item in series:
        points = [(10**x, y) for x, y in plotted_points(item, True)]
        if item.style in ("points", "doubtful"):
            sizes += [size for size, _ in points]
        elif item.style == "line" and points and points[0][1] < 50 <= points[-1][1]:
            (x0, y0), (x1, y1) = next(pair for pair in pairwise(points) if pair[1][1] >= 50)
            cut = x0 * (x1 / x0) ** ((50 - y0) / (y1 - y0))
            sizes += [cut / 4, cut * 6]
    return max(min(sizes, default=0.1) / 1.1, 0.01), min(max(sizes, default=100) * 1.1, 1000)


def grade_plot(title: str, series: Sequence[Series]) -> Plot:
    """The percentage collected against the particle size, over the sizes where it changes."""
    labels = say("plot.size"), say("plot.percent_collected")
    sizes = _grade_window(series)
    return Plot(title, *labels, series, True, sizes, (0, 100), window=_grade_window)


def parity_plot(
    title: str, x_label: str, y_label: str, points: Sequence[Series], ends: Sequence[float]
) -> Plot:
    """Predictions against what was measured, about the line where the two agree."""
    return Plot(title, x_label, y_label, [Series(say("rig.perfect"), ends, ends, "band"), *points])


def paired(series: Sequence[Series]) -> Iterator[tuple[Series, Series | None]]:
    """Each series; and with a band's first edge, its other one."""
    waiting = list(series)
    while waiting:
        item = waiting.pop(0)
        other = waiting[0] if waiting and item.style == waiting[0].style == "band" else None
        is_edge = other and not other.label and list(other.x) == list(item.x)
        yield item, waiting.pop(0) if is_edge else None


class QuadMesh(NamedTuple):
    points: "NDArray[Any]"  # (points, 3), in metres
    cells: "NDArray[Any]"  # (cells, 4): the points around each one
    # By names without blanks: one number, or one vector, for each point.
    values: Mapping[str, "NDArray[Any]"]


class View(NamedTuple, Generic[Answered]):
    """A study's answer on screen and paper.

    Page one is the first block of `summary`, `glance`, the rest of `summary`, the basis, the first
    plot and three warnings. Then come the other warnings, `body` and the inputs. A short report
    keeps within `layout.SHORT_LINES`, so `body` has about 70 lines.
    """

    body: Callable[[Result[Answered]], Iterable[Block]]
    # For CSV: a header of English keys, then raw values.
    rows: Callable[[Result[Answered]], Rows]
    plots: Callable[[Result[Answered]], list[Plot]] = lambda _: []
    # A header line, then one line for each choice that the study's `adopt` takes.
    choices: Callable[[Result[Answered]], list[str]] = lambda _: []
    # The drawings of a PDF, where they are not those of the case's own cyclones.
    sketches: Callable[[Result[Answered]], list["Sketch"]] | None = None
    # For DXF.
    cutting: Callable[[Result[Answered]], "Cutting"] | None = None
    # For VTK.
    mesh: Callable[[Result[Answered]], QuadMesh] | None = None
    # The decision in one sentence; and then, in a few more, how far to trust it.
    summary: Callable[[Result[Answered]], Iterable[Block]] = lambda _: ()
    # What the full report has in place of `body`, if it has more.
    details: Callable[[Result[Answered]], Iterable[Block]] | None = None
    # Warnings that bear on the summary's figures, beside those of the answer as a whole.
    warnings: Callable[[Result[Answered]], Iterable[Notice]] = lambda _: ()
    # Sections that follow `body` in a short report, each only if there is room for it.
    extras: Callable[[Result[Answered]], Iterable[Iterable[Block]]] = lambda _: ()
    # The table of results on page one.
    glance: Callable[[Result[Answered]], Iterable[Block]] = lambda _: ()
    # What the answer rests on, as labels and values, where that is not just the case.
    basis: Callable[[Result[Answered]], Iterable[tuple[str, str]]] | None = None
    # The codes of the warnings that bear most on this answer. Only grave ones come before them.
    decisive: Callable[[Result[Answered]], Collection[str]] = lambda _: ()
    # The sections of the case that the report lists, where the others play no part.
    sections: Collection[str] | None = None
    # For a short report that is one page to act on: it has no inputs, and keeps within so many
    # lines by only counting its slighter warnings.
    most_lines: int | None = None
    # Whether no method holds for what was asked. A short report then gives no figure.
    void: Callable[[Result[Answered]], bool] = lambda r: no_method_holds(r["results"]["warnings"])
    # The view of another kind of answer that the same study gives, if this result is one.
    instead: Callable[[Result[Any]], "View[Any] | None"] = lambda _: None
