"""Casal and Martinez-Benet (1983): a regression on published readings with clean gas."""

from ciclone_tui.models.cyclone import Cyclone, Real
from ciclone_tui.models.method import PressureDropMethod
from ciclone_tui.models.validity import DILUTE, ORDINARY_CYCLONE
from ciclone_tui.models.working import noted


def loss(cyclone: Cyclone) -> Real:
    """ΔH = 11.3·(ab/De²)² + 3.33 (3.22)."""
    heads = 11.3 * (cyclone.geometry.inlet_area / cyclone.geometry.De**2) ** 2 + 3.33
    return noted("ΔH = 11.3·(a·b/De²)² + 3.33", heads)


METHOD = PressureDropMethod(
    id="casal",
    name="Casal",
    reference="Casal & Martinez-Benet (1983)",
    loss=loss,
    ranges=(*ORDINARY_CYCLONE, DILUTE),
)
