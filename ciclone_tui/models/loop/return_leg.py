"""From the riser's top back to its foot: the cyclone, the standpipe and the L-valve.

The cyclone's loss here is from its inlet to its dust outlet, which is what the standpipe must
make up. It is not the inlet-to-gas-outlet pressure drop of `models/pressure_drop`.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ciclone_tui.models.cyclone import Real


def pecora_loss(inlet_velocity: Real, gas_density: Real) -> Real:
    """0.495·ρ·Ue²/2 in Pa: Pécora (1995) (5.3), from one cyclone at up to 3 kg/m³ of sand."""
    return 0.495 * gas_density * inlet_velocity**2 / 2


def rhodes_geldart_loss(inlet_velocity: Real, _gas_density: Real) -> Real:
    """33.33·Ue² in Pa: Rhodes and Geldart (1987) (2.33), who assumed 1200 Pa at 6 m/s."""
    return 33.33 * inlet_velocity**2


def yang_loss(inlet_velocity: Real, gas_density: Real) -> Real:
    """20·ρ·Ue²/2 in Pa: Yang (1988) (2.35), the top of a handbook's 1 to 20 velocity heads."""
    return 20 * gas_density * inlet_velocity**2 / 2


DUST_OUTLET_LOSSES: dict[str, Callable[[Real, Real], Real]] = {
    "pecora": pecora_loss,
    "rhodes-geldart": rhodes_geldart_loss,
    "yang": yang_loss,
}


class ReturnLeg(NamedTuple):
    standpipe_diameter: Real  # the valve's too, m
    valve_height: Real  # of its vertical part, m
    valve_coefficient: Real  # Pa per kg/(m²·s) of flux in the riser
    cyclone_inlet_area: Real  # m²
    cyclone_volume: Real  # m³
    correlation: str  # a key of DUST_OUTLET_LOSSES

    @property
    def area(self) -> Real:
        return np.pi / 4 * self.standpipe_diameter**2

    def valve_loss(self, flux: Real) -> Real:
        """k·Gs in Pa: Pécora (1995) (5.4), whose valve gave k = 116.521 with 200-548 µm sand."""
        return self.valve_coefficient * flux
