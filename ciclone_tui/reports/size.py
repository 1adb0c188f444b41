"""The report of `size`: the first design, then all of them; or what stands in the way."""

from ciclone_tui.base.families import FAMILIES
from ciclone_tui.base.messages import say
from ciclone_tui.reports import designs as shared
from ciclone_tui.reports.elevation import design_sketches
from ciclone_tui.reports.layout import Footnotes, Lines, heading, paragraph
from ciclone_tui.reports.view import Plot, Rows, Series, View
from ciclone_tui.studies.design.brief import TARGET_KEYS
from ciclone_tui.studies.size import QUESTION
from ciclone_tui.studies.study import Numbers, Result


def _has_target(result: Result[Numbers]) -> bool:
    return any(key in result["question"] for key in TARGET_KEYS)


def _next_stage(result: Result[Numbers]) -> int:
    case = result["case"]
    return max(("geometry" in case) + len(case.get("stages", [])), result["results"]["stage"]) + 1


def _obstacle(result: Result[Numbers], notes: Footnotes) -> Lines:
    numbers = result["results"]
    nearest = numbers["nearest"]
    causes = shared.limit_names(QUESTION, result["question"], numbers["binding"])
    yield from shared.obstacle(result, QUESTION, causes, notes)
    if all(miss["key"] in TARGET_KEYS for miss in nearest["misses"]):
        yield from paragraph(say("size.way_out", stage=_next_stage(result)))
    yield from shared.details(result, [("-", nearest)])


def _body(result: Result[Numbers], notes: Footnotes) -> Lines:
    designs = shared.numbered(result["results"]["designs"])
    if not designs:
        yield from _obstacle(result, notes)
        return
    yield from heading(say("size.first"))
    yield from shared.summary(result, designs[0][1])
    yield from shared.own_warnings(designs[0][1], notes)
    yield from heading(say("size.designs"))
    yield from shared.overview(result, designs, notes)
    yield from paragraph(say("size.rule" if _has_target(result) else "size.rule_without_target"))
    yield from shared.scope(result)
    yield from paragraph(say("size.next_stage", stage=_next_stage(result)))
    yield from shared.details(result, designs)
    yield from shared.later_warnings(notes)


def _rows(result: Result[Numbers]) -> Rows:
    return shared.csv_rows(shared.numbered(result["results"]["designs"]))


def _plots(result: Result[Numbers]) -> list[Plot]:
    designs = result["results"]["designs"]
    key = "pa" if _has_target(result) else shared.goal_of(result)
    series = [
        Series(say(f"choice.{name}"), [d["units"] for d in own], [d[key] for d in own], "points")
        for name in FAMILIES
        if (own := [design for design in designs if design["family"] == name])
    ]
    y_label = shared.axis_name(result, key)
    counts = [design["units"] for design in designs] or [1]
    # Wide enough that the ticks fall on whole numbers.
    span = (0, max(max(counts) + 1, 8))
    return [Plot(say("size.designs"), say("field.units"), y_label, series, x_range=span)]


def _choices(result: Result[Numbers]) -> list[str]:
    designs = shared.numbered(result["results"]["designs"])
    return list(shared.overview(result, designs)) if designs else []


VIEW = View(_body, _rows, _plots, _choices, design_sketches)
