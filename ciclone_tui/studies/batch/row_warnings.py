"""Which rows of a batch get the same warnings.

Warnings are worded for one design at a time, which is too slow for every row. So the conditions
behind them, the triggers, are worked out on arrays, and one row speaks for all that match it.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from ciclone_tui.base.case_fields import OPERATION
from ciclone_tui.base.fields import Document, Field, Values
from ciclone_tui.base.notices import Notice, notice
from ciclone_tui.models.cyclone import Cyclone
from ciclone_tui.models.method import Method
from ciclone_tui.models.settling import MOST_VELOCITY
from ciclone_tui.models.validity import QUANTITIES
from ciclone_tui.studies import check
from ciclone_tui.studies.case import gas_and_dust
from ciclone_tui.studies.case.cyclone import (
    COMPRESSIBLE_VELOCITY,
    LEAST_VELOCITY,
    Case,
    case_warnings,
)

MEASURED = check.QUESTION["pressure_drop_pa"]
NORMAL_LOADING = Field("solids_loading_g_nm3", "g/Nm³", 0, 1e6, thousands=True)
_FIELDS = {field.key: field for field in (*OPERATION.fields, NORMAL_LOADING, MEASURED)}


def method_triggers(method: Method, cyclones: Sequence[Cyclone]) -> Iterator[Any]:
    for cyclone in cyclones:
        yield cyclone.dust.loading > 0
        yield from method.triggers(cyclone)
        for limit in method.ranges:
            below = QUANTITIES[limit.quantity](cyclone) < limit.low
            yield np.where(limit.holds(cyclone), 0, np.where(below, 1, 2))


@lru_cache(maxsize=100_000)
def _is_slip(key: str, value: float) -> bool:
    return any(item["code"] == "unit_slip" for item in _FIELDS[key].slip(value))


def _moved(document: Document, today: Document) -> Any:
    before, now = (OPERATION.with_defaults(case["operation"]) for case in (document, today))
    return (before["temperature_c"] != now["temperature_c"]) | (
        before["pressure_kpa"] != now["pressure_kpa"]
    )


def case_triggers(document: Document, today: Document, case: Case, values: Values) -> Iterator[Any]:
    plant = case.plant
    yield _moved(document, today)
    yield from gas_and_dust.gas_triggers(today, plant.gas)
    for key, value in (today["operation"] | values).items():
        if (usual := _FIELDS[key].usual) and np.ndim(value):
            kinds = ((value < usual[0]) | (value > usual[1])).astype(int)
            kinds[kinds > 0] += np.array(
                [_is_slip(key, odd) for odd in value[kinds > 0].tolist()], dtype=int
            )
            yield kinds
    if plant.chamber:
        yield plant.chamber.velocity(plant.flow) > MOST_VELOCITY
    for index in range(len(plant.stages)):
        yield plant.unit(index).velocity > COMPRESSIBLE_VELOCITY
        yield plant.unit(index).velocity < LEAST_VELOCITY
    if then := case.calibration["healthy_velocity_m_s"]:
        stretch = plant.unit().velocity / then
        yield (stretch < 1 / check.MOST_STRETCH) | (stretch > check.MOST_STRETCH)


def case_notices(document: Document, today: Document, case: Case, values: Values) -> list[Notice]:
    """The quick check's warnings for one row, short of the methods' own."""
    warnings = case_warnings(today, case.plant)
    if MEASURED.key in values:
        warnings += [*MEASURED.slip(values[MEASURED.key]), *check.stretch_warnings(case)]
    if NORMAL_LOADING.key in values and not today["operation"].keys() & {"gas", "pressure_kpa"}:
        warnings.append(notice("loading_pressure_assumed"))
    if _moved(document, today):
        # What the row itself gives was not carried from the case.
        own = {key: value for key, value in today["operation"].items() if key not in values}
        warnings += gas_and_dust.state_warnings({"operation": own})
    return warnings
