"""An edit of a case may correct what its measurements assumed, or be a new condition. Only the
user knows which. After a correction the measured emission stands."""

from collections.abc import Callable
from typing import NamedTuple

from ciclone_tui.base.case_fields import LOADING_KEYS
from ciclone_tui.base.case_types import Document, MeasurementTable
from ciclone_tui.base.fields import by_key, without
from ciclone_tui.case.cyclone import duty_of
from ciclone_tui.case.gas_and_dust import GAS_PROPERTIES
from ciclone_tui.case.measurements import with_conditions
from ciclone_tui.case.stack import own_gas
from ciclone_tui.studies.batch.rating import at_reading
from ciclone_tui.studies.registry import checked_case

_OF_THE_DAY = ("flow_m3_h", "temperature_c", "pressure_kpa")


class Correction(NamedTuple):
    # What a case says of it; empty if nothing.
    stated: Callable[[Document], object]
    # It matters to the measurements that have this key.
    bears_on: str
    # What a measurement then takes anew from the case, unless it has the key `unless`.
    keys: tuple[str, ...]
    unless: str = ""

    def may_be(self, before: Document, after: Document) -> bool:
        tables = before.get("measurements", [])
        if not any(self.bears_on in table and not table.get(self.unless) for table in tables):
            return False
        return bool(new := self.stated(after)) and new != self.stated(before)

    def made(self, document: Document) -> Document:
        def corrected(table: MeasurementTable) -> MeasurementTable:
            that_day = at_reading(document, {key: by_key(table)[key] for key in _OF_THE_DAY})
            kept = without(table, () if table.get(self.unless) else self.keys)
            return with_conditions(kept, that_day, duty_of(that_day))

        return checked_case(
            document | {"measurements": [*map(corrected, document["measurements"])]}
        )


def _loading(case: Document) -> object:
    operation = by_key(case["operation"])
    return {key: operation[key] for key in LOADING_KEYS if operation.get(key)}


def _dust(case: Document) -> object:
    kind = case["operation"].get("dust"), case["operation"].get("particle_density_kg_m3")
    return "particles" in case and (case["particles"], kind)


# By the flag of `calibrate` that makes it. The app asks with the message `why.<flag>`.
CORRECTIONS = {
    "correct_loading": Correction(
        _loading, "solids_loading_g_m3", ("solids_loading_g_m3",), unless="loading_measured"
    ),
    "correct_dust": Correction(
        _dust, "mass_pct", ("particle_density_kg_m3", "diameter_um", "mass_pct")
    ),
    "correct_gas": Correction(
        own_gas, "emission_mg_nm3", ("water_pct", "dry_o2_pct", *GAS_PROPERTIES)
    ),
}
