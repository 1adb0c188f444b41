"""Shows how each column of a file of readings is understood, and lets the user correct it."""

from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from ciclone_tui.base.case_fields import CARRY, COLUMNS
from ciclone_tui.base.case_types import Document
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Section, by_key
from ciclone_tui.base.messages import say
from ciclone_tui.base.text import printable, shorten
from ciclone_tui.base.units import GAUGE, to_figures
from ciclone_tui.case.figures import OVERALL, PASCALS
from ciclone_tui.files.lines import split
from ciclone_tui.imports.readings import mapping
from ciclone_tui.imports.readings.headers import Heading, splits
from ciclone_tui.imports.readings.layout import Layout, headings_of, sample_of
from ciclone_tui.imports.readings.log import Log, read_log
from ciclone_tui.imports.readings.reader import loose_flow
from ciclone_tui.imports.readings.units import PRESSURE, fits, units_for
from ciclone_tui.reports.toolkit.layout import in_columns
from ciclone_tui.studies.batch.rating import READINGS, Batch, Row
from ciclone_tui.studies.batch.row_warnings import MEASURED
from ciclone_tui.studies.registry import checked_case
from ciclone_tui.tui.desk import Desk, GaveUp
from ciclone_tui.tui.flows import cases
from ciclone_tui.tui.flows.prompts import choose, section_form
from ciclone_tui.tui.windows.dialogs import Message
from ciclone_tui.tui.windows.picker import Item, Picker

_GO_ON, _CARRY = -1, -2
_COLUMNS = (26, 12, 30)


def _line(*cells: str) -> str:
    return in_columns(cells, _COLUMNS)


def _label(key: str) -> str:
    """A gauge's reading of the drop must not be taken for a gauge pressure."""
    own = {MEASURED.key: "drop", mapping.GAUGE_PRESSURE: "gauge", mapping.UNUSED: "none_choice"}
    own |= {draught: draught for draught in mapping.DRAUGHTS}
    return say(f"columns.{own[key]}") if key in own else READINGS[key].label


def _meaning(heading: Heading | None) -> str:
    if not heading:
        return say("columns.none")
    gauge = heading.field == PRESSURE and (heading.gauge or heading.unit.endswith(GAUGE))
    key = f"{heading.side}_draught_pa" if heading.side else heading.field.key
    label = _label(mapping.GAUGE_PRESSURE if gauge else key)
    unit = heading.unit or heading.field.unit
    return f"{label}, {unit}" if unit else label


def _overview(
    name: str, log: Log, headings: Mapping[int, Heading], at: int, minutes: float | None
) -> Picker[int]:
    header = log.header
    first = next(filter(str.strip, log.lines[header.end : header.end + 20]), "")
    cells = [*split(first, header.separator), *[""] * len(header.titles)]
    items = [Item(_GO_ON, say("columns.go_on"), say("columns.go_on_hint"))]
    for place, title in enumerate(header.titles):
        if title:
            line = _line(title, cells[place].strip(), _meaning(headings.get(place)))
            items.append(Item(place, line, say("columns.change_hint")))
    rule = (
        say("columns.carry_auto") if minutes is None else say("columns.carry_for", minutes=minutes)
    )
    items.append(Item(_CARRY, say("columns.carry", rule=rule), CARRY.help))
    titles = _line(*(say(f"columns.{word}") for word in ("header", "first", "holds")))
    return Picker(say("columns.title", file=shorten(name, 40)), items, header=titles, at=at)


async def _key_for(desk: Desk, title: str, heading: Heading | None) -> str:
    """What `--column` takes after its `=`. The unit is asked only if the header gives none."""
    items, name = [Item(key, _label(key)) for key in mapping.KEYS], shorten(title, 30)
    now = heading.field.key if heading else None
    key = await choose(desk, Picker(say("columns.quantity", title=name), items, at=now))
    meant = mapping.mapped_heading(title, key)
    if not meant or not meant.field.unit or any(fits(u, meant.field) for _, u in splits(title)):
        return key
    units = [Item(unit, unit) for unit in units_for(meant.field)]
    unit = await choose(desk, Picker(say("columns.unit", title=name), units, at=meant.field.unit))
    return f"{key} ({unit})"


async def chosen_log(desk: Desk, case: Document, path: Path) -> Log:
    """Asks which sheet to read, if several hold numbers."""
    log = await desk.work(lambda _: read_log(path, mapping.remembered(case)))
    if len(log.sheets) < 2:
        return log
    items = [Item(name, printable(name)) for name in log.sheets]
    title = say("columns.sheet", file=shorten(path.name, 40))
    sheet = await choose(desk, Picker(title, items))
    return await desk.work(lambda _: read_log(path, mapping.remembered(case), sheet))


def _with_flow(case: Document, key: str, value: float) -> dict[str, str]:
    """A flow, and what the cyclone would do at it."""
    [[rated]] = Batch(case, {}).rate([Row(0, {key: value})])
    figures = [f.with_unit(v) for f in (OVERALL, PASCALS) if (v := rated.figures.get(f.key))]
    flow = f"{READINGS[key].show(to_figures(value, 3))} {READINGS[key].shown_unit}"
    return {"flow": flow, "figures": ", ".join(figures) or "-"}


async def _flow_settled(desk: Desk, case: Document, log: Log) -> Document:
    """Asks about a column that only a part of its name makes the flow."""
    try:
        layout = await desk.work(
            lambda _: Layout(log.header, log.lines, mapping.remembered(case), None)
        )
    except InputError:
        return case
    if not (loose := loose_flow(layout, case)):
        return case
    words = [_with_flow(case, loose.key, value) for value in (loose.own, loose.value)]
    items = [
        Item(mapping.UNUSED, say("columns.flow_no", **words[0]), say("columns.flow_hint")),
        Item(loose.key, say("columns.flow_yes", **words[1]), say("columns.flow_hint")),
    ]
    header = say("columns.loose", title=shorten(loose.title, 60))
    picker = Picker(say("columns.is_flow"), items, header=header, at=items[loose.likely].value)
    return mapping.remembering(case, {loose.title: await choose(desk, picker)})


async def _with_carry(desk: Desk, case: Document) -> Document:
    table = dict(case.get("columns", {}))
    own = {CARRY.key: table.pop(CARRY.key)} if CARRY.key in table else {}
    form = section_form(say("section.columns"), Section(COLUMNS.name, (CARRY,)), own)
    typed = await desk.ask(form)
    changed = by_key(case) | {COLUMNS.name: table | by_key(typed).get(COLUMNS.name, {})}
    return checked_case({name: part for name, part in changed.items() if part != {}})


async def confirm_columns(desk: Desk, case: Document, path: Path, log: Log) -> Document:
    """The case, remembering whatever the user changed."""
    titles, at = log.header.titles, _GO_ON
    changed = await _flow_settled(desk, case, log)
    sample = sample_of(log.header, log.lines)
    while True:
        headings = dict(headings_of(titles, mapping.remembered(changed), sample))
        minutes = changed.get("columns", {}).get("carry_min")
        at = await choose(desk, _overview(path.name, log, headings, at, minutes))
        with suppress(GaveUp):
            if at == _CARRY:
                changed = await _with_carry(desk, changed)
            elif at != _GO_ON:
                key = await _key_for(desk, titles[at], headings.get(at))
                changed = mapping.remembering(changed, {titles[at]: key})
            elif headings:
                break
            else:
                await desk.show(Message(say("dialog.problem"), say("columns.need_one")))
    if changed != case:
        desk.session.change_case(changed)
        await cases.offer_to_save(desk)
    return changed
