"""One estimate of the grade curve: Mothes and Löffler's, with a constant diffusivity."""

from dataclasses import replace

from ciclone_tui.models.cyclone import Cyclone, Options, Real
from ciclone_tui.models.efficiency import mothes_loeffler
from ciclone_tui.models.method import EfficiencyMethod
from ciclone_tui.models.validity import ORDINARY_CYCLONE


def curve(cyclone: Cyclone, diameter: Real) -> Real:
    options = Options(mothes_diffusivity=0.0125)
    return mothes_loeffler.curve(replace(cyclone, options=options), diameter)


METHOD = EfficiencyMethod(
    id="recommended", reference="CICLONE", curve=curve, ranges=ORDINARY_CYCLONE
)
