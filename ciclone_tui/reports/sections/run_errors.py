"""What a report says of the databank run that is shown beside it."""

from collections.abc import Iterator

from ciclone_tui.base.messages import say
from ciclone_tui.base.notices import Notice, notice
from ciclone_tui.base.rounding import decimals
from ciclone_tui.case.figures import Figure, with_values
from ciclone_tui.case.ratings import RUN_ERRORS, by_group
from ciclone_tui.case.tuned_methods import FACTOR_CODES
from ciclone_tui.models.registry import method_title
from ciclone_tui.reports.sections.leaders import Groups, leaders
from ciclone_tui.reports.toolkit.blocks import Blocks, Paragraph
from ciclone_tui.studies.calc import CalcAnswer
from ciclone_tui.studies.databank.runs import ELSEWHERE
from ciclone_tui.studies.study import Result

RUN_FIGURES = {group: Figure(key, "", decimals(1)) for group, key in RUN_ERRORS.items()}


def run_doubts(result: Result[CalcAnswer]) -> list[Notice]:
    """Why the run's points may not belong with the result's curves."""
    if not result.get("run", {}).get("measured"):
        return []
    numbers = result["results"]
    groups = by_group(numbers).items()
    if any(RUN_ERRORS[group] in item for group, methods in groups for item in methods.values()):
        return [item for item in numbers["warnings"] if item["code"] in ELSEWHERE]
    # A result of release 1.0 does not say whether the points are of its own cyclone.
    return [notice("run_unchecked", name=result["run"]["name"])]


def _calibrated(groups: Groups) -> list[str]:
    """The titles of the methods that a factor of the case shaped."""
    ratings = (item for methods in groups.values() for item in methods.items())
    names = (n for n, r in ratings if any(w["code"] in FACTOR_CODES for w in r.get("warnings", [])))
    return [method_title(name) for name in dict.fromkeys(names)]


def databank_error_note(result: Result[CalcAnswer]) -> Blocks:
    if methods := _calibrated(by_group(result["results"])):
        yield Paragraph(say("scores.of_databank", methods=methods))


def _sentences(groups: Groups, run: str) -> Iterator[str]:
    for group, leader in leaders(groups).items():
        figure = RUN_FIGURES[group]
        scored = {n: e for n, item in groups[group].items() if (e := figure.of(item)) is not None}
        if leader.name in scored:
            error = figure.show(scored[leader.name])
            yield say(f"run_error.{group}", name=run, method=method_title(leader.name), error=error)
            if (best := min(scored, key=scored.__getitem__)) != leader.name:
                error = figure.show(scored[best])
                yield say("run_error.best", method=method_title(best), error=error)


def run_error_summary(result: Result[CalcAnswer]) -> Blocks:
    """The leading method's error on the run, and the least of all."""
    run = result["run"]["name"] if "run" in result else ""
    if sentences := " ".join(_sentences(by_group(result["results"]), run)):
        if methods := _calibrated(by_group(result["results"])):
            foreign = any(doubt["code"] != "run_was_fitted" for doubt in run_doubts(result))
            key = "scores.uncalibrated" if foreign else "scores.calibrated"
            sentences += " " + say(key, methods=methods)
        yield Paragraph(sentences)


def run_error_key(result: Result[CalcAnswer]) -> Blocks:
    """Explains the column of errors on the run."""
    groups = by_group(result["results"]).items()
    if any(with_values([RUN_FIGURES[group]], methods.values()) for group, methods in groups):
        yield Paragraph(say("run_error.key", name=result["run"]["name"]))
