"""The report of `compare`: both families of methods side by side, so that one screen holds all."""

from collections.abc import Sequence
from itertools import zip_longest
from typing import cast, get_args

from ciclone_tui.base.messages import say
from ciclone_tui.base.notices import Notice
from ciclone_tui.base.rounding import amount, decimals
from ciclone_tui.base.seriousness import Seriousness, seriousness
from ciclone_tui.case.figures import (
    AT_STACK,
    BODY_EULER,
    BODY_STOKES,
    CUT,
    EMISSION,
    EULER,
    FAN,
    LIMIT,
    LIMIT_VERDICT,
    OUTLET_DUST,
    OVERALL,
    PASCALS,
    RELATIVE_CUT,
    STOKES,
    Figure,
    collection_figures,
    pressure_figures,
    with_values,
)
from ciclone_tui.case.ratings import Group, by_group
from ciclone_tui.models.registry import RECOMMENDED, method_title
from ciclone_tui.reports.prediction import calc
from ciclone_tui.reports.sections.curves import method_plots
from ciclone_tui.reports.sections.diplegs import dipleg_section
from ciclone_tui.reports.sections.figure_bars import glance
from ciclone_tui.reports.sections.leaders import emission_figure, operation_of
from ciclone_tui.reports.sections.method_notes import MethodNotes
from ciclone_tui.reports.sections.rating_tables import cells_of, references, why_not
from ciclone_tui.reports.sections.run_errors import RUN_FIGURES, databank_error_note, run_error_key
from ciclone_tui.reports.sections.working import with_equations
from ciclone_tui.reports.toolkit.blocks import (
    Block,
    Blocks,
    ByMedium,
    Heading,
    Pairs,
    Paragraph,
    Table,
    on_decimal_marks,
)
from ciclone_tui.reports.toolkit.layout import WIDTH
from ciclone_tui.reports.toolkit.view import Rows, View
from ciclone_tui.studies.compare import CompareAnswer
from ciclone_tui.studies.study import Result

_RMSE = Figure("databank_rmse_pct", "", decimals(0))
_ERROR = Figure("databank_error_pct", "", decimals(0))
# On the first screen, these give way in turn to the methods' names.
_SPARED = ((), (OUTLET_DUST,), (OUTLET_DUST, FAN), (OUTLET_DUST, FAN, CUT))
_BETWEEN_HALVES = " │ "
_SCALED = (EULER, STOKES, BODY_EULER, BODY_STOKES, RELATIVE_CUT)
_DIMENSIONLESS = ("reynolds", *(f.key for f in _SCALED), "density_ratio", "saltation_ratio")


def _table(result: Result[CompareAnswer], group: Group, spared: Sequence[Figure]) -> Table:
    """Recommended and the ends of its band, a rule, and the other methods."""
    methods, notes = by_group(result["results"])[group], _notes(result["results"])
    emission = AT_STACK if "stack" in result["case"] else emission_figure(operation_of(result))
    wanted = {
        "efficiency": [CUT, OVERALL, OUTLET_DUST, emission, _RMSE],
        "pressure_drop": [PASCALS, FAN, _ERROR],
    }[group]
    figures = [f for f in (*wanted, RUN_FIGURES[group]) if f not in spared]
    figures, rows = with_values(figures, methods.values()), []
    for name, item in methods.items():
        title = method_title(name) + notes.sign(group, name)
        rows.append([title, *cells_of(figures, item)])
        if name == RECOMMENDED:
            bands = [figure.band_of(item) for figure in figures]
            for end, words in enumerate((say("compare.band_from"), say("compare.band_to"))):
                cells = (
                    f.show(b[end]) if any(b) else "" for f, b in zip(figures, bands, strict=True)
                )
                rows.append([f"  {words}", *cells])
            rows.append([])
    header = [f"\n{say('column.method')}", *(say(f"compare.{f.key}") for f in figures)]
    return Table(header, on_decimal_marks(rows))


def _half(table: Table) -> list[str]:
    """The table with one blank between its columns. Its rule is left as an empty line."""
    rows = [*zip(*(title.split("\n") for title in table.header), strict=True), *table.rows]
    first, *widths = (max(map(len, column)) for column in zip(*filter(None, rows), strict=True))
    return [
        " ".join([row[0].ljust(first), *map(str.rjust, row[1:], widths)]) if row else ""
        for row in rows
    ]


def _side_by_side(result: Result[CompareAnswer]) -> list[str]:
    """Both tables; or one below the other, if even their main figures are too wide."""
    for spared in _SPARED:
        left, right = (_half(_table(result, group, spared)) for group in get_args(Group))
        if len(left[0] + _BETWEEN_HALVES + right[0]) <= WIDTH:
            halves = zip_longest(left, right, fillvalue="")
            return [one and f"{one}{_BETWEEN_HALVES}{other}".rstrip() for one, other in halves]
    return [*map(str.rstrip, left), " ", *map(str.rstrip, filter(None, right))]


def _dimensionless(numbers: CompareAnswer) -> Blocks:
    efficiency, drop = numbers["efficiency"][RECOMMENDED], numbers["pressure_drop"][RECOMMENDED]
    values = {**efficiency, **drop, **numbers["dimensionless"]}
    yield Heading(say("compare.dimensionless"))
    yield Pairs(
        (say(f"dimensionless.{key}"), amount(cast(float | None, values.get(key))))
        for key in _DIMENSIONLESS
    )
    yield with_equations(
        "compare.definitions",
        numbers="Eu = ΔP/(ρg·v²/2); Stk50 = (ρp − ρg)·d50²·v/(18·μ·D); Re = ρg·v·D/μ",
        inlet="v = Q/(a·b)",
        body="v = 4·Q/(π·D²)",
    )
    yield Paragraph(say("compare.first_cyclone"))


def _warnings(result: Result[CompareAnswer]) -> list[Notice]:
    return [*calc.warnings(result), *result["results"]["dimensionless"]["warnings"]]


def _summary(result: Result[CompareAnswer]) -> Blocks:
    """A screen has no room for the decision above the table, and gives it in the table's rule."""
    decision, *trust = calc.summary(result)
    yield from (ByMedium([decision], [decision], []), *trust)


def _notes(numbers: CompareAnswer) -> MethodNotes:
    return MethodNotes(by_group(numbers), numbers["warnings"])


def _rule_with_verdict(result: Result[CompareAnswer]) -> Block:
    rating = result["results"]["efficiency"][RECOMMENDED]
    verdict = str(rating.get(LIMIT_VERDICT) or "")
    words = [say(f"terse_limit.{verdict}", limit=LIMIT.of(rating))] if verdict else []
    warnings = [*result["results"]["warnings"], *_warnings(result)]
    if any(item["code"] == "extrapolation" for item in warnings):
        words.append(say("conclusion.beyond"))
    elif any(Seriousness.GRAVE < seriousness(item) < Seriousness.NOTE for item in warnings):
        words.append(say("conclusion.warned"))
    rule = f"── {' '.join(words)} ".ljust(WIDTH, "─")
    return Paragraph(rule, verdict=verdict) if words else "─" * WIDTH


def _glance(result: Result[CompareAnswer]) -> Blocks:
    """Text has both tables here. A PDF has the main figures, and the tables on page two."""
    lines = _side_by_side(result)
    text = [line or "-" * WIDTH for line in lines]
    screen = [line or _rule_with_verdict(result) for line in lines]
    yield ByMedium(text, list(glance(result)), screen)


def _key(result: Result[CompareAnswer]) -> Blocks:
    tables = [_table(result, group, ()) for group in get_args(Group)]
    yield ByMedium([""], [Heading(say("study.compare")), *tables])
    yield Paragraph(say("compare.key"))
    yield from databank_error_note(result)
    yield from run_error_key(result)


def _body(result: Result[CompareAnswer]) -> Blocks:
    yield from _key(result)
    for methods in by_group(result["results"]).values():
        for name, item in methods.items():
            if "error" in item:
                yield Paragraph(f"{method_title(name)} {why_not(item['error'])}.")
    yield from _notes(result["results"]).section()
    yield from dipleg_section(result["results"])


def _details(result: Result[CompareAnswer]) -> Blocks:
    yield from _key(result)
    yield from _dimensionless(result["results"])
    first = CUT, OVERALL, STOKES, BODY_STOKES, RELATIVE_CUT
    collection = collection_figures(*first, without=[EMISSION])
    drop = [EULER, BODY_EULER, *pressure_figures(), FAN]
    yield from calc.every_method(result, {"efficiency": collection, "pressure_drop": drop})
    yield from references(result["results"])


def _rows(result: Result[CompareAnswer]) -> Rows:
    extra = (FAN, EULER, STOKES, RELATIVE_CUT, _RMSE, _ERROR)
    return calc.rows(
        result["results"], [figure.key for figure in extra], [BODY_EULER.key, BODY_STOKES.key]
    )


VIEW = View(
    _body,
    _rows,
    method_plots,
    summary=_summary,
    details=_details,
    warnings=_warnings,
    extras=calc.leading_sections,
    glance=_glance,
    decisive=calc.decisive,
)
