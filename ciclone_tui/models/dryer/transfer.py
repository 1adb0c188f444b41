"""Drag, heat and mass transfer between a particle and the air.

Each Nusselt number is also the Sherwood number when given the Schmidt number in place of
Prandtl's: the Chilton-Colburn analogy (A.28, A.29). Their length is the particle's diameter.
"""

import numpy as np

from ciclone_tui.models.cyclone import Real


def drag_rate(reynolds: Real, viscosity: Real, density: Real, diameter: Real) -> Real:
    """Acceleration per unit of slip, ¾·Cd·Re·μ/(ρs·d²), in 1/s (3.17).

    Cd = 24·(1 + 0.15·Re^0.687)/Re: Schiller and Naumann (1933) (A.8, printed with 0.087), until
    it falls to Newton's 0.44, near Re = 1000.
    """
    drag: Real = np.maximum(24 * (1 + 0.15 * reynolds**0.687), 0.44 * reynolds)
    return 0.75 * drag * viscosity / (density * diameter**2)


def duct_nusselt(reynolds: Real, prandtl: Real) -> Real:
    """2 + 0.664·Pr^(1/3)·Re^(1/2), for a lone particle: Martin and Saleh (A.20)."""
    return 2 + 0.664 * prandtl ** (1 / 3) * reynolds**0.5


def wall_nusselt(reynolds: Real, prandtl: Real, crowding: Real) -> Real:
    """2/(1 − φ^0.33) + ⅔·(1 − φ)·Re^0.55·Pr^0.33, on a cyclone's wall: Frolov (A.19).

    φ is the solids' share of a layer one particle thick. Silva states no range.
    """
    return 2 / (1 - crowding**0.33) + 2 / 3 * (1 - crowding) * reynolds**0.55 * prandtl**0.33
