"""Numbers in other people's tables, where `1.500` means what the numbers around it suggest."""

import math
import re
from collections import Counter
from collections.abc import Iterable

# Digits with their marks. A space or apostrophe counts only where it parts thousands.
NUMERAL = r"(?:\d{1,3}(?:[ '’]\d{3})+(?!\d)(?:[.,]\d+)?|[.,]?\d[\d.,]{0,40})(?:[eE][-+]?\d{1,3})?"

_NUMERAL = re.compile(rf"[-+]?{NUMERAL}")
_TWO_WAYS = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_GROUPED = {
    ".": re.compile(r"[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?"),
    ",": re.compile(r"[-+]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?"),
}
_OTHER = {".": ",", ",": "."}
_TYPOGRAPHY = str.maketrans("−–—\xa0\u202f\u2009", "---   ", "\u200b\ufeff\x00")


def tidy(text: str) -> str:
    """A cell without typographic dashes and spaces, or a spreadsheet's guards around text."""
    text = (text if text.isascii() else text.translate(_TYPOGRAPHY)).strip()
    if text.startswith('="') and text.endswith('"'):
        return text[2:-1].strip()
    return text.strip("'").strip()


def two_ways(numeral: str) -> bool:
    """Whether its one mark could be decimal or could part thousands."""
    return bool(_TWO_WAYS.fullmatch(numeral))


def to_float(numeral: str, mark: str | None) -> float | None:
    """A lone mark is decimal, unless `mark` is the other one and thousands would fit."""
    if not _NUMERAL.fullmatch(numeral):
        return None
    digits = re.sub("[ '’]", "", numeral)
    several = digits.count(".") + digits.count(",") > 1
    for decimal in _GROUPED if several else [mark] if mark else []:
        if _GROUPED[decimal].fullmatch(digits):
            digits = digits.replace(_OTHER[decimal], "")
            break
    try:
        value = float(digits.replace(",", "."))
    except ValueError:
        return None
    return value if math.isfinite(value) else None


def marks_shown(numerals: Iterable[str]) -> Counter[str]:
    """How many of these prove each decimal mark."""
    shown: Counter[str] = Counter()
    for numeral in numerals:
        point, comma = numeral.count("."), numeral.count(",")
        if point and comma:
            shown[max(".,", key=numeral.rfind)] += 1
        elif point + comma == 1 and not two_ways(numeral):
            shown["." if point else ","] += 1
    return shown


def sure_mark(shown: Counter[str]) -> str | None:
    """The mark of nine in ten of the numbers that prove one."""
    return next((mark for mark in shown if shown[mark] >= 0.9 * shown.total()), None)
