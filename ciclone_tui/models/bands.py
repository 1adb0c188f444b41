"""The 80 % bands around an estimate. studies/databank/ takes their widths from held-out errors."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from ciclone_tui.models.cyclone import Cyclone, Real

# The factors that give a band's two ends, the lower first.
Band = tuple[float, float]

# The escape's error is known in two zones of the curve, each between these efficiencies. The band
# changes from the first zone's width to the second's between the two middles.
ESCAPE_ZONES = ((0.2, 0.8), (0.8, 1.0))
_MIDDLES = (0.5, 0.9)
# Our judgement: at the poor and the good end, the loading's gain is raised to these powers.
_LOADING_POWERS = (0.5, 2)
# The databank's pressure drops are far less certain in smaller bodies than this, in metres.
LARGE_BODY = 0.1


def sharpened(grade: Real, sharpness: Real) -> Real:
    """The curve turned about its 50 % point: its log-odds times `sharpness`."""
    with np.errstate(divide="ignore", over="ignore"):
        odds_against: Real = (1 / np.asarray(grade) - 1) ** sharpness
    return 1 / (1 + odds_against)


def narrowed(band: Band, share: float) -> Band:
    """The band with this share of its width, on a logarithmic scale."""
    return band[0] ** share, band[1] ** share


class EfficiencyBands(NamedTuple):
    cut: Band
    sharpness: Band
    # For each phase and each of ESCAPE_ZONES, factors on the odds of escaping.
    escape: dict[str, list[Band]]
    # Whether the loading's gain is in doubt. A calibration has already measured it.
    doubts_loading: bool = True

    @classmethod
    def from_json(cls, stored: Any) -> "EfficiencyBands":
        return cls(stored["cut"], stored["sharpness"], stored["escape"])

    def calibrated(self, share: float) -> "EfficiencyBands":
        escape = {phase: [narrowed(b, share) for b in self.escape[phase]] for phase in self.escape}
        return EfficiencyBands(
            narrowed(self.cut, share), narrowed(self.sharpness, share), escape, False
        )

    def carried_edge(self, carried: Real, *, good: bool) -> Real:
        return carried ** _LOADING_POWERS[good] if self.doubts_loading else carried

    def curve_edge(self, curve: Callable[[Real], Real], diameter: Real, *, good: bool) -> Real:
        """The envelope of the curves whose cut size and sharpness are within their bands."""
        grade = curve(diameter / self.cut[not good])
        flattest, sharpest = self.sharpness
        return sharpened(grade, np.where((grade > 0.5) == good, sharpest, flattest))

    def escape_edge(
        self, phase: str, grade: Real, carried: Real, *, good: bool, stages: int = 1
    ) -> Real:
        """The share that escapes at one end of the emission's band, where the vortex collects
        `grade` of the share `carried` that reaches it.

        Independent errors add as squares: the curve's and the loading's, and those of `stages`.
        """
        curve = np.interp(grade, _MIDDLES, [np.log(zone[not good]) for zone in self.escape[phase]])
        loading = np.log(self.carried_edge(carried, good=good) / carried)
        share = np.sqrt((curve**2 + loading**2) / stages) / (
            np.abs(curve) + np.abs(loading) + 1e-30
        )
        odds = np.exp(share * curve) * (1 - grade)
        escaping: Real = carried * np.exp(share * loading) * odds / (odds + grade)
        return escaping


class PressureBands(NamedTuple):
    any_body: Band
    large_body: Band

    def for_body(self, cyclone: Cyclone) -> list[Real]:
        large = cyclone.geometry.D >= LARGE_BODY
        return [np.where(large, *ends) for ends in zip(self.large_body, self.any_body, strict=True)]
