"""Outlines for a cutter as DXF, by ezdxf: millimetres, closed polylines, true arcs."""

import io
import math
import re
from textwrap import wrap

from ezdxf import units
from ezdxf.filemanagement import new

from ciclone_tui.models.plates import outline_points
from ciclone_tui.reports.export.house_style import legible
from ciclone_tui.reports.toolkit.handout import Handout
from ciclone_tui.reports.toolkit.sketch import bounds

# Words have a layer of their own, and stand outside the plates, so that they are not cut.
_CUT, _WORDS = "CUT", "TEXT"
_GREEN = 3
_NOTE_LETTERS = 120
_MARKS, _BLUE = "MARK", 5


def _literal(text: str) -> str:
    """CAD programs read codes in a TEXT after `%%`, `^` and a backslash."""
    text = re.sub("%{2,}", lambda signs: "%%%" * len(signs[0]), legible(text))
    return re.sub(r"\\(?=[UuMm]\+)", lambda _: r"\U+005C", text).replace("^", "^ ")


def write(handout: Handout) -> bytes:
    """The plates stand one above another, each under its name."""
    assert handout.cutting
    drawing = new("R2010", units=units.MM)
    drawing.layers.add(_CUT)
    drawing.layers.add(_MARKS, color=_BLUE)
    drawing.layers.add(_WORDS, color=_GREEN)
    space = drawing.modelspace()
    boxes = [bounds(outline_points(cut.outlines[0])) for cut in handout.cutting.cuts]
    widest = max(right - left for (left, _), (right, _) in boxes)
    letter, y = widest / 80, 0.0

    def add_words(text: str, at: float) -> None:
        style = {"layer": _WORDS, "insert": (0, at)}
        space.add_text(_literal(text), height=letter, dxfattribs=style)

    for cut, ((left, bottom), (_, top)) in zip(handout.cutting.cuts, boxes, strict=True):
        for layer, lines in ((_CUT, cut.outlines), (_MARKS, cut.marks)):
            for outline in lines:
                corners = [(c.x - left, c.y - bottom + y, math.tan(c.turn / 4)) for c in outline]
                closed = len(corners) > 2
                space.add_lwpolyline(corners, "xyb", close=closed, dxfattribs={"layer": layer})
        add_words(cut.name, y + top - bottom + letter / 2)
        y += top - bottom + 4 * letter
    notes = (handout.caption, *handout.cutting.notes)
    for line in reversed([line for note in notes for line in wrap(note, _NOTE_LETTERS)]):
        add_words(line, y)
        y += 2 * letter
    drawing.set_modelspace_vport(1.1 * max(y, widest), (widest / 2, y / 2))
    stream = io.StringIO()
    drawing.write(stream)
    return stream.getvalue().encode()
