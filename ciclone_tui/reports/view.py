"""What `reports/<study>.py` provides, and the plots that it describes without drawing them."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, Literal, NamedTuple

from ciclone_tui.reports.layout import Footnotes
from ciclone_tui.studies.study import Result

Rows = Iterable[Sequence[Any]]


class Series(NamedTuple):
    label: str
    x: Sequence[float | None]
    y: Sequence[float | None]
    # A band's edge is drawn faintly; one without a label shares the legend entry before it.
    style: Literal["line", "band", "points", "doubtful"] = "line"


class Plot(NamedTuple):
    title: str
    x_label: str
    y_label: str
    series: Sequence[Series]
    log_x: bool = False
    x_range: tuple[float, float] | None = None
    y_range: tuple[float, float] | None = None


class View(NamedTuple):
    """A study's answer on screen and paper. Title, warnings and inputs are added around `body`."""

    body: Callable[[Result, Footnotes], Iterable[str]]
    # For CSV: a header of English keys, then raw values.
    rows: Callable[[Result], Rows]
    plots: Callable[[Result], list[Plot]] = lambda _: []
    # A header line, then one line for each choice that the study's `adopt` takes.
    choices: Callable[[Result], list[str]] = lambda _: []
