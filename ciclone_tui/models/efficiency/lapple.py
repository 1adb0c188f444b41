"""Lapple (1950): the cut particle crosses half the inlet's width while the gas makes its turns."""

import numpy as np

from ciclone_tui.models.cyclone import Cyclone, Real
from ciclone_tui.models.method import EfficiencyMethod, logistic
from ciclone_tui.models.validity import DILUTE, ORDINARY_CYCLONE
from ciclone_tui.models.working import noted


def cut_size(cyclone: Cyclone, turns: Real) -> Real:
    """√(9μb / (2π·Δρ·v·Ns)), in metres (2.5). Souza's 2.6 drops the gas density."""
    throw = 2 * np.pi * cyclone.buoyant_density * cyclone.velocity * turns
    cut = np.sqrt(9 * cyclone.gas.viscosity * cyclone.geometry.b / throw)
    return noted("dc = √(9·μ·b/(2·π·Δρ·v·Ns))", cut, "m")


def grade_after(cyclone: Cyclone, turns: Real, diameter: Real) -> Real:
    return noted("η = 1/(1 + (dc/d)²)", logistic(cut_size(cyclone, turns), diameter, 2))


def _turns(cyclone: Cyclone) -> Real:
    """Lapple found Ns = 5 on his own cyclone; "geometric" takes (h + (H − h)/2)/a."""
    g, turns = cyclone.geometry, cyclone.options.lapple_turns
    if isinstance(turns, str):
        return noted("Ns = (h + (H − h)/2)/a", (g.h + (g.H - g.h) / 2) / g.a)
    return noted("Ns", turns)


def curve(cyclone: Cyclone, diameter: Real) -> Real:
    """η = 1/(1 + (dc/d)²) (2.7)."""
    return grade_after(cyclone, _turns(cyclone), diameter)


METHOD = EfficiencyMethod(
    id="lapple",
    name="Lapple",
    reference="Lapple (1950)",
    curve=curve,
    cut=lambda cyclone: cut_size(cyclone, _turns(cyclone)),
    ranges=(*ORDINARY_CYCLONE, DILUTE),
    options=("lapple_turns",),
)
