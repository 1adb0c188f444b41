"""How the gas enters a cyclone. Lengths are in metres and angles in radians."""

from dataclasses import dataclass, replace

import numpy as np

from ciclone_tui.models.reals import Real
from ciclone_tui.models.working import noted

# For each volute, the share of the inlet's width that lies outside the barrel, and the usual wrap.
_VOLUTES = {"half-volute": (0.5, np.pi), "volute": (1.0, 1.5 * np.pi)}


@dataclass(frozen=True, eq=False)
class Inlet:
    """Any number may be an array, but all the designs in one call have one kind of inlet."""

    kind: str = "tangential"  # or volute, half-volute, round, axial
    wrap: Real | None = None  # of a volute; the usual one if left out
    diameter: Real | None = None  # of a round pipe
    hub_diameter: Real | None = None  # this and the rest are for axial vanes
    vanes: Real | None = None
    vane_angle: Real | None = None  # from the plane of rotation
    vane_thickness: Real = 0.0
    vane_shape: str = "straight"  # or curved, twisted

    @property
    def is_volute(self) -> bool:
        return self.kind in _VOLUTES

    @property
    def share_outside(self) -> float:
        """How much of the inlet's width lies outside the barrel."""
        return _VOLUTES[self.kind][0] if self.is_volute else 0.0

    @property
    def wrapped(self) -> Real:
        """How far a volute goes round the barrel; zero for the other inlets."""
        if not self.is_volute:
            return 0.0
        return _VOLUTES[self.kind][1] if self.wrap is None else self.wrap

    def given(self, name: str) -> Real:
        """One of the numbers that this kind of inlet cannot do without."""
        value: Real | None = getattr(self, name)
        if value is None:
            raise ValueError(f"a {self.kind!r} inlet needs its {name}")
        return np.asarray(value, dtype=float)[()]

    def scaled(self, factor: float) -> "Inlet":
        """The same inlet on a cyclone `factor` times the size."""
        lengths = {
            name: getattr(self, name) for name in ("diameter", "hub_diameter", "vane_thickness")
        }
        return replace(
            self, **{k: factor * value for k, value in lengths.items() if value is not None}
        )

    def equivalent_slot(self, body_diameter: Real) -> tuple[Real, Real] | None:
        """The height a and width b that stand for a pipe or for vanes; a·b is the true area.

        A pipe is the square of equal area, which is our judgement. For vanes, b = (D − Dh)/2 and
        a = ½π(D + Dh)·sin δ − n·t (Muschelknautz, 2019). A rectangular inlet gives None.
        """
        if self.kind == "round":
            side = np.sqrt(np.pi) / 2 * noted("Dp", self.given("diameter"), "m")
            return noted("a = √(π)/2·Dp", side, "m"), noted("b = √(π)/2·Dp", side, "m")
        if self.kind == "axial":
            hub = noted("Dh", self.given("hub_diameter"), "m")
            angle = noted("δ", self.given("vane_angle"), "rad")
            metal = noted("nv", self.given("vanes")) * noted("tv", self.vane_thickness, "m")
            across = np.pi / 2 * (body_diameter + hub) * np.sin(angle)
            return (
                noted("a = π/2·(D + Dh)·sin(δ) − nv·tv", across - metal, "m"),
                noted("b = (D − Dh)/2", (body_diameter - hub) / 2, "m"),
            )
        return None


SLOT = Inlet()
