"""Zenz's (1975) gain with dust loading, spread over the sizes in Souza's two ways (4.5-4.15)."""

from collections.abc import Iterator
from itertools import pairwise, repeat

import numpy as np

from ciclone_tui.base.errors import NotApplicable
from ciclone_tui.base.notices import Rule, rule
from ciclone_tui.base.units import GRAIN_PER_CUBIC_FOOT
from ciclone_tui.models.cyclone import Cyclone, Feed, Real
from ciclone_tui.models.efficiency import zenz
from ciclone_tui.models.method import EfficiencyMethod
from ciclone_tui.models.reals import within
from ciclone_tui.models.validity import ORDINARY_CYCLONE, Range
from ciclone_tui.models.working import noted

_MOST_GRAINS = 1000
_MOST_FLOOR = 0.05
# 4.12 to 4.6: η = base + gain·(1 − exp(−rate·grains^power)).
_SATURATING = (
    (27.6077, 66.3141, 0.130226, 0.50428),
    (40.2056, 56.9587, 0.306429, 0.499495),
    (41.3835, 56.6278, 0.539175, 0.459782),
    (71.8869, 27.0744, 0.656614, 0.403637),
    (81.3896, 17.9483, 1.2027, 0.2757),
    (94.0317, 5.50726, 0.75923, 0.3229),
    (98.406, 1.324, 0.58, 0.429),
)
_CHART_STEPS = (
    "Z1 = 10.25 + 3.25·log10(Gr) + 2.75·(log10(Gr))²",
    *("Z{} = {} + {}·(1 − exp(−{}·Gr^{}))".format(n, *fit) for n, fit in enumerate(_SATURATING, 2)),
    "Z9 = 99.8 + 0.1035·log10(Gr) − 0.0175·(log10(Gr))²",
)


def _chart(grains: Real) -> list[Real]:
    """The chart's nine curves at one loading (grains/ft³), anchored at 0 and 100 %."""
    decades = np.log10(grains)
    lowest = 10.25 + 3.25 * decades + 2.75 * decades**2
    middle = (a - gain * np.expm1(-rate * grains**power) for a, gain, rate, power in _SATURATING)
    curves = (lowest, *middle, 99.8 + 0.1035 * decades - 0.0175 * decades**2)
    return [0.0, *map(noted, _CHART_STEPS, curves, repeat("%")), 100.0]


_DILUTE_CHART = _chart(1.0)


def _reading(symbol: str, dilute: str) -> str:
    """The step that reads the chart at the efficiency `dilute`."""
    curves = pairwise(["0", *(f"Z{n}" for n in range(1, 10)), "100"])
    pieces = []
    for (start, end), (low, high) in zip(pairwise(_DILUTE_CHART), curves, strict=True):
        along = f"(100·{dilute} − {start:.7g})/{end - start:.7g}"
        when = f" if {dilute} ≤ {end / 100:.7g}" if end < 100 else ""
        pieces.append(f"max(({low} + ({high} − {low})·{along})/100, {dilute}){when}")
    return f"{symbol} = {'; '.join(pieces)}"


_EACH_SIZE, _WHOLE = _reading("ηa", "η"), _reading("EL", "E0")


def efficiency_at_loading(dilute: Real, loading: Real) -> Real:
    """The efficiency `dilute` at a loading in kg/m³, interpolated between the curves by their
    value at 1 grain/ft³. It is never lowered, and is held above 1000 grains/ft³."""
    grains = within(loading / GRAIN_PER_CUBIC_FOOT, 1, _MOST_GRAINS)
    noted("Gr = min(max(c/0.002288, 1), 1000)", grains, "gr/ft³")
    chart = _chart(grains)
    if not np.ndim(grains):
        read: Real = np.interp(100 * np.asarray(dilute), np.array(_DILUTE_CHART), np.array(chart))
        return np.maximum(read / 100, dilute)
    # Each design has its own chart, which `interp` cannot take.
    percent: Real = 0.0
    segments = zip(pairwise(_DILUTE_CHART), pairwise(chart), strict=True)
    for (start, end), (low, high) in segments:
        along = (100 * dilute - start) / (end - start)
        percent = percent + (high - low) * np.minimum(np.maximum(along, 0), 1)
    return np.maximum(percent / 100, dilute)


def approximate_curve(cyclone: Cyclone, diameter: Real) -> Real:
    """The chart, meant for overall efficiency, applied to each size (4.14)."""
    loaded = efficiency_at_loading(zenz.curve(cyclone, diameter), cyclone.dust.loading)
    return noted("η = ηa", noted(_EACH_SIZE, loaded))


def _feed(cyclone: Cyclone) -> Feed:
    if cyclone.dust.feed is None:
        raise NotApplicable("needs_feed")
    return cyclone.dust.feed


def adapted_overall(cyclone: Cyclone) -> Real:
    """The chart applied to the overall efficiency, as Zenz meant it."""
    feed = _feed(cyclone)
    return efficiency_at_loading(
        feed.average(zenz.curve(cyclone, feed.diameters)), cyclone.dust.loading
    )


def adapted_curve(cyclone: Cyclone, diameter: Real) -> Real:
    """The approximate curve's losses, scaled to sum to the adapted overall figure (4.15)."""
    feed, approximate = _feed(cyclone), noted("own = η", approximate_curve(cyclone, diameter))
    dilute, loading = zenz.curve(cyclone, noted("d = di", feed.diameters)), cyclone.dust.loading
    escaping = feed.average(1 - noted(_EACH_SIZE, efficiency_at_loading(dilute, loading)))
    noted("Lz = 1 − Σ(wi·ηa)", escaping)
    whole = efficiency_at_loading(noted("E0 = Σ(wi·η)", feed.average(dilute)), loading)
    scale = np.where(escaping > 1e-12, (1 - noted(_WHOLE, whole)) / escaping, 1)
    noted("Fa = 1 if Lz ≤ 1e-12; (1 − EL)/Lz", scale)
    return noted("η = 1 − (1 − own)·Fa", 1 - (1 - approximate) * scale)


def _adapted_cautions(cyclone: Cyclone) -> Iterator[Rule]:
    feed = _feed(cyclone)
    negative = feed.average(np.minimum(adapted_curve(cyclone, feed.diameters), 0))
    yield rule("classes_clipped", negative < -1e-12)
    # What 4.15 credits to dust too fine for any cyclone.
    floor = adapted_curve(cyclone, np.zeros(()))
    yield rule("fines_credited", floor > _MOST_FLOOR, floor_pct=100 * floor)


_RANGES = (
    *ORDINARY_CYCLONE,
    Range("loading", high=_MOST_GRAINS * GRAIN_PER_CUBIC_FOOT * 1000, published=True),
)
APPROXIMATE = EfficiencyMethod(
    id="zenz-approximate",
    reference="Zenz (1975), Souza (1994)",
    curve=approximate_curve,
    tells_apart=zenz.METHOD.tells_apart,
    ranges=_RANGES,
    options=("zenz_factor",),
)
ADAPTED = EfficiencyMethod(
    id="zenz-adapted",
    reference="Zenz (1975), Souza (1994)",
    curve=adapted_curve,
    tells_apart=zenz.METHOD.tells_apart,
    overall=adapted_overall,
    ranges=_RANGES,
    cautions=_adapted_cautions,
    options=("zenz_factor",),
)
