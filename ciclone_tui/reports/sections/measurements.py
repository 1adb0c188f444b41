"""What was measured on a case, and when."""

from collections.abc import Iterator, Mapping, Sequence

from ciclone_tui.base.case_fields import MEASUREMENTS
from ciclone_tui.base.case_types import Document, MeasurementTable
from ciclone_tui.base.fields import Values, by_key
from ciclone_tui.base.messages import say
from ciclone_tui.base.rounding import flow_with_unit, percent
from ciclone_tui.base.units import to_si
from ciclone_tui.case.measurements import IN_FORCE, reading_key
from ciclone_tui.models.gas import actual_per_normal
from ciclone_tui.reports.toolkit.date_axis import worded

# A sentence names this many, and counts the earlier ones.
_MOST_NAMED = 3


def reading_words(table: MeasurementTable, value: float | None = None) -> str:
    """As "210 mg/Nm³ at 9.5 % O2"; or `value`, in the reading's own unit."""
    field = MEASUREMENTS[reading_key(table)]
    if value is not None:
        shown = percent(value) if field.unit == "%" else field.rounded(value, 3)
        return f"{shown} {field.shown_unit}"
    words = f"{field.rounded(by_key(table)[field.key], 6)} {field.shown_unit}"
    if "at_o2_pct" in table:
        return say("measured.at_oxygen", reading=words, oxygen=table["at_o2_pct"])
    return say("measured.efficiency", reading=words) if field.unit == "%" else words


def day_of(table: MeasurementTable) -> str:
    return worded(table["date"], "date") if "date" in table else say("measured.undated")


def flow_of(table: MeasurementTable) -> str:
    state = to_si(table["temperature_c"], "°C"), to_si(table["pressure_kpa"], "kPa")
    return flow_with_unit(table["flow_m3_h"], table["flow_m3_h"] / float(actual_per_normal(*state)))


def in_force(case: Document, derived: Mapping[str, Values]) -> list[MeasurementTable]:
    tables = enumerate(case.get("measurements", []), start=1)
    return [t for n, t in tables if derived.get(f"measurements.{n}", {}).get("state") in IN_FORCE]


def measured_words(tables: Sequence[MeasurementTable], *, flows: bool = True) -> str:
    """The latest of them, with those of one day and flow together."""
    tables, days = sorted(tables, key=lambda t: t.get("date", "")), dict[str, list[str]]()
    for table in tables[-_MOST_NAMED:]:
        when = f"{day_of(table)}, {flow_of(table)}" if flows else day_of(table)
        days.setdefault(when, []).append(reading_words(table))
    named = [f"{say('needs.and').join(readings)} ({when})" for when, readings in days.items()]
    more = len(tables) - _MOST_NAMED
    return "; ".join([*named, *[say("measured.more", count=more)] * (more > 0)])


def what_was_measured(case: Document, derived: Mapping[str, Values]) -> Iterator[str]:
    if tables := in_force(case, derived):
        yield measured_words(tables)
    if idle := len(case.get("measurements", [])) - len(tables):
        yield say("measured.idle", count=idle)


def measured_sentence(case: Document, derived: Mapping[str, Values]) -> Iterator[str]:
    if what := "; ".join(what_was_measured(case, derived)):
        yield say("measured.sentence", what=what)
