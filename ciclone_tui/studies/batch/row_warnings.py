"""The warnings of a batch's rows: the same rules as a single case's, on columns of readings."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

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


class Shared(NamedTuple):
    """Some rows' warnings. Wording every row would be slow, so rows of one kind share one list,
    with the figures of the first of them."""

    lists: list[list[Notice]]
    # For each row, the place of its list.
    kinds: NDArray[np.intp]

    def of(self, row: int) -> list[Notice]:
        return self.lists[self.kinds.item(row)]


def _shared(marks: Iterable[Any], count: int, of_row: Callable[[int], list[Notice]]) -> Shared:
    """Rows are of one kind if they agree in each of the columns `marks`."""
    kinds, firsts = np.zeros(count, np.intp), np.zeros(1, np.intp)
    for mark in (np.ravel(mark) for mark in marks if np.ptp(np.asarray(mark, int))):
        both = kinds + count * mark
        _, firsts, kinds = np.unique(both, return_index=True, return_inverse=True)
    return Shared([distinct(of_row(row)) for row in firsts.tolist()], kinds)


def shared_warnings(rules: Iterable[Rule], count: int) -> Shared:
    """Rows that meet the same rules are of one kind, but a rule's worst row has its own list."""
    met = [item for item in rules if np.count_nonzero(item.applies)]
    alone = np.zeros(count, int)
    for item in (item for item in met if item.code in BADNESS):
        badness = np.where(item.applies, BADNESS[item.code](item.parameters), -np.inf)
        worst = np.argmax(badness)
        alone[worst] = worst + 1
    return _shared([alone, *(item.applies for item in met)], count, partial(notices_of, met))


def one_after_another(runs: Iterable[Shared]) -> Shared:
    lists, kinds = list[list[Notice]](), []
    for run in runs:
        kinds.append(run.kinds + len(lists))
        lists += run.lists
    return Shared(lists, np.concatenate(kinds))


def together(*parts: Shared) -> Shared:
    """Of the same rows."""
    marks = [part.kinds for part in parts]
    return _shared(marks, len(marks[0]), lambda row: [w for part in parts for w in part.of(row)])
