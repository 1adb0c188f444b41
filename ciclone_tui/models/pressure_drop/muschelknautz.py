"""Muschelknautz (1972): wall friction, which dust raises, and the loss in the vortex core."""

from ciclone_tui.models.cyclone import Cyclone, Real
from ciclone_tui.models.method import PressureDropMethod
from ciclone_tui.models.muschelknautz_flow import MAIN_FLOW, solve
from ciclone_tui.models.validity import ORDINARY_CYCLONE
from ciclone_tui.models.working import noted


def loss(cyclone: Cyclone) -> Real:
    """Δp/(½ρ) = f·A·(vθw·vθ)^1.5/(0.9Q) + ve²·(2 + U² + 3U^(4/3)), with U = vθ/ve.

    Pais's (2022) 148 and 149.
    """
    g, flow = cyclone.geometry, solve(cyclone)
    swirls = flow.wall_swirl * flow.core_swirl
    body = flow.friction * g.wall_area * swirls**1.5 / (MAIN_FLOW * cyclone.flow)
    noted("Yw = f·A·(vw·vθ)^1.5/(0.9·Q)", body, "m²/s²")
    outlet = cyclone.flow / g.outlet_area
    ratio = noted("U = vθ/ve", flow.core_swirl / outlet)
    heads = (body + outlet**2 * (2 + ratio**2 + 3 * ratio ** (4 / 3))) / cyclone.velocity**2
    return noted("ΔH = (Yw + ve²·(2 + U² + 3·U^(4/3)))/v²", heads)


METHOD = PressureDropMethod(
    id="muschelknautz",
    name="Muschelknautz",
    reference="Muschelknautz (1972), Hoffmann & Stein (2008)",
    loss=loss,
    tells_apart=("roughness",),
    ranges=ORDINARY_CYCLONE,
    options=("muschelknautz_slope", "wall_roughness_mm", "bulk_density_kg_m3"),
)
