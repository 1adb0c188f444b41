"""The report of `databank rank`: the methods from best to worst, and what the figures hide."""

from collections.abc import Iterator, Mapping, Sequence
from string import ascii_uppercase

from ciclone_tui.base.messages import number, say
from ciclone_tui.base.rounding import between, decimals
from ciclone_tui.base.text import printable, shorten
from ciclone_tui.base.units import from_si
from ciclone_tui.case.ratings import Group
from ciclone_tui.models.registry import RECOMMENDED, method_title
from ciclone_tui.reports.databank.run_list import assumed_mark, short_source, source_name
from ciclone_tui.reports.sections.rating_tables import method_header
from ciclone_tui.reports.toolkit.blocks import (
    Blocks,
    Footnotes,
    Heading,
    Paragraph,
    Table,
    left_out,
)
from ciclone_tui.reports.toolkit.view import Plot, Rows, Series, View
from ciclone_tui.studies.databank.scoring import Escape
from ciclone_tui.studies.rank import SCORES, PerRun, Ranked, Ranking, SourceRuns
from ciclone_tui.studies.study import Result

# More would not fit beside the scores, and get tables of their own.
_MOST_SOURCES = 6
# Beyond this, every method on every source would bury the report; JSON and CSV hold it all.
_MOST_COLUMNS = 28
_PLOTTED_METHODS = 4
# Of the errors by run, in a short report.
_WORST_RUNS = 12
_FAR_OFF = 1000

Methods = Mapping[str, Ranked]


def _sources(methods: Methods) -> list[str]:
    return list(dict.fromkeys(source for item in methods.values() for source in item["by_source"]))


def _errors(item: Ranked, sources: Sequence[str]) -> list[str]:
    return [number(item["by_source"].get(source), 0) for source in sources]


def _ranking(group: Group, methods: Methods, assumed: int, notes: Footnotes) -> Blocks:
    sources, runs = _sources(methods), max(item["runs"] for item in methods.values())
    yield Heading(say(f"rank.{group}", runs=runs, sources=len(sources)))
    shown = sources if 1 < len(sources) <= _MOST_SOURCES else []
    rows = [
        [
            method_title(name) + " *" * (name == RECOMMENDED),
            number(item[SCORES[group]], 1),
            *_errors(item, shown),
            notes.mark(item["warnings"]),
        ]
        for name, item in methods.items()
    ]
    letters = ascii_uppercase[: len(shown)]
    header = [say("column.method"), say(f"rank.{group}_error"), *letters, say("column.warnings")]
    yield Table(header, rows, left=(0, len(header) - 1))
    if RECOMMENDED in methods:
        yield Paragraph(say(f"rank.{group}_recommended"), "* ")
    yield from notes.unprinted()
    for letter, source in zip(letters, shown, strict=True):
        yield Paragraph(shorten(printable(source_name(source)), 72), f"{letter}  ")
    yield Paragraph(say(f"rank.{group}_measure"))
    if assumed:
        yield Paragraph(say("rank.some_assumed", runs=assumed))


def _by_source(group: Group, methods: Methods, counts: Mapping[str, SourceRuns]) -> Blocks:
    """For many sources: each with its best method, then every method's error on each."""
    sources = _sources(methods)
    labels = [str(position) for position in range(1, len(sources) + 1)]
    rows = []
    for label, source in zip(labels, sources, strict=True):
        errors = {n: m["by_source"][source] for n, m in methods.items() if source in m["by_source"]}
        best, runs = min(errors, key=errors.__getitem__), counts.get(source)
        name = f"{label:>2}  {shorten(short_source(source), 24)}"
        sizes = [str(runs["runs"]), str(runs["assumed_runs"])] if runs else ["-", "-"]
        rows.append([name, *sizes, method_title(best), number(errors[best], 0)])
    yield Heading(say(f"rank.{group}_by_source"))
    titles = ("databank.source", "rank.runs", "rank.assumed_runs", "rank.best_there", "rank.error")
    yield Table([say(title) for title in titles], rows, left=(0, 3))
    if len(sources) <= _MOST_COLUMNS:
        yield ""
        rows = [[method_title(name), *_errors(item, sources)] for name, item in methods.items()]
        yield Table([say("column.method"), *labels], rows)


def _escape_cells(escape: Escape | None) -> list[str]:
    if not escape:
        return ["-", "-"]
    factor = escape["factor"]
    far = factor is None or factor >= _FAR_OFF
    return [number(escape["predicted_pct"], 2), f">{_FAR_OFF}" if far else number(factor, 1)]


def _escapes(methods: Methods) -> Blocks:
    """How much coarse mineral dust each method lets through, beside what was measured."""
    scored = {name: item["escape"] for name, item in methods.items() if item.get("escape")}
    if not scored:
        return
    spans = scored.get(RECOMMENDED) or next(iter(scored.values()))
    yield Heading(say("rank.escape"))
    titles = [say(key) for span in spans for key in (f"rank.escape_{span}", "rank.escape_factor")]
    measured = [cell for item in spans.values() for cell in (number(item["measured_pct"], 2), "")]
    rows = [
        [method_title(name), *(cell for span in spans for cell in _escape_cells(own.get(span)))]
        for name, own in scored.items()
    ]
    yield Table([say("column.method"), *titles], [[say("column.measured"), *measured], *rows])
    yield Paragraph(say("rank.escape_measure", sources=[s["sources"] for s in spans.values()]))


def _coverage(numbers: Ranking) -> Blocks:
    yield Heading(say("rank.coverage"))
    rows = [
        [say(f"rank_quantity.{name}"), str(item["runs"]), number(item["pct"], 0)]
        if item["runs"]
        else [say(f"rank_quantity.{name}"), say("rank.cannot_estimate")]
        for name, item in numbers["coverage"].items()
    ]
    yield Table([say("rank.quantity"), say("rank.runs"), say("rank.inside")], rows)
    yield Paragraph(say("rank.coverage_measure"))


def _per_run(group: Group, runs: PerRun, assumed: Mapping[str, list[str]]) -> Blocks:
    names = list(next(iter(runs.values()), {}))
    if names:
        yield Heading(say(f"rank.{group}_per_run"))
        titles = [method_header(name) for name in names]
        labels = {run: shorten(run, 30) + assumed_mark(assumed.get(run, [])) for run in runs}
        rows = (
            [labels[run], *(number(errors[name], 1) for name in names)]
            for run, errors in runs.items()
        )
        yield Table([say("rank.run"), *titles], rows)
        if assumed.keys() & runs.keys():
            yield Paragraph(say("rank.assumed_in_brackets"))


def _best(group: Group, methods: Methods) -> Iterator[str]:
    best, item = next(iter(methods.items()))
    yield say(f"rank.{group}_best", method=method_title(best), error=item[SCORES[group]])
    yield say("rank.on_runs", runs=item["runs"], sources=len(_sources(methods)))


def _leaders(result: Result[Ranking]) -> Blocks:
    for group, key in SCORES.items():
        if best := list(result["results"][group].items())[:3]:
            rows = [[method_title(name), number(item[key], 1)] for name, item in best]
            yield ""
            yield Table([say(f"rank_quantity.{group}"), say(f"rank.{group}_error")], rows)


def _summary(result: Result[Ranking]) -> Blocks:
    numbers = result["results"]
    ranked = [group for group in SCORES if numbers[group]]
    for group in ranked:
        yield Paragraph(" ".join(_best(group, numbers[group])))
    trust = [say("rank.averages" if ranked else "rank.none")]
    if shares := [pct for item in numbers["coverage"].values() if (pct := item["pct"]) is not None]:
        ends = min(shares), max(shares)
        if round(ends[0]) == round(ends[1]):
            trust.append(say("rank.covered_alike", span=number(ends[0], 0)))
        else:
            trust.append(say("rank.covered", span=between(ends, decimals(0))))
    yield Paragraph(" ".join(trust))


def _counts(numbers: Ranking, group: Group) -> Mapping[str, SourceRuns]:
    return numbers.get("sources", {}).get(group, {})


def _body(result: Result[Ranking]) -> Blocks:
    numbers, notes = result["results"], Footnotes(result["results"]["warnings"])
    for group in SCORES:
        if numbers[group]:
            assumed = sum(counts["assumed_runs"] for counts in _counts(numbers, group).values())
            yield from _ranking(group, numbers[group], assumed, notes)
    if refit := numbers.get("refit"):
        yield Heading(say("rank.refit"))
        message = "rank.refit_factor" if refit["cut_factor"] else "rank.refit_impossible"
        yield Paragraph(say(message, **refit))
    if unused := {reason: count for reason, count in numbers["left_out"].items() if count}:
        yield Heading(say("rank.left_out"))
        for reason, count in unused.items():
            yield Paragraph(say(f"rank.{reason}"), f"{count:>4}  ")


def _sections(numbers: Ranking) -> Iterator[Blocks]:
    if any(numbers[group] for group in SCORES) or numbers["coverage"]["overall"]["runs"]:
        yield _coverage(numbers)
    yield _escapes(numbers["efficiency"])
    for group in SCORES:
        if len(_sources(numbers[group])) > _MOST_SOURCES:
            yield _by_source(group, numbers[group], _counts(numbers, group))


def _worst_runs(numbers: Ranking, group: Group, runs: PerRun) -> Blocks:
    """The best methods' errors, on the runs where the very best errs most."""
    if not (best := list(numbers[group])[:_PLOTTED_METHODS]):
        return
    worst = sorted(runs, key=lambda run: -(runs[run][best[0]] or 0))[:_WORST_RUNS]
    shown = {run: {name: runs[run][name] for name in best} for run in runs if run in worst}
    yield from _per_run(group, shown, numbers.get("assumed", {}))
    if len(shown) < len(runs):
        yield Paragraph(say("rank.worst_runs", method=method_title(best[0])))
        yield from left_out(len(shown), len(runs))


def _extras(result: Result[Ranking]) -> Iterator[Blocks]:
    numbers = result["results"]
    for group, runs in numbers.get("per_run", {}).items():
        yield _worst_runs(numbers, group, runs)
    yield from _sections(numbers)


def _details(result: Result[Ranking]) -> Blocks:
    numbers = result["results"]
    yield from _body(result)
    for section in _sections(numbers):
        yield from section
    for group, runs in numbers.get("per_run", {}).items():
        yield from _per_run(group, runs, numbers.get("assumed", {}))


def _rows(result: Result[Ranking]) -> Rows:
    """A method's own score is the row with neither source nor run."""
    numbers = result["results"]
    assumed = {run: " ".join(keys) for run, keys in numbers.get("assumed", {}).items()}
    yield ["quantity", "method", "source", "run", *SCORES.values(), "assumed"]
    for group, key in SCORES.items():
        runs = numbers.get("per_run", {}).get(group, {})
        for name, item in numbers[group].items():
            cells: list[tuple[str | None, str | None, float | None]] = [
                (None, None, item[key]),
                *((source, None, error) for source, error in item["by_source"].items()),
                *((None, run, errors[name]) for run, errors in runs.items()),
            ]
            for source, run, error in cells:
                scores = (error if other == group else None for other in SCORES)
                yield [group, name, source, run, *scores, assumed.get(run or "")]


def _plot(group: Group, methods: Methods) -> Plot:
    """Each of the best methods' errors by source, from its best source to its worst."""
    series = []
    for name, item in list(methods.items())[:_PLOTTED_METHODS]:
        errors = sorted(item["by_source"].values())
        shares = [from_si(position + 1.0, "%") / len(errors) for position in range(len(errors))]
        series.append(Series(method_title(name), shares, errors))
    highest = max((error for item in series for error in item.y if error), default=1)
    labels = say(f"rank_quantity.{group}"), say("rank.plot_sources"), say(f"rank.{group}_error")
    return Plot(*labels, series, x_range=(0, 100), y_range=(0, highest))


def _plots(result: Result[Ranking]) -> list[Plot]:
    return [_plot(group, result["results"][group]) for group in SCORES]


VIEW = View(
    _body, _rows, _plots, summary=_summary, glance=_leaders, details=_details, extras=_extras
)
