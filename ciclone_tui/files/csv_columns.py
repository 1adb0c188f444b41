"""The text of `csv_text`, made from whole columns: a batch has millions of numbers to spell."""

from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ciclone_tui.base.messages import decimal_mark
from ciclone_tui.files.csv_export import as_text
from ciclone_tui.files.lines import quoted

# Numbers as an array, with NaN for none; anything else as a sequence.
Column = NDArray[Any] | Sequence[Any]

_POWERS = 10.0 ** np.arange(11)


def _words(texts: Iterable[str]) -> NDArray[np.uint64]:
    """Up to eight glyphs are held as one number, the first in its lowest byte. Zero is no glyph."""
    return np.array(list(texts), "S8").view("<u8")


_DIGITS = _words(f"{number:04}" for number in range(10_000))
_TRIMMED = np.strings.rstrip(_DIGITS.view("S8"), b"0").view("<u8")
# For each count of decimal places, how many of the seven figures come before the mark.
_WHOLE = [max(7 - places, 0) for places in range(len(_POWERS))]
_BELOW_ONE = ("0.", "0.0", "0.00", "0.000")
_WHOLE_BYTES = np.array([256**count - 1 for count in _WHOLE], "<u8")


def _cells(values: NDArray[Any], mark: str) -> NDArray[np.uint8]:
    """Each number to seven figures, in 16 bytes of which the first and the spare ones are zero."""
    with np.errstate(all="ignore"):
        places = (6 - np.floor(np.log10(values))).astype(int).clip(0, 10)
        scaled = values * _POWERS.take(places)
        figures = np.rint(scaled)
        # Python spells those with a sign or an exponent, and those near a tie.
        plain = (scaled >= 1e6) & (figures < 1e7) & (np.abs(scaled - figures) < 0.499)
        seven = figures.astype(int) * plain
    head = seven // 10_000
    tail = seven - 10_000 * head
    # The head has three figures, so its first zero is shifted out.
    digits = _DIGITS.take(head) >> 8 | _DIGITS.take(tail) << 24
    trimmed = np.where(tail, _DIGITS.take(head), _TRIMMED.take(head)) >> 8
    whole = _WHOLE_BYTES.take(places)
    decimals = (trimmed | _TRIMMED.take(tail) << 24) & ~whole
    leads = _words([""] * 7 + ["\0" + lead.replace(".", mark) for lead in _BELOW_ONE])
    marks = _words("\0" * count + mark * bool(count) for count in _WHOLE)
    words = leads.take(places), digits & whole | marks.take(places) * (decimals > 0) | decimals << 8
    cells = np.stack([word * plain for word in words], axis=-1).astype("<u8", copy=False)
    odd = ~plain & (values == values)
    texts = [f"\0{value:.7g}".replace(".", mark) for value in values[odd].tolist()]
    cells.view("S16")[odd, 0] = texts
    return cells.view("u1")


def _is_numeric(column: Column) -> bool:
    """Seven figures would round a longer whole number."""
    kind = column.dtype.kind if isinstance(column, np.ndarray) else ""
    return kind == "f" or (kind == "i" and np.abs(column).max() < 10**7)


def csv_of_columns(columns: Iterable[Column]) -> str:
    mark, parts = decimal_mark(), list[Iterable[str]]()
    separator = ";" if mark == "," else ","
    for numeric, run in groupby(columns, _is_numeric):
        if numeric:
            table = _cells(np.stack(list(run), axis=1, dtype=float), mark)
            table[:, :, 0], table[:, 0, 0] = ord(separator), ord("\n")
            parts.append(table.tobytes().translate(None, b"\0").decode().split("\n")[1:])
            continue
        for column in run:
            spelt = {value: quoted(as_text(value), separator) for value in set(column)}
            parts.append(map(spelt.__getitem__, column))
    return "\r\n".join([*map(separator.join, zip(*parts, strict=True)), ""])
