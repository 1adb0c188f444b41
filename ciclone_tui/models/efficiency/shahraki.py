"""Shahraki (2003): his count of turns in Lapple's curve.

Unverified: we know it only through Pais (2022), and none of the numbers printed there reproduce.
"""

import numpy as np

from ciclone_tui.base.notices import rule
from ciclone_tui.models.cyclone import Cyclone, Geometry, Real
from ciclone_tui.models.efficiency.lapple import cut_size
from ciclone_tui.models.method import EfficiencyMethod, logistic, require
from ciclone_tui.models.validity import DILUTE, ORDINARY_CYCLONE


def turns(g: Geometry) -> Real:
    """N = (D²h − De²S)/(4abD)·(Z·D/(h·D̄·sin²γ) + 1), Pais's 122 and 123, for clean gas.

    Z = H − h, D̄ is the cone's log-mean diameter and γ its angle from the horizontal.
    """
    cone, taper = g.H - g.h, g.D - g.Db
    mean_diameter = np.where(taper > 0, taper / np.log(g.D / g.Db), g.D)
    slant = np.where(cone > 0, cone + taper**2 / (4 * cone), 0)
    cylinder = (g.D**2 * g.h - g.De**2 * g.S) / (4 * g.inlet_area * g.D)
    require(cylinder > 0, "no_solution")
    return cylinder * (slant * g.D / (g.h * mean_diameter) + 1)


def curve(cyclone: Cyclone, diameter: Real) -> Real:
    return logistic(cut_size(cyclone, turns(cyclone.geometry)), diameter, 2)


METHOD = EfficiencyMethod(
    id="shahraki",
    name="Shahraki",
    reference="Shahraki (2003)",
    curve=curve,
    ranges=(*ORDINARY_CYCLONE, DILUTE),
    cautions=lambda _: [rule("unverified")],
    verified=False,
)
