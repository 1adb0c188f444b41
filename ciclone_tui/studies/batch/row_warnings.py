"""The warnings of a batch's rows: the same rules as a single case's, on columns of readings."""

from collections.abc import Iterator, Sequence

import numpy as np

from ciclone_tui.base.case_types import Document
from ciclone_tui.base.fields import Values, without
from ciclone_tui.base.notices import Notice, Rule, distinct, notices_of
from ciclone_tui.base.worst import BADNESS
from ciclone_tui.case.changes import state_rules
from ciclone_tui.case.cyclone import Case, case_rules
from ciclone_tui.case.diplegs import diplegs_in
from ciclone_tui.case.gas_and_dust import pressure_of
from ciclone_tui.studies import check

MEASURED = check.QUESTION["pressure_drop_pa"]


def reading_rules(
    document: Document, today: Document, case: Case, values: Values
) -> Iterator[Rule]:
    """The quick check's warnings, short of the methods' own."""
    yield from case_rules(today, case.plant)
    yield from diplegs_in(today, case).rules()
    if MEASURED.key in values:
        yield from MEASURED.slip_rules(values[MEASURED.key])
        yield from check.stretch_rules(case)
    before, now = document["operation"], today["operation"]
    heated = before["temperature_c"] != now["temperature_c"]
    compressed = pressure_of(before) != pressure_of(now)
    # What the row itself gives was not carried from the case.
    yield from state_rules({"operation": without(today["operation"], values)}, heated | compressed)


def shared_warnings(rules: Sequence[Rule], count: int) -> list[list[Notice]]:
    """Each row's warnings. Wording every row would be slow, so rows that meet the same rules
    share one list, with the figures of the first of them. A rule's worst row has its own."""
    met = [item for item in rules if np.any(item.applies)]
    alone = np.zeros((count, 1), dtype=int)
    for item in (item for item in met if item.code in BADNESS):
        badness = np.where(item.applies, BADNESS[item.code](item.parameters), -np.inf)
        worst = np.argmax(np.broadcast_to(badness, (count, 1)))
        alone[worst] = worst + 1
    columns = [
        np.broadcast_to(applies, (count, 1)) for applies in (alone, *(r.applies for r in met))
    ]
    lists: dict[bytes, list[Notice]] = {}
    table = np.hstack(columns)
    kinds = table.view(f"V{table[0].nbytes}").ravel().tolist()
    for row, kind in enumerate(kinds):
        if kind not in lists:
            lists[kind] = distinct(notices_of(met, row))
    return [lists[kind] for kind in kinds]
