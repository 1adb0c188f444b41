"""Page one of a sweep: what changes from today, or from one end to the other."""

from collections.abc import Collection, Iterator, Sequence

from ciclone_tui.base.case_fields import FLOW_KEYS
from ciclone_tui.base.fields import by_key
from ciclone_tui.base.messages import say
from ciclone_tui.base.notices import Notice
from ciclone_tui.base.rounding import between
from ciclone_tui.case.figures import (
    AT_STACK,
    CUT,
    INLET_VELOCITY,
    LIMIT,
    LIMIT_VERDICT,
    OF_DIPLEG,
    OUTLET_VELOCITY,
    OVERALL,
    PASCALS,
    Figure,
    Holder,
    with_values,
)
from ciclone_tui.case.ratings import Group, Rating
from ciclone_tui.reports.sections.case_sentences import listed
from ciclone_tui.reports.sections.diplegs import densities_assumed
from ciclone_tui.reports.sections.leaders import (
    Leader,
    emission_figure,
    leaders,
    operation_of,
    trust_sentences,
)
from ciclone_tui.reports.sections.side_by_side import Row, figure_rows, label_of, side_by_side
from ciclone_tui.reports.sections.warnings import merge_extrapolations, warnings_over_points
from ciclone_tui.reports.toolkit.blocks import Blocks, Paragraph
from ciclone_tui.studies.study import Result
from ciclone_tui.studies.sweep import FEW_POINTS, VARIABLES, Point, SweepAnswer

DIPLEG_FIGURES = [f for f in OF_DIPLEG if f.key in ("flux_kg_m2_s", "least_length_m", "length_m")]


def possible_points(numbers: SweepAnswer) -> list[Point]:
    return [point for point in numbers["points"] if "error" not in point]


def _leaders(numbers: SweepAnswer) -> dict[str, Leader]:
    """The leading methods, each with its rating at the first point where it answers."""
    groups: dict[str, dict[str, Rating]] = {group: {} for group in numbers["methods"]}
    points = possible_points(numbers)
    for group, names in numbers["methods"].items():
        for name in names:
            answers = (rating for point in points if "error" not in (rating := point[group][name]))
            if first := next(answers, None):
                groups[group][name] = first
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


def _compared(numbers: SweepAnswer) -> list[Point]:
    """Today, if it is known; then the few points, or the two ends of a longer sweep."""
    points, today = possible_points(numbers), numbers.get("today")
    if len(numbers["points"]) > FEW_POINTS:
        points = [*points[:1], *points[1:][-1:]]
    if not today:
        return points
    # A turndown ends at today, and asks about its other end.
    order = -1 if points and points[-1]["value"] == today["value"] else 1
    return [today, *(point for point in points[::order] if point["value"] != today["value"])]


def ratings_at(numbers: SweepAnswer, points: Sequence[Point]) -> list[Holder]:
    """At each point, both leading methods' figures and bands as one rating."""
    methods = leading_methods(numbers).items()
    pairs = ([by_key(point[group][name]) for group, name in methods] for point in points)
    return [
        one | other | {"band": one.get("band", {}) | other.get("band", {})} for one, other in pairs
    ]


def swept_figures(result: Result[SweepAnswer]) -> list[Figure]:
    numbers, stack = result["results"], [AT_STACK] * ("stack" in result["case"])
    figures = [*stack, emission_figure(operation_of(result)), OVERALL]
    holders = ratings_at(numbers, _compared(numbers))
    return with_values([*(with_values(figures, holders) or [CUT]), PASCALS], holders)


def _change(figure: Figure, before: Holder, after: Holder) -> Iterator[str]:
    old, new = figure.of(before), figure.of(after)
    if old and new is not None:
        words = {"figure": figure.label.lower(), "new": figure.with_unit(new)}
        way = (
            "steady" if figure.show(old) == figure.show(new) else "rises" if new > old else "falls"
        )
        yield say(f"two_points.{way}", **words, old=figure.show(old))


def _decision(result: Result[SweepAnswer]) -> Blocks:
    """What the last point changes, from today or else from the first."""
    numbers, figures = result["results"], swept_figures(result)
    if not (points := _compared(numbers))[1:]:
        return
    if "today" in numbers and by_key(result["question"]).keys() & {"from", "to"} == {"from"}:
        # The other end is only our default.
        points = points[:2]
    ends = ratings_at(numbers, (points[0], points[-1]))
    changes = [text for f in dict.fromkeys([*figures[:1], PASCALS]) for text in _change(f, *ends)]
    words = {"old": _at(numbers, points[:1]), "new": _at(numbers, points[-1:])}
    label = " ".join(VARIABLES[numbers["variable"]].label.split())
    key = "two_points.from_today" if "today" in numbers else "two_points.from_first"
    # Between two ends, a verdict on the last alone would be read as one on the whole sweep.
    verdict = ends[1].get(LIMIT_VERDICT, "") if "today" in numbers else ""
    limit = [say(f"terse_limit.{verdict}", limit=LIMIT.of(ends[1]))] if verdict else []
    if changes:
        text = say(key, variable=label, **words, changes=listed(changes))
        yield Paragraph(" ".join([text, *limit]), verdict=verdict or "")


def _titles(numbers: SweepAnswer) -> list[str]:
    titles = [_at(numbers, [point]) for point in _compared(numbers)]
    return (
        [f"{say('two_points.today')}\n{titles[0]}", *titles[1:]] if "today" in numbers else titles
    )


def glance(result: Result[SweepAnswer]) -> Blocks:
    numbers = result["results"]
    if holders := ratings_at(numbers, _compared(numbers)):
        yield side_by_side(_titles(numbers), figure_rows(holders, swept_figures(result)))


def _wear_rows(points: Sequence[Point]) -> Iterator[Row]:
    """Each stage's velocities and dipleg, which an older result lacks."""
    for index, stage in enumerate(stages := points[0].get("stages", [])):
        legs = [leg for p in points for leg in p["diplegs"] if leg["stage"] == stage["stage"]]
        if stages[1:]:
            yield [say("sketch.stage", number=stage["stage"]), *[""] * len(points)]
        speeds = [point["stages"][index] for point in points]
        for figure in (INLET_VELOCITY, OUTLET_VELOCITY, *with_values(DIPLEG_FIGURES, legs)):
            label = label_of(say(f"two_points.{figure.key}"), figure.shown_unit)
            values = map(figure.of, legs if figure in DIPLEG_FIGURES else speeds)
            yield ["  " * bool(stages[1:]) + label, *map(figure.show, values)]
        if any(leg["flooded"] is not None for leg in legs):
            floods = (say("two_points.floods" if leg["flooded"] else "choice.no") for leg in legs)
            yield ["  " * bool(stages[1:]) + say("two_points.flooded"), *floods]


def _turns(numbers: SweepAnswer, figure: Figure) -> Iterator[str]:
    """Where a figure is highest or lowest, if that is at neither end."""
    points = possible_points(numbers)
    values = zip(map(figure.of, ratings_at(numbers, points)), points, strict=True)
    known = [(value, point) for value, point in values if value is not None]
    for key, pick in (("sweep.highest", max), ("sweep.lowest", min)) if known else ():
        value, point = pick(known, key=lambda pair: pair[0])
        if figure.show(value) not in (figure.show(known[0][0]), figure.show(known[-1][0])):
            words = say(key, value=figure.with_unit(value), at=_at(numbers, [point]))
            yield f"{figure.label}: {words[0].lower()}{words[1:]}"


def _limit(numbers: SweepAnswer, method: str) -> Blocks:
    ratings = [(point, point["efficiency"][method]) for point in possible_points(numbers)]
    if limited := [(point, item) for point, item in ratings if LIMIT_VERDICT in item]:
        limit = LIMIT.of(limited[0][1])
        if met := [point for point, item in limited if item.get(LIMIT_VERDICT) == "meets"]:
            yield Paragraph(say("sweep.met", limit=limit, count=len(met), at=_at(numbers, met)))
        else:
            yield Paragraph(say("sweep.never_met", limit=limit))


def summary(result: Result[SweepAnswer]) -> Blocks:
    numbers, points = result["results"], result["results"]["points"]
    yield from _decision(result)
    rate = result["case"]["operation"].get("solids_kg_h")
    if rate and numbers["variable"] in FLOW_KEYS:
        yield Paragraph(say("sweep.solids_held", rate=float(rate)))
    if (compared := _compared(numbers)) and (rows := list(_wear_rows(compared))):
        yield from ("", side_by_side(_titles(numbers), rows))
        if compared[0]["diplegs"]:
            yield from densities_assumed(result)
    sentences = [text for figure in swept_figures(result) for text in _turns(numbers, figure)]
    if impossible := len(points) - len(possible_points(numbers)):
        sentences.insert(0, say("sweep.impossible", count=impossible, points=len(points)))
    yield Paragraph(
        " ".join([*sentences, say("two_points.held"), *trust_sentences(_leaders(numbers))])
    )
    if len(points) > FEW_POINTS:
        yield from _limit(numbers, leading_methods(numbers)["efficiency"])


def decisive(result: Result[SweepAnswer]) -> Collection[str]:
    """More gas would carry more catalyst, and a sweep holds the loading as typed."""
    return ("attrition_included",) if result["results"]["variable"] in FLOW_KEYS else ()


def point_warnings(result: Result[SweepAnswer]) -> Iterator[Notice]:
    """One warning of each kind, unless the case's own says as much."""
    numbers, methods = result["results"], leading_methods(result["results"]).items()
    possible, found = possible_points(numbers), list[tuple[str, Notice]]()
    for point in possible:
        own = (item for group, name in methods for item in point[group][name].get("warnings", []))
        found += [
            (_at(numbers, [point]), item)
            for item in merge_extrapolations([*point["warnings"], *own])
            # Whoever sweeps the sizes means another dust.
            if item["code"] != "measured_other_dust"
        ]
    return warnings_over_points(
        found, len(possible), numbers["warnings"], each=len(possible) <= FEW_POINTS
    )
