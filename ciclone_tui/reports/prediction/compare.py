"""The report of `compare`: both families of methods side by side, so that one screen holds all."""

from collections.abc import Mapping, Sequence
from itertools import zip_longest

from ciclone_tui.base.messages import say
from ciclone_tui.base.notices import Notice
from ciclone_tui.base.rounding import amount, decimals
from ciclone_tui.base.seriousness import Seriousness, seriousness
from ciclone_tui.case.figures import (
    AT_STACK,
    CUT,
    DAILY,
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
from ciclone_tui.case.ratings import Rating, by_group
from ciclone_tui.models.registry import RECOMMENDED, method_title
from ciclone_tui.reports.prediction import calc
from ciclone_tui.reports.sections.case_sentences import listed
from ciclone_tui.reports.sections.curves import method_plots
from ciclone_tui.reports.sections.diplegs import dipleg_section, wear_section
from ciclone_tui.reports.sections.method_notes import MethodNotes
from ciclone_tui.reports.sections.rating_tables import stage_tables
from ciclone_tui.reports.sections.run_errors import RUN_FIGURES, run_error_key, run_error_summary
from ciclone_tui.reports.sections.stack import leading_limit_verdict, stack_by_method
from ciclone_tui.reports.sections.summary import banded, emission_figure, leaders, operation_of
from ciclone_tui.reports.toolkit.blocks import (
    Blocks,
    ByMedium,
    Footnotes,
    Heading,
    Paragraph,
    Table,
)
from ciclone_tui.reports.toolkit.layout import WIDTH
from ciclone_tui.reports.toolkit.view import Rows, View
from ciclone_tui.studies.compare import CompareAnswer
from ciclone_tui.studies.study import Result

_RMSE = Figure("databank_rmse_pct", "", decimals(0))
_ERROR = Figure("databank_error_pct", "", decimals(0))
# The first screen has room for these alone. Their headers are the messages `compare.<key>`.
_AT_A_GLANCE = (CUT, OVERALL, OUTLET_DUST, EMISSION)

# The room for names and the rule between the halves, tried in turn.
_SQUEEZES = ((16, " │ "), (14, " │ "), (14, "  "), (12, " │ "), (10, "  "))
_ABBREVIATED = 11


def _cells(
    group: str, methods: Mapping[str, Rating], figures: Sequence[Figure], notes: MethodNotes
) -> list[list[str]]:
    """Two rows of header, then each method's name, warning sign and figures."""
    figures = with_values(figures, methods.values())
    titles = [say(f"compare.{figure.key}").split("\n") for figure in figures]
    rows = [
        ["", "", *(top for top, _ in titles)],
        [say("column.method"), "", *(u for _, u in titles)],
    ]
    for name, item in methods.items():
        values = [figure.show(figure.of(item)) for figure in figures]
        rows.append([method_title(name), notes.sign(group, name), *values])
    return rows


def _short(name: str, room: int) -> str:
    """The first author alone, or else an abbreviation. An acronym tells namesakes apart."""
    author, _, acronym = name.rpartition(" ")
    if len(name) > room and acronym.isupper():
        return f"{author[: room - len(acronym) - 2]}. {acronym}"
    if len(name) > room and "-" in name:
        return name.partition("-")[0]
    return name if len(name) <= room else name[: min(room, _ABBREVIATED) - 1] + "."


def _block(rows: list[list[str]], name_room: int) -> list[str]:
    names = [_short(name, name_room - len(sign)) + sign for name, sign, *_ in rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)][2:]
    return [
        " ".join([name.ljust(max(map(len, names))), *map(str.rjust, row[2:], widths)])
        for name, row in zip(names, rows, strict=True)
    ]


def _as_table(cells: list[list[str]]) -> Table:
    top, units, *rows = ([f"{name} {sign}".strip(), *rest] for name, sign, *rest in cells)
    return Table(["\n".join(words).strip() for words in zip(top, units, strict=True)], rows)


def _side_by_side(left: list[list[str]], right: list[list[str]]) -> Blocks:
    """Both tables side by side in text, and one below the other in a PDF."""
    yield ByMedium(list(_squeezed(left, right)), [_as_table(left), _as_table(right)])


def _squeezed(left: list[list[str]], right: list[list[str]]) -> Blocks:
    """Names are shortened to make room; figures too wide even then are stacked."""
    for room, rule in _SQUEEZES:
        first, second = _block(left, room), _block(right, room)
        if len(first[0] + rule + second[0]) <= WIDTH:
            for one, other in zip_longest(first, second, fillvalue=""):
                yield f"{one:<{len(first[0])}}{rule}{other}".rstrip()
            return
    yield from (*_block(left, WIDTH), "", *_block(right, WIDTH))


def _dimensionless(numbers: CompareAnswer) -> Blocks:
    efficiency, drop = numbers["efficiency"][RECOMMENDED], numbers["pressure_drop"][RECOMMENDED]
    case = numbers["dimensionless"]
    figures = {
        "Re": amount(case["reynolds"]),
        "Eu": amount(drop.get("euler")),
        "Stk50": amount(efficiency.get("stokes_50")),
        "d50/D": amount(efficiency.get("cut_over_diameter")),
        say("compare.densities"): amount(case["density_ratio"]),
        "v/Us": amount(case["saltation_ratio"]) + ("!" if case["warnings"] else ""),
    }
    yield Paragraph(" ".join(f"{name}={value}" for name, value in figures.items()))


def _warnings(result: Result[CompareAnswer]) -> list[Notice]:
    return [*calc.warnings(result), *result["results"]["dimensionless"]["warnings"]]


def _summary(result: Result[CompareAnswer]) -> Blocks:
    """The leading figures, kept short so that the table fits on the first screen."""
    led = leaders(by_group(result["results"]))
    efficiency = led["efficiency"].rating if "efficiency" in led else {}
    limited = efficiency.get(LIMIT_VERDICT)
    emission = AT_STACK if limited else emission_figure(operation_of(result))
    fed = {"overall": OVERALL, "emission": emission}
    named = (fed if "particles" in result["case"] else {"cut": CUT}) | {"pa": PASCALS}
    figures = [
        say(f"conclusion.terse_{word}", value=banded(figure, leader.rating))
        for leader in led.values()
        for word, figure in named.items()
        if figure.of(leader.rating) is not None
    ]
    methods = " + ".join(dict.fromkeys(method_title(leader.name) for leader in led.values()))
    sentences = [say("conclusion.terse", method=methods, figures=listed(figures))]
    if limited:
        sentences.append(say(f"terse_limit.{limited}", limit=LIMIT.of(efficiency)))
    warnings = [*result["results"]["warnings"], *_warnings(result)]
    if any(seriousness(item) == Seriousness.GRAVE for item in warnings):
        sentences.append(say("conclusion.grave"))
    elif any(item["code"] == "extrapolation" for item in warnings):
        sentences.append(say("conclusion.beyond"))
    elif any(Seriousness.GRAVE < seriousness(item) < Seriousness.NOTE for item in warnings):
        sentences.append(say("conclusion.warned"))
    yield Paragraph(" ".join(sentences))


def _notes(numbers: CompareAnswer) -> MethodNotes:
    return MethodNotes(by_group(numbers), numbers["warnings"])


def _glance(result: Result[CompareAnswer]) -> Blocks:
    """A loaded run's errors, or a heavy duty's many digits, take the room of g/m³ and the fan."""
    heavy = emission_figure(operation_of(result)) is DAILY
    numbers, halves = result["results"], []
    shown = {"efficiency": [*_AT_A_GLANCE, _RMSE], "pressure_drop": [PASCALS, FAN, _ERROR]}
    for group, methods in by_group(numbers).items():
        on_run = with_values([RUN_FIGURES[group]], methods.values())
        spared = (OUTLET_DUST, FAN) if on_run else (OUTLET_DUST,) if heavy else ()
        figures = [figure for figure in shown[group] if figure not in spared]
        halves.append(_cells(group, methods, [*figures, *on_run], _notes(numbers)))
    yield from _side_by_side(*halves)
    yield from _dimensionless(numbers)


def _key(result: Result[CompareAnswer]) -> Blocks:
    yield ""
    yield from leading_limit_verdict(result["results"]["efficiency"])
    yield from run_error_summary(result)
    leader = leaders(by_group(result["results"])).get("efficiency")
    if leader and "particles" in result["case"] and CUT.of(leader.rating):
        yield Paragraph(say("conclusion.cut", cut=banded(CUT, leader.rating)))
    yield Paragraph(say("compare.key"))
    yield from run_error_key(result)


def _body(result: Result[CompareAnswer], _: Footnotes) -> Blocks:
    yield from _key(result)
    for methods in by_group(result["results"]).values():
        for name, item in methods.items():
            if "error" in item:
                yield Paragraph(f"{method_title(name)} {calc.why_not(item['error'])}.")
    yield from _notes(result["results"]).section()
    yield from dipleg_section(result["results"])


def _details(result: Result[CompareAnswer], notes: Footnotes) -> Blocks:
    numbers = result["results"]
    efficiency, pressure_drop = numbers["efficiency"], numbers["pressure_drop"]
    yield from _key(result)
    yield Heading(say("calc.efficiency", velocity=numbers["inlet_velocity_m_s"]))
    figures = collection_figures(CUT, OVERALL, STOKES, RELATIVE_CUT, without=[EMISSION])
    yield from calc.method_table(efficiency, figures, notes)
    yield from notes.unprinted()
    yield Heading(say("calc.pressure_drop", velocity=numbers["inlet_velocity_m_s"]))
    yield from calc.method_table(pressure_drop, [EULER, *pressure_figures(), FAN], notes)
    yield from notes.unprinted()
    yield from stack_by_method(result["case"], efficiency)
    yield from wear_section(numbers)
    yield from stage_tables(numbers)
    yield from calc.references(numbers)


def _rows(result: Result[CompareAnswer]) -> Rows:
    extra = (FAN, EULER, STOKES, RELATIVE_CUT, _RMSE, _ERROR)
    return calc.rows(result["results"], [figure.key for figure in extra])


VIEW = View(
    _body,
    _rows,
    method_plots,
    summary=_summary,
    details=_details,
    warnings=_warnings,
    extras=calc.leading_sections,
    glance=_glance,
)
