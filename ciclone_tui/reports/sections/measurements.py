"""What was measured on a case, and when."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from ciclone_tui.base.case_fields import FLOW_KEYS, LOADING_KEYS, MEASUREMENTS
from ciclone_tui.base.case_types import Document, MeasurementTable
from ciclone_tui.base.fields import Values, by_key
from ciclone_tui.base.messages import say
from ciclone_tui.base.rounding import flow_with_unit, percent
from ciclone_tui.base.units import from_si, to_figures, to_si
from ciclone_tui.case.cyclone import case_of
from ciclone_tui.case.figures import AT_STACK, DAILY, EMISSION, OVERALL, PASCALS, Figure
from ciclone_tui.case.measurements import GAUGE, IN_FORCE, reading_key, reading_of
from ciclone_tui.case.shapes import is_same_size, stages_in
from ciclone_tui.models.evidence import FOR_DUST, distance
from ciclone_tui.models.gas import actual_per_normal
from ciclone_tui.models.measured import conditions_of
from ciclone_tui.reports.sections.inputs import rounded_with_unit
from ciclone_tui.reports.toolkit.date_axis import date_words
from ciclone_tui.reports.toolkit.view import Plot, Series, point_series
from ciclone_tui.studies.study import Result

# A sentence names this many, and counts the earlier ones.
_MOST_NAMED = 3
# Our judgement: a reading no further than this from a curve's conditions belongs beside it.
_ON_ONE_PLOT = 0.15


def reading_words(table: MeasurementTable, value: float | None = None) -> str:
    """As "210 mg/Nm³ at 9.5 % O2"; or `value`, in the reading's own unit."""
    field = MEASUREMENTS[reading_key(table)]
    if value is not None:
        shown = percent(value) if field.unit == "%" else field.rounded(value, 3)
        return f"{shown} {field.shown_unit}"
    read = by_key(table)[field.key]
    # An efficiency that was worked out has many digits, and only what escapes needs three.
    read = 100 - to_figures(100 - read, 3) if field.unit == "%" else read
    words = rounded_with_unit(field, read, 4 if GAUGE in table else 6)
    if "at_o2_pct" in table:
        return say("measured.at_oxygen", reading=words, oxygen=table["at_o2_pct"])
    return say("measured.efficiency", reading=words) if field.unit == "%" else words


def day_of(table: MeasurementTable) -> str:
    return date_words(table["date"], "date") if "date" in table else say("measured.undated")


def flow_words(flow_m3_h: float | None, celsius: float | None, kpa: float | None) -> str:
    """In the user's unit. A log may lack the state that a normal flow needs, or have any."""
    normal = None
    if flow_m3_h and kpa and celsius is not None and (kelvin := to_si(celsius, "°C")) > 0:
        normal = flow_m3_h / float(actual_per_normal(kelvin, to_si(kpa, "kPa")))
        # A log holds 101.325 kPa as 101.33, which would turn a typed 47000 into 47002.
        typed = to_figures(normal, 4)
        normal = typed if math.isclose(normal, typed, rel_tol=6e-5) else normal
    return flow_with_unit(flow_m3_h, normal)


def flow_of(table: MeasurementTable) -> str:
    return flow_words(table["flow_m3_h"], table["temperature_c"], table["pressure_kpa"])


def conditions_words(table: MeasurementTable) -> str:
    words = [flow_of(table), f"{MEASUREMENTS['temperature_c'].rounded(table['temperature_c'])} °C"]
    if loading := table.get("solids_loading_g_m3"):
        key = "read" if table.get("loading_measured") else "assumed"
        shown = rounded_with_unit(MEASUREMENTS["solids_loading_g_m3"], loading, 3)
        words.append(say(f"measured.loading_{key}", loading=shown))
    return ", ".join(words)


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
    tables = in_force(case, derived)
    for count in sorted(set(map(stages_in, tables))):
        words = measured_words([table for table in tables if stages_in(table) == count])
        partly = 0 < count <= len(case.get("stages", []))
        yield say("measured.up_to_stage", readings=words, stage=count) if partly else words
    if any(values.get("state") == "carried" for values in derived.values()):
        yield say("measured.carried")
    if idle := len(case.get("measurements", [])) - len(tables):
        yield say("measured.idle", count=idle)


def measured_sentence(case: Document, derived: Mapping[str, Values]) -> Iterator[str]:
    if what := "; ".join(what_was_measured(case, derived)):
        yield say("measured.sentence", what=what)


def _of_the_whole(result: Result[Any]) -> list[MeasurementTable]:
    """The measurements in force that are of every stage, at its present size."""
    tables = in_force(result["case"], result["derived"])
    stages = case_of(result["case"]).plant.stages if tables else ()
    return [t for t in tables if stages_in(t) == len(stages) and is_same_size(stages, t)]


def measured_points(result: Result[Any], variable: str, figure: Figure) -> list[Series]:
    """For a plot against a key of `[operation]`: the readings of the whole equipment that differ
    from the case in nothing else."""
    tables, operation = _of_the_whole(result), result["case"]["operation"]
    present = (result["derived"]["operation"] | by_key(operation)).get(variable)
    if not (tables and present):
        return []
    case, points = case_of(result["case"]), []
    for table in tables:
        _, plant, _, value, outlet, *_ = reading_of(table, case.plant, 0, "")
        now, then = conditions_of(case.plant), conditions_of(plant)
        at, weights = present, FOR_DUST
        if variable in FLOW_KEYS:
            at, weights = present * plant.flow / case.plant.flow, weights._replace(velocity=0)
        elif variable in LOADING_KEYS:
            at, weights = present * then.loading / now.loading, weights._replace(loading=0)
        elif variable == "temperature_c":
            at = table["temperature_c"]
            weights = weights._replace(velocity=0, viscosity=0, loading=0)
        read = (
            {PASCALS.key: value}
            if GAUGE in table
            else {
                OVERALL.key: 1 - value,
                AT_STACK.key: case.stack.concentration(outlet, plant.gas),
                **dict.fromkeys((EMISSION.key, DAILY.key), outlet * plant.flow),
            }
        )
        if distance(now, then, weights) <= _ON_ONE_PLOT and read.get(figure.key, 0) > 0:
            points.append((float(at), from_si(float(read[figure.key]), figure.unit)))
    return point_series(say("column.measured"), points)


def naming_measured(plot: Plot, result: Result[Any]) -> Plot:
    """The title names the latest measurement of the dust, if it is of all that is plotted."""
    tables = [table for table in _of_the_whole(result) if GAUGE not in table]
    if not tables:
        return plot
    table = max(reversed(tables), key=lambda table: table.get("date", ""))
    return plot.noting(say("measured.in_plot", reading=reading_words(table), day=day_of(table)))
