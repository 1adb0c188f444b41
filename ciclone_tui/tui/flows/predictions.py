"""Eficiência, Perda de Carga and Memória de Cálculo: `calc`, by the methods that the user ticks."""

from ciclone_tui.asking import with_measured_sizes
from ciclone_tui.base import limits
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Field, Section, Values
from ciclone_tui.base.messages import say
from ciclone_tui.case.method_fields import method_credit
from ciclone_tui.studies import calc
from ciclone_tui.studies.study import AnyResult, Progress
from ciclone_tui.tui.desk import Desk
from ciclone_tui.tui.flows import cases, naming_files, studies
from ciclone_tui.tui.flows.prompts import fill_and_do, section_form
from ciclone_tui.tui.windows.picker import Item, Picker

_RANGE = Section(
    "velocities",
    (
        Field("lowest_velocity", "m/s", 1e-3, 1e4),
        Field("highest_velocity", "m/s", 1e-3, 1e4),
        Field("velocity_points", "", 2, limits.POINTS, kind="integer", default=10),
    ),
)


async def _methods(desk: Desk, key: str, *last: Item[str]) -> list[str]:
    field = calc.QUESTION[key]
    items = [Item("all", say("dialog.all_methods"), say("hint.methods"))]
    items += [Item(name, field.show(name), method_credit(key, name)) for name in field.choices]
    return await desk.ask(Picker(field.label, [*items, *last], ticked=[]))


async def efficiency(desk: Desk) -> None:
    case = await cases.needed_cyclone(desk)
    question: Values = {"efficiency": await _methods(desk, "efficiency")}
    if run := desk.session.run:
        question = with_measured_sizes(calc.QUESTION, question, case, run.document)
    await studies.present(desk, await studies.work_out(desk, calc.STUDY, case, question))


async def pressure_drop(desk: Desk) -> None:
    case = await cases.needed_cyclone(desk)
    methods = await _methods(desk, "pressure_drop")
    keys = [field.key for field in _RANGE.fields]

    def work(values: Values, progress: Progress) -> AnyResult:
        ends = list(_RANGE.with_defaults(values).values())
        if ends.count(None) == 1:
            raise InputError("missing", field=keys[ends.index(None)])
        question = {"pressure_drop": methods, "velocities": None if None in ends else ends}
        return naming_files.answer(desk.session, calc.STUDY, case, question, progress)

    offered = dict(zip(keys, calc.velocities_around(case), strict=True))
    form = section_form(say("dialog.velocities"), _RANGE, offered)
    await studies.present(desk, await fill_and_do(desk, form, work))


async def working(desk: Desk) -> None:
    case = await cases.needed_cyclone(desk)
    question: Values = {"working": True}
    for key in ("efficiency", "pressure_drop"):
        # One group may be left out, but not both.
        none = [Item("", say("working.no_method"), say("working.skip"))] * (
            None not in question.values()
        )
        question[key] = list(filter(None, await _methods(desk, key, *none))) or None
    await studies.present(desk, await studies.work_out(desk, calc.STUDY, case, question))
