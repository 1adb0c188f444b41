"""The report of `databank rank`: the methods from best to worst, and what the figures hide."""

from ciclone_tui.base.messages import number, say
from ciclone_tui.base.text import printable, shorten
from ciclone_tui.models.registry import RECOMMENDED, method_title
from ciclone_tui.reports.calc import method_header
from ciclone_tui.reports.layout import Footnotes, Lines, heading, paragraph, table
from ciclone_tui.reports.view import Plot, Rows, Series, View
from ciclone_tui.studies.study import Numbers, Result

_SCORES = {"efficiency": "rmse_pct", "pressure_drop": "error_pct"}
# More would not fit beside the scores; JSON and CSV hold them all.
_MOST_SOURCES = 6
_PLOTTED_METHODS = 4


def _sources(methods: Numbers) -> list[str]:
    return list(dict.fromkeys(source for item in methods.values() for source in item["by_source"]))


def _letter(position: int) -> str:
    return chr(ord("A") + position)


def _ranking(group: str, methods: Numbers, notes: Footnotes) -> Lines:
    sources, runs = _sources(methods), max(item["runs"] for item in methods.values())
    yield from heading(say(f"rank.{group}", runs=runs, sources=len(sources)))
    shown = sources if 1 < len(sources) <= _MOST_SOURCES else []
    rows = [
        [
            method_title(name) + " *" * (name == RECOMMENDED),
            number(item[_SCORES[group]], 1),
            *(number(item["by_source"].get(source), 0) for source in shown),
            notes.mark(item["warnings"]),
        ]
        for name, item in methods.items()
    ]
    letters = map(_letter, range(len(shown)))
    header = [say("column.method"), say(f"rank.{group}_error"), *letters, say("column.warnings")]
    yield from table(header, rows, left=(0, len(header) - 1))
    if RECOMMENDED in methods:
        yield from paragraph(say(f"rank.{group}_recommended"), "* ")
    yield from notes.lines()
    for position, source in enumerate(shown):
        yield f"{_letter(position)}  {shorten(printable(source), 72)}"
    yield from paragraph(say(f"rank.{group}_measure"))


def _coverage(numbers: Numbers) -> Lines:
    yield from heading(say("rank.coverage"))
    rows = [
        [say(f"rank_quantity.{name}"), str(item["runs"]), number(item["pct"], 0)]
        if item["runs"]
        else [say(f"rank_quantity.{name}"), say("rank.cannot_estimate")]
        for name, item in numbers["coverage"].items()
    ]
    yield from table([say("rank.quantity"), say("rank.runs"), say("rank.inside")], rows)
    yield from paragraph(say("rank.coverage_measure"))


def _per_run(group: str, runs: Numbers) -> Lines:
    names = list(next(iter(runs.values()), {}))
    if names:
        yield from heading(say(f"rank.{group}_per_run"))
        titles = [method_header(name) for name in names]
        rows = (
            [shorten(run, 30), *(number(errors[name], 1) for name in names)]
            for run, errors in runs.items()
        )
        yield from table([say("rank.run"), *titles], rows)


def _body(result: Result[Numbers], notes: Footnotes) -> Lines:
    numbers = result["results"]
    ranked = [group for group in _SCORES if numbers[group]]
    for group in ranked:
        best, item = next(iter(numbers[group].items()))
        error = item[_SCORES[group]]
        yield from paragraph(say(f"rank.{group}_best", method=method_title(best), error=error))
    for group in ranked:
        yield from _ranking(group, numbers[group], notes)
    if any(numbers[group] for group in _SCORES) or numbers["coverage"]["overall"]["runs"]:
        yield from _coverage(numbers)
    if refit := numbers.get("refit"):
        yield from heading(say("rank.refit"))
        message = "rank.refit_factor" if refit["cut_factor"] else "rank.refit_impossible"
        yield from paragraph(say(message, **refit))
    if left_out := {reason: count for reason, count in numbers["left_out"].items() if count}:
        yield from heading(say("rank.left_out"))
        for reason, count in left_out.items():
            yield from paragraph(say(f"rank.{reason}"), f"{count:>4}  ")
    for group, runs in numbers.get("per_run", {}).items():
        yield from _per_run(group, runs)


def _rows(result: Result[Numbers]) -> Rows:
    """A method's own score is the row with neither source nor run."""
    numbers = result["results"]
    yield ["quantity", "method", "source", "run", *_SCORES.values()]
    for group, key in _SCORES.items():
        runs = numbers.get("per_run", {}).get(group, {})
        for name, item in numbers[group].items():
            cells = [
                (None, None, item[key]),
                *((source, None, error) for source, error in item["by_source"].items()),
                *((None, run, errors[name]) for run, errors in runs.items()),
            ]
            for source, run, error in cells:
                yield [group, name, source, run, *(error if g == group else None for g in _SCORES)]


def _plot(group: str, methods: Numbers) -> Plot:
    """Each of the best methods' errors by source, from its best source to its worst."""
    series = []
    for name, item in list(methods.items())[:_PLOTTED_METHODS]:
        errors = sorted(item["by_source"].values())
        shares = [100 * (position + 1) / len(errors) for position in range(len(errors))]
        series.append(Series(method_title(name), shares, errors))
    highest = max((error for item in series for error in item.y if error), default=1)
    labels = say(f"rank_quantity.{group}"), say("rank.plot_sources"), say(f"rank.{group}_error")
    return Plot(*labels, series, x_range=(0, 100), y_range=(0, highest))


def _plots(result: Result[Numbers]) -> list[Plot]:
    return [_plot(group, result["results"][group]) for group in _SCORES]


VIEW = View(_body, _rows, _plots)
