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

_POWERS = 10 ** np.arange(12)
# Each number below 10,000 as four digits.
_DIGITS = (np.arange(10_000)[:, None] // _POWERS[3::-1] % 10 + ord("0")).astype("u1").view("u4")


def _glyphs(values: NDArray[Any], mark: str) -> NDArray[np.uint8]:
    """Each number to seven figures, in 20 bytes of which the spare ones are zero."""
    with np.errstate(all="ignore"):
        places = (6 - np.floor(np.log10(values))).astype(int).clip(0, 10)
        scaled = values * _POWERS[places]
        figures = np.rint(scaled)
        # Python spells those with a sign or an exponent, and those near a tie.
        plain = (scaled >= 1e6) & (figures < 1e7) & (np.abs(scaled - figures) < 0.499)
    fixed = np.where(plain, figures, 0).astype(int) * _POWERS[10 - places]
    # Nine digits, a zero in the place of the mark, and ten decimals.
    rest, groups = fixed + fixed // 10**10 * 9 * 10**10, np.empty((len(values), 5), "u4")
    for group in reversed(range(5)):
        rest, last = rest // 10_000, rest
        groups[:, group] = _DIGITS.take(last - 10_000 * rest)
    groups.view("u1")[:, 9] = ord(mark)
    # The zero before the mark is a one until the others have been stripped.
    groups.view("u1")[:, 8] += (below_one := plain & (fixed < 10**10))
    cells = np.strings.rstrip(np.strings.strip(groups.view("S20").ravel(), b"0"), mark.encode())
    cells.view("u1")[::20] -= below_one
    for row in np.flatnonzero(~plain & (values == values)):
        cells[row] = f"{values[row]:.7g}".replace(".", mark)
    return cells.view("u1").reshape(-1, 20)


def _is_numeric(column: Column) -> bool:
    """Seven figures would round a longer whole number."""
    kind = column.dtype.kind if isinstance(column, np.ndarray) else ""
    return kind == "f" or (kind == "i" and np.abs(column).max() < 10**7)


def csv_of_columns(columns: Iterable[Column]) -> str:
    mark, parts = decimal_mark(), list[Iterable[str]]()
    separator = ";" if mark == "," else ","
    for numeric, run in groupby(columns, _is_numeric):
        if numeric:
            # No number takes more than 15 bytes, which leaves one for what follows it.
            table = np.stack([_glyphs(np.asarray(column), mark)[:, :16] for column in run], axis=1)
            table[:, :, -1], table[:, -1, -1] = ord(separator), ord("\n")
            parts.append(table.tobytes().translate(None, b"\0").decode().splitlines())
            continue
        for column in run:
            spelt = {value: quoted(as_text(value), separator) for value in set(column)}
            parts.append(map(spelt.__getitem__, column))
    return "\r\n".join([*map(separator.join, zip(*parts, strict=True)), ""])
