"""Rows that look like readings and are none: summaries, and those that the historian disowns."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from functools import lru_cache

from ciclone_tui.base.fields import Values
from ciclone_tui.base.text import unaccented
from ciclone_tui.imports.readings.headers import plain

_TIME = re.compile(r"\d:\d\d|\d[-/.]\w{1,3}[-/.]\d")
# A time starts with a digit, or with its month and weekday; a title with `GMT-03:00` does not.
_STAMP = re.compile(r"([A-Za-z]{3},? ){0,2}\d")
_TIME_TITLE = re.compile(r"\b(time|(time)?stamp|date(time)?|epoch|hora|fecha|zeit|datum)\b|^data$")
_DIGIT = re.compile(r"\d")
_TOTAL = re.compile(r"(total|totals|totais|sum|soma|suma|summe)")
_SUMMARY = re.compile(
    r"\b(average|avg|mean|medi[ao]|median[a]?|promedio|mittel(wert)?|durchschnitt|moyenne"
    r"|m(in|ax)(im[aou]m?)?|std ?(dev)?|stdev|deviation|desvio|(sub)?total|sum|soma)\b"
)
_QUALITY = re.compile(
    r"\b(qual\w*|calidad|gute|status|sts|estado|state|flag|valid\w*|questionable|dataintegrity)\b"
)
_GOOD = re.compile(r"(good|ok|bo[am]|buen[ao]|gut|bon(ne)?|valid(ity|ade|[ao])?)\b")
_BAD = re.compile(
    r"\b(bad|uncertain|questionable|suspe[ci]t[ao]?|invalid[ao]?|fail\w*|fault|falha|err(or?)?"
    r"|ruim|incert[ao]|mal[ao]|schlecht|mauvais|stale|timeout|offline|not ok|nok|storung|fehler)\b"
)
_HOUSEKEEPING = re.compile(
    r"\$[a-z_]+\$|\*\*\* ?[a-z]|\b(page|pagina) \d+ (of|de) \d|\d (rows?|linhas?) af+e[ct]"
    r"|\b((start|end) of|(inicio|fim) d[eoa]) (log|file|data|report|arquivo|registro)"
    r"|\b(log|logg(er|ing)|archiv(e|ing)|runtime|recording|system|server|registro|gravacao|sistema)"
    r" (re)?(start|stop|shut|paus|resum|open|clos|inici|parad|encerr|interromp|beendet|gestartet)"
)
_YES, _NO = ("1", "true", "yes", "sim"), ("0", "false", "no", "nao")
# In OPC, 192 is good, as is 216 for a value set by hand. Anything less is uncertain or bad.
_OPC_GOOD = (192, 216)
# Of a column's range: how near a row must come to be its mean, rounded.
_ROUNDING = 0.02


def is_housekeeping(line: str) -> bool:
    """What a control system writes of itself among the readings, such as `$RT_OFF$`."""
    return bool(_HOUSEKEEPING.search(unaccented(line[:300])))


def is_time(cell: str) -> bool:
    return bool(_STAMP.match(cell) and _TIME.search(cell))


def holds_times(cells: Sequence[str], title: str = "") -> bool:
    """Summaries may stand above the readings or below them. Bare numbers need a title of time."""
    pattern = _DIGIT if _TIME_TITLE.search(plain(title)) else _TIME
    timed = [bool(pattern.search(cell)) for cell in cells[:50] if cell.strip()]
    return any(2 * sum(end) > len(end) for end in (timed[:3], timed[-3:]))


def times_among(titles: Sequence[str], columns: Mapping[int, Sequence[str]]) -> list[int]:
    """The places of the date and the time, without a count that only repeats them."""
    places = [place for place, cells in columns.items() if holds_times(cells, titles[place])]
    written = [place for place in places if holds_times(columns[place])]
    return written if any(":" in "".join(columns[n][:5]) for n in written) else places


def holds_quality(title: str, cells: Sequence[str]) -> bool:
    if _QUALITY.search(plain(title)):
        return True
    words = [plain(cell) for cell in cells[:200] if cell.strip()]
    return 2 * sum(bool(_GOOD.match(word) or _BAD.match(word)) for word in words) > len(words)


def denials_under(title: str) -> tuple[str, ...]:
    """Under `Valid`, no is bad; under `Questionable`, yes is."""
    return _YES if _BAD.search(plain(title)) else _NO if _GOOD.search(plain(title)) else ()


class Quality:
    """A column that says how far to trust its row, or one reading of it."""

    def __init__(self, place: int, title: str, cells: Sequence[str], of: int | None) -> None:
        self.place, self.title, self.of = place, title, of
        seen = Counter(map(plain, cells))
        self._opc = any(str(good) in seen for good in _OPC_GOOD)
        trusted = (word for word, _ in seen.most_common() if not _BAD.search(word))
        self._usual = next(filter(_GOOD.match, seen), None) or next(trusted, "")
        self._denials = denials_under(title)
        self.grade = lru_cache(maxsize=256)(self._grade)

    def _grade(self, cell: str) -> str:
        """`bad`; `odd` for a mark that we do not know and that most rows lack; else empty."""
        word = plain(cell)
        if self._opc and word.isdecimal():
            return "bad" if int(word) < _OPC_GOOD[0] else ""
        if _BAD.search(word) or word in self._denials:
            return "bad"
        if self._denials and word in _YES + _NO:
            return ""
        return "" if word in ("", self._usual) or _GOOD.match(word) else "odd"


def qualities_in(titles: Sequence[str], others: dict[int, Sequence[str]]) -> list[Quality]:
    """`others` has a sample of each column that holds no reading, by its place."""
    places = [place for place, cells in others.items() if holds_quality(titles[place], cells)]
    found, kinds = [], Counter(plain(titles[place]).rstrip("0123456789") for place in places)
    for place in places:
        subject = plain(_QUALITY.sub("", plain(titles[place])))
        named = (
            n
            for n in reversed(range(place))
            if subject and n not in places and f"{plain(titles[n])} ".startswith(f"{subject} ")
        )
        # Where the same header comes again and again, each is about the column before it.
        repeated = kinds[plain(titles[place]).rstrip("0123456789")] > 1
        of = next(named, place - 1 if repeated else None)
        found.append(Quality(place, titles[place], others[place], of))
    return found


@lru_cache(maxsize=1024)
def _kind_of(label: str) -> str:
    words = label.strip().lower()
    words = words if words.isascii() else plain(words)
    return "total" if _TOTAL.fullmatch(words) else "odd" if _SUMMARY.search(words) else ""


class Labels:
    """The columns of text by which a summary gives itself away."""

    def __init__(self, titles: Sequence[str], others: dict[int, Sequence[str]]) -> None:
        self.time = next((n for n, cells in others.items() if holds_times(cells, titles[n])), None)
        # With no times, a first column may number the rows.
        first = [cell.strip() for cell in others.get(0, ())[:2]]
        self.numbered = self.time is None and len(first) > 1 and all(map(str.isdecimal, first))
        # In a log of averages every row may say so.
        places = [n for n, cells in others.items() if any(_kind_of(c) != "odd" for c in cells[:5])]
        worded = [n for n in places[3:] if any(_kind_of(c) for c in others[n] if c[:1].isalpha())]
        self._places = places[:3] + worded

    def summary(self, cells: Sequence[str]) -> tuple[str, str]:
        """`total`, `summary` or, where it only may be one, `odd`; and the label."""
        time = "" if self.time is None else cells[self.time]
        timed = _TIME.search(time)
        untimed, stamped = self.time is not None and not timed, timed and time[0].isdigit()
        if time.strip() and not _DIGIT.search(time):
            return "total" if _kind_of(time) == "total" else "summary", time
        for place in self._places:
            if not (stamped and place == self.time) and (kind := _kind_of(cells[place])):
                return "summary" if untimed and kind == "odd" else kind, cells[place]
        unnumbered = self.numbered and not _DIGIT.search(cells[0])
        unlabelled = untimed and not any(cells[n] for n in self._places)
        return "odd" if unnumbered or unlabelled else "", ""


def sums_up(values: Values, before: Sequence[Values]) -> bool:
    """Whether every reading of a row is the mean, or every one the sum, of the rows before."""
    means, sums = [], []
    for key, value in values.items():
        column = [row[key] for row in before if key in row and not isinstance(value, str)]
        if len(column) > 2 and (near := _ROUNDING * (max(column) - min(column))):
            means.append(abs(value - sum(column) / len(column)) <= near)
            sums.append(abs(value - sum(column)) <= near)
    return len(means) > 1 and (all(means) or all(sums))
