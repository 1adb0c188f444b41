"""The mean of the two methods in which wall friction brakes the swirl: Mothes and Löffler's
(1988) and Muschelknautz's (1972), both for clean gas and a plain inlet, whatever the options."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property

import numpy as np

from ciclone_tui.models.cyclone import Cyclone, Dust, Options, Real
from ciclone_tui.models.efficiency import lapple, mothes_loeffler
from ciclone_tui.models.method import logistic
from ciclone_tui.models.muschelknautz_flow import solve
from ciclone_tui.models.reals import either, within
from ciclone_tui.models.remembering import by_value, remembered
from ciclone_tui.models.working import noted, part

# The diffusivity, in m²/s, is the one usual in the literature: it is not fitted here.
_OPTIONS = Options(mothes_diffusivity=0.0125)
_SLOPE = float(_OPTIONS.muschelknautz_slope)
_ALMOST = 0.999


class Blend:
    """The two curves of one cyclone, or of a column of them. Sizes are in metres."""

    def __init__(self, mothes: Callable[[Real], Real], vortex_cut: Real) -> None:
        self.mothes = mothes
        self.vortex_cut = vortex_cut  # Muschelknautz's

    def grade(self, diameter: Real) -> Real:
        first, second = self.mothes(diameter), logistic(self.vortex_cut, diameter, _SLOPE)
        # A very flat cylinder has no swirl in Meissner's equations, and so no first curve.
        noted("ηM = 1/(1 + (dc/d)^5)", second)
        if np.count_nonzero(lacking := np.isnan(first)):
            first = noted("η = ηM", np.where(lacking, second, first))
        return noted("ηb = (η + ηM)/2", within((first + second) / 2, 0, 1))

    @cached_property
    def cut(self) -> Real:
        """Where the mean is a half. There the two curves' log-odds cancel, and their sum is nearly
        straight in ln d, so secants find it in a few steps."""

        def log_odds(x: Real) -> Real:
            first = within(self.mothes(self.vortex_cut * np.exp(x)), 1e-15, 1 - 1e-15)
            total: Real = either(first == first, np.log(first / (1 - first)), 0) + _SLOPE * x
            return total

        x: Real = 0.0
        slope: Real = 1.5 * _SLOPE
        excess = log_odds(x)
        for _ in range(15):
            step = -excess / slope
            x = x + step
            if np.abs(step).max(initial=0) < 1e-5:
                break
            excess, before = log_odds(x), excess
            slope = np.fmax((excess - before) / step, _SLOPE)
        else:
            # In some odd shapes the first curve is nearly a step, which throws secants about.
            x = 0.0
            for halving in range(30):
                x = x - np.sign(log_odds(x)) * 4 / 2**halving
        cut: Real = self.vortex_cut * np.exp(x)
        return noted("db: ηb = 0.5", cut, "m")


# A study asks for one cyclone's curve many times, and Muschelknautz's flow is an iteration.
@remembered(lambda c: (c.geometry, c.gas, by_value(c.velocity), by_value(c.dust.density)))
def blend_of(cyclone: Cyclone) -> Blend:
    g = cyclone.geometry
    clean = Cyclone(g, cyclone.velocity, cyclone.gas, Dust(cyclone.dust.density), _OPTIONS)
    # Mothes-Löffler needs a cone, and a body wider than the outlet. Its curve has a limit at both
    # edges, so it is given the nearest shape that has them.
    g = replace(g, Db=np.minimum(g.Db, _ALMOST * g.D))
    mean_diameter = 2 * np.sqrt(g.volume_above(g.H) / (np.pi * g.H))
    coned = replace(clean, geometry=replace(g, De=np.minimum(g.De, _ALMOST * mean_diameter)))
    part("blend_vortex")
    noted("θ", 0.0)
    cut = solve(clean).cut
    if np.isnan(cut).any():
        # Lapple's equation always answers.
        cut = np.where(np.isnan(cut), lapple.cut_size(clean, noted("Ns", 5)), cut)
    part("blend_mothes")
    noted("Db = min(Db, 0.999·D)", g.Db, "m")
    noted("Dv", mean_diameter, "m")
    noted("De = min(De, 0.999·Dv)", coned.geometry.De, "m")
    return Blend(mothes_loeffler.curve_of(coned), cut)
