"""Whether the inlet is fast enough to sweep collected dust off the wall."""

from ciclone_tui.models.cyclone import Cyclone, Real

REENTRAINMENT_RATIO = 1.36


def saltation_ratio(cyclone: Cyclone) -> Real:
    """Inlet velocity over saltation velocity. Kalen and Zenz (1974), as in Pais (2022, eq. 174).

    Us = 11.58·∛(μΔρ/ρ²)·(b/D)^0.4/∛(1 − b/D)·D^0.067·v^(2/3), in SI only.
    """
    g, gas = cyclone.geometry, cyclone.gas
    properties = (gas.viscosity * cyclone.buoyant_density / gas.density**2) ** (1 / 3)
    shape = (g.b / g.D) ** 0.4 / (1 - g.b / g.D) ** (1 / 3) * g.D**0.067
    return cyclone.velocity ** (1 / 3) / (11.58 * properties * shape)
