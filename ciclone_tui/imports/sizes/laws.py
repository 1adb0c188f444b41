"""A dust from a few figures: the parameters of a law, or its percentiles."""

from itertools import pairwise

from ciclone_tui.base import limits
from ciclone_tui.base.case_fields import PARTICLES
from ciclone_tui.base.documents import clean_section
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Field, Section, Values
from ciclone_tui.base.notices import notice
from ciclone_tui.case.size_table import LAW_CLASSES, LAWS, classes_of
from ciclone_tui.imports.sizes.reading import Reading, reading_of
from ciclone_tui.models.size_distribution import Law, through_percentiles

_PERCENTILES = {"d10_um": 0.1, "d50_um": 0.5, "d90_um": 0.9}


def _figure(key: str, unit: str, low: float, high: float) -> Field:
    return Field(key, unit, low, high, worded_as=f"psd_{key}")


CLASSES = _figure("classes", "", 10, limits.SIZE_CLASSES)._replace(
    kind="integer", default=LAW_CLASSES
)
PARAMETRIC = Section(
    "psd_law",
    (
        *(
            PARTICLES[key]._replace(worded_as=f"psd_{key}", page="")
            for keys in LAWS
            for key in keys
        ),
        *(_figure(key, "µm", 0.01, 1e5) for key in _PERCENTILES),
        CLASSES,
    ),
    alternatives=(("median_um", "d63_um", "d50_um"), ("gsd", "exponent")),
)


def from_law(law: Law, chosen: Values, at_fault: str | None = None) -> Reading:
    classes = classes_of(law, chosen.get("classes", CLASSES.default), at_fault)
    return reading_of(classes, chosen, classes, classes, law)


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
    keys = next((keys for keys in LAWS if given.keys() & set(keys)), None)
    if keys is None:
        raise InputError("missing_one_of", field="median_um", keys=["d63_um", "d50_um"])
    for key in keys:
        if key not in given:
            raise InputError("missing", field=key)
    return from_law(LAWS[keys](*(given[key] for key in keys)), given, keys[1])
