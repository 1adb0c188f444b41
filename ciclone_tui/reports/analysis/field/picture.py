"""A field's plot in the terminal: the section, its scale, and the radial profile beside them.

A slender cyclone that fits the screen whole is too narrow to look into, so the part around the
profile's line is shown again, enlarged.
"""

from collections.abc import Iterator, Sequence
from itertools import zip_longest
from string import ascii_uppercase
from textwrap import wrap

from ciclone_tui.base.messages import number, say
from ciclone_tui.base.rounding import amount
from ciclone_tui.base.text import Charset, in_charset, printable, shorten
from ciclone_tui.reports.analysis.field.sampling import Sampler
from ciclone_tui.reports.analysis.field.section import (
    CELL_HEIGHT,
    MOST_PAINTED,
    MOST_SHADED,
    Grid,
    Section,
    swatches,
)
from ciclone_tui.reports.toolkit.layout import wrapped
from ciclone_tui.reports.toolkit.plot import Cell, ansi_line, draw
from ciclone_tui.reports.toolkit.view import FieldMap, Plot

# Columns from the axis to the wall that streamlines need.
_LEGIBLE_RADIUS = 8
# How far down an enlarged section its line is kept.
_LINE_PLACE = 0.65
_MOST_PROFILE_ROWS = 24
_CAVEAT_COLOUR = 3


def _text(words: str, ink: int | None = None) -> list[Cell]:
    return [Cell(glyph, ink) for glyph in words]


def _beside(*blocks: Grid) -> Grid:
    widths = [max(map(len, block), default=0) for block in blocks]
    padded = (
        (row + [Cell()] * (width - len(row)) for row, width in zip(rows, widths, strict=True))
        for rows in zip_longest(*blocks, fillvalue=_text(""))
    )
    return [[cell for row in rows for cell in row] for rows in padded]


def _coded(row: Sequence[Cell], colour: bool) -> str:
    return ansi_line(row) if colour else "".join(cell.glyph for cell in row)


class _Artist:
    def __init__(self, field: FieldMap, classes: int, painted: bool) -> None:
        self.field, self.painted, self.sampler = field, painted, Sampler(field)
        self.values = self.sampler.checked(next(iter(field.curves.values())))
        most = min(classes, MOST_PAINTED if painted else MOST_SHADED)
        self.edges = self.sampler.scale(self.values, most, signed=field.signed)
        self.looks = swatches(self.edges, signed=field.signed, painted=painted)

    @property
    def slenderness(self) -> float:
        """The body's height in rows, for each column of its radius."""
        return self.sampler.height / self.sampler.body_radius / CELL_HEIGHT

    def section(self, radius: float, rows: int, *, detailed: bool) -> Grid:
        """As much as fits, around the line. One row shows the outlet tube above the roof."""
        body = radius * self.slenderness
        whole = max(round(body), 1) + 1
        rows = min(rows, whole)
        first = int(body * self.field.line_depth / self.sampler.height - rows * _LINE_PLACE)
        section = Section(self.sampler, radius, min(max(first, -1), whole - 1 - rows), rows)
        fill = section.painted if self.painted else section.shaded
        grid = fill(self.values, self.edges, self.looks)
        if detailed:
            section.add_streamlines(grid, dotted=self.painted)
            section.add_tube(grid)
        grid = [[Cell(), *row, Cell()] for row in grid]
        if not self.painted:
            section.add_walls(grid)
        section.add_marks(grid, self.field, ruled=self.painted and detailed)
        return grid

    def sections(self, columns: int, rows: int) -> Iterator[Grid]:
        """They leave a little over half of the columns to the scale and the profile."""
        widest = max((columns - 12) // 5, 2)
        fitting = min((rows - 1) / self.slenderness, widest)
        legible = fitting >= min(_LEGIBLE_RADIUS, widest)
        if fitting >= 1:
            # Shading has no half cells, so it is true to shape only in whole ones.
            exact = self.painted and not legible
            yield self.section(fitting if exact else int(fitting), rows, detailed=legible)
        if fitting < widest * 0.6 or not legible:
            yield [[Cell()]]
            yield self.section(widest - int(fitting) // 3, rows, detailed=True)

    def scale(self) -> Grid:
        """Each class beside its lower edge, under the top one's upper edge."""
        labels = [number(edge, figures=5) for edge in self.edges]
        width = 1 + max(map(len, labels))
        rows = zip([*self.looks, Cell()], labels, strict=True)
        return [[Cell(), look, look, *_text(f"_{label:>{width}} ")] for look, label in rows][::-1]


def _profile(
    plot: Plot, edges: Sequence[float], size: tuple[int, int], charset: Charset, colour: bool
) -> Iterator[str]:
    """On the scale's own range, so that profiles at two depths can be compared by eye."""
    assert plot.field
    columns, rows = size
    values = [value for item in plot.series for value in item.y if value is not None]
    bare = plot._replace(
        series=[item._replace(label="") for item in plot.series],
        y_range=plot.y_range or (min(edges[0], *values), max(edges[-1], *values)),
        title="",
        field=None,
    )
    named = zip(ascii_uppercase, plot.series, strict=False)
    legend = "  ".join(f"{letter} {printable(item.label)}" for letter, item in named if item.label)
    title = say("flow.profile_at", depth=amount(plot.field.line_depth))
    yield shorten(title, columns).center(columns)
    # The plot's own title and legend are left out, and the room for them is taken back.
    names = [line.center(columns) for line in wrap(legend, columns)]
    yield from draw(bare, columns + 2, rows - len(names), charset, colour)[1:]
    yield from names


def draw_field(
    plot: Plot, columns: int, rows: int, charset: Charset, colour: bool, painted: bool
) -> list[str]:
    assert plot.field
    painted = painted and colour and charset == "unicode"
    caveat = [line for line in wrapped(plot.field.caveat, columns=columns) if line]
    room = rows - 1 - len(caveat)
    artist = _Artist(plot.field, room - 1, painted)
    left = _beside(*artist.sections(columns, room), artist.scale())
    size = (columns - len(left[0]), min(room, _MOST_PROFILE_ROWS))
    profile = _profile(plot, artist.edges, size, charset, colour)
    blank = " " * len(left[0])
    beside = zip_longest((_coded(row, colour) for row in left), profile)
    lines = [
        shorten(printable(f"{plot.title}: {plot.y_label}".strip(": ")), columns),
        *(((section or blank) + (curve or "")).rstrip() for section, curve in beside),
        *(_coded(_text(line, _CAVEAT_COLOUR), colour) for line in caveat),
    ]
    return [in_charset(line, charset) for line in lines]
