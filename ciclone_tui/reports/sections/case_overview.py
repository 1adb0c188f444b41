"""A case at a glance: its tables side by side, with what follows from them."""

from itertools import zip_longest

from ciclone_tui.base.case_types import Document
from ciclone_tui.base.documents import tables_of
from ciclone_tui.base.fields import Field, Section, Values
from ciclone_tui.base.messages import say
from ciclone_tui.base.text import shorten
from ciclone_tui.reports.sections.inputs import rounded_with_unit, table_title, with_unit
from ciclone_tui.reports.toolkit.layout import WIDTH
from ciclone_tui.studies.registry import equipment_of, examine


def _typed(field: Field, value: object) -> str:
    return (
        say("home.values", count=len(value)) if isinstance(value, list) else with_unit(field, value)
    )


def _block(path: str, section: Section, values: Values, derived: Values) -> list[str]:
    rows = [
        (field.label, _typed(field, values[field.key]))
        if field.key in values
        else (field.label, f"= {rounded_with_unit(field, derived[field.key])}")
        for field in section.fields
        if (field.key in values and not field.hidden)
        or (field.key in derived and field.kind != "choice" and field.has_use(values))
    ]
    labels = max((len(label) for label, _ in rows), default=0)
    lines = [f"{label:<{labels}} {value}" for label, value in rows]
    columns = max([*map(len, lines), WIDTH // 2 - 4])
    return [
        f"── {table_title(path)} ".ljust(columns, "─"),
        *(line.ljust(columns) for line in lines),
    ]


def case_overview(document: Document, columns: int = WIDTH) -> list[str]:
    """Two tables stand side by side where they fit. A list of numbers is only counted."""
    derived, lines = examine(document).derived, list[str]()
    tables = [t for t in tables_of(document, equipment_of(document).sections) if t[0] and t[2]]
    blocks = [_block(*table, derived.get(table[0], {})) for table in tables]
    while blocks:
        first = blocks.pop(0)
        spare = columns - len(first[0]) - len(blocks[0][0]) if blocks else 0
        second = blocks.pop(0) if spare >= 2 else []
        first += [" " * len(first[0])] * (len(second) - len(first))
        pairs = zip_longest(first, second, fillvalue="")
        lines += ["", *((" " * min(spare, 4)).join(pair).rstrip() for pair in pairs)]
    return [shorten(line, columns) for line in lines[1:]]
