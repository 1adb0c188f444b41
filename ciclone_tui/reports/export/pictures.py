"""Plots and drawings as SVG, PNG or PDF, by matplotlib."""

import io
import re
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from textwrap import fill
from typing import Any

import matplotlib.style
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure, SubFigure

from ciclone_tui import __version__
from ciclone_tui.reports.export import paint_field, paint_plot, paint_sketch
from ciclone_tui.reports.export.house_style import GREY, INK, MM_PER_INCH, WIDTH_MM, legible
from ciclone_tui.reports.toolkit.handout import Handout
from ciclone_tui.reports.toolkit.sketch import Sketch
from ciclone_tui.reports.toolkit.view import Plot

_CAPTION_LINE_MM, _CAPTION_LETTERS = 5, 110
_SVG_FONT = re.compile(rb"""style="[^"<>]*?font(?:-family)?:[^"<>;]*'DejaVu Sans'""")
_SETTINGS = {
    "font.family": "DejaVu Sans",
    "font.size": 8,
    "text.color": INK,
    # A user's title may hold dollar signs, which must not start a formula.
    "text.parse_math": False,
    "pdf.fonttype": 42,
    "svg.fonttype": "none",
    "svg.hashsalt": "ciclone",
    "savefig.dpi": 220,
}


@contextmanager
def _house_settings() -> Iterator[None]:
    """Ours alone, whatever the user's matplotlibrc says."""
    with matplotlib.style.context(["default", _SETTINGS]), warnings.catch_warnings():
        # It warns of a glyph that the font lacks, and draws a box instead.
        warnings.simplefilter("ignore", UserWarning)
        yield


def _painter(figure: Plot | Sketch) -> Any:
    """The module with its `height_mm(figure)` and `paint(figure, panel)`."""
    if isinstance(figure, Sketch):
        return paint_sketch
    return paint_field if figure.field else paint_plot


def _sheet(figures: Sequence[Plot | Sketch], caption: str) -> Figure:
    """The figures one below another."""
    own = (item.caption for item in figures if isinstance(item, Plot) and item.caption is not None)
    caption = next(own, caption)
    caption = fill(legible(caption), _CAPTION_LETTERS, max_lines=3, placeholder="…")
    heights = [_painter(item).height_mm(item) for item in figures]
    heights += [_CAPTION_LINE_MM * len(caption.splitlines())] if caption else []
    sheet = Figure((WIDTH_MM / MM_PER_INCH, sum(heights) / MM_PER_INCH))
    grid = sheet.add_gridspec(len(heights), height_ratios=heights)
    panels: list[SubFigure] = [sheet.add_subfigure(grid[row]) for row in range(len(heights))]
    for item, panel in zip(figures, panels, strict=False):
        _painter(item).paint(item, panel)
    if caption:
        panels[-1].text(0.5, 0.5, caption, ha="center", va="center", size=7, color=GREY)
    return sheet


def as_pdf(figures: Sequence[Plot | Sketch], caption: str = "") -> bytes:
    """A page for each figure, cut to its size."""
    stream = io.BytesIO()
    about = {"Creator": f"CICLONE {__version__}", "Title": legible(caption)}
    with _house_settings(), PdfPages(stream, metadata=about) as pages:
        for item in figures:
            pages.savefig(_sheet([item], caption))
    return stream.getvalue()


def write(handout: Handout, form: str) -> bytes:
    stream = io.BytesIO()
    with _house_settings():
        _sheet(handout.figures, handout.caption).savefig(stream, format=form)
    # An SVG's words are set by its reader, who may lack our font and would then get a serif one.
    drawn = stream.getvalue()
    return _SVG_FONT.sub(rb"\g<0>, Verdana, Arial, sans-serif", drawn) if form == "svg" else drawn
