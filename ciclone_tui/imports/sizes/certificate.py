"""A catalyst's certificate as people write it: `0-20 µm 2 %, 0-40 µm 15 %, APS 72`."""

import re
from itertools import pairwise

from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Field, Section
from ciclone_tui.base.units import value_of

CERTIFICATE = Section(
    "psd_certificate",
    (Field("certificate", kind="text", required=True, worded_as="psd_certificate"),),
    required=True,
)

_LONGEST = 2000
_NUMBER, _MICRONS = r"(\d+(?:[.,]\d+)?)", r"(?:\s*\(?(?:[µμu]m?|m[ií]cr\w+)\)?)?"
_FINER = re.compile(
    rf"(?i)(?:(?<![\d.,])0\s*(?:[-–]|a|to)|[<≤])\s*{_NUMBER}{_MICRONS}[\s:=]+{_NUMBER}\s*%?"
)
# The trade's "average particle size" is the median by mass.
_MEDIAN = re.compile(rf"(?i)\b(?:APS|TMP|D50){_MICRONS}[\s:=]*{_NUMBER}{_MICRONS}")


def as_table(text: str) -> str:
    """A certificate as a cumulative table, with its median as one more point. Any text that
    holds other numbers, or that is a plain table already, is left as it is."""
    if len(text) > _LONGEST:
        return text
    # A comma that parts two items is no decimal mark.
    items = re.sub(r"(?<![\d]),|,(?=0\s*[-–])", " ", text)
    finer, medians = _FINER.findall(items), _MEDIAN.findall(items)
    others = re.search(r"\d", _MEDIAN.sub("", _FINER.sub("", items)))
    if len(finer) < 2 or others or medians[1:] or ("\n" in text.strip() and not medians):
        return text
    written = [*finer, *((size, "50") for size in medians)]
    points = sorted({(value_of(size), value_of(share)) for size, share in written})
    if not all(a[0] < b[0] and a[1] <= b[1] <= 100 for a, b in pairwise(points)):
        raise InputError("psd_certificate_order")
    return "\n".join(["d (µm);Q3 (%)", *(f"{size:e};{share:e}" for size, share in points)])
