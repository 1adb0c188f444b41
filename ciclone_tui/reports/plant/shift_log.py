"""A case's log as a list, and a calibration that is at stake in words."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from ciclone_tui.base.case_fields import CALIBRATION, MEASUREMENTS
from ciclone_tui.base.documents import clean_section
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Values
from ciclone_tui.base.messages import say
from ciclone_tui.base.notices import Notice, describe
from ciclone_tui.base.text import printable
from ciclone_tui.case.figures import PASCALS
from ciclone_tui.files.shift.calibrations import (
    FITTED_ELSEWHERE,
    HEALTHY,
    MEASUREMENT,
    calibration_in,
    measurements_in,
)
from ciclone_tui.files.shift.entries import COLUMNS, NUMBER_COLUMNS, Entry
from ciclone_tui.files.shift.logbook import TIME, Written
from ciclone_tui.reports.plant.check import doubt_on_input
from ciclone_tui.reports.plant.trend import signed
from ciclone_tui.reports.sections.measurements import flow_words, measured_words
from ciclone_tui.reports.sections.page_one import masthead
from ciclone_tui.reports.sections.warnings import warning_blocks
from ciclone_tui.reports.toolkit.blocks import Blocks, Paragraph
from ciclone_tui.reports.toolkit.date_axis import date_words
from ciclone_tui.studies.check import CheckAnswer, is_far_off

_SHORT_ENTRIES = 50
_VERDICTS = ("normal", "high", "low")


def calibration_words(table: Values) -> str:
    """Such as `the healthy reading of 1324 Pa`. The table may be as it was typed in a file."""
    parts = []
    with suppress(KeyError, InputError):
        pa = CALIBRATION[HEALTHY].read(table[HEALTHY])
        parts.append(say("log.healthy_reading", reading=PASCALS.with_unit(pa)))
    if measurements := measurements_in(table):
        # A log can be edited, and so may hold anything.
        with suppress(InputError, ValueError):
            tables: Any = [clean_section(MEASUREMENTS, item) for item in measurements.values()]
            parts.append(say("measured.at_stake", what=measured_words(tables, flows=False)))
    others = [key for key in table if not key.startswith(("healthy", MEASUREMENT))]
    others = [key for key in others if not key.endswith("mark")]
    # What is kept outside `[calibration]` is named, since the user may not think of it as one.
    labels = [say(f"field.{key.partition('.')[2]}") for key in others if key in FITTED_ELSEWHERE]
    rest = say("log.calibration") + (f" ({'; '.join(labels)})" if labels else "")
    return say("needs.and").join([*parts, *[rest] * (bool(others) or not parts)])


def replacing_question(at_stake: Values, file: str = "") -> str:
    key = "log.replace_in_file" if file else "log.replace"
    question = say(key, what=calibration_words(at_stake), file=file)
    return f"{say('log.only_if_clean')} {question}" if HEALTHY in at_stake else question


def doubt_before_logging(numbers: CheckAnswer) -> str:
    """Why this reading may be mistyped; empty if nothing suggests so."""
    pa, expected = numbers["reading"]["pa"], numbers["reading"]["expected_pa"]
    if doubt := doubt_on_input(numbers):
        return describe(doubt)
    words = {"reading": PASCALS.with_unit(pa), "expected": PASCALS.with_unit(expected)}
    return say("log.far_off", **words) if is_far_off(pa, expected) else ""


def written_words(written: Written, signature: Values) -> str:
    """Repeats a time that was typed, with its month by name, so that a slip shows."""
    if not written.numbers or TIME.key not in signature:
        return str(written)
    time = date_words(signature[TIME.key], "moment")
    return say("log.written_for", written=str(written), time=time)


def imported_words(written: Written, known: int) -> str:
    if not (numbers := written.numbers):
        return say("log.none_imported", known=known)
    file = written.path if written.elsewhere else written.path.name
    span = {"first": numbers[0], "last": numbers[-1]}
    return say("log.imported", file=file, count=len(numbers), known=known, **span)


def _what(entry: Entry) -> str:
    if entry.event != "check":
        what = calibration_words(calibration_in(entry))
        return say(f"event.{entry.event}", number=entry.cells["refers_to"], what=what)
    verdict = entry.cells["verdict"]
    words = say(
        "event.check",
        flow=flow_words(*map(entry.value, ("flow_m3_h", "temperature_c", "pressure_kpa"))),
        temperature=entry.value("temperature_c"),
        reading=PASCALS.with_unit(entry.value("pressure_drop_pa")),
    )
    if verdict not in _VERDICTS:
        return words
    return f"{words}, {signed(entry.value('deviation_pct'))} % {say(f'batch_verdict.{verdict}')}"


def signature_of(entry: Entry) -> str:
    return ": ".join(filter(None, (entry.cells["name"], entry.cells["remark"])))


def entry_line(entry: Entry) -> str:
    time = entry.cells["time"][:20]
    with suppress(ValueError):
        time = date_words(time, "moment")
    struck = f"{say('log.struck')} " * entry.struck
    return printable(f"{entry.number[:8]:>4}  {time:>17}  {struck}{_what(entry)}")


def record_of(entry: Entry) -> Values:
    """For JSON and CSV."""
    cells = {c: entry.value(c) if c in NUMBER_COLUMNS else entry.cells[c] for c in COLUMNS}
    return cells | {"struck": entry.struck}


def report(
    title: str,
    files: Sequence[str],
    entries: Sequence[Entry],
    warnings: Sequence[Notice],
    full: bool,
) -> Blocks:
    listed = entries if full else entries[-_SHORT_ENTRIES:]
    yield masthead(say("log.title"), title)
    yield ""
    yield from warning_blocks(warnings)
    yield Paragraph(say("log.kept_in", files=files) if entries else say("trend.log_empty"))
    for entry in listed:
        line = entry_line(entry)
        yield Paragraph(line[25:], line[:25])
        if signature := signature_of(entry):
            yield Paragraph(signature, " " * 25)
    if len(listed) < len(entries):
        yield Paragraph(say("log.earlier", count=len(entries) - len(listed)))
