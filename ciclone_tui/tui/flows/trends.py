"""The trend, from the log or from a file. It asks for the order of dates if in doubt."""

from collections.abc import Callable
from functools import partial
from typing import TypeVar

from ciclone_tui.base.case_types import Document
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Values
from ciclone_tui.base.messages import say
from ciclone_tui.reports.toolkit.date_axis import date_words
from ciclone_tui.studies.study import Progress, Result
from ciclone_tui.studies.trend.study import STUDY, TrendAnswer
from ciclone_tui.tui.desk import Desk
from ciclone_tui.tui.flows import cases, naming_files, readings, studies
from ciclone_tui.tui.flows.prompts import choose
from ciclone_tui.tui.windows.picker import Item, Picker

Done = TypeVar("Done")


async def _date_order(desk: Desk, doubt: Values) -> str:
    items: list[Item[str]] = [
        Item(order, f"{date_words(day):<14}{say(f'choice.{order}')}")
        for order, day in doubt["meant"].items()
    ]
    question = say("trend.which_date", text=doubt["text"])
    picker = Picker(say("field.date_order"), items, header=question, at=doubt.get("order"))
    return await choose(desk, picker)


async def work_with_dates(desk: Desk, work: Callable[[str | None, Progress], Done]) -> Done:
    """`work` is given the order of day and month, once the user has had to say it."""
    try:
        return await desk.work(partial(work, None))
    except InputError as error:
        if error.code != "ambiguous_dates":
            raise
        order = await _date_order(desk, error.parameters)
    return await desk.work(partial(work, order))


async def _present_trend(desk: Desk, case: Document, table: Values) -> None:
    def work(order: str | None, progress: Progress) -> Result[TrendAnswer]:
        question = table | {"date_order": order}
        return naming_files.answer(desk.session, STUDY, case, question, progress)

    result = await work_with_dates(desk, work)
    for doubt in result["results"]["warnings"]:
        if doubt["code"] == "log_date_order":
            result = await desk.work(partial(work, await _date_order(desk, dict(doubt))))
            break
    await studies.present(desk, result)


async def trend(desk: Desk) -> None:
    await _present_trend(desk, await cases.needed_cyclone(desk), {})


async def trend_of_file(desk: Desk) -> None:
    await _present_trend(desk, *await readings.case_and_file(desk))
