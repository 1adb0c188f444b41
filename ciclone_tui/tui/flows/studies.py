"""The Cálculo menu, and the databank's studies: ask the question, work, and show the answer."""

from functools import partial

from ciclone_tui.asking import with_measured_sizes
from ciclone_tui.base import limits
from ciclone_tui.base.case_types import Document
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Field, Section, Values, by_key
from ciclone_tui.base.messages import say
from ciclone_tui.case.method_fields import method_credit
from ciclone_tui.files import stored
from ciclone_tui.studies import calc
from ciclone_tui.studies.registry import (
    checked_case,
    equipment_named,
    equipment_of,
    require_equipment,
    study_named,
)
from ciclone_tui.studies.study import Answer, AnyResult, Progress, Study
from ciclone_tui.tui.desk import Desk
from ciclone_tui.tui.flows import cases, naming_files, results
from ciclone_tui.tui.flows.asking import agrees, fill_and_do, section_form
from ciclone_tui.tui.flows.run_picker import run_picker
from ciclone_tui.tui.windows.picker import Item, Picker
from ciclone_tui.tui.windows.question_form import QuestionForm

_RANGE = Section(
    "velocities",
    (
        Field("lowest_velocity", "m/s", 1e-3, 1e4),
        Field("highest_velocity", "m/s", 1e-3, 1e4),
        Field("velocity_points", "", 2, limits.POINTS, kind="integer", default=10),
    ),
)


async def _case_for(desk: Desk, asked: Study[Answer]) -> Document | None:
    """The case to ask about, empty for a study that needs none; None if the user gives up."""
    loaded = desk.session.case or {}
    if asked.case == "none" or (asked.case == "optional" and not loaded):
        return {}
    case = await cases.needed_case(desk)
    if case:
        if asked.case == "optional" and equipment_of(case).name != asked.equipment:
            return {}
        require_equipment(case, asked.equipment, *asked.also_for)
    return case


async def _answered(
    desk: Desk, asked: Study[Answer], case: Document, form: QuestionForm
) -> AnyResult | None:
    """Shows the form until it is answered or given up, and remembers what was asked."""
    work = partial(naming_files.answer, desk.session, asked, case)

    async def review() -> bool:
        typed = form.cleaned().get(asked.question.name, {})
        if flag := asked.offer(case, typed):
            # The user may leave to complete the case, and must find the question as it was.
            desk.session.questions[asked.name] = typed
            if not await agrees(desk, say(f"offer.{flag}"), ("yes", "back")):
                return False
            form.fill({flag: True})
        return await naming_files.review(desk, asked, form)

    while (result := await fill_and_do(desk, form, work, review)) is None and form.browsing:
        await naming_files.browse(desk, asked, form)
    if result:
        # A flag asks for one occasion only.
        lasting = {key: value for key, value in result["question"].items() if value is not True}
        desk.session.questions[asked.name] = lasting
    return result


def _suits(question: Section, values: Values) -> bool:
    """A sweep may last have been asked of another kind of equipment."""
    return all(key in question for key in values) and values.get("vary") in (
        None,
        *question["vary"].choices,
    )


async def study(desk: Desk, name: str, typed: Values | None = None) -> None:
    """Any study: its question's fields are the form. `typed` comes from a draft."""
    session, asked = desk.session, study_named(name)
    if (case := await _case_for(desk, asked)) is None:
        return
    asked, remembered = asked.for_case(case), session.questions.get(name, {})
    if name == "sweep" and not _suits(asked.question, remembered):
        remembered = {}
    if not asked.question.fields:
        await results.present(
            desk, await desk.work(partial(naming_files.answer, desk.session, asked, case, {}))
        )
        return
    start = typed or remembered or naming_files.offered(desk, asked)
    form = QuestionForm(say(f"study.{name}"), asked.question, start, asked.files)
    form.pickers["runs"] = lambda ticked: run_picker(desk, say("status.run"), ticked)
    form.keep_draft(lambda now: session.keep_case(study=name, question=now.get("question", {})))
    result = await _answered(desk, asked, case, form)
    session.keep_case()
    await results.present(desk, result)


async def installation(desk: Desk) -> None:
    """The case's form, at its ducts and fan; then what they come to, or a cyclone to suit them."""
    case = await _case_for(desk, study_named("system"))
    if case and await cases.edit_document(desk, case, desk.session.case_file, page="ducts.1"):
        if "geometry" in (case := cases.loaded_case(desk)):
            await study(desk, "system")
        elif await agrees(desk, say("system.size_first"), ("yes", "no")):
            on_fan = {"fan": "flow_m3_h" in case.get("fan", {})}
            await study(desk, "size", desk.session.questions.get("size", {}) | on_fan)


async def side_by_side(desk: Desk, result: AnyResult, choices: list[str]) -> None:
    """Alternativas on a result's first designs, after the cyclone that they would replace.

    The comparison comes at once. Its form, with the other designs and the price, is a key away.
    """
    session, asked = desk.session, study_named("alternatives")
    adopt, case = study_named(result["study"]).adopt, result["case"]
    assert adopt
    designs = [checked_case(adopt(result, index)) for index in range(len(choices) - 1)]
    names = [say("alternatives.design", number=n) for n in range(1, len(designs) + 1)]
    session.held = dict(zip(names, designs, strict=True))
    items = [Item(name, line) for name, line in zip(names, choices[1:], strict=True)]
    if "geometry" in case:
        session.held[say("alternatives.before")] = case
        items.insert(0, Item(say("alternatives.before"), say("alternatives.before_in_list")))
    first = [item.value for item in items[: limits.ALTERNATIVES]]
    # Names and prices were those of other cases.
    rates = ("hours_per_year", "price_per_kwh")
    earlier = session.questions.get(asked.name, {})
    question = {key: earlier[key] for key in rates if key in earlier} | {"cases": first}

    def form_of(values: Values) -> QuestionForm:
        form = QuestionForm(say(f"study.{asked.name}"), asked.question, values, asked.files)
        form.pickers["cases"] = lambda ticked: Picker(
            say("alternatives.pick"), items, header=choices[0], ticked=ticked
        )
        return form

    compared: AnyResult | None
    try:
        compared = await desk.work(partial(naming_files.answer, desk.session, asked, {}, question))
    except InputError as error:
        (form := form_of(question)).complain(error)
        compared = await _answered(desk, asked, {}, form)
    while compared and await results.present(desk, compared, revisable=True):
        compared = (
            await _answered(desk, asked, {}, form_of(by_key(compared["question"]))) or compared
        )


async def _methods(desk: Desk, key: str, *last: Item[str]) -> list[str] | None:
    field = calc.QUESTION[key]
    items = [Item("all", say("dialog.all_methods"), say("hint.methods"))]
    items += [Item(name, field.show(name), method_credit(key, name)) for name in field.choices]
    return await desk.show(Picker(field.label, [*items, *last], ticked=[]))


async def efficiency(desk: Desk) -> None:
    case = await _case_for(desk, study_named("calc"))
    if not case or not (methods := await _methods(desk, "efficiency")):
        return
    question: Values = {"efficiency": methods}
    if run := desk.session.run:
        question = with_measured_sizes(calc.QUESTION, question, case, run.document)
    await results.present(
        desk,
        await desk.work(
            partial(naming_files.answer, desk.session, study_named("calc"), case, question)
        ),
    )


async def pressure_drop(desk: Desk) -> None:
    case = await _case_for(desk, study_named("calc"))
    if not case or not (methods := await _methods(desk, "pressure_drop")):
        return
    keys = [field.key for field in _RANGE.fields]

    def work(values: Values, progress: Progress) -> AnyResult:
        ends = list(_RANGE.with_defaults(values).values())
        if ends.count(None) == 1:
            raise InputError("missing", field=keys[ends.index(None)])
        question = {"pressure_drop": methods, "velocities": None if None in ends else ends}
        return naming_files.answer(desk.session, study_named("calc"), case, question, progress)

    offered = dict(zip(keys, calc.velocities_around(case), strict=True))
    form = section_form(say("dialog.velocities"), _RANGE, offered)
    await results.present(desk, await fill_and_do(desk, form, work))


async def working(desk: Desk) -> None:
    if not (case := await _case_for(desk, study_named("calc"))):
        return
    question: Values = {"working": True}
    for key in ("efficiency", "pressure_drop"):
        # One group may be left out, but not both.
        none = [Item("", say("working.no_method"), say("working.skip"))] * (
            None not in question.values()
        )
        if not (methods := await _methods(desk, key, *none)):
            return
        question[key] = list(filter(None, methods)) or None
    work = partial(naming_files.answer, desk.session, study_named("calc"), case, question)
    await results.present(desk, await desk.work(work))


async def equipment(desk: Desk, name: str) -> None:
    """Its case's form, starting from the shipped example unless one is loaded; then its study."""
    case, file = desk.session.case, desk.session.case_file
    if not case or equipment_of(case).name != name:
        if not await cases.may_drop(desk):
            return
        file = stored.load_example(equipment_named(name).example)
        case = file.document
    if await cases.edit_document(desk, case, file):
        await study(desk, name)
