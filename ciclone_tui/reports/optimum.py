"""The report of `optimum`: the winner, the front, and what the other methods make of it."""

from ciclone_tui.base.families import DIMENSIONS
from ciclone_tui.base.messages import number, say
from ciclone_tui.base.rounding import between, pascals
from ciclone_tui.base.units import to_figures
from ciclone_tui.models.registry import method_title
from ciclone_tui.reports import designs as shared
from ciclone_tui.reports.calc import why_not
from ciclone_tui.reports.elevation import design_sketches
from ciclone_tui.reports.layout import Footnotes, Lines, heading, paragraph, table
from ciclone_tui.reports.view import Plot, Rows, Series, View
from ciclone_tui.studies.optimum import QUESTION, choices_in
from ciclone_tui.studies.study import Numbers, Result


def _obstacle(result: Result[Numbers], notes: Footnotes) -> Lines:
    numbers = result["results"]
    values = result["question"] | {"max_pa": to_figures(numbers["max_pa"], 4)}
    causes = [
        *shared.limit_names(QUESTION, values, numbers["binding"]),
        *(say("optimum.range", quantity=name) for name in numbers["binding_ranges"]),
    ]
    yield from shared.obstacle(result, QUESTION, causes, notes)
    yield from paragraph(say("optimum.way_out"))
    yield from shared.details(result, [("-", numbers["nearest"])])


def _against_family(result: Result[Numbers]) -> Lines:
    goal, families = shared.goal_of(result), result["results"]["families"]
    if not families:
        yield from paragraph(say("optimum.no_family"))
        return
    best = families[0]
    value = f"{shared.shown(best, goal)} {shared.FIGURES[goal][2]}"
    name = shared.name_of(best)
    yield from paragraph(say("optimum.best_family", name=name, value=value, pa=pascals(best["pa"])))


def _opinion_table(result: Result[Numbers], group: str, key: str, notes: Footnotes) -> Lines:
    numbers, (_, rounded, unit) = result["results"], shared.FIGURES[key]
    names = [say("optimum.winner"), *map(shared.name_of, numbers["families"][:1])]
    rows = []
    for name, item in numbers["opinions"][group].items():
        title = method_title(name) + " *" * (name == numbers[f"{group}_method"])
        if "error" in item:
            rows.append([title, why_not(item["error"])])
        else:
            rows.append([title, *map(rounded, item[key]), notes.mark(item["warnings"])])
    yield from heading(say("optimum.opinions", figure=shared.figure_name(result, key), unit=unit))
    header = [say("column.method"), *names, say("column.warnings")]
    yield from table(header, rows, left=(0, len(header) - 1))


def _proportions(numbers: Numbers) -> Lines:
    geometry, bounds = numbers["winner"]["geometry"], numbers["bounds"]
    rows = []
    for symbol, ends in bounds.items():
        ratio = geometry[DIMENSIONS[symbol]] / geometry["body_diameter_m"]
        at_end = any(abs(ratio / end - 1) < 0.005 for end in ends)
        span = between(ends, lambda end: number(end, 2))
        rows.append([f"{symbol}/D", number(ratio, 3), span, say("optimum.at_bound") * at_end])
    yield from heading(say("optimum.proportions"))
    yield from table(["", say("optimum.winner"), say("optimum.bounds"), ""], rows, left=(0, 3))
    yield from paragraph(say("optimum.rules"))


def _body(result: Result[Numbers], notes: Footnotes) -> Lines:
    numbers = result["results"]
    if not numbers["winner"]:
        yield from _obstacle(result, notes)
        return
    designs = shared.numbered(choices_in(numbers))
    yield from heading(say("optimum.title", pa=pascals(numbers["max_pa"])))
    yield from shared.summary(result, numbers["winner"])
    yield from _against_family(result)
    yield from shared.own_warnings(numbers["winner"], notes)
    yield from heading(say("optimum.front"))
    yield from shared.overview(result, designs, notes)
    yield from paragraph(say("optimum.order"))
    yield from shared.scope(result)
    yield from _opinion_table(result, "efficiency", shared.goal_of(result), notes)
    yield from _opinion_table(result, "pressure_drop", "pa", notes)
    yield from paragraph(say("optimum.voters"))
    yield from _proportions(numbers)
    yield from shared.details(result, designs)
    yield from shared.later_warnings(notes)


def _rows(result: Result[Numbers]) -> Rows:
    return shared.csv_rows(shared.numbered(choices_in(result["results"])))


def _family_marks(numbers: Numbers, goal: str) -> list[Series]:
    """A few points of each family's curve, staggered so that their symbols do not coincide."""
    low, high = (numbers["front"][end]["pa"] for end in (0, -1))
    series = []
    for position, (name, curve) in enumerate(numbers["family_curves"].items()):
        points = [p for p in zip(curve["pa"], curve[goal], strict=True) if None not in p]
        near = [point for point in points if low / 1.2 <= point[0] <= high * 1.2] or points[:1]
        marked = near[position % 3 :: 3] or near
        x, y = [point[0] for point in marked], [point[1] for point in marked]
        series.append(Series(say(f"choice.{name}"), x, y, "points"))
    return series


def _plots(result: Result[Numbers]) -> list[Plot]:
    numbers, goal = result["results"], shared.goal_of(result)
    if not (winner := numbers["winner"]):
        return []
    front = numbers["front"]
    series = [
        Series(say("design.free"), [d["pa"] for d in front], [d[goal] for d in front]),
        Series(say("optimum.winner"), [winner["pa"]], [winner[goal]], "points"),
        *_family_marks(numbers, goal),
    ]
    x_label, y_label = (shared.axis_name(result, key) for key in ("pa", goal))
    return [Plot(say("optimum.plot"), x_label, y_label, series, log_x=True)]


def _choices(result: Result[Numbers]) -> list[str]:
    designs = shared.numbered(choices_in(result["results"]))
    return list(shared.overview(result, designs)) if designs else []


VIEW = View(_body, _rows, _plots, _choices, design_sketches)
