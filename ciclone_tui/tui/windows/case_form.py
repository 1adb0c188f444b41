"""The form of a whole case or databank entry: a title, later stages, and a size table to fill."""

from collections.abc import Sequence
from typing import cast

from ciclone_tui.base.case_fields import (
    DUCTS,
    HEAD,
    MEASUREMENTS,
    OPTIONS,
    PARTICLES,
    STACK,
    STAGES,
)
from ciclone_tui.base.case_types import Document
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Field, Values
from ciclone_tui.base.messages import decimal_mark, say
from ciclone_tui.base.text import shorten
from ciclone_tui.case.equipment import Findings
from ciclone_tui.case.partly_typed import implied_so_far
from ciclone_tui.reports.sections.figure_bars import figure_strip
from ciclone_tui.studies.registry import equipment_of
from ciclone_tui.tui.canvas import Canvas, Span
from ciclone_tui.tui.windows.fields_page import FieldsPage
from ciclone_tui.tui.windows.form import Form, Page
from ciclone_tui.tui.windows.table_page import TablePage
from ciclone_tui.tui.windows.window import Key

_IMPORT = ("f3", "ctrl+l")


def _outline(page: Page) -> tuple[str, str, int]:
    """Tells one page from another, and from itself once it is out of date: the stack's fields
    follow the gas, and a law takes the place of a table's columns."""
    if isinstance(page, TablePage):
        return page.path, page.fields[0].key, id(page.columns[0])
    return page.path, page.fields[0].key, len(page.fields) if page.path == STACK.name else 0


class CaseForm(Form):
    """Pages that few cases need come last, and appear only once they can matter."""

    # When it steps aside to have its size table filled: the pasted text, or "" for a file.
    pasted = ""

    # The case as the form opened, if that was sound.
    _at_first: Document | None = None
    _reviewed = False

    def _wanted(self, name: str) -> bool:
        if name == "flue_gas":
            return self.document["operation"].get("gas") == "flue" or bool(self.document.get(name))
        if name == "bed":
            tables = (self.document.get("geometry", {}), *self.document.get("stages", []))
            return bool(self.document.get(name)) or any("dipleg_diameter_m" in t for t in tables)
        return name not in ("calibration", "columns") or name in self.document

    def shows(self, field: Field, values: Values) -> bool:
        """Water and oxygen are asked once: of the gas, or at the stack if that cannot tell."""
        if field in (STACK["water_pct"], STACK["dry_o2_pct"]) and field.key not in values:
            return self.document["operation"].get("gas") in (None, "steam")
        return not field.page

    def make_pages(self) -> list[Page]:
        pages: list[Page] = []
        unused: list[Page] = []
        for section in self.sections:
            # Measurements stay as they were made, and are entered and removed in Calibrar.
            if section is MEASUREMENTS:
                continue
            if section.repeated:
                tables = self.document.setdefault(section.name, [])
                if (not tables or tables[-1]) and len(tables) < section.most:
                    tables.append({})
                for position, values in enumerate(tables, start=1):
                    pages += self.pages_of(f"{section.name}.{position}", section, values)
            elif section.name and self._wanted(section.name):
                values = self.document.setdefault(section.name, {})
                pages += self.pages_of(section.name, section, values)
                if rare := [field for field in section.fields if field.page]:
                    used = any(field.key in self._opened.get(section.name, {}) for field in rare)
                    (pages if used else unused).append(
                        FieldsPage(section.name, section, rare, values)
                    )
        # The title and the client are typed on a page, and moved to the top level when read.
        first = pages[0]
        last = next((page for page in pages if page.path == OPTIONS.name), first)
        assert isinstance(first, FieldsPage) and isinstance(last, FieldsPage)
        for key, page in (("title", first), ("client", last)):
            if key in self.document:
                page.values[key] = self.document.pop(key)
        first.fields = [HEAD["title"], *first.fields]
        last.fields = [*last.fields, HEAD["client"]]
        first.focus(0)
        return [*pages, *unused]

    def typed(self) -> Values:
        typed = super().typed()
        tables = [typed.get(path, {}) for path in (self.pages[0].path, OPTIONS.name)]
        head = {key: t.pop(key) for key in ("title", "client") for t in tables if key in t}
        return head | {name: part for name, part in typed.items() if part != {}}

    def review(self) -> None:
        super().review()
        if not self._reviewed and not isinstance(self.state, InputError):
            self._at_first = cast(Document, self.state)
        self._reviewed = True
        if not self.findings.derived and OPTIONS in self.sections:
            self.findings = Findings(*implied_so_far(self.typed(), decimal_mark()))

    def turn(self, index: int, field: int = 0) -> None:
        fresh = self.make_pages()
        if list(map(_outline, fresh)) != list(map(_outline, self.pages)):
            here = _outline(self.page)[:2]
            at = next((n for n, page in enumerate(fresh) if _outline(page)[:2] == here), self.index)
            index, self.pages = at + index - self.index, fresh
        super().turn(index, field)

    def accept(self) -> None:
        # An emptied stage or duct is left out, so later ones move up; errors must find them there.
        for tables in (self.document.get(section.name, []) for section in (STAGES, DUCTS)):
            if not all(tables[:-1]):
                tables[:] = filter(None, tables)
                self.pages = self.make_pages()
                self.index = min(self.index, len(self.pages) - 1)
        super().accept()

    def is_last_page(self) -> bool:
        main = [
            n for n, page in enumerate(self.pages) if page.path == OPTIONS.name or not page.empty
        ]
        if OPTIONS not in self.sections:
            main += [n for n, page in enumerate(self.pages) if not page.fields[0].page]
        return self.index >= max(main)

    def tab_title(self, page: Page) -> str:
        title = say("form.options") if page.path == OPTIONS.name else super().tab_title(page)
        title = say(f"form_page.{rare}") if (rare := page.fields[0].page) else title
        if page.path == "fan" and isinstance(page, TablePage):
            title = say("system.curve")
        optional = rare or page.path.startswith(("stages", "chamber", "stack", "ducts", "fan"))
        return f"+{title}" if page.empty and optional else title

    @property
    def _on_sizes(self) -> bool:
        return self.page.path == PARTICLES.name and isinstance(self.page, TablePage)

    def keys(self) -> Sequence[tuple[str, str]]:
        keys = list(super().keys())
        return [*keys[:-1], ("F3", "import"), keys[-1]] if self._on_sizes else keys

    def _figures(self, columns: int) -> list[Span]:
        rater = self.desk.rater
        if isinstance(self.state, InputError):
            rater.forget_last_answer()
            label = self._labelled(self.state).get((self.state.field or "").rpartition(".")[2])
            fault = self.state.reason.partition("; ")[0]
            reason = f"{' '.join(label.split())}: {fault}" if label else fault
            reason = reason if len(reason) < columns - 15 else fault
            return [(shorten(say("form.no_figures", reason=reason), columns), "dim")]
        before = rater.snapshot(self._at_first) if self._at_first else None
        if not (now := rater.following(cast(Document, self.state), self)):
            return [(say("home.working"), "dim")]
        reason = now.problem or say("lacking.geometry_in_form")
        strip = figure_strip(now.figures, before.figures if before else [], columns)
        return strip or [(shorten(say("form.no_figures", reason=reason), columns), "dim")]

    def paint(self, canvas: Canvas) -> None:
        """A case's main figures stand at the foot. A run is a record of measurements, with none."""
        if self.sections != equipment_of(self._opened).sections:
            super().paint(canvas)
            return
        super().paint(canvas.part(0, 0, rows=canvas.rows - 1))
        canvas.spans(1, canvas.rows - 1, self._figures(canvas.columns - 2))

    def fill_sizes(self, table: Values) -> None:
        assert isinstance(self.page, TablePage)
        self.page.replace([table["diameter_um"], table["mass_pct"]])
        for key in PARTICLES.rivals("diameter_um"):
            self.page.values.pop(key, None)
        self.changed()

    def press(self, key: Key) -> bool:
        table = key.name == "paste" and len(key.text.split()) > 2
        if self._on_sizes and (table or key.name in _IMPORT):
            self.pasted = key.text
            self.step_aside("sizes")
            return True
        return super().press(key)
