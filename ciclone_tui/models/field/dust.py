"""Dust that drifts through a solved flow and diffuses in it, one size at a time.

What drifts into the outer wall or the floor is caught for good, and the outlet tube catches
nothing. With no loading limit, bounce or re-entrainment, this rates clean gas only.
"""

from typing import NamedTuple

import numpy as np

from ciclone_tui.models.cyclone import Array, Cyclone, Real
from ciclone_tui.models.field.cells import FACE_FLOW, midway
from ciclone_tui.models.field.conditions import gravity_of
from ciclone_tui.models.field.solver import Flow

# The Stokes numbers between which a cut size is sought.
_STOKES_RANGE = (1e-8, 1e2)


class Particle(NamedTuple):
    stokes: float  # relaxation time, in D/v
    reynolds: float = 0.0  # if it slipped at the inlet velocity
    gravity: float = 0.0  # gD/v²

    @classmethod
    def in_cyclone(cls, cyclone: Cyclone, diameter: float) -> "Particle":
        reynolds = cyclone.reynolds * diameter / cyclone.geometry.D
        return cls(float(cyclone.stokes(diameter)), float(reynolds), gravity_of(cyclone))

    def mobility(self, centrifugal: Array) -> Real:
        """Drift per unit of acceleration, with Schiller and Naumann's (1933) drag."""
        acceleration = np.hypot(centrifugal, self.gravity)
        mobility: Real = self.stokes
        for _ in range(8):
            drag = 1 + 0.15 * (self.reynolds * mobility * acceleration) ** 0.687
            mobility = np.sqrt(mobility * self.stokes / drag)
        return mobility


class Cloud(NamedTuple):
    concentration: Array  # over the inlet's
    caught: float
    escaped: float
    time_airborne: float  # the mean, in D/v


def steady_concentration(
    flow: Flow, diffusivity: float, sources: Array, drift: Real = 0, sink: Real = 0
) -> Array:
    """The steady concentration that `sources` at the nodes keep up. They may be many columns."""
    cells = flow.mesh.cells
    through = FACE_FLOW @ flow.stream[cells.corners] + drift
    matrices = cells.matrices_of(lambda values: cells.transported(through, diffusivity, values))
    return cells.solve(matrices, flow.equations.outflow + sink, sources)


def _drift_through_faces(flow: Flow, particle: Particle) -> Array:
    cells, gravity = flow.mesh.cells, particle.gravity
    centrifugal = midway(flow.swirl[cells.corners]) ** 2 / cells.face_r
    outwards = (centrifugal[:2] - gravity * cells.slope) * cells.height / 2
    push = np.vstack([outwards, [gravity * cells.width / 2] * 2])
    drift: Array = particle.mobility(centrifugal) * cells.face_r * push
    return drift


def _drift_into_walls(flow: Flow, particle: Particle) -> Array:
    mesh, centrifugal = flow.mesh, flow.state[2] * flow.swirl
    upright = mesh.rise_along(mesh.side, mesh.z)
    level = mesh.length_along(mesh.floor) - mesh.rise_along(mesh.side, mesh.r)
    push = centrifugal * upright + particle.gravity * level
    drift: Array = particle.mobility(centrifugal) * mesh.r * push
    return drift


def cloud_of(flow: Flow, particle: Particle) -> Cloud:
    equations, sink = flow.equations, _drift_into_walls(flow, particle)
    drift = _drift_through_faces(flow, particle)
    concentration = steady_concentration(flow, equations.diffusivity, equations.inflow, drift, sink)
    weights = np.array([sink, equations.outflow, flow.mesh.cells.node_volume])
    return Cloud(concentration, *(weights @ concentration / equations.throughput).tolist())


def grade_efficiency(flow: Flow, cyclone: Cyclone, diameter: float) -> float:
    """The grade efficiency of a diameter in metres."""
    return float(np.clip(cloud_of(flow, Particle.in_cyclone(cyclone, diameter)).caught, 0, 1))


def cut_diameter(flow: Flow, cyclone: Cyclone) -> float | None:
    """The diameter, in metres, of which half is caught."""
    from scipy.optimize import brentq

    def excess(log_diameter: float) -> float:
        return grade_efficiency(flow, cyclone, np.exp(log_diameter)) - 0.5

    finest, coarsest = np.log(np.array(_STOKES_RANGE) / cyclone.stokes(1.0)) / 2
    if not excess(finest) < 0 < excess(coarsest):
        return None
    return float(np.exp(brentq(excess, finest, coarsest, xtol=1e-5)))
