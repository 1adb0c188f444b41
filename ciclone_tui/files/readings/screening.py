"""Rows that look like readings and are none: summaries, and those that the historian disowns."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from ciclone_tui.base.fields import Values
from ciclone_tui.files.readings.headers import plain

_TIME = re.compile(r"\d:\d\d|\d[-/.]\w{1,3}[-/.]\d")
_TIME_TITLE = re.compile(r"\b(time|timestamp|date|datetime|epoch|hora|fecha|zeit|datum)\b|^data$")
_DIGIT = re.compile(r"\d")
_TOTAL = re.compile(r"(total|totals|totais|sum|soma|suma|summe)")
_SUMMARY = re.compile(
    r"\b(average|avg|mean|medi[ao]|median[a]?|promedio|mittel(wert)?|moyenne|m(in|ax)(im[aou]m?)?"
    r"|std ?(dev)?|stdev|deviation|desvio|(sub)?total|sum|soma)\b"
)
_QUALITY = re.compile(r"\b(qual\w*|calidad|status|estado|state|flag|valid\w*|questionable)\b")
_GOOD = re.compile(r"(good|ok|bo[am]|buen[ao]|gut|bon(ne)?|valid[ao]?)\b")
_BAD = re.compile(
    r"\b(bad|uncertain|questionable|suspe[ci]t[ao]?|invalid[ao]?|fail\w*|fault|falha|err(or?)?"
    r"|ruim|incert[ao]|mal[ao]|schlecht|mauvais|stale|timeout|offline|not ok|nok)\b"
)
# In OPC, 192 is good, and anything less is uncertain or bad.
_OPC_GOOD = 192
# Of a column's range: how near a row must come to be its mean, rounded.
_ROUNDING = 0.02


def holds_times(cells: Sequence[str], title: str = "") -> bool:
    """By its first cells, since summaries come last. Bare numbers need a title of time."""
    first = [cell for cell in cells[:50] if cell.strip()][:3]
    pattern = _DIGIT if _TIME_TITLE.search(plain(title)) else _TIME
    return 2 * sum(bool(pattern.search(cell)) for cell in first) > len(first)


def holds_quality(title: str, cells: Sequence[str]) -> bool:
    if _QUALITY.search(plain(title)):
        return True
    words = [plain(cell) for cell in cells[:200] if cell.strip()]
    return 2 * sum(bool(_GOOD.match(word) or _BAD.match(word)) for word in words) > len(words)


class Quality:
    """A column that says how far to trust its row, or one reading of it."""

    def __init__(self, place: int, title: str, cells: Sequence[str], of: int | None) -> None:
        self.place, self.title, self.of = place, title, of
        seen = Counter(map(plain, cells))
        self._opc = str(_OPC_GOOD) in seen
        trusted = (word for word, _ in seen.most_common() if not _BAD.search(word))
        self._usual = next(filter(_GOOD.match, seen), None) or next(trusted, "")
        self.grade = lru_cache(maxsize=256)(self._grade)

    def _grade(self, cell: str) -> str:
        """`bad`; `odd` for a mark that we do not know and that most rows lack; else empty."""
        word = plain(cell)
        if self._opc and word.isdecimal():
            return "bad" if int(word) < _OPC_GOOD else ""
        if _BAD.search(word):
            return "bad"
        return "" if word in ("", self._usual) or _GOOD.match(word) else "odd"


def qualities_in(titles: Sequence[str], others: dict[int, Sequence[str]]) -> list[Quality]:
    """`others` has a sample of each column that holds no reading, by its place."""
    places = [place for place, cells in others.items() if holds_quality(titles[place], cells)]
    found = []
    for place in places:
        subject = plain(_QUALITY.sub("", plain(titles[place])))
        named = (
            n
            for n in reversed(range(place))
            if subject and n not in places and f"{plain(titles[n])} ".startswith(f"{subject} ")
        )
        # Where the same header comes again and again, each is about the column before it.
        repeated = sum(titles[other] == titles[place] for other in places) > 1
        of = next(named, place - 1 if repeated else None)
        found.append(Quality(place, titles[place], others[place], of))
    return found


class Labels(NamedTuple):
    """The columns of text by which a summary gives itself away."""

    # A column of times; and those in which the first row has no word of a summary.
    time: int | None
    places: Sequence[int]

    def summary(self, cells: Sequence[str]) -> tuple[str, str]:
        """`total`, `summary` or, where only a word suggests it, `odd`; and the label."""
        if self.time is not None and not _DIGIT.search(time := cells[self.time]) and time.strip():
            return "total" if _kind_of(time) == "total" else "summary", time
        for place in self.places:
            if not cells[place][:1].isdigit() and (kind := _kind_of(cells[place])):
                untimed = self.time is not None and not _TIME.search(cells[self.time])
                return "summary" if untimed and kind == "odd" else kind, cells[place]
        return "", ""


@lru_cache(maxsize=1024)
def _kind_of(label: str) -> str:
    words = label.strip().lower()
    words = words if words.isascii() else plain(words)
    return "total" if _TOTAL.fullmatch(words) else "odd" if _SUMMARY.search(words) else ""


def labels_in(titles: Sequence[str], others: dict[int, Sequence[str]]) -> Labels:
    time = next(
        (place for place, cells in others.items() if holds_times(cells, titles[place])), None
    )
    # In a log of averages every row may say so. Only the first columns hold labels.
    places = [n for n, cells in others.items() if not cells or _kind_of(cells[0]) != "odd"]
    return Labels(time, places[:3])


def sums_up(values: Values, before: Sequence[Values]) -> bool:
    """Whether every reading of a row is the mean, or every one the sum, of the rows before."""
    means, sums = [], []
    for key, value in values.items():
        column = [row[key] for row in before if key in row and not isinstance(value, str)]
        if len(column) > 2 and (near := _ROUNDING * (max(column) - min(column))):
            means.append(abs(value - sum(column) / len(column)) <= near)
            sums.append(abs(value - sum(column)) <= near)
    return len(means) > 1 and (all(means) or all(sums))
