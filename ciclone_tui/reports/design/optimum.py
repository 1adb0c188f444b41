"""The report of `optimum`: the winner, the front, and what the other methods make of it."""

from collections.abc import Mapping
from typing import cast

from ciclone_tui.base.families import DIMENSIONS
from ciclone_tui.base.fields import by_key
from ciclone_tui.base.messages import number, say
from ciclone_tui.base.rounding import between, pascals
from ciclone_tui.base.units import to_figures
from ciclone_tui.case.figures import PASCALS, Figure, Holder
from ciclone_tui.case.ratings import Group
from ciclone_tui.models.registry import method_title
from ciclone_tui.reports.design import designs as shared
from ciclone_tui.reports.sections.rating_tables import why_not
from ciclone_tui.reports.sections.stack import limit_verdict
from ciclone_tui.reports.toolkit.blocks import Blocks, Footnotes, Heading, Paragraph, Table
from ciclone_tui.reports.toolkit.view import Plot, Series, point_series
from ciclone_tui.studies.design.answers import Design, OptimumAnswer
from ciclone_tui.studies.optimum import QUESTION, choices_in
from ciclone_tui.studies.study import Result


def _obstacle(result: Result[OptimumAnswer]) -> Blocks:
    numbers = result["results"]
    values = by_key(result["question"]) | {"max_pa": to_figures(numbers["max_pa"], 4)}
    causes = [
        *shared.limit_names(QUESTION, values, numbers["binding"]),
        *(say("optimum.range", quantity=name) for name in numbers["binding_ranges"]),
    ]
    yield from shared.obstacle(result, QUESTION, causes)
    yield Paragraph(say("optimum.way_out"))
    yield from shared.fan(numbers)


def _against_family(result: Result[OptimumAnswer]) -> Blocks:
    goal, families = shared.goal_of(result), result["results"]["families"]
    if not families:
        yield Paragraph(say("optimum.no_family"))
        return
    best = families[0]
    value, name = goal.with_unit(goal.of(best)), shared.name_of(best)
    yield Paragraph(say("optimum.best_family", name=name, value=value, pa=pascals(best["pa"])))


def _summary(result: Result[OptimumAnswer]) -> Blocks:
    numbers = result["results"]
    if not (winner := numbers["winner"]):
        yield from _obstacle(result)
        return
    most = pascals(numbers["max_pa"])
    yield Paragraph(say("optimum.found", pa=most, outline=shared.outline(winner)))
    yield from _against_family(result)
    yield from limit_verdict(winner)
    yield from shared.fan(numbers)


def _opinion_table(
    result: Result[OptimumAnswer], group: Group, own: str, figure: Figure, notes: Footnotes
) -> Blocks:
    """Every method's figure for the winner. `own` names the method that the search used."""
    numbers = result["results"]
    names = [say("optimum.winner"), *map(shared.name_of, numbers["families"][:1])]
    rows = []
    for name, item in numbers["opinions"][group].items():
        title = method_title(name) + " *" * (name == own)
        if "error" in item:
            rows.append([title, why_not(item["error"])])
        else:
            values = cast(Holder, item)[figure.key]
            rows.append([title, *map(figure.show, values), notes.mark(item["warnings"])])
    yield Heading(say("optimum.opinions", figure=shared.axis_name(result, figure)))
    header = [say("column.method"), *names, say("column.warnings")]
    yield Table(header, rows, left=(0, len(header) - 1))


def _proportions(winner: Design, bounds: Mapping[str, tuple[float, float]]) -> Blocks:
    geometry, rows = winner["geometry"], []
    for symbol, ends in bounds.items():
        ratio = geometry[DIMENSIONS[symbol]] / geometry["body_diameter_m"]
        at_end = any(abs(ratio / end - 1) < 0.005 for end in ends)
        span = between(ends, lambda end: number(end, 2))
        rows.append([f"{symbol}/D", number(ratio, 3), span, say("optimum.at_bound") * at_end])
    yield Heading(say("optimum.proportions"))
    yield Table(["", say("optimum.winner"), say("optimum.bounds"), ""], rows, left=(0, 3))
    yield Paragraph(say("optimum.rules"))


def _listing(
    result: Result[OptimumAnswer], designs: shared.Labelled, notes: Footnotes | None
) -> Blocks:
    numbers = result["results"]
    yield Heading(say("optimum.front"))
    yield from shared.overview(result, designs, notes)
    yield Paragraph(say("optimum.order"))
    yield from shared.scope(result)
    if notes:
        efficiency, drop = numbers["efficiency_method"], numbers["pressure_drop_method"]
        yield from _opinion_table(result, "efficiency", efficiency, shared.goal_of(result), notes)
        yield from _opinion_table(result, "pressure_drop", drop, PASCALS, notes)
        yield Paragraph(say("optimum.voters"))
    yield from _proportions(designs[0][1], numbers["bounds"])


def _family_marks(numbers: OptimumAnswer, goal: Figure) -> list[Series]:
    """A few points of each family's curve, staggered so that their symbols do not coincide."""
    low, high = (numbers["front"][end]["pa"] for end in (0, -1))
    series = []
    for position, (name, curve) in enumerate(numbers["family_curves"].items()):
        pairs = zip(curve["pa"], curve[goal.key], strict=True)
        points = [(pa, value) for pa, value in pairs if pa is not None and value is not None]
        near = [point for point in points if low / 1.2 <= point[0] <= high * 1.2] or points[:1]
        series += point_series(say(f"choice.{name}"), near[position % 3 :: 3] or near)
    return series


def _plots(result: Result[OptimumAnswer]) -> list[Plot]:
    numbers, goal = result["results"], shared.goal_of(result)
    if not (winner := numbers["winner"]):
        return []
    front = numbers["front"]
    series = [
        Series(say("design.free"), [d["pa"] for d in front], [*map(goal.of, front)]),
        Series(say("optimum.winner"), [winner["pa"]], [goal.of(winner)], "points"),
        *_family_marks(numbers, goal),
    ]
    x_label, y_label = (shared.axis_name(result, figure) for figure in (PASCALS, goal))
    return [Plot(say("optimum.plot"), x_label, y_label, series, log_x=True).in_shown_units(x="Pa")]


VIEW = shared.design_view(choices_in, _summary, _listing, _plots)
