"""Arquivo > Exportar."""

import os
from collections.abc import Callable
from functools import partial
from pathlib import Path

from ciclone_tui.base.errors import CicloneError, InputError
from ciclone_tui.base.messages import say
from ciclone_tui.case.size_table import size_table
from ciclone_tui.reports.analysis import psd
from ciclone_tui.reports.export import stl as stl_files
from ciclone_tui.reports.export.stl_report import report
from ciclone_tui.reports.handouts import document_handout
from ciclone_tui.reports.report import view_of
from ciclone_tui.reports.toolkit.handout import Handout
from ciclone_tui.reports.toolkit.view import Rows
from ciclone_tui.tui.desk import Desk
from ciclone_tui.tui.flows import cases, results
from ciclone_tui.tui.flows.printing import export_report, save_figures, save_handout, view_report
from ciclone_tui.tui.flows.prompts import (
    agrees,
    ask_path,
    fill_and_do,
    section_form,
    show_error,
    stem_of,
)


async def _save_csv(desk: Desk, stem: str, rows: Callable[[], Rows]) -> None:
    await save_handout(desk, say("dialog.save_csv"), Handout(rows=rows), f"{stem}.csv")


async def sizes(desk: Desk) -> None:
    if not (table := size_table(await cases.needed_case(desk))):
        raise InputError("no_sizes")
    rows = partial(psd.rows, table["diameter_um"], table["mass_pct"])
    await _save_csv(desk, stem_of(desk, say("section.particles")), rows)


async def result(desk: Desk) -> None:
    current = results.current_result(desk)
    stem = stem_of(desk, say(f"study.{current['study']}"), of_result=True)
    await _save_csv(desk, stem, partial(view_of(current).rows, current))


async def _latest(desk: Desk) -> Handout:
    """The current result; before there is one, the case."""
    if desk.session.result:
        return results.handout_of(desk, desk.session.result)
    return document_handout(await cases.needed_case(desk))


async def pdf(desk: Desk) -> None:
    await export_report(desk, await _latest(desk), stem_of(desk, of_result=True))


async def figures(desk: Desk) -> None:
    if not (handout := await _latest(desk)).figures:
        raise InputError("nothing_to_plot")
    await save_figures(desk, handout, stem_of(desk, of_result=True))


async def mesh(desk: Desk) -> None:
    handout = desk.session.result and results.handout_of(desk, desk.session.result)
    if not (handout and handout.mesh):
        raise InputError("field_first")
    name = f"{stem_of(desk, of_result=True)}.vtk"
    await save_handout(desk, say("dialog.save_mesh"), Handout(mesh=handout.mesh), name)


async def _write(desk: Desk, export: stl_files.Export) -> bool:
    taken = [path.name for path in export.files if os.path.exists(path)]  # noqa: PTH110
    if taken and not await agrees(desk, say("dialog.exists", file=taken)):
        return False
    try:
        await desk.work(lambda _: stl_files.write(export))
    except CicloneError as error:
        await show_error(desk, error)
        return False
    return True


async def stl(desk: Desk) -> None:
    case = await cases.needed_case(desk)
    title, session = say("dialog.stl"), desk.session
    form = section_form(title, stl_files.STL, session.questions.get("stl", {}))
    # Built once before a name is asked for, so that its faults are shown in the form.
    trial = Path(f"{stem_of(desk)}.stl")
    while await fill_and_do(
        desk, form, lambda values, _: stl_files.build(case, values, session.folder / trial)
    ):
        values = session.questions["stl"] = form.cleaned().get(stl_files.STL.name, {})
        stage = say("dialog.stage_suffix", number=values.get("stage", 1)) * ("stages" in case)
        if path := await ask_path(desk, title, trial.stem + stage + trial.suffix, trial.suffix):
            export = await desk.work(lambda _: stl_files.build(case, values, path))  # noqa: B023
            if await _write(desk, export):
                await view_report(desk, title, Handout(report(export)), path.stem)
                return
