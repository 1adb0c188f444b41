"""One estimate of the pressure drop: the median of three published methods."""

import numpy as np

from ciclone_tui.models.cyclone import Cyclone, Real
from ciclone_tui.models.method import PressureDropMethod
from ciclone_tui.models.pressure_drop import barth, shepherd_lapple, stairmand
from ciclone_tui.models.validity import ORDINARY_CYCLONE


def loss(cyclone: Cyclone) -> Real:
    heads = [module.METHOD.heads(cyclone) for module in (barth, shepherd_lapple, stairmand)]
    median: Real = np.median(np.broadcast_arrays(*heads), axis=0)
    return median


METHOD = PressureDropMethod(
    id="recommended", reference="CICLONE", loss=loss, ranges=ORDINARY_CYCLONE
)
