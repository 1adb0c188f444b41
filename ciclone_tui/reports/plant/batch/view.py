"""The report of a batch: how the figures spread, the warnings by row, and some of the rows."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from ciclone_tui.base.messages import say
from ciclone_tui.base.notices import Notice
from ciclone_tui.base.rounding import between
from ciclone_tui.base.text import printable, shorten
from ciclone_tui.base.worst import BADNESS, by_kind, kind_of, worst_of
from ciclone_tui.case.figures import CUT, EMISSION, LIMIT_VERDICT, OVERALL, PASCALS, Figure, Holder
from ciclone_tui.imports.readings.reader import Readings
from ciclone_tui.reports.sections.case_sentences import listed
from ciclone_tui.reports.sections.leaders import Leader, banded, emission_figure, trust_sentences
from ciclone_tui.reports.sections.page_one import closing, masthead, measured_basis, opening
from ciclone_tui.reports.sections.stack import stack_table
from ciclone_tui.reports.toolkit.blocks import (
    Blocks,
    Heading,
    Pairs,
    Paragraph,
    Table,
    left_out,
    thinned,
)
from ciclone_tui.studies.batch.rating import ENDS, Batch, Chunk, Rated
from ciclone_tui.studies.batch.row_warnings import MEASURED
from ciclone_tui.studies.registry import examine

_ALARMS = {"verdict": ("high", "low"), LIMIT_VERDICT: ("exceeds",)}
_TAG_COLUMNS = 19
# Of a short report.
_MOST_ROWS, _MOST_ERRORS = 30, 5


def is_alarming(item: Rated) -> bool:
    return any(item.figures.get(key) in verdicts for key, verdicts in _ALARMS.items())


def _as_rating(item: Rated) -> Holder:
    """A row in the shape of a rating: its bands' ends are gathered under `band`."""
    figures = item.figures
    bands = {key: [figures.get(key + end) for end in ENDS] for key in figures}
    return {**figures, "band": bands, "warnings": item.warnings}


def _spread(figure: Figure, rated: Sequence[Rated]) -> Iterator[str]:
    known = [(value, item) for item in rated if (value := figure.of(item.figures)) is not None]
    known.sort(key=lambda pair: pair[0])
    if known:
        words = {
            "figure": figure.label,
            "middle": banded(figure, _as_rating(known[len(known) // 2][1])),
        }
        ends = known[0][0], known[-1][0]
        if len(set(map(figure.show, ends))) == 1:
            yield say("batch.steady", **words)
        else:
            yield say(
                "batch.spread", **words, span=between(ends, figure.show), unit=figure.shown_unit
            )


def _verdicts(rated: Sequence[Rated]) -> Iterator[str]:
    for key, words in (("verdict", "batch_verdict"), (LIMIT_VERDICT, "limit_verdict")):
        if counts := Counter(filter(None, (item.figures.get(key) for item in rated))):
            parts = [
                say("batch.verdict_in", verdict=say(f"{words}.{verdict}"), count=count)
                for verdict, count in counts.most_common()
            ]
            first = next((item for item in rated if item.figures.get(key) in _ALARMS[key]), None)
            alarm = [say("batch.first_alarm", line=first.row.line)] if first else []
            yield " ".join([say(f"batch.of_{key}", counts=listed(parts)), *alarm])


def summary(batch: Batch, rated: Sequence[Rated]) -> Blocks:
    good = [item for item in rated if not item.error]
    key = "batch.some_rated" if len(good) < len(rated) else "batch.all_rated"
    yield Paragraph(say(key, rows=len(rated), good=len(good)))
    if not good:
        return
    emission = emission_figure({**batch.document["operation"], **good[0].row.values})
    figures = (OVERALL, emission) if "particles" in batch.document else (CUT,)
    spreads = (text for figure in (*figures, PASCALS) for text in _spread(figure, good))
    for text in (*_verdicts(good), *spreads):
        yield Paragraph(text)
    methods = {"efficiency": batch.efficiency.id, "pressure_drop": batch.pressure_drop.id}
    rating = _as_rating(good[0])
    own = {"efficiency": (OVERALL.key, CUT.key), "pressure_drop": (PASCALS.key,)}
    led = {
        group: Leader(
            group, name, {"band": {key: rating["band"].get(key, ()) for key in own[group]}}
        )
        for group, name in methods.items()
    }
    yield Paragraph(" ".join(trust_sentences(led)))


class Tally:
    """How many rows there were, and how many got each warning."""

    def __init__(self) -> None:
        self.rows = self.bad = 0
        self._counts: Counter[tuple[Any, ...]] = Counter()
        self._worst: dict[tuple[Any, ...], tuple[int, Notice]] = {}

    def add(self, chunk: Chunk) -> None:
        self.rows += len(chunk.rows)
        self.bad += len(chunk.rows) - chunk.errors.count(None)
        lists, kinds = chunk.warnings
        _, firsts, counts = np.unique(kinds, return_index=True, return_counts=True)
        for first, count in sorted(zip(firsts.tolist(), counts.tolist(), strict=True)):
            for found in by_kind((chunk.rows[first].line, item) for item in lists[kinds[first]]):
                kind = kind_of(found[0][1])
                self._counts[kind] += count
                self._worst[kind] = worst_of([self._worst.get(kind, found[0]), *found])

    def warnings(self) -> Iterator[Notice]:
        """The worst warning of each kind, with the rows that have one."""
        for kind, (line, warning) in self._worst.items():
            count = self._counts[kind]
            many = "batch.worst_row" if warning["code"] in BADNESS else "batch.in_rows"
            where = say(many if count > 1 else "batch.in_row", line=line, count=count)
            yield {**warning, "among": where}


def _line(item: Rated, tagged: bool, checked: bool) -> list[str]:
    lead = [str(item.row.line), *([shorten(item.row.texts[0], _TAG_COLUMNS)] if tagged else [])]
    if item.error:
        return [*lead, say("batch.bad_row")]
    get = item.figures.get
    ends = [get(OVERALL.key + end) for end in ENDS]
    verdict = say(f"batch_verdict.{get('verdict')}") if get("verdict") else "-"
    band = "-" if None in ends else "-".join(map(OVERALL.show, ends))
    overall, *others = (f.show(f.of(item.figures)) for f in (OVERALL, CUT, EMISSION, PASCALS))
    gauge = map(PASCALS.show, (item.row.values.get(MEASURED.key), get("expected_pa")))
    return [*lead, overall, band, *others, *([*gauge, verdict] if checked else [])]


def _few(rated: Sequence[Rated], most: int) -> Sequence[Rated]:
    """The rows to show. Up to two thirds have an alarm; the rest are spread over the file."""
    if len(rated) <= most:
        return rated
    alarms = thinned([item for item in rated if is_alarming(item)], 2 * most // 3)
    by_line = {item.row.line: item for item in (*alarms, *thinned(rated, most - len(alarms)))}
    return [by_line[line] for line in sorted(by_line)]


def report(
    batch: Batch, readings: Readings, rated: Sequence[Rated], tally: Tally, full: bool
) -> Blocks:
    tagged, checked = bool(readings.other_titles), MEASURED.key in readings.keys
    titles = ["overall", "band", "cut", "emission", "pa"]
    titles += ["measured", "expected", "verdict"] if checked else []
    tag = [shorten(printable(readings.other_titles[0]), _TAG_COLUMNS)] if tagged else []
    header = [say("batch.line"), *tag, *(say(f"batch.{title}") for title in titles)]
    yield masthead(say("batch.title"), batch.document.get("title", ""))
    yield from opening(summary(batch, rated), [*readings.warnings, *tally.warnings()], full)
    yield ""
    yield Pairs(
        [
            (say("field.efficiency"), batch.efficiency.title),
            (say("field.pressure_drop"), batch.pressure_drop.title),
            *measured_basis(batch.document, examine(batch.document).derived, predicted=False),
            (say("batch.columns"), ", ".join(readings.keys)),
            (say("batch.rows"), say("batch.count", rows=tally.rows, bad=tally.bad)),
        ]
    )
    yield Heading(say("study.calc"))
    # The stack's table takes half of a short report's room, so it is given only if asked for.
    stacked = full or "stack" in batch.document
    shown = rated if full else _few(rated, _MOST_ROWS // (1 + stacked))
    yield Table(header, (_line(item, tagged, checked) for item in shown), left=[1] * tagged)
    yield from left_out(len(shown), len(rated))
    if len(shown) < len(rated) and any(map(is_alarming, shown)):
        yield Paragraph(say("batch.alarms_first"))
    if stacked:
        named = ((str(item.row.line), item.figures) for item in shown)
        yield from stack_table(batch.document, say("batch.line"), named)
    if errors := [item.error for item in rated if item.error]:
        yield Heading(say("batch.bad_rows"))
        for error in (first := errors[: None if full else _MOST_ERRORS]):
            yield Paragraph(str(error))
        yield from left_out(len(first), len(errors))
    if not full:
        yield closing()
