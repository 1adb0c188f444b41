"""A tornado plot as text: a row for each input, and one for the model's band."""

from ciclone_tui.base.messages import say
from ciclone_tui.base.text import shorten
from ciclone_tui.reports.toolkit.view import Plot, Series

_MARKS = "░█"
_LABEL_SHARE = 0.4


def extremes(plot: Plot, *series: Series) -> tuple[float, float]:
    """The least and the greatest of these rows' values and the centre."""
    assert plot.tornado
    values = [plot.tornado.centre, *(x for item in series for x in item.x if x is not None)]
    return min(values), max(values)


def tornado_lines(plot: Plot, columns: int, rows: int) -> list[str]:
    """The band comes first, so that it is the weakest inputs that a short screen leaves out."""
    assert plot.tornado
    (centre, show), series = plot.tornado, plot.series[: rows - 2]
    labels = min(max(len(item.label) for item in series), int(_LABEL_SHARE * columns))
    digits = max(len(show(x)) for item in series for x in extremes(plot, item))
    cells, (low, high) = columns - labels - 2 * digits - 4, extremes(plot, *series)

    def cell(value: float) -> int:
        # From the centre, so that equal changes get equal bars.
        scale = (cells - 2) / (high - low or 1)
        return round((centre - low) * scale + 0.5) + round((value - centre) * scale)

    lines = [shorten(f"{plot.title}: {plot.x_label}", columns)]
    for item in series:
        ends, middle = extremes(plot, item), cell(centre)
        left, right = map(cell, ends)
        bar = ["─" if item.style == "band" else " "] * (right - left + 1)
        if item.style == "band":
            bar[0], bar[-1] = "├", "┤"
        else:
            # Where both go the same way, the shorter lies over the longer.
            arms = [
                (cell(x), mark) for x, mark in zip(item.x, _MARKS, strict=True) if x is not None
            ]
            for end, mark in sorted(arms, key=lambda arm: -abs(arm[0] - middle)):
                bar[min(end, middle) - left : max(end, middle) - left + 1] = mark * (
                    abs(end - middle) + 1
                )
        bar[middle - left] = "│"
        start = shorten(item.label, labels).ljust(labels) + show(ends[0]).rjust(digits + left + 2)
        lines.append(f"{start} {''.join(bar)} {show(ends[1])}")
    names = say("tornado.lowered"), say("tornado.raised")
    key = [f"{mark} {name}" for mark, name in zip(_MARKS, names, strict=True)]
    return [*lines, "   ".join([*key, f"│ {say('tornado.centre', value=show(centre))}"])]
