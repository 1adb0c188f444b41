"""A case's answer on the home screen, and the parts of it that E se shares."""

from collections.abc import Sequence

from ciclone_tui.base.case_types import Document
from ciclone_tui.base.messages import say
from ciclone_tui.base.text import shorten
from ciclone_tui.reports.sections.case_overview import case_overview
from ciclone_tui.reports.sections.figure_bars import bar_key, bar_rows, verdict_row
from ciclone_tui.reports.sections.outline import outline_rows
from ciclone_tui.reports.sections.warnings import MOST_WARNINGS, WordedWarning
from ciclone_tui.reports.toolkit.layout import WIDTH, wrapped
from ciclone_tui.reports.toolkit.small_plot import small_plot
from ciclone_tui.tui.canvas import Canvas
from ciclone_tui.tui.snapshot import Snapshot
from ciclone_tui.tui.windows.viewers import with_roles

# With this much room, the inputs are shown beside the answer, or under it.
_WIDE, _TALL = 2 * WIDTH + 4, 38
_MOST_DRAWN = 2
_LEAST_PLOT_ROWS, _MOST_PLOT_ROWS = 5, 22


def paint_figures(
    canvas: Canvas, now: Snapshot, before: Snapshot | None = None, basis: str = ""
) -> int:
    """The verdict, the figures, and how far to trust them. Returns the rows taken."""
    rows = [verdict_row(now.figures)] if now.figures else []
    if now.lacking and not any(rows):
        role = "dim" if now.lacking == "limit" else "warning"
        rows = [
            [(line, role)] for line in wrapped(say(f"lacking.{now.lacking}"), "", canvas.columns)
        ]
    rows += [[(line, "error")] for line in wrapped(now.problem, "", canvas.columns) if line]
    if now.figures:
        rows += bar_rows(now.figures, canvas.columns, before.figures if before else None)
        key = bar_key(now.figures)
        rows.append([*key, ("   " * bool(key) + (basis or now.basis), "dim")])
    canvas.lines(rows)
    return len(rows)


def paint_curve(canvas: Canvas, now: Snapshot, before: Snapshot | None = None) -> None:
    if not now.plot or canvas.rows < _LEAST_PLOT_ROWS:
        return
    old = before.plot if before and before is not now else None
    rows = min(canvas.rows - 1, _MOST_PLOT_ROWS)
    plot, key = now.plot, f"  ··· {say('home.original')}" if old else ""
    unit = plot.x_label.rpartition("(")[2].rstrip(")")
    titles = (
        f"{plot.title}: {plot.y_label} × {plot.x_label}",
        f"{plot.title}: {plot.y_label} × {unit}",
    )
    title = next((t for t in titles if len(t + key) <= canvas.columns), f"{plot.y_label} × {unit}")
    drawn = small_plot(plot, canvas.columns, rows, canvas.charset, old)
    canvas.lines([[(title, "heading"), (key, "dim")], *drawn])


def paint_outline(canvas: Canvas, now: Snapshot) -> None:
    fine = canvas.charset == "unicode"
    canvas.lines(outline_rows(now.stages[:_MOST_DRAWN], canvas.columns, canvas.rows, fine))


def above_warnings(
    canvas: Canvas, warnings: Sequence[WordedWarning], most: int, more: str
) -> Canvas:
    """Paints the first few at the foot, and returns the room above. `more` counts the rest."""
    shown = list(warnings[:most])
    if rest := warnings[most:]:
        shown[-1] = shown[-1]._replace(text=f"{shown[-1].text} {say(more, count=len(rest))}")
    lines = [line for w in shown for line in wrapped(w.text, w.block.lead, canvas.columns)]
    top = canvas.rows - max(len(lines), 1)
    canvas.part(0, canvas.rows - len(lines)).lines(with_roles(lines))
    return canvas.part(0, 0, rows=top)


def _paint_inputs(canvas: Canvas, case: Document) -> None:
    lines = case_overview(case, min(canvas.columns, WIDTH))
    if len(lines) > canvas.rows:
        lines[canvas.rows - 1 :] = [say("home.more_inputs")]
    canvas.lines(with_roles(lines))


def paint_answer(space: Canvas, case: Document, now: Snapshot | None) -> None:
    wide = space.columns >= _WIDE
    columns = min(space.columns - 4 - (WIDTH + 2) * wide, 110)
    left = (space.columns - columns - (WIDTH + 2) * wide) // 2
    canvas = space.part(left, int(space.rows >= _TALL), columns + 1)
    if wide:
        _paint_inputs(space.part(left + columns + 3, 1), case)
    elif space.rows >= _TALL:
        _paint_inputs(canvas.part(0, 24), case)
        canvas = canvas.part(0, 0, rows=23)
    title = case.get("title") or say(f"equipment.{case.get('equipment', 'cyclone')}")
    canvas.put(0, 0, shorten(title, columns), "title")
    if not now:
        canvas.put(0, 1, say("home.working"), "dim")
        return
    canvas.put(0, 1, shorten(now.duty, columns), "dim")
    roomy = canvas.rows > 30
    below = canvas.part(0, 3 if canvas.rows > 20 else 2, rows=34)
    body = above_warnings(below, now.warnings, MOST_WARNINGS if roomy else 1, "home.more_warnings")
    body = body.part(0, 0, rows=body.rows - roomy)
    if now.stages:
        drawn = columns // 4 + (4 if now.stages[1:] else -2)
        paint_outline(body.part(0, 0, drawn - 2, body.rows - 1), now)
        body = body.part(drawn, 0)
    taken = paint_figures(body, now)
    paint_curve(body.part(0, taken + (body.rows - taken > 8)), now)
    if not now.figures and not wide and space.rows < _TALL:
        _paint_inputs(body.part(0, 3), case)
