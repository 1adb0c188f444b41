"""First (1949): Shepherd and Lapple's group, with the heights of cylinder and cone.

Macintyre's (1988) formula, as Pais (2022) prints it, is a garbled copy of this one.
"""

from ciclone_tui.models.cyclone import Cyclone, Real
from ciclone_tui.models.method import PressureDropMethod, require
from ciclone_tui.models.validity import DILUTE, ORDINARY_CYCLONE, Range
from ciclone_tui.models.working import noted


def loss(cyclone: Cyclone) -> Real:
    """ΔH = 24·ab/De²·∛(D²/(h·(H − h))) (3.59). The 1994 program had D, not D², in the root."""
    g = cyclone.geometry
    require(g.h < g.H, "needs_cone")
    heads = 24 * g.inlet_area / g.De**2 * (g.D**2 / (g.h * (g.H - g.h))) ** (1 / 3)
    return noted("ΔH = 24·a·b/De²·(D²/(h·(H − h)))^(1/3)", heads)


METHOD = PressureDropMethod(
    id="first",
    name="First",
    reference="First (1949)",
    loss=loss,
    # The loss grows without bound as the cone shortens.
    ranges=(*ORDINARY_CYCLONE, DILUTE, Range("cone_ratio", 1)),
    aliases=("macintyre",),
)
