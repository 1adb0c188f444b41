"""A batch's answers as flat records for CSV and JSON, and as a report."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from ciclone_tui.base.messages import say
from ciclone_tui.base.notices import Notice
from ciclone_tui.base.text import printable, shorten
from ciclone_tui.case.figures import CUT, EMISSION, OVERALL, PASCALS, with_later_keys
from ciclone_tui.imports.readings.reader import Readings
from ciclone_tui.reports.plant.batch.summary import is_alarming, summary
from ciclone_tui.reports.report import closing, masthead, opening
from ciclone_tui.reports.sections.stack import stack_table
from ciclone_tui.reports.toolkit.layout import (
    Lines,
    heading,
    left_out,
    pairs,
    paragraph,
    table,
    thinned,
)
from ciclone_tui.studies.batch.rating import CHECKS, ENDS, Batch, Rated
from ciclone_tui.studies.batch.row_warnings import MEASURED

_TAG_COLUMNS = 19
# Of a short report.
_MOST_ROWS, _MOST_ERRORS = 30, 5
_RELEASED = ("overall_pct", "cut_diameter_um", "emission_g_m3", "emission_kg_h", "pa")


class Records:
    """The columns: the line, those passed through, the readings as understood, the answers."""

    def __init__(self, readings: Readings) -> None:
        checked = CHECKS if MEASURED.key in readings.keys else ()
        self._inputs = readings.keys
        # A column of the file was left unused, or its unit assumed: every row depends on that.
        self._of_all = [item["code"] for item in readings.warnings]
        bands = [key + end for key in _RELEASED for end in ENDS]
        self._figures = [*_RELEASED, *checked, *bands]
        released = [*self._inputs, *self._figures, "warnings", "error"]
        own = with_later_keys(released, ("", *ENDS))
        self._later = own[len(released) :]
        names = dict.fromkeys(["line", *own])
        for position, title in enumerate(readings.other_titles, start=1):
            title = title or f"column_{position}"
            while title in names:
                title = f"{title}_{position}"
            names[title] = None
        self.header = ["line", *list(names)[len(own) + 1 :], *own]

    def codes(self, item: Rated) -> list[str]:
        codes = [*self._of_all, *(warning["code"] for warning in item.warnings)]
        return [] if item.error else list(dict.fromkeys(codes))

    def _cells(self, item: Rated, warnings: object) -> list[Any]:
        row = item.row
        return [
            row.line,
            *row.texts,
            *map(row.values.get, self._inputs),
            *map(item.figures.get, self._figures),
            warnings,
            item.error and item.error.code,
            *map(item.figures.get, self._later),
        ]

    def rows(self, rated: Iterable[Rated]) -> Iterator[list[Any]]:
        for item in rated:
            yield self._cells(item, " ".join(self.codes(item)))

    def objects(self, rated: Iterable[Rated]) -> Iterator[dict[str, Any]]:
        for item in rated:
            warnings = [{"code": code} for code in self.codes(item)]
            yield dict(zip(self.header, self._cells(item, warnings), strict=True))


class Tally:
    """How many rows there were, and how many got each warning."""

    def __init__(self) -> None:
        self.rows = self.bad = 0
        self._counts: Counter[tuple[Any, ...]] = Counter()
        self._first: dict[tuple[Any, ...], tuple[int, Notice]] = {}

    def add(self, rated: Sequence[Rated]) -> None:
        self.rows += len(rated)
        self.bad += sum(item.error is not None for item in rated)
        # Rows share their lists of warnings, so each list is looked at once.
        sharing = Counter(id(item.warnings) for item in rated)
        for item in rated:
            if count := sharing.pop(id(item.warnings), 0):
                kinds = {_kind(warning): warning for warning in item.warnings}
                for kind, warning in kinds.items():
                    self._counts[kind] += count
                    self._first.setdefault(kind, (item.row.line, warning))

    def warnings(self) -> Iterator[Notice]:
        """One of each kind, which says where it was met."""
        for kind, (line, warning) in self._first.items():
            count = self._counts[kind]
            where = say("batch.in_rows" if count > 1 else "batch.in_row", line=line, count=count)
            yield {**warning, "among": where}


def _kind(warning: Notice) -> tuple[Any, ...]:
    """A warning without its figures."""
    words = (str(value) for value in warning.values() if isinstance(value, str | list))
    return (warning.get("stage"), *words)


def _line(item: Rated, tagged: bool, checked: bool) -> list[str]:
    lead = [str(item.row.line), *([shorten(item.row.texts[0], _TAG_COLUMNS)] if tagged else [])]
    if item.error:
        return [*lead, say("batch.bad_row")]
    get = item.figures.get
    ends = [get(OVERALL.key + end) for end in ENDS]
    verdict = say(f"batch_verdict.{get('verdict')}") if get("verdict") else "-"
    return [
        *lead,
        OVERALL.show(OVERALL.of(item.figures)),
        "-" if None in ends else "-".join(map(OVERALL.show, ends)),
        *(figure.show(figure.of(item.figures)) for figure in (CUT, EMISSION, PASCALS)),
        *(
            [
                PASCALS.show(item.row.values.get(MEASURED.key)),
                PASCALS.show(get("expected_pa")),
                verdict,
            ]
            if checked
            else []
        ),
    ]


def _few(rated: Sequence[Rated], most: int) -> Sequence[Rated]:
    """Up to two thirds are rows with an alarm; the rest are spread over the file."""
    if len(rated) <= most:
        return rated
    alarms = thinned([item for item in rated if is_alarming(item)], 2 * most // 3)
    by_line = {item.row.line: item for item in (*alarms, *thinned(rated, most - len(alarms)))}
    return [by_line[line] for line in sorted(by_line)]


def report(
    batch: Batch, readings: Readings, rated: Sequence[Rated], tally: Tally, full: bool
) -> Lines:
    tagged, checked = bool(readings.other_titles), MEASURED.key in readings.keys
    titles = ["overall", "band", "cut", "emission", "pa"]
    titles += ["measured", "expected", "verdict"] if checked else []
    tag = [shorten(printable(readings.other_titles[0]), _TAG_COLUMNS)] if tagged else []
    header = [say("batch.line"), *tag, *(say(f"batch.{title}") for title in titles)]
    yield from masthead(say("batch.title"), batch.document.get("title", ""))
    yield from opening(summary(batch, rated), [*readings.warnings, *tally.warnings()], full)
    yield ""
    yield from pairs(
        [
            (say("field.efficiency"), batch.efficiency.title),
            (say("field.pressure_drop"), batch.pressure_drop.title),
            (say("batch.columns"), ", ".join(readings.keys)),
            (say("batch.rows"), say("batch.count", rows=tally.rows, bad=tally.bad)),
        ]
    )
    yield from heading(say("study.calc"))
    # The stack's table takes half of a short report's room, so it is given only if asked for.
    stacked = full or "stack" in batch.document
    shown = rated if full else _few(rated, _MOST_ROWS // (1 + stacked))
    yield from table(header, (_line(item, tagged, checked) for item in shown), left=[1] * tagged)
    yield from left_out(len(shown), len(rated))
    if len(shown) < len(rated) and any(map(is_alarming, shown)):
        yield from paragraph(say("batch.alarms_first"))
    if stacked:
        named = ((str(item.row.line), item.figures) for item in shown)
        yield from stack_table(batch.document, say("batch.line"), named)
    if errors := [item.error for item in rated if item.error]:
        yield from heading(say("batch.bad_rows"))
        for error in (first := errors[: None if full else _MOST_ERRORS]):
            yield from paragraph(str(error))
        yield from left_out(len(first), len(errors))
    yield from () if full else closing()
