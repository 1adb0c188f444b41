"""A case's dust as a table of physical sizes, whether it was typed as one or as a law."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import cast

import numpy as np

from ciclone_tui.base.case_fields import stated_density
from ciclone_tui.base.case_types import Document, ParticlesTable
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import by_key
from ciclone_tui.base.units import to_figures
from ciclone_tui.models.cyclone import Feed
from ciclone_tui.models.emission import UNIT_DENSITY
from ciclone_tui.models.size_distribution import Classes, Law, log_normal, rosin_rammler

# Each law, by the keys of its size and its spread.
LAWS = {("median_um", "gsd"): log_normal, ("d63_um", "exponent"): rosin_rammler}
LAW_CLASSES = 60
# From a few molecules across. What a law puts beyond either end joins the class at that end.
FINEST_UM, COARSEST_UM = 1e-3, 5e5


def _law_keys(particles: ParticlesTable) -> tuple[str, str]:
    keys = next((keys for keys in LAWS if particles.keys() & set(keys)), next(iter(LAWS)))
    for key in keys:
        if key not in particles:
            raise InputError("missing", field=f"particles.{key}")
    return keys


def classes_of(law: Law, count: int, at_fault: str | None) -> Classes:
    if law.percentile(0.1) < FINEST_UM or law.percentile(0.99) > COARSEST_UM:
        raise InputError("psd_too_wide", field=at_fault)
    return law.classes(count, FINEST_UM, COARSEST_UM)


@lru_cache(maxsize=16)
def _classes(keys: tuple[str, str], size: float, spread: float) -> list[tuple[float, float]]:
    """Each class's size and percentage, rounded as those of an imported law are."""
    classes = classes_of(LAWS[keys](size, spread), LAW_CLASSES, f"particles.{keys[1]}")
    percents = (100 * classes.fractions).round(4)
    pairs = zip(classes.diameters.tolist(), percents.tolist(), strict=True)
    return [(size, percent) for size, percent in pairs if percent]


def size_table(document: Document) -> ParticlesTable:
    """`diameter_um` and `mass_pct`; empty for a case without sizes.

    Aerodynamic sizes become those of the dust's own spheres that settle as fast, by Stokes.
    """
    particles = document.get("particles", {})
    if not particles or "diameter_um" in particles:
        return particles
    keys, share = _law_keys(particles), 1.0
    if particles.get("diameter") == "aerodynamic":
        if not (density := stated_density(document["operation"])):
            raise InputError("psd_needs_density", field="operation.particle_density_kg_m3")
        share = math.sqrt(UNIT_DENSITY / density)
    classes = _classes(keys, *(by_key(particles)[key] for key in keys))
    return {
        "diameter_um": [to_figures(size * share, 4) for size, _ in classes],
        "mass_pct": [percent for _, percent in classes],
    }


def in_rows(tables: Sequence[ParticlesTable]) -> ParticlesTable:
    """As one table with a row to each. A shorter one repeats its last size, with no mass."""
    if len(tables) == 1:
        return tables[0]
    count = max(len(table["mass_pct"]) for table in tables)
    sizes = [(t["diameter_um"] + t["diameter_um"][-1:] * count)[:count] for t in tables]
    masses = [(t["mass_pct"] + [0] * count)[:count] for t in tables]
    return cast(ParticlesTable, {"diameter_um": np.array(sizes), "mass_pct": np.array(masses)})


def median_of(document: Document) -> float:
    """By mass, in µm, of the kind of diameter that the case states."""
    particles = document["particles"]
    if "diameter_um" in particles:
        masses = np.array(particles["mass_pct"])
        return float(
            Feed(np.array(particles["diameter_um"]), masses / masses.sum()).percentile(0.5)
        )
    keys = _law_keys(particles)
    return to_figures(LAWS[keys](*(by_key(particles)[key] for key in keys)).percentile(0.5), 10)


def with_sizes_scaled(document: Document, factor: float) -> Document:
    """The case with every particle `factor` times the size. A law stays a law."""
    particles = document["particles"].copy()
    if "diameter_um" in particles:
        particles["diameter_um"] = [to_figures(d * factor, 10) for d in particles["diameter_um"]]
    else:
        key = _law_keys(particles)[0]
        by_key(particles)[key] = to_figures(by_key(particles)[key] * factor, 10)
    return document | {"particles": particles}
