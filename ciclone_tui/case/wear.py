"""The velocities that plants keep to. Faster gas wears the walls; in slower, dust settles."""

from collections.abc import Iterator
from typing import NamedTuple

from ciclone_tui.base.case_types import Document
from ciclone_tui.base.notices import Notice, Rule, notice, rule
from ciclone_tui.models.arrangement import Arrangement
from ciclone_tui.models.cyclone import Cyclone, Real
from ciclone_tui.models.dipleg import flux


class Practice(NamedTuple):
    """In m/s."""

    slowest_inlet: float
    fastest_inlet: float
    fastest_outlet: float | None = None

    def warnings(self, velocity: float) -> list[Notice]:
        """For a cyclone that is yet to be built, with this inlet velocity."""
        low, high = self.slowest_inlet, self.fastest_inlet
        if low - _ROUNDING <= velocity <= high + _ROUNDING:
            return []
        code = "too_slow_to_build" if velocity < low else "too_fast_to_build"
        return [notice(code, low=low, high=high)]


# Tan (2014), Air Pollution and Greenhouse Gases, p. 167.
_ANY_DUST = Practice(15, 30)
# For a first stage and for later ones, from one table in Petroleum Technology Quarterly whose
# author we could not recover. The fluxes, in kg/(m²·s), are from the same table.
_CATALYST_STAGES = (Practice(16.8, 19.8, 27), Practice(19.8, 22.9, 46))
MOST_CONE_FLUX, MOST_DIPLEG_FLUX = 440, 730
# A study that designs a stage leaves out the present one's; each design has its own.
WEAR_CODES = ("inlet_wears", "inlet_slow", "outlet_wears", "cone_flux")
# A velocity that is shown as its limit must not be warned of.
_ROUNDING = 0.05


def is_catalyst(document: Document) -> bool:
    return document["operation"].get("dust") == "fcc-catalyst"


def practice_of(document: Document, index: int) -> Practice:
    """For the cyclone stage `index`, counted from zero."""
    return _CATALYST_STAGES[min(index, 1)] if is_catalyst(document) else _ANY_DUST


def outlet_velocity(unit: Cyclone) -> Real:
    """The mean in the gas outlet tube, m/s."""
    return unit.flow / unit.geometry.outlet_area


def wear_rules(document: Document, plant: Arrangement, index: int) -> Iterator[Rule]:
    """Clean gas and droplets wear nothing."""
    unit, usual = plant.unit(index), practice_of(document, index)
    dusty = (plant.dust.loading > 0) & (plant.dust.phase == "solid")
    inlet, outlet = unit.velocity, outlet_velocity(unit)
    words = {"velocity_m_s": inlet, "low": usual.slowest_inlet, "high": usual.fastest_inlet}
    yield rule("inlet_wears", dusty & (inlet > usual.fastest_inlet + _ROUNDING), **words)
    if not is_catalyst(document):
        return
    yield rule("inlet_slow", dusty & (inlet < usual.slowest_inlet - _ROUNDING), **words)
    if most := usual.fastest_outlet:
        too_fast = dusty & (outlet > most + _ROUNDING)
        yield rule("outlet_wears", too_fast, velocity_m_s=outlet, limit=most)
    if not index and not plant.chamber:
        # A first stage catches nearly all of its catalyst, so this needs no method.
        through = flux(plant.dust.loading * unit.flow, unit.geometry.Db)
        yield rule("cone_flux", through > MOST_CONE_FLUX, flux=through, limit=MOST_CONE_FLUX)
