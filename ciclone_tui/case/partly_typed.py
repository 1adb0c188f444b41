"""What can already be derived from a cyclone case that is only partly typed."""

from contextlib import suppress
from typing import cast

from ciclone_tui.base.case_fields import CYCLONE_SECTIONS, DUST_DENSITIES, GEOMETRY, OPTIONS, STAGES
from ciclone_tui.base.case_types import Document
from ciclone_tui.base.documents import field_for, slips, tables_of
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.families import family_dimensions
from ciclone_tui.base.fields import Section, Values
from ciclone_tui.case.equipment import Findings
from ciclone_tui.case.gas_and_dust import gas_of, gas_properties


def _readable(section: Section, typed: Values, known_decimal: str) -> Values:
    values = {}
    for key in filter(section.__contains__, typed):
        with suppress(InputError):
            field = field_for(section, key, typed[key])
            values[field.key] = field.read(typed[key], known_decimal)
    return values


def implied_so_far(typed: Values, known_decimal: str) -> Findings:
    tables = {
        path: _readable(section, values, known_decimal)
        for path, section, values in tables_of(typed, CYCLONE_SECTIONS)
        if path and not section.tables
    }
    derived: dict[str, Values] = {
        path: dict(family_dimensions(values["family"], values["body_diameter_m"]))
        for path, values in tables.items()
        if values.keys() >= {"family", "body_diameter_m"}
    }
    usual = OPTIONS.with_defaults(tables[OPTIONS.name])["inlet"]
    for path in (path for path in tables if path.startswith((GEOMETRY.name, STAGES.name))):
        derived.setdefault(path, {})["inlet"] = usual
    operation = derived.setdefault("operation", {})
    if "dust" in tables["operation"]:
        operation["particle_density_kg_m3"] = DUST_DENSITIES[tables["operation"]["dust"]]
    if tables["operation"].keys() >= {"gas", "temperature_c"}:
        with suppress(InputError):
            gas = gas_of(cast(Document, tables))
            operation |= {key: float(value) for key, value in gas_properties(gas).items()}
    return Findings(derived, slips(tables, CYCLONE_SECTIONS))
