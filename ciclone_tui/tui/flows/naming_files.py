"""The files that a study's question names: what its form starts with, and choosing more."""

from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from ciclone_tui import asking
from ciclone_tui.base.case_types import Document
from ciclone_tui.base.documents import clean_section
from ciclone_tui.base.errors import Cancelled, InputError
from ciclone_tui.base.fields import Values
from ciclone_tui.base.messages import decimal_mark, say
from ciclone_tui.files.lookup import Places
from ciclone_tui.files.preferences import typed_path
from ciclone_tui.files.stored import EXAMPLES
from ciclone_tui.imports.named_files import choice_words, choices_in
from ciclone_tui.imports.sizes.reader import CHOICES, sheets_in, source_of
from ciclone_tui.imports.sizes.reading import dust_density
from ciclone_tui.imports.tables.source import WORKBOOK_ENDINGS
from ciclone_tui.studies.registry import equipment_of
from ciclone_tui.studies.study import Answer, Answered, Progress, Result, Study, how_to_read
from ciclone_tui.tui.desk import Desk, GaveUp
from ciclone_tui.tui.flows import reading_sizes
from ciclone_tui.tui.flows.prompts import name_for, pick_file
from ciclone_tui.tui.flows.sheet import needs_a_look
from ciclone_tui.tui.session import Session
from ciclone_tui.tui.windows.question_form import QuestionForm

if TYPE_CHECKING:
    from ciclone_tui.studies.trend.study import TrendAnswer

_ENDINGS = {
    "case": (".dad", ".bdd"),
    "run": (".bdd",),
    "sizes": reading_sizes.ENDINGS,
    "curve": (".csv", ".txt", *WORKBOOK_ENDINGS),
}


def _loaded(session: Session) -> dict[str, Document]:
    """The loaded case by its file's name; or, if that file does not hold it, by a word."""
    if not session.case:
        return {}
    file = session.case_origin
    saved = file and not session.case_unsaved
    return {file.path.name if file and saved else say("alternatives.loaded"): session.case}


def places_of(session: Session) -> Places:
    held = {
        name: (case, session.case_file if case == session.case else None)
        for name, case in (session.held | _loaded(session)).items()
    }
    return Places(session.databank, session.folder, held)


def answer(
    session: Session,
    study: Study[Answered],
    case: Document,
    question: Values,
    progress: Progress = lambda _: None,
    drift: "TrendAnswer | None" = None,
) -> Result[Answered]:
    """The study's answer, with the files and the origin that this session knows."""
    return asking.answer(
        study,
        case,
        question,
        places_of(session),
        file=session.case_file,
        progress=progress,
        known_decimal=decimal_mark(),
        # The loaded run is laid beside a result as it is shown, since it can be put away.
        beside=False,
        drift=drift,
    )


def loaded_names(desk: Desk, asked: Study[Answer]) -> Values:
    """What is loaded, for the fields that can name it."""
    values: Values = {}
    session = desk.session
    case, run = session.case, session.run
    for key, kind in asked.files.items():
        if kind == "case" and case and equipment_of(case).name == asked.equipment:
            values[key] = list(_loaded(session))
        elif kind == "run" and run:
            listed = session.databank.paths().get(run.path.stem) == run.path
            values[key] = [run.path.stem if listed else name_for(desk, run.path)]
    return values


async def _review_file(desk: Desk, form: QuestionForm, key: str, path: Path, start: Values) -> None:
    """Shows how a size file is read, and fills in the choices that the user accepts."""
    density = dust_density(desk.session.case) if desk.session.case else None
    choices = (await reading_sizes.accepted(desk, path, start, density)).choices
    form.fill({how_to_read(key): [choice_words(choices)] if choices else []})


async def browse(desk: Desk, asked: Study[Answer], form: QuestionForm) -> None:
    """Chooses a file for the field that the form stepped aside at."""
    key, folder = form.wants, desk.session.folder
    kind, title = asked.files[key], asked.question[key].label
    # The working folder must not follow the list, or names already typed would change meaning.
    try:
        path = await pick_file(desk, title, _ENDINGS[kind])
        if kind == "sizes":
            await _review_file(desk, form, key, path, {})
    except (Cancelled, GaveUp):
        return
    finally:
        desk.session.folder = folder
    example = path.parent == EXAMPLES and not (desk.session.folder / path.stem).exists()
    name = path.stem if example else name_for(desk, path)
    listed = asked.question[key].kind != "text"
    form.fill({key: [*form.values.get(key, []), name] if listed else name})


def _doubtful_size_files(
    session: Session, asked: Study[Answer], values: Values
) -> dict[str, tuple[Path, Values]]:
    """The size files whose names were typed, and which must be seen on the sheet first."""
    files = {}
    for key in (key for key, kind in asked.files.items() if kind == "sizes" and values.get(key)):
        path, how = session.folder / typed_path(values[key]), how_to_read(key)
        # The study will say what is wrong with a file that has no sheet to show.
        with suppress(InputError):
            choices = clean_section(
                CHOICES, choices_in(asked.question[how].read(values.get(how) or []))
            )
            source = source_of(path)
            if sheets_in(source, {}) and needs_a_look(session, source, choices):
                files[key] = path, choices
    return files


async def review(desk: Desk, asked: Study[Answer], form: QuestionForm) -> None:
    """Shows each file that is in doubt."""
    while files := await desk.work(
        lambda _: _doubtful_size_files(desk.session, asked, form.values)
    ):
        key = next(iter(files))
        await _review_file(desk, form, key, *files[key])
