"""Arquivo > Importar Granulometria."""

import copy
from typing import cast

from ciclone_tui.base.case_fields import PARTICLES
from ciclone_tui.base.case_types import ParticlesTable
from ciclone_tui.base.errors import InputError
from ciclone_tui.studies.registry import checked_case, equipment_of
from ciclone_tui.tui.desk import Desk
from ciclone_tui.tui.flows import cases, reading_sizes


async def import_into_case(desk: Desk) -> None:
    session = desk.session
    document = copy.deepcopy(session.case or cases.NEW_CASE)
    equipment = equipment_of(document)
    if PARTICLES.name not in (section.name for section in equipment.sections):
        raise InputError("wrong_equipment", given=equipment.name, needed="cyclone")
    if not (table := await reading_sizes.read_for(desk, document)):
        return
    document = document | {"particles": cast(ParticlesTable, table)}
    try:
        session.change_case(checked_case(document))
    except InputError:
        # There is no case yet, or it lacks what a dust needs: the form asks for the rest.
        await cases.edit_and_save(desk, document, session.case_file, unsaved=True)
    else:
        await cases.offer_to_save(desk)
