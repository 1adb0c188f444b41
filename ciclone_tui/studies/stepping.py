"""The inputs of a case that can be moved, and the case with one of them at another value."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from ciclone_tui.base.case_fields import OPERATION, PARTICLES
from ciclone_tui.base.case_types import Document
from ciclone_tui.base.documents import locate, tables_of, with_value
from ciclone_tui.base.families import DIMENSIONS
from ciclone_tui.base.fields import Field, by_key
from ciclone_tui.base.units import to_figures
from ciclone_tui.case.changes import STATE_KEYS, carried_loss, with_operation
from ciclone_tui.case.gas_and_dust import GAS_PROPERTIES
from ciclone_tui.case.size_table import median_of, with_sizes_scaled
from ciclone_tui.studies.registry import checked_case, equipment_of, examine

# These tables record what was measured or fitted, which no one can choose; or are the line
# around the cyclone, which changes no figure at the case's own flow.
_UNSTEPPED = ("calibration", "measurements", "readings", "other_runs", "ducts", "fan")
# These are offered even where they follow from a family or from a kind of dust.
_EVEN_IF_DERIVED = (*DIMENSIONS.values(), "particle_density_kg_m3", "units")
_SHARE, _DEGREES = 0.05, 10
MEDIAN = "median_um"


class Input(NamedTuple):
    path: str
    key: str
    value: float
    field: Field

    def __hash__(self) -> int:
        return hash((self.path, self.key))

    def put(self, case: Document, value: Any) -> Document:
        """An unchecked copy with this input at `value`, which may be a column. A typed gas density
        and viscosity follow the state of the gas, and a new median moves every particle size."""
        sections = equipment_of(case).sections
        if self.path == OPERATION.name and OPERATION in sections:
            return with_operation(case, {self.key: value})
        if (self.path, self.key) == (PARTICLES.name, MEDIAN):
            return with_sizes_scaled(case, value / self.value)
        return with_value(case, sections, f"{self.path}.{self.key}", value)

    def after(self, steps: int) -> float:
        """A step is 5 % of the case's own value, 10 °C, or at least one of what is counted."""
        step = _DEGREES if self.field.unit == "°C" else _SHARE * abs(self.value)
        if self.field.kind == "integer":
            return self.value + steps * max(round(step), 1)
        return to_figures(self.value + steps * step, 6) if steps else self.value


def input_named(case: Document, name: str) -> Input:
    """Its value is as typed, derived or by default; zero if it has none."""
    sections = equipment_of(case).sections
    path, section, key = locate(case, sections, name)
    if (path, key) == (PARTICLES.name, MEDIAN):
        return Input(path, key, median_of(case), section[key])
    typed = next(values for at, _, values in tables_of(case, sections) if at == path)
    known = examine(case).derived.get(path, {}) | typed
    section[key].require_use(known, f"{path}.{key}")
    value = section.with_defaults(known)[key]
    return Input(path, key, float(value) if isinstance(value, int | float) else 0.0, section[key])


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
    """Checked. The state of the gas moves first, so that it cannot move a stepped density again."""
    changed = case
    for item in sorted(filter(steps.get, steps), key=lambda item: item.key not in STATE_KEYS):
        changed = item.put(changed, item.field.read(item.after(steps[item])))
    for key, typed in by_key(case.get("operation", {})).items():
        if key in GAS_PROPERTIES and (carried := by_key(changed["operation"]))[key] != typed:
            carried[key] = to_figures(float(carried[key]), 6)
    if changed is case:
        return case
    changed = checked_case(changed)
    loss = carried_loss(case, changed)
    return changed | {"fan": changed["fan"] | {"other_loss_pa": loss}} if loss else changed
