"""A viewer of plots that begin with a few curves, and whose keys add the others."""

from collections.abc import Mapping, Sequence

from ciclone_tui.base.messages import say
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
        self._first = plots
        super().__init__(title, [PlotPane(plot, colour) for plot in plots], actions, above)
        self._usual_hint = self.hint
        self._offer_curves()

    @property
    def plots(self) -> list[Plot]:
        """Each plot as it is shown now."""
        return [pane.plot for pane in self.panes]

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
            self.panes[self.index].show(first.with_more(counts[key.text]))
        taken = taken or super().press(key)
        self._offer_curves()
        return taken
