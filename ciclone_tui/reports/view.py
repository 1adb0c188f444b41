"""What `reports/<study>.py` provides, and the plots that it describes without drawing them."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, Generic, Literal, NamedTuple

from ciclone_tui.reports.layout import Footnotes
from ciclone_tui.reports.sketch import Cutting, Sketch
from ciclone_tui.studies.study import Answered, Result

Rows = Iterable[Sequence[Any]]


class Series(NamedTuple):
    label: str
    x: Sequence[float | None]
    y: Sequence[float | None]
    # A band's edge is drawn faintly; one without a label shares the legend entry before it.
    # A picture shades the room between such a pair.
    style: Literal["line", "band", "points", "doubtful"] = "line"


class Plot(NamedTuple):
    title: str
    x_label: str
    y_label: str
    series: Sequence[Series]
    log_x: bool = False
    x_range: tuple[float, float] | None = None
    y_range: tuple[float, float] | None = None


class View(NamedTuple, Generic[Answered]):
    """A study's answer on screen and paper. Title, warnings and inputs are added around `body`."""

    body: Callable[[Result[Answered], Footnotes], Iterable[str]]
    # For CSV: a header of English keys, then raw values.
    rows: Callable[[Result[Answered]], Rows]
    plots: Callable[[Result[Answered]], list[Plot]] = lambda _: []
    # A header line, then one line for each choice that the study's `adopt` takes.
    choices: Callable[[Result[Answered]], list[str]] = lambda _: []
    # The drawings of a PDF, where they are not those of the case's own cyclones.
    sketches: Callable[[Result[Answered]], list[Sketch]] | None = None
    # For DXF.
    cutting: Callable[[Result[Answered]], Cutting] | None = None
