"""Classificar Métodos: every method's error on the databank's runs."""

from collections.abc import Iterator, Mapping, Sequence

from ciclone_tui.base.case_fields import SOURCE
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Field, Section, Values
from ciclone_tui.base.notices import Notice, notice
from ciclone_tui.base.text import unaccented
from ciclone_tui.models.efficiency.recommended import SHIPPED
from ciclone_tui.models.method import Method
from ciclone_tui.models.registry import EFFICIENCY, PRESSURE_DROP, RECOMMENDED
from ciclone_tui.studies.study import Numbers, Request, Run, Study
from ciclone_tui.studies.trust import held_out, scoring
from ciclone_tui.studies.trust.runs import unlikely_measurements
from ciclone_tui.studies.trust.scoring import Errors, part_of
from ciclone_tui.studies.trust.trials import (
    Trial,
    Trials,
    by_source,
    is_one_cyclone,
    is_scored,
    over_sources,
    source_of,
    trials_of,
)

_FEW_SOURCES = 3
# The methods that their authors fitted on a source of the databank, and how its name begins.
_FITTED_ON = {"iozia-leith": "iozia & leith (1990)"}

QUESTION = Section(
    "question",
    (
        Field("source", kind="text", worded_as="rank_source"),
        SOURCE["phase"]._replace(worded_as="rank_phase"),
        Field("min_diameter_m", "m", 1e-4, 1e5, worded_as="rank_smallest"),
        Field("max_diameter_m", "m", 1e-4, 1e5, worded_as="rank_largest"),
        Field("per_run", kind="flag", default=False),
        Field("refit", kind="flag", default=False, worded_as="rank_refit"),
    ),
)


def _is_wanted(run: Run, question: Values) -> bool:
    diameter = run.document["geometry"]["body_diameter_m"]
    return (
        " ".join(unaccented(question["source"] or "").split()) in source_of(run)
        and question["phase"] in (None, run.document["source"].get("phase"))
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
    trials: Sequence[Trial], errors: Errors, methods: Mapping[str, Method], key: str
) -> Numbers:
    """The best first. A method that answered for no run is left out."""
    references = {t.source: t.run.document["source"]["reference"] for t in reversed(trials)}
    # A run that no method can rate, for want of a particle density, counts against none.
    possible = [t for n, t in enumerate(trials) if any(e[n] is not None for e in errors.values())]
    ranking: Numbers = {}
    for name, values in errors.items():
        if means := by_source(trials, values):
            scored = sum(value is not None for value in values)
            ranking[name] = {
                key: over_sources(means),
                "runs": scored,
                "by_source": {references[source]: mean for source, mean in means.items()},
                "warnings": list(_cautions(methods[name], scored, possible)),
            }
    return dict(sorted(ranking.items(), key=lambda item: item[1][key]))


def _per_run(trials: Sequence[Trial], errors: Errors, ranking: Numbers) -> Numbers:
    return {
        trial.run.name: {name: errors[name][index] for name in ranking}
        for index, trial in enumerate(trials)
    }


def _gaps(numbers: Numbers) -> Iterator[Notice]:
    """What these runs cannot tell."""
    for group in ("efficiency", "pressure_drop"):
        sources = {source for item in numbers[group].values() for source in item["by_source"]}
        if not sources:
            yield notice("nothing_to_rank", quantity=group)
            continue
        if len(sources) < _FEW_SOURCES:
            yield notice("few_sources", quantity=group, sources=len(sources))
        if RECOMMENDED not in numbers[group]:
            yield notice("cannot_hold_out")


def _refit(profiles: Sequence[held_out.Profile], trials: Trials) -> Numbers:
    own = {t.run.name for t in (*trials.grade, *trials.pressure) if not t.run.shipped}
    return {
        "cut_factor": held_out.cut_factors(profiles)[0],
        "shipped_cut_factor": SHIPPED.cut_factor,
        "own_runs": len(own),
    }


def answer(request: Request) -> Numbers:
    question, progress = request.question, request.progress
    if (question["min_diameter_m"] or 0) > (question["max_diameter_m"] or float("inf")):
        raise InputError("diameters_reversed", field="min_diameter_m")
    runs = request.databank.runs(part_of(progress, 0, 0.3))
    wanted = {run.name: run for run in runs if _is_wanted(run, question)}
    # A refit learns from every run: the filters choose only where it is judged.
    studied = runs if question["refit"] else list(wanted.values())
    fit = [run for run in studied if is_scored(run) and is_one_cyclone(run)]
    every = trials_of(fit, part_of(progress, 0.3, 0.4))
    grade, pressure, overall = ([t for t in kind if t.run.name in wanted] for kind in every)
    profiles = held_out.profiles_of(every.grade, part_of(progress, 0.4, 0.6))
    if question["refit"]:
        ratios = scoring.pressure_ratios(every.pressure)
        unseen = held_out.unseen_from(profiles, every.pressure, ratios)
    else:
        unseen = held_out.unseen_as_shipped()
    grade_errors = scoring.grade_errors(grade, unseen, part_of(progress, 0.6, 0.8))
    pressure_errors = scoring.pressure_errors(pressure, part_of(progress, 0.8, 0.85))
    judged = [profile for profile in profiles if profile.trial.run.name in wanted]
    coverage = scoring.efficiency_coverage(judged, overall, unseen, part_of(progress, 0.85, 1))
    coverage["pressure_drop"] = scoring.pressure_coverage(pressure, unseen)
    numbers: Numbers = {
        "efficiency": _ranking(grade, grade_errors, EFFICIENCY, "rmse_pct"),
        "pressure_drop": _ranking(pressure, pressure_errors, PRESSURE_DROP, "error_pct"),
        "coverage": {name: item._asdict() for name, item in coverage.items()},
        "left_out": {
            "not_scored": sum(not is_scored(run) for run in wanted.values()),
            "not_one_cyclone": sum(is_scored(r) and not is_one_cyclone(r) for r in wanted.values()),
            "grade_without_density": len(grade) - len(judged),
            "overall_without_feed": sum(trial.cyclone.dust.feed is None for trial in overall),
        },
    }
    warnings = [*request.databank.skipped(), *_gaps(numbers)]
    warnings += [
        notice("doubtful_run", name=r.name) for r in fit if any(unlikely_measurements(r.document))
    ]
    if question["refit"]:
        numbers["refit"] = _refit(profiles, every)
        warnings.append(notice("ranked_refit", runs=numbers["refit"]["own_runs"]))
        if (factor := numbers["refit"]["cut_factor"]) in held_out.FACTOR_LIMITS:
            warnings.append(notice("on_bound", parameter="refit_cut_factor", value=factor))
    if question["per_run"]:
        numbers["per_run"] = {
            "efficiency": _per_run(grade, grade_errors, numbers["efficiency"]),
            "pressure_drop": _per_run(pressure, pressure_errors, numbers["pressure_drop"]),
        }
    return numbers | {"warnings": warnings}


STUDY = Study("rank", QUESTION, answer, case="none")
