"""Ramachandran, Leith, Dirgo and Feldman (1991): a regression on 98 cyclones."""

from ciclone_tui.models.cyclone import Cyclone, Real
from ciclone_tui.models.method import PressureDropMethod
from ciclone_tui.models.validity import DILUTE, ORDINARY_CYCLONE, Range
from ciclone_tui.models.working import noted


def loss(cyclone: Cyclone) -> Real:
    """ΔH = 20·ab/De²·∛((S/D)/((H/D)(h/D)(Db/D))). Pais's (2022) 153."""
    g = cyclone.geometry
    heads = 20 * g.inlet_area / g.De**2 * (g.S * g.D**2 / (g.H * g.h * g.Db)) ** (1 / 3)
    return noted("ΔH = 20·a·b/De²·(S·D²/(H·h·Db))^(1/3)", heads)


METHOD = PressureDropMethod(
    id="ramachandran",
    name="Ramachandran",
    reference="Ramachandran et al. (1991)",
    loss=loss,
    # The loss grows without bound as the dust outlet narrows.
    ranges=(*ORDINARY_CYCLONE, DILUTE, Range("dust_outlet_ratio", 0.2)),
)
