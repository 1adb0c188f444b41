"""The viewer of plots. Its keys add curves to one, or move a field's line, and it keeps the words
and ranges that the user gives each."""

from collections.abc import Mapping, Sequence

from ciclone_tui.base.fields import Values
from ciclone_tui.base.messages import decimal_mark, say
from ciclone_tui.reports.toolkit.editing import edited, legend_of
from ciclone_tui.reports.toolkit.view import FieldMap, Plot
from ciclone_tui.tui.canvas import Canvas
from ciclone_tui.tui.windows.viewers import PlotPane, Viewer, with_roles
from ciclone_tui.tui.windows.window import Key, moved

_LINE_STOPS_IN_PAGE = 8
_TURNS = {"left": -1, "right": 1, "tab": 1, "space": 1}


class PlotViewer(Viewer):
    """`above` is text to read with the plot, such as a warning."""

    def __init__(
        self,
        title: str,
        plots: Sequence[Plot],
        colour: bool,
        actions: Mapping[str, str],
        above: Sequence[str] = (),
    ) -> None:
        self._first, self.edits = plots, [Values() for _ in plots]
        super().__init__(title, actions, "")
        self.panes, self.above = [PlotPane(plot, colour) for plot in plots], above
        self.index = 0
        self._stops: list[float] = []

    @property
    def plot(self) -> Plot:
        return self.panes[self.index].plot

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

    def _move_line(self, field: FieldMap, key: Key) -> bool:
        """The line keeps its depth from one quantity to the next."""
        from ciclone_tui.reports.analysis.field.sampling import line_stops, with_line_at

        stops = self._stops = self._stops or line_stops(field)
        now = min(range(len(stops)), key=lambda n: abs(stops[n] - field.line_depth))
        stop = moved(now, key, _LINE_STOPS_IN_PAGE, len(stops) - 1)
        for pane in self.panes:
            if pane.plot.field and stop is not None:
                pane.show(with_line_at(pane.plot, stops[stop]))
        return stop is not None

    def keys(self) -> Sequence[tuple[str, str]]:
        own = [("Tab", "next_plot")] * (len(self.panes) > 1)
        if self.plot.field:
            own = [("←→", "next_quantity"), ("↑↓", "move_line")]
        return [*own, *super().keys()]

    def paint(self, canvas: Canvas) -> None:
        canvas.part(1, 0).lines(with_roles(self.above))
        self.panes[self.index].paint(canvas.part(1, len(self.above), canvas.columns - 1))
        if self._first[self.index].more:
            self.hint = say("hint.curves", count=len(self.plot.more))
        else:
            self.hint = say("hint.field_map" if self.plot.field else "hint.plot")

    def press(self, key: Key) -> bool:
        first = self._first[self.index]
        added = len(first.more) - len(self.plot.more)
        every = len(first.more) if added < len(first.more) else 0
        # On most keyboards = is + without Shift.
        counts = {"+": added + 1, "=": added + 1, "-": max(added - 1, 0), "*": every}
        if first.more and key.text in counts:
            self.redraw(counts[key.text])
        elif key.name in _TURNS:
            self.index = (self.index + _TURNS[key.name]) % len(self.panes)
        elif not (self.plot.field and self._move_line(self.plot.field, key)):
            return super().press(key)
        if self.plot.field and self.edits[self.index]:
            # Moving the line has made the profile anew.
            self.redraw()
        return True
