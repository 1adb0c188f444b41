"""Barth (1956): friction in the body, and the swirl lost in the outlet tube."""

from ciclone_tui.models.cyclone import Cyclone, Real
from ciclone_tui.models.method import PressureDropMethod
from ciclone_tui.models.validity import DILUTE, ORDINARY_CYCLONE
from ciclone_tui.models.vortex import BARTH_FRICTION, barth_swirl_ratio
from ciclone_tui.models.working import noted


def loss(cyclone: Cyclone) -> Real:
    """ΔH = U²·(4ab/(πDe²))²·(εi + εo), U being core swirl over outlet velocity (3.55-3.58).

    εi = (De/D)·(1/(1 − 2U·h*·λ/De)² − 1) and εo = 4.4/U^(2/3) + 1.
    """
    g = cyclone.geometry
    swirl = barth_swirl_ratio(g)
    kept = 1 - 2 * swirl * g.core_length(g.De) * BARTH_FRICTION / g.De
    body, outlet = g.De / g.D * (1 / kept**2 - 1), 4.4 / swirl ** (2 / 3) + 1
    noted("εi = De/D·(1/(1 − 2·U·Lc·f/De)² − 1)", body)
    noted("εo = 4.4/U^(2/3) + 1", outlet)
    heads = (swirl * g.inlet_area / g.outlet_area) ** 2 * (body + outlet)
    return noted("ΔH = (U·ve/v)²·(εi + εo)", heads)


METHOD = PressureDropMethod(
    id="barth",
    name="Barth",
    reference="Barth (1956)",
    loss=loss,
    ranges=(*ORDINARY_CYCLONE, DILUTE),
)
