"""The quick check: three fields, and the answer under them as they are typed."""

from collections.abc import Callable, Sequence
from typing import Any

from ciclone_tui.base.case_fields import FLOW_KEYS
from ciclone_tui.base.errors import CicloneError, InputError
from ciclone_tui.base.fields import Document, Values
from ciclone_tui.base.messages import say
from ciclone_tui.reports.check import answer_lines, doubt_on_input, method_warnings, verdict_lines
from ciclone_tui.reports.layout import WIDTH, paragraph
from ciclone_tui.reports.report import warning_lines
from ciclone_tui.studies.check import QUESTION, CheckAnswer
from ciclone_tui.studies.study import Result
from ciclone_tui.tui.canvas import Canvas
from ciclone_tui.tui.windows.fields_page import FieldsPage
from ciclone_tui.tui.windows.form import Form, Page
from ciclone_tui.tui.windows.viewers import fitted, line_roles
from ciclone_tui.tui.windows.window import Key

_STORE = ("f4", "ctrl+g")
_VERDICT_ROLES = {"normal": "good", "high": "error", "low": "error", "uncalibrated": "key"}


class CheckForm(Form):
    """Closes with `wants` set to `report` or `store`, or to nothing for Esc."""

    def __init__(self, case: Document, typed: Values, ask: Callable[[Values], Result[Any]]) -> None:
        operation = case["operation"]
        self.flow_key = next(key for key in FLOW_KEYS if key in operation)
        self.ask, self.wants = ask, ""
        self.result: Result[CheckAnswer] | None = None
        self.problem = ""
        start = {key: operation[key] for key in (self.flow_key, "temperature_c")}
        super().__init__(say("study.check"), [QUESTION], {QUESTION.name: typed or start})

    def make_pages(self) -> list[Page]:
        # One field serves all three flows: a unit moves the value to the right one.
        flow = QUESTION[self.flow_key]._replace(worded_as="any_flow")
        fields = [flow, QUESTION["temperature_c"], QUESTION["pressure_drop_pa"]]
        return [FieldsPage(QUESTION.name, QUESTION, fields, self.document[QUESTION.name])]

    def review(self) -> None:
        try:
            self.result, self.problem = self.ask(self.cleaned().get(QUESTION.name, {})), ""
        except CicloneError as error:
            self.result, self.problem = None, error.reason

    def size(self, space: Canvas) -> None:
        return None

    def keys(self) -> Sequence[tuple[str, str]]:
        return [("F4/Ctrl+G", "store_healthy"), ("F2/Ctrl+S", "report"), ("Esc", "close")]

    def ran_off(self, step: int, key: Key) -> None:
        self.page.focus(0 if step > 0 else -1)

    @property
    def asks_on_escape(self) -> bool:
        return False

    def accept(self, wants: str = "report") -> None:
        if self.result and wants == "store" and self.result["results"]["reading"]["pa"] is None:
            self.complain(InputError("missing", field="pressure_drop_pa"))
        elif self.result:
            self.wants = wants
            self.step_aside()

    def press(self, key: Key) -> bool:
        if key.name in _STORE:
            self.accept("store")
            return True
        return super().press(key)

    def paint(self, canvas: Canvas) -> None:
        canvas = canvas.part((canvas.columns - WIDTH - 2) // 2, 0, WIDTH + 2)
        self.page.paint(canvas.part(0, 0, rows=3), {})
        self.hint = self.page.field.help
        canvas.put(1, 3, "─" * WIDTH, "frame")
        space = canvas.part(1, 4)
        if self.complaint or not self.result:
            for y, line in enumerate(paragraph(self.complaint or self.problem)):
                space.put(0, y, line, "error")
            return
        numbers = self.result["results"]
        doubt = doubt_on_input(numbers) if numbers["reading"]["verdict"] else None
        warnings = [w for w in method_warnings(numbers, numbers["warnings"]) if w != doubt]
        lines = fitted(
            [*answer_lines(numbers), *warning_lines(warnings)], space.rows, say("check.more")
        )
        verdict = next(verdict_lines(numbers))
        role = "key" if doubt else _VERDICT_ROLES.get(numbers["reading"]["verdict"] or "")
        for y, (line, usual) in enumerate(zip(lines, line_roles(lines), strict=True)):
            space.put(0, y, line, (role or "dim") if line == verdict else usual)
