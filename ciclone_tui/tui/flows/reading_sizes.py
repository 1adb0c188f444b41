"""Getting a size distribution from a file, a paste or a law, and showing how it was read."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import cast

from ciclone_tui.base.case_fields import OPERATION
from ciclone_tui.base.case_types import Document
from ciclone_tui.base.errors import CicloneError, InputError, in_file
from ciclone_tui.base.fields import Section, Values, by_key
from ciclone_tui.base.messages import say
from ciclone_tui.imports.sizes import reader
from ciclone_tui.imports.sizes.reader import Source
from ciclone_tui.imports.sizes.reading import Reading, dust_density, particles_of
from ciclone_tui.imports.tables.source import WORKBOOK_ENDINGS
from ciclone_tui.reports.analysis import psd
from ciclone_tui.reports.sections.warnings import warning_blocks
from ciclone_tui.reports.toolkit.layout import text_lines
from ciclone_tui.tui.desk import Desk, GaveUp
from ciclone_tui.tui.flows import sheet
from ciclone_tui.tui.flows.printing import export_report
from ciclone_tui.tui.flows.prompts import choose, fill_and_do, pick_file, section_form, show_error
from ciclone_tui.tui.flows.sheet import Attempt
from ciclone_tui.tui.windows.picker import Item, Picker
from ciclone_tui.tui.windows.plot_viewer import PlotViewer
from ciclone_tui.tui.windows.viewers import ReportViewer, fitted

ENDINGS = (".txt", ".csv", ".tsv", ".xle", ".dat", ".prn", ".asc", *WORKBOOK_ENDINGS)
# More would leave the plot no room; the table shows them all.
_MOST_LINES = 10

# The distributions that are typed in a form, by the message that names each.
_TYPED: dict[str, tuple[Section, Callable[[Values], Reading]]] = {
    "dialog.from_law": (reader.PARAMETRIC, reader.from_parameters),
    "psd.from_certificate": (reader.CERTIFICATE, reader.from_certificate),
}


async def _preview(desk: Desk, name: str, reading: Reading, more: Sequence[str]) -> str:
    """Shows the reading as a plot or a table. Answers `accept_sizes`, or one of `more`."""
    actions = {"enter": "accept_sizes"} | {action: action for action in (*more, "export")}
    as_table = False
    while True:
        if as_table:
            report = psd.report(reading, name)
            choice = await desk.ask(ReportViewer(name, report, actions | {"plot": "plot"}))
        else:
            lines = text_lines([*psd.how_read(reading), *warning_blocks(reading.warnings)])
            lines = fitted(lines, _MOST_LINES, say("dialog.more_doubts"))
            plots, colour = [psd.plot(reading)], desk.session.look != "mono"
            keys = actions | {"table": "table"}
            choice = await desk.ask(PlotViewer(name, plots, colour, keys, lines))
        if choice == "export":
            handout = psd.handout(reading, name, full=True)
            await export_report(desk, handout, Path(name).stem + "-psd")
        elif choice in ("table", "plot"):
            as_table = not as_table
        else:
            return choice


async def _other_sample(desk: Desk, source: Source, now: Attempt) -> Attempt:
    assert now.reading
    names = psd.sample_names(now.reading, 44)
    items = [Item(n, f"{n:>3} {name}") for n, name in enumerate(names, start=1)]
    sample = await choose(
        desk, Picker(say("dialog.sample"), items, at=now.reading.chosen["sample"])
    )
    tried = await desk.work(lambda _: sheet.attempt(source, now.choices | {"sample": sample}))
    if tried.error:
        await show_error(desk, tried.error)
    return tried if tried.reading else now


async def _reviewed(
    desk: Desk, name: str, source: Source, choices: Values, density: float | None
) -> Attempt:
    """The sheet comes first on a refusal or a close call."""
    with in_file(name):
        sheets = await desk.work(lambda _: reader.sheets_in(source, {}))
        if not any(any(each.numbers) or each.rows[1:] for each in sheets):
            raise InputError("psd_no_table")
    now = await desk.work(lambda _: sheet.attempt(source, choices))
    if await desk.work(lambda _: sheet.needs_a_look(desk.session, source, choices)):
        now = await sheet.on_the_sheet(desk, name, source, now, density)
    while now.reading:
        more = ["sheet", "correct", *["sample"] * (len(now.reading.samples) > 1)]
        choice = await _preview(desk, name, now.reading, more)
        with suppress(GaveUp):
            if choice == "sheet":
                now = await sheet.on_the_sheet(desk, name, source, now, density)
            elif choice == "correct":
                now = await sheet.corrected(desk, source, now) or now
            elif choice == "sample":
                now = await _other_sample(desk, source, now)
            else:
                sheet.remember(desk.session, source, now.choices)
                return now
    raise GaveUp


async def _from_form(
    desk: Desk, name: str, section: Section, read: Callable[[Values], Reading]
) -> Reading:
    form, reading = section_form(name, section, {}), None
    while reading := await fill_and_do(desk, form, lambda values, _: read(values)) or reading:
        if await _preview(desk, name, reading, ["correct"]) != "correct":
            return reading
    raise GaveUp


async def accepted(desk: Desk, file: Path | str, choices: Values, density: float | None) -> Attempt:
    """The reading that the user accepts. `file` is a path, or text that was pasted."""
    name = say("dialog.pasted") if isinstance(file, str) else file.name
    try:
        source = file if isinstance(file, str) else reader.source_of(file)
        return await _reviewed(desk, name, source, choices, density)
    except CicloneError as error:
        await show_error(desk, error)
        raise GaveUp from None


async def _read(desk: Desk, pasted: str, density: float | None) -> Reading:
    file: Path | str = pasted
    if not pasted:
        title = say("dialog.import_sizes")
        kinds = [Item(words, say(words)) for words in ("dialog.from_file", *_TYPED)]
        if (kind := await choose(desk, Picker(title, kinds))) in _TYPED:
            return await _from_form(desk, say(kind), *_TYPED[kind])
        file = await pick_file(desk, title, ENDINGS)
    reading = (await accepted(desk, file, {}, density)).reading
    assert reading
    return reading


async def read_for(desk: Desk, case: Document, pasted: str = "") -> Values:
    """A size table for `case`. Aerodynamic sizes need its dust's density, which may be asked."""
    density = dust_density(case)
    reading = await _read(desk, pasted, density)
    if reading.aerodynamic and not density:
        field = OPERATION["particle_density_kg_m3"]._replace(required=True)
        form = section_form(say("psd.ask_density"), Section(OPERATION.name, (field,), True), {})
        density = dust_density(cast(Document, await desk.ask(form)))
        by_key(case).setdefault(OPERATION.name, {})[field.key] = density
    if reading.aerodynamic:
        desk.news = say("psd.converted", density=density)
    return particles_of(reading, density)
