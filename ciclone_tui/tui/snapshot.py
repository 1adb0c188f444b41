"""What the screen shows of a case unasked: `calc`'s own answer, or that of its equipment."""

from dataclasses import dataclass, field

from ciclone_tui import asking
from ciclone_tui.base.case_types import Document
from ciclone_tui.base.errors import CicloneError
from ciclone_tui.base.fields import by_key
from ciclone_tui.base.messages import say
from ciclone_tui.base.notices import Notice
from ciclone_tui.base.rounding import flow_with_unit
from ciclone_tui.base.seriousness import no_method_holds
from ciclone_tui.case.equipment import Findings
from ciclone_tui.case.geometry import stage_tables
from ciclone_tui.files.databank import Databank
from ciclone_tui.files.lookup import Places
from ciclone_tui.files.stored import Stored
from ciclone_tui.reports.report import result_plots, view_of
from ciclone_tui.reports.sections.main_figures import MainFigure, main_figures
from ciclone_tui.reports.sections.measurements import day_of, in_force
from ciclone_tui.reports.sections.outline import Sizes, sizes_in
from ciclone_tui.reports.sections.warnings import WordedWarning, worded_warnings
from ciclone_tui.reports.toolkit.view import Plot
from ciclone_tui.studies.registry import equipment_of, examine, study_named
from ciclone_tui.studies.study import Progress

_LAPSES = ("calibration_stale", "measurement_lapsed")
_CALC = {"efficiency": ["recommended"], "pressure_drop": ["recommended"]}


@dataclass(eq=False)
class Snapshot:
    equipment: str
    duty: str = ""
    # Whose figures they are: the method's, or those of the plant's latest measurement.
    basis: str = ""
    # The warnings that say which calibrations do not hold for this geometry.
    lapses: list[Notice] = field(default_factory=list)
    stages: list[Sizes] = field(default_factory=list)
    figures: list[MainFigure] = field(default_factory=list)
    plot: Plot | None = None
    warnings: list[WordedWarning] = field(default_factory=list)
    # Names the message `lacking.<name>`, which says how to get what the case lacks.
    lacking: str = ""
    # Why there is no answer, though nothing is lacking.
    problem: str = ""


def _duty(case: Document, findings: Findings) -> str:
    operation = findings.derived.get("operation", {}) | by_key(case.get("operation", {}))
    if "flow_m3_h" not in operation:
        return ""
    flow = flow_with_unit(operation["flow_m3_h"], operation.get("flow_nm3_h"))
    if "geometry" not in case:
        return say("home.duty", flow=flow, temperature_c=operation["temperature_c"])
    tables = stage_tables(case).values()
    sizes = (say("home.size", units=t.get("units", 1), size=t["body_diameter_m"]) for t in tables)
    return f"{say('check.today', **operation, flow=flow)}   {' + '.join(sizes)}"


def _lacking(case: Document, snapshot: Snapshot) -> str:
    """The first thing that keeps a figure or the verdict away."""
    given = {item.name for item in snapshot.figures}
    if snapshot.equipment not in ("cyclone", "chamber"):
        return ""
    if "collection" not in given and "particles" not in case:
        return "sizes" if "cut" in given else "density"
    if "collection" in given and "emission" not in given:
        return "loading"
    limited = snapshot.equipment == "chamber" or "limit_mg_nm3" in case.get("stack", {})
    return "" if limited else "limit"


def snapshot_of(
    case: Document, file: Stored | None, databank: Databank, progress: Progress
) -> Snapshot:
    snapshot = Snapshot(equipment_of(case).name)
    study, question = (
        ("calc", _CALC) if snapshot.equipment == "cyclone" else (snapshot.equipment, {})
    )
    try:
        findings = examine(case)
        snapshot.duty, snapshot.warnings = _duty(case, findings), worded_warnings(findings.warnings)
        if study == "calc" and "geometry" not in case:
            snapshot.lacking = "geometry"
            return snapshot
        for path, typed in stage_tables(case).items() if study == "calc" else ():
            snapshot.stages += filter(None, [sizes_in(findings.derived[path] | by_key(typed))])
        if no_method_holds(findings.warnings):
            snapshot.problem = say("home.no_method")
            return snapshot
        places = Places(databank)
        result = asking.answer(
            study_named(study), case, question, places, file=file, progress=progress
        )
    except CicloneError as error:
        snapshot.problem = error.reason
        return snapshot
    snapshot.basis = say(f"home_basis.{snapshot.equipment}")
    if measured := in_force(case, findings.derived):
        latest = max(measured, key=lambda table: table.get("date", ""))
        snapshot.basis = say("home_basis.measured", day=day_of(latest))
    snapshot.lapses = [item for item in findings.warnings if item["code"] in _LAPSES]
    snapshot.figures = main_figures(result)
    snapshot.plot = next((plot for plot in result_plots(result) if len(plot.series[0].x) > 1), None)
    view = view_of(result)
    warnings = [*result["results"]["warnings"], *view.warnings(result)]
    snapshot.warnings = worded_warnings(warnings, view.decisive(result))
    snapshot.lacking = _lacking(case, snapshot)
    return snapshot
