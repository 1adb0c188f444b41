"""A form for any sections of the field table, checked as it is typed."""

import copy
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from itertools import pairwise
from typing import Any

from ciclone_tui.base.documents import clean_document, slips, tables_of
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Field, Section, Values, by_key
from ciclone_tui.base.messages import decimal_mark, say
from ciclone_tui.base.notices import describe
from ciclone_tui.base.seriousness import seriousness
from ciclone_tui.case.equipment import Findings
from ciclone_tui.reports.sections.inputs import table_title
from ciclone_tui.reports.toolkit.layout import wrapped
from ciclone_tui.tui.canvas import Canvas
from ciclone_tui.tui.windows.dialogs import Message
from ciclone_tui.tui.windows.fields_page import FieldsPage, is_blank, keep_or_erase
from ciclone_tui.tui.windows.picker import Item, Picker
from ciclone_tui.tui.windows.table_page import TablePage
from ciclone_tui.tui.windows.type_ahead import other_names
from ciclone_tui.tui.windows.window import ACCEPT, Key, Window

Page = FieldsPage | TablePage
_TURNS = {"pagedown": 1, "ctrl+n": 1, "pageup": -1, "ctrl+p": -1}
_FIELDS_PER_PAGE = 14
_MESSAGE_ROWS = 2


def _filled(values: Mapping[str, Any]) -> Values:
    return {key: value for key, value in values.items() if not is_blank(value)}


class Form(Window[Values]):
    """Answers with the cleaned document. `examine` checks what no single field can."""

    takes_text = True
    lingers = True
    _stepped_aside_for = ""

    def __init__(
        self,
        title: str,
        sections: Sequence[Section],
        document: Mapping[str, Any],
        examine: Callable[[Any], Findings] = lambda _: Findings({}, []),
    ) -> None:
        self.title, self.sections, self.examine = title, sections, examine
        self.document = copy.deepcopy(by_key(document))
        self._opened = document
        self.pages = self.make_pages()
        self.index = 0
        self._keep: Callable[[Values], None] | None = None
        # Lists to pick from, for text fields that name things.
        self.pickers: dict[str, Callable[[list[str]], Picker[str]]] = {}
        self.complaint = ""
        self.findings = Findings({}, [])
        # The cleaned document while it is sound, and else what is wrong with it.
        self.state: Values | InputError = {}
        self.last = self.typed()
        # None where what the form opened with is itself unsaved.
        self.pristine: Values | None = self.last
        self.review()

    @property
    def page(self) -> Page:
        return self.pages[self.index]

    def keep_draft(self, keep: Callable[[Values], None], *, unsaved: bool = False) -> None:
        """`keep` gets what is typed after each change, and at once if it starts `unsaved`."""
        self._keep = keep
        if unsaved:
            self.pristine = None
            keep(self.typed())

    def step_aside(self, wants: str) -> None:
        """Closes without an answer, to be shown again once other windows have done their part."""
        self.paused, self._stepped_aside_for = True, wants
        self.close(None)

    @property
    def wants(self) -> str:
        """What it has just stepped aside for; empty if it closed for good."""
        return self._stepped_aside_for if self.paused else ""

    def shows(self, field: Field, values: Values) -> bool:
        return not field.page or field.key in values

    def pages_of(self, path: str, section: Section, values: Values) -> list[Page]:
        columns = {key for keys in section.tables for key in keys}
        fields = [f for f in section.fields if f.key not in columns and not f.hidden]
        fields = [field for field in fields if self.shows(field, values)]
        for field in section.fields:
            if field.erasable and (value := self._opened.get(path, {}).get(field.key)):
                fields.append(keep_or_erase(field, value))
        # Fields that a choice brings in join the page of the field before them.
        usual = [place for place, field in enumerate(fields) if field.has_use({})]
        bounds = pairwise([*usual[::_FIELDS_PER_PAGE], len(fields)])
        pages = [FieldsPage(path, section, fields[start:end], values) for start, end in bounds]
        for page in pages if section.repeated else ():
            page.starts_with = partial(self._carried_to, path)
        tables = [TablePage(path, section, keys, values) for keys in section.tables]
        return (
            [*tables, *pages]
            if section.fields[:1] and section.fields[0].key in columns
            else [*pages, *tables]
        )

    def _carried_to(self, path: str) -> Values:
        """What a new table of a repeated section takes from the one before it."""
        carried: Values = {}
        for at, section, values in tables_of(self.document, self.sections):
            if at == path:
                # A duct comes after the stages too, but has no units.
                return {f.key: carried[f.key] for f in section.fields if f.key in carried}
            if values and (keys := [field.key for field in section.fields if field.carried]):
                carried = {key: values[key] for key in keys if key in values}
        return {}

    def make_pages(self) -> list[Page]:
        return [
            page
            for section in self.sections
            for page in self.pages_of(
                section.name, section, self.document.setdefault(section.name, {})
            )
        ]

    def typed(self) -> Values:
        """What the form holds, unchecked, without what is blank."""
        typed = {}
        for name, part in self.document.items():
            if isinstance(part, list):
                part = [values for values in map(_filled, part) if values]
            typed[name] = (_filled(part) or None) if isinstance(part, dict) else part
        return copy.deepcopy(_filled(typed))

    def cleaned(self) -> Values:
        head = [] if any(not section.name for section in self.sections) else [Section("", ())]
        return by_key(clean_document(self.typed(), [*head, *self.sections], decimal_mark()))

    def review(self) -> None:
        """Brings the derived values and the warnings up to date, as far as the input allows."""
        try:
            document = self.cleaned()
            derived, warnings = self.examine(document)
            self.findings = Findings(derived, [*slips(document, self.sections), *warnings])
            self.state = document
        except InputError as error:
            self.findings, self.state = Findings({}, []), error

    def turn(self, index: int, field: int = 0) -> None:
        self.index = index % len(self.pages)
        self.page.focus(field)

    def _labelled(self, error: InputError) -> dict[str, str]:
        """Puts the form's labels in place of the keys that an error lists, and returns them."""
        # Pages share keys, such as the gas's flow and the fan's, so the error's own page wins.
        path = (error.field or "").rpartition(".")[0]
        pages = sorted(self.pages, key=lambda page: page.path != path)
        labels = {field.key: field.label for page in reversed(pages) for field in page.fields}
        if "keys" in error.parameters:
            error.parameters["keys"] = [labels.get(key, key) for key in error.parameters["keys"]]
        return labels

    def complain(self, error: InputError) -> None:
        """Goes to the field that an error names, and says what is wrong."""
        path, _, key = (error.field or "").rpartition(".")
        labels = self._labelled(error)
        self.complaint = error.reason
        for index, page in enumerate(self.pages):
            if path in ("", page.path) and page.focus_on(error, key):
                self.index, self.complaint = index, f"{labels[key]}: {error.reason}"
                return

    def accept(self) -> None:
        for page in self.pages:
            if isinstance(page, TablePage):
                page.drop_empty_rows()
        try:
            document = self.cleaned()
            self.examine(document)
        except InputError as error:
            self.complain(error)
        else:
            self.close(document)

    @property
    def asks_on_escape(self) -> bool:
        return self.typed() != self.pristine

    def leave(self) -> None:
        def answered(button: str | None) -> None:
            if button == "discard":
                if self._keep and self.desk.session.set_draft_aside():
                    self.desk.news = say("news.discarded")
                self.close(None)

        if not self.asks_on_escape:
            self.close(None)
        else:
            question = Message(self.title, say("dialog.discard_form"), ("go_on", "discard"))
            self.desk.open(question, answered)

    def _picker(self, page: FieldsPage) -> Picker[str] | None:
        field, now = page.field, page.values.get(page.field.key)
        if field.key in self.pickers:
            return self.pickers[field.key](now or [])
        items = [Item(c, field.show(c), other_names=other_names(field, c)) for c in field.choices]
        if field.kind == "choices":
            return Picker(field.label, items, ticked=now or [])
        long = field.kind == "choice" and len(items) > 3
        return Picker(field.label, items, at=now or field.default) if long else None

    def _pick(self, page: FieldsPage, picker: Picker[str]) -> None:
        def picked(values: list[str] | None) -> None:
            if values:
                page.set(values[0] if page.field.kind == "choice" else values)
                page.focus(page.cursor)
                self.changed()

        self.desk.open(picker, picked)

    def changed(self) -> None:
        typed = self.typed()
        if typed != self.last:
            self.last = typed
            self.review()
            if self._keep:
                self._keep(typed)

    def ran_off(self, step: int, key: Key) -> None:
        """Enter at the end of the last page that holds anything concludes the form."""
        if key.name == "enter" and self.is_last_page():
            self.accept()
        else:
            self.turn(self.index + step, 0 if step > 0 else -1)

    def is_last_page(self) -> bool:
        return self.index == len(self.pages) - 1

    def press(self, key: Key) -> bool:
        page, self.complaint = self.page, ""
        left = page.field
        # Letters that chose nothing are still remarked on as their field is left.
        no_match = page.word.complaint if isinstance(page, FieldsPage) and page.word else ""
        if key.name in ACCEPT:
            self.accept()
        elif key.name == "escape":
            self.leave()
        elif key.name in _TURNS:
            self.turn(self.index + _TURNS[key.name])
        elif isinstance(page, FieldsPage) and page.lists(key) and (picker := self._picker(page)):
            self._pick(page, picker)
        elif step := page.press(key):
            self.ran_off(step, key)
        if isinstance(page, FieldsPage) and left is not self.page.field and not self.complaint:
            fault = page.fault(left)
            self.complaint = f"{left.label}: {fault.reason}" if fault else no_match
        elif isinstance(page, FieldsPage) and page.word and not self.complaint:
            self.complaint = page.word.complaint
        self.changed()
        return True

    def keys(self) -> Sequence[tuple[str, str]]:
        paging = [("PgDn/Ctrl+N", "page")] * (len(self.pages) > 1)
        listing = isinstance(self.page, FieldsPage) and (
            self.page.field.key in self.pickers or len(self.page.field.choices) > 3
        )
        return [
            ("F2/Ctrl+S", "accept"),
            *paging,
            *[(say("keys.space"), "list")] * listing,
            ("Esc", "cancel"),
        ]

    def size(self, space: Canvas) -> tuple[int, int] | None:
        if len(self.pages) > 1:
            return min(space.columns, 100), min(space.rows, 34)
        return 76, len(self.page.fields) + _MESSAGE_ROWS + 3

    def tab_title(self, page: Page) -> str:
        twins = [
            other for other in self.pages if other.path == page.path and not other.fields[0].page
        ]
        if len(twins) > 1 and isinstance(page, TablePage):
            # By the first column, where the last would name two tables.
            labels = [other.fields[-1].label for other in twins]
            return page.fields[0 if labels.count(page.fields[-1].label) > 1 else -1].label
        if sum(isinstance(other, FieldsPage) for other in twins) > 1:
            return say("form.more" if twins.index(page) else "form.main")
        return table_title(page.path)

    def _paint_tabs(self, canvas: Canvas) -> None:
        titles = [f" {self.tab_title(page)} " for page in self.pages]
        first = 0
        while sum(map(len, titles[first : self.index + 2])) > canvas.columns - 2:
            first += 1
        x = canvas.put(0, 0, "◄" if first else " ", "dim")
        for index in range(first, len(titles)):
            if x + len(titles[index]) >= canvas.columns:
                canvas.put(x, 0, "►", "dim")
                break
            x = canvas.put(x, 0, titles[index], "chosen" if index == self.index else "dim")

    def _messages(self, columns: int) -> tuple[list[str], str]:
        if self.complaint:
            return list(wrapped(self.complaint, columns=columns)), "error"
        if self.desk.session.case_draft.failed or self.desk.session.run_draft.failed:
            return [say("form.no_draft")], "error"
        warnings = sorted(self.findings.warnings, key=seriousness)
        more = f" (+{len(warnings) - 1})" if warnings[1:] else ""
        lines = wrapped(describe(warnings[0]) + more, "! ", columns) if warnings else []
        return list(lines), "warning"

    def paint(self, canvas: Canvas) -> None:
        top = 2 if len(self.pages) > 1 else 1
        if top == 2:
            self._paint_tabs(canvas)
        lines, role = self._messages(canvas.columns - 2)
        rows = max(len(lines), _MESSAGE_ROWS)
        if top == 2 and isinstance(self.page, FieldsPage):
            top -= len(self.page.fields) > canvas.rows - top - rows
        body = canvas.part(0, top, rows=canvas.rows - top - rows)
        self.page.paint(body, self.findings.derived.get(self.page.path, {}))
        canvas.put_lines(1, canvas.rows - len(lines), lines, role)
        self.hint = self.page.field.help
