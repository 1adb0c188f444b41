"""What the dust's own mass does in a cyclone. θ is in kg of dust to the kg of gas."""

from collections.abc import Iterator

import numpy as np

from ciclone_tui.base.notices import Rule, rule
from ciclone_tui.models.cyclone import Cyclone, Real
from ciclone_tui.models.reals import within
from ciclone_tui.models.working import noted

# Below the first, loading has no effect. The databank ends at the second.
DILUTE_THETA, MEASURED_THETA = 0.01, 0.1
_EXTREME_THETA = 15
# The gentlest slope that Muschelknautz's two methods give for raw meal from θ = 0.1 to 10.
_HEAVY_EXPONENT = 0.5


def known_theta(cyclone: Cyclone) -> Real:
    """Without a feed, nothing tells how much dust gets past the first stage, so none is counted."""
    if cyclone.upstream and cyclone.dust.feed is None:
        return noted("θ", 0.0)
    return noted("θ = c/ρg", cyclone.loading_ratio)


def carried_share(theta: Real, exponent: float) -> Real:
    """k, the share of the dust that reaches the vortex. The rest falls out whatever its size.

    It is (0.01/θ)^exponent from θ = 0.01 to 0.1, which is fitted. Beyond, it falls as θ^−0.5,
    which is our judgement. Both exponents are below one, so more dust never gives less emission.

    >>> round(float(carried_share(1.0, 0.14)), 3)
    0.229
    """
    measured = (DILUTE_THETA / within(theta, DILUTE_THETA, MEASURED_THETA)) ** exponent
    share: Real = measured * (MEASURED_THETA / np.maximum(theta, MEASURED_THETA)) ** _HEAVY_EXPONENT
    noted("ec", exponent)
    return noted("k = 1 if θ ≤ 0.01; (0.01/θ)^ec if θ ≤ 0.1; 0.1^ec·√(0.1/θ)", share)


def acceleration_heads(cyclone: Cyclone) -> Real:
    """θ·(1 − r²) inlet velocity heads, spent on bringing the dust up to speed. r is the inlet's
    area over that upstream. Hoffmann and Stein (2008, 6.6.3)."""
    if cyclone.upstream == "cyclone":
        return noted("Hs", 0.0)
    # Dust that is already faster than the inlet gives nothing back.
    heads: Real = known_theta(cyclone) * np.maximum(
        1 - noted("r", cyclone.options.area_ratio) ** 2, 0
    )
    return noted("Hs = θ·max(1 − r², 0)", heads)


def heavy_loading_rules(cyclone: Cyclone) -> Iterator[Rule]:
    theta = known_theta(cyclone)
    extreme = theta > _EXTREME_THETA
    untested = (theta > MEASURED_THETA) ^ extreme
    yield rule("loading_untested", untested, theta=theta, limit=MEASURED_THETA)
    yield rule("loading_extreme", extreme, theta=theta, limit=_EXTREME_THETA)


def worn_fines(cyclone: Cyclone) -> Real:
    """c·d₃₂·v²/√θ. Times the material's attrition constant, in s²/m³, it is the mass of fines worn
    off in each m³ of gas. Reppenhagen and Werther (2000); d₃₂ is the Sauter mean size."""
    feed = cyclone.dust.feed
    if feed is None:
        return noted("Wf", 0.0)
    sauter = noted("d32 = 1/Σ(wi/di)", 1 / feed.average(1 / feed.diameters), "m")
    worn: Real = np.sqrt(cyclone.dust.loading * cyclone.gas.density) * sauter * cyclone.velocity**2
    return noted("Wf = √(c·ρg)·d32·v²", worn, "kg/s²")
