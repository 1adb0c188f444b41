"""A report's warnings: each said once, and those that matter most to the answer first."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import NamedTuple

from ciclone_tui.base.messages import say
from ciclone_tui.base.notices import Notice, describe, distinct, notice, parameters_of
from ciclone_tui.base.seriousness import Seriousness, no_method_holds, seriousness, worst_first
from ciclone_tui.base.text import printable
from ciclone_tui.base.worst import BADNESS, by_kind, worst_of
from ciclone_tui.case.figures import Holder
from ciclone_tui.reports.toolkit.blocks import Blocks, ByMedium, Paragraph
from ciclone_tui.reports.toolkit.view import Plot
from ciclone_tui.studies.databank.entries import assumed_symbols

# A first page or screen shows this many, and counts the rest.
MOST_WARNINGS = 3
# A number, or the letter of a case.
_VARYING = re.compile(r"(\d+(?:[.,]\d+)?|\b[A-Z]$)")


class WordedWarning(NamedTuple):
    text: str
    grave: bool

    @property
    def block(self) -> Paragraph:
        """The doubled sign marks a grave warning where there is no colour."""
        return Paragraph(self.text, "!! " if self.grave else "! ")


def _as_one_text(texts: Sequence[str]) -> str:
    """Texts that differ only in their numbers, as one.

    >>> _as_one_text(["20.0 m/s, above 19", "23.1 m/s, above 19"])
    '20.0/23.1 m/s, above 19'
    """
    if len({_VARYING.sub("#", text) for text in texts}) > 1:
        return " / ".join(texts)
    pieces = zip(*map(_VARYING.split, texts), strict=True)
    return "".join("/".join(own) if len(set(own)) > 1 else own[0] for own in pieces)


class _Parts(NamedTuple):
    """A warning's words, apart from what it is about."""

    # The cases, points or rows that it is about, and the stages.
    among: str
    stages: tuple[int, ...]
    text: str
    grave: bool
    # Whether it already holds several sets of numbers. A second merger could not be read.
    merged: bool = False


def _merge_alike(said: Iterable[_Parts], *, over_stages: bool) -> list[_Parts]:
    """Merges the warnings that only their stages, or else their cases, set apart."""
    groups, seen = dict[object, list[_Parts]](), Counter[object]()
    for item in said:
        owner, rest = (item.stages, item.among) if over_stages else (item.among, item.stages)
        shape = (rest, item.text if item.merged or not owner else _VARYING.sub("#", item.text))
        seen[shape, owner] += 1
        groups.setdefault((shape, bool(owner), seen[shape, owner]), []).append(item)
    return [
        group[0]._replace(
            among=group[0].among if over_stages else _as_one_text([item.among for item in group]),
            stages=tuple(dict.fromkeys(stage for item in group for stage in item.stages)),
            text=(text := _as_one_text([item.text for item in group])),
            merged=text != group[0].text,
        )
        for group in groups.values()
    ]


def _parts_of(item: Notice) -> _Parts:
    bare = item.copy()
    stage, among = bare.pop("stage", 0), bare.pop("among", "")
    grave = seriousness(item) <= Seriousness.GRAVE
    return _Parts(printable(among), (stage,) * bool(stage), describe(bare), grave)


def worded_warnings(
    warnings: Iterable[Notice], decisive: Collection[str] = ()
) -> list[WordedWarning]:
    """The grave ones, then those with the codes that are `decisive` here, then the rest."""
    ranked = sorted(
        worst_first(distinct(warnings)),
        key=lambda w: seriousness(w) > Seriousness.GRAVE and 2 - (w["code"] in decisive),
    )
    said = _merge_alike(dict.fromkeys(map(_parts_of, ranked)), over_stages=False)
    worded = []
    for among, stages, text, grave, _ in _merge_alike(said, over_stages=True):
        if stages[1:]:
            text = say("report.at_stages", stages=stages, text=text)
        elif stages:
            text = say("report.at_stage", stage=stages[0], text=text)
        worded.append(WordedWarning(f"{among}: {text}" if among else text, grave))
    return worded


def merge_extrapolations(warnings: Iterable[Notice]) -> list[Notice]:
    """The same warnings, with every extrapolation in one."""
    warnings = list(warnings)
    beyond = [parameters_of(item) for item in warnings if item["code"] == "extrapolation"]
    quantities = list(dict.fromkeys(name for item in beyond for name in item["quantities"]))
    rest = [item for item in warnings if item["code"] != "extrapolation"]
    return [*([notice("extrapolation", quantities=quantities)] if beyond else []), *rest]


def warnings_over_points(
    found: Iterable[tuple[str, Notice]],
    count: int,
    stated: Collection[Notice] = (),
    each: bool = False,
) -> Iterator[Notice]:
    """The warnings of `count` points, given beside each point's name. One that differs from point
    to point is given by its worst, or else for `each` point."""
    for kind in by_kind(found):
        (at, worst), points = worst_of(kind), dict.fromkeys(at for at, _ in kind)
        alike = "quantities" in parameters_of(worst) or all(item == worst for _, item in kind)
        if each and not (alike and len(points) == count):
            worsts = (worst_of(pair for pair in kind if pair[0] == point) for point in points)
            for at, item in (pair for pair in worsts if pair[1] not in stated):
                yield {**item, "among": say("sweep.at", at=at)}
        elif worst in stated:
            continue
        elif alike and len(points) == count:
            yield worst
        else:
            words = "sweep.worst" if worst["code"] in BADNESS and not alike else "sweep.among"
            words = words if len(points) > 1 else "sweep.at"
            yield {**worst, "among": say(words, at=at, more=len(points) - 1, count=len(points))}


def nowhere_valid(points: Sequence[Holder]) -> bool:
    """Whether no method holds at any point of a sweep."""
    return bool(points) and all(no_method_holds(point.get("warnings", [])) for point in points)


def first_warnings(
    worded: Sequence[WordedWarning], most: int, where: str = "full_report"
) -> Blocks:
    """The first `most`, and a count of the rest that says `where` they are."""
    yield from (item.block for item in worded[:most])
    if rest := worded[most:]:
        grave = sum(item.grave for item in rest)
        key = "page.more_grave" if grave else "page.more_warnings"
        words = say(key, count=len(rest), grave=grave, where=say(f"page.in_{where}"))
        count = Paragraph(words, "!! " if grave else "+ ")
        # The reader of a PDF has no other report to open.
        yield ByMedium([count], [item.block for item in rest]) if where == "full_report" else count


def warning_blocks(warnings: Iterable[Notice], most: int | None = None) -> Blocks:
    worded = worded_warnings(warnings)
    return first_warnings(worded, len(worded) if most is None else most)


def naming_assumed(plot: Plot, warnings: Iterable[Notice]) -> Plot:
    symbols = assumed_symbols(warnings)
    return plot.noting(say("databank.assumed_symbols", symbols=symbols)) if symbols else plot
