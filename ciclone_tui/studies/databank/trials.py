"""Databank runs as arrays of readings, and how errors on them are averaged."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import fields, replace
from typing import Any, NamedTuple

import numpy as np

from ciclone_tui.base.errors import NotApplicable
from ciclone_tui.base.text import unaccented
from ciclone_tui.base.units import from_si, to_figures, to_si
from ciclone_tui.case.cyclone import case_of
from ciclone_tui.models.columns import by_halves
from ciclone_tui.models.cyclone import Array, Cyclone, Options, Real
from ciclone_tui.studies.databank.runs import as_case, grade_points, pressure_points
from ciclone_tui.studies.study import Progress, Run

# Readings rated in one call: enough to hide NumPy's overhead, few enough to bound memory.
_BATCH = 500


class Trial(NamedTuple):
    """One kind of measurement in one run."""

    run: Run
    source: str
    # Trials with one source and one group are averaged first: a run, or a geometry.
    group: Hashable
    cyclone: Cyclone
    at: Array  # particle sizes (m) or inlet velocities (m/s)
    measured: Array  # fractions collected or Pa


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


def is_one_cyclone(run: Run) -> bool:
    return not run.document.keys() & {"stages", "chamber"}


def _at_defaults(cyclone: Cyclone) -> Cyclone:
    """Keeps the options that describe the equipment, and drops those that tune a method."""
    given = cyclone.options
    kept = ("inlet", "area_ratio", "wall_roughness", "bulk_density")
    return replace(cyclone, options=Options(**{name: getattr(given, name) for name in kept}))


def grade_in_si(points: Sequence[tuple[float, float]]) -> tuple[Array, Array]:
    """Measured (µm, %) as sizes in m and fractions collected."""
    sizes, percents = np.array(points, dtype=float).T
    return to_si(sizes, "µm"), to_si(percents, "%")


def trials_of(runs: Sequence[Run], progress: Progress = lambda _: None) -> Trials:
    trials = Trials([], [], [])
    for done, run in enumerate(runs):
        progress(done / len(runs))
        cyclone = _at_defaults(case_of(as_case(run.document)).plant.unit())
        source, measured = source_of(run), run.document.get("measured", {})
        if points := grade_points(measured):
            trials.grade.append(Trial(run, source, run.name, cyclone, *grade_in_si(points)))
        if points := pressure_points(measured):
            velocities, drops = np.array(points, dtype=float).T
            trials.pressure.append(
                Trial(run, source, shape_of(cyclone), cyclone, velocities, drops)
            )
        if "overall_pct" in measured:
            overall = np.array([to_si(measured["overall_pct"], "%")])
            trials.overall.append(Trial(run, source, run.name, cyclone, np.array([]), overall))
    return trials


def shares(sources: Sequence[str], groups: Sequence[Hashable], sizes: Sequence[int]) -> Array:
    """Each item's weight: a source weighs one, shared evenly by its groups, and a group's
    weight is shared by its items in proportion to their sizes."""
    keys = list(zip(sources, groups, strict=True))
    in_group: Counter[tuple[str, Hashable]] = Counter()
    for key, size in zip(keys, sizes, strict=True):
        in_group[key] += size
    in_source = Counter(source for source, _ in in_group)
    parts = zip(keys, sizes, strict=True)
    return np.array([size / in_group[key] / in_source[key[0]] for key, size in parts])


def weights(trials: Sequence[Trial]) -> Array:
    sizes = [len(trial.measured) for trial in trials]
    return shares([trial.source for trial in trials], [trial.group for trial in trials], sizes)


def by_source(trials: Sequence[Trial], values: Sequence[float | None]) -> dict[str, float]:
    """The mean of one value for each trial, within each source. None is left out."""
    known = [pair for pair in zip(trials, values, strict=True) if pair[1] is not None]
    means: dict[str, float] = {}
    for (trial, value), weight in zip(known, weights([t for t, _ in known]), strict=True):
        means[trial.source] = means.get(trial.source, 0.0) + float(weight * value)
    return means


def over_sources(means: dict[str, float]) -> float | None:
    return sum(means.values()) / len(means) if means else None


def rmse_points(predicted: Array, measured: Array) -> float:
    return from_si(float(np.sqrt(np.mean((predicted - measured) ** 2))), "%")


def relative_error_pct(predicted: Array, measured: Array) -> float:
    return from_si(float(np.mean(np.abs(predicted / measured - 1))), "%")


class Batch(NamedTuple):
    """Trials rated together: `cyclone` and `at` have one row for each reading."""

    trials: Sequence[Trial]
    cyclone: Cyclone
    at: Array

    def split(self, values: Real) -> list[Array]:
        """Rows of `values`, parted by trial."""
        return np.split(np.asarray(values), np.cumsum([len(t.at) for t in self.trials[:-1]]))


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
        return some.split(np.ravel(predict(some.cyclone, some.at)))

    for _, rated in by_halves(rate, batch.trials):
        yield from [None] if isinstance(rated, NotApplicable) else rated
