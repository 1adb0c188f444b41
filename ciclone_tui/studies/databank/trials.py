"""Databank runs as arrays of readings, and how errors on them are averaged."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, fields, replace
from typing import Any, Literal, NamedTuple

import numpy as np

from ciclone_tui.base.errors import NotApplicable
from ciclone_tui.base.text import unaccented
from ciclone_tui.base.units import from_si, to_figures, to_si
from ciclone_tui.case.cyclone import Case, case_of
from ciclone_tui.case.performance import separation_of, total_pa
from ciclone_tui.models.columns import by_halves
from ciclone_tui.models.cyclone import Array, Cyclone, Options, Real
from ciclone_tui.models.method import EfficiencyMethod, PressureDropMethod, require
from ciclone_tui.studies.databank.runs import as_case, grade_points, pressure_points
from ciclone_tui.studies.study import Progress, Run

# Readings rated in one call: enough to hide NumPy's overhead, few enough to bound memory.
_BATCH = 500


@dataclass(frozen=True, eq=False)
class Points:
    """Measurements of one kind."""

    kind: Literal["grade", "pressure", "overall"]
    at: Array  # particle sizes (m) or inlet velocities (m/s)
    measured: Array  # fractions collected or Pa
    source: str
    # Those with one source and one group are averaged first: a run, or a geometry.
    group: Hashable

    def predicted(self, case: Case, method: EfficiencyMethod | PressureDropMethod) -> Array:
        if isinstance(method, PressureDropMethod):
            swept = case._replace(plant=case.plant.at_velocity(self.at[:, None]))
            return total_pa(swept, method).ravel()
        separation = separation_of(case, method)
        if self.kind == "grade":
            return np.asarray(separation.grade(self.at))
        require(separation.overall is not None, "needs_feed")
        return np.array([separation.overall])

    def error(self, predicted: Array) -> float:
        """The mean error in % of a pressure drop, or the RMSE in points of efficiency."""
        if self.kind == "pressure":
            return from_si(float(np.mean(np.abs(predicted / self.measured - 1))), "%")
        return from_si(float(np.sqrt(np.mean((predicted - self.measured) ** 2))), "%")


@dataclass(frozen=True, eq=False)
class Trial(Points):
    """A run's points, and its cyclone with no method tuned."""

    run: Run
    cyclone: Cyclone


class Trials(NamedTuple):
    grade: list[Trial]
    pressure: list[Trial]
    overall: list[Trial]


def source_of(run: Run) -> str:
    """Runs with one reference are one source, whatever its capitals, accents and spacing."""
    return " ".join(unaccented(run.document["source"]["reference"]).split())


def shape_of(cyclone: Cyclone) -> tuple[float, ...]:
    return tuple(to_figures(size, 4) for size in vars(cyclone.geometry).values())


def is_scored(run: Run) -> bool:
    return bool(run.document["source"].get("scored", True))


def is_ranked(run: Run) -> bool:
    """The methods are ranked on lone cyclones."""
    return is_scored(run) and not run.document.keys() & {"stages", "chamber"}


def _at_defaults(cyclone: Cyclone) -> Cyclone:
    """Keeps the options that describe the equipment, and drops those that tune a method."""
    given = cyclone.options
    kept = ("inlet", "area_ratio", "wall_roughness", "bulk_density")
    return replace(cyclone, options=Options(**{name: getattr(given, name) for name in kept}))


def _points_of(run: Run, cyclone: Cyclone) -> Iterator[Points]:
    source, measured = source_of(run), run.document.get("measured", {})
    if curve := grade_points(measured):
        sizes, percents = np.array(curve, dtype=float).T
        yield Points("grade", to_si(sizes, "µm"), to_si(percents, "%"), source, run.name)
    if "overall_pct" in measured:
        overall = np.array([to_si(measured["overall_pct"], "%")])
        yield Points("overall", np.array([]), overall, source, run.name)
    if readings := pressure_points(measured):
        velocities, drops = np.array(readings, dtype=float).T
        yield Points("pressure", velocities, drops, source, shape_of(cyclone))


def points_to_match(run: Run, case: Case) -> list[Points]:
    """The overall efficiency counts only where there is no curve, and the case has a feed."""
    found = list(_points_of(run, case.plant.unit()))
    counts = case.plant.dust.feed and all(points.kind != "grade" for points in found)
    return [points for points in found if counts or points.kind != "overall"]


def trials_of(runs: Sequence[Run], progress: Progress = lambda _: None) -> Trials:
    trials = Trials([], [], [])
    for done, run in enumerate(runs):
        progress(done / len(runs))
        cyclone = _at_defaults(case_of(as_case(run.document)).plant.unit())
        for points in _points_of(run, cyclone):
            getattr(trials, points.kind).append(Trial(**vars(points), run=run, cyclone=cyclone))
    return trials


def references_of(trials: Sequence[Trial]) -> dict[str, str]:
    """Each source, as its first run spells it."""
    return {t.source: t.run.document["source"]["reference"] for t in reversed(trials)}


def weights(items: Sequence[Points]) -> Array:
    """A source weighs one, shared evenly by its groups, and a group's weight is shared by its
    items in proportion to their numbers of points."""
    in_group: Counter[tuple[str, Hashable]] = Counter()
    for item in items:
        in_group[item.source, item.group] += len(item.measured)
    in_source = Counter(source for source, _ in in_group)
    return np.array(
        [len(x.measured) / in_group[x.source, x.group] / in_source[x.source] for x in items]
    )


def by_source(trials: Sequence[Trial], values: Sequence[float | None]) -> dict[str, float]:
    """The mean of one value for each trial, within each source. None is left out."""
    known = [pair for pair in zip(trials, values, strict=True) if pair[1] is not None]
    means: dict[str, float] = {}
    for (trial, value), weight in zip(known, weights([t for t, _ in known]), strict=True):
        means[trial.source] = means.get(trial.source, 0.0) + float(weight * value)
    return means


def over_sources(trials: Sequence[Trial], values: Sequence[float | None]) -> float | None:
    """The mean of those means: every source weighs the same."""
    means = by_source(trials, values)
    return sum(means.values()) / len(means) if means else None


class Batch(NamedTuple):
    """Trials rated together: `cyclone` and `at` have one row for each reading."""

    trials: Sequence[Trial]
    cyclone: Cyclone
    at: Array


def _batch(trials: Sequence[Trial]) -> Batch:
    counts, first = [len(trial.at) for trial in trials], trials[0].cyclone

    def column(pick: Callable[[Cyclone], Real]) -> Array:
        return np.repeat([pick(trial.cyclone) for trial in trials], counts)[:, None]

    def stacked(part: str) -> Any:
        def of(name: str) -> Array:
            return column(lambda cyclone: getattr(getattr(cyclone, part), name))

        sample = getattr(first, part)
        return replace(sample, **{item.name: of(item.name) for item in fields(sample)})

    dust = replace(
        first.dust,
        density=column(lambda c: c.dust.density),
        loading=column(lambda c: c.dust.loading),
    )
    velocity = column(lambda c: c.velocity)
    cyclone = Cyclone(
        stacked("geometry"), velocity, stacked("gas"), dust, first.options, inlet=first.inlet
    )
    return Batch(trials, cyclone, np.concatenate([trial.at for trial in trials])[:, None])


def batches(trials: Sequence[Trial]) -> Iterator[Batch]:
    """The trials in order. Neighbours go together unless their feed or options differ."""
    start, rows, last = 0, 0, None
    for index, trial in enumerate(trials):
        kind = (
            trial.cyclone.dust.feed,
            trial.cyclone.dust.phase,
            *vars(trial.cyclone.options).values(),
            *vars(trial.cyclone.entry).values(),
        )
        if rows and (rows >= _BATCH or kind != last):
            yield _batch(trials[start:index])
            start, rows = index, 0
        rows, last = rows + len(trial.at), kind
    if rows:
        yield _batch(trials[start:])


def predictions(batch: Batch, predict: Callable[[Cyclone, Array], Real]) -> Iterator[Array | None]:
    """`predict(cyclone, at)` for each trial; None where the method cannot apply."""

    def rate(trials: Sequence[Trial]) -> list[Array]:
        some = batch if trials is batch.trials else _batch(trials)
        ends = np.cumsum([len(trial.at) for trial in trials[:-1]])
        return np.split(np.ravel(predict(some.cyclone, some.at)), ends)

    for _, rated in by_halves(rate, batch.trials):
        yield from [None] if isinstance(rated, NotApplicable) else rated
