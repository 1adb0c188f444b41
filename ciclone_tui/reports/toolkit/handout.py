"""All that can be saved of one answer, whatever the kind of file."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from ciclone_tui.base.text import Charset
from ciclone_tui.reports.toolkit.blocks import Block
from ciclone_tui.reports.toolkit.sketch import Cutting, Sketch
from ciclone_tui.reports.toolkit.view import Plot, QuadMesh, Rows


class Handout(NamedTuple):
    # Without a report, a PDF holds the figures alone.
    report: Sequence[Block] = ()
    plots: Sequence[Plot] = ()
    sketches: Sequence[Sketch] = ()
    # Whose figures they are, for a picture that leaves the report behind.
    caption: str = ""
    rows: Callable[[], Rows] | None = None
    cutting: Cutting | None = None
    mesh: QuadMesh | None = None
    # How plain text is printed.
    charset: Charset = "unicode"
    page_lines: int | None = None
    # In the app, the same report at its other length, which one key shows.
    other_report: Sequence[Block] = ()
    full: bool = False

    def of_both_lengths(self, write: Callable[[bool], Sequence[Block]]) -> "Handout":
        """`write(full)` makes the report. The short one is shown first."""
        return self._replace(report=write(False), other_report=write(True))

    def switched(self) -> "Handout":
        return self._replace(report=self.other_report, other_report=self.report, full=not self.full)

    @property
    def figures(self) -> Sequence[Plot | Sketch]:
        """What a picture shows."""
        return self.plots or self.sketches
