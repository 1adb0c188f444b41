"""What `reports/<study>.py` provides, and the plots that it describes without drawing them."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, Generic, Literal, NamedTuple

from ciclone_tui.base.chosen_units import shown
from ciclone_tui.base.notices import Notice
from ciclone_tui.reports.toolkit.blocks import Block, Footnotes
from ciclone_tui.studies.study import Answered, Result

if TYPE_CHECKING:
    from ciclone_tui.reports.export.vtk import QuadMesh
    from ciclone_tui.reports.toolkit.sketch import Cutting, Sketch

Rows = Iterable[Sequence[Any]]


class Series(NamedTuple):
    label: str
    x: Sequence[float | None]
    y: Sequence[float | None]
    # A band's edge is drawn faintly; one without a label shares the legend entry before it.
    # A picture shades the room between such a pair.
    style: Literal["line", "band", "points", "doubtful"] = "line"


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

    def in_shown_units(self, x: str = "", y: str = "") -> "Plot":
        """From values in these units to the ones that the user reads. Labels are left alone."""

        def converted(series: Sequence[Series]) -> list[Series]:
            return [item._replace(x=shown(item.x, x), y=shown(item.y, y)) for item in series]

        across, up = shown(self.x_range, x), shown(self.y_range, y)
        series, more = converted(self.series), converted(self.more)
        return self._replace(series=series, more=more, x_range=across, y_range=up)

    def with_more(self, count: int | None = None) -> "Plot":
        """With the first `count` of those curves, or all."""
        added = self.more[:count]
        return self._replace(series=[*self.series, *added], more=self.more[len(added) :])


class View(NamedTuple, Generic[Answered]):
    """A study's answer on screen and paper.

    Page one is the first block of `summary`, `glance`, the rest of `summary`, the basis, the first
    plot and three warnings. Then come the other warnings, `body` and the inputs. A short report
    keeps within `layout.SHORT_LINES`, so `body` has about 70 lines.
    """

    body: Callable[[Result[Answered], Footnotes], Iterable[Block]]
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
    mesh: Callable[[Result[Answered]], "QuadMesh | None"] | None = None
    # The decision in one sentence; and then, in a few more, how far to trust it.
    summary: Callable[[Result[Answered]], Iterable[Block]] = lambda _: ()
    # What the full report has in place of `body`, if it has more.
    details: Callable[[Result[Answered], Footnotes], Iterable[Block]] | None = None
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
    # Stands in for it where the case is not a cyclone's.
    of_rig: "View[Any] | None" = None
