"""Slip: a particle not much larger than the gas's mean free path feels less than Stokes's drag."""

import numpy as np

from ciclone_tui.base.units import ATMOSPHERE
from ciclone_tui.models.cyclone import Gas, Real
from ciclone_tui.models.working import noted


def free_path(gas: Gas) -> Real:
    """λ = μ·√(π/(2ρp)), in metres, by the kinetic theory of gases."""
    path: Real = gas.viscosity * np.sqrt(np.pi / (2 * gas.density * gas.pressure))
    return path


ROOM_FREE_PATH = free_path(Gas(298.15, 1.184, 1.8e-5, ATMOSPHERE))


def _slip_length(diameter: Real, path: Real) -> Real:
    length: Real = path * (2.514 + 0.8 * np.exp(-0.55 / path * diameter))
    return length


def cunningham(diameter: Real, path: Real = ROOM_FREE_PATH) -> Real:
    """Cc = 1 + (λ/d)·(2.514 + 0.8·exp(−0.55·d/λ)). Davies (1945); any size, in metres.

    Seinfeld and Pandis (2006) publish 1.164 for 1 µm in room air:

    >>> round(float(cunningham(1e-6)), 3)
    1.164
    """
    return 1 + _slip_length(diameter, path) / diameter


def slipping_square(diameter: Real) -> Real:
    """d²·Cc in room air, to which a particle's relaxation time is proportional."""
    return diameter**2 * cunningham(diameter)


# Half the slip length against d²·Cc. Above these sizes it no longer changes.
_SIZES = ROOM_FREE_PATH * np.linspace(1e-3, 6, 4000) ** 2
_HALF_SLIP = slipping_square(_SIZES), _slip_length(_SIZES, ROOM_FREE_PATH) / 2


def diameter_of(square: Real) -> Real:
    """The diameter whose `slipping_square` is `square`: the root of d² + slip length·d = square.

    >>> bool(abs(diameter_of(slipping_square(1e-7)) / 1e-7 - 1) < 1e-6)
    True
    """
    half = np.interp(square, *_HALF_SLIP)
    diameter: Real = square / (np.sqrt(half * half + square) + half)
    return diameter


def as_in_room_air(diameter: Real, gas: Gas) -> Real:
    """The size that slips in room air as `diameter` does in `gas`. The databank's runs are in room
    air, so what was fitted to them already holds that much slip.

    >>> round(float(as_in_room_air(2e-6, Gas(1173.15, 0.301, 4.6e-5))) * 1e6, 2)
    2.3
    """
    path = noted("λ = μ·√(π/(2·ρg·P))", free_path(gas), "m")
    slip = noted("Cc = 1 + λ/d·(2.514 + 0.8·exp(−0.55·d/λ))", cunningham(diameter, path))
    noted("λ0", ROOM_FREE_PATH, "m")
    step = "dr: dr²·(1 + λ0/dr·(2.514 + 0.8·exp(−0.55·dr/λ0))) = d²·Cc"
    return noted(step, diameter_of(diameter**2 * slip), "m")


def as_in_gas(diameter: Real, gas: Gas) -> Real:
    """The reverse of `as_in_room_air`. Cc depends only on d/λ, so one table serves any gas."""
    scale = free_path(gas) / ROOM_FREE_PATH
    return scale * diameter_of(slipping_square(diameter) / scale**2)
