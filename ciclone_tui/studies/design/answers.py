"""What `size` and `optimum` answer, as the JSON holds it."""

from typing import NotRequired, TypedDict

from ciclone_tui.base.fields import Values
from ciclone_tui.base.notices import Notice
from ciclone_tui.case.ratings import Collection, Group
from ciclone_tui.studies.study import Answer


class Outline(TypedDict):
    units: int
    # The eight dimensions, under the keys of `[geometry]`.
    geometry: dict[str, float]


class Miss(TypedDict):
    """A target or a limit that a design fails. `value` is None where it has no such figure."""

    key: str
    asked: float
    value: float | None


class Caught(Collection):
    at_size_pct: NotRequired[float]
    limit_verdict: NotRequired[str]
    # The two ends of the 80 % band, the lower first, under each figure's key.
    band: NotRequired[dict[str, list[float | None]]]
    warnings: list[Notice]


class Design(Outline, Caught):
    """Velocities and the saltation ratio are the designed stage's; all else is the plant's."""

    family: NotRequired[str]
    pa: float
    fan_kw: float
    inlet_velocity_m_s: float
    outlet_velocity_m_s: float
    saltation_ratio: float
    # Whether the inlet velocity is one that plants keep to.
    practical: bool
    # Where the height limit takes in the outlet tube.
    height_with_outlet_m: NotRequired[float]
    # Of the other methods that can rate it, how many find that it meets the targets.
    methods_agreeing: NotRequired[int]
    methods_asked: NotRequired[int]
    misses: NotRequired[list[Miss]]
    # From `size`: the plates of all its units, and what `plates` would name as missing.
    steel_area_m2: NotRequired[float]
    steel_mass_kg: NotRequired[float]
    steel_missing: NotRequired[list[str]]


class Context(Answer):
    """Which question the designs answer."""

    efficiency_method: str
    pressure_drop_method: str
    flow_m3_h: float
    stage: int
    # These two are there when nothing is feasible: the keys of the limits in the way, and the
    # design that comes nearest.
    binding: NotRequired[list[str]]
    nearest: NotRequired[Design]
    # Where the fan is a limit: what it gives, and what is left of that for the cyclones.
    fan_static_pa: NotRequired[float]
    fan_spare_pa: NotRequired[float]


class SizeAnswer(Context):
    designs: list[Design]
    # By the question's keys. The case's emission limit is here if it stood in for a target.
    targets: dict[str, float]
    practical_velocity_m_s: list[float]
    # Where the fan is a limit: the lesser of what it has left and the question's own limit.
    max_pa: NotRequired[float]
    # When nothing is feasible: the question that puts the same limits to `optimum`.
    optimum_question: NotRequired[Values]


class Opinion(TypedDict, total=False):
    """One method's figure for the winner and for the best family, or why it has none."""

    at_size_pct: list[float | None]
    overall_pct: list[float | None]
    cut_diameter_um: list[float | None]
    pa: list[float]
    warnings: list[Notice]
    error: str


# By the method's id, within its group.
Opinions = dict[Group, dict[str, Opinion]]
# A list of pressure drops, and one of the figure that was optimised, under their keys.
Curve = dict[str, list[float | None]]


class OptimumAnswer(Context):
    max_pa: float
    # Of each dimension over D, by its symbol.
    bounds: dict[str, tuple[float, float]]
    winner: Design | None
    front: list[Design]
    # These three are there when there is a winner, and the last when there is none.
    families: NotRequired[list[Design]]
    family_curves: NotRequired[dict[str, Curve]]
    opinions: NotRequired[Opinions]
    binding_ranges: NotRequired[list[str]]
