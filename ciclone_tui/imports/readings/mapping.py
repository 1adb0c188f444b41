"""The user's own word on what a column holds, written `HEADER=KEY`, and its place in the case."""

from collections.abc import Iterable, Mapping

from ciclone_tui.base.case_types import Document
from ciclone_tui.base.documents import in_field
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.quantities import reference_in
from ciclone_tui.imports.readings.headers import (
    Claim,
    Heading,
    gauge_heading,
    heading_of,
    plain,
    qualified,
    splits,
)
from ciclone_tui.imports.readings.units import field_taking, fits, looks_like_unit, unit_in
from ciclone_tui.studies.batch.rating import READINGS

UNUSED, GAUGE_PRESSURE = "none", "gauge_pressure_kpa"
DRAUGHTS = ("inlet_draught_pa", "outlet_draught_pa")
KEYS = (*(field.key for field in READINGS.fields), GAUGE_PRESSURE, *DRAUGHTS, UNUSED)


def _meant_by(key: str) -> Heading | None:
    return heading_of(key) or gauge_heading(key)


def parsed(entries: Iterable[str]) -> dict[str, str]:
    """Each header with its key. Any header that we know will do as a key, unit and all."""
    mapping = {}
    for entry in entries:
        title, _, key = (part.strip() for part in entry.rpartition("="))
        key = key or UNUSED
        if not title or not (key.lower() == UNUSED or _meant_by(key)):
            raise InputError("batch_bad_mapping", text=entry[:60], known=KEYS)
        mapping[title] = key
    return mapping


def remembered(document: Document) -> dict[str, str]:
    with in_field("columns.mapped"):
        return parsed(document.get("columns", {}).get("mapped", []))


def remembering(document: Document, mapping: Mapping[str, str]) -> Document:
    """The case, with `mapping` after what it already remembers. A later entry wins."""
    new = set(map(plain, mapping))
    kept = {title: key for title, key in remembered(document).items() if plain(title) not in new}
    entries = [f"{title}={key}" for title, key in (kept | dict(mapping)).items()]
    if not entries:
        return document
    return document | {"columns": {**document.get("columns", {}), "mapped": entries}}


def is_named(title: str, name: str) -> bool:
    """Whether `name` is this header, with its unit or without."""
    return title == name or any(plain(n) == plain(name) != "" for n, _ in splits(title))


def mapped_heading(title: str, key: str) -> Heading | None:
    """The header's own unit holds, unless the key was given with one that is no key's."""
    if not (heading := _meant_by(key)):
        return None
    written = [unit for _, unit in splits(reference_in(title)[0]) if looks_like_unit(unit)]
    written += [unit for _, unit in splits(title) if "/" in unit and " " not in unit]
    if heading.field.unit and (key.lower() in KEYS or not heading.unit):
        fitting = (unit for unit in written if fits(unit, field_taking(heading.field, unit)))
        # A tag may end in a letter that happens to be a unit; one in brackets is meant as a unit.
        bracketed = written[:1] if title.endswith((")", "]")) else []
        unit = next(fitting, None) or next(iter(bracketed), heading.unit)
        heading = heading._replace(field=field_taking(heading.field, unit_in(unit)), unit=unit)
    return qualified(heading._replace(claim=Claim.USERS_WORD, vague=False), title)
