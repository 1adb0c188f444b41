"""The one guard on a case's calibration: what a change would lose, and the way back.

A calibration is all of `[calibration]`, each measurement, and the values that a fit stores in other
sections, which go by their paths. It is known only by its keys, so any equipment is served.
"""

import json
from collections.abc import Mapping
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import Any

from ciclone_tui.base.case_fields import DUST_READINGS, OPTIONS
from ciclone_tui.base.case_types import Document
from ciclone_tui.base.errors import CicloneError, InputError
from ciclone_tui.base.fields import Values, by_key
from ciclone_tui.case.checksum import checksum_of
from ciclone_tui.files import disk, stored, toml_reader
from ciclone_tui.files.shift.entries import Entry
from ciclone_tui.files.shift.logbook import NOTE_KEYS, Logbook, Written
from ciclone_tui.studies.registry import checked_case

HEALTHY, MEASUREMENT = "healthy_pa", "measurement."
_IDENTITY = (*DUST_READINGS, "pressure_drop_pa", "date", "flow_m3_h")
_FITTED_OPTIONS = (
    "barth_factor",
    "li_wang_reentrainment",
    "mothes_friction",
    "mothes_diffusivity_m2_s",
    "lapple_turns",
)
# Each with its default. A file does not say whether one was fitted or typed, so both are guarded.
FITTED_ELSEWHERE = {
    **{f"options.{key}": OPTIONS[key].default for key in _FITTED_OPTIONS},
    "drying_cyclone.heat_loss_w_k": 0,
}


def _section(document: Mapping[str, Any] | None, name: str) -> Values:
    section = (document or {}).get(name)
    return section if isinstance(section, dict) else {}


def calibration_of(document: Mapping[str, Any] | None) -> Values:
    table = dict(_section(document, "calibration"))
    for path, default in FITTED_ELSEWHERE.items():
        name, key = path.split(".")
        value = _section(document, name).get(key)
        if isinstance(value, int | float) and value != default:
            table[path] = value
    tables = (document or {}).get("measurements")
    for item in tables if isinstance(tables, list) else ():
        if isinstance(item, dict):
            # Its place in the list may change, so it goes by what it is.
            key = MEASUREMENT + checksum_of(item.get(name) for name in _IDENTITY)
            while key in table:
                key += "+"
            table[key] = item
    return table


def measurements_in(table: Values) -> Values:
    return {key: value for key, value in table.items() if key.startswith(MEASUREMENT)}


def _holds(new: Any, old: Any) -> bool:
    both = isinstance(new, dict) and isinstance(old, dict)
    return not replaced_values(old, new) if both else bool(new == old)


def replaced_values(old: Values, new: Values) -> Values:
    """The values of `old` that `new` changes or drops. To add a key loses nothing."""
    return {key: value for key, value in old.items() if not _holds(new.get(key), value)}


def values_to_log(old: Values, new: Values) -> Values:
    """What the log gets of `old`. Measurements are long, so those that stay are left out."""
    staying = measurements_in(old).keys() - replaced_values(old, new).keys()
    return {key: value for key, value in old.items() if key not in staying}


def calibration_on_disk(path: Path) -> Values:
    """The table of the file at `path`, even if the rest of that case no longer opens."""
    data = disk.content_of(path) or b""
    try:
        return calibration_of(stored.opened(path, data).content)
    except CicloneError:
        try:
            return calibration_of(toml_reader.parse(disk.decode(data)))
        except CicloneError:
            return {}


def lost_by_saving(case: Document, path: Path) -> Values:
    return replaced_values(calibration_on_disk(path), calibration_of(case))


def calibration_in(entry: Entry) -> Values:
    """Empty if the entry holds none."""
    try:
        table = json.loads(entry.cells["calibration"])
    except (ValueError, RecursionError):
        return {}
    return table if isinstance(table, dict) else {}


def _cells(table: Values) -> Values:
    return {"calibration": json.dumps(table, default=str)}


def log_replaced(table: Values, path: Path) -> Written:
    """Puts a table that is about to be lost in the log of the case at `path`."""
    return Logbook(path).add("replaced", _cells(table))


def _note_arrival(book: Logbook, old: Values, new: Values, signature: Values) -> None:
    """The trend takes a new healthy reading for a cleaning, but not an old one that is back."""
    entries = book.entries()
    # The case has no place for a time or a remark, so either one starts a log.
    worth_a_log = entries or signature.keys() & set(NOTE_KEYS)
    tables = ((entry, calibration_in(entry)) for entry in entries if entry.event == "replaced")
    rest = values_to_log(new, new)
    if former := [
        e
        for e, table in tables
        if values_to_log(table, new) == rest and replaced_values(table, old)
    ]:
        book.add("restored", {"refers_to": former[-1].number})
    elif worth_a_log and new.get(HEALTHY) not in (None, old.get(HEALTHY)):
        book.add("healthy", _cells(rest) | signature)


def save_case(
    case: Document, path: Path, origin: stored.Stored | None, signature: Values | None = None
) -> tuple[stored.Stored, Written | None]:
    """Saves a case, and tells where the calibration that it replaced was kept, if it replaced one.

    The log is written first: if that fails, the old file stays. If the save fails, the entry goes.
    `signature` says who took a new healthy reading, and when.
    """
    old, new = calibration_on_disk(path), calibration_of(case)
    kept: list[Written] = []
    with ExitStack() as stack:

        def keeping() -> None:
            entry = {"event": "replaced", **_cells(values_to_log(old, new))}
            kept.append(stack.enter_context(Logbook(path).adding(lambda _: [entry])))

        file = stored.save(
            "case", case, path, origin, keeping if replaced_values(old, new) else None
        )
    if new and new != old:
        # The case is saved and nothing is lost, so a log that fails now is no error.
        with suppress(CicloneError):
            _note_arrival(Logbook(path), old, new, signature or {})
    return file, next(iter(kept), None)


def with_restored_calibration(case: Document, entry: Entry) -> Document:
    """The case with the calibration that this entry holds."""
    if not (table := calibration_in(entry)):
        raise InputError("nothing_to_restore", number=entry.number)
    # Measurements that were made since stay.
    measurements = measurements_in(calibration_of(case) | table)
    restored = by_key(case) | {
        "calibration": {k: table[k] for k in table if k not in FITTED_ELSEWHERE | measurements},
        "measurements": list(measurements.values()),
    }
    for path in FITTED_ELSEWHERE.keys() & {*table, *calibration_of(case)}:
        name, key = path.split(".")
        values = _section(restored, name) | {key: table.get(path)}
        restored[name] = {each: value for each, value in values.items() if value is not None}
    return checked_case({name: part for name, part in restored.items() if part not in ({}, [])})
