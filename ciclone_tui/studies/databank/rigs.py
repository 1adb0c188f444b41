"""What the loop and the dryer share: each is a rough model that was held against one rig."""

from collections.abc import Iterator, Mapping
from typing import Any, TypedDict

import numpy as np
from numpy.typing import NDArray

from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Field, Section, Values
from ciclone_tui.base.notices import Notice, notice
from ciclone_tui.base.units import from_si
from ciclone_tui.models.cyclone import Array, Real

PARTICLE_DIAMETER = Field(
    "particle_diameter_um",
    "µm",
    1,
    1e5,
    required=True,
    usual=(20, 10_000),
    thousands=True,
    worded_as="mean_particle_diameter",
)
CONDITIONS_MARK = Field("conditions_mark", kind="text", hidden=True, erasable=True)


class RigQuestion(TypedDict):
    fit: bool | None
    score: bool | None


def question_of(rig: str) -> Section[RigQuestion]:
    flags = (Field(key, kind="flag", worded_as=f"{rig}_{key}") for key in ("fit", "score"))
    return Section("question", tuple(flags))


def readings_of(document: Mapping[str, Any], conditions: str) -> Values:
    """The case's measurements; none if they are marked as taken at other conditions."""
    readings = dict(document.get("readings", {}))
    return readings if readings.pop(CONDITIONS_MARK.key, conditions) == conditions else {}


def reading_warnings(document: Mapping[str, Any], conditions: str) -> Iterator[Notice]:
    given = document.get("readings", {}).keys() - {CONDITIONS_MARK.key}
    if given and not readings_of(document, conditions):
        yield notice("rig_readings_stale")


def untested_warnings(
    values: Values, ranges: Mapping[str, tuple[float, float]]
) -> Iterator[Notice]:
    """One warning for all that is over a tenth beyond the rig's tests. Keys are `tested.<key>`."""
    beyond = [
        key for key, ends in ranges.items() if not 0.9 * ends[0] <= values[key] <= 1.1 * ends[1]
    ]
    if beyond:
        yield notice("rig_untested", quantities=beyond)


def refuse_fit_with_score(question: RigQuestion) -> None:
    if question["score"] and question["fit"]:
        raise InputError("only_one_of", field="fit", keys=["score", "fit"])


def columns_of(rows: list[dict[str, str]], *, skip: str = "") -> dict[str, Array]:
    return {key: np.array([float(row[key]) for row in rows]) for key in rows[0] if key != skip}


def mean_error(predicted: Real, measured: Real) -> float:
    return float(np.mean(np.abs(predicted - measured)))


def median_error_pct(predicted: Real, measured: Real) -> float:
    return from_si(float(np.median(np.abs(predicted / measured - 1))), "%")


def mean_of_others(values: Array) -> Array:
    others: Array = (values.sum() - values) / (len(values) - 1)
    return others


def best_for_others(misses: Array) -> NDArray[np.intp]:
    """For each test (a row), the candidate (a column) that misses the other tests least."""
    best: NDArray[np.intp] = (misses.sum(axis=0) - misses).argmin(axis=1)
    return best
