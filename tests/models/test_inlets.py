"""Muschelknautz's (2019) inlets, on a Stairmand body of 1 m.

Efficiencies are the output of Dyssol 1.1.1, an independent program. The swirls and factors were
recomputed apart from this code, from the same equations.
"""

from typing import NamedTuple

import numpy as np
import pytest
from pytest import approx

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


def test_a_slot_in_clean_gas_changes_nothing():
    cyclone = Cyclone(BODY, 15, AIR, Dust(1600))
    assert (vdi_flow.cut_factor(cyclone), vdi_flow.loss_factor(cyclone, 0)) == (1, 1)


def test_the_volute_of_the_options_is_a_full_one():
    cyclone = Cyclone(BODY, 15, AIR, Dust(1600), Options(inlet="volute"))
    assert vdi_flow.cut_factor(cyclone) == approx(1.05207707)


def test_a_pipe_keeps_its_true_area():
    cyclone = Cyclone(BODY, 10, AIR, Dust(1600), inlet=Inlet("round", diameter=0.2))
    assert cyclone.flow == approx(10 * np.pi * 0.1**2)
