"""Miller and Lissman (1940), in the form that Pais (2022) prints; we have no second source."""

from ciclone_tui.models.cyclone import Cyclone, Real
from ciclone_tui.models.method import PressureDropMethod
from ciclone_tui.models.validity import DILUTE, ORDINARY_CYCLONE
from ciclone_tui.models.working import noted


def loss(cyclone: Cyclone) -> Real:
    """ΔH = 2.2·(D/De)² + 1. Pais's 138."""
    heads = 2.2 * (cyclone.geometry.D / cyclone.geometry.De) ** 2 + 1
    return noted("ΔH = 2.2·(D/De)² + 1", heads)


METHOD = PressureDropMethod(
    id="miller-lissman",
    name="Miller-Lissman",
    reference="Miller & Lissman (1940)",
    loss=loss,
    ranges=(*ORDINARY_CYCLONE, DILUTE),
)
