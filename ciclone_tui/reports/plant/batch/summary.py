"""What a file of readings comes to, in a few sentences."""

from collections import Counter
from collections.abc import Iterator, Sequence

from ciclone_tui.base.messages import say
from ciclone_tui.base.rounding import between
from ciclone_tui.case.figures import CUT, LIMIT_VERDICT, OVERALL, PASCALS, Figure, Holder
from ciclone_tui.reports.sections.case_sentences import listed
from ciclone_tui.reports.sections.conclusion import Leader, banded, emission_figure, trust_sentences
from ciclone_tui.reports.toolkit.layout import Lines, paragraph
from ciclone_tui.studies.batch.rating import ENDS, Batch, Rated

_ALARMS = {"verdict": ("high", "low"), LIMIT_VERDICT: ("exceeds",)}


def is_alarming(item: Rated) -> bool:
    return any(item.figures.get(key) in verdicts for key, verdicts in _ALARMS.items())


def _as_rating(item: Rated) -> Holder:
    """A row holds its bands' ends flat, under keys of their own."""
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


def summary(batch: Batch, rated: Sequence[Rated]) -> Lines:
    good = [item for item in rated if not item.error]
    key = "batch.some_rated" if len(good) < len(rated) else "batch.all_rated"
    yield from paragraph(say(key, rows=len(rated), good=len(good)))
    if not good:
        return
    emission = emission_figure({**batch.document["operation"], **good[0].row.values})
    figures = (OVERALL, emission) if "particles" in batch.document else (CUT,)
    spreads = (text for figure in (*figures, PASCALS) for text in _spread(figure, good))
    for text in (*_verdicts(good), *spreads):
        yield from paragraph(text)
    methods = {"efficiency": batch.efficiency.id, "pressure_drop": batch.pressure_drop.id}
    rating = _as_rating(good[0])
    own = {"efficiency": (OVERALL.key, CUT.key), "pressure_drop": (PASCALS.key,)}
    led = {
        group: Leader(
            group, name, {"band": {key: rating["band"].get(key, ()) for key in own[group]}}
        )
        for group, name in methods.items()
    }
    yield from paragraph(" ".join(trust_sentences(led)))
