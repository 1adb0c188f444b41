"""E se: steps the case's inputs up and down, with the answer beside the original's."""

from collections.abc import Sequence

from ciclone_tui.base.case_fields import FLOW_KEYS
from ciclone_tui.base.case_types import Document
from ciclone_tui.base.errors import CicloneError
from ciclone_tui.base.messages import say
from ciclone_tui.base.text import shorten, width
from ciclone_tui.case.calibration import uncalibrated
from ciclone_tui.reports.sections.inputs import rounded_with_unit, table_title
from ciclone_tui.reports.sections.warnings import MOST_WARNINGS
from ciclone_tui.studies.stepping import Input, inputs_of, stepped
from ciclone_tui.tui.canvas import Canvas, Remembered
from ciclone_tui.tui.snapshot import Snapshot
from ciclone_tui.tui.windows import answer
from ciclone_tui.tui.windows.window import Key, Window, following, moved

_STEPS = {"+": 1, "=": 1, "right": 1, "-": -1, "left": -1}
_LIST_COLUMNS = 40


def _most_warnings(canvas: Canvas) -> int:
    return MOST_WARNINGS if canvas.rows > 30 else 1


def _middle_rows(canvas: Canvas) -> int:
    """Between the figures and the room kept for warnings, so that no step moves the list."""
    return canvas.rows - 7 - 3 * _most_warnings(canvas)


class WhatIf(Window[Document]):
    """Answers with the changed case."""

    def __init__(self, case: Document) -> None:
        self.title, self.original, self.case = say("what_if.title"), case, case
        self.inputs = inputs_of(case)
        self.steps: dict[Input, int] = {}
        keys = [item.field.key for item in self.inputs]
        self.cursor = next((n for n, key in enumerate(keys) if key in FLOW_KEYS), 0)
        self.first, self.refusal = 0, ""
        self._answer = Remembered()

    def keys(self) -> Sequence[tuple[str, str]]:
        return [
            ("↑↓", "input"),
            ("+ -", "step"),
            ("0", "undo"),
            ("Enter", "keep"),
            ("Esc", "restore"),
        ]

    def _step_to(self, count: int) -> None:
        """A step that would make the case impossible is not taken."""
        steps = self.steps | {self.inputs[self.cursor]: count}
        try:
            self.case, self.steps = stepped(self.original, steps), steps
        except CicloneError as error:
            self.refusal = say("what_if.refused", reason=error.reason)

    def press(self, key: Key) -> bool:
        self.refusal = ""
        if (position := moved(self.cursor, key, 8, len(self.inputs) - 1)) is not None:
            self.cursor = position
        elif step := _STEPS.get(key.text or key.name):
            self._step_to(self.steps.get(self.inputs[self.cursor], 0) + step)
        elif key.text == "0" or key.name in ("backspace", "delete"):
            self._step_to(0)
        elif key.name == "enter":
            self.close(self.case)
        else:
            return False
        return True

    def _paint_inputs(self, canvas: Canvas) -> None:
        rows: list[Input | str] = []
        for n, item in enumerate(self.inputs):
            rows += [item] if n and item.path == self.inputs[n - 1].path else [item.path, item]
        chosen = self.inputs[self.cursor]
        at = rows.index(chosen)
        self.first = following(following(self.first, at - 1, canvas.rows), at, canvas.rows)
        for y, row in enumerate(rows[self.first : self.first + canvas.rows]):
            if isinstance(row, str):
                canvas.put(0, y, f"── {table_title(row)} ".ljust(canvas.columns, "─"), "heading")
                continue
            count = self.steps.get(row, 0)
            value = rounded_with_unit(row.field, row.after(count)) + ("*" if count else " ")
            room = canvas.columns - width(value) - 2
            line = f"{'►' if row is chosen else ' '} {shorten(row.field.label, room - 1):<{room}}"
            canvas.put(
                0, y, line + value, "chosen" if row is chosen else "key" if count else "text"
            )
        canvas.scroll_bar(self.first, canvas.rows, len(rows))
        was = rounded_with_unit(chosen.field, chosen.value)
        change = chosen.after(self.steps.get(chosen, 0)) - chosen.value
        self.hint = self.refusal or say("what_if.was", field=chosen.field.label, value=was)
        if change and not self.refusal and chosen.field.unit != "°C":
            percent = f"{100 * change / abs(chosen.value):+.0f} %"
            self.hint = say("what_if.changed", was=self.hint, change=percent)
            # More gas may well carry more dust to the cyclone, which no step of the flow shows.
            typed = self.case.get("operation", {}).keys()
            if chosen.field.key in FLOW_KEYS and typed & {
                "solids_loading_g_m3",
                "solids_loading_g_nm3",
            }:
                self.hint = say("what_if.loading_held", changed=self.hint)

    def _paint_answer(self, canvas: Canvas, now: Snapshot, before: Snapshot, basis: str) -> None:
        canvas.put(0, 0, shorten(now.duty, canvas.columns), "dim")
        # Short of a grave one, a warning that the change has brought on matters most here.
        warnings = sorted(now.warnings, key=lambda w: (not w.grave, w in before.warnings))
        answer.above_warnings(canvas, warnings, _most_warnings(canvas), "what_if.more_warnings")
        answer.paint_figures(canvas.part(0, 1, min(canvas.columns, 100)), now, before, basis)
        beside = canvas.part(_LIST_COLUMNS + 3, 7, rows=_middle_rows(canvas))
        if beside.columns > 90 and now.stages:
            answer.paint_outline(beside.part(beside.columns - 30, 0, rows=23), now)
            beside = beside.part(0, 0, beside.columns - 34)
        answer.paint_curve(beside, now, before)

    def paint(self, canvas: Canvas) -> None:
        canvas, rater = canvas.part(1, 0, canvas.columns - 2), self.desk.rater
        before, now = rater.snapshot(self.original), rater.following(self.case, self)
        basis = ""
        if before and now and now.lapses != before.lapses:
            # Beside a calibrated original, the loss of the calibration would pass for the effect.
            before = rater.snapshot(uncalibrated(self.original))
            basis = say("home_basis.uncalibrated_original")
        if before and now:
            self._answer.paint(canvas, self._paint_answer, now, before, basis)
        else:
            canvas.put(0, 0, say("home.working"), "dim")
        self._paint_inputs(canvas.part(0, 7, _LIST_COLUMNS, _middle_rows(canvas)))
