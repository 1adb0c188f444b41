"""The report of `calc`: the answer, the methods side by side, then each in detail."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Any, cast

from ciclone_tui.base.messages import say
from ciclone_tui.base.notices import Notice, codes_of
from ciclone_tui.base.rounding import between
from ciclone_tui.base.units import to_si
from ciclone_tui.case.doubts import LEAST_CARRIED
from ciclone_tui.case.figures import (
    AERODYNAMIC_CUT,
    AT_STACK,
    CUT,
    HEADS,
    LIMIT_VERDICT,
    OUTLET_DUST,
    OUTLET_VELOCITY,
    OVERALL,
    PASCALS,
    Figure,
    Holder,
    collection_figures,
    pressure_figures,
    with_later_keys,
    with_values,
)
from ciclone_tui.case.ratings import AnyRating, Group, Rating, Ratings, answered, by_group
from ciclone_tui.case.size_table import size_table
from ciclone_tui.models.registry import RECOMMENDED, method_title
from ciclone_tui.reports.sections.curves import method_plots
from ciclone_tui.reports.sections.diplegs import DIPLEG_COLUMNS, dipleg_cells, wear_section
from ciclone_tui.reports.sections.figure_bars import glance
from ciclone_tui.reports.sections.leaders import (
    best_first,
    catch_and_loss,
    emission_figure,
    leaders,
    leading_warnings,
    operation_of,
    trust_in,
)
from ciclone_tui.reports.sections.main_figures import decision
from ciclone_tui.reports.sections.method_notes import MethodNotes
from ciclone_tui.reports.sections.rating_tables import (
    cells_of,
    distribution_tables,
    grade_table,
    leading_stage_table,
    method_table,
    references,
    tables_by_stage,
    velocity_table,
    why_not,
)
from ciclone_tui.reports.sections.run_errors import (
    RUN_FIGURES,
    run_doubts,
    run_error_key,
    run_error_summary,
)
from ciclone_tui.reports.sections.stack import stack_by_method
from ciclone_tui.reports.sections.working import working_section
from ciclone_tui.reports.toolkit.blocks import (
    Blocks,
    Footnotes,
    Heading,
    Paragraph,
    Table,
    on_decimal_marks,
)
from ciclone_tui.reports.toolkit.view import Rows, View
from ciclone_tui.studies.calc import CalcAnswer, CalcQuestion
from ciclone_tui.studies.study import Result

# What a short report gives of a table by size or by velocity.
_MOST_ROWS, _MOST_METHODS, _FEW_SIZES = 20, 5, 6
_EMITS_MORE = ("shared_hopper", "saltation", "outlet_above_inlet", "stack_taken_dry")


def _spread(methods: Mapping[str, Rating], figure: Figure, message: str) -> Blocks:
    values = [value for item in methods.values() if (value := figure.of(item))]
    if len(values) > 1:
        ends = between((min(values), max(values)), figure.show)
        yield Paragraph(say(message, span=ends, factor=max(values) / min(values)))


def _cut_note(numbers: Ratings) -> Blocks:
    leader = leaders(by_group(numbers)).get("efficiency")
    if leader and (size := AERODYNAMIC_CUT.of(leader.rating)):
        method, cut = method_title(leader.name), AERODYNAMIC_CUT.with_unit(size)
        yield Paragraph(say("calc.physical_cut", method=method, cut=cut))


def summary(result: Result[CalcAnswer]) -> Blocks:
    case, numbers = result["case"], result["results"]
    yield from decision(result)
    if leader := leaders(by_group(result["results"])).get("efficiency"):
        yield from catch_and_loss(result, leader.rating)
        floor = min(leader.rating.get("curve_pct") or [0])
        if leader.name == RECOMMENDED and 1 - to_si(floor, "%") < LEAST_CARRIED:
            yield Paragraph(say("calc.cut_of_vortex", share=floor))
    yield from trust_in(by_group(numbers))
    if numbers["efficiency"] and "particles" not in case:
        yield Paragraph(say("calc.no_feed"))
    yield from run_error_summary(result)


def warnings(result: Result[CalcAnswer]) -> list[Notice]:
    return [*run_doubts(result), *leading_warnings(by_group(result["results"]))]


def decisive(result: Result[CalcAnswer]) -> Collection[str]:
    """A limit that seems to be met hangs on the warnings that say the true emission is higher."""
    leader = leaders(by_group(result["results"])).get("efficiency")
    return _EMITS_MORE if leader and leader.rating.get(LIMIT_VERDICT) == "meets" else ()


def _short_table(
    numbers: Ratings, group: str, figures: Sequence[Figure], notes: MethodNotes
) -> Blocks:
    methods = by_group(numbers)[group]
    figures = with_values([*figures, RUN_FIGURES[group]], methods.values()) or figures[:1]
    rows = []
    for name, item in methods.items():
        title = f"{method_title(name)} {notes.sign(group, name)}".strip()
        cells = [why_not(item["error"])] if "error" in item else [*cells_of(figures, item), ""]
        rows.append([title, *cells])
        rows += [[]] * (name == RECOMMENDED and len(methods) > 1)
    # The blank last column lets the words of a method that cannot apply run on.
    yield Table(
        [say("column.method"), *(figure.header for figure in figures), ""], on_decimal_marks(rows)
    )


def _body(result: Result[CalcAnswer]) -> Blocks:
    numbers, velocity = result["results"], result["results"]["inlet_velocity_m_s"]
    notes = MethodNotes(by_group(numbers), numbers["warnings"])
    if numbers["efficiency"]:
        stack = [AT_STACK] if "stack" in result["case"] else []
        figures = [CUT, OVERALL, *(stack or [OUTLET_DUST]), emission_figure(operation_of(result))]
        yield Heading(say("calc.efficiency", velocity=velocity))
        yield from _short_table(numbers, "efficiency", figures, notes)
        yield from _cut_note(numbers)
    if numbers["pressure_drop"]:
        yield Heading(say("calc.pressure_drop", velocity=velocity))
        yield from _short_table(numbers, "pressure_drop", pressure_figures(), notes)
    yield from run_error_key(result)
    yield from notes.section()
    yield from wear_section(numbers)
    yield from working_section(numbers)


def _best(group: str, methods: Mapping[str, AnyRating]) -> dict[str, AnyRating]:
    best = best_first(group, answered(methods))[:_MOST_METHODS]
    return {name: item for name, item in methods.items() if name in best}


def leading_sections(result: Result[CalcAnswer]) -> Iterator[Blocks]:
    """The tables by stage and at the stack, for the leading methods."""
    numbers = result["results"]
    yield leading_stage_table(numbers)
    if leader := leaders(by_group(numbers)).get("efficiency"):
        yield stack_by_method(result["case"], {leader.name: leader.rating})


def _extras(result: Result[CalcAnswer]) -> Iterator[Blocks]:
    """The optional tables, starting with any that the question asked for."""
    numbers, drops = result["results"], result["results"]["pressure_drop"]
    efficiency = answered(numbers["efficiency"])
    # Every method has a column only where the other tables leave the room.
    if drops or len(size_table(result["case"]).get("diameter_um", ())) > _FEW_SIZES:
        efficiency = _best("efficiency", efficiency)
    drops = _best("pressure_drop", drops) if efficiency else drops
    by_size = [grade_table(result, efficiency, _MOST_ROWS)] if efficiency else []
    if "velocities" in cast(CalcQuestion, result["question"]):
        yield velocity_table(drops, PASCALS, _MOST_ROWS)
    if "sizes_um" in cast(CalcQuestion, result["question"]):
        yield from by_size
        by_size = []
    yield from leading_sections(result)
    yield from by_size
    yield from (velocity_table(drops, figure, _MOST_ROWS) for figure in pressure_figures()[1:])
    yield references(numbers)


def every_method(result: Result[CalcAnswer], figures: Mapping[Group, Sequence[Figure]]) -> Blocks:
    """For a full report: these figures by each method, then the stack and the stages."""
    numbers, case = result["results"], result["case"]
    notes, velocity = Footnotes(numbers["warnings"]), numbers["inlet_velocity_m_s"]
    if methods := numbers["efficiency"]:
        yield Heading(say("calc.efficiency", velocity=velocity))
        yield method_table(methods, figures["efficiency"], notes)
        yield from _cut_note(numbers)
        yield from _spread(methods, CUT, "calc.cut_spread")
        if "particles" not in case:
            yield Paragraph(say("calc.no_feed"))
        yield from notes.unprinted()
    if drops := numbers["pressure_drop"]:
        yield Heading(say("calc.pressure_drop", velocity=velocity))
        yield method_table(drops, figures["pressure_drop"], notes)
        yield from _spread(drops, PASCALS, "calc.pressure_spread")
        if "stages" in case and HEADS in figures["pressure_drop"]:
            yield Paragraph(say("calc.series_heads"))
        yield from notes.unprinted()
    if any(RUN_FIGURES[group] in figures[group] for group in figures):
        yield from run_error_key(result)
    yield from stack_by_method(case, numbers["efficiency"])
    yield from wear_section(numbers)
    yield from tables_by_stage(numbers)


def _details(result: Result[CalcAnswer]) -> Blocks:
    numbers = result["results"]
    collection = [*collection_figures(CUT, AERODYNAMIC_CUT), RUN_FIGURES["efficiency"]]
    drop = [HEADS, *pressure_figures(), RUN_FIGURES["pressure_drop"]]
    yield from every_method(result, {"efficiency": collection, "pressure_drop": drop})
    if efficiency := answered(numbers["efficiency"]):
        yield from grade_table(result, efficiency)
        yield from distribution_tables(result, efficiency)
    for figure in pressure_figures():
        yield from velocity_table(numbers["pressure_drop"], figure)
    yield from working_section(numbers)
    yield from references(numbers)


def _cells(group: str, name: str, item: Holder) -> Iterator[dict[str, Any]]:
    codes = codes_of(item.get("warnings", []))
    common = {**item, "quantity": group, "method": name, "warnings": codes}
    if "grade_pct" in item:
        for diameter, grade in zip(item["diameter_um"], item["grade_pct"], strict=True):
            yield common | {"diameter_um": diameter, "grade_pct": grade}
        return
    yield common
    curve = item.get("curve", {"velocity_m_s": [], "pa": []})
    for velocity, pa in zip(curve["velocity_m_s"], curve["pa"], strict=True):
        yield common | {"velocity_m_s": velocity, "pa": pa, "velocity_heads": None}


def _outlet_velocity(numbers: CalcAnswer, inlet: float) -> float | None:
    """The first stage's outlet velocity at this inlet velocity. An older result lacks it."""
    outlet = OUTLET_VELOCITY.of(numbers)
    return outlet and outlet * inlet / numbers["inlet_velocity_m_s"]


def rows(
    numbers: CalcAnswer, extra_keys: Sequence[str] = (), last_keys: Sequence[str] = ()
) -> Rows:
    released = [
        *("quantity", "method", "velocity_m_s", "cut_diameter_um", "overall_pct", "emission_g_m3"),
        *("emission_kg_h", "diameter_um", "grade_pct", "velocity_heads", "pa", *extra_keys),
        *("warnings", "error"),
    ]
    keys = with_later_keys(released, after=[OUTLET_VELOCITY.key, *DIPLEG_COLUMNS])
    yield (keys := [*keys, AERODYNAMIC_CUT.key, *last_keys])
    for group, methods in by_group(numbers).items():
        for name, item in methods.items():
            for cells in _cells(group, name, item):
                cells.setdefault("velocity_m_s", numbers["inlet_velocity_m_s"])
                cells[OUTLET_VELOCITY.key] = _outlet_velocity(numbers, cells["velocity_m_s"])
                yield [cells.get(key) for key in keys]
    for cells in dipleg_cells(numbers):
        yield [cells.get(key) for key in keys]


VIEW = View(
    _body,
    lambda result: rows(result["results"]),
    method_plots,
    summary=summary,
    glance=glance,
    decisive=decisive,
    details=_details,
    warnings=warnings,
    extras=_extras,
)
