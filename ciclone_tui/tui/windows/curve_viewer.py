"""A viewer of plots that begin with a few curves, and whose keys add the others. It keeps the
words and ranges that the user gives each."""

from collections.abc import Mapping, Sequence

from ciclone_tui.base.fields import Values
from ciclone_tui.base.messages import decimal_mark, say
from ciclone_tui.reports.toolkit.editing import edited, legend_of
from ciclone_tui.reports.toolkit.view import Plot
from ciclone_tui.tui.windows.viewers import PlotPane, PlotViewer
from ciclone_tui.tui.windows.window import Key


class CurveViewer(PlotViewer):
    def __init__(
        self,
        title: str,
        plots: Sequence[Plot],
        colour: bool,
        actions: Mapping[str, str],
        above: Sequence[str] = (),
    ) -> None:
        self._first, self.edits = plots, [Values() for _ in plots]
        super().__init__(title, [PlotPane(plot, colour) for plot in plots], actions, above)
        self._usual_hint = self.hint
        self._offer_curves()

    @property
    def plots(self) -> list[Plot]:
        """Each plot as it is shown now."""
        return [pane.plot for pane in self.panes]

    def unedited(self, added: int | None = None) -> Plot:
        """The plot in view, or with so many curves `added`, in the program's own words."""
        first = self._first[self.index]
        if field := self.plot.field:
            from ciclone_tui.reports.analysis.field.sampling import with_line_at

            return with_line_at(first, field.line_depth)
        return first.with_more(len(first.more) - len(self.plot.more) if added is None else added)

    def redraw(self, added: int | None = None) -> None:
        plot, asked = self.unedited(added), self.edits[self.index]
        names = asked.get("legend", [])[: len(legend_of(plot))]
        self.panes[self.index].show(edited(plot, asked | {"legend": names}, decimal_mark()))

    def _offer_curves(self) -> None:
        if self.plots and self._first[self.index].more:
            self.hint = say("hint.curves", count=len(self.plot.more))
        elif any(plot.more for plot in self._first):
            self.hint = self._usual_hint

    def press(self, key: Key) -> bool:
        first = self._first[self.index]
        added = len(first.more) - len(self.plot.more)
        every = len(first.more) if added < len(first.more) else 0
        # On most keyboards = is + without Shift.
        counts = {"+": added + 1, "=": added + 1, "-": max(added - 1, 0), "*": every}
        if taken := bool(first.more) and key.text in counts:
            self.redraw(counts[key.text])
        taken = taken or super().press(key)
        if taken and self.plot.field and self.edits[self.index]:
            # Moving the line has made the profile anew.
            self.redraw()
        self._offer_curves()
        return taken
