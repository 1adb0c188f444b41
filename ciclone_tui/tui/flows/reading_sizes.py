"""Getting a size distribution from a file, a paste or a law, and showing how it was read."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from ciclone_tui.base.case_fields import OPERATION
from ciclone_tui.base.documents import clean_section
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Document, Section, Values
from ciclone_tui.base.messages import say
from ciclone_tui.case.equipment import Findings
from ciclone_tui.imports.sizes import reader
from ciclone_tui.imports.sizes.certificate import CERTIFICATE
from ciclone_tui.imports.sizes.reading import Reading, dust_density, particles_of
from ciclone_tui.imports.tables.source import WORKBOOK_ENDINGS
from ciclone_tui.reports.analysis import psd
from ciclone_tui.reports.report import warning_blocks
from ciclone_tui.reports.toolkit.layout import text_lines
from ciclone_tui.tui.desk import Desk
from ciclone_tui.tui.flows.asking import fill_and_do, pick_file, section_form, tell
from ciclone_tui.tui.flows.printing import export_report
from ciclone_tui.tui.windows.form import Form
from ciclone_tui.tui.windows.picker import Item, Picker
from ciclone_tui.tui.windows.viewers import PlotPane, PlotViewer, ReportViewer, fitted

_ENDINGS = (".txt", ".csv", ".tsv", ".xle", ".dat", ".prn", ".asc", *WORKBOOK_ENDINGS)
# More would leave the plot no room; the table shows them all.
_MOST_LINES = 10

Read = Callable[[Values], Reading]

# The distributions that are typed in a form, by the message that names each.
_TYPED: dict[str, tuple[Section, Read]] = {
    "dialog.from_law": (reader.PARAMETRIC, reader.from_parameters),
    "psd.from_certificate": (CERTIFICATE, reader.from_certificate),
}


async def _corrected(desk: Desk, form: Form, read: Read) -> Reading | None:
    return await fill_and_do(desk, form, lambda values, _: read(values))


async def _choose_sample(desk: Desk, form: Form, read: Read, reading: Reading) -> Reading:
    names = psd.sample_names(reading, 44)
    items = [Item(n, f"{n:>3} {name}") for n, name in enumerate(names, start=1)]
    chosen = await desk.show(Picker(say("dialog.sample"), items, at=reading.chosen["sample"]))
    if not chosen:
        return reading
    choices = form.document[reader.CHOICES.name]
    try:
        reading = await desk.work(lambda _: read(choices | {"sample": chosen[0]}))
        choices["sample"] = chosen[0]
        form.page.focus(0)
    except InputError as error:
        await tell(desk, error)
    return reading


async def _confirmed(
    desk: Desk, name: str, form: Form, read: Read, reading: Reading
) -> Reading | None:
    """Shows the reading until the user accepts it, correcting it as often as they like."""
    section, as_table = form.sections[0], False
    while True:
        actions = {"enter": "accept_sizes", "correct": "correct"}
        actions |= {"sample": "sample"} if len(reading.samples) > 1 else {}
        actions |= {"export": "export"}
        if as_table:
            choice = await desk.show(
                ReportViewer(name, psd.report(reading, name), actions | {"plot": "plot"})
            )
        else:
            lines = text_lines([*psd.how_read(reading), *warning_blocks(reading.warnings)])
            lines = fitted(lines, _MOST_LINES, say("dialog.more_doubts"))
            pane = PlotPane(psd.plot(reading), desk.session.look != "mono")
            choice = await desk.show(PlotViewer(name, [pane], actions | {"table": "table"}, lines))
        if choice in ("table", "plot"):
            as_table = not as_table
        elif choice == "export":
            handout = psd.handout(reading, name, full=True)
            await export_report(desk, handout, Path(name).stem + "-psd")
        elif choice == "sample":
            reading = await _choose_sample(desk, form, read, reading)
        elif choice == "correct":
            # Blank fields show what was detected.
            detected = {key: value for key, value in reading.chosen.items() if value is not None}
            form.examine = partial(_showing, section, detected)
            form.review()
            reading = await _corrected(desk, form, read) or reading
        else:
            return reading if choice else None


def _showing(section: Section, detected: Values, _: object) -> Findings:
    return Findings({section.name: detected}, [])


async def _from_table(desk: Desk, name: str, read: Read) -> Reading | None:
    form = section_form(say("dialog.how_to_read"), reader.CHOICES, {})
    reading: Reading | None
    try:
        reading = await desk.work(lambda _: read({}))
    except InputError as error:
        if await tell(desk, error, ("correct", "cancel")) != "correct":
            return None
        reading = await _corrected(desk, form, read)
    return await _confirmed(desk, name, form, read, reading) if reading else None


async def _from_form(desk: Desk, name: str, section: Section, read: Read) -> Reading | None:
    form = section_form(name, section, {})
    reading = await _corrected(desk, form, read)
    return await _confirmed(desk, name, form, read, reading) if reading else None


async def _read(desk: Desk, pasted: str = "") -> Reading | None:
    if pasted:
        return await _from_table(desk, say("dialog.pasted"), partial(reader.read_text, pasted))
    title = say("dialog.import_sizes")
    sources = [Item(words, say(words)) for words in ("dialog.from_file", *_TYPED)]

    source = await desk.show(Picker(title, sources))
    if source and source[0] in _TYPED:
        return await _from_form(desk, say(source[0]), *_TYPED[source[0]])
    path = await pick_file(desk, title, _ENDINGS) if source else None
    return await _from_table(desk, path.name, partial(reader.read_file, path)) if path else None


async def choose_file(desk: Desk, title: str) -> tuple[Path, Values] | None:
    """A size file whose reading the user has seen, and the choices that read it so."""
    if not (path := await pick_file(desk, title, _ENDINGS)):
        return None
    readings: list[tuple[Reading, Values]] = []

    def read(choices: Values) -> Reading:
        readings.append((reader.read_file(path, choices), clean_section(reader.CHOICES, choices)))
        return readings[-1][0]

    if not (accepted := await _from_table(desk, path.name, read)):
        return None
    return path, next(choices for reading, choices in readings if reading is accepted)


async def read_for(desk: Desk, case: Document, pasted: str = "") -> Values | None:
    """A size table for `case`. Aerodynamic sizes need its dust's density, which may be asked."""
    if not (reading := await _read(desk, pasted)):
        return None
    density = dust_density(case)
    if reading.aerodynamic and not density:
        field = OPERATION["particle_density_kg_m3"]._replace(required=True)
        form = section_form(say("psd.ask_density"), Section(OPERATION.name, (field,), True), {})
        if not (answer := await desk.show(form)):
            return None
        density = dust_density(answer)
        case.setdefault(OPERATION.name, {})[field.key] = density
    if reading.aerodynamic:
        desk.news = say("psd.converted", density=density)
    return particles_of(reading, density)
