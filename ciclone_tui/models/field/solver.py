"""Newton's method on all unknowns at once, steadied by a step in false time."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ciclone_tui.models.cyclone import Array
from ciclone_tui.models.field.conditions import Conditions
from ciclone_tui.models.field.equations import Equations
from ciclone_tui.models.field.mesh import Mesh

# Twice as fine a mesh moves the cut size by 1 % and the pressure drop by some 2 %.
LEVEL = 2

# A step's change is the larger of δψ over the throughput and δw over the fastest swirl.
_AIMED_CHANGE, _MOST_CHANGE, _SETTLED_CHANGE = 0.25, 0.6, 1e-4
# Steps in false time, in D/v. One too short to shorten again is taken whatever it changes.
_FROM_GUESS, _FROM_SOLUTION, _STEADY, _SHORTEST = 0.1, 30.0, 1e3, 1e-3
_MOST_STEPS_FROM_GUESS, _MOST_STEPS_FROM_SOLUTION, _MOST_STEPS_IF_ALIKE = 150, 60, 12

# Called before each step, so that the caller may show progress or give up.
Tick = Callable[[], None]


class Flow(NamedTuple):
    """A state of the gas. Unless it has `converged`, it means nothing."""

    equations: Equations
    state: Array
    converged: bool

    @property
    def mesh(self) -> Mesh:
        return self.equations.mesh

    @property
    def stream(self) -> Array:
        return np.asarray(self.state[0])

    @property
    def swirl(self) -> Array:
        return np.asarray(self.state[2] * self.mesh.r)

    def peak_swirl(self, depth: float) -> tuple[float, float]:
        """The fastest swirl at a depth, and its radius."""
        swirl, radii = self.mesh.across(self.swirl, depth), self.mesh.across(self.mesh.r, depth)
        return float(swirl.max()), float(radii[swirl.argmax()])

    def velocities(self) -> tuple[Array, Array]:
        """Outwards and downwards, at the nodes."""
        cells = self.mesh.cells
        radial, axial = cells.gradient(self.stream[cells.corners])
        outwards = cells.node_mean(-axial / cells.r) * (self.mesh.r > 0)
        return outwards, cells.node_mean(radial / cells.r)


def _linearised(equations: Equations, state: Array) -> tuple[Array, Array, Array]:
    """The residuals, and their finite-difference derivatives by cell and by node."""
    cells = equations.mesh.cells
    nudges = 1e-7 * np.array([equations.throughput, 100, 10])
    corners = state[:, cells.corners]
    of_cells, of_nodes = equations.of_cells(corners), equations.of_nodes(state)
    by_cell, by_node = np.empty((12, 12, len(cells.r))), np.empty((3, 3, cells.nodes))
    for unknown, nudge in enumerate(nudges):
        for corner in range(4):
            nudged = corners.copy()
            nudged[unknown, corner] += nudge
            change = equations.of_cells(nudged) - of_cells
            by_cell[:, 4 * unknown + corner] = change.reshape(12, -1) / nudge
        nudged = state.copy()
        nudged[unknown] += nudge
        by_node[:, unknown] = (equations.of_nodes(nudged) - of_nodes) / nudge
    return np.array([cells.gather(part) for part in of_cells]) + of_nodes, by_cell, by_node


def settle(equations: Equations, state: Array, time_step: float, most: int, tick: Tick) -> Flow:
    """Steps from `state`. The time step grows while changes stay small, until it is steady."""
    mesh, volume = equations.mesh, equations.mesh.cells.node_volume
    inertia = np.eye(3)[:, :, None] * [0 * volume, volume * ~equations.on_wall, volume * mesh.r**2]
    residuals, by_cell, by_node = _linearised(equations, state)
    for _ in range(most):
        tick()
        try:
            solved = mesh.cells.solve(by_cell, by_node + inertia / time_step, -residuals.T.ravel())
        except np.linalg.LinAlgError:
            break
        correction = solved.reshape(-1, 3).T
        swirl_change = np.abs(correction[2] * mesh.r).max() / np.abs(state[2] * mesh.r).max()
        change = np.maximum(np.abs(correction[0]).max() / equations.throughput, swirl_change)
        if not np.isfinite(change):
            break
        if change > _MOST_CHANGE and time_step > _SHORTEST:
            time_step = min(time_step, 100) / 4
            continue
        state = state + correction
        if change < _SETTLED_CHANGE and time_step > _STEADY:
            return Flow(equations, state, converged=True)
        time_step *= float(np.clip(_AIMED_CHANGE / change, 0.5, 10))
        residuals, by_cell, by_node = _linearised(equations, state)
    return Flow(equations, state, converged=False)


def _first_guess(equations: Equations) -> Array:
    """A through-flow without vorticity, and a free vortex with a rigid core."""
    mesh, given = equations.mesh, equations.on_boundary
    inner = ~given[mesh.cells.corners]
    matrices = mesh.cells.matrices_of(lambda stream: equations.stream_balance(stream) * inner)
    stream = mesh.cells.solve(matrices, given.astype(float), given * equations.boundary_stream)
    core = 0.35 * mesh.shape.De
    theta = 0.7 * equations.conditions.inlet_momentum / (mesh.r**2 + core**2)
    return np.array([stream, np.zeros(mesh.size), theta])


def _from_guess(equations: Equations, tick: Tick) -> Flow:
    return settle(equations, _first_guess(equations), _FROM_GUESS, _MOST_STEPS_FROM_GUESS, tick)


def solve(conditions: Conditions, level: int = LEVEL, tick: Tick = lambda: None) -> Flow:
    """Solves the coarsest mesh first, and starts each finer one from the one before."""
    # A hopeless case overflows on its way to being reported as not converged.
    with np.errstate(all="ignore"):
        flow = _from_guess(Equations(conditions, Mesh(conditions.shape, 1)), tick)
        for finer in range(2, level + 1):
            equations = Equations(conditions, Mesh(conditions.shape, finer))
            state = equations.mesh.taken_from(flow.mesh, flow.state)
            state[0] = np.where(equations.on_boundary, equations.boundary_stream, state[0])
            flow = settle(equations, state, _FROM_SOLUTION, _MOST_STEPS_FROM_SOLUTION, tick)
            if not flow.converged:
                # A very flat cone can be so unlike its coarse mesh that a guess starts better.
                flow = _from_guess(equations, tick)
    return flow


def solve_from(known: Flow, conditions: Conditions, tick: Tick = lambda: None) -> Flow:
    """The flow in the same shape under other conditions: quicker, where the two are alike."""
    with np.errstate(all="ignore"):
        equations = Equations(conditions, known.mesh)
        flow = settle(equations, known.state, _FROM_SOLUTION, _MOST_STEPS_IF_ALIKE, tick)
    return flow if flow.converged else solve(conditions, known.mesh.level, tick)
