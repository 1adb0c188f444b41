"""Windows that show a report or a plot, and answer with what to do next."""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache, partial
from itertools import groupby

from ciclone_tui.base.messages import say
from ciclone_tui.base.text import width
from ciclone_tui.files.terminal import has_many_colours
from ciclone_tui.reports.toolkit.blocks import VERDICT_ROLES, Block, Masthead, Paragraph
from ciclone_tui.reports.toolkit.layout import WIDTH, as_shown, height, text_lines
from ciclone_tui.reports.toolkit.view import BAND_TINT, Plot
from ciclone_tui.tui.canvas import Canvas, Span
from ciclone_tui.tui.windows.window import ACCEPT, Key, Window, moved

_ESCAPE = re.compile(r"\x1b\[([0-9;]*)m")
_COLOUR = re.compile(r"(38|48);5;(\d+)")
_WARNING = re.compile(r"!!? |\[\d+\] ")
_LEAST_PLOT_COLUMNS = 54
_BASIC_COLOURS = 16


def line_roles(lines: Sequence[str]) -> list[str]:
    """Reports are plain text, so headings and warnings are known by how they start."""
    roles: list[str] = []
    for line in lines:
        if roles and roles[-1] in ("warning", "error") and line.startswith("  "):
            roles.append(roles[-1])
        elif _WARNING.match(line):
            roles.append("error" if line.startswith("!! ") else "warning")
        elif line.startswith("──"):
            roles.append("heading")
        else:
            roles.append("dim" if line.startswith(("--", "CICLONE ")) else "text")
    return roles


def with_roles(lines: Sequence[str]) -> list[list[Span]]:
    return [[span] for span in zip(lines, line_roles(lines), strict=True)]


def fitted(lines: list[str], rows: int, more: str) -> list[str]:
    """Lines that end in warnings, in at most `rows`: whole warnings give way to `more`."""
    if len(lines) <= rows:
        return lines
    end = next((n for n in range(rows - 1, 0, -1) if lines[n].startswith(("! ", "!! "))), rows - 1)
    return [*lines[:end], f"! {more}"]


def _role_of(codes: str) -> str:
    """The role for the colours that an ANSI escape sets."""
    colours = dict(_COLOUR.findall(codes))
    if not colours:
        return "text"
    banded = colours.get("48") == str(BAND_TINT)
    if banded and colours.get("38") == colours["48"]:
        return "band"
    if (banded or "48" not in colours) and int(colours.get("38", 255)) < _BASIC_COLOURS:
        return f"curve {colours['38']}" + " banded" * banded
    return "paint" + "".join(f"{' on' * (kind == '48')} color({n})" for kind, n in colours.items())


class PlotPane:
    """Draws a plot at the canvas's size, and again only when that changes."""

    def __init__(self, plot: Plot, colour: bool) -> None:
        self._colour = colour
        self.show(plot)

    def show(self, plot: Plot) -> None:
        from ciclone_tui.reports.toolkit.plot import draw

        drawing = partial(draw, plot, colour=self._colour, many_colours=has_many_colours())
        self.plot, self._lines = plot, lru_cache(2)(drawing)

    def paint(self, canvas: Canvas) -> None:
        for y, line in enumerate(self._lines(canvas.columns, canvas.rows, canvas.charset)):
            x, role = 0, "text" if y else "title"
            for index, piece in enumerate(_ESCAPE.split(line)):
                if index % 2 == 0:
                    x = canvas.put(x, y, piece, role)
                else:
                    role = _role_of(piece)


class Viewer(Window[str]):
    """`actions` are by key: `enter`, or a message `letter.<name>` for a letter that differs
    between the languages. The answer is the action's name, also its message `keys.<name>`."""

    modal = False
    lingers = True

    def __init__(self, title: str, actions: Mapping[str, str], hint: str) -> None:
        self.title, self.hint = title, hint
        self.actions = {
            key if key == "enter" else say(f"letter.{key}"): name for key, name in actions.items()
        }

    def keys(self) -> Sequence[tuple[str, str]]:
        return [*((key.title(), name) for key, name in self.actions.items()), ("Esc", "close")]

    def press(self, key: Key) -> bool:
        action = self.actions.get(key.letter or key.name)
        if key.name in ACCEPT and "save" in self.actions.values():
            action = "save"
        if action:
            self.close(action)
        return bool(action)


class ReportViewer(Viewer):
    """On a wide terminal, `beside` fills the room that the report leaves."""

    def __init__(
        self,
        title: str,
        report: Sequence[Block],
        actions: Mapping[str, str],
        beside: Sequence[PlotPane] = (),
    ) -> None:
        super().__init__(title, actions, say("hint.report"))
        self.lines, self.roles, self.beside = list[str](), list[str](), beside
        self._masthead_lines = height(*(block for block in report if isinstance(block, Masthead)))
        for by_hand, run in groupby(as_shown(report, on_screen=True), lambda b: isinstance(b, str)):
            for blocks in [list(run)] if by_hand else ([block] for block in run):
                self.lines += (lines := text_lines(blocks))
                verdict = blocks[0].verdict if isinstance(blocks[0], Paragraph) else ""
                self.roles += (
                    [VERDICT_ROLES[verdict]] * len(lines) if verdict else line_roles(lines)
                )
        self.first, self.page = 0, 19

    def skip_masthead(self) -> None:
        """Opens at the answer: the window's own title says what the first lines do."""
        self.first = self._masthead_lines
        self.first += self.lines[self.first : self.first + 1] == [""]

    def paint(self, canvas: Canvas) -> None:
        self.page = canvas.rows
        first = min(self.first, max(len(self.lines) - self.page, 0))
        aside = canvas.part(WIDTH + 4, 0)
        if self.beside and aside.columns >= _LEAST_PLOT_COLUMNS:
            panes = self.beside[: max(canvas.rows // 18, 1)]
            for index, pane in enumerate(panes):
                rows = canvas.rows // len(panes)
                pane.paint(aside.part(0, index * rows, rows=rows))
            canvas = canvas.part(0, 0, WIDTH + 2)
        left = (canvas.columns - WIDTH) // 2
        for y, line in enumerate(self.lines[first : first + self.page]):
            role = self.roles[first + y]
            # These have a ground of their own, which reads best as a box.
            fill = " " * (WIDTH - width(line)) * (role in ("good", "error"))
            canvas.put(left, y, line + fill, role)
        canvas.scroll_bar(first, self.page, len(self.lines))

    def press(self, key: Key) -> bool:
        paging = Key({"space": "pagedown", "backspace": "pageup"}.get(key.name, key.name))
        position = moved(self.first, paging, self.page - 1, max(len(self.lines) - self.page, 0))
        if position is None:
            return super().press(key)
        self.first = position
        return True
