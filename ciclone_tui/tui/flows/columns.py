"""Shows how each column of a file of readings is understood, and lets the user correct it."""

from collections.abc import Mapping
from pathlib import Path

from ciclone_tui.base.case_types import Document
from ciclone_tui.base.messages import say
from ciclone_tui.base.text import printable, shorten, width
from ciclone_tui.base.units import GAUGE
from ciclone_tui.files.lines import split
from ciclone_tui.imports.readings import mapping
from ciclone_tui.imports.readings.headers import Heading, splits
from ciclone_tui.imports.readings.layout import headings_of, sample_of
from ciclone_tui.imports.readings.log import Log, read_log
from ciclone_tui.imports.readings.units import PRESSURE, fits, units_for
from ciclone_tui.studies.batch.rating import READINGS
from ciclone_tui.studies.batch.row_warnings import MEASURED
from ciclone_tui.tui.desk import Desk
from ciclone_tui.tui.flows import cases
from ciclone_tui.tui.windows.dialogs import Message
from ciclone_tui.tui.windows.picker import Item, Picker

_GO_ON = -1
_COLUMNS = (26, 12, 30)


def _line(*cells: str) -> str:
    shown = (shorten(printable(cell), room) for cell, room in zip(cells, _COLUMNS, strict=True))
    padded = (cell + " " * (room - width(cell)) for cell, room in zip(shown, _COLUMNS, strict=True))
    return " ".join(padded).rstrip()


def _label(key: str) -> str:
    """A gauge's reading of the drop must not be taken for a gauge pressure."""
    own = {MEASURED.key: "drop", mapping.GAUGE_PRESSURE: "gauge", mapping.UNUSED: "none_choice"}
    return say(f"columns.{own[key]}") if key in own else READINGS[key].label


def _meaning(heading: Heading | None) -> str:
    if not heading:
        return say("columns.none")
    gauge = heading.field == PRESSURE and (heading.gauge or heading.unit.endswith(GAUGE))
    label = _label(mapping.GAUGE_PRESSURE if gauge else heading.field.key)
    unit = heading.unit or heading.field.unit
    return f"{label}, {unit}" if unit else label


def _overview(name: str, log: Log, headings: Mapping[int, Heading], at: int) -> Picker[int]:
    header = log.header
    first = next(filter(str.strip, log.lines[header.end : header.end + 20]), "")
    cells = [*split(first, header.separator), *[""] * len(header.titles)]
    items = [Item(_GO_ON, say("columns.go_on"), say("columns.go_on_hint"))]
    for place, title in enumerate(header.titles):
        if title:
            line = _line(title, cells[place].strip(), _meaning(headings.get(place)))
            items.append(Item(place, line, say("columns.change_hint")))
    titles = _line(*(say(f"columns.{word}") for word in ("header", "first", "holds")))
    return Picker(say("columns.title", file=shorten(name, 40)), items, header=titles, at=at)


async def _key_for(desk: Desk, title: str, heading: Heading | None) -> str | None:
    """What `--column` takes after its `=`. The unit is asked only if the header gives none."""
    items, name = [Item(key, _label(key)) for key in mapping.KEYS], shorten(title, 30)
    now = heading.field.key if heading else None
    if not (picked := await desk.show(Picker(say("columns.quantity", title=name), items, at=now))):
        return None
    key = picked[0]
    meant = mapping.mapped_heading(title, key)
    if not meant or not meant.field.unit or any(fits(u, meant.field) for _, u in splits(title)):
        return key
    units = [Item(unit, unit) for unit in units_for(meant.field)]
    picked = await desk.show(Picker(say("columns.unit", title=name), units, at=meant.field.unit))
    return f"{key} ({picked[0]})" if picked else None


async def chosen_log(desk: Desk, case: Document, path: Path) -> Log | None:
    """Asks which sheet to read, if several hold numbers. None if the user goes back."""
    log = await desk.work(lambda _: read_log(path, mapping.remembered(case)))
    if len(log.sheets) < 2:
        return log
    items = [Item(name, printable(name)) for name in log.sheets]
    title = say("columns.sheet", file=shorten(path.name, 40))
    if not (picked := await desk.show(Picker(title, items))):
        return None
    return await desk.work(lambda _: read_log(path, mapping.remembered(case), picked[0]))


async def confirm_columns(desk: Desk, case: Document, path: Path, log: Log) -> Document | None:
    """The case, remembering whatever the user changed; None if they go back."""
    titles, changed, at = log.header.titles, case, _GO_ON
    sample = sample_of(log.header, log.lines)
    while True:
        headings = headings_of(titles, mapping.remembered(changed), sample)
        if not (picked := await desk.show(_overview(path.name, log, headings, at))):
            return None
        if (at := picked[0]) != _GO_ON:
            if key := await _key_for(desk, titles[at], headings.get(at)):
                changed = mapping.remembering(changed, {titles[at]: key})
        elif headings:
            break
        else:
            await desk.show(Message(say("dialog.problem"), say("columns.need_one"), ("ok",)))
    if changed != case:
        desk.session.change_case(changed)
        await cases.offer_to_save(desk)
    return changed
