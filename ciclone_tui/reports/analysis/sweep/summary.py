"""What a sweep found, in a few sentences, and its warnings with the points that they are about."""

from collections.abc import Iterator, Sequence

from ciclone_tui.base.messages import say
from ciclone_tui.base.notices import Notice
from ciclone_tui.base.rounding import between
from ciclone_tui.case.figures import CUT, LIMIT, LIMIT_VERDICT, OVERALL, PASCALS, Figure
from ciclone_tui.case.ratings import Group, Rating
from ciclone_tui.reports.sections.conclusion import (
    Leader,
    banded,
    emission_figure,
    gathered,
    leaders,
    operation_of,
    trust_sentences,
)
from ciclone_tui.reports.sections.method_notes import topic_of
from ciclone_tui.reports.toolkit.layout import Lines, paragraph
from ciclone_tui.studies.study import Result
from ciclone_tui.studies.sweep import VARIABLES, Point, SweepAnswer


def _possible(numbers: SweepAnswer) -> list[Point]:
    return [point for point in numbers["points"] if "error" not in point]


def _leaders(numbers: SweepAnswer) -> dict[str, Leader]:
    """Each method is judged by the first point at which it answers."""
    groups: dict[str, dict[str, Rating]] = {group: {} for group in numbers["methods"]}
    for point in _possible(numbers)[::-1]:
        for group in numbers["methods"]:
            groups[group] |= {n: item for n, item in point[group].items() if "error" not in item}
    return leaders(groups)


def leading_methods(numbers: SweepAnswer) -> dict[Group, str]:
    led = _leaders(numbers)
    methods = numbers["methods"].items()
    return {group: led[group].name if group in led else names[0] for group, names in methods}


def _at(numbers: SweepAnswer, points: Sequence[Point]) -> str:
    """The value of one point, or the values from the first to the last."""
    ends = points[0]["value"], points[-1]["value"]
    field = VARIABLES[numbers["variable"]]
    span = between(ends, field.rounded) if points[1:] else field.rounded(ends[0])
    return f"{span} {field.shown_unit}".strip()


def _course(numbers: SweepAnswer, group: Group, method: str, figure: Figure) -> Iterator[str]:
    """A figure at both ends of the sweep, and where it turns if it does."""
    known = [
        (value, point)
        for point in _possible(numbers)
        if (value := figure.of(point[group][method])) is not None
    ]
    if not known:
        return
    (_, first), (_, last) = known[0], known[-1]
    words = {"figure": figure.label, "start": banded(figure, first[group][method])}
    if len({figure.show(value) for value, _ in known}) == 1:
        yield say("sweep.steady", **words)
        return
    ends = {"first": _at(numbers, [first]), "last": _at(numbers, [last])}
    yield say("sweep.course", **words, **ends, end=banded(figure, last[group][method]))
    for key, pick in (("sweep.highest", max), ("sweep.lowest", min)):
        value, point = pick(known, key=lambda pair: pair[0])
        if figure.show(value) not in (figure.show(known[0][0]), figure.show(known[-1][0])):
            yield say(key, value=figure.with_unit(value), at=_at(numbers, [point]))


def _limit(numbers: SweepAnswer, method: str) -> Lines:
    ratings = [(point, point["efficiency"][method]) for point in _possible(numbers)]
    if judged := [(point, item) for point, item in ratings if LIMIT_VERDICT in item]:
        limit = LIMIT.of(judged[0][1])
        if met := [point for point, item in judged if item.get(LIMIT_VERDICT) == "meets"]:
            yield from paragraph(
                say("sweep.met", limit=limit, count=len(met), at=_at(numbers, met))
            )
        else:
            yield from paragraph(say("sweep.never_met", limit=limit))


def summary(result: Result[SweepAnswer]) -> Lines:
    numbers, methods = result["results"], leading_methods(result["results"])
    points, label = numbers["points"], VARIABLES[numbers["variable"]].label
    opening = [say("sweep.range", variable=" ".join(label.split()), span=_at(numbers, points))]
    if impossible := len(points) - len(_possible(numbers)):
        opening.append(say("sweep.impossible", count=impossible, points=len(points)))
    yield from paragraph(" ".join(opening))
    fed = "particles" in result["case"]
    collection = (OVERALL, emission_figure(operation_of(result))) if fed else (CUT,)
    shown: dict[Group, Sequence[Figure]] = {"efficiency": collection, "pressure_drop": [PASCALS]}
    for group, figures in shown.items():
        for figure in figures:
            if course := " ".join(_course(numbers, group, methods[group], figure)):
                yield from paragraph(course)
    yield from _limit(numbers, methods["efficiency"])
    if trust := " ".join(trust_sentences(_leaders(numbers))):
        yield from paragraph(trust)


def point_warnings(result: Result[SweepAnswer]) -> Iterator[Notice]:
    """One of each kind, in the words of the first point that has it."""
    numbers, methods = result["results"], leading_methods(result["results"]).items()
    kinds: dict[tuple[str, int], list[tuple[Point, Notice]]] = {}
    for point in (possible := _possible(numbers)):
        own = (item for group, name in methods for item in point[group][name].get("warnings", []))
        warnings = gathered(w for w in (*point["warnings"], *own) if w not in numbers["warnings"])
        for kind, item in {(topic_of(w), w.get("stage", 0)): w for w in warnings}.items():
            kinds.setdefault(kind, []).append((point, item))
    for found in kinds.values():
        points, item = [point for point, _ in found], gathered(item for _, item in found)[0]
        alike = item["code"] == "extrapolation" or all(other == item for _, other in found)
        if alike and len(points) == len(possible):
            yield item
        else:
            key = "sweep.among" if points[1:] else "sweep.at"
            yield {**item, "among": say(key, at=_at(numbers, points[:1]), more=len(points) - 1)}
