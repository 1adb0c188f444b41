"""The main figures, each with its band as a bar, for the screen and the top of a report."""

import math
from collections.abc import Sequence
from typing import Any

from ciclone_tui.base.messages import say
from ciclone_tui.base.rounding import between
from ciclone_tui.case.figures import AT_STACK, COLLECTION, FAN, LIMIT, OVERALL, PASCALS, Holder
from ciclone_tui.reports.sections.leaders import emission_figure, operation_of
from ciclone_tui.reports.sections.main_figures import MainFigure, limit_verdict_in, main_figures
from ciclone_tui.reports.toolkit.blocks import VERDICT_ROLES, Blocks, ByMedium, Table
from ciclone_tui.reports.toolkit.dots import Row, length
from ciclone_tui.reports.toolkit.layout import WIDTH
from ciclone_tui.studies.study import Result

# An arm of a bar is longest where its end is this many times off the figure. Every bar has this
# one scale, so that a longer bar is a less certain figure.
_FULL_ARM_RATIO = 3
_LONGEST_ARM = 10
_LIMIT_MARK = "║"


def verdict_row(figures: Sequence[MainFigure]) -> Row:
    """Empty where the case has no limit."""
    if not (found := limit_verdict_in(figures))[0]:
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
    if not item.band:
        return [], []
    low, high = item.band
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
    if not any(item.band for item in figures):
        return []
    limit = [(f"  {_LIMIT_MARK} ", "key"), (say("main_figure.limit"), "dim")]
    key = [("├●┤ ", "frame"), (say("plot.band"), "dim")]
    return key + limit if limit_verdict_in(figures)[0] else key


def figure_strip(figures: Sequence[MainFigure], before: Sequence[MainFigure], columns: int) -> Row:
    """The figures in one row. The cut size gives way first, and then the last."""
    parts: dict[str, Row] = {}
    for item in figures:
        was, now = item.shown(before)
        parts[item.name] = [(f"{item.label} ", "text"), (was, "dim"), (now, "title")]
        parts[item.name].append((f" {item.figure.shown_unit}  ", "text"))
    if verdict := limit_verdict_in(figures)[0]:
        parts["verdict"] = [(say(f"limit_verdict.{verdict}").upper(), VERDICT_ROLES[verdict])]
    while parts and sum(map(length, parts.values())) > columns + 2 * ("verdict" not in parts):
        parts.pop("cut" if "cut" in parts else list(parts)[-1])
    return [span for part in parts.values() for span in part]


def figure_blocks(figures: Sequence[MainFigure], targets: Holder | None = None) -> Blocks:
    """For a report: the rows and their key as text, and a table in a PDF. `targets` holds what
    the figures were asked to reach, by their keys."""
    figures = [item for item in figures if item.value is not None]
    rows = [*bar_rows(figures, WIDTH), *filter(None, [bar_key(figures)])]
    limits = {AT_STACK.key: LIMIT.of(limit_verdict_in(figures)[1]), **(targets or {})}
    cells = []
    for item in figures:
        figure, limit = item.figure, limits.get(item.figure.key)
        label = figure.label if figure in (*COLLECTION, PASCALS, FAN) else item.label
        band = between(item.band, figure.show) if item.band else ""
        aim = figure.with_unit(limit) if limit else ""
        cells.append([label, figure.show(item.value), figure.shown_unit, band, aim])
    titles = ("result", "value", "", "band", "limit")
    header = [
        say(f"page.{t}") if t and any(r[n] for r in cells) else "" for n, t in enumerate(titles)
    ]
    if figures:
        text = ["".join(text for text, _ in row).rstrip() for row in rows]
        yield ByMedium(["", *text, ""], [Table(header, cells, left=(0, 2, 3, 4))])


def glance(result: Result[Any]) -> Blocks:
    """The table of page one. A concentration at the stack has its mass flow beside it."""
    figures = main_figures(result)
    if stacked := [item for item in figures if item.figure is AT_STACK]:
        flow = stacked[0]._replace(figure=emission_figure(operation_of(result)))
        figures.insert(figures.index(stacked[0]) + 1, flow)
    return figure_blocks(figures)
