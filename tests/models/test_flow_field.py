"""The flow field's verification: an exact solution, its balances, and its mesh.

Unless a test names a source, its limits are those that we set for the model, and its expected
values were recomputed by a separate program written from the same equations.
"""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from ciclone_tui.base.families import FAMILIES, family_dimensions
from ciclone_tui.files import stored
from ciclone_tui.models.cyclone import Cyclone, Dust, Gas, Geometry
from ciclone_tui.models.dryer.passage import residuals
from ciclone_tui.models.field import dust, solver
from ciclone_tui.models.field.conditions import Conditions, conditions_of, with_coarse_solids
from ciclone_tui.models.field.equations import Equations
from ciclone_tui.models.field.mesh import Mesh
from ciclone_tui.models.field.pressure import static_pressure, velocity_heads
from ciclone_tui.studies.dryer.case import dryer_of, settings
from ciclone_tui.studies.field.solving import SILVA_CYCLONE, SILVA_INLET, dried, dryer_inlet

STAIRMAND = Geometry(1, 0.5, 0.5, 0.2, 0.5, 1.5, 4, 0.375)
# One metre across, at a Reynolds number of 300,000.
CYCLONE = Cyclone(STAIRMAND, 15, Gas(293, 1.2, 6e-5), Dust(2000))


def loaded(kg_per_kg):
    return replace(CYCLONE, dust=Dust(2000, 1.2 * kg_per_kg))


@cache
def stairmand(level=2):
    return solver.solve(conditions_of(CYCLONE), level)


class Burgers(Equations):
    """Burgers' (1948) vortex: exact on every boundary, with a constant viscosity."""

    STRAIN, VISCOSITY = 0.05, 4e-4

    def __init__(self, level):
        super().__init__(Conditions(STAIRMAND, 1 / self.VISCOSITY, 0.5), Mesh(STAIRMAND, level))
        r, z = np.maximum(self.mesh.r, 1e-15), self.mesh.z
        self.exact = np.array([self.STRAIN * r**2 * z / 2, 0 * r, self.swirl_at(r) / r])
        edge = self.mesh.wall_length > 0
        edge[self.mesh.outlet] = True
        self.given = np.array([self.on_boundary, edge, edge])

    def swirl_at(self, r):
        return -np.expm1(-self.STRAIN * r**2 / (4 * self.VISCOSITY)) / (2 * r)

    def swirl_viscosity(self, theta):
        return self.VISCOSITY

    def of_cells(self, corners):
        return super().of_cells(corners) * ~self.given[:, self.mesh.cells.corners]

    def of_nodes(self, state):
        return (state - self.exact) * self.given


def burgers_errors(level):
    vortex = Burgers(level)
    flow = solver.settle(vortex, vortex.exact * [[1], [1], [0.9]], 1, 60, lambda: None)
    assert flow.converged
    swirl, stream = vortex.exact[2] * flow.mesh.r, vortex.exact[0]
    r = np.linspace(1e-6, 0.5, 2001)
    rise = np.trapezoid(vortex.swirl_at(r) ** 2 / r, r) - vortex.STRAIN**2 / 32
    axis, wall = flow.mesh.at(static_pressure(flow), np.array([0, 0.5]), 1)
    return (
        np.abs(flow.swirl - swirl).max() / swirl.max(),
        np.abs(flow.stream - stream).max() / stream.max(),
        abs((wall - axis) / rise - 1),
    )


def test_burgers_vortex_is_met_and_its_swirl_converges_at_second_order():
    coarse, (swirl, stream, pressure) = burgers_errors(1), burgers_errors(2)
    assert swirl < 0.015
    assert stream < 0.015
    assert pressure < 0.01
    assert coarse[0] > 3.5 * swirl


def test_stairmand_has_the_known_vortex():
    flow = stairmand()
    swirl, radius = flow.peak_swirl(0.75)
    assert (flow.converged, flow.mesh.size) == (True, 1455)
    assert swirl == pytest.approx(2.12, abs=0.01)
    assert 0.6 < radius / 0.25 < 0.8
    core, wall = flow.mesh.at(flow.velocities()[1], np.array([0.1, 0.48]), 0.75)
    assert core < 0 < wall


def test_stairmand_loses_what_dirgo_and_leith_measured():
    """They published 5.5 to 5.8 velocity heads."""
    assert velocity_heads(stairmand()) == pytest.approx(5.64, abs=0.01)


def test_a_mesh_twice_as_fine_changes_little():
    usual, fine = stairmand(), stairmand(4)
    assert velocity_heads(usual) == pytest.approx(velocity_heads(fine), rel=0.04)
    cuts = [dust.cut_diameter(flow, CYCLONE) for flow in (usual, fine)]
    assert cuts[0] == pytest.approx(cuts[1], rel=0.02)


@pytest.mark.parametrize(
    "conditions",
    [conditions_of(CYCLONE), conditions_of(loaded(0.5)), with_coarse_solids(loaded(0.5), 1e-3, 5)],
    ids=["clean", "dusty", "coarse solids"],
)
def test_angular_momentum_in_is_that_out_plus_the_torques(conditions):
    flow = solver.solve_from(stairmand(), conditions)
    equations, state = flow.equations, flow.state
    leaving = equations.outflow @ (flow.swirl * flow.mesh.r)
    torque = equations.wall_torque(state).sum() + equations.solids_torque(state).sum()
    entering = 0.5 * 0.2 / (2 * np.pi) * conditions.inlet_momentum
    assert leaving + torque == pytest.approx(entering, rel=1e-6)
    assert bool(equations.solids_torque(state).any()) == bool(conditions.wall_solids)


def test_solids_brake_the_swirl_whichever_flow_the_solver_starts_from():
    conditions = conditions_of(loaded(0.5))
    afresh, from_clean = solver.solve(conditions), solver.solve_from(stairmand(), conditions)
    assert from_clean.swirl == pytest.approx(afresh.swirl, abs=1e-4)
    assert velocity_heads(afresh) < 0.6 * velocity_heads(stairmand())


def test_a_tracer_fills_the_cyclone_and_stays_for_its_volume_over_the_flow():
    flow = stairmand()
    cloud = dust.cloud_of(flow, dust.Particle(1e-30))
    volume = 2 * np.pi * flow.mesh.cells.node_volume.sum()
    assert cloud.concentration == pytest.approx(1, abs=1e-9)
    assert cloud.time_airborne == pytest.approx(volume / STAIRMAND.inlet_area, rel=1e-9)
    pipe = STAIRMAND.outlet_area * 2 * STAIRMAND.De
    assert volume == pytest.approx(STAIRMAND.volume_above(4) + pipe, rel=0.002)


def test_dust_is_caught_or_escapes_and_more_is_caught_of_the_coarser():
    clouds = [dust.cloud_of(stairmand(), dust.Particle(s)) for s in (1e-4, 3e-4, 1e-3, 3e-3, 1e-2)]
    assert [cloud.caught + cloud.escaped for cloud in clouds] == pytest.approx([1] * 5, abs=1e-9)
    expected = [0.058, 0.159, 0.426, 0.790, 0.993]
    assert [cloud.caught for cloud in clouds] == pytest.approx(expected, abs=0.001)


@pytest.mark.parametrize("family", FAMILIES)
def test_every_family_converges(family):
    shape = Geometry(*family_dimensions(family, 1).values())
    assert solver.solve(conditions_of(replace(loaded(1), geometry=shape))).converged


@pytest.mark.parametrize(
    "change",
    [{}, {"heat_loss_w_k": 0}, {"air_temperature_c": 450, "solids_flow_kg_s": 0.001}],
    ids=["through the wall", "adiabatic", "dried out"],
)
def test_a_dryers_water_and_energy_close(change):
    dryer = dryer_of(settings(stored.load_example("silva-dryer").content) | change)
    inlet = dryer_inlet(dryer, SILVA_CYCLONE, SILVA_INLET)
    drying = dried(inlet, solver.solve(conditions_of(inlet.cyclone)), lambda: None)
    assert max(residuals(replace(dryer, feed=inlet.feed), drying.outlet)) < 1e-9
    assert 0 <= drying.outlet.moisture < inlet.feed.moisture
    coldest = drying.states.air_temperature.min()
    assert coldest < drying.outlet.air_temperature < inlet.feed.air_temperature
