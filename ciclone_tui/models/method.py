"""What a method is: its correlation, its credit, its range, and the guards around it."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ciclone_tui.base.errors import NotApplicable
from ciclone_tui.base.messages import say
from ciclone_tui.base.notices import Notice, Rule, notices_of, rule
from ciclone_tui.models.bands import EfficiencyBands
from ciclone_tui.models.cyclone import Array, Cyclone, Real
from ciclone_tui.models.inlet import SLOT
from ciclone_tui.models.validity import Range, violations

Curve = Callable[[Cyclone, Real], Real]


def require(condition: Any, otherwise: str) -> None:
    """Stops a method that cannot apply; `otherwise` names the message `error.<otherwise>`."""
    if not (condition.all() if isinstance(condition, np.ndarray) else condition):
        raise NotApplicable(otherwise)


def logistic(cut: Real, diameter: Real, slope: Real) -> Real:
    """1/(1 + (cut/d)^slope), the shape that several methods give their grade curve."""
    return 1 / (1 + (cut / diameter) ** slope)


@dataclass(frozen=True, kw_only=True, eq=False, init=False, repr=False)
class Method:
    """What the two kinds of method share."""

    id: str
    # Authors' names need no translation. Left empty, it is the message `method.<id>`.
    name: str = ""
    reference: str
    ranges: tuple[Range, ...]
    # How leaving the ranges is worded.
    outside: Callable[[Iterable[Range], Cyclone], Iterable[Rule]] = violations
    # Warnings that are not a range.
    cautions: Callable[[Cyclone], Iterable[Rule]] = lambda _: ()
    # What changes its answer, among the kinds of inlet, "wrap" and "roughness". It warns when it
    # is given any of the others.
    tells_apart: tuple[str, ...] = ()
    # The keys of a case's `[options]` that change its answer.
    options: tuple[str, ...] = ()
    aliases: tuple[str, ...] = ()
    # False where no published number could be reproduced: never recommended.
    verified: bool = True

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.id}>"

    @property
    def title(self) -> str:
        return self.name or say(f"method.{self.id}")

    def rules(self, cyclone: Cyclone) -> list[Rule]:
        with np.errstate(all="ignore"):
            outside = self.outside(self.ranges, cyclone)
            return [*self._ignored(cyclone), *outside, *self.cautions(cyclone)]

    def _ignored(self, cyclone: Cyclone) -> Iterator[Rule]:
        inlet, known = cyclone.entry, self.tells_apart
        if inlet.kind not in (SLOT.kind, *known):
            yield rule("inlet_ignored", inlet=inlet.kind)
        elif inlet.wrap is not None and "wrap" not in known:
            yield rule("wrap_ignored")
        if "roughness" not in known:
            yield rule("roughness_ignored", cyclone.options.has_own_roughness)

    def warnings(self, cyclone: Cyclone) -> list[Notice]:
        """For a single design."""
        return notices_of(self.rules(cyclone))


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class EfficiencyMethod(Method):
    """A correlation for the grade curve."""

    curve: Curve
    # Where `curve` is a half, if that is known without a search.
    cut: Callable[[Cyclone], Real] | None = None
    # Only where the overall efficiency is not the mass average of the curve.
    overall: Callable[[Cyclone], Real] | None = None
    # Where `curve` is only the vortex's: the share of the dust that reaches the vortex.
    carried: Callable[[Cyclone], Real] | None = None
    band: EfficiencyBands | None = None

    def vortex_grade(self, cyclone: Cyclone, diameter: Real) -> Array:
        """The curve that the cut size is read from; or NotApplicable."""
        require(np.isfinite(cyclone.dust.density), "needs_dust_density")
        with np.errstate(all="ignore"):
            grade = np.asarray(self.curve(cyclone, np.asarray(diameter, dtype=float)))
        require(not np.count_nonzero(np.isnan(grade)), "no_solution")
        bounded: Array = np.minimum(np.maximum(grade, 0.0), 1.0)
        return bounded

    def grade(self, cyclone: Cyclone, diameter: Real) -> Array:
        """The fraction collected at each diameter (m); or NotApplicable."""
        vortex = self.vortex_grade(cyclone, diameter)
        return 1 - self.carried(cyclone) * (1 - vortex) if self.carried else vortex


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class PressureDropMethod(Method):
    """A correlation for the loss of pressure."""

    loss: Callable[[Cyclone], Real]
    # The factors that give the ends of an 80 % band.
    band: Callable[[Cyclone], Sequence[Real]] | None = None

    def heads(self, cyclone: Cyclone) -> Array:
        """The loss in inlet velocity heads; or NotApplicable."""
        with np.errstate(all="ignore"):
            heads = np.asarray(self.loss(cyclone) * np.ones_like(cyclone.velocity_head))
        require(np.isfinite(heads) & (heads > 0), "no_solution")
        return heads
