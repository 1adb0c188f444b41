"""Which methods lead a report on a rated cyclone, and how far to trust their figures."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from ciclone_tui.base.case_fields import OPERATION
from ciclone_tui.base.messages import say
from ciclone_tui.base.notices import Notice
from ciclone_tui.base.rounding import between
from ciclone_tui.case.figures import (
    CATCH,
    CUT,
    DAILY,
    EMISSION,
    OVERALL,
    PASCALS,
    YEARLY,
    Figure,
    Holder,
)
from ciclone_tui.models.method import Method
from ciclone_tui.models.registry import EFFICIENCY, PRESSURE_DROP, RECOMMENDED, method_title
from ciclone_tui.models.scores import efficiency_error, pressure_drop_error
from ciclone_tui.reports.sections.case_sentences import listed
from ciclone_tui.reports.sections.warnings import merge_extrapolations
from ciclone_tui.reports.toolkit.blocks import Blocks, Paragraph
from ciclone_tui.studies.study import AnyResult

Groups = Mapping[str, Mapping[str, Holder]]

# From this loading on, in g/m³, the dust is a product such as catalyst, and is counted by the day.
_HEAVY_LOADING = 500
_REGISTRIES: Mapping[str, Mapping[str, Method]] = {
    "efficiency": EFFICIENCY,
    "pressure_drop": PRESSURE_DROP,
}
_ERRORS = {"efficiency": efficiency_error, "pressure_drop": pressure_drop_error}


class Leader(NamedTuple):
    """The method whose figures a summary gives."""

    group: str
    name: str
    rating: Holder


def best_first(group: str, names: Iterable[str]) -> list[str]:
    """Recommended, then the others by their error on the databank, the unverified last."""

    def rank(name: str) -> tuple[bool, bool, bool, float]:
        method, error = _REGISTRIES[group].get(name), _ERRORS[group](name)
        return name != RECOMMENDED, not (method and method.verified), error is None, error or 0

    return sorted(names, key=rank)


def _calibration(rating: Holder) -> str:
    """The code that says how it was calibrated to this shape of cyclone; blank if it was not."""
    codes = (item["code"] for item in rating.get("warnings", []))
    return next((code for code in codes if code in ("calibrated", "factor_carried")), "")


def leaders(groups: Groups) -> dict[str, Leader]:
    """By group: Recommended if it answered, or else a calibrated method, or else the best."""
    found = {}
    for group, methods in groups.items():
        names = best_first(group, (name for name in methods if "error" not in methods[name]))
        names.sort(key=lambda name: (name != RECOMMENDED, not _calibration(methods[name])))
        if names:
            found[group] = Leader(group, names[0], methods[names[0]])
    return found


def whole_band(figure: Figure, rating: Holder) -> Sequence[float]:
    """The figure's band, or nothing unless both of its ends are known."""
    ends = [end for end in figure.band_of(rating) if end is not None]
    return ends if ends[1:] else ()


def _is_unbounded(figure: Figure, rating: Holder) -> bool:
    """Whether the method withholds this figure's band, though it gives others."""
    others = any(whole_band(other, rating) for other in (CUT, PASCALS))
    return others and figure.of(rating) is not None and not any(figure.band_of(rating))


def banded(figure: Figure, rating: Holder) -> str:
    """As "91.2 % (85.0 to 95.1)"."""
    value, ends = figure.with_unit(figure.of(rating)), whole_band(figure, rating)
    if ends:
        return f"{value} ({between(ends, figure.show)})"
    return say("conclusion.unbounded", value=value) if _is_unbounded(figure, rating) else value


def catch_and_loss(result: AnyResult, rating: Holder) -> Blocks:
    if YEARLY.of(rating) is not None and CATCH.of(rating) is not None:
        catch, loss = CATCH.with_unit(CATCH.of(rating)), banded(YEARLY, rating)
        hours = OPERATION.with_defaults(result["case"]["operation"])["hours_per_year"]
        yield Paragraph(say("calc.catch", catch=catch, loss=loss, hours=float(hours)))


def operation_of(result: AnyResult) -> Holder:
    """The case's `[operation]`, with the values that follow from it."""
    operation: Holder = result["derived"].get("operation", {}) | result["case"]["operation"]
    return operation


def emission_figure(operation: Holder) -> Figure:
    """The unit in which this duty's losses are counted."""
    return DAILY if operation.get("solids_loading_g_m3", 0) >= _HEAVY_LOADING else EMISSION


def _has_band(leader: Leader) -> bool:
    return any(whole_band(figure, leader.rating) for figure in (OVERALL, CUT, PASCALS))


def trust_sentences(led: Mapping[str, Leader]) -> Iterator[str]:
    """Names the methods that gave the figures, and says what is known of their error."""
    with_band = [leader for leader in led.values() if _has_band(leader)]
    if len(with_band) == len(led) > 0:
        yield say("conclusion.banded", method=method_title(with_band[0].name))
        return
    for leader in led.values():
        words = {"method": method_title(leader.name), "what": say(f"conclusion.{leader.group}")}
        error = _ERRORS[leader.group](leader.name)
        if leader in with_band:
            yield say("conclusion.one_banded", **words)
        elif how := _calibration(leader.rating):
            yield say(f"conclusion.{how}", **words)
        elif error is None:
            yield say("conclusion.unscored", **words)
        else:
            yield say(f"conclusion.{leader.group}_error", **words, error=error)


def _others(groups: Groups, led: Mapping[str, Leader]) -> Iterator[str]:
    """What the other methods give for each group's main figure."""
    for group, leader in led.items():
        figure = next((f for f in (OVERALL, CUT) if f.of(leader.rating) is not None), PASCALS)
        others = [rating for name, rating in groups[group].items() if name != leader.name]
        if values := sorted(value for item in others if (value := figure.of(item)) is not None):
            low, high = figure.show(values[0]), figure.show(values[-1])
            span = say("conclusion.from", span=between((values[0], values[-1]), figure.show))
            yield f"{low if low == high else span} {figure.shown_unit}"


def trust_in(groups: Groups) -> Blocks:
    """How far to trust the leading methods' figures, and what the other methods give."""
    led = leaders(groups)
    trust = list(trust_sentences(led))
    if others := list(_others(groups, led)):
        calibrated = any(_calibration(leader.rating) for leader in led.values())
        key = "conclusion.uncalibrated_others" if calibrated else "conclusion.others"
        trust.append(say(key, spans=listed(others)))
    if trust:
        yield Paragraph(" ".join(trust))


def leading_warnings(groups: Groups) -> list[Notice]:
    """The warnings of the methods whose figures the summary gives."""
    return merge_extrapolations(
        w for leader in leaders(groups).values() for w in leader.rating["warnings"]
    )
