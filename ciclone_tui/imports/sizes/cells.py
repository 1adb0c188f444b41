"""What one cell of a size table says: a number, a range, an open class, the pan, or words."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

from ciclone_tui.base.errors import InputError
from ciclone_tui.base.text import unaccented
from ciclone_tui.imports.numerals import NUMERAL, tidy, to_float, two_ways
from ciclone_tui.imports.tables.grid import Spot, address
from ciclone_tui.imports.tables.source import ERROR_CELL

Kind = Literal["blank", "text", "number", "range", "below", "above", "pan"]
CLASS_KINDS = ("range", "below", "above")

_LONGEST = 200
_UNIT = r"(?:\s*[(\[]?(%|[μu]m|μ|microns?|mm|nm|phi|kg|mg|g|mesh|#)[)\]]?)?"
_ONE = rf"({NUMERAL}){_UNIT}"
_NUMBER = re.compile(rf"(#|no\.?|n°)?\s*([-+]?{NUMERAL}){_UNIT}")
_TO = r"\s*(?:-|\+|/|\.\.|a|to|ate|bis|and| e |<)\s*"
_RANGE = re.compile(rf"(?:de |from |[-+>\[(]\s*)?{_ONE}{_TO}{_ONE}[\])]?")
_BELOW = "<=?|≤|below|under|less than|ate|abaixo de|menor que"
_ABOVE = ">=?|≥|above|over|more than|acima de|maior que"
_OPEN: tuple[tuple[Kind, re.Pattern[str]], ...] = (
    ("below", re.compile(rf"(?:{_BELOW})\s*{_ONE}")),
    ("above", re.compile(rf"(?:{_ABOVE})\s*{_ONE}")),
    ("above", re.compile(rf"{_ONE}\s*\+")),
)
# A coarse sieve's name: `3/8"`, `1 1/2 in`.
_INCHES = re.compile(
    r"(?=\d)(\d(?:\.\d{1,3})?)??[ -]?(?:(\d\d?)[/⁄]([248]|16))? ?(?:\"|”|in\.?|inch|pol\.?)"
)
# A spreadsheet's `#REF!`, or a formula that has no value yet.
_ERROR = re.compile(rf"{ERROR_CELL.pattern}|=[\w(]")
_PAN = re.compile(
    r"(bottom )?(pan|fundo|prato|panela|receiver|bandeja|fondo|cego|fines|finos)\b.{0,16}"
)
# What a certificate writes around a class: `PSD 0-40 µm (wt%)`.
_SHARE = r"(?:(?:wt|vol|mass)\.? ?%|% ?(?:wt|vol|m/m|massa|peso|[mpv])?\.?)"
_LABELLED = re.compile(
    rf"(?:(?:psd|particle size(?: distribution)?|granulometria|fraction|fracao|{_SHARE})[ ,:]*)?"
    rf"([<>≤≥\d].*?)(?:[ ,]+[(\[]?{_SHARE}[)\]]?)?"
)
# A size or a class with its unit, anywhere in a name.
_IN_NAME = re.compile(
    rf"(?:(?:{_BELOW}|{_ABOVE}) ?|(?<![\d.,])(?<!\b[dx]){_ONE}{_TO})?{NUMERAL} ?[μunm]m(?![a-z])"
)
_ONLY_SHARES = re.compile(r"\d ?%$")
_UNITS = {"μm": "um", "μ": "um", "micron": "um", "microns": "um", "#": "mesh"}
_MICROMETRES = {"mm": 1000, "nm": 0.001, "in": 25_400}


class Cell(NamedTuple):
    kind: Kind
    text: str = ""
    value: float = 0.0
    # A range's second number.
    end: float = 0.0
    unit: str = ""
    numerals: tuple[str, ...] = ()

    @property
    def sizelike(self) -> bool:
        return self.kind not in ("blank", "text") and self.unit not in ("%", "g", "kg", "mg")

    @property
    def middle(self) -> float:
        """What orders the cells: ranges may all start at zero."""
        return (self.value + self.end) / 2

    @property
    def scaled(self) -> float:
        """`middle`, comparable down a column that goes from `1.18 mm` to `600 µm`."""
        return self.middle * _MICROMETRES.get(self.unit, 1)

    @property
    def is_error(self) -> bool:
        return bool(_ERROR.match(self.text))

    @property
    def two_ways(self) -> bool:
        return any(map(two_ways, self.numerals))

    def fault(self, code: str, spot: Spot) -> InputError:
        return InputError(code, line=spot[0] + 1, field=address(spot), text=self.text[:40])


BLANK = Cell("blank")


def as_open(cell: Cell) -> Cell:
    """Sieve notation: `+150` stayed on that sieve and `-38` went through."""
    if cell.kind != "number" or cell.text[0] not in "+-":
        return cell
    size = abs(cell.value)
    return cell._replace(kind="above" if cell.text[0] == "+" else "below", value=size, end=size)


def side_of(cell: Cell) -> str:
    """`passing` for all that is below a size, `retained` for all that is above; else empty."""
    kind = "below" if cell.kind == "range" and not cell.value else as_open(cell).kind
    return {"below": "passing", "above": "retained"}.get(kind, "")


def out_of_order(cells: Sequence[Cell]) -> int | None:
    """The first cell that goes against the order of the rest."""
    # Sieves named in inches may head a column of mesh numbers, which run the other way.
    mixed = len({cell.unit == "in" for cell in cells if cell.kind != "pan"}) > 1
    sizes = {
        index: cell.scaled
        for index, cell in enumerate(cells)
        if cell.kind != "pan" and not (mixed and cell.unit == "in")
        # An open class at either end repeats an edge.
        if 0 < index < len(cells) - 1 or (cell.end and as_open(cell).kind in ("number", "range"))
    }
    steps = {index: sizes[index] - sizes[before] for before, index in pairwise(sizes)}
    way = 1 if 2 * sum(step > 0 for step in steps.values()) >= len(steps) else -1
    return next((index for index, step in steps.items() if way * step <= 0), None)


def _cell(kind: Kind, text: str, mark: str | None, unit: str | None, *numerals: str) -> Cell:
    values = [value for numeral in numerals if (value := to_float(numeral, mark)) is not None]
    if len(values) < len(numerals):
        return Cell("text", text)
    return Cell(kind, text, values[0], values[-1], _UNITS.get(unit or "", unit or ""), numerals)


def read_cell(raw: str | float, mark: str | None = None) -> Cell:
    if not isinstance(raw, str):
        return Cell("number", f"{raw:.10g}", raw, raw)
    text = tidy(raw[:_LONGEST])
    if not text.strip("-"):
        return BLANK
    plain = text.lower() if text.isascii() else unaccented(text)
    if found := _NUMBER.fullmatch(plain):
        return _cell("number", text, mark, "mesh" if found[1] else found[3], found[2])
    if found := _INCHES.fullmatch(plain):
        inches = float(found[1] or 0) + int(found[2] or 0) / int(found[3] or 1)
        return Cell("number", text, inches, inches, "in")
    if (found := _LABELLED.fullmatch(plain)) and not _ONLY_SHARES.search(plain):
        plain = found[1]
    if found := _RANGE.fullmatch(plain):
        first, second = found[2] or found[4], found[4] or found[2]
        cell = _cell("range", text, mark, second, found[1], found[3])
        # `1 mm - 500 µm` is a class, but `75 µm / 200#` is one sieve.
        if first != second and not all(unit.endswith("m") for unit in (first, second)):
            return Cell("text", text)
        ratio = _MICROMETRES.get(first, 1) / _MICROMETRES.get(second, 1)
        return cell._replace(value=cell.value * ratio)
    for kind, pattern in _OPEN:
        if found := pattern.fullmatch(plain):
            return _cell(kind, text, mark, found[2], found[1])
    return Cell("pan" if _PAN.fullmatch(plain) else "text", text)


def size_in_name(cell: Cell, mark: str | None) -> tuple[Cell, str] | None:
    """What `Fine sand (0.25 to 0.125 mm)` or `Dp_45nm` stands for, and the words around that."""
    name = "" if cell.numerals else re.sub(r"(?<=\d)_(?=\d)", "-", unaccented(cell.text))
    if not (found := _IN_NAME.search(name := name.replace("_", " "))):
        return None
    return read_cell(found[0], mark)._replace(text=cell.text), name.replace(found[0], "")
