"""One estimate of the pressure drop: the median of eleven published methods, for clean gas.

Only its band is fitted. Every fitted factor or weight that we tried did worse on held-out
sources; see docs/trust.md.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ciclone_tui.models.cyclone import Cyclone, Dust, Options, Real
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
from ciclone_tui.models.scores import FITTED, measured_ranges
from ciclone_tui.models.validity import extrapolation
from ciclone_tui.models.vortex import unchecked_exponent

# Named here, not taken from the registry, so that a new correlation changes no one's estimate.
_FOR_ANY_SHAPE = (
    *(barth, casal, miller_lissman, muschelknautz, ramachandran),
    *(shepherd_lapple, stairmand, zenz, zones),
)


def _votes(cyclone: Cyclone) -> Iterator[Real]:
    """Each method's velocity heads, NaN for a design that it cannot rate. A method refuses a
    whole array for one such design, so that one is swapped for a harmless stand-in."""
    yield from (module.METHOD.loss(cyclone) for module in _FOR_ANY_SHAPE)
    g, gas, n = cyclone.geometry, cyclone.gas, unchecked_exponent(cyclone)
    coned, real = g.h < g.H, (n > 0) & (n < 1)
    stand_in = replace(cyclone, geometry=replace(g, h=np.where(coned, g.h, g.H / 2)))
    yield np.where(coned, first.loss(stand_in), np.nan)
    stand_in = replace(
        cyclone,
        geometry=replace(g, D=np.where(real, g.D, 1)),
        gas=replace(gas, temperature=np.where(real, gas.temperature, 283)),
    )
    yield np.where(real, alexander.loss(stand_in), np.nan)


def loss(cyclone: Cyclone) -> Real:
    clean = replace(cyclone, dust=Dust(np.nan), options=Options())
    votes = np.stack(np.broadcast_arrays(*_votes(clean)), axis=-1)
    # np.nanmedian would import numpy.ma, which is slow to load.
    valid = np.isfinite(votes) & (votes > 0)
    ranked, count = np.sort(np.where(valid, votes, np.inf)), valid.sum(axis=-1, keepdims=True)
    low, high = (np.take_along_axis(ranked, at, axis=-1) for at in ((count - 1) // 2, count // 2))
    median: Real = (low + high)[..., 0] / 2
    return median


METHOD = PressureDropMethod(
    id="recommended",
    reference="CICLONE",
    loss=loss,
    band=tuple(FITTED["pressure_drop"]["band"]),
    ranges=measured_ranges("pressure_drop"),
    outside=extrapolation,
)
