"""The report of a stack test: the measured curve, and which of its classes to trust."""

from collections.abc import Iterator, Sequence
from functools import partial

from ciclone_tui.base.fields import by_key
from ciclone_tui.base.messages import number, say
from ciclone_tui.base.rounding import amount, between, percent, size
from ciclone_tui.base.text import shorten
from ciclone_tui.base.units import from_si
from ciclone_tui.case.figures import CUT, OVERALL
from ciclone_tui.models.registry import method_title
from ciclone_tui.reports.sections.case_sentences import listed
from ciclone_tui.reports.sections.page_one import Basis, case_basis
from ciclone_tui.reports.sections.rating_tables import titled, with_band
from ciclone_tui.reports.sections.warnings import warning_blocks
from ciclone_tui.reports.toolkit.blocks import (
    Blocks,
    Heading,
    Pairs,
    Paragraph,
    Table,
    left_out,
    thinned,
)
from ciclone_tui.reports.toolkit.view import (
    Plot,
    Rows,
    Series,
    View,
    band_series,
    columns_as_rows,
    grade_plot,
    point_series,
)
from ciclone_tui.studies.stack_test import LEAST_FEED, STREAMS, StackTestAnswer
from ciclone_tui.studies.study import Result

_MOST_ROWS, _MOST_ASIDES = 40, 2
_NAME_COLUMNS = 100


def _is_trusted(numbers: StackTestAnswer, index: int) -> bool:
    ends = numbers["trusted_um"]
    return bool(ends) and ends[0] <= numbers["diameter_um"][index] <= ends[1]


def _sentences(numbers: StackTestAnswer) -> Iterator[str]:
    overall, count = OVERALL.with_unit(numbers["overall_pct"]), len(numbers["diameter_um"])
    yield say(f"stack_test.overall_{numbers['overall_from']}", overall=overall)
    implied = numbers["overall_from_three_pct"]
    if implied is not None and numbers["overall_from"] != "three_files":
        yield say("stack_test.implied", overall=f"{_grade(implied)} %")
    trusted = [n for n in range(count) if _is_trusted(numbers, n)]
    if trusted:
        sizes = between(numbers["trusted_um"], size)
        grades = between([numbers["grade_pct"][n] for n in (trusted[0], trusted[-1])], _grade)
        yield say("stack_test.range", used=len(trusted), count=count, sizes=sizes, grades=grades)
        if not numbers["cut_diameter_um"]:
            yield say("stack_test.no_cut")


def _glance(result: Result[StackTestAnswer]) -> Blocks:
    numbers, predicted = result["results"], result["results"]["predicted"]
    rows = ([titled(f), f.show(f.of(numbers)), *with_band(f, predicted)] for f in (OVERALL, CUT))
    titles = say("column.measured"), method_title(numbers["method"]), say("plot.band")
    yield from ("", Table(["", *titles], rows), "")


def _summary(result: Result[StackTestAnswer]) -> Blocks:
    decision, *others = _sentences(result["results"])
    yield Paragraph(decision)
    yield Paragraph(" ".join([*others, say("stack_test.trust")]))


def _grade(value: float | None) -> str:
    """A measured efficiency as text. Unlike a prediction, it may reach or pass 100 %."""
    return percent(value) if value is None or value < 100 else number(value, 2)


def _class(numbers: StackTestAnswer, n: int) -> list[str]:
    low, high = numbers["lower_um"][n], numbers["upper_um"][n]
    edges = f"{amount(low)}-{amount(high)}" if low else f"< {amount(high)}"
    flags = numbers["flags"][n] or ([] if _is_trusted(numbers, n) else ["apart"])
    shares = (numbers["feed_pct"], numbers["catch_pct"], numbers["emission_pct"])
    predicted = numbers["predicted"].get("grade_pct")
    return [
        edges if high else f"> {amount(low)}",
        size(numbers["diameter_um"][n]),
        *(number(stream[n], 2) for stream in shares),
        _grade(numbers["grade_pct"][n]),
        _grade(predicted[n] if predicted else None),
        say(f"test_flag.{flags[0]}") if flags else "",
    ]


def _files(result: Result[StackTestAnswer]) -> Iterator[tuple[str, str]]:
    for stream in STREAMS:
        text = say("stack_test.by_balance")
        for file in result["files"].get(stream, ()):
            sizes, name = by_key(file["content"]), shorten(file["name"], _NAME_COLUMNS)
            if sizes["sample"]:
                name = say("stack_test.sample", name=name, sample=shorten(sizes["sample"], 40))
            count, median = len(sizes["mass_pct"]), size(sizes["d50_um"])
            text = say("stack_test.file", name=name, count=count, median=median)
        yield say(f"field.test_{stream}"), text


def _shown(numbers: StackTestAnswer) -> Sequence[int]:
    """The classes of a short report. Those that hold next to nothing give way first."""
    every = range(len(numbers["flags"]))
    held = [n for n in every if "scarce" not in numbers["flags"][n]]
    return thinned(held if held and len(every) > _MOST_ROWS else every, _MOST_ROWS)


def _on_prediction(result: Result[StackTestAnswer], most: int | None = _MOST_ASIDES) -> Blocks:
    """The prediction's warnings, kept apart so that they hide none about the measurement."""
    if warnings := result["results"]["predicted"].get("warnings"):
        yield Heading(say("stack_test.on_prediction"))
        yield from warning_blocks(warnings, most)


def _body(result: Result[StackTestAnswer], full: bool = False) -> Blocks:
    numbers = result["results"]
    count = len(numbers["diameter_um"])
    rows = [_class(numbers, n) for n in (range(count) if full else _shown(numbers))]
    columns = ("class", "size", *STREAMS, "measured", "predicted")
    yield Heading(say("stack_test.curve"))
    yield Table([*(say(f"test_column.{key}") for key in columns), ""], rows, left=(7,))
    yield from left_out(len(rows), count)
    for flag in ("outside", "scarce", "open", "apart"):
        if any(row[-1] == (word := say(f"test_flag.{flag}")) for row in rows):
            meaning = say(f"test_flag_meaning.{flag}", least=from_si(LEAST_FEED, "%"))
            yield Paragraph(meaning, f"{word}: ")
    yield Heading(say("stack_test.files"))
    yield Pairs(_files(result))
    streams = listed([say(f"test_stream.{name}") for name in numbers["worked_from"]])
    yield Paragraph(say("stack_test.worked_from", streams=streams))
    yield Paragraph(say("stack_test.next"))
    yield from _on_prediction(result, None) if full else ()


def _rows(result: Result[StackTestAnswer]) -> Rows:
    numbers = result["results"]
    count = len(numbers["diameter_um"])
    keys = ["diameter_um", "grade_pct", "lower_um", "upper_um", *(f"{s}_pct" for s in STREAMS)]
    columns = {key: by_key(numbers)[key] for key in keys}
    columns["predicted_pct"] = numbers["predicted"].get("grade_pct", [None] * count)
    columns["trusted"] = [_is_trusted(numbers, n) for n in range(count)]
    columns["flags"] = map(" ".join, numbers["flags"])
    return columns_as_rows(columns)


def _grade_plot(numbers: StackTestAnswer) -> Plot:
    sizes, grades, predicted = numbers["diameter_um"], numbers["grade_pct"], numbers["predicted"]
    series = []
    if "grade_pct" in predicted:
        series.append(Series(method_title(numbers["method"]), sizes, predicted["grade_pct"]))
        series += band_series(sizes, predicted.get("band", {}).get("grade_pct", []))
    known = {n: grade for n, grade in enumerate(grades) if grade is not None}
    trusted = [n for n in known if _is_trusted(numbers, n)]
    series += point_series(say("stack_test.measured"), [(sizes[n], known[n]) for n in trusted])
    unresolved = [(sizes[n], known[n]) for n in known.keys() - trusted]
    series += point_series(say("stack_test.unresolved"), unresolved, "doubtful")
    # The frame grows to show what is beyond 0 to 100 %, but not so far as to flatten the curve.
    near = [grade for grade in known.values() if -50 <= grade <= 150]
    heights = min([0, *near]), max([100, *near])
    return grade_plot(say("stack_test.curve"), series)._replace(
        x_range=None, y_range=heights, window=None
    )


def _plots(result: Result[StackTestAnswer]) -> list[Plot]:
    numbers = result["results"]
    shares = (numbers["feed_pct"], numbers["catch_pct"], numbers["emission_pct"])
    edges = [edge for edge in numbers["upper_um"] if edge]
    series = [
        Series(say(f"field.test_{name}"), edges, [sum(own[: n + 1]) for n in range(len(edges))])
        for name, own in zip(STREAMS, shares, strict=True)
        if name in result["files"]
    ]
    labels = say("stack_test.files"), say("plot.size"), say("stack_test.below")
    return [_grade_plot(numbers), Plot(*labels, series, log_x=True, y_range=(0, 100))]


def _basis(result: Result[StackTestAnswer]) -> Basis:
    """Without the case's own sizes: the test brings those that count."""
    case = result["case"].copy()
    case.pop("particles", None)
    return case_basis(case, result["derived"], predicted=False)


VIEW = View(
    _body,
    _rows,
    _plots,
    lambda _: ["", say("stack_test.store")],
    summary=_summary,
    glance=_glance,
    basis=_basis,
    details=partial(_body, full=True),
    extras=lambda result: [_on_prediction(result)],
    void=lambda _: False,
)
