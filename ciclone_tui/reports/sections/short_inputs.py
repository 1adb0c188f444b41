"""The inputs as a short report gives them: only what shaped the answer, and no long table."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ciclone_tui.base.case_fields import PARTICLES
from ciclone_tui.base.chosen_units import shown
from ciclone_tui.base.families import DIMENSIONS
from ciclone_tui.base.fields import Field, Section, Values
from ciclone_tui.base.messages import say
from ciclone_tui.base.rounding import amount, between, size
from ciclone_tui.base.text import width
from ciclone_tui.models.cyclone import Feed
from ciclone_tui.reports.sections.inputs import Part, labelled_values, value_tables
from ciclone_tui.reports.toolkit.layout import WIDTH, Lines, heading, pairs

# A longer table or list is summarised.
_MOST_ROWS = 12
# The methods, or the figure, that read each option. One that is not here is always shown.
READ_BY = {
    "barth_factor": ("barth",),
    "zenz_factor": ("zenz", "zenz-approximate", "zenz-adapted"),
    "area_ratio": ("zenz", "recommended"),
    "li_wang_reentrainment": ("li-wang",),
    "mothes_friction": ("mothes-loeffler",),
    "mothes_diffusivity_m2_s": ("mothes-loeffler",),
    "lapple_turns": ("lapple",),
    "muschelknautz_slope": ("muschelknautz",),
    "wall_roughness_mm": ("muschelknautz",),
    "bulk_density_kg_m3": ("muschelknautz",),
    "fan_efficiency_pct": ("fan_kw",),
}


def words_in(data: object) -> set[str]:
    """Every key and text of an answer, which name the methods and figures that it holds."""
    words, waiting = set[str](), [data]
    for item in waiting:
        if isinstance(item, dict):
            words.update(item)
            waiting += item.values()
        elif isinstance(item, str):
            words.add(item)
        elif isinstance(item, list) and set(map(type, item)) != {float}:
            waiting += item
    return words


def _matters(field: Field, values: Values, used: Collection[str] | None) -> bool:
    if field.hidden:
        return False
    if field.key not in READ_BY:
        return True
    return field.key in values if used is None else any(w in used for w in READ_BY[field.key])


def percentiles_of(particles: Values) -> dict[str, str]:
    """D10, D50 and D90 of a size table, in words."""
    classes = sorted(zip(particles["diameter_um"], particles["mass_pct"], strict=True))
    sizes, masses = np.array(classes, dtype=float).T
    feed = Feed(sizes, masses / masses.sum())
    return {f"d{n}": size(float(feed.percentile(n / 100))) for n in (10, 50, 90)}


def feed_in_words(particles: Values) -> str:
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


def roomy_lines(
    parts: Sequence[Part], used: Collection[str] | None = None, most: int = _MOST_ROWS
) -> Lines:
    """A value to a line. `used` is what `words_in` finds in the answer, if there is one."""
    for part, rows in (_shortened(part, used, most) for part in parts):
        if lines := [*pairs(rows), *value_tables(part)]:
            yield from heading(part.title)
            yield from lines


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


def dense_lines(parts: Sequence[Part], used: Collection[str] | None = None) -> Lines:
    """A paragraph to a section, for a report that has no room for more."""
    # What is all defaults goes last, since the end is cut if even this form is too long.
    typed_first = sorted(parts, key=lambda part: not part.values)
    shortened = (_shortened(part, used, 0) for part in typed_first)
    columns = WIDTH - max((width(part.title) + 2 for part in parts), default=0)
    sections = [(part.title, _run_on(rows, columns)) for part, rows in shortened if rows]
    if sections:
        yield from heading(say("report.inputs"))
        yield from pairs(sections)
