"""How far many designs at once are inside each target and limit.

A design is a row: the eight dimensions, then the number of units. A margin is a logarithm of the
allowed figure over the actual one, so it is negative where the design fails.
"""

from collections.abc import Callable, Mapping

import numpy as np

from ciclone_tui.base.errors import NotApplicable
from ciclone_tui.base.units import from_si, to_si
from ciclone_tui.case.cyclone import Case
from ciclone_tui.case.figures import CUT
from ciclone_tui.case.performance import band_of, separation_of, total_pa
from ciclone_tui.models.columns import by_halves
from ciclone_tui.models.cyclone import Array, Cyclone, Real
from ciclone_tui.models.saltation import saltation_ratio
from ciclone_tui.models.separation import Separation
from ciclone_tui.models.solid import USUAL_WALL_MM, usual_joint_mm
from ciclone_tui.studies.design.brief import LARGEST, SMALLEST, Brief

# The limits that a larger body eases. It brings a design nearer to all the others.
EASED_BY_SIZE = ("max_pa", "max_velocity_m_s", "max_saltation")
# The margin of a design that a method cannot rate.
UNRATED = -1e3
# A figure that equals its limit but for rounding in the last bit is inside it.
_LAST_BIT = 1e-12
# Rounded dimensions give a fixed velocity no more nearly than this share.
_VELOCITY_SLACK = 0.01
# Designs times size classes in one call: more would only fill the memory.
_BATCH = 200_000


def limited_figures(brief: Brief, unit: Cyclone) -> dict[str, Real]:
    """The figure that each limit bounds, where it needs no method.

    The printer must hold the one-piece solid that the STL export makes by default: with its
    walls, an inlet duct D/2 beyond the body, an outlet tube De above it, and a neck below.
    """
    g = unit.geometry
    body_mm = from_si(g.D, "mm")
    across = body_mm + 2 * USUAL_WALL_MM
    neck = np.ceil(usual_joint_mm(body_mm)) + 2 * USUAL_WALL_MM
    # The duct lies along the bed's longer side; one side given alone is that of a square.
    sides = sorted(
        (key for key in ("printer_width_mm", "printer_depth_mm") if key in brief.limits),
        key=lambda key: -brief.limits[key],
    )
    return {
        "max_height_m": g.H + g.De if brief.with_outlet else g.H,
        "max_diameter_m": g.D,
        "min_velocity_m_s": unit.velocity,
        "max_velocity_m_s": unit.velocity,
        "velocity_m_s": unit.velocity,
        "max_saltation": saltation_ratio(unit),
        "printer_height_mm": from_si(g.H + g.De, "mm") + USUAL_WALL_MM + neck,
        **dict(zip(sides, (across + body_mm / 2, across), strict=False)),
    }


def rounded_dimension(diameters: Array, ratios: Real = 1.0) -> Array:
    """A dimension as a drawing gives it: to the fourth figure of D, or to the millimetre."""
    scale = 10 ** np.maximum(3, 3 - np.floor(np.log10(diameters) + 1e-9))
    return np.asarray(np.round(diameters * ratios * scale) / scale)


def as_drawn(diameters: Array, shapes: Array, units: Array) -> Array:
    """Designs with their dimensions rounded, so that what is rated is what is shown."""
    sizes = rounded_dimension(diameters[:, None], shapes)
    sizes[:, 0] = diameters
    return np.column_stack([sizes, units])


def at_fixed_size(brief: Brief, shapes: Array, units: Array) -> Array:
    """Designs of the brief's fixed diameter, or else of the one that gives its fixed velocity."""
    if brief.diameter:
        return as_drawn(np.full(len(units), float(brief.diameter)), shapes, units)
    area = brief.plant.flow / (units * brief.limits["velocity_m_s"])
    diameters = np.clip(np.sqrt(area / (shapes[:, 2] * shapes[:, 3])), SMALLEST, LARGEST)
    return as_drawn(rounded_dimension(diameters), shapes, units)


def margin(key: str, asked: Real, value: Real) -> Array:
    if key == "target_pct":
        asked, value = 100 - asked, 100 - value
    ratio = np.log(asked) - np.log(np.maximum(value, 1e-30))
    if key == "velocity_m_s":
        return np.ravel(_VELOCITY_SLACK - np.abs(ratio))
    return np.ravel(_LAST_BIT + (-ratio if key == "min_velocity_m_s" else ratio))


def plain_margins(brief: Brief, designs: Array) -> dict[str, Array]:
    """For the limits that need no method."""
    figures = limited_figures(brief, brief.case_with(designs).plant.unit(brief.index))
    return {
        key: margin(key, asked, figures[key])
        for key, asked in brief.limits.items()
        if key in figures
    }


def least_margin(margins: Mapping[str, Array]) -> Array:
    return np.asarray(np.min(list(margins.values()), axis=0))


def where_rated(brief: Brief, rate: Callable[[Array], Real], designs: Array) -> Array:
    """`rate` for each design, and NaN where a method cannot apply."""
    feed = brief.plant.dust.feed
    step = max(_BATCH // (len(feed.diameters) if feed else 1), 1)
    found = [
        np.broadcast_to(np.nan if isinstance(value, NotApplicable) else value, (len(some), 1))
        for start in range(0, len(designs), step)
        for some, value in by_halves(rate, designs[start : start + step])
    ]
    return np.vstack([np.empty((0, 1)), *found])[:, 0]


def pressure_drops_of(brief: Brief, designs: Array) -> Array:
    return where_rated(
        brief, lambda some: total_pa(brief.case_with(some), brief.pressure_drop), designs
    )


def _escaping(brief: Brief, separation: Separation) -> Real:
    """The share that escapes: of the one size that was named, or else of all the dust."""
    size = brief.at_size_um
    caught = separation.grade(to_si(size, "µm")) if size else separation.overall
    assert caught is not None
    return 1 - caught


def target_margin(brief: Brief, separation: Separation) -> Array:
    """The least margin over the targets, negative where one is missed. Without targets, a score
    that rises as collection improves."""
    margins = {}
    for key, asked in brief.targets.items():
        if key == "target_pct":
            margins[key] = margin(key, asked, from_si(1 - _escaping(brief, separation), "%"))
        elif (figure := brief.figure_of(key)) is not CUT:
            emitted = figure.rated(brief.duty, separation)
            margins[key] = margin(key, asked, np.asarray(emitted, dtype=float))
        else:
            # The cut is small enough if half of that size is caught; a hair less, because the
            # reported cut size is interpolated.
            caught = separation.vortex_grade(to_si(asked, "µm") * (1 - 1e-6))
            margins[key] = margin(key, np.maximum(caught, 1e-30), 1 - caught)
    if margins:
        return least_margin(margins)
    if brief.goal is not CUT:
        return margin("", 1, _escaping(brief, separation))
    # A curve that never crosses a half lies wholly above it or wholly below.
    cut, above = separation.cut_size(), separation.vortex_grade(1e-9) >= 0.5
    return margin("", 1, np.where(np.isnan(cut), np.where(above, 1e-9, 0.1), cut))


def separation_for_targets(brief: Brief, case: Case) -> Separation:
    """What is held against the targets: the method's estimate, or its band's poor edge."""
    if brief.on_band:
        return band_of(case, brief.efficiency)[0]
    return separation_of(case, brief.efficiency)


def target_margins(brief: Brief, designs: Array) -> Array:
    def rate(some: Array) -> Array:
        return target_margin(brief, separation_for_targets(brief, brief.case_with(some)))[:, None]

    return np.nan_to_num(where_rated(brief, rate, designs), nan=UNRATED)


def pressure_margins(brief: Brief, designs: Array) -> Array:
    found = margin("max_pa", brief.limits["max_pa"], pressure_drops_of(brief, designs))
    return np.nan_to_num(found, nan=UNRATED)


def limit_margins(brief: Brief, designs: Array) -> dict[str, Array]:
    pressure = {"max_pa": pressure_margins(brief, designs)} if "max_pa" in brief.limits else {}
    return pressure | plain_margins(brief, designs)
