"""The quick check: today's values, and the answer under them as they are typed."""

from collections.abc import Callable, Sequence

from ciclone_tui.base.case_fields import FLOW_KEYS
from ciclone_tui.base.case_types import Document
from ciclone_tui.base.chosen_units import chosen_for, shown_unit
from ciclone_tui.base.documents import in_field
from ciclone_tui.base.errors import CicloneError, InputError
from ciclone_tui.base.fields import Section, Values, by_key
from ciclone_tui.base.messages import say
from ciclone_tui.base.units import to_figures
from ciclone_tui.files.shift.logbook import DATED_SIGNATURE, NOTE_KEYS, TIME
from ciclone_tui.imports.logged_checks import with_time
from ciclone_tui.reports.plant.check import doubt_on_input, on_form, reading_verdict
from ciclone_tui.reports.toolkit.layout import WIDTH, text_lines, wrapped
from ciclone_tui.studies.check import QUESTION
from ciclone_tui.studies.registry import examine
from ciclone_tui.studies.study import Result
from ciclone_tui.studies.trend.study import CheckWithTrend
from ciclone_tui.tui.canvas import Canvas
from ciclone_tui.tui.windows.fields_page import FieldsPage
from ciclone_tui.tui.windows.form import Form, Page
from ciclone_tui.tui.windows.viewers import fitted, line_roles
from ciclone_tui.tui.windows.window import Key

# Each has a twin with Ctrl, for terminals whose function keys do not get through.
_KEYS = {
    "store": ("f4", "ctrl+g"),
    "record": ("f6", "ctrl+r"),
    "trend": ("f7", "ctrl+t"),
    "entries": ("f8", "ctrl+l"),
}
_VERDICT_ROLES = {"normal": "good", "high": "error", "low": "error", "uncalibrated": "key"}
_SECTION = Section(
    "question", (*QUESTION.fields, *DATED_SIGNATURE.fields), alternatives=(FLOW_KEYS,)
)


def _usual_values(case: Document) -> Values:
    """The case's own flow and temperature, with the flow in the kind that the user reads."""
    operation = case["operation"]
    key = next(key for key in FLOW_KEYS if key in operation)
    if chosen := chosen_for("m³/h"):
        key = "flow_m3_h" if chosen == shown_unit("m³/h") else "flow_nm3_h"
    flow = operation.get(key) or to_figures(examine(case).derived["operation"][key], 5)
    return {key: flow, "temperature_c": operation["temperature_c"]}


def _key(action: str) -> str:
    return "/".join(key.title() for key in _KEYS[action])


class CheckForm(Form):
    """Steps aside, wanting `report` or an action of _KEYS."""

    closes_late = True

    def __init__(
        self,
        case: Document,
        before: Values | None,
        ask: Callable[[Values], Result[CheckWithTrend]],
    ) -> None:
        """`before` is what an earlier form held, to go on from."""
        start = _usual_values(case)
        self.flow_key = next(iter(start))
        self.ask = ask
        self.result: Result[CheckWithTrend] | None = None
        self.signature: Values = {}
        self.problem = ""
        super().__init__(say("study.check"), [_SECTION], before or {_SECTION.name: start})

    @property
    def note(self) -> Values:
        """A remark or a time, which makes this another entry though the reading is the same."""
        return {key: self.signature[key] for key in NOTE_KEYS if key in self.signature}

    def forget_note(self) -> None:
        """Neither may pass to the next reading."""
        for key in NOTE_KEYS:
            self.document[_SECTION.name].pop(key, None)

    def go_to_reading(self) -> None:
        self.page.focus([field.key for field in self.page.fields].index("pressure_drop_pa"))

    def make_pages(self) -> list[Page]:
        # One field serves all three flows: a unit moves the value to the right one.
        flows = [QUESTION[self.flow_key]._replace(worded_as="any_flow")]
        if self.flow_key == "inlet_velocity_m_s":
            # An operator knows the flow, though the case may have been typed with a velocity.
            flows = [QUESTION["flow_m3_h"], QUESTION[self.flow_key]]
        fields = [
            *flows,
            QUESTION["temperature_c"],
            QUESTION["pressure_drop_pa"],
            *DATED_SIGNATURE.fields,
        ]
        values = self.document.setdefault(_SECTION.name, {})
        page = FieldsPage(_SECTION.name, _SECTION, fields, values)
        page.focus(self._first_field(page))
        return [page]

    def _first_field(self, page: Page) -> int:
        """The one that holds the flow or the velocity."""
        return int(page.fields[1].key == self.flow_key and self.flow_key in page.values)

    def review(self) -> None:
        try:
            values = self.cleaned().get(_SECTION.name, {})
            self.signature = {
                key: values.pop(key) for key in list(values) if key in DATED_SIGNATURE
            }
            self.result, self.problem = self.ask(values), ""
        except CicloneError as error:
            self.result, self.problem = None, error.reason

    def size(self, space: Canvas) -> None:
        return None

    def keys(self) -> Sequence[tuple[str, str]]:
        daily = [(_key(action), action) for action in ("record", "trend")]
        return [*daily, ("F2/Ctrl+S", "report"), ("Esc", "close")]

    def ran_off(self, step: int, key: Key) -> None:
        self.page.focus(self._first_field(self.page) if step > 0 else -1)

    @property
    def asks_on_escape(self) -> bool:
        return False

    def accept(self, wants: str = "report") -> None:
        unread = self.result and self.result["results"]["reading"]["pa"] is None
        looks = wants in ("trend", "entries")
        if unread and wants in ("store", "record"):
            self.complain(InputError("missing", field="pressure_drop_pa"))
        elif self.result or looks:
            try:
                with in_field(TIME.key):
                    self.signature = {} if looks else with_time(self.signature)
            except InputError as error:
                self.complain(error)
                return
            self.step_aside(wants)

    def press(self, key: Key) -> bool:
        if action := next((action for action in _KEYS if key.name in _KEYS[action]), None):
            self.accept(action)
            return True
        return super().press(key)

    def _paint_rule(self, canvas: Canvas) -> None:
        """It holds the keys that the frame has no room for."""
        canvas.put(1, 0, "─" * WIDTH, "frame")
        x = 2
        for action, words in (("entries", "entries"), ("store", "store_healthy")):
            spans = [(f" {_key(action)}", "key"), (f" {say(f'keys.{words}')} ", "dim")]
            x = canvas.spans(x, 0, spans)

    def paint(self, canvas: Canvas) -> None:
        canvas = canvas.part((canvas.columns - WIDTH - 2) // 2, 0, WIDTH + 2)
        rows = len(self.page.fields)
        today = by_key(self.result["results"]) if self.result else {}
        derived = {key: today[key] for key in FLOW_KEYS if key in today}
        self.page.paint(canvas.part(0, 0, rows=rows), derived)
        self.hint = self.page.field.help
        self._paint_rule(canvas.part(0, rows))
        space = canvas.part(1, rows + 1)
        if self.complaint or not self.result:
            space.put_lines(0, 0, wrapped(self.complaint or self.problem), "error")
            return
        numbers = self.result["results"]
        lines = fitted(text_lines(on_form(numbers)), space.rows, say("check.more"))
        verdict, doubt = text_lines(reading_verdict(numbers))[0], doubt_on_input(numbers)
        role = "key" if doubt else _VERDICT_ROLES.get(numbers["reading"]["verdict"] or "")
        for y, (line, usual) in enumerate(zip(lines, line_roles(lines), strict=True)):
            space.put(0, y, line, (role or "dim") if line == verdict else usual)
