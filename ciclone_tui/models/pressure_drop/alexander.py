"""Alexander (1949): the energy lost across the vortex, plus the swirl that leaves with the gas."""

import numpy as np

from ciclone_tui.models.cyclone import Cyclone, Real
from ciclone_tui.models.method import PressureDropMethod
from ciclone_tui.models.reals import polynomial_at
from ciclone_tui.models.validity import DILUTE, ORDINARY_CYCLONE
from ciclone_tui.models.vortex import vortex_exponent
from ciclone_tui.models.working import noted, polynomial

_TABLE = (-1.56251, 2.08335, -0.0625114, 0.141669, 1.9)
_FACTOR_STEP = (
    f"fA = {polynomial(_TABLE, 'n')} if n ≤ 0.8; "
    "0.8·((4 − 4^n)/(3·n·(1 − n)) − (1 − n)/n) + 0.2·((4^n − 1)·(1 − n)/n + 1.5·4^n)"
)


def _outlet_factor(n: Real) -> Real:
    """fA: Souza's fit to Alexander's table up to n = 0.8 (4.16), and the formula above (3.16)."""
    outer = (4 - 4**n) / (3 * n * (1 - n)) - (1 - n) / n
    inner = (4**n - 1) * (1 - n) / n + 1.5 * 4**n
    table = polynomial_at(_TABLE, n)
    return noted(_FACTOR_STEP, np.where(n <= 0.8, table, 0.8 * outer + 0.2 * inner))


def loss(cyclone: Cyclone) -> Real:
    """ΔH = 4.62·ab/(D·De)·(((D/De)^2n − 1)(1 − n)/n + fA·(D/De)^2n) (3.20)."""
    g, n = cyclone.geometry, vortex_exponent(cyclone)
    spin_up = noted("Su = (D/De)^(2·n)", (g.D / g.De) ** (2 * n))
    losses = (spin_up - 1) * (1 - n) / n + _outlet_factor(n) * spin_up
    heads: Real = 4.62 * g.inlet_area / (g.D * g.De) * losses
    return noted("ΔH = 4.62·a·b/(D·De)·((Su − 1)·(1 − n)/n + fA·Su)", heads)


METHOD = PressureDropMethod(
    id="alexander",
    name="Alexander",
    reference="Alexander (1949)",
    loss=loss,
    ranges=(*ORDINARY_CYCLONE, DILUTE),
)
