"""One estimate of the grade curve, with an 80 % band. docs/trust.md says how it was chosen.

It is the mean of the two methods in which wall friction brakes the swirl, Mothes-Löffler's and
Muschelknautz's, moved along the size axis by one factor fitted to the databank. Neither is given
the dust loading or the case's options.
"""

from dataclasses import replace
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from ciclone_tui.models.cyclone import Cyclone, Dust, Options, Real
from ciclone_tui.models.efficiency import lapple, mothes_loeffler, muschelknautz
from ciclone_tui.models.method import EfficiencyMethod
from ciclone_tui.models.scores import FITTED, measured_ranges
from ciclone_tui.models.validity import extrapolation

# The diffusivity, in m²/s, is the one usual in the literature: it is not fitted here.
_OPTIONS = Options(mothes_diffusivity=0.0125)
_ALMOST = 0.999


# A study asks for one cyclone's curve many times, and Muschelknautz's flow is an iteration.
@lru_cache(maxsize=2)
def _as_each_takes_it(cyclone: Cyclone) -> tuple[Cyclone, Cyclone]:
    """Mothes-Löffler needs a cone, and a body wider than the outlet. Its curve has a limit at
    both edges, so it is given the nearest shape that has them."""
    clean = replace(cyclone, dust=Dust(cyclone.dust.density), options=_OPTIONS)
    g = cyclone.geometry
    g = replace(g, Db=np.minimum(g.Db, _ALMOST * g.D))
    mean_diameter = 2 * np.sqrt(g.volume_above(g.H) / (np.pi * g.H))
    g = replace(g, De=np.minimum(g.De, _ALMOST * mean_diameter))
    return replace(clean, geometry=g), clean


def blend(cyclone: Cyclone, diameter: Real) -> Real:
    """The curve before anything is fitted."""
    coned, clean = _as_each_takes_it(cyclone)
    first, second = mothes_loeffler.curve(coned, diameter), muschelknautz.curve(clean, diameter)
    grade = (first + second) / 2
    if np.isnan(grade).any():
        # A very flat cylinder has no swirl in Meissner's equations; Lapple's always answer.
        alone = np.where(np.isnan(second), lapple.curve(clean, diameter), second)
        grade = np.where(np.isnan(grade), alone, grade)
    return np.clip(grade, 0, 1)


def sharpened(grade: Real, sharpness: Real) -> Real:
    """The curve turned about its 50 % point: its log-odds times `sharpness`."""
    return 1 / (1 + (1 / grade - 1) ** sharpness)


class Estimate(NamedTuple):
    """All that is learnt from the runs. The bands are factors on the fitted curve."""

    cut_factor: float
    cut_band: tuple[float, float]
    sharpness_band: tuple[float, float]

    def curve(self, cyclone: Cyclone, diameter: Real) -> Real:
        return blend(cyclone, diameter / self.cut_factor)

    def edge(self, cyclone: Cyclone, diameter: Real, *, upper: bool) -> Real:
        """The envelope of the curves whose cut size and sharpness are within their bands."""
        grade = self.curve(cyclone, diameter / self.cut_band[not upper])
        flattest, sharpest = self.sharpness_band
        return sharpened(grade, np.where((grade > 0.5) == upper, sharpest, flattest))


SHIPPED = Estimate(*(FITTED["efficiency"][name] for name in Estimate._fields))

METHOD = EfficiencyMethod(
    id="recommended",
    reference="CICLONE: Mothes & Löffler (1988), Muschelknautz (1972)",
    curve=SHIPPED.curve,
    band=(partial(SHIPPED.edge, upper=False), partial(SHIPPED.edge, upper=True)),
    ranges=measured_ranges("efficiency"),
    outside=extrapolation,
)
