"""Sets a report's blocks as reportlab's paragraphs and tables."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from pathlib import Path
from typing import Any
from xml.sax.saxutils import escape

import matplotlib
from reportlab import platypus
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.units import mm
from reportlab.pdfbase.pdfmetrics import registerFont, stringWidth
from reportlab.pdfbase.ttfonts import TTFont

from ciclone_tui.base.messages import say
from ciclone_tui.reports.export import house_style as house
from ciclone_tui.reports.export.house_style import BLUE, GREY, INK, RULE, TINT, legible
from ciclone_tui.reports.toolkit.blocks import (
    Block,
    ByMedium,
    Heading,
    Masthead,
    PageBreak,
    Pairs,
    Paragraph,
    Table,
)
from ciclone_tui.reports.toolkit.layout import BEFORE_UNIT, table_parts

# PDF's own fonts lack Δ and much else. These come with matplotlib, and are embedded.
PLAIN, BOLD, FIXED = "DejaVuSans", "DejaVuSans-Bold", "DejaVuSansMono"
for _name in (PLAIN, BOLD, FIXED):
    registerFont(TTFont(_name, Path(matplotlib.get_data_path(), "fonts", "ttf", f"{_name}.ttf")))

WIDTH = house.WIDTH_MM * mm
_CELL_SIZE, _CELL_PADDING = 7.5, 4
# reportlab takes time with the square of a table's length to part it into pages.
_MOST_ROWS = 500

_BODY = ParagraphStyle("body", fontName=PLAIN, fontSize=9, leading=13, textColor=INK, spaceAfter=4)
_CELL = ParagraphStyle("cell", _BODY, fontSize=_CELL_SIZE, leading=9.5, spaceAfter=0)
_VALUE = ParagraphStyle("value", _CELL, fontSize=8.5, leading=11)
_LABEL = ParagraphStyle("label", _VALUE, textColor=GREY)
_NOTE = ParagraphStyle("note", _CELL, textColor=GREY, spaceAfter=1.5, bulletFontSize=_CELL_SIZE)
_TITLE = ParagraphStyle("title", _BODY, fontName=BOLD, fontSize=15, leading=19)
_HEADING = ParagraphStyle("heading", _TITLE, fontSize=10.5, leading=14, textColor=BLUE)
_DECISION = ParagraphStyle("decision", _BODY, fontName=BOLD, fontSize=10, leading=14)
_VERBATIM = ParagraphStyle("verbatim", _BODY, fontName=FIXED, fontSize=8.5, leading=10)

Flowables = Iterator[platypus.Flowable]


def _text(text: str, style: ParagraphStyle, **more: Any) -> platypus.Paragraph:
    """Paragraphs read markup, so all text is escaped. A run of blanks stays a gap."""
    lines = (re.sub("  +", "\xa0\xa0 ", escape(legible(line))) for line in text.split("\n"))
    return platypus.Paragraph("<br/>".join(lines), style, **more)


def _grid(rows: Sequence[Any], widths: Sequence[float], *style: Any, **more: Any) -> platypus.Table:
    common = [
        ("FONT", (0, 0), (-1, -1), PLAIN, _CELL_SIZE, _CELL.leading),
        ("TEXTCOLOR", (0, 0), (-1, -1), INK),
        ("VALIGN", (0, 0), (-1, -1), "TOP"),
        *((f"{side}PADDING", (0, 0), (-1, -1), _CELL_PADDING) for side in ("LEFT", "RIGHT")),
        *((f"{side}PADDING", (0, 0), (-1, -1), 1.8) for side in ("TOP", "BOTTOM")),
    ]
    more = {"spaceBefore": 2, "spaceAfter": 6, "hAlign": "LEFT"} | more
    return platypus.Table(rows, widths, style=[*common, *style], **more)


def _masthead(block: Masthead) -> Flowables:
    facts = {
        say("pdf.subject"): block.subject,
        **dict(block.parties),
        say("pdf.date"): block.stamp,
        say("pdf.program"): f"CICLONE {block.version}",
    }
    rows = [
        [_text(block.title or block.subject, _TITLE), *[""] * (len(facts) - 1)],
        [_text(label, _NOTE) for label in facts],
        [_text(value, _VALUE) for value in facts.values()],
    ]
    names, stamps = len(facts) - 2, [33 * mm, 28 * mm]
    yield _grid(
        rows,
        [*[(WIDTH - sum(stamps)) / names] * names, *stamps],
        ("SPAN", (0, 0), (-1, 0)),
        ("BACKGROUND", (0, 1), (-1, -1), TINT),
        ("LINEABOVE", (0, 0), (-1, 0), 2.5, BLUE),
        *((f"{side}PADDING", (0, 0), (-1, 0), 9) for side in ("TOP", "BOTTOM")),
        ("TOPPADDING", (0, 1), (-1, 1), 5),
        ("BOTTOMPADDING", (0, 2), (-1, 2), 5),
        spaceAfter=10,
    )


def _heading(block: Heading) -> Flowables:
    # Room for the heading and the first rows under it.
    yield platypus.CondPageBreak(34 * mm)
    yield platypus.Spacer(0, 7)
    yield _text(block.title, _HEADING)
    yield platypus.HRFlowable("100%", 0.5, color=RULE, spaceBefore=0, spaceAfter=4)


def _prose(block: Paragraph) -> Flowables:
    # Its reader has no key to press, and no other report to open.
    text = re.sub(rf" \([^()]*({say('pdf.out_of_reach')})[^()]*\)", "", block.text)
    block = block._replace(text=BEFORE_UNIT.sub("\xa0", text))
    lead = block.lead.strip()
    if lead in ("!", "!!"):
        ink, tint = house.VERDICTS["cannot_tell" if lead == "!" else "exceeds"]
        yield _grid(
            [[lead, _text(block.text, _VALUE)]],
            [14, WIDTH - 14],
            ("FONT", (0, 0), (0, 0), BOLD, _VALUE.fontSize, _VALUE.leading),
            ("TEXTCOLOR", (0, 0), (0, 0), ink),
            ("BACKGROUND", (0, 0), (-1, 0), tint),
            spaceBefore=0,
            spaceAfter=3,
            splitInRow=1,
        )
    elif block.verdict:
        ink, tint = house.VERDICTS.get(block.verdict, (BLUE, TINT))
        bar = ("LINEBEFORE", (0, 0), (0, 0), 3, ink), ("BACKGROUND", (0, 0), (0, 0), tint)
        room = ((f"{side}PADDING", (0, 0), (0, 0), 7) for side in ("LEFT", "TOP", "BOTTOM"))
        yield _grid([[_text(block.text, _DECISION)]], [WIDTH], *bar, *room, splitInRow=1)
    elif lead:
        if lead == "►":
            # It heads what follows, so it must not end a page.
            yield platypus.CondPageBreak(22 * mm)
        style = _NOTE if lead.startswith("[") else _BODY
        indent = max(stringWidth(lead, PLAIN, style.fontSize) + 4, 20 if style is _NOTE else 10)
        hanging = ParagraphStyle("hanging", style, leftIndent=indent, bulletFontName=PLAIN)
        yield _text(block.text, hanging, bulletText=legible(lead))
    else:
        yield _text(block.text, _BODY)


def _pairs(block: Pairs) -> Flowables:
    if block.rows:
        widest = max(stringWidth(label, PLAIN, _LABEL.fontSize) for label, _ in block.rows)
        labels = min(max(widest + 4 * _CELL_PADDING, WIDTH / 6), WIDTH / 2)
        labels = block.label_share * WIDTH or labels
        rows = [[_text(label, _LABEL), _text(value, _VALUE)] for label, value in block.rows]
        rule = ("LINEBELOW", (0, 0), (-1, -2), 0.25, TINT)
        yield _grid(rows, [labels, WIDTH - labels], rule, splitInRow=1)


def _column_widths(block: Table) -> list[float]:
    """What each column needs. Prose that runs on, or that would take over the page, wraps."""
    widths = []
    for n, title in enumerate(block.header):
        cells = {row[n] for row in block.rows if n < len(row) - (len(row) < len(block.header))}
        sizes = [stringWidth(line, BOLD, _CELL_SIZE) for line in title.split("\n")]
        sizes += [stringWidth(_padded(cell), PLAIN, _CELL_SIZE) for cell in cells]
        widths.append(min(max(sizes) + 2 * _CELL_PADDING + 1, WIDTH * (0.6 if n else 0.4)))
    return widths


def _padded(cell: str) -> str:
    """Widens the blanks that line decimal marks up: in this font a digit is as wide as two."""
    digits = cell.rstrip()
    blanks = 2 * (len(cell) - len(digits))
    return digits + " " * (blanks - digits.isdigit())


def _table_part(block: Table, columns: list[int], widths: list[float]) -> platypus.Table:
    # The spare room is shared out, but a narrow table is not stretched across the page.
    spare = min((WIDTH - sum(widths)) / len(widths), 22 * mm)
    widths = [width + spare for width in widths]
    rows: list[list[Any]] = [[block.header[n] for n in columns]]
    style: list[Any] = [
        ("FONT", (0, 0), (-1, 0), BOLD, _CELL_SIZE, _CELL.leading),
        ("VALIGN", (0, 0), (-1, 0), "BOTTOM"),
        ("LINEBELOW", (0, 0), (-1, 0), 0.7, BLUE),
        ("LINEBELOW", (0, -1), (-1, -1), 0.4, RULE),
        ("ROWBACKGROUNDS", (0, 1), (-1, -1), [None, TINT]),
    ]
    for x, n in enumerate(columns):
        if n not in block.left:
            style.append(("ALIGN", (x, 0), (x, -1), "RIGHT"))
        elif x:
            style.append(("LEFTPADDING", (x, 0), (x, -1), _CELL_PADDING + spare / 2))
    for row in block.rows:
        y, runs_on = len(rows), len(row) < len(block.header)
        if not row:
            style += [
                ("LINEABOVE", (0, y), (-1, y), 0.7, BLUE),
                ("FONT", (0, 1), (-1, y - 1), BOLD),
            ]
            continue
        cells: list[Any] = [_padded(row[n]) for n in columns if n < len(row) - runs_on]
        for x, cell in enumerate(cells):
            if stringWidth(cell, PLAIN, _CELL_SIZE) > widths[x] - 2 * _CELL_PADDING:
                cells[x] = _text(cell, _CELL)
        if len(cells) < len(columns):
            style.append(("SPAN", (len(cells), y), (-1, y)))
            cells.append(_text(row[-1], _CELL))
        rows.append(cells + [""] * (len(columns) - len(cells)))
    return _grid(rows, widths, *style, repeatRows=1, rowSplitRange=(3, -2))


def _table(block: Table) -> Flowables:
    widths = _column_widths(block)
    for columns in table_parts(widths, WIDTH):
        for start in range(0, len(block.rows) or 1, _MOST_ROWS):
            some = Table(block.header, block.rows[start : start + _MOST_ROWS], block.left)
            yield _table_part(some, columns, [widths[n] for n in columns])


def _verbatim(text: str) -> Flowables:
    yield platypus.Preformatted("\n".join(map(legible, text.split("\n"))), _VERBATIM)


_SETTERS: dict[type, Any] = {
    Masthead: _masthead,
    Heading: _heading,
    Paragraph: _prose,
    Pairs: _pairs,
    Table: _table,
    PageBreak: lambda _: [platypus.PageBreak()],
    str: _verbatim,
}


def on_page(blocks: Iterable[Block]) -> Iterator[Block]:
    """The blocks that a PDF shows, with each run of hand-made lines as one string."""
    for by_hand, run in groupby(blocks, lambda block: isinstance(block, str)):
        if not by_hand:
            for block in run:
                yield from on_page(block.pdf) if isinstance(block, ByMedium) else [block]
        elif text := "\n".join(map(str, run)).strip("\n"):
            yield text


def typeset(block: Block) -> Flowables:
    yield from _SETTERS[type(block)](block)
