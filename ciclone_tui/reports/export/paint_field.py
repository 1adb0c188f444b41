"""Paints a field's Plot on a matplotlib panel: the section, its scale, and the radial profile."""

from textwrap import fill

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.colors import BoundaryNorm, ListedColormap
from matplotlib.figure import SubFigure
from matplotlib.ticker import FuncFormatter
from matplotlib.tri import Triangulation

from ciclone_tui.base.messages import say
from ciclone_tui.base.rounding import amount
from ciclone_tui.reports.analysis.field.sampling import Sampler
from ciclone_tui.reports.export import paint_plot
from ciclone_tui.reports.export.house_style import AMBER, GREY, INK, legible
from ciclone_tui.reports.toolkit.view import FieldMap, Plot

_CLASSES = 16
# As in the terminal, these are shares of the gas; paper has room for more of them.
_STREAMLINES = (0.02, 0.08, 0.2, 0.35, 0.5, 0.65, 0.8, 0.95, 1.2, 1.6, 2.2)
# In body radii: how much of the outlet tube shows above the roof, and the inlet's arrows.
_STUB, _ARROW = 0.5, 0.45
_CAVEAT_LETTERS = 74
_TICKS = FuncFormatter(paint_plot.tick)


def height_mm(_: Plot) -> float:
    return 118


def _half(sampler: Sampler, side: int) -> Triangulation:
    corners = sampler.layout.corners()
    triangles = np.hstack([corners[[0, 1, 3]], corners[[0, 3, 2]]]).T
    return Triangulation(side * sampler.radius, sampler.depth, triangles)


def _colours(edges: list[float], signed: bool) -> ListedColormap:
    """Even steps of Brewer's map, as in the terminal. Its darkest would hide the streamlines."""
    if not signed:
        return ListedColormap(colormaps["YlGnBu_r"](np.linspace(0.2, 0.95, len(edges) - 1)))
    # The same speed is as deep a colour upwards as downwards.
    middles = np.convolve(edges, [0.5, 0.5], "valid")
    return ListedColormap(colormaps["coolwarm"](0.5 + 0.5 * middles / np.abs(middles).max()))


def _streamlines(axes: Axes, sampler: Sampler) -> None:
    """Each has an arrow on its way down and one on its way up."""
    half = _half(sampler, 1)
    lines = axes.tricontour(half, sampler.stream, _STREAMLINES, colors=INK, linewidths=0.45)
    for line in (piece for level in lines.allsegs for piece in level if len(piece) > 8):
        for index in (len(line) // 4, 3 * len(line) // 4):
            radius, depth = line[index]
            nearby = radius + sampler.body_radius * np.array([-0.01, 0.01])
            inner, outer = sampler.raster(sampler.stream, nearby, np.array([depth]))[0]
            along = line[index + 1] - line[index]
            # The stream function grows outwards where the gas rises.
            along *= np.sign(along[1] * (inner - outer))
            if depth > 0 and abs(along[1]) > abs(along[0]):
                style = {"arrowstyle": "-|>", "color": INK, "lw": 0, "mutation_scale": 7}
                axes.annotate("", line[index] + along / 100, line[index], arrowprops=style)


def _outline(axes: Axes, sampler: Sampler, field: FieldMap) -> None:
    body, tube, top = sampler.body_radius, sampler.tube_radius, -_STUB * sampler.body_radius
    side = sampler.grid[sampler.layout.pipe_rows :, -1]
    radii, depths = (
        np.r_[tube, sampler.radius[side], 0],
        np.r_[0, sampler.depth[side], sampler.height],
    )
    for sign in (-1, 1):
        axes.plot(sign * radii, depths, color=INK, lw=1)
        axes.plot([sign * tube] * 2, [top, sampler.tube_depth], color=INK, lw=1.4)
    for depth in field.inlet_height * np.array([0.2, 0.5, 0.8]):
        style = {"arrowstyle": "-|>", "color": INK, "lw": 0.6, "mutation_scale": 6, "shrinkB": 0}
        axes.annotate("", (body, depth), (body * (1 + _ARROW), depth), arrowprops=style)
    axes.axhline(field.line_depth, color=INK, lw=0.7, dashes=(4, 2))
    axes.set_xlim(-body * 1.15, body * (1 + _ARROW))
    axes.set_ylim(sampler.height * 1.005, top)
    axes.set_aspect("equal")
    axes.set_xticks([])
    axes.set_ylabel(say("flow.depth"))
    axes.yaxis.set_major_formatter(_TICKS)
    paint_plot.dress(axes)
    axes.spines["bottom"].set_visible(False)


def paint(plot: Plot, panel: SubFigure) -> None:
    field = plot.field
    assert field
    sampler, section = Sampler(field), panel.add_axes((0.08, 0.03, 0.27, 0.89))
    values = sampler.checked(next(iter(field.curves.values())))
    edges = sampler.scale(values, _CLASSES, signed=field.signed)
    colours = _colours(edges, field.signed)
    look = {"cmap": colours, "norm": BoundaryNorm(edges, colours.N, clip=True), "extend": "both"}
    for side in (-1, 1):
        filled = section.tricontourf(_half(sampler, side), values, edges, **look)
    _streamlines(section, sampler)
    _outline(section, sampler, field)
    scale = panel.colorbar(filled, panel.add_axes((0.37, 0.3, 0.018, 0.58)), format=_TICKS)
    scale.ax.tick_params(color=GREY, width=0.5, labelsize=7)

    profile = panel.add_axes((0.56, 0.36, 0.42, 0.5))
    paint_plot.curves(profile, plot)
    paint_plot.dress(profile)
    profile.set_title(say("flow.profile_at", depth=amount(field.line_depth)), size=8)
    if legend := profile.get_legend():
        legend.set(bbox_to_anchor=None, loc="best")
    title = legible(f"{plot.title}: {plot.y_label}".strip(": "))
    panel.text(0.02, 0.98, title, size=9, weight="bold", va="top")
    panel.text(0.37, 0.19, say("flow.streamlines"), size=7, color=GREY, va="top")
    panel.text(0.37, 0.15, fill(field.caveat, _CAVEAT_LETTERS), size=7, color=AMBER, va="top")
