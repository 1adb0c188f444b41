"""Asks a study's question, shows its answer, and goes on to adopt a design or to the next study."""

from functools import partial
from pathlib import Path

from ciclone_tui.base import limits
from ciclone_tui.base.case_fields import LOADING_KEYS
from ciclone_tui.base.case_types import Document
from ciclone_tui.base.errors import InputError, in_file
from ciclone_tui.base.fields import Section, Values, by_key
from ciclone_tui.base.messages import say
from ciclone_tui.files import stored
from ciclone_tui.reports.report import reading_stored_result, view_of
from ciclone_tui.studies.databank.runs import checked_run
from ciclone_tui.studies.registry import (
    checked_case,
    equipment_named,
    equipment_of,
    require_equipment,
    study_named,
)
from ciclone_tui.studies.study import Answer, Answered, AnyResult, Result, Study, as_result
from ciclone_tui.tui.desk import Desk, GaveUp
from ciclone_tui.tui.flows import calibration, cases, naming_files, results
from ciclone_tui.tui.flows.prompts import agrees, fill_and_do, pick_file, stem_of
from ciclone_tui.tui.flows.run_prompts import run_picker, save_run
from ciclone_tui.tui.windows.picker import Item, Picker
from ciclone_tui.tui.windows.question_form import QuestionForm

_SHAPE = ("geometry", "stages", "chamber")
# These flags describe the job. Any other, such as a refit, asks for one occasion only.
_LASTING = ("best_cut", "fan", "behind", "complete")


async def _case_for(desk: Desk, asked: Study[Answer]) -> Document:
    """The case to ask about; empty for a study that needs none."""
    loaded = desk.session.case
    suits = loaded and equipment_of(loaded).name == asked.equipment
    if asked.case == "none" or (asked.case == "optional" and not suits):
        return {}
    require_equipment(case := await cases.needed_case(desk), asked.equipment, *asked.also_for)
    return case


async def work_out(
    desk: Desk, asked: Study[Answered], case: Document, question: Values
) -> Result[Answered]:
    return await desk.work(partial(naming_files.answer, desk.session, asked, case, question))


async def _ask_by_form(
    desk: Desk, asked: Study[Answer], case: Document, form: QuestionForm
) -> AnyResult | None:
    """Shows the form until it is answered or given up, and remembers what was asked."""
    work = partial(naming_files.answer, desk.session, asked, case)

    async def review() -> None:
        typed = form.cleaned().get(asked.question.name, {})
        if flag := asked.offer(case, typed):
            # The user may leave to complete the case, and must find the question as it was.
            desk.session.questions[asked.name] = typed
            if not await agrees(desk, say(f"offer.{flag}"), ("yes", "back")):
                raise GaveUp
            form.fill({flag: True})
        await naming_files.review(desk, asked, form)

    while (result := await fill_and_do(desk, form, work, review)) is None and form.wants:
        await naming_files.browse(desk, asked, form)
    if result:
        typed = result["question"].items()
        lasting = {key: value for key, value in typed if value is not True or key in _LASTING}
        desk.session.questions[asked.name] = lasting
    return result


def _fits_question(question: Section, values: Values) -> bool:
    """A sweep may last have been asked of another kind of equipment."""
    variables = (None, *question["vary"].choices)
    return all(key in question for key in values) and values.get("vary") in variables


async def study(desk: Desk, name: str, typed: Values | None = None) -> None:
    """Any study: its question's fields are the form. `typed` comes from a draft."""
    session, asked = desk.session, study_named(name)
    case = await _case_for(desk, asked)
    asked, remembered = asked.for_case(case), session.questions.get(name, {})
    if name == "sweep" and not _fits_question(asked.question, remembered):
        remembered = {}
    if not asked.question.fields:
        await present(desk, await work_out(desk, asked, case, {}))
        return
    start = typed or remembered or naming_files.loaded_names(desk, asked)
    form = QuestionForm(say(f"study.{name}"), asked.question, start, asked.files)
    form.pickers["runs"] = lambda ticked: run_picker(desk, say("status.run"), ticked)
    form.keep_draft(lambda now: session.keep_case(study=name, question=now.get("question", {})))
    result = await _ask_by_form(desk, asked, case, form)
    session.keep_case()
    await present(desk, result)


async def installation(desk: Desk) -> None:
    """The case's form, at its ducts and fan; then what they come to, or a cyclone to suit them."""
    case = await _case_for(desk, study_named("system"))
    if await cases.edit_document(desk, case, desk.session.case_file, page="ducts.1"):
        if "geometry" in (case := cases.loaded_case(desk)):
            await study(desk, "system")
        elif await agrees(desk, say("system.size_first"), ("yes", "no")):
            on_fan = {"fan": "flow_m3_h" in case.get("fan", {})}
            await study(desk, "size", desk.session.questions.get("size", {}) | on_fan)


async def _compare_designs(desk: Desk, result: AnyResult, choices: list[str]) -> None:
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
        compared = await work_out(desk, asked, {}, question)
    except InputError as error:
        (form := form_of(question)).complain(error)
        compared = await _ask_by_form(desk, asked, {}, form)
    while compared and await present(desk, compared, revisable=True):
        compared = (
            await _ask_by_form(desk, asked, {}, form_of(by_key(compared["question"]))) or compared
        )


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


async def _keep_measured(desk: Desk, run: Document, case: Document) -> bool:
    """Saves a run that a study measured on `case`, and offers to calibrate that case by it."""
    if not await save_run(desk, checked_run(run), None, stem_of(desk, say("dialog.run_suffix"))):
        return False
    session = desk.session
    assert session.run
    name = session.run.path.stem
    session.questions.pop("fit", None)
    if session.case != case:
        return True
    # Without a size table, the calibrated case could give no overall efficiency.
    if "particles" not in case and await agrees(desk, say("dialog.take_feed"), ("yes", "no")):
        session.change_case(case := checked_case(case | {"particles": run["particles"]}))
    # Without a loading it would give no emission, nor the efficiency that was measured.
    own, tested = by_key(case["operation"]), by_key(run["operation"])
    loading = {key: tested[key] for key in LOADING_KEYS if tested.get(key)}
    lacks = loading and not any(map(own.get, LOADING_KEYS))
    if lacks and await agrees(desk, say("dialog.take_loading"), ("yes", "no")):
        rest = {key: value for key, value in own.items() if key not in LOADING_KEYS}
        session.change_case(checked_case(by_key(case) | {"operation": rest | loading}))
    if await agrees(desk, say("dialog.fit_to_run", name=name), ("yes", "no")):
        await study(desk, "fit")
    return True


async def _adopt(desk: Desk, result: AnyResult, choices: list[str]) -> bool:
    asked = study_named(result["study"])
    adopt = asked.adopt
    if adopt and asked.adopts == "run":
        return await _keep_measured(desk, adopt(result, 0), result["case"])
    items = [Item(index, line, say("hint.adopt")) for index, line in enumerate(choices[1:])]
    chosen = await desk.show(Picker(say("dialog.adopt"), items, header=choices[0]))
    if not chosen or not adopt:
        return False
    case = checked_case(adopt(result, chosen[0]))
    if not await calibration.may_change(desk, result["case"], case):
        return False
    if result["case"] != desk.session.case:
        # The result is of another case, which now takes the loaded one's place.
        if not await cases.may_drop(desk):
            return False
        desk.session.case_file = None
    desk.session.change_case(case)
    # One Enter too many must not put a new design over the plant's own cyclone.
    redesigned = any(case.get(key) != result["case"].get(key) for key in _SHAPE)
    await cases.offer_to_save(desk, say("dialog.design_suffix") if redesigned else "")
    return True


async def _ask_next_study(desk: Desk, choice: str, result: AnyResult, choices: list[str]) -> bool:
    """Whether a design was adopted in the study that follows from this one. If not, the current
    result is as it was."""
    session = desk.session
    case, current = session.case, (session.result, session.result_file)
    if choice == "optimum":
        await study(desk, choice, by_key(result["results"])["optimum_question"])
    else:
        await _compare_designs(desk, result, choices)
    if session.case is case:
        session.result, session.result_file = current
    return session.case is not case


def _next_steps(desk: Desk, result: AnyResult, choices: list[str]) -> dict[str, str]:
    if len(choices) < 2:
        infeasible = "optimum_question" in by_key(result["results"])
        return {"optimum": "optimum"} if infeasible and result["case"] == desk.session.case else {}
    adopts = study_named(result["study"]).adopts
    designs = {"alternatives": "alternatives"} if adopts == "design" else {}
    return {"enter": "store_run" if adopts == "run" else "adopt"} | designs


async def show_result(
    desk: Desk, result: AnyResult, mode: str, file: Path | None = None, *, revisable: bool = False
) -> bool:
    """Views a result, with keys for what can follow from it. If it is `revisable`, a key asks for
    the question again, and only then is the answer True."""
    with in_file(file or ""), reading_stored_result(bool(file)):
        choices = view_of(result).choices(result)
        steps = _next_steps(desk, result, choices) | ({"revise": "revise"} if revisable else {})

    async def take(step: str) -> bool:
        if step in ("alternatives", "optimum"):
            return await _ask_next_study(desk, step, result, choices)
        return step == "revise" or await _adopt(desk, result, choices)

    return await results.view(desk, result, mode, file, steps, take) == "revise"


async def present(desk: Desk, result: AnyResult | None, *, revisable: bool = False) -> bool:
    """Makes a new result the current one, and shows it. The answer is that of `show_result`."""
    if not result:
        return False
    desk.session.set_result(result)
    return await show_result(desk, result, "first", revisable=revisable)


async def current_result(desk: Desk, mode: str) -> None:
    await show_result(desk, results.current_result(desk), mode)


async def stored_result(desk: Desk, mode: str) -> None:
    path = await pick_file(desk, say("dialog.open_result"), (".res",))
    file = await desk.work(lambda _: stored.load(path).require("result"))
    await show_result(desk, as_result(file.content), mode, path)
