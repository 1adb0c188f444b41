"""Which of a case's measurements hold for its present equipment, and the fit to them."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ciclone_tui.base.case_types import Document, MeasurementTable
from ciclone_tui.base.fields import by_key
from ciclone_tui.base.notices import Rule, rule
from ciclone_tui.case.calibration import OWN, Calibration
from ciclone_tui.case.gas_and_dust import GAS_PROPERTIES
from ciclone_tui.case.measurements import (
    GAUGE,
    IN_FORCE,
    chamber_sides,
    factor_key,
    feed_of,
    quantity_of,
    reading_of,
)
from ciclone_tui.case.shapes import is_same_size, scale_from, stages_in
from ciclone_tui.case.stack import own_gas
from ciclone_tui.models.arrangement import Arrangement
from ciclone_tui.models.evidence import ALIKE
from ciclone_tui.models.measured import Measured, dust_measured, gauge_measured
from ciclone_tui.models.registry import RECOMMENDED
from ciclone_tui.models.separation import Tuning

_LAPSED = ("other_cyclone", "other_series", "other_factor")
_NEEDED = {"flow_m3_h", "temperature_c", "pressure_kpa", *GAS_PROPERTIES, "dimensions_m"}
# Our judgement: only a slip of units or a broken cyclone is this many times from the model.
_MOST_BELIEVED = 10
# Of water and oxygen together, in percentage points: what rounding explains.
_SAME_GAS_POINTS = 0.5
_FITTED: dict[str, "FittedMeasurements"] = {}


class FittedMeasurements(NamedTuple):
    """What the case's measurements come to, on its present equipment."""

    dust: Measured | None = None
    gauge: Measured | None = None
    # For each, one of the choices of the output `state`.
    states: Sequence[str] = ()


def _scale_or_lapse(
    table: MeasurementTable, document: Document, plant: Arrangement
) -> float | str | None:
    """The size now over the size measured, None if they are the same; or why it has lapsed."""
    count, box = stages_in(table), table.get("chamber_m")
    scale = scale_from(plant.stages, table)
    sides = np.divide(chamber_sides(plant), scale or 1)
    if scale is None or (box and not (len(sides) == len(box) and np.allclose(sides, box, 1e-3))):
        return "other_series" if count > 1 or box else "other_cyclone"
    stored = by_key(document.get("calibration", {}))
    tied = "stored_factor" in table and stored.get("dimensions_m") == table["dimensions_m"]
    if tied and stored.get(factor_key(table)) != table["stored_factor"]:
        return "other_factor"
    return None if is_same_size(plant.stages, table) else scale


def _tuning_of_curve(calibration: Calibration, stages: int, scale: float | None) -> Tuning:
    """The stored factors, if they were fitted to a grade curve of the equipment measured."""
    own = calibration["cut_size_basis"] == OWN and calibration["efficiency_method"] == RECOMMENDED
    of_a_curve = calibration["cut_size_runs"] or calibration["slope_factor"]
    same_size = np.isclose(calibration["scale"] or 1, scale or 1)
    if own and of_a_curve and calibration["stages"] == stages and same_size:
        return Tuning(calibration["cut_size_factor"] or 1.0, calibration["slope_factor"] or 1.0)
    return Tuning()


def _fit_all(
    document: Document, plant: Arrangement, calibration: Calibration
) -> FittedMeasurements:
    tables = dict(enumerate(document["measurements"], start=1))
    states, held, found = dict[int, str](), {}, list[Measured | None]()
    for number, table in tables.items():
        # Until the case is checked, one that was typed into its file lacks its conditions.
        whole = table.keys() >= _NEEDED
        scale = _scale_or_lapse(table, document, plant) if whole else "superseded"
        states[number] = scale if isinstance(scale, str) else "superseded"
        if not isinstance(scale, str):
            held[number] = (not scale, stages_in(table), scale)
    for of_gauge in (False, True):
        own = {n: held[n] for n in held if (GAUGE in tables[n]) == of_gauge}
        if not own:
            found.append(None)
            continue
        # Those of this very size, and of the most stages, say the most.
        best = max(reversed(own.values()), key=lambda item: item[:2])
        _, stages, scale = best
        numbers = [number for number in own if own[number] == best]
        states |= dict.fromkeys(numbers, IN_FORCE[bool(scale)])
        readings = [reading_of(tables[n], plant, n, f"measurements.{n}.", scale) for n in numbers]
        start = _tuning_of_curve(calibration, stages, scale)
        measured = gauge_measured(readings) if of_gauge else dust_measured(readings, start)
        found.append(measured._replace(scale=scale))
    return FittedMeasurements(found[0], found[1], list(states.values()))


def fitted_measurements(
    document: Document, plant: Arrangement, calibration: Calibration
) -> FittedMeasurements:
    """Cached, since a sweep or a form asks again and again and a fit takes milliseconds."""
    if not (plant.stages and "measurements" in document):
        return FittedMeasurements()
    parts = ("measurements", "calibration", "geometry", "stages", "chamber", "options")
    key = repr([plant.dust.phase, *map(by_key(document).get, parts)])
    if (fits := _FITTED.get(key)) is None:
        if len(_FITTED) > 32:
            _FITTED.clear()
        fits = _FITTED[key] = _fit_all(document, plant, calibration)
    return fits


def with_measurements(calibration: Calibration, fits: FittedMeasurements) -> Calibration:
    """Measurements outrank the stored factors of their quantity."""
    dust, gauge, _ = fits
    if dust:
        calibration = {**calibration, "dust": dust}
    if dust and dust.fitted:
        calibration["efficiency_method"], calibration["cut_size_basis"] = RECOMMENDED, OWN
        calibration["cut_size_factor"] = dust.fitted[-1].factor
        calibration["attrition_s2_m3"] = max(item.attrition for item in dust.fitted) or None
    if gauge:
        calibration = {**calibration, "gauge": gauge}
        calibration["pressure_drop_method"], calibration["pressure_drop_basis"] = RECOMMENDED, OWN
        calibration["pressure_drop_factor"] = gauge.evidence[-1].factor
    return calibration


def other_than_measured_rules(
    document: Document, plant: Arrangement, fits: FittedMeasurements
) -> Iterator[Rule]:
    """Sizes, water or oxygen that no measurement in force was stored with count as new. They may as
    well be an analysis of the old, and then the figures contradict the measurement."""
    each = zip(document.get("measurements", []), fits.states, strict=False)
    tables = [table for table, state in each if state in IN_FORCE and GAUGE not in table]
    if tables and all("emission_mg_nm3" in table for table in tables):
        gas = own_gas(document).items()
        points = [sum(abs(x - by_key(table).get(key, x)) for key, x in gas) for table in tables]
        yield rule("measured_other_gas", np.array(points).min(axis=0) > _SAME_GAS_POINTS)
    feeds = [feed_of(table) for table in tables]
    if (now := plant.dust.feed) and feeds and all(feeds):
        apart = [
            sum(abs(np.log(now.percentile(x) / then.percentile(x))) for x in (0.1, 0.5))
            for then in filter(None, feeds)
        ]
        yield rule("measured_other_dust", np.array(apart).min(axis=0) > ALIKE)


def measurement_rules(document: Document, fits: FittedMeasurements) -> Iterator[Rule]:
    """A lapse gets no warning once a later measurement of that quantity is in force."""
    kinds = map(quantity_of, document.get("measurements", []))
    each = list(zip(kinds, fits.states, strict=False))
    lapsed = {
        number: state
        for number, (kind, state) in enumerate(each, start=1)
        if state in _LAPSED and not any(k == kind and s in IN_FORCE for k, s in each[number:])
    }
    for reason in dict.fromkeys(lapsed.values()):
        numbers = [number for number in lapsed if lapsed[number] == reason]
        yield rule("measurement_lapsed", numbers=numbers, reason=reason)
    for measured in filter(None, fits[:2]):
        if measured.at_odds:
            yield rule("measurements_at_odds", numbers=list(measured.at_odds))
        far = (e for e in measured.fitted if not 1 / _MOST_BELIEVED < e.factor < _MOST_BELIEVED)
        if numbers := [number for item in far for number in item.numbers]:
            yield rule("measurement_suspect", numbers=numbers, times=_MOST_BELIEVED)
