"""The one table of output figures. Reports, CSV, JSON, sweep, check and batch iterate over it."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from ciclone_tui.base.chosen_units import chosen_for, shown_unit
from ciclone_tui.base.messages import say
from ciclone_tui.base.rounding import Rounding, amount, decimals, percent, pressure, size
from ciclone_tui.base.units import from_si, to_si
from ciclone_tui.case.cyclone import Case
from ciclone_tui.case.stack import limit_verdict
from ciclone_tui.models.cyclone import Real
from ciclone_tui.models.emission import finer_than
from ciclone_tui.models.reals import either
from ciclone_tui.models.separation import Separation

# What a figure can need, and where a case has it. The words are the messages `needs.<name>`.
NEEDS: dict[str, Callable[[Case], Any]] = {
    "feed": lambda case: case.plant.dust.feed is not None,
    "loading": lambda case: case.plant.dust.loading > 0,
}

# Anything that holds figures under their keys: a rating, a stage, a design or a batch's row.
Holder = Mapping[str, Any]


class Figure(NamedTuple):
    """One output. Its words are the messages `figure.<key>` and, for a column, `column.<key>`."""

    key: str
    unit: str
    rounding: Rounding
    # In SI, for one design or a column of them. Only the rows of COLLECTION have it.
    value: Callable[[Case, Separation], Real | None] = lambda *_: None
    needs: tuple[str, ...] = ()
    # Whether it rises as collection improves.
    rises: bool = False
    # The unit that it is shown in, if not its key's.
    shown_in: str = ""
    # Whether reports show it in the stack's own table, so that the others stay narrow.
    of_stack: bool = False

    @property
    def shown_unit(self) -> str:
        return say(f"units.{self.shown_in}") if self.shown_in else shown_unit(self.unit)

    @property
    def label(self) -> str:
        return say(f"figure.{self.key}")

    @property
    def header(self) -> str:
        return say(f"column.{self.key}") + (f"\n({self.shown_unit})" if self.unit else "")

    def of(self, holder: Holder) -> float | None:
        """None where the case lacks what it needs, and in a stored result that lacks its key."""
        value: float | None = holder.get(self.key)
        return value

    def band_of(self, holder: Holder) -> Sequence[float | None]:
        """The two ends of its band, the lower first; empty if it has none."""
        ends: Sequence[float | None] = holder.get("band", {}).get(self.key, ())
        return ends

    def show(self, value: float | None) -> str:
        """In `shown_unit`, rounded, and without its symbol."""
        if value is not None and self.shown_unit != self.unit:
            value = from_si(to_si(value, self.unit), self.shown_unit)
        return self.rounding(value)

    def with_unit(self, value: float | None) -> str:
        return f"{self.show(value)} {self.shown_unit}".strip()

    def rated(self, case: Case, separation: Separation) -> Real | None:
        """In the key's unit. None if no design has what it needs; NaN for those that lack it."""
        known = _has(case, self.needs)
        if known is False or (value := self.value(case, separation)) is None:
            return None
        value = from_si(value, self.unit)
        return value if known is True else np.where(known, value, np.nan)


def _has(case: Case, needs: Iterable[str]) -> Any:
    """True or False; or a column of them, where only some designs may have these."""
    known: Any = True
    for need in needs:
        has = NEEDS[need](case)
        known = known & (has if isinstance(has, np.ndarray) else bool(has))
    return known if known is True or np.count_nonzero(known) else False


def _emission(case: Case, separation: Separation) -> Real:
    return separation.leaving.loading * case.plant.flow


def _catch(case: Case, separation: Separation) -> Real:
    return separation.steps[0].entering.loading * case.plant.flow - _emission(case, separation)


def _in_a_year(case: Case, separation: Separation) -> Real:
    return _emission(case, separation) * case.stack.seconds_a_year


def _at_stack(case: Case, separation: Separation) -> Real:
    return case.stack.concentration(separation.leaving.loading, case.plant.gas)


def _finer_than(microns: float) -> Callable[[Case, Separation], Real]:
    def rate(case: Case, separation: Separation) -> Real:
        fine = finer_than(separation.leaving, to_si(microns, "µm")) * case.plant.flow
        # The sizes of worn fines are unknown.
        return either(separation.worn > 0, np.nan, fine)

    return rate


_LADEN = ("feed", "loading")

CUT = Figure("cut_diameter_um", "µm", size, lambda case, s: s.cut_size(single=case.is_single))
OVERALL = Figure("overall_pct", "%", percent, lambda _, s: s.overall, ("feed",), rises=True)
OUTLET_DUST = Figure("emission_g_m3", "g/m³", amount, lambda _, s: s.leaving.loading, _LADEN)
EMISSION = Figure("emission_kg_h", "kg/h", amount, _emission, _LADEN)
DAILY = Figure("emission_t_day", "t/d", amount, _emission, _LADEN, of_stack=True)
AT_STACK = Figure("emission_mg_nm3", "mg/Nm³", amount, _at_stack, _LADEN, of_stack=True)
PM10 = Figure("pm10_kg_h", "kg/h", amount, _finer_than(10), _LADEN, of_stack=True)
PM2_5 = Figure("pm2_5_kg_h", "kg/h", amount, _finer_than(2.5), _LADEN, of_stack=True)
CATCH = Figure("catch_kg_h", "kg/h", amount, _catch, _LADEN, rises=True)
YEARLY = Figure("emission_t_year", "t", amount, _in_a_year, _LADEN)
# Text reports give these in a sentence, and in no table of methods.
TOTALS = (CATCH, YEARLY)

# What every efficiency method tells of a case. A new figure is one more row here.
COLLECTION = (
    OVERALL,
    CUT,
    OUTLET_DUST,
    EMISSION,
    DAILY,
    AT_STACK,
    PM10,
    PM2_5,
    *TOTALS,
)
# A rating has these two where the case has a limit.
LIMIT, LIMIT_VERDICT = Figure("limit_mg_nm3", "mg/Nm³", amount), "limit_verdict"

PASCALS = Figure("pa", "Pa", pressure)
WATER = PASCALS._replace(shown_in="mmH2O", rounding=decimals(1))
HEADS = Figure("velocity_heads", "", decimals(2))

# Figures that only some studies give.
LOADING = Figure("loading_g_m3", "g/m³", amount)
VELOCITY = Figure("velocity_m_s", "m/s", amount)
INLET_VELOCITY = Figure("inlet_velocity_m_s", "m/s", decimals(1))
OUTLET_VELOCITY = Figure("outlet_velocity_m_s", "m/s", decimals(1))
SALTATION = Figure("saltation_ratio", "", decimals(2))
# Its words name the particle size, so only the reports of designs can give them.
AT_SIZE = Figure("at_size_pct", "%", percent, rises=True)
OF_DIPLEG = (
    Figure("flux_kg_m2_s", "kg/m²s", amount),
    Figure("level_m", "m", decimals(2)),
    Figure("highest_level_m", "m", decimals(2)),
    Figure("least_length_m", "m", decimals(2)),
    Figure("length_m", "m", decimals(2)),
)
# The cyclones' share of the fan's power, and the whole line's.
FAN, LINE_POWER = Figure("fan_kw", "kW", amount), Figure("line_kw", "kW", amount)
FLOW = Figure("flow_m3_h", "m³/h", amount)
AERODYNAMIC_CUT = Figure("aerodynamic_cut_um", "µm", size)
# On the inlet's velocity, and then on the mean over the body's section.
EULER = Figure("euler", "", decimals(2))
STOKES = Figure("stokes_50", "", amount)
BODY_EULER = Figure("body_euler", "", amount)
BODY_STOKES = Figure("body_stokes_50", "", amount)
RELATIVE_CUT = Figure("cut_over_diameter", "", amount)


def collection_figures(*first: Figure, without: Sequence[Figure] = ()) -> list[Figure]:
    """Every row of COLLECTION but the stack's and the totals, with these in front."""
    left_out = (*first, *without, *stack_figures(), *TOTALS)
    return [*first, *(figure for figure in COLLECTION if figure not in left_out)]


def pressure_figures() -> list[Figure]:
    """A pressure drop in the user's unit; or, if none was chosen, in the two commonest."""
    return [PASCALS] if chosen_for(PASCALS.unit) else [PASCALS, WATER]


def stack_figures() -> list[Figure]:
    return [figure for figure in COLLECTION if figure.of_stack]


def limit_figures(case: Case, band: Mapping[str, Sequence[Real | None]]) -> dict[str, Real]:
    """The case's limit and the verdict on it, from the bands of a method's figures."""
    if (limit := case.stack.limit_mg_nm3) is None:
        return {}
    return {LIMIT.key: limit, LIMIT_VERDICT: limit_verdict(limit, band.get(AT_STACK.key, ()))}


def with_values(figures: Iterable[Figure], holders: Iterable[Holder]) -> list[Figure]:
    """The figures that at least one of `holders` has a value for."""
    holders = list(holders)
    return [f for f in figures if any(f.of(holder) is not None for holder in holders)]


def with_later_keys(
    released: Sequence[str], suffixes: Sequence[str] = ("",), after: Sequence[str] = ()
) -> list[str]:
    """A CSV's header. Later figures go last, so that no released column changes its place.
    `after` were released after the limit's verdict."""
    keys = [figure.key + suffix for figure in COLLECTION for suffix in suffixes]
    place = keys.index(CATCH.key)
    return list(dict.fromkeys([*released, *keys[:place], LIMIT_VERDICT, *after, *keys[place:]]))
