"""A case or a databank entry as text, from the field table."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from ciclone_tui.base.documents import field_path, tables_of
from ciclone_tui.base.fields import Document, Field, Section, Values
from ciclone_tui.base.messages import say
from ciclone_tui.reports.toolkit.layout import Lines, heading, pairs, table

Derived = Mapping[str, Values]


class Part(NamedTuple):
    """One table of a case, or a study's question."""

    title: str
    section: Section
    values: Values
    derived: Values


def table_title(path: str) -> str:
    """`stages.1` is the second stage: the first is `[geometry]`."""
    name, _, position = path.partition(".")
    return say(f"section.{name}", number=int(position or 0) + 1)


def with_unit(field: Field, value: object) -> str:
    unit = "" if isinstance(value, str) else field.shown_unit
    return f"{field.show(value)} {unit}".strip()


def derived_with_unit(field: Field, value: float | str) -> str:
    if isinstance(value, str):
        return field.show(value)
    return f"{field.rounded(value)} {field.shown_unit}".strip()


def labelled_values(part: Part) -> list[tuple[str, str]]:
    _, section, values, derived = part
    columns = {key for keys in section.tables for key in keys}
    rows = []
    for field in (*section.fields, *section.outputs):
        if field.key in columns or field.hidden:
            continue
        if field.kind == "texts":
            texts = enumerate(values.get(field.key, []))
            rows += [("" if position else field.label, text) for position, text in texts]
        elif field.key in values:
            rows.append((field.label, with_unit(field, values[field.key])))
        elif field.key in derived:
            value = derived_with_unit(field, derived[field.key])
            rows.append((field.label, say("report.derived", value=value)))
        elif field.default is not None and _default_matters(section, field, values):
            rows.append((field.label, say("report.default", value=with_unit(field, field.default))))
    return rows


def _default_matters(section: Section, field: Field, values: Values) -> bool:
    if field.key == "pressure_kpa":
        return "gas_density_kg_m3" not in values or "flow_nm3_h" in values
    rivalled = values.keys() & set(section.rivals(field.key))
    return field.key != "units" and field.has_use(values) and not rivalled


def value_tables(part: Part) -> Lines:
    _, section, values, _ = part
    for keys in section.tables:
        if keys[0] in values:
            fields = [section[key] for key in keys]
            columns = [[field.show(value) for value in values[field.key]] for field in fields]
            header = [field.title for field in fields]
            yield from table(header, zip(*columns, strict=True), left=())


def full_lines(parts: Sequence[Part]) -> Lines:
    for part in parts:
        yield from heading(part.title)
        yield from pairs(labelled_values(part))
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
