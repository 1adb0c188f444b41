"""Checks the models' inputs, where a program built them itself, much as a file's are checked."""

from dataclasses import replace
from typing import Any

import numpy as np

from ciclone_tui.base.case_fields import INLET_FIELDS, OPERATION, OPTIONS, PARTICLES
from ciclone_tui.base.documents import in_field
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Field
from ciclone_tui.base.units import find_unit, from_si, to_si
from ciclone_tui.case.cyclone import OPTION_NAMES
from ciclone_tui.case.gas_and_dust import MOST_MISSING
from ciclone_tui.case.inlets import INLET_NAMES
from ciclone_tui.models.cyclone import Cyclone, Feed, Options
from ciclone_tui.models.inlet import Inlet

# A file keeps each option within the values that its authors gave. A program may explore any for
# which the equation still means something: these are the bounds, in the keys' units.
_TINY, _HUGE = 1e-300, 1e300
_MEANINGFUL = {
    "barth_factor": (_TINY, _HUGE),
    "zenz_factor": (_TINY, _HUGE),
    "area_ratio": (0, _HUGE),
    "li_wang_reentrainment": (-_HUGE, 1),
    "mothes_friction": (0, _HUGE),
    "mothes_diffusivity_m2_s": (0, _HUGE),
    "lapple_turns": (_TINY, _HUGE),
    "muschelknautz_slope": (_TINY, _HUGE),
    "wall_roughness_mm": (0, _HUGE),
    "bulk_density_kg_m3": (_TINY, _HUGE),
}
# What subtracting one cumulative fraction from another may leave below zero.
_ROUNDING = 1e-9
_ROUGHEST = 1.001 * to_si(OPTIONS["wall_roughness_mm"].high, "mm")


def require_positive(name: str, value: Any) -> None:
    try:
        sound = bool(np.all(np.isfinite(value) & (np.asarray(value) > 0)))
    except TypeError:
        sound = False
    if not sound:
        raise ValueError(f"{name} must be positive and finite")


def read_in_si(field: Field, value: Any, name: str) -> Any:
    """`value`, which is text or else SI and perhaps an array, once `field` has accepted it."""
    unit = field.unit if find_unit(field.unit) else ""
    with in_field(name):
        if isinstance(value, str) or field.kind == "choice":
            read = field.read(value)
            return read if isinstance(read, str) else to_si(read, unit)
        numbers = np.asarray(value, dtype=float)
        whole = field.kind == "integer"
        for number in np.unique(numbers) if whole else (numbers.min(), numbers.max()):
            given = from_si(float(number), unit)
            try:
                field.read_number(given)
            except InputError as error:
                if not unit:
                    raise
                meaning = f"the library takes SI, so {number:g} means {given:g} {unit}"
                raise ValueError(f"{name}: {error.reason}; {meaning}") from None
        return numbers[()]


def _option(field: Field, value: Any, name: str) -> Any:
    if field.key in _MEANINGFUL and not isinstance(value, str):
        low, high = _MEANINGFUL[field.key]
        numbers = np.asarray(value, dtype=float)
        if np.all((numbers >= low) & (numbers <= high)):
            return numbers[()]
    return read_in_si(field, value, name)


def _checked_options(options: Options) -> Options:
    checked = {}
    for field in OPTIONS.fields:
        name = OPTION_NAMES.get(field.key, field.key)
        # An option with no default may be left out.
        value = getattr(options, name, None)
        if hasattr(options, name) and (value is not None or field.default is not None):
            checked[name] = _option(field, value, f"options.{name}")
    return replace(options, **checked)


def _checked_inlet(inlet: Inlet) -> Inlet:
    checked: dict[str, Any] = {}
    for field in INLET_FIELDS:
        name = INLET_NAMES[field.key]
        if (value := getattr(inlet, name)) is None:
            continue
        if field.default is None:
            field.require_use({"inlet": checked.get("kind")}, f"inlet.{name}")
        checked[name] = read_in_si(field, value, f"inlet.{name}")
    return Inlet(**checked)


def _checked_feed(feed: Feed) -> Feed:
    sizes, fractions = np.atleast_1d(feed.diameters), np.atleast_1d(feed.fractions)
    if not sizes.size or fractions.shape[-1] != sizes.shape[-1]:
        raise ValueError("the feed needs a list of diameters, and a fraction for each")
    fractions = np.where(fractions > -_ROUNDING, np.abs(fractions), fractions) * np.ones(
        sizes.shape
    )
    # A class of no size, as under the finest sieve, is one that nothing collects.
    least = 2 * to_si(PARTICLES["diameter_um"].low, "µm")
    sizes = np.where(sizes >= 0, np.maximum(sizes, least), sizes)
    read_in_si(PARTICLES["diameter_um"], sizes, "feed.diameters")
    total = fractions.sum(axis=-1, keepdims=True)
    if not np.all(fractions >= 0) or not np.all(np.abs(total - 1) <= to_si(MOST_MISSING, "%")):
        raise ValueError("impossible input: it needs fractions that sum to 1, none negative")
    return Feed(sizes if sizes.ndim == 1 else sizes * np.ones(fractions.shape), fractions / total)


def checked_cyclone(cyclone: Cyclone) -> Cyclone:
    """The cyclone with its options and feed as a file's would be read; or an error."""
    if cyclone.inlet:
        cyclone = replace(cyclone, inlet=_checked_inlet(cyclone.inlet))
    g, gas, dust = cyclone.geometry, cyclone.gas, cyclone.dust
    for name, value in (vars(g) | vars(gas) | {"velocity": cyclone.velocity}).items():
        # The a and b of vanes follow from the other dimensions, which are the ones to mend.
        if name not in ("a", "b") or cyclone.entry.kind != "axial":
            require_positive(name, value)
    needs = {need.rule: need.holds for need in g.requirements(cyclone.entry)}
    needs["dust denser than the gas"] = np.logical_not(dust.density <= gas.density)
    needs["a finite loading >= 0"] = np.isfinite(dust.loading) & (dust.loading >= 0)
    for need, holds in needs.items():
        if not np.all(holds):
            raise ValueError(f"impossible input: it needs {need}")
    phase = read_in_si(OPERATION["phase"], dust.phase, "dust.phase")
    dust = replace(dust, feed=dust.feed and _checked_feed(dust.feed), phase=phase)
    options = _checked_options(cyclone.options)
    if np.any(options.wall_roughness >= np.maximum(g.D / 2, _ROUGHEST)):
        raise ValueError("options.wall_roughness would fill the body; the library takes metres")
    # Answers are remembered by the object, and the caller may have changed its arrays since.
    return replace(cyclone, geometry=replace(g), gas=replace(gas), dust=dust, options=options)
