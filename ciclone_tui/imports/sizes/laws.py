"""A dust from a few figures: the parameters of a law, or its percentiles."""

from itertools import pairwise

from ciclone_tui.base import limits
from ciclone_tui.base.documents import clean_section
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Field, Section, Values
from ciclone_tui.base.notices import notice
from ciclone_tui.imports.sizes.reading import Reading, reading_of
from ciclone_tui.imports.sizes.units import LARGEST_UM
from ciclone_tui.models.size_distribution import Law, log_normal, rosin_rammler, through_percentiles

# A few molecules across. What a law puts below it joins the finest class.
_FINEST_UM = 1e-3
_PERCENTILES = {"d10_um": 0.1, "d50_um": 0.5, "d90_um": 0.9}


def _figure(key: str, unit: str, low: float, high: float) -> Field:
    return Field(key, unit, low, high, worded_as=f"psd_{key}")


CLASSES = _figure("classes", "", 10, limits.SIZE_CLASSES)._replace(kind="integer", default=60)
PARAMETRIC = Section(
    "psd_law",
    (
        _figure("median_um", "µm", 0.01, 1e4),
        _figure("gsd", "", 1.01, 10),
        _figure("d63_um", "µm", 0.01, 1e4),
        _figure("exponent", "", 0.3, 20),
        *(_figure(key, "µm", 0.01, 1e5) for key in _PERCENTILES),
        CLASSES,
    ),
    alternatives=(("median_um", "d63_um", "d50_um"), ("gsd", "exponent")),
)
_LAWS = {("median_um", "gsd"): log_normal, ("d63_um", "exponent"): rosin_rammler}


def from_law(law: Law, chosen: Values, at_fault: str | None = None) -> Reading:
    if law.percentile(0.1) < _FINEST_UM or law.percentile(0.99) > LARGEST_UM:
        raise InputError("psd_too_wide", field=at_fault)
    classes = law.classes(chosen.get("classes", CLASSES.default), _FINEST_UM, LARGEST_UM)
    return reading_of(classes, chosen, law.percentile)


def from_percentiles(sizes: dict[float, float], chosen: Values) -> Reading:
    """`sizes` are in µm, by the fraction below each."""
    reading = from_law(through_percentiles(sizes), chosen)
    share = min(sizes)
    doubt = notice("psd_from_percentiles", mass_pct=100 * share, edge_um=float(sizes[share]))
    return reading._replace(warnings=[doubt])


def _typed_percentiles(given: Values) -> Reading:
    keys = [key for key in _PERCENTILES if key in given]
    for other in sorted(given.keys() - {*keys, CLASSES.key}):
        raise InputError("only_one_of", field=other, keys=[keys[0], other])
    if len(keys) < 2:
        raise InputError("missing", field=next(key for key in _PERCENTILES if key not in keys))
    for finer, key in pairwise(keys):
        if given[key] <= given[finer]:
            raise InputError("psd_percentiles_order", field=key)
    return from_percentiles({_PERCENTILES[key]: given[key] for key in keys}, given)


def from_parameters(values: Values) -> Reading:
    """A dust by whichever group of PARAMETRIC is given."""
    given = {CLASSES.key: CLASSES.default} | clean_section(PARAMETRIC, values)
    if given.keys() & _PERCENTILES.keys():
        return _typed_percentiles(given)
    keys = next((keys for keys in _LAWS if given.keys() & set(keys)), None)
    if keys is None:
        raise InputError("missing_one_of", field="median_um", keys=["d63_um", "d50_um"])
    for key in keys:
        if key not in given:
            raise InputError("missing", field=key)
    return from_law(_LAWS[keys](*(given[key] for key in keys)), given, keys[1])
