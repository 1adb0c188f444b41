"""The inputs of a case that can be stepped up and down, and the case after some steps."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from ciclone_tui.base.case_fields import OPERATION
from ciclone_tui.base.case_types import Document
from ciclone_tui.base.documents import tables_of, with_value
from ciclone_tui.base.families import DIMENSIONS
from ciclone_tui.base.fields import Field, by_key
from ciclone_tui.base.units import to_figures
from ciclone_tui.case.changes import STATE_KEYS, with_operation
from ciclone_tui.case.gas_and_dust import GAS_PROPERTIES
from ciclone_tui.studies.registry import checked_case, equipment_of, examine

# These tables record what was measured or fitted, which no one can choose; or are the line
# around the cyclone, which changes no figure at the case's own flow.
_UNSTEPPED = ("calibration", "measurements", "readings", "other_runs", "ducts", "fan")
# These are offered even where they follow from a family or from a kind of dust.
_EVEN_IF_DERIVED = (*DIMENSIONS.values(), "particle_density_kg_m3", "units")
_SHARE, _DEGREES = 0.05, 10


class Input(NamedTuple):
    path: str
    key: str
    value: float
    field: Field

    def __hash__(self) -> int:
        return hash((self.path, self.key))

    def after(self, steps: int) -> float:
        """A step is 5 % of the case's own value, 10 °C, or at least one of what is counted."""
        step = _DEGREES if self.field.unit == "°C" else _SHARE * abs(self.value)
        if self.field.kind == "integer":
            return self.value + steps * max(round(step), 1)
        return to_figures(self.value + steps * step, 6) if steps else self.value


def inputs_of(case: Document) -> list[Input]:
    derived, found = examine(case).derived, []
    for path, section, typed in tables_of(case, equipment_of(case).sections):
        implied = section.with_defaults(derived.get(path, {}))
        for field in section.fields if typed and section.name not in _UNSTEPPED else ():
            value: Any = typed.get(
                field.key, implied[field.key] if field.key in _EVEN_IF_DERIVED else None
            )
            is_number = field.kind in ("number", "integer") and isinstance(value, int | float)
            if is_number and field.has_use(typed) and (value or field.unit == "°C"):
                found.append(Input(path, field.key, value, field))
    return found


def stepped(case: Document, steps: Mapping[Input, int]) -> Document:
    """Checked. As in a sweep, a typed gas density and viscosity follow the state of the gas."""
    sections = equipment_of(case).sections
    changes = {item: item.field.read(item.after(count)) for item, count in steps.items() if count}
    if OPERATION in sections:
        state = {item.key: changes[item] for item in changes if item.key in STATE_KEYS}
        carried = with_operation(case, state)["operation"]
        for key in carried.keys() & set(GAS_PROPERTIES) if carried != case["operation"] else ():
            value = to_figures(float(by_key(carried)[key]), 6)
            case = with_value(case, sections, f"operation.{key}", value)
    for item, value in changes.items():
        case = with_value(case, sections, f"{item.path}.{item.key}", value)
    return checked_case(case) if changes else case
