"""Numbers in other people's tables, where `1.500` means what the numbers around it suggest."""

import math
import re
from collections import Counter
from collections.abc import Iterable

from ciclone_tui.base.units import TWO_WAYS, value_of

# Digits with their marks. A space or apostrophe counts only where it parts thousands.
NUMERAL = r"(?:\d{1,3}(?:[ '’]\d{3})+(?!\d)(?:[.,]\d+)?|[.,]?\d[\d.,]{0,40})(?:[eE][-+]?\d{1,3})?"

_NUMERAL = re.compile(rf"[-+]?{NUMERAL}")
_TYPOGRAPHY = str.maketrans("−–—\xa0\u202f\u2009", "---   ", "\u200b\ufeff\x00")


def tidy(text: str) -> str:
    """A cell without typographic dashes and spaces, or a spreadsheet's guards around text."""
    text = (text if text.isascii() else text.translate(_TYPOGRAPHY)).strip()
    if text.startswith('="') and text.endswith('"'):
        return text[2:-1].strip()
    return text.strip("'").strip()


def two_ways(numeral: str) -> bool:
    """Whether its one mark could be decimal or could part thousands."""
    return bool(TWO_WAYS.fullmatch(numeral))


def to_float(numeral: str, mark: str | None) -> float | None:
    """None for what is no finite number. `mark` is the decimal one, where that is known."""
    if not _NUMERAL.fullmatch(numeral):
        return None
    try:
        value = value_of(re.sub("[ '’]", "", numeral), mark)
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


def prevailing_mark(shown: Counter[str]) -> str | None:
    """The mark of nine in ten of the numbers that prove one."""
    return next((mark for mark in shown if shown[mark] >= 0.9 * shown.total()), None)
