"""One estimate of the pressure drop: the median of eleven published methods, for clean gas
and a plain inlet, corrected for the dust and for the real inlet.

Only its band is fitted. Every fitted factor or weight that we tried did worse on held-out
sources; see docs/trust.md.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import compress

import numpy as np

from ciclone_tui.models import vdi_flow
from ciclone_tui.models.bands import PressureBands
from ciclone_tui.models.cyclone import Cyclone, Dust, Real
from ciclone_tui.models.loading import acceleration_heads, heavy_loading_rules, known_theta
from ciclone_tui.models.method import PressureDropMethod
from ciclone_tui.models.pressure_drop import (
    alexander,
    barth,
    casal,
    first,
    miller_lissman,
    muschelknautz,
    ramachandran,
    shepherd_lapple,
    stairmand,
    zenz,
    zones,
)
from ciclone_tui.models.reals import either
from ciclone_tui.models.remembering import remembered
from ciclone_tui.models.scores import FITTED, measured_ranges
from ciclone_tui.models.validity import extrapolation
from ciclone_tui.models.vortex import unchecked_exponent
from ciclone_tui.models.working import is_noting, noted, part

# Named here, not taken from the registry, so that a new correlation changes no one's estimate.
_FOR_ANY_SHAPE = (
    *(barth, casal, miller_lissman, muschelknautz, ramachandran),
    *(shepherd_lapple, stairmand, zenz, zones),
)


def _heads_by_method(cyclone: Cyclone) -> Iterator[Real]:
    """Each method's velocity heads, NaN for a design that it cannot rate. A method refuses a
    whole array for one such design, so that one is swapped for a harmless stand-in."""
    yield from (module.METHOD.loss(cyclone) for module in _FOR_ANY_SHAPE)
    g, gas, n = cyclone.geometry, cyclone.gas, unchecked_exponent(cyclone)
    coned, real = g.h < g.H, (n > 0) & (n < 1)
    stand_in = cyclone
    if np.count_nonzero(~coned):
        stand_in = replace(cyclone, geometry=replace(g, h=np.where(coned, g.h, g.H / 2)))
    yield either(coned, first.loss(stand_in), np.nan)
    stand_in = cyclone
    if np.count_nonzero(~real):
        cool = replace(gas, temperature=np.where(real, gas.temperature, 283))
        stand_in = replace(cyclone, geometry=replace(g, D=np.where(real, g.D, 1)), gas=cool)
    yield either(real, alexander.loss(stand_in), np.nan)


@remembered(lambda cyclone: cyclone)
def clean_loss(cyclone: Cyclone) -> Real:
    clean = Cyclone(cyclone.geometry, cyclone.velocity, cyclone.gas, Dust(np.nan))
    votes = np.array(np.broadcast_arrays(*_heads_by_method(clean)))
    # np.nanmedian would import numpy.ma, which is slow to load.
    valid = np.isfinite(votes) & (votes > 0)
    ranked, count = np.sort(np.where(valid, votes, np.inf), axis=0), valid.sum(axis=0)
    low, high = (at.choose(ranked, mode="clip") for at in ((count - 1) // 2, count // 2))
    median: Real = (low + high) / 2
    if is_noting():
        part("votes")
        ids = [module.METHOD.id for module in (*_FOR_ANY_SHAPE, first, alexander)]
        cast = [name.title().replace("-", "") for name in compress(ids, valid)]
        for symbol, heads in zip(cast, votes[valid], strict=True):
            noted(symbol, heads)
        noted(f"ΔH = median({', '.join(cast)})", median)
    return median


@remembered(lambda cyclone: cyclone)
def _correction(cyclone: Cyclone) -> Real:
    return vdi_flow.loss_factor(cyclone, known_theta(cyclone))


def loss(cyclone: Cyclone) -> Real:
    """ΔH = F·ΔH₀ + θ·(1 − r²). Dust brakes the swirl, which F holds, and must be accelerated."""
    clean = noted("clean = ΔH", clean_loss(cyclone))
    part("loss_own")
    correction = _correction(cyclone)
    part("loss_total")
    return noted("ΔH = Fy·clean + Hs", correction * clean + acceleration_heads(cyclone))


def band_from(bands: PressureBands, cyclone: Cyclone) -> list[Real]:
    """Few readings test the correction, so by our judgement the band also reaches halfway back
    to the uncorrected loss."""
    low, high = bands.for_body(cyclone)
    back = _correction(cyclone) ** -0.5
    return [low * np.minimum(back, 1), high * np.maximum(back, 1)]


SHIPPED_BANDS = PressureBands(**FITTED["pressure_drop"]["bands"])

METHOD = PressureDropMethod(
    id="recommended",
    reference="CICLONE",
    loss=loss,
    band=partial(band_from, SHIPPED_BANDS),
    ranges=measured_ranges("pressure_drop"),
    outside=extrapolation,
    cautions=heavy_loading_rules,
    tells_apart=vdi_flow.INLET_FEATURES,
    options=("area_ratio",),
)
