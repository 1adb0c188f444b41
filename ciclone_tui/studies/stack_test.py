"""Ensaio de Campo: the grade curve from two or three size files and the overall efficiency,
which can be kept as a databank run."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, groupby, pairwise
from typing import TypedDict, cast

import numpy as np

from ciclone_tui.base.case_fields import LOADING_KEYS
from ciclone_tui.base.case_types import Document, MeasuredTable, ParticlesTable, RunDocument
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.families import DIMENSIONS
from ciclone_tui.base.fields import Field, Section, Values, by_key
from ciclone_tui.base.messages import LANGUAGES, say, speaking
from ciclone_tui.base.notices import Notice, describe, notice
from ciclone_tui.base.run_fields import MEASURED, RUN_SECTIONS
from ciclone_tui.base.seriousness import Seriousness, seriousness
from ciclone_tui.base.units import from_si, to_figures, to_si
from ciclone_tui.case.changes import with_operation
from ciclone_tui.case.cyclone import case_of
from ciclone_tui.case.performance import rate_efficiency
from ciclone_tui.case.ratings import EfficiencyRating, or_error
from ciclone_tui.models import mass_balance
from ciclone_tui.models.cyclone import Array
from ciclone_tui.models.size_distribution import Classes, over_edges
from ciclone_tui.studies.databank.entries import assumed_symbols
from ciclone_tui.studies.study import Answer, OpenedFile, Request, Result, Study, how_to_read

STREAMS = ("feed", "catch", "emission")


# All these limits are our judgement. A class with less of the feed is mostly analytical noise.
LEAST_FEED = 0.005
# Above this overall efficiency, the catch is too like the feed to show what escaped.
_MOST_FOR_CATCH = 0.9
# How far the two overall efficiencies may differ, and how much mass the balance may misplace.
_MOST_DISAGREEMENT, _MOST_MISPLACED = 0.03, 0.05
_FEW_CLASSES = 3
_ROUNDING = 1e-6

_FIGURES = 6
_INLET_KEYS = ("inlet_g_m3", "inlet_g_nm3")
_OUTLET_KEYS = ("outlet_g_m3", "outlet_g_nm3")
_CONCENTRATIONS = [
    Field(key, unit, 1e-9, 1e6, thousands=True, worded_as=f"test_{key}")
    for keys, unit in zip(
        zip(_INLET_KEYS, _OUTLET_KEYS, strict=True), ("g/m³", "g/Nm³"), strict=True
    )
    for key in keys
]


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


QUESTION = Section[StackTestQuestion](
    "question",
    (
        *(Field(name, kind="text", worded_as=f"test_{name}") for name in STREAMS),
        Field("overall_pct", "%", 1e-3, 100, usual=(5, 100), worded_as="test_overall"),
        *_CONCENTRATIONS,
        *(Field(how_to_read(name), kind="texts", worded_as=f"test_{name}_as") for name in STREAMS),
    ),
    alternatives=(_INLET_KEYS, _OUTLET_KEYS),
)


class StackTestAnswer(Answer):
    """Every list has one value for each size class."""

    overall_pct: float
    # Where that came from: `given`, `concentrations` or `three_files`.
    overall_from: str
    overall_from_three_pct: float | None
    # The two streams that the curve was worked out from.
    worked_from: list[str]
    diameter_um: list[float]
    lower_um: list[float]
    # None for a class with no upper end.
    upper_um: list[float | None]
    # A stream that has no file follows from the balance.
    feed_pct: list[float]
    catch_pct: list[float]
    emission_pct: list[float]
    grade_pct: list[float | None]
    # Why a class is unresolved: `outside`, `scarce` or `open`. Empty where it is resolved.
    flags: list[list[str]]
    # The centres of the first and last class that a calibration uses; empty if there is none.
    trusted_um: list[float]
    cut_diameter_um: float | None
    # The feed as a case's size table, as fine as the files have it.
    particles: ParticlesTable
    # What the case's own method expects of that feed, at `diameter_um`.
    method: str
    predicted: EfficiencyRating


def _stated_overall(question: StackTestQuestion) -> tuple[float, str] | None:
    given = [field.key for field in _CONCENTRATIONS if question.get(field.key) is not None]
    if question["overall_pct"] is not None:
        if given:
            raise InputError("only_one_of", field=given[0], keys=["overall_pct", given[0]])
        if question["overall_pct"] == 100:
            raise InputError("test_nothing_escaped", field="overall_pct")
        return to_si(question["overall_pct"], "%"), "given"
    if not given:
        return None
    if given not in [list(keys) for keys in zip(_INLET_KEYS, _OUTLET_KEYS, strict=True)]:
        raise InputError("test_two_concentrations", field=given[-1])
    inlet, outlet = (by_key(question)[key] for key in given)
    if outlet >= inlet:
        raise InputError("test_outlet_above_inlet", field=given[-1])
    return 1 - outlet / inlet, "concentrations"


def _classes_in(sizes: Values) -> Classes:
    upper = [np.inf if edge is None else edge for edge in sizes["upper_um"]]
    return Classes(*map(np.array, (sizes["lower_um"], upper, sizes["mass_pct"])))


def _on_one_grid(tables: Mapping[str, Classes]) -> tuple[Classes, Array, dict[str, Array]]:
    """The common classes that hold anything, their sizes, and each stream's share in them."""
    curves = {name: mass_balance.passing_of(classes) for name, classes in tables.items()}
    edges = mass_balance.common_edges(list(curves.values()))
    if len(edges) < 2:
        raise InputError("test_no_common_sizes")
    shares = {name: mass_balance.shares_between(curve, edges) for name, curve in curves.items()}
    for one, other in combinations(shares, 2):
        # A very good cyclone's catch may well be its feed, as far as an analysis can tell.
        alike = mass_balance.distance(shares[one], shares[other]) < _ROUNDING
        if alike and (other == "emission" or "emission" not in shares):
            raise InputError("test_same_dust", field=other, one=one, other=other)
    held = sum(shares.values(), np.zeros(len(edges) + 1))
    grid = over_edges(np.concatenate([[0], edges]), held)
    sizes = grid.diameters
    for name, classes in tables.items():
        # A file of centres whose grid this is keeps the sizes that it gave.
        if classes.pointwise and np.array_equal(curves[name].sizes, edges):
            sizes[1:-1] = classes.lower
    kept = held > 0
    sizes = np.array([to_figures(size, 5) for size in sizes[kept]])
    return Classes(*(part[kept] for part in grid)), sizes, {n: shares[n][kept] for n in shares}


def _with_missing_stream(shares: Mapping[str, Array], overall: float) -> dict[str, Array]:
    """With the stream that has no file, from the balance."""
    whole = dict(shares)
    if "feed" not in shares:
        whole["feed"] = mass_balance.balanced_feed(shares["catch"], shares["emission"], overall)
    elif "catch" not in shares:
        whole["catch"] = (shares["feed"] - (1 - overall) * shares["emission"]) / overall
    elif "emission" not in shares:
        whole["emission"] = (shares["feed"] - overall * shares["catch"]) / (1 - overall)
    return whole


def _flags(grid: Classes, feed: Array, grade: Array) -> list[list[str]]:
    tests = {
        "outside": (grade < -_ROUNDING) | (grade > 1 + _ROUNDING),
        "scarce": (feed < LEAST_FEED - _ROUNDING) | np.isnan(grade),
        "open": (grid.lower == 0) | np.isinf(grid.upper),
    }
    return [[name for name in tests if tests[name][n]] for n in range(len(grade))]


def _trusted_classes(flags: Sequence[list[str]], grade: Array) -> list[int]:
    """The unbroken run of resolved classes that holds most of the curve's rise."""
    groups = groupby(range(len(flags)), key=lambda n: not flags[n])
    runs = [list(run) for resolved, run in groups if resolved]
    return max(runs, key=lambda run: (grade[run] @ (1 - grade[run]), len(run)), default=[])


def _cut_size(sizes: Array, grade: Array) -> float | None:
    """Where the curve last rises through a half, in ln d; the finest dust may be caught too."""
    rises = [
        (n, m) for n, m in pairwise(range(len(grade))) if grade[n] <= 0.5 <= grade[m] != grade[n]
    ]
    if not rises:
        return None
    ends = list(rises[-1])
    return float(np.exp(np.interp(0.5, grade[ends], np.log(sizes[ends]))))


def _reading_doubts(files: Sequence[OpenedFile]) -> Iterator[Notice]:
    for file in files:
        yield from file["warnings"]
        if any(item["code"] == "psd_from_percentiles" for item in file["warnings"]):
            yield notice("test_from_percentiles", name=file["name"])


def _balance_doubts(shares: Mapping[str, Array], overall: float, source: str) -> Iterator[Notice]:
    if "emission" not in shares and overall > _MOST_FOR_CATCH:
        yield notice("test_escape_unresolved", overall=from_si(overall, "%"))
    if len(shares) < len(STREAMS):
        # The stream that has no file cannot hold less than nothing of any class.
        whole = _with_missing_stream(shares, overall)
        masses = np.concatenate([overall * whole["catch"], (1 - overall) * whole["emission"]])
        if (excess := -float(masses[masses < 0].sum())) > _MOST_MISPLACED:
            yield notice("test_overall_impossible", share=from_si(excess, "%"))
        return
    feed, catch, emission = (shares[name] for name in STREAMS)
    implied = mass_balance.overall_from_three(feed, catch, emission)
    if source == "three_files":
        yield notice("test_overall_implied")
    elif abs(implied - overall) > _MOST_DISAGREEMENT:
        both = {"stated": from_si(overall, "%"), "implied": from_si(implied, "%")}
        yield notice("test_overall_differs", **both)
    misplaced = mass_balance.distance(feed, mass_balance.balanced_feed(catch, emission, implied))
    if misplaced > _MOST_MISPLACED:
        yield notice("test_unbalanced", share=from_si(misplaced, "%"))


def _curve_doubts(flags: Sequence[list[str]], trusted: Array) -> Iterator[Notice]:
    if count := sum("outside" in some for some in flags):
        yield notice("test_outside", count=count)
    if not trusted.size:
        yield notice("test_nothing_resolved")
    elif trusted.size < _FEW_CLASSES:
        yield notice("test_few_classes", count=trusted.size)
    if trusted.size > 1 and trusted[-1] < trusted[0] - _MOST_DISAGREEMENT:
        yield notice("test_curve_falls")


def _overall(
    question: StackTestQuestion, shares: Mapping[str, Array]
) -> tuple[float, str, float | None]:
    """The overall efficiency, where it came from, and the one that three files imply."""
    three = len(shares) == len(STREAMS)
    implied = mass_balance.overall_from_three(*map(shares.__getitem__, STREAMS)) if three else None
    if stated := _stated_overall(question):
        return *stated, implied
    if implied is None or not 0 < implied < 1 - _ROUNDING:
        raise InputError("test_needs_overall", field="overall_pct")
    return implied, "three_files", implied


def _mixed_table(parts: list[tuple[float, ParticlesTable]]) -> ParticlesTable:
    """The size table of a blend, from each part's share of it and its own table."""
    masses = defaultdict[float, float](float)
    for share, table in parts:
        for size, percent in zip(table["diameter_um"], table["mass_pct"], strict=True):
            masses[size] += share * percent
    sizes = sorted(size for size in masses if masses[size])
    return {"diameter_um": sizes, "mass_pct": [to_figures(masses[d], _FIGURES) for d in sizes]}


def _as_tested(case: Document, question: StackTestQuestion, particles: ParticlesTable) -> Document:
    """The case with the test's feed, and with its loading if that was measured."""
    keys = zip(LOADING_KEYS, _INLET_KEYS, strict=False)
    loading = {key: question.get(measured) or None for key, measured in keys}
    return with_operation(case, loading) | {"particles": particles}


def _feed_table(read: Mapping[str, Document], overall: float) -> ParticlesTable:
    if "feed" in read:
        return _mixed_table([(1, read["feed"]["particles"])])
    parts = ((overall, "catch"), (1 - overall, "emission"))
    return _mixed_table([(share, read[name]["particles"]) for share, name in parts])


def _percents(fractions: Array) -> list[float]:
    percents: list[float] = np.round(from_si(fractions, "%"), 8).tolist()
    return percents


def answer(request: Request[StackTestQuestion]) -> StackTestAnswer:
    question = request.question
    read = {name: request.files[name][0]["content"] for name in STREAMS if name in request.files}
    if len(read) < 2:
        raise InputError("test_needs_files", field=next(n for n in STREAMS if n not in read))
    grid, sizes, shares = _on_one_grid({name: _classes_in(by_key(read[name])) for name in read})
    overall, source, implied = _overall(question, shares)
    grade = mass_balance.grade_of(overall, *map(shares.get, STREAMS))
    whole = _with_missing_stream(shares, overall)
    # With three files, a class must be in the feed both as measured and as the curve implies it.
    implied_feed = mass_balance.balanced_feed(whole["catch"], whole["emission"], overall)
    flags = _flags(grid, np.minimum(whole["feed"], implied_feed), grade)
    trusted, particles = _trusted_classes(flags, grade), _feed_table(read, overall)
    case = case_of(_as_tested(request.document, question, particles))
    method = case.efficiency_method
    return {
        "overall_pct": from_si(overall, "%"),
        "overall_from": source,
        "overall_from_three_pct": None if implied is None else from_si(implied, "%"),
        "worked_from": list(read)[-2:],
        "diameter_um": sizes.tolist(),
        "lower_um": grid.lower.tolist(),
        "upper_um": grid.upper.tolist(),
        "feed_pct": _percents(whole["feed"]),
        "catch_pct": _percents(whole["catch"]),
        "emission_pct": _percents(whole["emission"]),
        "grade_pct": [*_percents(grade)],
        "flags": flags,
        "trusted_um": [float(sizes[n]) for n in trusted[:1] + trusted[-1:]],
        "cut_diameter_um": _cut_size(sizes[trusted], grade[trusted]),
        "particles": particles,
        "method": method.id,
        "predicted": or_error(lambda: rate_efficiency(case, method, sizes)),
        "warnings": [
            *_reading_doubts([request.files[name][0] for name in read]),
            *_balance_doubts(shares, overall, source),
            *_curve_doubts(flags, grade[trusted]),
        ],
    }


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


def _run_of(result: Result[StackTestAnswer], _: int = 0) -> RunDocument:
    """A calibration belongs to the case, and is no part of what was measured."""
    numbers = result["results"]
    case = _as_tested(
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


STUDY = Study(
    "stack-test",
    QUESTION,
    answer,
    adopt=_run_of,
    adopts="run",
    files=dict.fromkeys(STREAMS, "sizes"),
)
