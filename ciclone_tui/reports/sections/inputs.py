"""The inputs of a case, a run or a question, from the field table.

A short report gives only those that shaped the answer, and no long table.
"""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from ciclone_tui.base.case_fields import MEASUREMENTS, PARTICLES
from ciclone_tui.base.case_types import Document
from ciclone_tui.base.chosen_units import shown
from ciclone_tui.base.documents import field_path, tables_of
from ciclone_tui.base.families import DIMENSIONS
from ciclone_tui.base.fields import Field, Section, Values
from ciclone_tui.base.messages import say
from ciclone_tui.base.rounding import amount, between, size
from ciclone_tui.base.text import width
from ciclone_tui.case.figures import FAN
from ciclone_tui.models.cyclone import Feed
from ciclone_tui.models.registry import EFFICIENCY, PRESSURE_DROP
from ciclone_tui.reports.toolkit.blocks import Blocks, Heading, Pairs, table_by_columns
from ciclone_tui.reports.toolkit.layout import WIDTH

Derived = Mapping[str, Values]
# A longer table or list is summarised.
_MOST_ROWS = 12
_MANY_TABLES = 200


class Part(NamedTuple):
    """One table of a case, or a study's question."""

    title: str
    section: Section
    values: Values
    derived: Values


def table_title(path: str) -> str:
    """`stages.1` is the second stage: the first is `[geometry]`."""
    name, _, position = path.partition(".")
    return say(f"section.{name}", number=int(position or 0) + (name == "stages"))


def with_unit(field: Field, value: object) -> str:
    unit = "" if isinstance(value, str) else field.shown_unit
    return f"{field.show(value)} {unit}".strip()


def rounded_with_unit(field: Field, value: float | str | None, figures: int = 4) -> str:
    if isinstance(value, str):
        return field.show(value)
    return f"{field.rounded(value, figures)} {field.shown_unit}".strip()


def labelled_values(part: Part) -> list[tuple[str, str]]:
    _, section, values, derived = part
    columns = {key for keys in section.tables for key in keys}
    rows = []
    for field in (*section.fields, *section.outputs):
        if field.key in columns or field.hidden:
            continue
        if field.kind == "texts":
            texts = enumerate(map(field.choice_name or str, values.get(field.key, [])))
            rows += [("" if position else field.label, text) for position, text in texts]
        elif field.key in values:
            rows.append((field.label, with_unit(field, values[field.key])))
        elif field.key in derived:
            value = rounded_with_unit(field, derived[field.key])
            rows.append((field.label, say("report.derived", value=value)))
        elif field.default is not None and _default_matters(section, field, values):
            rows.append((field.label, say("report.default", value=with_unit(field, field.default))))
    return rows


def _default_matters(section: Section, field: Field, values: Values) -> bool:
    if field.key == "pressure_kpa":
        return "gas_density_kg_m3" not in values or "flow_nm3_h" in values
    if field.page:
        return False
    rivalled = values.keys() & set(section.rivals(field.key))
    return field.key != "units" and field.has_use(values) and not rivalled


def value_tables(part: Part) -> Blocks:
    _, section, values, _ = part
    for keys in section.tables:
        if keys[0] in values and not section[keys[0]].hidden:
            fields = (section[key] for key in keys)
            yield from table_by_columns((f.title, map(f.show, values[f.key])) for f in fields)


def full_inputs(parts: Sequence[Part]) -> Blocks:
    for part in parts:
        yield Heading(part.title)
        yield Pairs(labelled_values(part))
        yield from value_tables(part)


def parts_of(document: Document, sections: Sequence[Section], derived: Derived) -> Iterator[Part]:
    for path, section, values in tables_of(document, sections):
        # These two shape the answer even when left wholly at their defaults.
        implied = path == "options" or (
            path == "flue_gas" and document["operation"].get("gas") == "flue"
        )
        shown = any(field.key in values and not field.hidden for field in section.fields)
        if path and (shown or implied):
            yield Part(table_title(path), section, values, derived.get(path, {}))


def document_rows(values: Mapping[str, Any], path: str = "") -> Iterator[list[Any]]:
    """For CSV: one row for each key, with its value or values."""
    if not path:
        yield ["key", "value"]
    for key, value in values.items():
        where = field_path(path, key)
        if isinstance(value, dict):
            yield from document_rows(value, where)
        elif isinstance(value, list) and isinstance(value[0], dict):
            for position, item in enumerate(value, start=1):
                yield from document_rows(item, field_path(where, position))
        else:
            yield [where, *(value if isinstance(value, list) else [value])]


def words_in(data: object) -> set[str]:
    """Every key and text of an answer, which name the methods and figures that it holds."""
    words, waiting = set[str](), [data]
    for item in waiting:
        if isinstance(item, dict):
            words.update(item)
            waiting += item.values()
        elif isinstance(item, str):
            words.add(item)
        elif isinstance(item, list) and (kinds := set(map(type, item))) != {float}:
            # The many points of a sweep all say the same words.
            alike = kinds == {dict} and len(item) > _MANY_TABLES
            waiting += {tuple(table): table for table in item}.values() if alike else item
    return words


def _matters(field: Field, values: Values, used: Collection[str] | None) -> bool:
    if field.hidden:
        return False
    methods = (*EFFICIENCY.values(), *PRESSURE_DROP.values())
    readers = [method.id for method in methods if field.key in method.options]
    readers += [FAN.key] * (field.key == "fan_efficiency_pct")
    if not readers:
        return True
    return field.key in values if used is None else any(name in used for name in readers)


def percentiles_of(particles: Mapping[str, Any]) -> dict[str, str]:
    """D10, D50 and D90 of a size table, in words."""
    classes = sorted(zip(particles["diameter_um"], particles["mass_pct"], strict=True))
    sizes, masses = np.array(classes, dtype=float).T
    feed = Feed(sizes, masses / masses.sum())
    return {f"d{n}": size(float(feed.percentile(n / 100))) for n in (10, 50, 90)}


def feed_in_words(particles: Mapping[str, Any]) -> str:
    sizes = particles["diameter_um"]
    span = between((min(sizes), max(sizes)), amount)
    return say("report.size_table", count=len(sizes), span=span, **percentiles_of(particles))


def _list_in_words(section: Section, field: Field, values: Values) -> tuple[str, str]:
    if section.name == PARTICLES.name:
        return say("report.in_short"), feed_in_words(values)
    numbers = shown(values[field.key], field.unit)
    span = f"{between((min(numbers), max(numbers)), amount)} {field.shown_unit}".strip()
    return field.label, say("report.long_list", count=len(numbers), span=span)


class _Shortened(NamedTuple):
    part: Part
    # Labels and values, those of the summarised lists last.
    rows: list[tuple[str, str]]


def _shortened(part: Part, used: Collection[str] | None, most: int) -> _Shortened:
    """Lists of more than `most` numbers leave the part, and are put into words."""
    section, values = part.section, part.values
    fields = [field for field in section.fields if _matters(field, values, used)]
    tabled = {key for keys in section.tables for key in keys}
    long = [
        field
        for field in fields
        if field.kind == "numbers"
        and len(values.get(field.key, ())) > (most if field.key in tabled else _MOST_ROWS)
    ]
    kept = {key: values[key] for key in values.keys() - {field.key for field in long}}
    part = part._replace(section=replace(section, fields=tuple(fields)), values=kept)
    summaries = dict.fromkeys(_list_in_words(section, field, values) for field in long)
    return _Shortened(part, [*labelled_values(part), *summaries])


def _listed(parts: Sequence[Part]) -> Iterator[Part]:
    """Page one names the measurements, so a short report does not list them again."""
    return (part for part in parts if part.section is not MEASUREMENTS)


def roomy_inputs(
    parts: Sequence[Part], used: Collection[str] | None = None, most: int = _MOST_ROWS
) -> Blocks:
    """A value to a line. `used` is what `words_in` finds in the answer, if there is one."""
    for part, rows in (_shortened(part, used, most) for part in _listed(parts)):
        if (tables := list(value_tables(part))) or rows:
            yield from (Heading(part.title), Pairs(rows), *tables)


def _run_on(rows: Sequence[tuple[str, str]], columns: int) -> str:
    """Several values to a line, which breaks only between them."""
    symbols = {say(f"field.{key}"): symbol for symbol, key in DIMENSIONS.items()}
    names = symbols | {say("report.in_short"): ""}
    named = ((names.get(label, label), value) for label, value in rows)
    lines = [""]
    for name, value in named:
        text = f"{name} = {value};" if name else f"{value};"
        if lines[-1] and width(f"{lines[-1]} {text}") > columns:
            lines.append("")
        lines[-1] = f"{lines[-1]} {text}".strip()
    return "\n".join(lines).removesuffix(";")


def dense_inputs(parts: Sequence[Part], used: Collection[str] | None = None) -> Blocks:
    """A paragraph to a section, for a report that has no room for more."""
    # What is all defaults goes last, since the end is cut if even this form is too long.
    typed_first = sorted(_listed(parts), key=lambda part: not part.values)
    shortened = (_shortened(part, used, 0) for part in typed_first)
    columns = WIDTH - max((width(part.title) + 2 for part in typed_first), default=0)
    sections = [(part.title, _run_on(rows, columns)) for part, rows in shortened if rows]
    if sections:
        yield Heading(say("report.inputs"))
        yield Pairs(sections)
