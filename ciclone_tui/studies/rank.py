"""Classificar Métodos: every method's error on the databank's runs."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Literal, NotRequired, TypedDict

from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Field, Section
from ciclone_tui.base.notices import Notice, notice
from ciclone_tui.base.run_fields import SOURCE
from ciclone_tui.base.text import unaccented
from ciclone_tui.case.ratings import Group
from ciclone_tui.models.efficiency.recommended import SHIPPED
from ciclone_tui.models.method import Method
from ciclone_tui.models.registry import EFFICIENCY, PRESSURE_DROP, RECOMMENDED
from ciclone_tui.studies.databank import held_out, scoring
from ciclone_tui.studies.databank.entries import assumed_of, is_complete, phase_of
from ciclone_tui.studies.databank.profiles import FACTOR_LIMITS, Profile, cut_factors, profiles_of
from ciclone_tui.studies.databank.runs import unlikely_measurements
from ciclone_tui.studies.databank.scoring import Coverage, Errors, Escape
from ciclone_tui.studies.databank.trials import (
    Trial,
    Trials,
    by_source,
    is_ranked,
    is_scored,
    over_sources,
    references_of,
    source_of,
    trials_of,
)
from ciclone_tui.studies.study import Answer, Request, Run, Study, part_of

_FEW_SOURCES = 3
# The methods that their authors fitted on a source of the databank, and how its name begins.
_FITTED_ON = {"iozia-leith": "iozia & leith (1990)"}


class RankQuestion(TypedDict):
    source: str | None
    phase: str | None
    min_diameter_m: float | None
    max_diameter_m: float | None
    complete: bool
    per_run: bool
    refit: bool


QUESTION = Section[RankQuestion](
    "question",
    (
        Field("source", kind="text", worded_as="rank_source"),
        SOURCE["phase"]._replace(worded_as="rank_phase"),
        Field("min_diameter_m", "m", 1e-4, 1e5, worded_as="rank_smallest"),
        Field("max_diameter_m", "m", 1e-4, 1e5, worded_as="rank_largest"),
        Field("complete", kind="flag", default=False, worded_as="rank_complete"),
        Field("per_run", kind="flag", default=False),
        Field("refit", kind="flag", default=False, worded_as="rank_refit"),
    ),
)


SCORES: dict[Group, Literal["rmse_pct", "error_pct"]] = {
    "efficiency": "rmse_pct",
    "pressure_drop": "error_pct",
}


class _Score(TypedDict, total=False):
    """Of the two errors, it has the one that SCORES names for its quantity."""

    rmse_pct: float
    error_pct: float
    # For an efficiency method, by coarse span. A result stored by release 1.0 lacks it.
    escape: dict[str, Escape]


class Ranked(_Score):
    runs: int
    by_source: dict[str, float]
    warnings: list[Notice]


class SourceRuns(TypedDict):
    runs: int
    assumed_runs: int


class Refit(TypedDict):
    cut_factor: float | None
    shipped_cut_factor: float
    own_runs: int


# For each run, each method's error.
PerRun = dict[str, dict[str, float | None]]


class Ranking(Answer):
    efficiency: dict[str, Ranked]
    pressure_drop: dict[str, Ranked]
    coverage: dict[str, Coverage]
    left_out: dict[str, int]
    # A result stored by release 1.0 has neither of the next two.
    sources: NotRequired[dict[Group, dict[str, SourceRuns]]]
    # For each scored run that has any, the keys of its assumed dimensions.
    assumed: NotRequired[dict[str, list[str]]]
    refit: NotRequired[Refit]
    per_run: NotRequired[dict[Group, PerRun]]


def _is_wanted(run: Run, question: RankQuestion) -> bool:
    diameter = run.document["geometry"]["body_diameter_m"]
    return (
        " ".join(unaccented(question["source"] or "").split()) in source_of(run)
        and question["phase"] in (None, phase_of(run.document))
        and (question["min_diameter_m"] or 0) <= diameter
        and diameter <= (question["max_diameter_m"] or diameter)
    )


def _cautions(method: Method, scored: int, trials: Sequence[Trial]) -> Iterator[Notice]:
    if scored < len(trials):
        yield notice("partly_scored", scored=scored, runs=len(trials))
    if not method.verified:
        yield notice("unverified")
    own = _FITTED_ON.get(method.id)
    if own and any(trial.source.startswith(own) for trial in trials):
        yield notice("fitted_on_source")


def _ranking(
    trials: Sequence[Trial], errors: Errors, methods: Mapping[str, Method], quantity: Group
) -> dict[str, Ranked]:
    """The best first. A method that answered for no run is left out."""
    references, key = references_of(trials), SCORES[quantity]
    # A run that no method can rate, for want of a particle density, counts against none.
    possible = [t for n, t in enumerate(trials) if any(e[n] is not None for e in errors.values())]
    ranking: dict[str, Ranked] = {}
    for name, values in errors.items():
        if (mean := over_sources(trials, values)) is not None:
            means = by_source(trials, values)
            scored, score = sum(value is not None for value in values), _Score()
            score[key] = mean
            ranking[name] = {
                **score,
                "runs": scored,
                "by_source": {references[source]: error for source, error in means.items()},
                "warnings": list(_cautions(methods[name], scored, possible)),
            }
    return dict(sorted(ranking.items(), key=lambda item: item[1][key]))


def _sources(trials: Sequence[Trial]) -> dict[str, SourceRuns]:
    references, sources = references_of(trials), dict[str, SourceRuns]()
    for trial in trials:
        counts = sources.setdefault(references[trial.source], {"runs": 0, "assumed_runs": 0})
        counts["runs"] += 1
        counts["assumed_runs"] += not is_complete(trial.run)
    return sources


def _per_run(trials: Sequence[Trial], errors: Errors, ranking: Mapping[str, Ranked]) -> PerRun:
    return {
        trial.run.name: {name: errors[name][index] for name in ranking}
        for index, trial in enumerate(trials)
    }


def _gaps(ranking: Ranking) -> Iterator[Notice]:
    """What these runs cannot tell."""
    for group in SCORES:
        sources = {source for item in ranking[group].values() for source in item["by_source"]}
        if not sources:
            yield notice("nothing_to_rank", quantity=group)
            continue
        if len(sources) < _FEW_SOURCES:
            yield notice("few_sources", quantity=group, sources=len(sources))
        if RECOMMENDED not in ranking[group]:
            yield notice("cannot_hold_out")


def _refit(profiles: Sequence[Profile], trials: Trials) -> Refit:
    runs = (trial.run for trial in (*trials.grade, *trials.pressure))
    return {
        "cut_factor": cut_factors(profiles)[0],
        "shipped_cut_factor": float(SHIPPED.cut_factor),
        "own_runs": len({run.name for run in runs if is_complete(run) and not run.shipped}),
    }


def answer(request: Request[RankQuestion]) -> Ranking:
    question, progress = request.question, request.progress
    if (question["min_diameter_m"] or 0) > (question["max_diameter_m"] or float("inf")):
        raise InputError("diameters_reversed", field="min_diameter_m")
    runs = request.databank.runs(part_of(progress, 0, 0.3))
    matching = [run for run in runs if _is_wanted(run, question)]
    wanted = {run.name: run for run in matching if is_complete(run) or not question["complete"]}
    # A refit learns from every run: the filters choose only where it is scored.
    studied = runs if question["refit"] else list(wanted.values())
    fit = [run for run in studied if is_ranked(run)]
    every = trials_of(fit, part_of(progress, 0.3, 0.4))
    grade, pressure, overall = ([t for t in kind if t.run.name in wanted] for kind in every)
    profiles = profiles_of(every.grade, part_of(progress, 0.4, 0.6))
    if question["refit"]:
        estimates = held_out.with_cut_factors(cut_factors(profiles)[1])
        curves = list(held_out.curve_errors(profiles, estimates))
        unseen = held_out.unseen_from(estimates, curves, scoring.pressure_ratios(every.pressure))
    else:
        unseen = held_out.unseen_as_shipped()
    predicted = scoring.predicted_grades(grade, unseen, part_of(progress, 0.6, 0.8))
    grade_errors = scoring.errors_of(grade, predicted)
    pressure_errors = scoring.pressure_errors(pressure, part_of(progress, 0.8, 0.85))
    scored = [profile for profile in profiles if profile.trial.run.name in wanted]
    coverage = scoring.efficiency_coverage(scored, overall, unseen, part_of(progress, 0.85, 1))
    coverage["pressure_drop"] = scoring.pressure_coverage(pressure, unseen)
    ranked = {trial.run.name: trial.run for trial in (*grade, *pressure, *overall)}
    numbers: Ranking = {
        "efficiency": _ranking(grade, grade_errors, EFFICIENCY, "efficiency"),
        "pressure_drop": _ranking(pressure, pressure_errors, PRESSURE_DROP, "pressure_drop"),
        "coverage": coverage,
        "left_out": {
            "not_scored": sum(not is_scored(run) for run in wanted.values()),
            "not_one_cyclone": sum(is_scored(r) and not is_ranked(r) for r in wanted.values()),
            "grade_without_density": len(grade) - len(scored),
            "overall_without_feed": sum(trial.cyclone.dust.feed is None for trial in overall),
            "not_complete": len(matching) - len(wanted),
        },
        "sources": {"efficiency": _sources(grade), "pressure_drop": _sources(pressure)},
        "assumed": {name: keys for name, r in ranked.items() if (keys := assumed_of(r.document))},
        "warnings": [],
    }
    for name, item in numbers["efficiency"].items():
        item["escape"] = scoring.escape_by_span(grade, predicted[name], unseen)
    warnings = [*request.databank.skipped(), *_gaps(numbers)]
    warnings += [
        notice("doubtful_run", name=r.name) for r in fit if any(unlikely_measurements(r.document))
    ]
    if question["refit"]:
        numbers["refit"] = _refit(profiles, every)
        warnings.append(notice("ranked_refit", runs=numbers["refit"]["own_runs"]))
        if (factor := numbers["refit"]["cut_factor"]) in FACTOR_LIMITS:
            warnings.append(notice("on_bound", parameter="refit_cut_factor", value=factor))
    if question["per_run"]:
        numbers["per_run"] = {
            "efficiency": _per_run(grade, grade_errors, numbers["efficiency"]),
            "pressure_drop": _per_run(pressure, pressure_errors, numbers["pressure_drop"]),
        }
    return {**numbers, "warnings": warnings}


STUDY = Study("rank", QUESTION, answer, case="none")
