"""Which standard cyclones, and how many, meet a duty's targets within its limits."""

from collections.abc import Sequence
from contextlib import suppress

import numpy as np

from ciclone_tui.base.errors import InputError, NotApplicable
from ciclone_tui.base.families import FAMILIES
from ciclone_tui.base.fields import Document, Field, Section, Values
from ciclone_tui.base.notices import notice
from ciclone_tui.models.arrangement import separate
from ciclone_tui.models.cyclone import Array
from ciclone_tui.studies.case.method_fields import EFFICIENCY_METHOD, PRESSURE_DROP_METHOD
from ciclone_tui.studies.design import brief as fields
from ciclone_tui.studies.design import families as search
from ciclone_tui.studies.design.brief import Brief, brief_of, with_design
from ciclone_tui.studies.design.margins import merit
from ciclone_tui.studies.design.scaling import Spans
from ciclone_tui.studies.design.verdict import context, misses, rated, require_methods, worth
from ciclone_tui.studies.study import Numbers, Request, Result, Study

QUESTION = Section(
    "question",
    (
        Field("target_pct", "%", 1e-3, 100, usual=(5, 100)),
        fields.AT_SIZE,
        Field("target_emission_g_m3", "g/m³", 1e-9, 1e6),
        Field("target_cut_um", "µm", 1e-2, 1e4),
        fields.MAX_PA,
        Field("max_units", "", 1, fields.MOST_UNITS, kind="integer", default=100),
        fields.MAX_HEIGHT,
        Field("family", kind="choices", choices=tuple(FAMILIES), worded_as="families"),
        fields.DIAMETER,
        fields.UNITS,
        fields.STAGE,
        EFFICIENCY_METHOD,
        PRESSURE_DROP_METHOD,
        *fields.OTHER_LIMITS,
    ),
    alternatives=(("max_units", "units"),),
)


def _family_of(row: Array) -> str:
    return min(FAMILIES, key=lambda name: float(np.abs(row[:8] / row[0] - FAMILIES[name]).max()))


def _check(brief: Brief, question: Values) -> None:
    if brief.at_size_um and brief.targets and "target_pct" not in brief.targets:
        raise InputError("missing", field="target_pct")
    defaults = QUESTION.with_defaults({})
    bounded = any(question[key] != defaults[key] for key in (*brief.limits, "diameter_m", "units"))
    if not brief.targets and not bounded:
        raise InputError("missing_one_of", field="target_pct", keys=fields.TARGET_KEYS[1:])


def _ranked(brief: Brief, designs: list[Numbers]) -> list[Numbers]:
    def cost(design: Numbers) -> float:
        return float(design["pa"]) if brief.targets else -worth(brief, design)

    return sorted(designs, key=lambda design: (design["units"], cost(design)))


def _binding(brief: Brief, row: Array, question: Values, counts: Sequence[int]) -> list[str]:
    """What keeps the best design within the limits from its targets."""
    keys = search.limits_ahead(brief, row, counts)
    if brief.diameter:
        keys.append("diameter_m")
    if question["units"]:
        keys.append("units")
    elif row[8] > 0.8 * counts[-1] and not brief.diameter:
        keys.append("max_units")
    return keys


def _nearest(brief: Brief, spans: Spans, question: Values, counts: Sequence[int]) -> Numbers:
    within = search.best_within_limits(spans)
    row = search.least_outside_limits(spans) if within is None else within
    require_methods(brief, row)
    design = {"family": _family_of(row)} | rated(brief, row)
    missed = misses(brief, design)
    if within is None:
        binding = [miss["key"] for miss in missed if miss["key"] in brief.limits]
    else:
        binding = _binding(brief, row, question, counts)
    return {
        "binding": binding or [miss["key"] for miss in missed],
        "nearest": design | {"misses": missed},
    }


def _needless(brief: Brief) -> bool:
    """Whether a stage is being added to equipment that meets the targets as it is."""
    plant = brief.plant
    if brief.targets and brief.index == len(plant.stages) and (plant.stages or plant.chamber):
        with suppress(NotApplicable):
            return bool(merit(brief, separate(plant, brief.efficiency))[0] >= 0)
    return False


def answer(request: Request) -> Numbers:
    question, brief = request.question, brief_of(request)
    _check(brief, question)
    counts = [question["units"]] if question["units"] else range(1, question["max_units"] + 1)
    spans = search.spans_of(brief, question["family"] or list(FAMILIES), counts)
    request.progress(0)
    rows, designs = search.feasible(spans), []
    for position, row in enumerate(rows):
        request.progress(0.5 + position / len(rows) / 2)
        # The search rates in bulk; what is listed has passed again alone, as `calc` rates it.
        with suppress(NotApplicable):
            design = {"family": _family_of(row)} | rated(brief, row)
            designs += [] if misses(brief, design) else [design]
    numbers: Numbers = {"designs": _ranked(brief, designs)} | context(brief, request)
    if _needless(brief):
        numbers["warnings"].append(notice("stage_needless"))
    return numbers if designs else numbers | _nearest(brief, spans, question, counts)


def adopt(result: Result[Numbers], index: int) -> Document:
    numbers = result["results"]
    return with_design(result["case"], numbers["stage"], numbers["designs"][index])


STUDY = Study("size", QUESTION, answer, adopt=adopt)
