"""Muschelknautz (1972): dust over a loading limit falls at the inlet; the vortex sorts the rest."""

from collections.abc import Iterator

import numpy as np

from ciclone_tui.base.notices import Rule, rule
from ciclone_tui.base.units import from_si
from ciclone_tui.models.cyclone import Cyclone, Real
from ciclone_tui.models.method import EfficiencyMethod
from ciclone_tui.models.muschelknautz_flow import MAIN_FLOW, grade_in, solve
from ciclone_tui.models.validity import ORDINARY_CYCLONE
from ciclone_tui.models.working import noted

_STOKES_REYNOLDS = 0.5


def curve(cyclone: Cyclone, diameter: Real) -> Real:
    """η = 1 − (θlim/θ)·(1 − 1/(1 + (d50/d)^m)), with θlim/θ at most one and m = 5 by default.

    d50 = √(18μ·0.9Q / (2π·vθ²·(H − S)·Δρ)). Pais's (2022) 8-10 and 12.
    """
    return noted("η = 1 − k·(1 − 1/(1 + (dc/d)^m))", grade_in(solve(cyclone), cyclone, diameter))


def _cut_reynolds(cyclone: Cyclone) -> Real:
    g, gas = cyclone.geometry, cyclone.gas
    inward = MAIN_FLOW * cyclone.flow / (np.pi * g.De * (g.H - g.S))
    return gas.density * inward * solve(cyclone).cut / gas.viscosity


def _cautions(cyclone: Cyclone) -> Iterator[Rule]:
    flow, reynolds = solve(cyclone), _cut_reynolds(cyclone)
    dropped, cut = from_si(1 - flow.carried, "%"), from_si(flow.cut, "µm")
    yield rule("loading_limit", flow.carried < 1, dropped_pct=dropped, vortex_cut_um=cut)
    if cyclone.dust.feed is None:
        yield rule("no_loading_limit", cyclone.dust.loading > 0)
    too_fast = reynolds > _STOKES_REYNOLDS
    yield rule("beyond_stokes", too_fast, reynolds=reynolds, limit=_STOKES_REYNOLDS)


METHOD = EfficiencyMethod(
    id="muschelknautz",
    name="Muschelknautz",
    reference="Muschelknautz (1972), Hoffmann & Stein (2008)",
    curve=curve,
    tells_apart=("roughness",),
    ranges=ORDINARY_CYCLONE,
    cautions=_cautions,
    options=("muschelknautz_slope", "wall_roughness_mm", "bulk_density_kg_m3"),
)
