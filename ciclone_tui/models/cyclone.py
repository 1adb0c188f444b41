"""One cyclone at work: what every correlation is a function of.

Everything is SI. Any number may be an array, and all of them broadcast together. Particle size is
the last axis, so give `n` designs the shape `(n, 1)`.
"""

from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np

from ciclone_tui.base.case_fields import OPTIONS
from ciclone_tui.base.units import ATMOSPHERE, to_si
from ciclone_tui.models.inlet import SLOT, Inlet
from ciclone_tui.models.reals import Array as Array
from ciclone_tui.models.reals import Real as Real
from ciclone_tui.models.reals import within
from ciclone_tui.models.working import noted

GRAVITY = 9.80665
_USUAL_ROUGHNESS: float = to_si(OPTIONS["wall_roughness_mm"].default, "mm")
_NUMBERS = (int, float, list, tuple, np.ndarray)


class _NumPyFloats:
    """Turns numbers into NumPy's, which never go complex or raise on overflow."""

    def __post_init__(self) -> None:
        for name, value in (values := vars(self)).items():
            if type(value) is float:
                values[name] = np.float64(value)
            elif type(value) is not np.float64 and isinstance(value, _NUMBERS):
                values[name] = np.asarray(value, dtype=float)[()]


class Requirement(NamedTuple):
    symbol: str  # of the dimension to mend
    rule: str
    holds: Any
    bound: Real
    # The error for breaking it, and the name of the bound in that message.
    code: str = "impossible_geometry"
    bound_name: str = "bound"


@dataclass(frozen=True, eq=False)
class Geometry(_NumPyFloats):
    """The eight dimensions, in metres. Depths are measured down from the roof."""

    D: Real  # body diameter
    De: Real  # gas outlet diameter
    a: Real  # inlet height
    b: Real  # inlet width
    S: Real  # gas outlet depth
    h: Real  # cylinder height
    H: Real  # total height
    Db: Real  # dust outlet diameter

    @property
    def inlet_area(self) -> Real:
        return self.a * self.b

    @property
    def outlet_area(self) -> Real:
        return np.pi / 4 * self.De**2

    @property
    def annulus_height(self) -> Real:
        """From the inlet's mid-height down to the outlet tube's mouth, never negative."""
        return noted("Sa = max(S − a/2, 0)", np.maximum(self.S - self.a / 2, 0), "m")

    @property
    def wall_area(self) -> Real:
        """All that the swirl rubs on: roof, cylinder, outlet tube and cone (Souza 3.45)."""
        slant = np.hypot(self.H - self.h, (self.D - self.Db) / 2)
        cone = (self.D + self.Db) / 2 * slant
        noted("Lg = √((H − h)² + (D − Db)²/4)", slant, "m")
        area = np.pi * ((self.D**2 - self.De**2) / 4 + self.D * self.h + self.De * self.S + cone)
        return noted("A = π·((D² − De²)/4 + D·h + De·S + (D + Db)/2·Lg)", area, "m²")

    def note(self, scaled: str = "") -> None:
        """Puts the dimensions in the working: as given, or over the symbol `scaled`."""
        for symbol, length in vars(self).items():
            noted(f"{symbol} = {symbol}/{scaled}" if scaled else symbol, length, "m")
        # The core is as wide as the outlet tube, unless a method says otherwise.
        noted("Dn = De", self.De)

    def smaller(self, times: float) -> "Geometry":
        return Geometry(*(length / times for length in vars(self).values()))

    def with_inlet(self, inlet: Inlet) -> "Geometry":
        """The same body, with the a and b of a pipe or of vanes."""
        slot = inlet.equivalent_slot(self.D)
        return replace(self, a=slot[0], b=slot[1]) if slot else self

    def _inlet_requirements(self, inlet: Inlet) -> list["Requirement"]:
        if inlet.kind == "round":
            pipe = inlet.given("diameter")
            return [
                Requirement("Dp", "Dp < D/2", pipe < self.D / 2, self.D / 2),
                Requirement("Dp", "Dp < H", pipe < self.H, self.H),
            ]
        if inlet.kind == "axial":
            hub, pitch = inlet.given("hub_diameter"), self.a / inlet.given("vanes")
            pitch = pitch + inlet.vane_thickness
            return [
                Requirement("Dh", "Dh < D", hub < self.D, self.D),
                Requirement("Dh", "Dh >= De", hub >= self.De * (1 - 1e-9), self.De),
                Requirement("t", "room between the vanes", self.a > 0, pitch, "vanes_close_inlet"),
            ]
        return [
            Requirement("b", "b < D/2", self.b < self.D / 2, self.D / 2),
            Requirement("a", "a < H", self.a < self.H, self.H),
        ]

    def requirements(self, inlet: Inlet = SLOT) -> list["Requirement"]:
        """What any real cyclone obeys. Files, forms and the library all check this one list."""
        cone = self.diameter_at(self.S)
        clears_cone = self.De < cone * (1 - 1e-9)
        return [
            Requirement("De", "De < D", self.De < self.D, self.D),
            Requirement("Db", "Db <= D", self.Db <= self.D, self.D),
            Requirement("h", "h <= H", self.h <= self.H, self.H),
            Requirement("S", "S < H", self.S < self.H, self.H),
            *self._inlet_requirements(inlet),
            Requirement("S", "De < the cone at S", clears_cone, cone, "outlet_meets_cone", "cone"),
        ]

    def diameter_at(self, depth: Real) -> Real:
        into_cone = np.maximum(depth - self.h, 0) / np.maximum(self.H - self.h, 1e-300)
        return self.D - (self.D - self.Db) * np.minimum(into_cone, 1)

    def volume_above(self, depth: Real) -> Real:
        """The body's volume from the roof down to `depth`."""
        end = noted("Dz = D − (D − Db)·(z − h)/(H − h)", self.diameter_at(depth), "m")
        frustum = np.maximum(depth - self.h, 0) * (self.D**2 + self.D * end + end**2) / 3
        volume = np.pi / 4 * (self.D**2 * np.minimum(depth, self.h) + frustum)
        step = "V = π/4·D²·z if z ≤ h; π/4·(D²·h + (z − h)·(D² + D·Dz + Dz²)/3)"
        return noted(step, volume, "m³")

    def core_length(self, diameter: Real) -> Real:
        """How far below the outlet tube a core of this diameter meets the wall (Souza 2.10)."""
        taper = np.maximum(self.D - self.Db, 1e-300)
        cut_off = (self.H - self.h) * within(diameter - self.Db, 0, taper) / taper
        length: Real = self.H - self.S - cut_off
        return noted("Lc = H − S if Dn ≤ Db; H − S − (H − h)·(Dn − Db)/(D − Db)", length, "m")


@dataclass(frozen=True, eq=False)
class Gas(_NumPyFloats):
    """The gas as it enters."""

    temperature: Real  # K
    density: Real  # kg/m³
    viscosity: Real  # Pa·s
    pressure: Real = ATMOSPHERE  # absolute, Pa


def in_order(values: Array, order: np.ndarray[Any, Any]) -> Array:
    """The classes of `values` in this order, which each design may have one of."""
    return values[..., order] if order.ndim == 1 else np.take_along_axis(values, order, -1)


@dataclass(frozen=True, eq=False)
class Feed(_NumPyFloats):
    """Size classes: a representative diameter (m) and a mass fraction, which sum to one.
    The fractions may have a row for each design, and then the diameters may too."""

    diameters: Array
    fractions: Array

    def average(self, values: Real) -> Real:
        """The mass average over the classes; arrays of designs keep their last axis."""
        weighted = self.fractions * values
        if weighted.ndim == 1:
            return np.float64(weighted.sum())
        # `sum` is slow along many short rows.
        total: Array = np.einsum("...i->...", weighted)
        return total[..., None]

    def percentile(self, share: float, *, of_class_above: float = 0.5) -> Real:
        """The size with `share` of the mass below it, interpolating in ln d.

        Unless told otherwise, half of each class lies above its diameter.
        """
        order = np.argsort(self.diameters, kind="stable")
        sizes, fractions = np.log(in_order(self.diameters, order)), in_order(self.fractions, order)
        below = np.cumsum(fractions, axis=-1) - fractions * of_class_above
        rise = np.maximum(np.diff(below, axis=-1), 1e-300)
        steps = within(share - below[..., :-1], 0, rise) / rise * np.diff(sizes)
        size: Array = np.exp(sizes[..., :1] + steps.sum(axis=-1, keepdims=True))
        return size if size.ndim > 1 else size[0]


@dataclass(frozen=True, eq=False)
class Dust(_NumPyFloats):
    """What the gas carries."""

    density: Real  # of the particles, kg/m³; NaN for clean gas with no dust named
    loading: Real = 0.0  # kg per m³ of gas
    feed: Feed | None = None
    # Solid dust bounces and is picked up again; "liquid" droplets stay on the wall.
    phase: str = "solid"


@dataclass(frozen=True, eq=False)
class Options:
    """The methods' own parameters; each is explained beside the method that uses it."""

    inlet: str = OPTIONS["inlet"].default
    barth_factor: Real = OPTIONS["barth_factor"].default
    zenz_factor: Real = OPTIONS["zenz_factor"].default
    area_ratio: Real = OPTIONS["area_ratio"].default
    li_wang_reentrainment: Real = OPTIONS["li_wang_reentrainment"].default
    mothes_friction: Real = OPTIONS["mothes_friction"].default
    mothes_diffusivity: Real | None = None  # m²/s
    lapple_turns: Real | str = OPTIONS["lapple_turns"].default
    muschelknautz_slope: Real = OPTIONS["muschelknautz_slope"].default
    wall_roughness: Real = _USUAL_ROUGHNESS  # m
    bulk_density: Real | None = None  # kg/m³

    @property
    def has_own_roughness(self) -> Any:
        return np.abs(self.wall_roughness / _USUAL_ROUGHNESS - 1) > 1e-6


@dataclass(frozen=True, eq=False)
class Cyclone(_NumPyFloats):
    """One unit, with the gas and the dust that enter it."""

    geometry: Geometry
    velocity: Real  # mean, in the inlet, m/s
    gas: Gas
    dust: Dust
    options: Options = field(default_factory=Options)
    # In a series, what the gas has just left: "chamber" or "cyclone".
    upstream: str = ""
    # A pipe or vanes set the geometry's a and b. Methods read `entry`, which is never None.
    inlet: Inlet | None = None
    # In a series, how many cyclone stages come before it.
    stage: int = 0

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.inlet:
            object.__setattr__(self, "geometry", self.geometry.with_inlet(self.inlet))

    @property
    def entry(self) -> Inlet:
        """Its own inlet, or else the kind that the options name."""
        return self.inlet or Inlet(self.options.inlet)

    @property
    def flow(self) -> Real:
        return self.velocity * self.geometry.inlet_area

    @property
    def velocity_head(self) -> Real:
        """½ρv² at the inlet, Pa."""
        return self.gas.density * self.velocity**2 / 2

    @property
    def loading_ratio(self) -> Real:
        """θ, in kg of dust to the kg of gas."""
        return self.dust.loading / self.gas.density

    @property
    def buoyant_density(self) -> Real:
        return self.dust.density - self.gas.density

    @property
    def reynolds(self) -> Real:
        """ρvD/μ, on the inlet velocity and the body diameter."""
        return self.gas.density * self.velocity * self.geometry.D / self.gas.viscosity

    def stokes(self, diameter: Real) -> Real:
        """Δρd²v/(18μD)."""
        relaxation = self.buoyant_density * diameter**2 / (18 * self.gas.viscosity)
        return relaxation * self.velocity / self.geometry.D
