"""The one way in, for the app, the command line and the library alike.

It changes a case as asked, opens the files that a question names, puts the question, and attaches
what is known of where the case came from. So all three give one answer and the same warnings.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any, cast

from ciclone_tui.base.case_types import Document, RunDocument
from ciclone_tui.base.documents import clean_section, in_field, with_value
from ciclone_tui.base.errors import InputError, in_file
from ciclone_tui.base.fields import Section, Values, by_key, without
from ciclone_tui.base.notices import Notice, distinct
from ciclone_tui.case.changes import stale_warnings
from ciclone_tui.case.gas_and_dust import GAS_PROPERTIES
from ciclone_tui.files import stored
from ciclone_tui.files.databank import assumptions_in
from ciclone_tui.files.lookup import Places, name_of
from ciclone_tui.studies.registry import (
    ask,
    checked_case,
    equipment_named,
    equipment_of,
    require_equipment,
)
from ciclone_tui.studies.study import Answer, Answered, Files, Progress, Result, Study

if TYPE_CHECKING:
    from ciclone_tui.imports.logged_checks import Imported
    from ciclone_tui.imports.readings.reader import Readings
    from ciclone_tui.studies.batch.rating import Batch
    from ciclone_tui.studies.trend.history import History
    from ciclone_tui.studies.trend.study import TrendAnswer


@contextmanager
def naming_case(file: stored.Stored | None) -> Iterator[None]:
    """Makes an error that is the case's fault name the file that the case came from."""
    try:
        yield
    except InputError as error:
        error.about_case_in(name_of(file) if file else None)
        raise


def _rescaled(case: Document, factor: str) -> Document:
    from ciclone_tui.studies.rescaling import SCALE, rescaled

    with in_field(SCALE.key):
        times = SCALE.read(factor)
    return rescaled(case, times)


def with_settings(case: Document, settings: Sequence[str]) -> Document:
    """The case with each `KEY=VALUE` applied in turn, and checked again."""
    with in_file("--set"):
        for setting in settings:
            name, equals, value = setting.partition("=")
            if not equals:
                raise InputError("bad_setting", text=setting[:60])
            if name.strip().lower() == "scale":
                case = _rescaled(checked_case(case), value)
                continue
            listed = value.strip().startswith("[")
            raw = value.strip("[] ").split(",") if listed else value
            case = with_value(case, equipment_of(case).sections, name, raw)
        return checked_case(case) if settings else case


def default_file(study: Study[Answer]) -> stored.Stored | None:
    """What a study is asked about when no case is named."""
    if study.case != "example":
        return None
    return stored.load_example(equipment_named(study.equipment).example)


def _left_behind(case: Document, file: stored.Stored | None, of_line: bool = False) -> list[Notice]:
    """Warns of a typed value that has not followed a change since the file was read."""
    operation = case.get("operation", {})
    if not file or not (of_line or operation.keys() & set(GAS_PROPERTIES)):
        return []
    # To take the case out of a result is to check it again, which a live screen cannot afford.
    if file.kind == "result" and file.content["case"].get("operation") == operation:
        return []
    return stale_warnings(stored.case_in(file), case, of_line=of_line)


def with_measured_sizes(
    asked: Section, question: Values, case: Document, run: RunDocument
) -> Values:
    """Without a feed or sizes of its own, a question takes those at which the run was measured,
    so that the measured and the predicted stand in one table."""
    sizes = run.get("measured", {}).get("diameter_um")
    if sizes and "sizes_um" in asked and "particles" not in case:
        return {"sizes_um": sizes} | question
    return question


def _named_files(
    study: Study[Answer], question: Values, case: Document, places: Places, settings: Sequence[str]
) -> Files:
    """The settings change every case among them."""
    if not study.files:
        return {}
    from ciclone_tui.imports.named_files import open_named

    files = open_named(study, question, case, places)
    for file in (file for key in study.keys_of_cases for file in files.get(key, ()) if settings):
        try:
            before, file["content"] = file["content"], with_settings(file["content"], settings)
        except InputError as error:
            error.file = f"{file['name']}: {error.file}"
            raise
        file["warnings"] += stale_warnings(before, file["content"])
    return files


def answer(
    study: Study[Answered],
    case: Document,
    question: Mapping[str, Any],
    places: Places,
    *,
    file: stored.Stored | None = None,
    settings: Sequence[str] = (),
    progress: Progress = lambda _: None,
    known_decimal: str = ".",
    beside: bool = True,
    history: "History | None" = None,
    drift: "TrendAnswer | None" = None,
) -> Result[Answered]:
    """Answers `study` for a checked case, or for none. The question is as it was typed.

    `file` is where the case came from, though it may have been edited since. If it is a run,
    its measurements are laid `beside` the answer. What the study takes from the case's log is
    read here, unless the caller already has that `history` or `drift`.
    """
    case, asked = with_settings(case, settings) if case else case, dict(question)
    run = file if case and file and file.kind == "run" and file.document.get("measured") else None
    if run:
        asked = with_measured_sizes(study.question, asked, case, run.document)
    files = _named_files(cast(Study[Answer], study), asked, case, places, settings)
    with naming_case(file):
        if study.log == "history":
            history, asked = history or history_of(case, file, asked, progress), {}
        result = ask(study, case, asked, places.databank, progress, known_decimal, files, history)
    numbers = by_key(result["results"])
    if study.log == "drift":
        numbers["trend"] = drift or drift_of(case, file)
    if result["case"]:
        # A run that is laid beside the answer says for itself what it assumed.
        assumed = [] if run and beside else assumptions_in(file)
        stale = _left_behind(case, file, study.uses_line)
        numbers["warnings"] = distinct([*assumed, *stale, *numbers["warnings"]])
    if run and beside:
        from ciclone_tui.studies.databank.beside import beside_run

        return cast(Result[Answered], beside_run(cast(Any, result), run.path.stem, run.document))
    return result


def drift_of(case: Document, file: stored.Stored | None) -> "TrendAnswer":
    """The trend that the case's log shows, with only its latest readings."""
    from ciclone_tui.files.shift.logbook import book_of
    from ciclone_tui.imports.logged_checks import recent_trend

    return recent_trend(case, book_of(file))


# What follows is asked of a plant's table. The question names it as `readings`, and may say how it
# is read: `column`, `sheet`, `decimal` and `date_order`.


def _table(case: Document, question: Values) -> tuple["Readings | None", str | None]:
    """The table, if the question names one, and the order of its dates."""
    from ciclone_tui.case.cyclone import case_of
    from ciclone_tui.imports.readings.times import DATE_ORDER
    from ciclone_tui.imports.sizes.reader import CHOICES

    require_equipment(case, "cyclone")
    # A fault of the case's must not be found later, and blamed on the table.
    case_of(case)
    how = dict(question)
    path, columns, sheet = (how.pop(key, None) for key in ("readings", "column", "sheet"))
    how = clean_section(Section("question", (DATE_ORDER, CHOICES["decimal"])), how)
    readings = open_readings(Path(path), case, how, columns or (), sheet) if path else None
    return readings, how.get(DATE_ORDER.key)


def history_of(
    case: Document,
    file: stored.Stored | None,
    question: Values,
    progress: Progress = lambda _: None,
) -> "History":
    """The gauge's readings for a trend: those of the table, or else of the log."""
    from ciclone_tui.files.shift.logbook import book_of
    from ciclone_tui.imports.history import of_export, of_log

    with naming_case(file):
        readings, order = _table(case, question)
        if not readings:
            return of_log(case, book_of(file), order)
        path = Path(question["readings"])
        return of_export(case, book_of(file), path, readings, order, progress)


def add_to_log(
    case: Document, file: stored.Stored | None, question: Values, signature: Values
) -> "Imported":
    """Adds to the case's log those of the table's readings that it lacks."""
    from ciclone_tui.files.shift.logbook import needed_book
    from ciclone_tui.imports.logged_checks import import_table

    with naming_case(file):
        readings, order = _table(case, question)
        assert readings
        path = Path(question["readings"])
        return import_table(case, needed_book(file), path, readings, order, signature)


def batch_of(
    case: Document, file: stored.Stored | None, question: Values
) -> tuple["Batch", "Readings"]:
    """What rates the table's rows, by the methods that the question chooses; and the table."""
    from ciclone_tui.studies.batch.rating import QUESTION, Batch

    methods = {key: value for key, value in question.items() if key in QUESTION}
    with naming_case(file):
        readings, _ = _table(case, without(question, methods))
    assert readings
    readings.warnings.extend([*assumptions_in(file), *_left_behind(case, file)])
    return Batch(case, clean_section(QUESTION, methods)), readings


def open_readings(
    path: Path, case: Document, question: Values, columns: Sequence[str], sheet: str | None
) -> "Readings":
    """A plant's table, read by the columns that the case remembers and then by each
    `HEADER=KEY` of `columns`. The question may give its `decimal` mark."""
    from ciclone_tui.imports.readings import mapping
    from ciclone_tui.imports.readings.log import read_log
    from ciclone_tui.imports.readings.reader import Readings
    from ciclone_tui.imports.sizes.reader import MARKS

    with in_field("--column"):
        given = mapping.parsed(columns)
    known = mapping.remembered(mapping.remembering(case, given))
    log = read_log(path, known, sheet)
    titles = log.header.titles
    for name in given:
        if not any(mapping.is_named(title, name) for title in titles):
            shown = [title[:40] for title in titles[:20]]
            raise InputError("batch_no_such_column", field="--column", title=name, titles=shown)
    with in_file(path):
        return Readings(log, MARKS.get(question.get("decimal", "")), known, case)
