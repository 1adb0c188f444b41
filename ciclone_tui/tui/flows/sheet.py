"""The sheet of a size file: asks about each doubt that moves the answer, and takes marked cells."""

from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

from ciclone_tui.base import rounding
from ciclone_tui.base.documents import clean_section
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Values
from ciclone_tui.base.messages import say
from ciclone_tui.base.notices import describe
from ciclone_tui.base.seriousness import Seriousness, seriousness, worst_first
from ciclone_tui.base.text import shorten
from ciclone_tui.case.equipment import Findings
from ciclone_tui.imports.sizes import reader
from ciclone_tui.imports.sizes.offers import carried_over, cells_to_try
from ciclone_tui.imports.sizes.reader import CHOICES, PLACING, Source
from ciclone_tui.imports.sizes.reading import Marks, Reading, Rival, aerodynamic_share
from ciclone_tui.imports.tables.grid import read_range, spot_of
from ciclone_tui.reports.analysis import psd
from ciclone_tui.reports.toolkit.layout import WIDTH, wrapped
from ciclone_tui.tui.desk import Desk
from ciclone_tui.tui.flows.prompts import fill_and_do, section_form
from ciclone_tui.tui.session import Session
from ciclone_tui.tui.windows.sheet import SheetWindow
from ciclone_tui.tui.windows.window import following

_ANSWERS_SHOWN, _WARNING_LINES, _FILES_REMEMBERED = 4, 3, 6
# On a larger sheet the figures follow once the marking ends, so that no key has to wait.
_MOST_CELLS_LIVE = 20_000
# In kg/m³: what an answer would give is shown for this dust, where the case has no density yet.
_SOME_DUST = 2500.0


class Attempt(NamedTuple):
    """What the choices give: a reading, or the reason why there is none."""

    choices: Values
    marks: Marks
    reading: Reading | None = None
    error: InputError | None = None


@dataclass
class Question:
    # The first answer is the reading as it stands.
    answers: list[Rival]
    at: int = 0

    @property
    def doubt(self) -> str:
        return self.answers[0].doubt


def _as_marked(sheet: str, choices: Values) -> Marks:
    """The ranges themselves, where they give no reading."""
    spots = []
    for key in ("size_cells", "value_cells"):
        rows, columns = read_range(choices[key], key) if key in choices else ((), ())
        spots.append(
            [(row, column) for row in rows[:5000] for column in columns[: 5000 // len(rows) + 1]]
        )
    return Marks(sheet, tuple(spots[0]), tuple(spots[1]), choices.get("size_cells", ""))


def attempt(source: Source, choices: Values) -> Attempt:
    try:
        reading = reader.read_text(source, choices)
    except InputError as error:
        marks = Marks()
        with suppress(InputError):
            file = reader.Reader(source, choices)
            if file.marked:
                marks = _as_marked(file.sheet.name, choices)
            elif error.code != "psd_no_table":
                marks = cells_to_try(file)
        return Attempt(choices, marks, error=error)
    return Attempt(choices, reading.marks, reading)


def _question(now: Attempt, asked: set[str]) -> Question | None:
    """The first doubt that has not been asked about."""
    rivals = [
        rival for rival in (now.reading.rivals if now.reading else ()) if rival.doubt not in asked
    ]
    if not now.reading or not rivals:
        return None
    doubt, chosen = rivals[0].doubt, now.reading.chosen
    rivals = [rival for rival in rivals if rival.doubt == doubt]
    own, name = {}, now.reading.titles[1] if doubt == "table" else ""
    if doubt == "table" and "layout" not in chosen:
        name = say("psd_choice.percentiles")
    if doubt == "sample":
        name = now.reading.samples[chosen["sample"] - 1]
    if doubt != "table":
        others = [rival.choices[doubt] for rival in rivals]
        own = {
            doubt: chosen.get(doubt) or next(c for c in CHOICES[doubt].choices if c not in others)
        }
    return Question([Rival(doubt, now.choices | own, now.reading.d50_um, name), *rivals])


def _offer(session: Session, source: Source, now: Attempt) -> Question | None:
    """What was chosen for an earlier file of the same layout, beside this file's own reading."""
    own = now.reading
    for earlier, chosen in reversed(session.size_files) if not now.choices else ():
        choices = carried_over(earlier, chosen, source)
        if (
            choices
            and (other := attempt(source, choices).reading)
            and (
                not own
                or own.rivals
                or other[:2] != own[:2]
                or other.aerodynamic != own.aerodynamic
            )
        ):
            answers = [Rival("layout", choices, other.d50_um, say("sheet.as_before"))]
            answers += [Rival("layout", {}, own.d50_um, say("sheet.afresh"))] if own else []
            return Question(answers)
    return None


def needs_a_look(session: Session, source: Source, choices: Values) -> bool:
    """Whether the file is refused, is a close call, or is laid out like an earlier one."""
    now = attempt(source, choices)
    if (source, choices) in session.size_files:
        return False
    return bool(now.error or _question(now, set()) or _offer(session, source, now))


def remember(session: Session, source: Source, choices: Values) -> None:
    session.size_files = [*session.size_files, (source, choices)][-_FILES_REMEMBERED:]


def _answer_lines(question: Question, density: float | None) -> list[str]:
    count = len(question.answers)
    place = say("sheet.of", number=question.at + 1, count=count)
    lines = [f"! {say(f'psd_question.{question.doubt}')} {place}"]
    first = following(0, question.at, _ANSWERS_SHOWN)
    for index, answer in list(enumerate(question.answers))[first:][:_ANSWERS_SHOWN]:
        gives = f"D50 = {rounding.amount(answer.d50_um)} µm"
        if question.doubt == "diameter" and answer.choices["diameter"] == "aerodynamic":
            size = rounding.amount(answer.d50_um * aerodynamic_share(density or _SOME_DUST))
            gives = say("sheet.as_physical", d50=size, density=density or _SOME_DUST)
        name = shorten(psd.rival_name(answer), WIDTH - len(gives) - 5)
        lines.append(f"{'►' if index == question.at else ' '} {name}: {gives} ")
    return lines


def _lines(now: Attempt, question: Question | None, density: float | None) -> list[str]:
    if not now.reading:
        assert now.error
        cell = now.error.field if now.error.line else ""
        return list(wrapped(": ".join(filter(None, (cell, now.error.reason))), "! "))
    lines = psd.on_the_sheet(now.reading)
    if question:
        return lines + _answer_lines(question, density)
    grave = [w for w in worst_first(now.reading.warnings) if seriousness(w) <= Seriousness.GRAVE]
    return lines + (list(wrapped(describe(grave[0]), "! "))[:_WARNING_LINES] if grave else [])


def _with_ranges(choices: Values, ranges: Values) -> Values:
    kept = {key: value for key, value in choices.items() if key not in PLACING | {"sheet"}}
    if kept.get("values") == "percentiles":
        del kept["values"]
    return kept | {key: text for key, text in ranges.items() if text}


async def corrected(desk: Desk, source: Source, now: Attempt) -> Attempt | None:
    """The form of all the choices. Its blank fields show what was detected."""
    form = section_form(say("dialog.how_to_read"), CHOICES, dict(now.choices))
    detected = now.marks.choices | (now.reading.chosen if now.reading else {})
    shown = {key: value for key, value in detected.items() if value is not None}
    form.examine = lambda _: Findings({CHOICES.name: shown}, [])
    form.review()

    def read(values: Values, _: object) -> Attempt:
        tried = attempt(source, clean_section(CHOICES, values))
        if tried.error:
            raise tried.error
        return tried

    return await fill_and_do(desk, form, read)


async def on_the_sheet(
    desk: Desk, name: str, source: Source, now: Attempt, density: float | None
) -> Attempt:
    """Shows the sheet until the user accepts a reading, with every question about it answered."""
    sheets = await desk.work(lambda _: reader.sheets_in(source, {}))

    def preview(ranges: Values) -> list[str]:
        return _lines(attempt(source, _with_ranges(now.choices, ranges)), None, density)

    async def tried(choices: Values) -> Attempt:
        return await desk.work(lambda _: attempt(source, choices))

    cells = sum(len(sheet.rows) * len(sheet.rows[0]) for sheet in sheets if sheet.rows)
    window = SheetWindow(name, sheets, preview if cells <= _MOST_CELLS_LIVE else None)
    asked: set[str] = set()
    if question := await desk.work(lambda _: _offer(desk.session, source, now)):
        now = await tried(question.answers[0].choices)
    question, follow = question or _question(now, asked), True
    while True:
        marked: Values = {
            key: now.choices[key]
            for key in ("sheet", "size_cells", "value_cells")
            if key in now.choices
        }
        window.show(now.marks, marked, _lines(now, question, density), follow=follow)
        if follow and now.error and (spot := spot_of(now.error.field)):
            window.cursor = spot
        window.has_reading = bool(now.reading)
        window.has_rivals = bool(question and question.answers[1:])
        action = await desk.ask(window)
        follow = action != "marked"
        if action in ("marked", "turned"):
            now, asked = await tried(_with_ranges(now.choices, window.ranges)), set()
            question = _question(now, asked)
        elif action == "correct":
            now = await corrected(desk, source, now) or now
            question = _question(now, asked)
        elif question and action != "accept":
            step = 1 if action == "next_reading" else -1
            question.at = (question.at + step) % len(question.answers)
            now = await tried(question.answers[question.at].choices)
        elif now.reading:
            if question:
                asked.add(question.doubt)
                now = await tried(question.answers[question.at].choices)
            if not (question := _question(now, asked)) and now.reading:
                return now
        else:
            follow = False
