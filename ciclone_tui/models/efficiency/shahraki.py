"""Shahraki (2003): his count of turns in Lapple's curve.

Unverified: we know it only through Pais (2022), and none of the numbers printed there reproduce.
"""

import numpy as np

from ciclone_tui.base.notices import rule
from ciclone_tui.models.cyclone import Cyclone, Geometry, Real
from ciclone_tui.models.efficiency.lapple import cut_size, grade_after
from ciclone_tui.models.method import EfficiencyMethod, require
from ciclone_tui.models.validity import DILUTE, ORDINARY_CYCLONE
from ciclone_tui.models.working import noted


def turns(g: Geometry) -> Real:
    """N = (D²h − De²S)/(4abD)·(Z·D/(h·D̄·sin²γ) + 1), Pais's 122 and 123, for clean gas.

    Z = H − h, D̄ is the cone's log-mean diameter and γ its angle from the horizontal.
    """
    cone, taper = g.H - g.h, g.D - g.Db
    mean_diameter = np.where(taper > 0, taper / np.log(g.D / g.Db), g.D)
    slant = np.where(cone > 0, cone + taper**2 / (4 * cone), 0)
    cylinder = (g.D**2 * g.h - g.De**2 * g.S) / (4 * g.inlet_area * g.D)
    require(cylinder > 0, "no_solution")
    noted("Dl = D if Db ≥ D; (D − Db)/ln(D/Db)", mean_diameter, "m")
    noted("Zs = 0 if h ≥ H; H − h + (D − Db)²/(4·(H − h))", slant, "m")
    count = cylinder * (slant * g.D / (g.h * mean_diameter) + 1)
    return noted("Ns = (D²·h − De²·S)/(4·a·b·D)·(Zs·D/(h·Dl) + 1)", count)


def curve(cyclone: Cyclone, diameter: Real) -> Real:
    return grade_after(cyclone, turns(cyclone.geometry), diameter)


METHOD = EfficiencyMethod(
    id="shahraki",
    name="Shahraki",
    reference="Shahraki (2003)",
    curve=curve,
    cut=lambda cyclone: cut_size(cyclone, turns(cyclone.geometry)),
    ranges=(*ORDINARY_CYCLONE, DILUTE),
    cautions=lambda _: [rule("unverified")],
    verified=False,
)
