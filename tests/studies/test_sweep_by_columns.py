"""A sweep's points are worked out as one column. Expected values are each point's own."""

import json
import math
from pathlib import Path

import pytest

from ciclone_tui.base.errors import InputError
from ciclone_tui.files import stored
from ciclone_tui.studies import sweep
from ciclone_tui.studies.registry import ask, checked_case

MEASURED = Path(__file__).parents[1] / "frozen" / "release-1.2" / "measured.dad"
VANES = {"inlet": "axial", "vanes": 6, "vane_angle_deg": 25, "vane_thickness_mm": 3, "units": 8}
PIPE = {"inlet": "round", "inlet_diameter_m": 0.35}
BOILER = {
    "operation": {
        "temperature_c": 180,
        "dry_flow_nm3_h": 3400,
        "gas": "flue",
        "dust": "fly-ash",
        "dry_loading_g_nm3": 12,
    },
    "stack": {"limit_mg_nm3": 200, "reference_o2_pct": 8, "water_pct": 12},
    "chamber": {"length_m": 3, "width_m": 1, "height_m": 1},
    "geometry": {"family": "lapple", "body_diameter_m": 0.25, **VANES},
    "particles": {"d63_um": 30, "exponent": 1.2},
}
DRYER = {
    "operation": {
        "temperature_c": 70,
        "flow_kg_h": 3000,
        "gas": "air",
        "particle_density_kg_m3": 1500,
        "altitude_m": 800,
        "solids_kg_h": 60,
    },
    "geometry": {"family": "stairmand", "body_diameter_m": 1, **PIPE},
    "particles": {"median_um": 25, "gsd": 2.5, "diameter": "aerodynamic"},
}
# For those that no case has, and to reach values that are impossible or that mean "none".
ENDS = {
    "humidity_kg_kg": (0, 0.3),
    "h2o_pct": (0, 100),
    "water_pct": (0, 60),
    "dry_o2_pct": (0, 21),
    "o2_dry_pct": (0, 21),
    "gauge_pressure_kpa": (-99, 50),
    "solids_loading_g_nm3": (0, 3000),
    "particle_density_kg_m3": (0.2, 3000),
    "mothes_diffusivity_m2_s": (0.005, 0.02),
    "li_wang_reentrainment": (0.1, 0.5),
    "bulk_density_kg_m3": (300, 900),
}


def behind_a_measured_stage(**inlet):
    second = {"family": "stairmand", "body_diameter_m": 0.25, **inlet}
    return stored.load(MEASURED).content | {"stages": [second]}, 2


@pytest.fixture(scope="module")
def cases():
    """Each with the stage to vary."""
    regenerator = stored.load_example("fcc-regenerator").content
    second = behind_a_measured_stage(inlet="volute"), behind_a_measured_stage(**VANES)
    each = (BOILER, 1), (DRYER, 1), (regenerator, 1), *second
    return [(checked_case(case), stage) for case, stage in each]


def swept(case, question):
    results = ask(sweep.STUDY, case, {"points": 4, **question}, None)["results"]
    return json.loads(json.dumps(results, allow_nan=False), parse_float=Near)


class Near(float):
    __hash__ = float.__hash__

    def __eq__(self, other):
        return isinstance(other, float) and math.isclose(self, other, rel_tol=1e-5, abs_tol=1e-12)


def agree(monkeypatch, case, question):
    together = swept(case, question)
    with monkeypatch.context() as patch:
        patch.setattr(sweep._Sweep, "_runs", lambda _, values: [(value,) for value in values])
        return together == swept(case, question)


@pytest.mark.parametrize("key", sweep.VARIABLES)
def test_the_column_gives_what_each_point_gives(monkeypatch, cases, key):
    ends, tried = dict(zip(("from", "to"), map(str, ENDS.get(key, ())), strict=False)), 0
    for case, stage in cases:
        if stage == 1 or key in sweep.GEOMETRY:
            try:
                assert agree(monkeypatch, case, {"vary": key, "stage": stage, **ends})
            except InputError:
                continue
            tried += 1
    assert tried


@pytest.mark.parametrize("key", ["median_um", "outlet_diameter_m", "dust_outlet_diameter_m"])
def test_every_method_takes_the_column(monkeypatch, key):
    question = {"vary": key, "efficiency": ["all"], "pressure_drop": ["all"], "to": "+170 %"}
    assert agree(monkeypatch, stored.load_example("coury").content, question)
