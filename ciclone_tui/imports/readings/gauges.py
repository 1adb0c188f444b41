"""Columns that give the pressure drop without naming it: a manometer, or two draughts."""

import re
from collections.abc import Mapping, Sequence

from ciclone_tui.base.units import convert
from ciclone_tui.imports.readings.headers import Heading, plain, splits
from ciclone_tui.imports.readings.units import fits
from ciclone_tui.studies.batch.row_warnings import MEASURED

_SIDES = {
    "inlet": re.compile(r"\b(inlet|in|upstream|before|entrada|ent|montante|antes|ein\w*|vor)\b"),
    "outlet": re.compile(
        r"\b(outlet|out|exit|downstream|after|saida|salida|jusante|depois|apos|aus\w*|nach)\b"
    ),
}
_DRAUGHT = re.compile(
    r"\b(draft|draught|suction|vacuum|tiragem|tiro|depress?(ao|ion)|succao|vacuo|press\w*|presion"
    r"|\w*druck|p)\b"
)
_MANOMETER = re.compile(
    r"manometro|manometer|gauge|(δp|dp|queda de pressao|pressure drop) (lida|read)"
)
_CYCLONE = re.compile(r"\b(multi ?)?(c[iy]clone?|zyklon)s?(\b|(?=\d))")
# Words that name no other equipment: small ones, a pressure's kind, and an instrument's tag.
_NEUTRAL = re.compile(
    r"\b(d[eoa]|del|n[ao]|at|of|gas|gases|flue|duct|duto|static|estatica|abs\w*|gauge|manometrica"
    r"|pa|avg|pv|[a-z]{0,4} ?\d+[a-z]?)\b"
)
_OTHER_FLUID = re.compile(r"\b(water|agua|steam|vapor|oil|oleo|fan|ventilador|exaustor|sp|alarm)\b")
# A manometer in larger units than this, in Pa, shows a line's pressure.
_LARGEST_UNIT = 1000


def gauge_heading(title: str) -> Heading | None:
    """Of a manometer, or of the draught on one side of the cyclone."""
    ways = [way for way in splits(title) if not way[1] or fits(way[1], MEASURED)]
    name, unit = max(ways, key=lambda way: bool(way[1]))
    name = plain(name)
    if _MANOMETER.fullmatch(re.sub(r" (do )?c[iy]clone$|^cyclone | \d+$", "", name)):
        small = convert(1, unit, "Pa") <= _LARGEST_UNIT if unit else name != "gauge"
        return Heading(MEASURED, unit) if small else None
    sides = [side for side, words in _SIDES.items() if words.search(name)]
    if len(sides) != 1 or not _DRAUGHT.search(name) or _OTHER_FLUID.search(name):
        return None
    rest = _NEUTRAL.sub("", _DRAUGHT.sub("", _SIDES[sides[0]].sub("", name)))
    ours = _CYCLONE.search(name) or not rest.strip()
    return Heading(MEASURED, unit, side=sides[0]) if ours else None


def gauges_among(titles: Sequence[str], taken: Mapping[int, Heading]) -> dict[int, Heading]:
    """By place: the one manometer, or else the one pair of draughts. `taken` are the user's."""
    found = {n: h for n, title in enumerate(titles) if (h := gauge_heading(title))}
    found = {n: h for n, h in found.items() if h.side not in {t.side for t in taken.values()}}
    manometers = {n: h for n, h in found.items() if not h.side}
    if len(manometers) == 1 and not taken:
        return manometers
    pair = {n: h for n, h in found.items() if h.side} | dict(taken)
    return pair if sorted(h.side for h in pair.values()) == sorted(_SIDES) else {}
