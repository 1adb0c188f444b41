"""Zenz (1975): chart readings, through V. N. Vieira's fits that Souza prints (4.1-4.4)."""

import numpy as np

from ciclone_tui.base.units import GRAIN_PER_CUBIC_FOOT
from ciclone_tui.models.cyclone import Cyclone, Real
from ciclone_tui.models.method import EfficiencyMethod
from ciclone_tui.models.reals import polynomial_at, within
from ciclone_tui.models.validity import ORDINARY_CYCLONE, Range
from ciclone_tui.models.working import noted, polynomial

# Per cent against x = d/dc, highest power first.
_FINE = (69.2, 0, 0)
_MIDDLE = (-0.424478, 5.80033, -30.9022, 80.7766, -5.22004)
_COARSE = (-0.00833, 0.260426, -3.15801, 19.4557, 44.1636)
_VOLUTE = (-0.00104, 0.118, -1.978, 13.721, -46.47, 72.93, -16.81, -0.03)
# A factor against S/a.
_SHORT_OUTLET = (-0.057, -5.278, 10.915, 1.289, -19.328, 19.113, -8.266, 1.82, 0.789)


def turns(velocity: Real) -> Real:
    """Ns = 6·(1 − exp(−0.0288·v^0.91)) (4.1). The fit takes ft/s, though Souza says m/s.

    >>> round(float(turns(15.0)), 2)
    3.79
    """
    count = -6 * np.expm1(-0.0288 * (velocity / 0.3048) ** 0.91)
    return noted("Ns = 6·(1 − exp(−0.0288·(v/0.3048)^0.91))", count)


def _hermite() -> tuple[float, ...]:
    """The piece from 0.17 to 1 is lost: this is the cubic, in x − 0.17, that matches both
    neighbours' value and slope."""
    span = 1 - 0.17
    start, leaving = np.polyval(_FINE, 0.17), np.polyval(np.polyder(_FINE), 0.17)
    end, arriving = np.polyval(_MIDDLE, 1), np.polyval(np.polyder(_MIDDLE), 1)
    chord = (end - start) / span
    cubic = (leaving + arriving - 2 * chord) / span**2
    square = (3 * chord - 2 * leaving - arriving) / span
    return tuple(map(float, (cubic, square, leaving, start)))


_BRIDGE = _hermite()
_LEAST_COARSE = np.polyval(_MIDDLE, 4)
_TANGENTIAL_STEP = (
    f"Ez = 69.2·x² if x < 0.17; {polynomial(_BRIDGE, '(x − 0.17)')} if x ≤ 1; "
    f"{polynomial(_MIDDLE, 'x')} if x ≤ 4; "
    f"min(max({polynomial(_COARSE, 'x')}, {_LEAST_COARSE:.7g}), 100) if x < 10; 100"
)
_VOLUTE_STEP = (
    f"Ez = 0 if x < 0.28; max({polynomial(_VOLUTE, 'x')}, 0) if x ≤ 5; "
    f"100 − {100 - np.polyval(_VOLUTE, 5):.7g}·(5/x)²"
)
_SHORT_STEP = f"Fs = 1 if S ≥ a; min({polynomial(_SHORT_OUTLET, '(S/a)')}, 1)"


def _tangential(x: Real) -> Real:
    """4.2. Its pieces miss each other by up to 0.05 point; the curve is kept from falling."""
    coarse = within(polynomial_at(_COARSE, x), _LEAST_COARSE, 100)
    fine = np.where(x < 0.17, polynomial_at(_FINE, x), polynomial_at(_BRIDGE, x - 0.17))
    middle = np.where(x <= 1, fine, polynomial_at(_MIDDLE, x))
    return np.where(x <= 4, middle, np.where(x < 10, coarse, 100))


def _volute(x: Real) -> Real:
    """4.3 from 0.28 to 5. Below, it is negative; above, it diverges, so there the loss falls
    as 1/x², as in Lapple's curve."""
    fitted = np.maximum(polynomial_at(_VOLUTE, within(x, 0.28, 5)), 0)
    return np.where(x < 0.28, 0, 100 - (100 - fitted) * np.minimum(5 / x, 1) ** 2)


def curve(cyclone: Cyclone, diameter: Real) -> Real:
    """The curve for dilute dust, around dc = √(9μb / (F·π·Δρ·v·Ns)) (2.8).

    F is 1, or 2 as the Petrobras plant preferred. An outlet tube that ends above the inlet's
    lower edge lowers the curve (4.4), unless the gas enters through vanes.
    """
    g, options, inlet = cyclone.geometry, cyclone.options, cyclone.entry.kind
    throw = np.pi * cyclone.buoyant_density * cyclone.velocity * turns(cyclone.velocity)
    cut = np.sqrt(9 * cyclone.gas.viscosity * g.b / (noted("F", options.zenz_factor) * throw))
    x = noted("x = d/dc", diameter / noted("dc = √(9·μ·b/(F·π·Δρ·v·Ns))", cut, "m"))
    step, read = (_VOLUTE_STEP, _volute) if inlet == "volute" else (_TANGENTIAL_STEP, _tangential)
    percent = noted(step, read(x), "%")
    short = (g.a > g.S) & (inlet != "axial")
    bypass = np.where(short, np.minimum(polynomial_at(_SHORT_OUTLET, g.S / g.a), 1), 1)
    return noted(
        "η = Ez/100·Fs", percent / 100 * noted("Fs" if inlet == "axial" else _SHORT_STEP, bypass)
    )


METHOD = EfficiencyMethod(
    id="zenz",
    name="Zenz",
    reference="Zenz (1975)",
    curve=curve,
    tells_apart=("volute",),
    ranges=(*ORDINARY_CYCLONE, Range("loading", high=GRAIN_PER_CUBIC_FOOT * 1000, published=True)),
    options=("zenz_factor",),
)
