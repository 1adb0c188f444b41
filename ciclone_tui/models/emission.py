"""What leaves the last stage, in the terms that permits use."""

import numpy as np

from ciclone_tui.models.cyclone import Array, Dust, Feed, Real, in_order
from ciclone_tui.models.gas import actual_per_normal
from ciclone_tui.models.remembering import by_value, remembered
from ciclone_tui.models.slip import diameter_of, slipping_square

# Some rules take 0.209. Near it the correction grows without bound, hence the second figure.
OXYGEN_IN_AIR, MOST_OXYGEN = 0.21, 0.20
# An aerodynamic diameter is that of a sphere of this density, kg/m³.
UNIT_DENSITY = 1000.0


def actual_per_reference(
    temperature: Real, pressure: Real, water: Real, oxygen: Real = 0.0, reference: Real = 0.0
) -> Real:
    """Actual m³ in one normal m³ of dry gas at the `reference` oxygen.

    (T/273.15)·(101325/p)/(1 − y_H2O)·(0.21 − y_ref)/(0.21 − y_O2), in K, Pa and mole fractions.
    `water` is of the wet gas and `oxygen` of the dry gas, at most 0.20. The correction for oxygen
    is that of 40 CFR 60.284; the rest is the ideal gas law.

    >>> round(750 * actual_per_reference(453.15, 101325, 0.11, 0.03 / 0.89, 0.06))
    1190
    """
    dilution = (OXYGEN_IN_AIR - reference) / (OXYGEN_IN_AIR - oxygen)
    return actual_per_normal(temperature, pressure) / (1 - water) * dilution


@remembered(lambda aerodynamic, density: (by_value(aerodynamic), by_value(density)))
def physical_diameter(aerodynamic: Real, density: Real) -> Real:
    """The sphere (m) of this density that settles in room air as the `aerodynamic` size does.

    ρ·d²·Cc(d) = 1000·da²·Cc(da), which is the definition of the aerodynamic diameter.

    >>> round(float(physical_diameter(10e-6, 2200)) * 1e6, 2)
    6.72
    """
    return diameter_of(slipping_square(aerodynamic) * UNIT_DENSITY / density)


def aerodynamic_diameter(physical: Real, density: Real) -> Real:
    """The inverse of `physical_diameter`."""
    return diameter_of(slipping_square(physical) * density / UNIT_DENSITY)


@remembered(lambda diameters, diameter: (by_value(diameters), by_value(diameter)))
def _of_each_class_below(diameters: Array, diameter: Real) -> Array:
    order = np.argsort(diameters, kind="stable")
    sizes, size = np.log(in_order(diameters, order)), np.log(diameter)
    passed = np.clip((size - sizes[..., :-1]) / np.maximum(np.diff(sizes), 1e-12), 0, 1)
    # Half of a class is counted on the way up to its size, and half on the way to the next.
    edge = np.ones((*passed.shape[:-1], 1))
    halves = np.concatenate([edge, passed], -1) + np.concatenate([passed, edge * 0], -1)
    below = in_order(np.where(size > sizes[..., -1:], 1, halves / 2), np.argsort(order))
    return np.where(size < sizes[..., :1], np.nan, below)


def share_below(feed: Feed, diameter: Real) -> Real:
    """The share of the mass below `diameter`, on the curve that `Feed.percentile` follows.

    It is NaN below the finest class, of which the distribution says nothing.
    """
    return feed.average(_of_each_class_below(feed.diameters, diameter))


def finer_than(dust: Dust, aerodynamic: Real) -> Real:
    """The loading (kg/m³) of the dust below an aerodynamic diameter (m), such as PM10's."""
    if dust.feed is None:
        return np.nan
    return dust.loading * share_below(dust.feed, physical_diameter(aerodynamic, dust.density))
