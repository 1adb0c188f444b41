"""A report as an A4 PDF: reportlab sets the text, and matplotlib's figures are laid in as
vectors by pypdf."""

import io
from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

from pypdf import PageObject, PdfReader, PdfWriter, Transformation
from reportlab import platypus
from reportlab.lib.pagesizes import A4
from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas

from ciclone_tui import __version__
from ciclone_tui.base.messages import language, say
from ciclone_tui.base.text import shorten
from ciclone_tui.reports.export import pictures
from ciclone_tui.reports.export.house_style import GREY, RULE, legible
from ciclone_tui.reports.export.typeset import PLAIN, WIDTH, on_page, typeset
from ciclone_tui.reports.toolkit.blocks import (
    Block,
    FirstPlot,
    Heading,
    Masthead,
    PageBreak,
    Paragraph,
)
from ciclone_tui.reports.toolkit.handout import Handout
from ciclone_tui.reports.toolkit.sketch import Sketch
from ciclone_tui.reports.toolkit.view import Plot

_SIDE, _TOP, _BOTTOM, _FOOT = (A4[0] - WIDTH) / 2, 16 * mm, 20 * mm, 11 * mm
_FOOTER_LETTERS = 100
_LEAST_PLOT = 0.8


class _Figure(platypus.Flowable):  # type: ignore[misc]
    """Keeps a figure's room, and remembers where that fell. To fit the rest of a page it may
    shrink to the share `least`."""

    def __init__(self, picture: PageObject, least: float) -> None:
        super().__init__()
        self.picture, self.spaceBefore = picture, 6
        self.width, self.height = WIDTH, float(picture.mediabox.height)
        self.least, self.share, self.page, self.place = least, 1.0, 0, Transformation()

    def wrap(self, _: float, room: float) -> tuple[float, float]:
        self.share = min(max(room / self.height, self.least), 1)
        return self.share * self.width, self.share * self.height

    def draw(self) -> None:
        self.page = self.canv.getPageNumber() - 1
        # Page one may itself have been shrunk.
        (x, y), (right, _) = (self.canv.absolutePosition(at, 0) for at in (0, self.share))
        self.place = Transformation().scale(right - x).translate(x, y)


class _NumberedCanvas(Canvas):  # type: ignore[misc]
    """Each page refers to a form for its number, and these are made once the count is known."""

    def save(self) -> None:
        pages = self.getPageNumber() - 1
        for page in range(1, pages + 1):
            self.beginForm(f"page{page}")
            self.setFont(PLAIN, 7)
            self.setFillColor(GREY)
            self.drawRightString(_SIDE + WIDTH, _FOOT, say("report.page", page=page, pages=pages))
            self.endForm()
        super().save()


def _footer(title: str, canvas: Canvas, _: Any) -> None:
    canvas.saveState()
    canvas.setStrokeColor(RULE)
    canvas.setLineWidth(0.4)
    canvas.line(_SIDE, _FOOT + 10, _SIDE + WIDTH, _FOOT + 10)
    canvas.setFont(PLAIN, 7)
    canvas.setFillColor(GREY)
    canvas.drawString(_SIDE, _FOOT, shorten(title, _FOOTER_LETTERS))
    canvas.doForm(f"page{canvas.getPageNumber()}")
    canvas.restoreState()


def _flowables(blocks: Sequence[Block], plots: list[_Figure]) -> Iterator[platypus.Flowable]:
    for before, block in zip([None, *blocks], blocks, strict=False):
        if isinstance(block, FirstPlot):
            yield from [plots.pop(0)] if plots else []
        elif isinstance(before, Masthead) and isinstance(block, Paragraph):
            # The decision stands out, even where it is no verdict on a limit.
            yield from typeset(block._replace(verdict=block.verdict or "decision"))
        else:
            yield from typeset(block)


def _story(
    blocks: Sequence[Block], plots: list[_Figure], sketches: Sequence[_Figure]
) -> Iterator[platypus.Flowable]:
    end = next((n for n, block in enumerate(blocks) if isinstance(block, PageBreak)), 0)
    if first := list(_flowables(blocks[:end], plots)):
        # In a cell, the paragraphs shrink with the tables instead of running wider.
        unpadded = [(f"{side}PADDING", (0, 0), (0, 0), 0) for side in ("LEFT", "RIGHT", "TOP")]
        page = platypus.Table(
            [[first]], [WIDTH], style=[*unpadded, ("FONT", (0, 0), (0, 0), PLAIN)]
        )
        yield platypus.KeepInFrame(0, 0, [page], mode="shrink", hAlign="CENTER")
    yield from _flowables(blocks[end:], plots)
    yield from plots
    if sketches:
        yield platypus.CondPageBreak(sketches[0].height + 16 * mm)
        yield from typeset(Heading(say("pdf.drawings")))
        yield from sketches


def _pages(story: list[platypus.Flowable], title: str) -> io.BytesIO:
    stream = io.BytesIO()
    frame = platypus.Frame(_SIDE, _BOTTOM, WIDTH, A4[1] - _TOP - _BOTTOM, 0, 0, 0, 0)
    document = platypus.BaseDocTemplate(
        stream,
        pagesize=A4,
        pageTemplates=[platypus.PageTemplate(frames=[frame], onPage=partial(_footer, title))],
        title=title,
        author="",
        subject="",
        creator=f"CICLONE {__version__}",
        lang=language(),
        initialFontName=PLAIN,
    )
    document.build(story, canvasmaker=_NumberedCanvas)
    return stream


def write(handout: Handout) -> bytes:
    if not handout.report:
        return pictures.as_pdf(handout.figures, handout.caption)
    blocks = list(on_page(handout.report))
    names = [(b.title, b.subject) for b in blocks if isinstance(b, Masthead)]
    title = legible(" · ".join(filter(None, names[0] if names else ())))
    plotted = any(isinstance(block, FirstPlot) for block in blocks)
    flat = [plot._replace(flat=not n) for n, plot in enumerate(handout.plots) if plotted]
    drawn: list[Plot | Sketch] = [*flat, *handout.sketches]
    pages = PdfReader(io.BytesIO(pictures.as_pdf(drawn))).pages if drawn else []
    plots = len(flat)
    # A drawing must keep its scale.
    figures = [_Figure(page, _LEAST_PLOT if n < plots else 1) for n, page in enumerate(pages)]
    story = list(_story(blocks, figures[:plots], figures[plots:]))
    whole, stream = PdfWriter(clone_from=_pages(story, title)), io.BytesIO()
    for figure in figures:
        whole.pages[figure.page].merge_transformed_page(figure.picture, figure.place)
        whole.pages[figure.page].compress_content_streams()
    whole.compress_identical_objects()
    whole.write(stream)
    return stream.getvalue()
