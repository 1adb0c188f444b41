"""From a cyclone in SI to the numbers without units that decide its flow."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ciclone_tui.base.errors import NotApplicable
from ciclone_tui.models.cyclone import GRAVITY, Cyclone, Geometry
from ciclone_tui.models.muschelknautz_flow import jet_contraction


class WallSolids(NamedTuple):
    """Coarse solids that lie evenly down the cone. Masses are in gas densities times D³."""

    hold_up: float
    diameter: float
    density: float
    gravity: float


@dataclass(frozen=True, eq=False)
class Conditions:
    shape: Geometry
    reynolds: float  # on the inlet velocity and the body diameter
    inlet_momentum: float  # Γ0: radius times swirl, of the gas as it joins the vortex
    loading: float = 0.0  # kg of dust per kg of gas
    wall_solids: WallSolids | None = None  # if given, they brake the swirl in the dust's stead


def gravity_of(cyclone: Cyclone) -> float:
    """gD/v²."""
    return float(GRAVITY * cyclone.geometry.D / cyclone.velocity**2)


def _inlet_momentum(cyclone: Cyclone) -> float:
    """The radius of the inlet's centre. A jet inside the barrel also contracts against the wall
    (Muschelknautz, 1972), which speeds it up. Vanes would need an inlet through the roof."""
    inlet, g = cyclone.entry, cyclone.geometry
    centre = 1 / 2 + (inlet.share_outside - 1 / 2) * g.b / g.D
    if inlet.is_volute:
        return float(centre)
    if inlet.kind in ("tangential", "round"):
        return float(centre / jet_contraction(g, cyclone.loading_ratio))
    raise NotApplicable("field_inlet", inlet=inlet.kind)


def conditions_of(cyclone: Cyclone) -> Conditions:
    """With the cyclone's dust rubbing on the outer wall."""
    g = cyclone.geometry
    shape = Geometry(*np.array([g.D, g.De, g.a, g.b, g.S, g.h, g.H, g.Db]) / g.D)
    loading = float(cyclone.loading_ratio)
    return Conditions(shape, float(cyclone.reynolds), _inlet_momentum(cyclone), loading)


def without_dust(cyclone: Cyclone) -> Cyclone:
    return replace(cyclone, dust=replace(cyclone.dust, loading=0.0))


def with_coarse_solids(cyclone: Cyclone, diameter: float, residence_time: float) -> Conditions:
    """With the cyclone's solids, of one diameter, staying on the cone for a known time."""
    body, gas_density = cyclone.geometry.D, cyclone.gas.density
    held = cyclone.dust.loading * cyclone.flow * residence_time
    solids = WallSolids(
        hold_up=float(held / (gas_density * body**3)),
        diameter=float(diameter / body),
        density=float(cyclone.dust.density / gas_density),
        gravity=gravity_of(cyclone),
    )
    return replace(conditions_of(cyclone), wall_solids=solids)
