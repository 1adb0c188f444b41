"""Muschelknautz's (2019) inlets, on a Stairmand body of 1 m.

Efficiencies are the output of Dyssol 1.1.1, an independent program. The swirls and factors were
recomputed apart from this code, from the same equations.
"""

from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pytest
from pytest import approx

from ciclone_tui import api
from ciclone_tui.models import vdi_flow
from ciclone_tui.models.cyclone import Cyclone, Dust, Feed, Gas, Geometry, Options
from ciclone_tui.models.inlet import SLOT, Inlet

BODY = Geometry(1, 0.5, 0.5, 0.2, 0.5, 1.5, 4, 0.375)
AIR = Gas(293.15, 1.2047, 1.82e-5)
FEED = Feed(np.arange(1, 40, 2) * 1e-6, np.full(20, 0.05))
VANES = Inlet("axial", hub_diameter=0.5, vanes=8, vane_angle=np.radians(20), vane_thickness=0.005)


class Reference(NamedTuple):
    inlet: Inlet
    overall: float
    at_5_um: float
    core_swirl: float
    cut_factor: float
    loss_factor: float
    flow: float = 1.64356271
    theta: float = 0.0101010101

    @property
    def cyclone(self):
        velocity = self.flow / BODY.with_inlet(self.inlet).inlet_area
        dust = Dust(1600, self.theta * AIR.density, FEED)
        return Cyclone(BODY, velocity, AIR, dust, inlet=self.inlet)


REFERENCES = [
    Reference(SLOT, 0.965951222, 0.878386995, 26.4700553, 1, 0.938415344),
    Reference(SLOT, 0.992727872, 0.984219708, 4.64469361, 1, 0.489767712, 0.664065743, 1.5),
    Reference(Inlet("volute"), 0.958085755, 0.846755111, 25.3309545, 1.05207707, 0.823235976),
    Reference(Inlet("half-volute"), 0.946863329, 0.80246954, 22.5179659, 1.19253489, 0.670417847),
    Reference(VANES, 0.822551102, 0.503967932, 11.8697473, 1.44405213, 0.581071483),
]


@pytest.mark.parametrize("known", REFERENCES)
def test_the_swirl_and_its_factors(known):
    cyclone = known.cyclone
    swirl = vdi_flow.swirl_behind(known.inlet, cyclone, known.theta)
    assert swirl.at_core(cyclone) == approx(known.core_swirl, rel=1e-6)
    assert vdi_flow.cut_factor(cyclone) == approx(known.cut_factor, rel=1e-6)
    assert vdi_flow.loss_factor(cyclone, known.theta) == approx(known.loss_factor, rel=1e-6)


@pytest.mark.parametrize("known", REFERENCES)
def test_the_vdi_method_meets_dyssol(known):
    cyclone, method = known.cyclone, "muschelknautz-vdi"
    assert api.overall_efficiency(cyclone, method) == approx(known.overall, rel=1e-6)
    assert api.grade_efficiency(cyclone, 5e-6, method) == approx(known.at_5_um, rel=1e-6)


@pytest.mark.parametrize("known", REFERENCES)
def test_the_vdi_method_meets_dyssol_from_a_file(known, as_json):
    keys = f'inlet = "{known.inlet.kind}"\n'
    if known.inlet is VANES:
        keys += "hub_diameter_m = 0.5\nvanes = 8\nvane_angle_deg = 20\nvane_thickness_mm = 5\n"
    Path("vdi.dad").write_text(
        f"format = 1\n[operation]\ntemperature_c = 20\nflow_m3_h = {3600 * known.flow}\n"
        "gas_density_kg_m3 = 1.2047\ngas_viscosity_cp = 0.0182\nparticle_density_kg_m3 = 1600\n"
        f"solids_loading_g_m3 = {1204.7 * known.theta}\n"
        f'[geometry]\nfamily = "stairmand"\nbody_diameter_m = 1\n{keys}'
        f"[particles]\ndiameter_um = {list(range(1, 40, 2))}\nmass_pct = {[5] * 20}\n"
    )
    (rated,) = as_json("calc", "vdi.dad", "--efficiency", "muschelknautz-vdi")[
        "efficiency"
    ].values()
    assert rated["overall_pct"] == approx(100 * known.overall, rel=1e-6)
    assert rated["grade_pct"][2] == approx(100 * known.at_5_um, rel=1e-6)


def test_an_inlets_numbers_may_be_arrays():
    def cut(degrees):
        inlet = replace(VANES, vane_angle=np.radians(degrees))
        return api.cut_size(Cyclone(BODY, 15, AIR, Dust(1600), inlet=inlet), "muschelknautz-vdi")

    assert cut([15, 30]) == approx([cut(15), cut(30)], rel=1e-4)


@pytest.mark.parametrize(
    ("inlet", "words"),
    [
        (Inlet("spiral"), "inlet.kind"),
        (Inlet("volute", wrap=270), "inlet.wrap"),
        (Inlet(wrap=3), "inlet.wrap"),
        (Inlet("round"), "diameter"),
        (Inlet("round", diameter=0.6), "Dp < D/2"),
        (replace(VANES, vane_thickness=0.2), "room between the vanes"),
        (replace(VANES, vane_shape="bent"), "inlet.vane_shape"),
    ],
)
def test_the_library_refuses_an_impossible_inlet(inlet, words):
    with pytest.raises(ValueError, match=words):
        api.pressure_drop(Cyclone(BODY, 15, AIR, Dust(1600), inlet=inlet))


def test_a_slot_in_clean_gas_changes_nothing():
    cyclone = Cyclone(BODY, 15, AIR, Dust(1600))
    assert (vdi_flow.cut_factor(cyclone), vdi_flow.loss_factor(cyclone, 0)) == (1, 1)


def test_the_volute_of_the_options_is_a_full_one():
    cyclone = Cyclone(BODY, 15, AIR, Dust(1600), Options(inlet="volute"))
    assert vdi_flow.cut_factor(cyclone) == approx(1.05207707)


def test_a_pipe_keeps_its_true_area():
    cyclone = Cyclone(BODY, 10, AIR, Dust(1600), inlet=Inlet("round", diameter=0.2))
    assert cyclone.flow == approx(10 * np.pi * 0.1**2)
