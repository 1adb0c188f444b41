"""One estimate of the grade curve, with an 80 % band. docs/trust.md says how it was chosen.

The vortex's curve is `blend.py`'s, moved along the size axis by a fitted factor, by the inlet and
by slip. Solid dust gets a coarse tail, and a heavy loading spares the vortex part of its work.
"""

from dataclasses import replace
from typing import NamedTuple

from ciclone_tui.models import vdi_flow
from ciclone_tui.models.bands import EfficiencyBands
from ciclone_tui.models.cyclone import Cyclone, Real
from ciclone_tui.models.efficiency.blend import blend_of
from ciclone_tui.models.loading import carried_share, heavy_loading_rules, known_theta
from ciclone_tui.models.method import EfficiencyMethod, logistic
from ciclone_tui.models.scores import FITTED, measured_ranges
from ciclone_tui.models.slip import as_in_gas, as_in_room_air
from ciclone_tui.models.validity import extrapolation
from ciclone_tui.models.working import noted, part

# A gentler tail would fit the coarsest points better, but lets too much coarse catalyst escape.
_TAIL_SLOPE = 2


class Estimate(NamedTuple):
    """All that is learnt from the runs."""

    cut_factor: Real
    tail_share: float
    loading_exponent: float

    def curve(self, cyclone: Cyclone, diameter: Real) -> Real:
        """η₀ = (1 − w)·blend + w/(1 + (d₅₀/d)²), where d₅₀ is the blend's own cut size.

        Solid dust bounces and is picked up again. Droplets are not, so for them w = 0.
        """
        blend, fitted = blend_of(cyclone), noted("F0", self.cut_factor)
        part("inlet")
        shift = fitted * vdi_flow.cut_factor(cyclone)
        part("slip")
        size = noted("d = dr/(F0·Fi)", as_in_room_air(diameter, cyclone.gas) / shift, "m")
        if cyclone.dust.phase == "liquid" or not self.tail_share:
            part("no_tail")
            return noted("η = ηb", blend.grade(size))
        part("tail")
        tail, share = logistic(blend.cut, size, _TAIL_SLOPE), noted("w", self.tail_share)
        grade = (1 - share) * blend.grade(size) + share * tail
        return noted("η = (1 − w)·ηb + w/(1 + (db/d)²)", grade)

    def cut(self, cyclone: Cyclone) -> Real:
        """The tail is a half where the blend is, so it does not move the cut."""
        shift = self.cut_factor * vdi_flow.cut_factor(cyclone)
        return as_in_gas(blend_of(cyclone).cut * shift, cyclone.gas)

    def carried(self, cyclone: Cyclone) -> Real:
        return carried_share(known_theta(cyclone), self.loading_exponent)

    def as_method(self) -> EfficiencyMethod:
        return replace(METHOD, curve=self.curve, cut=self.cut, carried=self.carried)


SHIPPED = Estimate(*(FITTED["efficiency"][name] for name in Estimate._fields))

METHOD = EfficiencyMethod(
    id="recommended",
    reference="CICLONE: Mothes & Löffler (1988), Muschelknautz (1972)",
    curve=SHIPPED.curve,
    cut=SHIPPED.cut,
    carried=SHIPPED.carried,
    band=EfficiencyBands.from_json(FITTED["efficiency"]["bands"]),
    ranges=measured_ranges("efficiency"),
    outside=extrapolation,
    cautions=heavy_loading_rules,
    tells_apart=vdi_flow.INLET_FEATURES,
)
