"""Iozia and Leith (1989, 1990): Barth's balance, with core and swirl fitted on eleven cyclones.

Their runs in the databank are oil mist in a body of 0.25 m.
"""

import numpy as np

from ciclone_tui.models.cyclone import Cyclone, Real
from ciclone_tui.models.efficiency.barth import ROOM_FOR_CORE, static_particle
from ciclone_tui.models.method import EfficiencyMethod, logistic, require
from ciclone_tui.models.validity import DILUTE, ORDINARY_CYCLONE, Range
from ciclone_tui.models.working import noted


def cut_size(cyclone: Cyclone) -> Real:
    """2.22-2.26, in metres. The core ends where its diameter meets the cone.

    vmax = 6.1·v·(ab/D²)^0.61·(De/D)^−0.74·(H/D)^−0.33
    core = 0.47·D·(ab/D²)^−0.26·(De/D)^1.4
    """
    g = cyclone.geometry
    inlet, outlet = g.inlet_area / g.D**2, g.De / g.D
    swirl = 6.1 * cyclone.velocity * inlet**0.61 * outlet**-0.74 * (g.H / g.D) ** -0.33
    noted("vθ = 6.1·v·(a·b/D²)^0.61/((De/D)^0.74·(H/D)^0.33)", swirl, "m/s")
    core = 0.47 * g.D * inlet**-0.26 * outlet**1.4
    noted("Dn = 0.47·D·(De/D)^1.4/(a·b/D²)^0.26", core, "m")
    require(core < g.diameter_at(g.S), "core_too_wide")
    return static_particle(cyclone, g.core_length(core), swirl)


def curve(cyclone: Cyclone, diameter: Real) -> Real:
    """η = 1/(1 + (dc/d)^β) (2.27, 2.28), with dc in centimetres inside β.

    ln β = 0.62 − 0.87·ln dc + 5.21·ln(ab/D²) + 1.05·[ln(ab/D²)]²
    """
    cut = cut_size(cyclone)
    inlet = np.log(cyclone.geometry.inlet_area / cyclone.geometry.D**2)
    slope = np.exp(0.62 - 0.87 * np.log(100 * cut) + 5.21 * inlet + 1.05 * inlet**2)
    noted("β = exp(0.62 − 0.87·ln(100·dc) + 5.21·ln(a·b/D²) + 1.05·(ln(a·b/D²))²)", slope)
    return noted("η = 1/(1 + (dc/d)^β)", logistic(cut, diameter, slope))


METHOD = EfficiencyMethod(
    id="iozia-leith",
    name="Iozia-Leith",
    reference="Iozia & Leith (1990)",
    curve=curve,
    cut=cut_size,
    # β holds a dimensional cut size, so it does not carry over to other scales.
    ranges=(*ORDINARY_CYCLONE, DILUTE, ROOM_FOR_CORE, Range("body_diameter", 0.1, 0.6)),
)
