"""Cálculo > Projeto > Mudar de Escala."""

from ciclone_tui.base.case_types import Document
from ciclone_tui.base.fields import Section, Values
from ciclone_tui.base.messages import say
from ciclone_tui.studies.registry import checked_case, require_equipment
from ciclone_tui.studies.rescaling import SCALE, rescaled
from ciclone_tui.studies.study import Progress
from ciclone_tui.tui.desk import Desk
from ciclone_tui.tui.flows import cases
from ciclone_tui.tui.flows.asking import fill_and_do, section_form


async def rescale(desk: Desk) -> None:
    if not (case := await cases.needed_case(desk)):
        return
    require_equipment(case, "cyclone")

    def work(values: Values, _: Progress) -> Document:
        return checked_case(rescaled(case, SCALE.read(values.get(SCALE.key, 1))))

    form = section_form(say("dialog.rescale"), Section("question", (SCALE,), required=True), {})
    if changed := await fill_and_do(desk, form, work):
        desk.session.change_case(changed)
        # A new name is offered, so that the cyclone that was measured keeps its file.
        await cases.offer_to_save(desk, say("dialog.rescale_suffix"))
