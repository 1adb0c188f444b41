"""Cálculo > Minha Planta > Calibrar: the case's measurements, and the form of a new one."""

from dataclasses import replace
from functools import partial

from ciclone_tui.base.case_fields import FLOW_KEYS, LOADING_KEYS
from ciclone_tui.base.case_types import Document
from ciclone_tui.base.fields import by_key
from ciclone_tui.base.messages import say
from ciclone_tui.case.cyclone import case_of
from ciclone_tui.case.measurements import without_measurements
from ciclone_tui.case.wear import is_catalyst
from ciclone_tui.reports.sections.measurements import conditions_words, day_of, reading_words
from ciclone_tui.studies.calibrate import CONDITIONS, QUESTION, STUDY, adopt
from ciclone_tui.studies.registry import examine
from ciclone_tui.tui.desk import Desk
from ciclone_tui.tui.flows import calibration, cases, naming_files, studies
from ciclone_tui.tui.flows.prompts import fill_and_do, section_form
from ciclone_tui.tui.windows.picker import Item, Picker

_NEW, _REPORT = 0, -1


async def _enter(desk: Desk, case: Document) -> None:
    """The conditions start as the case's, in the keys that the case gives them by."""
    operation = by_key(case["operation"])
    start = {key: operation[key] for key in CONDITIONS if key in operation}
    shown = {*start, *([] if start.keys() & set(LOADING_KEYS) else LOADING_KEYS[:1])}
    # The list removes a measurement, and an edit of the loading asks whether it is a correction.
    others = {*FLOW_KEYS, *LOADING_KEYS, "remove", "correct_loading"} - shown
    others |= set() if "measurements" in case else {"correct_dust", "correct_gas"}
    fields = tuple(f._replace(hidden=f.hidden or f.key in others) for f in QUESTION.fields)
    start |= {"attrition": True} if is_catalyst(case) else {}
    form = section_form(say("study.calibrate"), replace(QUESTION, fields=fields), start)
    session = desk.session
    form.keep_draft(
        lambda now: session.keep_case(study=STUDY.name, question=now.get("question", {}))
    )
    result = await fill_and_do(desk, form, partial(naming_files.answer, session, STUDY, case))
    session.keep_case()
    await studies.present(desk, result)
    if result and session.case == adopt(result, 0):
        # The report already describes the case that adopted it, and so is not out of date.
        session.set_result(await studies.work_out(desk, STUDY, session.case, {}))


def _picker(case: Document) -> Picker[int]:
    derived = examine(case).derived
    items = [Item(_NEW, say("measured.new")), Item(_REPORT, say("measured.report"))]
    for number, table in enumerate(case["measurements"], start=1):
        state = say(f"choice.{derived[f'measurements.{number}']['state']}")
        line = f"{number:>2}. {day_of(table)}: {reading_words(table)}; {state}"
        items.append(Item(number, line, conditions_words(table)))
    return Picker(say("measured.title"), items, header=say("measured.to_remove"))


async def calibrate(desk: Desk) -> None:
    case = await cases.needed_cyclone(desk)
    case_of(case)
    while chosen := await desk.show(_picker(case)) if "measurements" in case else [_NEW]:
        if chosen == [_NEW]:
            await _enter(desk, case)
            return
        if chosen == [_REPORT]:
            await studies.present(desk, await studies.work_out(desk, STUDY, case, {}))
        elif await calibration.may_change(
            desk, case, changed := without_measurements(case, chosen)
        ):
            desk.session.change_case(changed)
            await cases.offer_to_save(desk)
            return
