"""Muschelknautz (2019, VDI Heat Atlas, L3.4): a main stream, and a leak along the roof.

Each has its own loading limit and its own cut size. The equations are those of the manual of
Dyssol, whose figures they reproduce for a slot, both volutes and vanes.
"""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ciclone_tui.base.notices import Rule, rule
from ciclone_tui.base.units import from_si
from ciclone_tui.models.cyclone import Cyclone, Real
from ciclone_tui.models.method import EfficiencyMethod
from ciclone_tui.models.muschelknautz_flow import MAIN_FLOW
from ciclone_tui.models.validity import ORDINARY_CYCLONE
from ciclone_tui.models.vdi_flow import INLET_FEATURES, Swirl, swirl_behind
from ciclone_tui.models.working import noted

# The leak carries this many times the main stream's limit.
_LEAK_LIMIT = 6
# A stream collects nothing below its cut size over this, and everything above it times this.
_SPREAD = 3


class _Streams(NamedTuple):
    leak: Real  # its share of the gas
    main_cut: Real  # m
    leak_cut: Real  # m
    # The loading limit over the loading. What exceeds the limit falls at the inlet.
    room: Real

    def escaping(self, main: Real, leak: Real) -> Real:
        """The share that leaves, if the vortex lets these shares of each stream through."""
        carried, leaked = np.minimum(self.room, 1), np.minimum(_LEAK_LIMIT * self.room, 1)
        share: Real = (1 - self.leak) * carried * main + self.leak * leaked * leak
        return share


def _drag(cyclone: Cyclone) -> Real:
    """K·Q, with K = 18μ/Δρ."""
    return 18 * cyclone.gas.viscosity / cyclone.buoyant_density * cyclone.flow


def _wall_cut(cyclone: Cyclone, swirl: Swirl) -> Real:
    """The size that just settles on the barrel and the upper half of the cone."""
    g, radius, main = cyclone.geometry, swirl.radius, MAIN_FLOW * cyclone.flow
    jet, middle = radius - swirl.contraction * g.b / 2, (radius + g.Db / 2) / 2
    area = np.pi * (g.D * g.h + (radius + middle) * np.hypot((g.H - g.h) / 2, radius - middle))
    noted("R1 = D/2 − α·b/2", jet, "m")
    noted("R2 = (D + Db)/4", middle, "m")
    noted("As = π·(D·h + (D/2 + R2)·√((H − h)²/4 + (D/2 − R2)²))", area, "m²")
    first, second = swirl.at(jet, np.pi * radius * g.a, main), swirl.at(middle, area, main)
    noted("v1 = vw·D/(2·R1)/(1 + f·π·D/2·a·vw·√(D/(2·R1))/(1.8·Q))", first, "m/s")
    noted("v2 = vw·D/(2·R2)/(1 + f·As·vw·√(D/(2·R2))/(1.8·Q))", second, "m/s")
    swirls = first * second
    cut: Real = np.sqrt(MAIN_FLOW / 2 * _drag(cyclone) * np.sqrt(jet * middle) / (area * swirls))
    return noted("dw = √(0.45·18·μ·Q/Δρ·√(R1·R2)/(As·v1·v2))", cut, "m")


def _limit_exponent(theta: Real) -> Real:
    """It falls from 0.81 in clean gas to 0.15 at θ = 0.1."""
    dilute = np.exp(-((np.maximum(theta - 2.2e-5, 0) / (0.015 - 2.2e-5)) ** 0.6))
    dense = np.exp(-((0.085 / np.maximum(0.1 - theta, 1e-300)) ** 0.1) * (theta / 0.015) ** 0.6)
    step = (
        "el = 0.81 if θ ≤ 0.000022; 0.15 + 0.66·exp(−((θ − 0.000022)/0.014978)^0.6) if θ < 0.015; "
        "0.15 + 0.66·exp(−(0.085/(0.1 − θ))^0.1·(θ/0.015)^0.6) if θ < 0.1; 0.15"
    )
    return noted(step, 0.15 + 0.66 * np.where(theta < 0.015, dilute, dense))


def _limit_over_loading(cyclone: Cyclone, swirl: Swirl) -> Real:
    """θL/θ. Without a feed there is no median, and so no limit.

    The median counts each class as lying wholly below its diameter, as Dyssol does. That makes
    it up to half a class finer than ours, which errs towards more emission.
    """
    if cyclone.dust.feed is None:
        return noted("kl", 1.0)
    median = noted("dv", cyclone.dust.feed.percentile(0.5, of_class_above=0), "m")
    theta = np.maximum(cyclone.loading_ratio, 1e-300)
    limit = 0.025 * _wall_cut(cyclone, swirl) / median * (10 * theta) ** _limit_exponent(theta)
    room: Real = limit / theta
    return noted("kl = 0.025·dw/dv·(10·θ)^el/θ", room)


@lru_cache(maxsize=4)
def _streams(cyclone: Cyclone) -> _Streams:
    g, swirl = cyclone.geometry, swirl_behind(cyclone.entry, cyclone, cyclone.loading_ratio)
    core = swirl.at_core(cyclone)
    exponent = noted("n = ln(vθ/vw)/ln(D/De)", np.log(core / swirl.wall) / np.log(g.D / g.De))
    # The fit passes one only in a vortex that friction has all but stopped.
    leak = np.minimum(0.0497 + 0.0684 * exponent + 0.0949 * exponent**2, 1)
    noted("wl = min(0.0497 + 0.0684·n + 0.0949·n², 1)", leak)
    settling = _drag(cyclone) / (2 * np.pi * core**2)
    main_cut = np.sqrt(MAIN_FLOW * settling / g.core_length(g.De))
    noted("dc = √(18·μ·0.9·Q/(2·π·vθ²·Lc·Δρ))", main_cut, "m")
    leak_cut = np.sqrt(leak * settling / ((2 / 3) ** 2 * g.S))
    noted("dl = √(18·μ·wl·Q/(2·π·(2/3·vθ)²·S·Δρ))", leak_cut, "m")
    return _Streams(leak, main_cut, leak_cut, _limit_over_loading(cyclone, swirl))


def _passing(cut: Real, diameter: Real) -> Real:
    across = np.clip(np.log(diameter / cut) / np.log(_SPREAD), -1, 1)
    share: Real = (1 - np.sin(np.pi / 2 * across)) / 2
    return share


def curve(cyclone: Cyclone, diameter: Real) -> Real:
    """η = 1 − (1 − w)·min(1, θL/θ)·P₁ − w·min(1, 6θL/θ)·P₂, where w is the leak's share."""
    streams = _streams(cyclone)
    main, leak = (_passing(cut, diameter) for cut in (streams.main_cut, streams.leak_cut))
    noted("Pc = (1 − sin(π/2·max(min(ln(d/dc)/ln(3), 1), −1)))/2", main)
    noted("Pl = (1 − sin(π/2·max(min(ln(d/dl)/ln(3), 1), −1)))/2", leak)
    step = "η = 1 − (1 − wl)·Pc − wl·Pl if θ ≤ 0; 1 − (1 − wl)·min(kl, 1)·Pc − wl·min(6·kl, 1)·Pl"
    return noted(step, 1 - streams.escaping(main, leak))


def _cautions(cyclone: Cyclone) -> Iterator[Rule]:
    streams = _streams(cyclone)
    dropped, cut = from_si(1 - streams.escaping(1, 1), "%"), from_si(streams.main_cut, "µm")
    yield rule("loading_limit", streams.room < 1, dropped_pct=dropped, vortex_cut_um=cut)
    if cyclone.dust.feed is None:
        yield rule("no_loading_limit", cyclone.dust.loading > 0)


METHOD = EfficiencyMethod(
    id="muschelknautz-vdi",
    name="Muschelknautz VDI",
    reference="Muschelknautz (2019), VDI Heat Atlas",
    curve=curve,
    ranges=ORDINARY_CYCLONE,
    cautions=_cautions,
    tells_apart=INLET_FEATURES,
)
