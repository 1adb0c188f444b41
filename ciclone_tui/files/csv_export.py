"""CSV that opens right in the Excel of the current language, and never holds a formula."""

import csv
import io
from collections.abc import Iterable, Sequence
from typing import Any

from ciclone_tui.base.messages import decimal_mark
from ciclone_tui.base.text import printable


def as_text(value: Any) -> str:
    if not isinstance(value, str):
        return "" if value is None else str(value)
    text = printable(value)
    return "'" + text if text.lstrip().startswith(("=", "+", "-", "@")) else text


def csv_text(rows: Iterable[Sequence[Any]]) -> str:
    """Semicolons and decimal commas in Portuguese; commas and points in English."""
    mark, text = decimal_mark(), io.StringIO()
    writer = csv.writer(text, delimiter=";" if mark == "," else ",")
    # Numbers are formatted in line: a batch has millions, and a call for each shows.
    writer.writerows(
        [f"{v:.7g}".replace(".", mark) if isinstance(v, float) else as_text(v) for v in row]
        for row in rows
    )
    return text.getvalue()


def csv_bytes(text: str) -> bytes:
    """Excel takes UTF-8 for Windows-1252 unless a byte-order mark comes first."""
    return text.encode("utf-8" if text.isascii() else "utf-8-sig")
