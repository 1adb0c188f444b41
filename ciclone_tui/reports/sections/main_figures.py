"""An answer's main figures, each with its band as a bar, for the screen and the top of a report."""

import math
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from ciclone_tui.base.messages import say
from ciclone_tui.base.rounding import amount, between, decimals
from ciclone_tui.case.figures import (
    AT_STACK,
    COLLECTION,
    CUT,
    FAN,
    LIMIT,
    LIMIT_VERDICT,
    OVERALL,
    PASCALS,
    Figure,
    Holder,
)
from ciclone_tui.case.ratings import by_group
from ciclone_tui.reports.sections.case_sentences import listed
from ciclone_tui.reports.sections.leaders import banded, emission_figure, leaders, operation_of
from ciclone_tui.reports.sections.stack import limit_verdict
from ciclone_tui.reports.toolkit.blocks import VERDICT_ROLES, Blocks, ByMedium, Paragraph, Table
from ciclone_tui.reports.toolkit.dots import Row, length
from ciclone_tui.reports.toolkit.layout import WIDTH
from ciclone_tui.studies.study import Result

# An arm of a bar is longest where its end is this many times off the figure. Every bar has this
# one scale, so that a longer bar is a less certain figure.
_FULL_ARM_RATIO = 3
_LONGEST_ARM = 10
_LIMIT_MARK = "║"
_IN_A_DECISION = ("collection", "emission", "cut", "drop")


class MainFigure(NamedTuple):
    """Its label is the message `main_figure.<name>`, unless it has its own."""

    name: str
    figure: Figure
    holder: Holder
    own_label: str = ""

    @property
    def value(self) -> float | None:
        return self.figure.of(self.holder)

    @property
    def label(self) -> str:
        return self.own_label or say(f"main_figure.{self.name}")

    def shown(self, before: Sequence["MainFigure"]) -> tuple[str, str]:
        """What it was and an arrow, if it has changed; and what it is."""
        show = self.figure.show
        was = next((self.figure.of(old.holder) for old in before if old.name == self.name), None)
        changed = was is not None and show(was) != show(self.value)
        return f"{show(was)} → " if changed else "", show(self.value)


def collection_and_drop(result: Result[Any], collected: Holder, drop: Holder) -> list[MainFigure]:
    """From a rating of each kind, either of which may be empty."""
    emission = AT_STACK if "stack" in result["case"] else emission_figure(operation_of(result))
    return [
        MainFigure("collection", OVERALL, collected),
        MainFigure("emission", emission, collected),
        MainFigure("cut", CUT, collected),
        MainFigure("drop", PASCALS, drop),
    ]


def _of_cyclone(result: Result[Any]) -> list[MainFigure]:
    led = {group: one.rating for group, one in leaders(by_group(result["results"])).items()}
    return collection_and_drop(result, led.get("efficiency", {}), led.get("pressure_drop", {}))


def _of_chamber(result: Result[Any]) -> list[MainFigure]:
    numbers = result["results"]
    rating = numbers["efficiency"][numbers["chamber"]["mixing"]]
    velocity = MainFigure("velocity", Figure("gas_velocity_m_s", "m/s", amount), numbers)
    return [*collection_and_drop(result, rating, {}), velocity]


def _of_loop(result: Result[Any]) -> list[MainFigure]:
    numbers, metres = result["results"], decimals(2)
    return [
        MainFigure("riser_drop", PASCALS._replace(key="riser_pa"), numbers),
        MainFigure("riser_mass", Figure("riser", "kg", amount), numbers["masses_kg"]),
        MainFigure("dense_bed", Figure("length_m", "m", metres), numbers["regions"]["dense"]),
        MainFigure("standpipe", Figure("standpipe_level_m", "m", metres), numbers),
    ]


def _of_dryer(result: Result[Any]) -> list[MainFigure]:
    numbers, outlet = result["results"], result["results"]["outlet"]
    return [
        MainFigure("moisture", Figure("moisture_kg_kg", "kg/kg", decimals(3)), outlet),
        MainFigure("evaporated", Figure("evaporated_kg_h", "kg/h", amount), numbers),
        MainFigure("air", Figure("air_temperature_c", "°C", decimals(1)), outlet),
        MainFigure("solids", Figure("solids_temperature_c", "°C", decimals(1)), outlet),
    ]


_BY_STUDY: dict[str, Callable[[Result[Any]], list[MainFigure]]] = {
    "chamber": _of_chamber,
    "loop": _of_loop,
    "dryer": _of_dryer,
}


def main_figures(result: Result[Any]) -> list[MainFigure]:
    """Those of a prediction, by the methods that lead its report."""
    found = _BY_STUDY.get(result["study"], _of_cyclone)(result)
    return [item for item in found if item.value is not None]


def _verdict(figures: Sequence[MainFigure]) -> tuple[str, Holder]:
    holder = next((item.holder for item in figures if item.holder.get(LIMIT_VERDICT)), {})
    return holder.get(LIMIT_VERDICT, ""), holder


def verdict_row(figures: Sequence[MainFigure]) -> Row:
    """Empty where the case has no limit."""
    if not (found := _verdict(figures))[0]:
        return []
    words = say(f"main_verdict.{found[0]}", limit=LIMIT.with_unit(LIMIT.of(found[1])))
    return [(f" {words} ", VERDICT_ROLES[found[0]])]


def _reach(item: MainFigure, end: float, longest: int) -> int:
    value = item.value or 0
    if item.figure is OVERALL:
        # What is uncertain in an efficiency is its loss.
        value, end = 100 - value, 100 - end
    share = abs(math.log(end / value, _FULL_ARM_RATIO)) if min(end, value) > 0 else 1
    return round(min(share, 1) * longest)


def _arm(item: MainFigure, end: float, tip: str, longest: int) -> Row:
    """From the dot outwards. A limit on this side stands on the arm, or beyond its number."""
    cells, value = _reach(item, end, longest), item.value or 0
    arm = [("─" * cells, "frame"), (tip, "frame"), (" ", "dim"), (item.figure.show(end), "dim")]
    limit = LIMIT.of(item.holder) if item.figure is AT_STACK else None
    if limit is None or (limit < value) != (tip == "├"):
        return arm
    if abs(limit - value) > abs(end - value):
        return [*arm, (" ", "dim"), (_LIMIT_MARK, "key")]
    inner = max(min(_reach(item, limit, longest), cells - 1), 0)
    return [
        ("─" * inner, "frame"),
        (_LIMIT_MARK, "key"),
        ("─" * (cells - inner - 1), "frame"),
        *arm[1:],
    ]


def _bar(item: MainFigure, longest: int) -> tuple[Row, Row]:
    """What stands left of the dot, and what stands right."""
    low, high = item.figure.band_of(item.holder) or (None, None)
    if low is None or high is None:
        return [], []
    return _arm(item, low, "├", longest)[::-1], _arm(item, high, "┤", longest)


def bar_rows(
    figures: Sequence[MainFigure], columns: int, before: Sequence[MainFigure] | None = None
) -> list[Row]:
    """A row for each figure. With `before`, there is room for what each of them was."""
    values = [item.shown(before or ()) for item in figures]
    labels = max((len(item.label) for item in figures), default=0) + 2
    digits = max([6 if before is None else 4, *(len(now) for _, now in values)])
    olds = 0 if before is None else max([7, *(len(was) for was, _ in values)])
    units = max((len(item.figure.shown_unit) for item in figures), default=0) + 3
    room = columns - labels - olds - digits - units - 1
    # The dots stand in the middle of the room, where a changed figure does not move them.
    for longest in range(_LONGEST_ARM, -1, -1):
        bars = [_bar(item, longest) for item in figures]
        if all(length(side) <= room // 2 for bar in bars for side in bar):
            break
    half = min(max([room // 2, *(length(left) for left, _ in bars)]), _LONGEST_ARM + 12)
    rows = []
    for item, (was, now), (left, right) in zip(figures, values, bars, strict=True):
        row = [(item.label.ljust(labels), "text"), (was.rjust(olds), "dim")]
        row += [(now.rjust(digits), "title"), (f" {item.figure.shown_unit}".ljust(units), "text")]
        if left:
            row += [(" " * (half - length(left)), "text"), *left, ("●", "title"), *right]
        elif any(left for left, _ in bars):
            row.append((say("main_figure.no_band").center(2 * half + 1).rstrip(), "dim"))
        rows.append(row)
    return rows


def bar_key(figures: Sequence[MainFigure]) -> Row:
    """What the bars mean; empty if there are none."""
    if not any(_bar(item, 0)[0] for item in figures):
        return []
    limit = [(f"  {_LIMIT_MARK} ", "key"), (say("main_figure.limit"), "dim")]
    key = [("├●┤ ", "frame"), (say("plot.band"), "dim")]
    return key + limit if _verdict(figures)[0] else key


def figure_strip(figures: Sequence[MainFigure], before: Sequence[MainFigure], columns: int) -> Row:
    """The figures in one row. The cut size gives way first, and then the last."""
    parts: dict[str, Row] = {}
    for item in figures:
        was, now = item.shown(before)
        parts[item.name] = [(f"{item.label} ", "text"), (was, "dim"), (now, "title")]
        parts[item.name].append((f" {item.figure.shown_unit}  ", "text"))
    if verdict := _verdict(figures)[0]:
        parts["verdict"] = [(say(f"limit_verdict.{verdict}").upper(), VERDICT_ROLES[verdict])]
    while parts and sum(map(length, parts.values())) > columns + 2 * ("verdict" not in parts):
        parts.pop("cut" if "cut" in parts else list(parts)[-1])
    return [span for part in parts.values() for span in part]


def figure_blocks(figures: Sequence[MainFigure], targets: Holder | None = None) -> Blocks:
    """For a report: the rows and their key as text, and a table in a PDF. `targets` holds what
    the figures were asked to reach, by their keys."""
    rows = [*bar_rows(figures, WIDTH), *filter(None, [bar_key(figures)])]
    limits = {AT_STACK.key: LIMIT.of(_verdict(figures)[1]), **(targets or {})}
    cells = []
    for item in figures:
        figure, limit = item.figure, limits.get(item.figure.key)
        label = figure.label if figure in (*COLLECTION, PASCALS, FAN) else item.label
        band = between(figure.band_of(item.holder), figure.show) if _bar(item, 0)[0] else ""
        aim = figure.with_unit(limit) if limit else ""
        cells.append([label, figure.show(item.value), figure.shown_unit, band, aim])
    titles = ("result", "value", "", "band", "limit")
    header = [
        say(f"page.{t}") if t and any(r[n] for r in cells) else "" for n, t in enumerate(titles)
    ]
    if figures:
        text = ["".join(text for text, _ in row).rstrip() for row in rows]
        yield ByMedium(["", *text, ""], [Table(header, cells, left=(0, 2, 3, 4))])


def _with_doubt(item: MainFigure) -> str:
    """The table gives the bands, but a figure too uncertain to have one must say so at once."""
    return (
        item.figure.with_unit(item.value) if _bar(item, 0)[0] else banded(item.figure, item.holder)
    )


def decision(figures: Sequence[MainFigure], equipment: str) -> Blocks:
    """The verdict on the limit; or, where there is none, what the equipment does."""
    verdict, holder = _verdict(figures)
    named = {item.name: item for item in figures if item.name in _IN_A_DECISION}
    clauses = [
        say(f"decision.{name}", value=_with_doubt(item))
        for name, item in named.items()
        if name != "cut" or "collection" not in named
    ]
    if verdict:
        yield from limit_verdict(holder)
    elif clauses:
        yield Paragraph(f"{say(f'conclusion.{equipment}')} {listed(clauses)}.")
    else:
        yield Paragraph(say("conclusion.no_answer"))


def glance(result: Result[Any]) -> Blocks:
    """The table of page one. A concentration at the stack has its mass flow beside it."""
    figures = main_figures(result)
    if stacked := [item for item in figures if item.figure is AT_STACK]:
        flow = stacked[0]._replace(figure=emission_figure(operation_of(result)))
        figures.insert(figures.index(stacked[0]) + 1, flow)
    return figure_blocks(figures)
