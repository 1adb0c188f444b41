"""The words and axis ranges that a user gives a plot, for a figure of their own."""

from ciclone_tui.base.dates import typed_time
from ciclone_tui.base.documents import in_field
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Field, Section, Values
from ciclone_tui.reports.toolkit.date_axis import in_days
from ciclone_tui.reports.toolkit.view import Plot

_WORDS = ("title", "x_label", "y_label", "caption")
ENDS = ("x_min", "x_max", "y_min", "y_max")
FIGURE = Section(
    "figure",
    (
        *(Field(key, kind="text", worded_as=f"figure_{key}") for key in _WORDS),
        # Text, since an end may be a date.
        *(Field(key, kind="text", worded_as=f"figure_{key}") for key in ENDS),
        Field("legend", kind="texts", worded_as="figure_legend"),
    ),
)
_END = Field("end", "", -1e12, 1e12, thousands=True)


def legend_of(plot: Plot) -> list[str]:
    return [item.label for item in plot.series if item.label]


def has_axes(plot: Plot) -> bool:
    return not (plot.tornado or plot.is_bars)


def _range(plot: Plot, axis: str, asked: Values, mark: str) -> tuple[float, float] | None:
    """An end that is not given stays where it is."""
    from ciclone_tui.reports.toolkit.plot import extent

    log, keys = plot.log_x and axis == "x", (f"{axis}_min", f"{axis}_max")
    if not (given := [key for key in keys if asked.get(key)]):
        return None
    ends = [10**end if log else end for end in extent(plot)[axis == "y"]]
    if axis == "y" and not plot.y_range:
        room = (ends[1] - ends[0]) / 25
        ends = [ends[0] - room * (not plot.from_zero), ends[1] + room]
    for key in given:
        with in_field(key):
            if plot.dated and axis == "x":
                end = in_days(typed_time(asked[key]).isoformat())
            else:
                end = (_END._replace(low=1e-9) if log else _END).read_number(asked[key], mark)
            ends[keys.index(key)] = end
    if not ends[1] - ends[0] > 1e-6 * (ends[1] if log else 1e-3):
        raise InputError("empty_axis", field=given[-1])
    return ends[0], ends[1]


def edited(plot: Plot, asked: Values, mark: str = ".") -> Plot:
    """`asked` has keys of `FIGURE`. An empty text takes its words off the figure."""
    names, known = list(asked.get("legend", ())), legend_of(plot)
    if len(names) > len(known):
        raise InputError("too_many_names", field="legend", count=len(known), names=known)
    renamed = iter(names)
    series = [s._replace(label=next(renamed, s.label)) if s.label else s for s in plot.series]
    across, up = (_range(plot, axis, asked, mark) if has_axes(plot) else None for axis in "xy")
    return plot._replace(
        **{key: asked[key] for key in _WORDS if key in asked},
        series=series,
        x_range=across or plot.x_range,
        y_range=up or plot.y_range,
        window=None if across else plot.window,
        exact=plot.exact or bool(up),
    )
