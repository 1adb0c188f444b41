"""The view, the tables and the sentences that the reports of `size` and `optimum` share."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import TypeVar, cast

from ciclone_tui.base.families import DIMENSIONS
from ciclone_tui.base.fields import Section, by_key
from ciclone_tui.base.messages import number, say
from ciclone_tui.base.notices import Notice, codes_of
from ciclone_tui.base.rounding import amount, between, flow_with_unit, pascals
from ciclone_tui.base.units import from_si
from ciclone_tui.case.figures import (
    AT_SIZE,
    AT_STACK,
    CUT,
    FAN,
    INLET_VELOCITY,
    OUTLET_DUST,
    OUTLET_VELOCITY,
    OVERALL,
    PASCALS,
    SALTATION,
    Figure,
    with_later_keys,
    with_values,
)
from ciclone_tui.models.registry import method_title
from ciclone_tui.reports.sections.case_sentences import equipment_in_words
from ciclone_tui.reports.sections.elevation import cyclone_sketches
from ciclone_tui.reports.sections.figure_bars import figure_blocks
from ciclone_tui.reports.sections.inputs import rounded_with_unit, with_unit
from ciclone_tui.reports.sections.leaders import operation_of
from ciclone_tui.reports.sections.main_figures import MainFigure, collection_and_drop
from ciclone_tui.reports.sections.page_one import Basis, duty_basis, measured_basis
from ciclone_tui.reports.sections.rating_tables import cells_of
from ciclone_tui.reports.sections.warnings import merge_extrapolations
from ciclone_tui.reports.toolkit.blocks import (
    Blocks,
    Footnotes,
    Heading,
    Paragraph,
    Table,
    table_by_columns,
)
from ciclone_tui.reports.toolkit.layout import choice_lines
from ciclone_tui.reports.toolkit.sketch import Sketch
from ciclone_tui.reports.toolkit.view import Plot, Rows, View
from ciclone_tui.studies.design.answers import Context, Design
from ciclone_tui.studies.design.brief import TARGETS, DesignQuestion
from ciclone_tui.studies.registry import study_named
from ciclone_tui.studies.study import Result

Labelled = Sequence[tuple[str, Design]]
Proposed = TypeVar("Proposed", bound=Context)

STEEL = (Figure("steel_area_m2", "m²", amount), Figure("steel_mass_kg", "kg", amount))
_RELEASED = (AT_SIZE, OVERALL, CUT, OUTLET_DUST, PASCALS, FAN, INLET_VELOCITY, SALTATION)
_DECISIVE = (
    "designs_flattered",
    "healthy_unused",
    "fan_not_a_limit",
    "too_slow_to_build",
    "too_fast_to_build",
    "combustible",
)
_FURTHER = (OVERALL, CUT, OUTLET_DUST, AT_STACK, FAN, OUTLET_VELOCITY, SALTATION)


def millimetres(metres: float) -> str:
    """A length in mm with every digit, since the design was rated at exactly this size."""
    return number(from_si(metres, "mm"), figures=7)


def name_of(design: Design) -> str:
    return say(f"choice.{design['family']}") if "family" in design else say("design.free")


def _numbered(designs: Sequence[Design]) -> Labelled:
    return [(str(position), design) for position, design in enumerate(designs, start=1)]


def targets_of(result: Result[Context]) -> list[str]:
    """The keys of the targets. An older result has them only in its question."""
    stated = by_key(result["results"]).get("targets", result["question"])
    return [key for key in TARGETS if isinstance(stated, dict) and key in stated]


def goal_of(result: Result[Context]) -> Figure:
    """The figure that was asked about."""
    if by_key(result["question"]).get("best_cut"):
        return CUT
    if "at_size_um" in cast(DesignQuestion, result["question"]):
        return AT_SIZE
    if targets := targets_of(result):
        return TARGETS[targets[0]]
    return OVERALL if "particles" in result["case"] else CUT


def _words(result: Result[Context], group: str, figure: Figure) -> str:
    """A figure's message, which may name the particle size that was asked about."""
    size = float(cast(DesignQuestion, result["question"]).get("at_size_um") or 0)
    return say(f"{group}.{figure.key}", size=size)


def axis_name(result: Result[Context], figure: Figure) -> str:
    return f"{_words(result, 'figure', figure)} ({figure.shown_unit})"


def _column_title(result: Result[Context], figure: Figure) -> str:
    return _words(result, "column", figure) + (f"\n({figure.shown_unit})" if figure.unit else "")


def outline(design: Design) -> str:
    geometry = design["geometry"]
    tube = design.get("height_with_outlet_m")
    return say(
        "design.outline_with_outlet" if tube else "design.outline",
        whole=millimetres(tube or 0),
        units=design["units"],
        name=name_of(design),
        diameter=millimetres(geometry["body_diameter_m"]),
        height=millimetres(geometry["total_height_m"]),
        velocity=design["inlet_velocity_m_s"],
    )


def _performance(result: Result[Context], design: Design) -> Blocks:
    """What a design does, beside what was asked of it."""
    asked = by_key(result["question"]) | by_key(result["results"]).get("targets", {})
    at_size = "at_size_um" in asked
    aims = {TARGETS[key].key: asked[key] for key in targets_of(result)}
    aims |= {AT_SIZE.key: aims.pop(OVERALL.key, None)} if at_size else {}
    aims[PASCALS.key] = by_key(result["results"]).get("max_pa", asked.get("max_pa"))
    figures = collection_and_drop(result, design, design)
    if at_size:
        figures.insert(0, MainFigure("at_size", AT_SIZE, design, _words(result, "figure", AT_SIZE)))
    shown = [item.figure for item in figures]
    aimed = (f for f in (OUTLET_DUST, AT_STACK) if f.key in aims and f not in shown)
    figures += [MainFigure("", figure, design, figure.label) for figure in aimed]
    band = [design["fan_kw"] * end / design["pa"] for end in PASCALS.band_of(design) if end]
    figures.append(MainFigure("fan", FAN, {FAN.key: design["fan_kw"], "band": {FAN.key: band}}))
    return figure_blocks(figures, aims)


def _basis(result: Result[Context]) -> Basis:
    """The case's own cyclone is named only where it stays, in series with the design."""
    case, stage = result["case"], result["results"]["stage"]
    if stage > 1 or "stages" in case or "chamber" in case:
        series = equipment_in_words(case, stage)
        yield say("page.equipment"), say("design.one_stage", equipment=series)
    yield from duty_basis(case, result["derived"])
    yield from measured_basis(case, result["derived"], predicted=True)


def scope(result: Result[Context]) -> Blocks:
    """Which flow and methods the figures are for."""
    numbers = result["results"]
    text = say(
        "design.scope",
        flow=flow_with_unit(numbers["flow_m3_h"], operation_of(result).get("flow_nm3_h")),
        efficiency=method_title(numbers["efficiency_method"]),
        pressure_drop=method_title(numbers["pressure_drop_method"]),
    )
    yield Paragraph(text)


def _is_over(result: Result[Context], design: Design) -> bool:
    """The front of `optimum` goes on beyond the limit, to show what more pressure would buy."""
    most = by_key(result["results"]).get("max_pa")
    return bool(most and design["pa"] > most * (1 + 1e-9))


def _listed(
    result: Result[Context], designs: Labelled, mark: Callable[[list[Notice]], str]
) -> tuple[list[Figure], list[str], list[list[str]]]:
    """The figures that a list of designs shows, the header of the votes if any, and its rows."""
    # There is room for the other methods' votes or for the fan's power, but not for both.
    voted = "methods_asked" in designs[0][1]
    figures = [INLET_VELOCITY, goal_of(result), PASCALS, *[FAN] * (not voted)]
    rows = [
        [
            label + "*" * (not design.get("practical", True)) + ">" * _is_over(result, design),
            name_of(design),
            str(design["units"]),
            millimetres(design["geometry"]["body_diameter_m"]),
            *cells_of(figures, design),
            *([f"{design['methods_agreeing']}/{design['methods_asked']}"] if voted else []),
            mark(merge_extrapolations(design["warnings"])),
        ]
        for label, design in designs
    ]
    return figures, [say("column.agreeing")] * voted, rows


def _flag(warnings: list[Notice]) -> str:
    return "!" * bool(warnings)


def overview(result: Result[Context], designs: Labelled, notes: Footnotes | None) -> Blocks:
    """One line for each design. Without `notes`, warnings are only flagged."""
    figures, votes, rows = _listed(result, designs, notes.mark if notes else _flag)
    titles = ["D\n(mm)", *(_column_title(result, figure) for figure in figures), *votes]
    header = ["#", say("field.family"), "N", *titles, say("column.warnings") if notes else ""]
    yield Table(header, rows, left=(0, 1, len(header) - 1))
    if not all(design.get("practical", True) for _, design in designs):
        yield Paragraph(say("design.starred"))
    if any(_is_over(result, design) for _, design in designs):
        yield Paragraph(say("design.over_note"))
    if not notes and any(design["warnings"] for _, design in designs):
        yield Paragraph(say("design.flagged"))


def _choices(result: Result[Context], designs: Sequence[Design]) -> list[str]:
    """One header line, then one line for each design."""
    if not designs:
        return []
    figures, votes, rows = _listed(result, _numbered(designs), _flag)
    header = ["#", say("field.family"), "N", "D mm", *(f.shown_unit for f in figures), *votes, ""]
    title, *lines = choice_lines(Table(header, rows, left=(0, 1, len(header) - 1)))
    marks = (f"  {say('design.over')}" * _is_over(result, design) for design in designs)
    return [title, *map(str.__add__, lines, marks)]


def _further_figures(result: Result[Context], designs: Labelled) -> Blocks:
    goal = goal_of(result)
    figures = with_values((f for f in _FURTHER if f is not goal), (design for _, design in designs))
    columns = {"#": [label for label, _ in designs]}
    for figure in figures:
        columns[_column_title(result, figure)] = [figure.show(figure.of(d)) for _, d in designs]
    for figure in (figure for figure in (goal, PASCALS) if figure.band_of(designs[0][1])):
        bands = [between(figure.band_of(design), figure.show) for _, design in designs]
        columns[say("column.design_band", unit=figure.shown_unit)] = bands
    yield Heading(say("design.further"))
    yield from table_by_columns(columns.items())


def _dimensions(designs: Labelled) -> Blocks:
    steel = with_values(STEEL, (design for _, design in designs))
    rows = (
        [
            label,
            *(millimetres(d["geometry"][key]) for key in DIMENSIONS.values()),
            *cells_of(steel, d),
        ]
        for label, d in designs
    )
    yield Heading(say("design.dimensions"))
    yield Table(["#", *DIMENSIONS, *(figure.header for figure in steel)], rows, left=())
    yield Paragraph(say("design.symbols"))


def limit_names(question: Section, asked: Mapping[str, object], keys: Sequence[str]) -> list[str]:
    values = question.with_defaults(asked)
    # Two equal limits fix the velocity too.
    values["velocity_m_s"] = values["velocity_m_s"] or values["min_velocity_m_s"]
    return [f"{question[key].label} = {with_unit(question[key], values[key])}" for key in keys]


def _misses(question: Section, design: Design) -> Blocks:
    for miss in design["misses"]:
        field, value, asked = question[miss["key"]], miss["value"], miss["asked"]
        # Enough figures to tell the two apart.
        enough = (n for n in range(4, 9) if field.rounded(value, n) != field.rounded(asked, n))
        words = {
            "value": rounded_with_unit(field, value, next(enough, 9)),
            "asked": rounded_with_unit(field, asked, 9),
        }
        key = "design.miss_unknown" if value is None else "design.miss"
        yield Paragraph(say(key, name=field.label, **words))


def obstacle(result: Result[Context], question: Section, causes: list[str]) -> Blocks:
    """When nothing is feasible: what binds, and the nearest design."""
    nearest = result["results"]["nearest"]
    binding = [say("design.binding", limits="; ".join(causes))] if causes else []
    closest = say("design.nearest", outline=outline(nearest))
    yield Paragraph(" ".join([say("design.none"), *binding, closest]), verdict="exceeds")
    yield from _misses(question, nearest)


def _csv_rows(designs: Labelled) -> Rows:
    ends = [f"{figure.key}_{end}" for figure in (OVERALL, PASCALS) for end in ("low", "high")]
    released = ["design", "family", "units", *DIMENSIONS.values(), *(f.key for f in _RELEASED)]
    later = [OUTLET_VELOCITY.key, "practical", "methods_agreeing", "methods_asked"]
    later += [figure.key for figure in STEEL]
    yield (keys := with_later_keys([*released, *ends, "warnings", *later]))
    for label, design in designs:
        bands = (end for f in (OVERALL, PASCALS) for end in f.band_of(design) or (None, None))
        codes = codes_of(design["warnings"])
        cells = {**design, **design["geometry"], **dict(zip(ends, bands, strict=True))}
        yield list(map((cells | {"design": label, "warnings": codes}).get, keys))


def fan(numbers: Context) -> Blocks:
    if "fan_spare_pa" in numbers:
        given, left = pascals(numbers["fan_static_pa"]), pascals(numbers["fan_spare_pa"])
        yield Paragraph(say("size.fan", given=given, left=left))


def design_view(
    designs_in: Callable[[Proposed], Sequence[Design]],
    summary: Callable[[Result[Proposed]], Blocks],
    listing: Callable[[Result[Proposed], Labelled, Footnotes | None], Blocks],
    plots: Callable[[Result[Proposed]], list[Plot]],
) -> View[Proposed]:
    """Page one is about the first design; or, if none is feasible, the nearest. `listing`
    has footnotes to mark only in a full report."""

    def body(result: Result[Proposed], *, full: bool = False) -> Blocks:
        notes = Footnotes(result["results"]["warnings"])
        if designs := _numbered(designs_in(result["results"])):
            yield from listing(result, designs, notes if full else None)
        shown = designs or [("-", result["results"]["nearest"])]
        yield from _dimensions(shown)
        yield from _further_figures(result, shown) if full else ()
        yield from () if designs else scope(result)
        if waiting := list(notes.unprinted()):
            yield from (Heading(say("column.warnings")), *waiting)

    def first(result: Result[Proposed]) -> Design:
        return (designs_in(result["results"]) or [result["results"]["nearest"]])[0]

    def sketches(result: Result[Proposed]) -> list[Sketch]:
        adopt = study_named(result["study"]).adopt
        if not adopt or not designs_in(result["results"]):
            return []
        return cyclone_sketches(adopt(result, 0), say("sketch.design"))

    return View(
        body,
        lambda result: _csv_rows(_numbered(designs_in(result["results"]))),
        plots,
        lambda result: _choices(result, designs_in(result["results"])),
        sketches,
        summary=summary,
        glance=lambda result: _performance(result, first(result)),
        basis=_basis,
        decisive=lambda _: _DECISIVE,
        details=partial(body, full=True),
        warnings=lambda result: merge_extrapolations(first(result)["warnings"]),
    )
