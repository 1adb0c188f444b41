"""Keeps what we have learnt to read since release 1.0 from capturing a column that 1.0 copied.

A plant's `Phase` may be `start-up`, and its `Press` a machine. So a later field or name takes a
column only if the values bear it out, and never from a column with one of the first names.
"""

import difflib
import re
from collections.abc import Sequence
from contextlib import suppress
from functools import cache

from ciclone_tui.base.errors import InputError
from ciclone_tui.base.messages import texts_of
from ciclone_tui.imports.readings.columns import Column, quantities_in
from ciclone_tui.imports.readings.headers import Heading, plain, splits
from ciclone_tui.imports.readings.units import looks_like_unit
from ciclone_tui.imports.tables.source import ERROR_CELL
from ciclone_tui.studies.batch.rating import READINGS

# What 1.0 knew. These two lists never grow.
_FIRST_KEYS = """
    temperature_c inlet_velocity_m_s flow_m3_h flow_nm3_h gas pressure_kpa gas_density_kg_m3
    gas_viscosity_cp dust particle_density_kg_m3 solids_loading_g_m3 solids_loading_g_nm3
    pressure_drop_pa
"""
_FIRST_NAMES = """
    temp, velocity, velocidade, vel, flow, flow rate, flowrate, vazao, normal flow rate,
    flow normal, pressure, pressao, viscosity, viscosidade, loading, dust loading, dust load,
    dust concentration, carga de po, concentracao de po, pressure drop, queda de pressao,
    perda de carga, measured pressure drop, differential pressure, pressao diferencial, dp, delta p,
    δp, cyclone dp, cyclone pressure drop, t, v, q, p, carga, dust, po, measured, gas flow,
    gas temperature, inlet temperature, temperatura do gas, temperatura de entrada, vazao de gas
"""
_PLACE = re.compile(
    r"\b((de|do|na|at) )?(cyclone )?(inlet|entrada|gas)( do ciclone)?\b|^operation "
)
_CELLS_TRIED = 300


@cache
def _first_names() -> frozenset[str]:
    keys = _FIRST_KEYS.split()
    labels = (label for key in keys for label in texts_of(f"field.{READINGS[key].name}"))
    return frozenset(map(plain, (*keys, *labels, *_FIRST_NAMES.split(","))))


def _names_in(title: str) -> set[str]:
    names = {plain(name) for name, _ in splits(title)}
    return names | {plain(_PLACE.sub("", name)) for name in names}


def is_later(title: str, heading: Heading) -> bool:
    first_field = heading.field.key in _FIRST_KEYS.split()
    return not first_field or _first_names().isdisjoint(_names_in(title))


def is_near_a_first_name(title: str) -> bool:
    """Only such a slip is worth refusing a file for: `Truck` is no misspelling of `Druck`."""
    long = [name for name in _first_names() if len(name) >= 5]
    return any(difflib.get_close_matches(name, long, 1, 0.8) for name in _names_in(title))


def _reads(column: Column, cell: str) -> bool:
    for column.mark in ".,":
        with suppress(InputError):
            column.read(cell)
            return True
    return False


def share_read(title: str, heading: Heading, cells: Sequence[str]) -> float:
    """How many of the column's values, out of one, could be this field's."""
    try:
        column = Column(0, title, heading)
    except InputError:
        return 0
    filled = [cell for cell in map(str.strip, cells) if cell and cell != title]
    filled = [cell for cell in filled if not ERROR_CELL.match(cell)]
    if heading.field.choices:
        filled = list(dict.fromkeys(filled))
    tried = filled[:: len(filled) // _CELLS_TRIED + 1]
    return sum(_reads(column, cell) for cell in tried) / max(len(tried), 1)


def is_borne_out(title: str, heading: Heading, cells: Sequence[str]) -> bool:
    """Every word must be one of the field's. Among numbers, a logger leaves gaps and faults."""
    if heading.field.key in _FIRST_KEYS.split() and not heading.field.choices:
        # An old quantity under a later name: a wrong unit or value is still worth an error.
        return looks_like_unit(heading.unit) if heading.unit else bool(quantities_in(cells))
    share = share_read(title, heading, cells)
    return share == 1 if heading.field.choices else share >= 0.5
