"""The dipleg: the pipe under a cyclone, whose column of solids seals it against the vessel."""

from typing import NamedTuple

import numpy as np

from ciclone_tui.models.cyclone import GRAVITY, Real


def flux(solids: Real, diameter: Real) -> Real:
    """Of `solids` kg/s through a round opening, in kg/(m²·s).

    >>> round(flux(10.74, 0.15))
    608
    """
    return solids / (np.pi / 4 * diameter**2)


class Dipleg(NamedTuple):
    """In SI. A length or a density that is not known is NaN."""

    diameter: Real
    length: Real  # from the tip up to the cyclone's dust outlet
    submergence: Real  # of the tip in the bed
    valve_drop: Real
    bed_density: Real
    density: Real  # of the aerated solids in the leg
    margin: Real

    def level(self, drop: Real) -> Real:
        """The height of the solids above the tip: (Δp + Δp_valve + ρ_bed·g·z)/(ρ_leg·g), in m.

        `drop` is that of this stage and of all before it, in Pa; taking the whole of it is
        cautious. This is hydrostatics, so it holds for aerated solids and not for a packed leg.

        >>> round(float(Dipleg(0.15, 3, 1, 0, 400, 320, 1).level(980)), 2)
        1.56
        """
        bed = np.where(self.submergence > 0, self.bed_density * GRAVITY * self.submergence, 0)
        level: Real = (drop + self.valve_drop + bed) / (self.density * GRAVITY)
        return level

    def least_length(self, drop: Real) -> Real:
        return self.level(drop) + self.margin
