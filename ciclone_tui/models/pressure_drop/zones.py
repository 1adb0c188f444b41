"""Inlet, vortex and outlet as three zones, with a vortex exponent of 0.5. Pais (2022)."""

from ciclone_tui.models.cyclone import Cyclone, Real
from ciclone_tui.models.method import PressureDropMethod
from ciclone_tui.models.validity import DILUTE, ORDINARY_CYCLONE
from ciclone_tui.models.working import noted


def loss(cyclone: Cyclone) -> Real:
    """ΔH = 2·D/De − 1 + (ve/v)², ve being the outlet velocity. Pais's 157."""
    g = cyclone.geometry
    heads = 2 * g.D / g.De - 1 + (g.inlet_area / g.outlet_area) ** 2
    return noted("ΔH = 2·D/De − 1 + (ve/v)²", heads)


METHOD = PressureDropMethod(
    id="zones",
    reference="Pais (2022)",
    loss=loss,
    ranges=(*ORDINARY_CYCLONE, DILUTE),
)
