"""A case's `[stack]`: the gas that an emission limit refers to, and the verdict on that limit."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from ciclone_tui.base.case_fields import OPERATION, STACK
from ciclone_tui.base.case_types import Document, StackTable
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Values, by_key, without
from ciclone_tui.base.notices import Rule, rule
from ciclone_tui.base.units import ATMOSPHERE, from_si, to_si
from ciclone_tui.case.gas_and_dust import composition_of, states_pressure
from ciclone_tui.models import gas as gases
from ciclone_tui.models.arrangement import Arrangement
from ciclone_tui.models.cyclone import Gas, Real
from ciclone_tui.models.emission import MOST_OXYGEN, OXYGEN_IN_AIR, actual_per_reference

# Our judgement: no common gas at one atmosphere is this many times as dense as air, or as thin.
_MOST_LIKE_AIR = 1.25
# In percentage points: what rounding explains.
_MOST_DIFFERENCE = 0.5
_OXYGEN_KEYS = {"dry_o2_pct", "o2_pct", "o2_dry_pct"}
_SPECIES = {"water_pct": "H2O", "dry_o2_pct": "O2"}


class Stack(NamedTuple):
    # Mole fractions: water in the wet gas, NaN if that is all there is; oxygen in the dry gas.
    water: Real = np.nan
    oxygen: Real = 0.0
    reference_oxygen: Real = 0.0
    limit_mg_nm3: Real | None = None
    seconds_a_year: Real = np.nan

    def concentration(self, loading: Real, gas: Gas) -> Real:
        """A loading per actual m³, as one per normal m³ of dry gas at the reference oxygen."""
        state = (gas.temperature, gas.pressure, self.water, self.oxygen, self.reference_oxygen)
        return loading * actual_per_reference(*state)


def _of_named_gas(document: Document) -> StackTable:
    """The water and the oxygen of the case's gas, as the keys of `[stack]` give them."""
    if "gas" not in (operation := document["operation"]):
        return (
            {"water_pct": from_si(composition_of(document)["steam"], "%")}
            if np.count_nonzero(operation.get("humidity_kg_kg", 0))
            else {}
        )
    shares = composition_of(document)
    water = shares.get("steam", 0)
    oxygen = shares.get("o2", 0) + OXYGEN_IN_AIR * shares.get("air", 0)
    if np.count_nonzero(water >= 1):
        return {"water_pct": from_si(water, "%")}
    return {"water_pct": from_si(water, "%"), "dry_o2_pct": from_si(oxygen / (1 - water), "%")}


def derived_stack(document: Document) -> StackTable:
    """The values of `[stack]` that follow from the gas."""
    return without(_of_named_gas(document), document.get("stack", {}))


def assumes_oxygen(document: Document) -> bool:
    """Whether the correction to the reference oxygen rests on a flue gas's default."""
    typed = {*document.get("stack", {}), *document.get("flue_gas", {})}
    flue = document["operation"].get("gas") == "flue"
    return flue and "reference_o2_pct" in typed and not typed & _OXYGEN_KEYS


def own_gas(document: Document) -> dict[str, float]:
    """The water and the oxygen that a reading per Nm³ is converted by. An oxygen that is only the
    named gas's default corrects nothing, unless a limit refers to another."""
    typed = by_key(document.get("stack", {}))
    known = by_key(_of_named_gas(document)) | typed
    stated = {*typed, *document.get("flue_gas", {})} & {"reference_o2_pct", *_OXYGEN_KEYS}
    keys = ["water_pct", "dry_o2_pct"] if stated else ["water_pct"]
    return {key: known[key] for key in keys if key in known}


def _oxygen(values: StackTable) -> tuple[float, float]:
    """The dry gas's oxygen and the reference; equal, if no correction was asked for."""
    oxygen, reference = values.get("dry_o2_pct"), values.get("reference_o2_pct")
    if reference is None:
        return 0, 0
    if oxygen is None:
        raise InputError("oxygen_unknown", field="stack.dry_o2_pct")
    if np.count_nonzero(oxygen > (most := from_si(MOST_OXYGEN, "%"))):
        raise InputError("oxygen_of_air", field="stack.reference_o2_pct", oxygen=oxygen, most=most)
    return to_si(oxygen, "%"), to_si(reference, "%")


def stack_of(document: Document) -> Stack:
    known: StackTable = {"water_pct": 0, **_of_named_gas(document), **document.get("stack", {})}
    values, water = STACK.with_defaults(known), to_si(known["water_pct"], "%")
    running = 3600 * OPERATION.with_defaults(document["operation"])["hours_per_year"]
    if np.count_nonzero(water >= 1):
        if "stack" in document:
            raise InputError("no_dry_gas", field="stack.water_pct")
        return Stack(seconds_a_year=running)
    return Stack(water, *_oxygen(values), values["limit_mg_nm3"], running)


def _against_the_gas(document: Document) -> Rule:
    """A file may state water and oxygen on both pages. Each page's then keeps its own use."""
    typed, gas = by_key(document["stack"]), by_key(_of_named_gas(document))
    apart = {key: abs(typed[key] - gas[key]) > _MOST_DIFFERENCE for key in gas if key in typed}

    def shares(page: Values, own: Callable[[Any], Any]) -> Values:
        return {_SPECIES[key]: round(float(own(page[key])), 1) for key in apart if own(apart[key])}

    words = {"stack_pct": partial(shares, typed), "gas_pct": partial(shares, gas)}
    return rule("stack_disagrees", sum(apart.values()), **words)


def stack_rules(
    document: Document, plant: Arrangement, *, measured: bool = False
) -> Iterator[Rule]:
    """What had to be assumed to state an emission per normal m³."""
    operation, typed = document["operation"], document.get("stack", {})
    emits = (plant.dust.feed is not None) & (plant.dust.loading > 0)
    if "gas_density_kg_m3" in operation and not states_pressure(operation):
        ratio = plant.gas.density / gases.density({"air": 1}, plant.gas.temperature, ATMOSPHERE)
        unlike_air = np.maximum(ratio, 1 / ratio) > _MOST_LIKE_AIR
        yield rule("stack_pressure_assumed", emits & unlike_air)
    if typed:
        knows_water = "gas" in operation or "humidity_kg_kg" in operation or "water_pct" in typed
        yield rule("stack_taken_dry", not knows_water)
        yield _against_the_gas(document)
        oxygen = _of_named_gas(document).get("dry_o2_pct")
        yield rule("oxygen_assumed", assumes_oxygen(document), oxygen=oxygen)
        yield rule("stack_without_emission", np.logical_not(emits | measured))


def limit_verdict(limit: Real, band: Sequence[Real | None]) -> np.ndarray[Any, np.dtype[np.str_]]:
    """`meets` or `exceeds` only where the whole band does; otherwise `cannot_tell`.

    >>> [str(limit_verdict(100, band)) for band in ([20, 90], [20, 110], [110, 900], [])]
    ['meets', 'cannot_tell', 'exceeds', 'cannot_tell']
    """
    low, high = (np.nan if end is None else end for end in band or (None, None))
    return np.where(high <= limit, "meets", np.where(low > limit, "exceeds", "cannot_tell"))
