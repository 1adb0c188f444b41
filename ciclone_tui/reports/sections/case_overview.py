"""A case at a glance: its first tables side by side, the names of the rest, and its warnings."""

from itertools import zip_longest

from ciclone_tui.base.case_fields import DIPLEG_KEYS
from ciclone_tui.base.documents import tables_of
from ciclone_tui.base.fields import Document, Section, Values
from ciclone_tui.base.messages import say
from ciclone_tui.base.text import printable, shorten
from ciclone_tui.reports.report import warning_blocks
from ciclone_tui.reports.sections.inputs import derived_with_unit, table_title, with_unit
from ciclone_tui.reports.toolkit.layout import WIDTH, text_lines, wrapped
from ciclone_tui.studies.registry import equipment_of, examine


def _block(path: str, section: Section, values: Values, derived: Values) -> list[str]:
    rows = [
        (field.label, with_unit(field, values[field.key]))
        if field.key in values
        else (field.label, f"= {derived_with_unit(field, derived[field.key])}")
        for field in section.fields
        if (field.key in values and field.key not in DIPLEG_KEYS)
        or (field.key in derived and field.kind != "choice" and field.has_use(values))
    ]
    labels = max(len(label) for label, _ in rows)
    lines = [f"{label:<{labels}} {value}" for label, value in rows]
    columns = max(*map(len, lines), WIDTH // 2 - 4)
    return [
        f"── {table_title(path)} ".ljust(columns, "─"),
        *(line.ljust(columns) for line in lines),
    ]


def _mention(path: str, values: Values) -> str:
    title = table_title(path)
    if "body_diameter_m" in values:
        size = {"units": values.get("units", 1), "diameter": values["body_diameter_m"]}
        return say("home.stage", title=title, **size)
    return (
        say("home.classes", title=title, count=len(values["mass_pct"]))
        if "mass_pct" in values
        else title
    )


def case_summary(document: Document) -> list[str]:
    equipment, findings = equipment_of(document), examine(document)
    tables = [table for table in tables_of(document, equipment.sections) if table[0] and table[2]]
    plain = [table for table in tables if not table[1].tables][:2]
    blocks = [_block(*table, findings.derived.get(table[0], {})) for table in plain]
    if sum(len(block[0]) for block in blocks) + 2 > WIDTH:
        plain, blocks = plain[:1], blocks[:1]
    gap = " " * min(WIDTH - sum(len(block[0]) for block in blocks), 4)
    columns = zip_longest(*blocks, fillvalue=" " * len(blocks[0][0]))
    title = printable(document.get("title", "")) or say(f"equipment.{equipment.name}")
    lines = [shorten(title, WIDTH), "", *(gap.join(row).rstrip() for row in columns), ""]
    if others := [_mention(table[0], table[2]) for table in tables if table not in plain]:
        lines += wrapped(say("home.also", tables=others))
    return [*lines, *text_lines(warning_blocks(findings.warnings))]
