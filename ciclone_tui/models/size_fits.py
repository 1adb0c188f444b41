"""The Sauter diameter of a dust, and the three classic laws fitted to its cumulative curve."""

from collections.abc import Callable
from statistics import NormalDist
from typing import NamedTuple

import numpy as np

from ciclone_tui.models.cyclone import Array

# Nearer than this to 0 or to 1, a fraction's last digit would steer the line. Our judgement.
_TAIL = 1e-3
# Any law passes through two points.
_FEWEST_POINTS = 3
_NORMAL = NormalDist()


class Fit(NamedTuple):
    law: str
    # The median, D63.2 or the largest size; then the geometric deviation or the exponent.
    size: float
    shape: float
    # Of the straight line on the law's own paper.
    r_squared: float
    # By how much the law misses the fractions passing: the root mean square, and the most.
    rms_miss: float
    worst_miss: float
    points: int


# For each law: what makes the fraction F below d a straight line in ln d, and its inverse.
_PAPERS: dict[str, tuple[Callable[[Array], Array], Callable[[Array], Array]]] = {
    # F = Φ(ln(d/median) / ln gsd)
    "log_normal": (np.vectorize(_NORMAL.inv_cdf), np.vectorize(_NORMAL.cdf)),
    # F = 1 − exp(−(d/d63)^n)
    "rosin_rammler": (lambda f: np.log(-np.log1p(-f)), lambda y: -np.expm1(-np.exp(y))),
    # F = (d/largest)^m
    "gates_gaudin_schuhmann": (np.log, lambda y: np.exp(np.minimum(y, 0))),
}


def sauter_diameter(diameters: Array, mass: Array) -> float:
    """1/Σ(xᵢ/dᵢ) over the mass fractions: the sphere with the dust's ratio of volume to surface.

    >>> sauter_diameter(np.array([1.0, 4.0]), np.array([50.0, 50.0]))
    1.6
    """
    return float(mass.sum() / (mass / diameters).sum())


def fitted_laws(sizes: Array, passing: Array) -> list[Fit]:
    """By least squares on each law's straight line, as it is done by hand. The closest is first."""
    inner = (passing >= _TAIL) & (passing <= 1 - _TAIL)
    logs, passing = np.log(sizes[inner]), passing[inner]
    if len(np.unique(passing)) < _FEWEST_POINTS:
        return []
    fits = []
    for law, (straightened, inverse) in _PAPERS.items():
        line = straightened(passing)
        slope, intercept = np.polyfit(logs, line, 1)
        misses = np.abs(inverse(slope * logs + intercept) - passing)
        with np.errstate(over="ignore"):
            size = np.exp(-intercept / slope)
            shape = np.exp(1 / slope) if law == "log_normal" else slope
        r_squared = np.corrcoef(logs, line)[0, 1] ** 2
        rms, worst = float(np.sqrt(np.mean(misses**2))), float(misses.max())
        if np.isfinite([size, shape]).all():
            fits.append(
                Fit(law, float(size), float(shape), float(r_squared), rms, worst, len(logs))
            )
    return sorted(fits, key=lambda fit: fit.rms_miss)
