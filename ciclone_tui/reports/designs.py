"""The tables and sentences that the reports of `size` and `optimum` share."""

from collections.abc import Sequence

from ciclone_tui.base.families import DIMENSIONS
from ciclone_tui.base.fields import Section, Values
from ciclone_tui.base.messages import number, say
from ciclone_tui.base.rounding import Rounding, amount, between, pascals, percent, size
from ciclone_tui.models.registry import method_title
from ciclone_tui.reports.layout import Footnotes, Lines, heading, pairs, paragraph, table
from ciclone_tui.reports.view import Rows
from ciclone_tui.studies.study import Numbers, Result

Labelled = Sequence[tuple[str, Numbers]]

# A design's figures: the message `column.<name>`, the rounding and the unit.
FIGURES: dict[str, tuple[str, Rounding, str]] = {
    "at_size_pct": ("at_size", percent, "%"),
    "overall_pct": ("overall", percent, "%"),
    "cut_diameter_um": ("cut", size, "µm"),
    "emission_g_m3": ("emission_g_m3", amount, "g/m³"),
    "pa": ("pa", pascals, "Pa"),
    "fan_kw": ("design_fan", amount, "kW"),
    "inlet_velocity_m_s": ("design_velocity", lambda value: number(value, 1), "m/s"),
    "saltation_ratio": ("design_saltation", lambda value: number(value, 2), ""),
}


def millimetres(metres: float) -> str:
    """With every digit: the design was rated at exactly this size."""
    return number(1000 * metres, figures=7)


def name_of(design: Numbers) -> str:
    return say(f"choice.{design['family']}") if "family" in design else say("design.free")


def numbered(designs: Sequence[Numbers]) -> Labelled:
    return [(str(position), design) for position, design in enumerate(designs, start=1)]


def goal_of(result: Result[Numbers]) -> str:
    """The figure that was asked about."""
    question = result["question"]
    if "at_size_um" in question:
        return "at_size_pct"
    if "target_pct" not in question:
        if "target_emission_g_m3" in question:
            return "emission_g_m3"
        if "target_cut_um" in question:
            return "cut_diameter_um"
    return "overall_pct" if "particles" in result["case"] else "cut_diameter_um"


def figure_name(result: Result[Numbers], key: str) -> str:
    return say(f"figure.{key}", size=float(result["question"].get("at_size_um", 0)))


def axis_name(result: Result[Numbers], key: str) -> str:
    return f"{figure_name(result, key)} ({FIGURES[key][2]})"


def column_title(result: Result[Numbers], key: str) -> str:
    name = say(f"column.{key}", size=float(result["question"].get("at_size_um", 0)))
    return f"{name}\n({FIGURES[key][2]})" if FIGURES[key][2] else name


def shown(design: Numbers, key: str) -> str:
    return FIGURES[key][1](design[key])


def _with_band(design: Numbers, key: str) -> str:
    _, rounded, unit = FIGURES[key]
    value, ends = f"{rounded(design[key])} {unit}", design.get("band", {}).get(key)
    return say("design.banded", value=value, span=between(ends, rounded)) if ends else value


def summary(result: Result[Numbers], design: Numbers) -> Lines:
    geometry, goal = design["geometry"], goal_of(result)
    yield from paragraph(
        say(
            "design.summary",
            units=design["units"],
            name=name_of(design),
            diameter=millimetres(geometry["body_diameter_m"]),
            height=millimetres(geometry["total_height_m"]),
            velocity=design["inlet_velocity_m_s"],
        )
    )
    keys = dict.fromkeys((goal, "overall_pct", "pa", "fan_kw"))
    known = [key for key in keys if key == goal or design[key] is not None]
    yield from pairs((figure_name(result, key), _with_band(design, key)) for key in known)


def own_warnings(design: Numbers, notes: Footnotes) -> Lines:
    notes.mark(design["warnings"])
    yield from notes.lines()


def later_warnings(notes: Footnotes) -> Lines:
    if waiting := list(notes.lines()):
        yield from heading(say("column.warnings"))
        yield from waiting


def scope(result: Result[Numbers]) -> Lines:
    """Which flow, methods and stage the figures are for."""
    numbers, case = result["results"], result["case"]
    text = say(
        "design.scope",
        flow=numbers["flow_m3_h"],
        efficiency=method_title(numbers["efficiency_method"]),
        pressure_drop=method_title(numbers["pressure_drop_method"]),
    )
    if numbers["stage"] > 1 or "stages" in case or "chamber" in case:
        text += " " + say("design.one_stage", stage=numbers["stage"])
    yield from paragraph(text)


def overview(result: Result[Numbers], designs: Labelled, notes: Footnotes | None = None) -> Lines:
    """One line for each design. Without `notes`, for choosing: one header line, and warnings
    are only flagged."""
    keys = ["inlet_velocity_m_s", goal_of(result), "pa", "fan_kw"]
    header = ["#", say("field.family"), "N", "D\n(mm)", *(column_title(result, k) for k in keys)]
    rows = [
        [
            label,
            name_of(design),
            str(design["units"]),
            millimetres(design["geometry"]["body_diameter_m"]),
            *(shown(design, key) for key in keys),
            notes.mark(design["warnings"]) if notes else "!" * bool(design["warnings"]),
        ]
        for label, design in designs
    ]
    if notes:
        yield from table([*header, say("column.warnings")], rows, left=(1, len(header)))
    else:
        units = ["D mm", *(FIGURES[key][2] for key in keys)]
        title, _, *lines = table([*header[:3], *units, ""], rows, left=(1, len(header)))
        yield from (title, *lines)


def _further_figures(result: Result[Numbers], designs: Labelled) -> Lines:
    goal, first = goal_of(result), designs[0][1]
    others = ("overall_pct", "cut_diameter_um", "emission_g_m3", "saltation_ratio")
    keys = [k for k in others if k != goal and any(d[k] is not None for _, d in designs)]
    banded = [key for key in (goal, "pa") if key in first.get("band", {})]
    header = [
        "#",
        *(column_title(result, key) for key in keys),
        *(say("column.design_band", unit=FIGURES[key][2]) for key in banded),
    ]
    rows = (
        [
            label,
            *(shown(design, key) for key in keys),
            *(between(design["band"][key], FIGURES[key][1]) for key in banded),
        ]
        for label, design in designs
    )
    yield from heading(say("design.further"))
    yield from table(header, rows, left=())


def details(result: Result[Numbers], designs: Labelled) -> Lines:
    yield from heading(say("design.dimensions"))
    rows = (
        [label, *(millimetres(design["geometry"][key]) for key in DIMENSIONS.values())]
        for label, design in designs
    )
    yield from table(["#", *DIMENSIONS], rows, left=())
    yield from paragraph(say("design.symbols"))
    yield from _further_figures(result, designs)


def limit_names(question: Section, asked: Values, keys: Sequence[str]) -> list[str]:
    values = question.with_defaults(asked)
    return [
        f"{question[key].label} = {question[key].show(values[key])} {question[key].unit}".strip()
        for key in keys
    ]


def _miss_lines(question: Section, design: Numbers) -> Lines:
    for miss in design["misses"]:
        field = question[miss["key"]]
        # Enough figures to tell the two apart.
        figures = next(
            (
                n
                for n in range(4, 9)
                if number(miss["value"], figures=n) != number(miss["asked"], figures=n)
            ),
            9,
        )
        value = f"{number(miss['value'], figures=figures)} {field.unit}".strip()
        asked = f"{number(miss['asked'], figures=9)} {field.unit}".strip()
        yield from paragraph(say("design.miss", name=field.label, asked=asked, value=value), "! ")


def obstacle(
    result: Result[Numbers], question: Section, causes: list[str], notes: Footnotes
) -> Lines:
    """When nothing is feasible: what binds, and the nearest design."""
    nearest = result["results"]["nearest"]
    yield from heading(say("design.none"))
    if causes:
        yield from paragraph(say("design.binding", limits="; ".join(causes)))
    yield from heading(say("design.nearest"))
    yield from _miss_lines(question, nearest)
    yield from summary(result, nearest)
    yield from own_warnings(nearest, notes)
    yield ""
    yield from scope(result)


def csv_rows(designs: Labelled) -> Rows:
    bands = [(key, end) for key in ("overall_pct", "pa") for end in (0, 1)]
    ends = [f"{key}_{('low', 'high')[end]}" for key, end in bands]
    yield ["design", "family", "units", *DIMENSIONS.values(), *FIGURES, *ends, "warnings"]
    for label, design in designs:
        yield [
            label,
            design.get("family"),
            design["units"],
            *(design["geometry"][key] for key in DIMENSIONS.values()),
            *map(design.get, FIGURES),
            *(design.get("band", {}).get(key, [None, None])[end] for key, end in bands),
            " ".join(dict.fromkeys(warning["code"] for warning in design["warnings"])),
        ]
