"""A stack test as a databank run."""

from collections import defaultdict
from typing import TypedDict, cast

from ciclone_tui.base.case_fields import LOADING_KEYS
from ciclone_tui.base.case_types import Document, MeasuredTable, ParticlesTable, RunDocument
from ciclone_tui.base.families import DIMENSIONS
from ciclone_tui.base.fields import Values
from ciclone_tui.base.messages import LANGUAGES, say, speaking
from ciclone_tui.base.notices import Notice, describe
from ciclone_tui.base.run_fields import MEASURED, RUN_SECTIONS
from ciclone_tui.base.seriousness import Seriousness, seriousness
from ciclone_tui.base.units import to_figures
from ciclone_tui.case.changes import with_operation
from ciclone_tui.case.cyclone import case_of
from ciclone_tui.studies.databank.entries import assumed_symbols
from ciclone_tui.studies.stack_test.answer import StackTestAnswer
from ciclone_tui.studies.study import Result

INLET_KEYS = ("inlet_g_m3", "inlet_g_nm3")
_FIGURES = 6


class StackTestQuestion(TypedDict):
    feed: str | None
    catch: str | None
    emission: str | None
    overall_pct: float | None
    inlet_g_m3: float | None
    outlet_g_m3: float | None
    inlet_g_nm3: float | None
    outlet_g_nm3: float | None
    feed_as: list[str] | None
    catch_as: list[str] | None
    emission_as: list[str] | None


def mixed_table(parts: list[tuple[float, ParticlesTable]]) -> ParticlesTable:
    """The size table of a blend, from each part's share of it and its own table."""
    masses = defaultdict[float, float](float)
    for share, table in parts:
        for size, percent in zip(table["diameter_um"], table["mass_pct"], strict=True):
            masses[size] += share * percent
    sizes = sorted(size for size in masses if masses[size])
    return {"diameter_um": sizes, "mass_pct": [to_figures(masses[d], _FIGURES) for d in sizes]}


def as_tested(case: Document, question: StackTestQuestion, particles: ParticlesTable) -> Document:
    """The case with the test's feed, and with its loading if that was measured."""
    keys = zip(LOADING_KEYS, INLET_KEYS, strict=False)
    loading = {key: question.get(measured) or None for key, measured in keys}
    return with_operation(case, loading) | {"particles": particles}


def _measured(numbers: StackTestAnswer) -> MeasuredTable:
    """Without a resolved class there is no curve, and a fit takes the overall efficiency."""
    measured: MeasuredTable = {"overall_pct": to_figures(numbers["overall_pct"], _FIGURES + 2)}
    if not numbers["trusted_um"]:
        return measured
    field, classes = MEASURED["efficiency_pct"], (numbers["diameter_um"], numbers["grade_pct"])
    points = [
        (size, to_figures(grade, _FIGURES))
        for size, grade in zip(*classes, strict=True)
        if grade is not None and field.low <= grade <= field.high
    ]
    sizes, grades = map(list, zip(*points, strict=True))
    return {
        "diameter_um": sizes,
        "efficiency_pct": grades,
        "trusted_um": numbers["trusted_um"],
        **measured,
    }


def _texts(result: Result[StackTestAnswer], doubts: list[Notice]) -> Values:
    files = [file["name"] for named in result["files"].values() for file in named]
    texts: Values = {}
    for language, suffix in zip(LANGUAGES, ("", "_en"), strict=True):
        with speaking(language):
            texts[f"notes{suffix}"] = say("stack_test.notes", files=files, date=result["date"][:10])
            texts[f"doubts{suffix}"] = list(map(describe, doubts))
    return texts


def _assumed(warnings: list[Notice]) -> list[str]:
    """A case that was taken from a run is known to have assumed dimensions only by its warning."""
    return [DIMENSIONS[symbol] for symbol in assumed_symbols(warnings)]


def run_of(result: Result[StackTestAnswer], _: int = 0) -> RunDocument:
    """A calibration belongs to the case, and is no part of what was measured."""
    numbers = result["results"]
    case = as_tested(
        result["case"], cast(StackTestQuestion, result["question"]), numbers["particles"]
    )
    names = [section.name for section in RUN_SECTIONS if section.name != "calibration"]
    title = ": ".join(filter(None, [say("study.stack-test"), case.get("title")]))
    own = [item for item in numbers["warnings"] if item["code"].startswith(("test_", "psd_"))]
    doubts = [item for item in own if seriousness(item) < Seriousness.NOTE]
    phase, assumed = case_of(case).plant.dust.phase, _assumed(numbers["warnings"])
    source = {"reference": title, "phase": phase, "assumed": assumed, **_texts(result, doubts)}
    tables = {name: case.get(name) for name in names if name in case}
    return cast(
        RunDocument, {"title": title, "source": source, **tables, "measured": _measured(numbers)}
    )
