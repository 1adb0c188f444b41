"""The gas's three balances, their closure and their boundaries.

The unknowns at each node are the stream function ψ, Ω = vorticity/r and θ = swirl/r. With
Γ = r²θ, planar ∇ and u the radial and axial velocity:

    ∇·(∇ψ/r) + rΩ = 0
    ∇·(r·u·Ω − νm·r·∇Ω) = 2θ·∂w/∂z + 2νm·∂Ω/∂r
    ∇·(r·u·Γ − νs·r³·∇θ) = −braking

Γ is convected but θ is diffused, so that rigid rotation feels no stress.
"""

import numpy as np

from ciclone_tui.models.cyclone import Array, Real
from ciclone_tui.models.dryer.transfer import drag_rate
from ciclone_tui.models.field.cells import FACE_FLOW, NET_OUTFLOW, convected
from ciclone_tui.models.field.conditions import Conditions
from ciclone_tui.models.field.mesh import Mesh

# Duggins and Frith's (1987) mixing length for the swirl, over the radius (Silva 3.12).
_MIXING_LENGTH = 0.034
# Our first guesses, never fitted: two eddy viscosities over the inlet's Γ, and the distance from
# the wall at which its law is read.
_SWIRL_FLOOR = 0.0004
_MERIDIONAL_VISCOSITY = 0.004
_WALL_DISTANCE = 0.02
_TURBULENT_SCHMIDT = 0.9
# Keeps a square root differentiable where its argument vanishes.
_SMOOTHING = 1e-4


def wall_friction(reynolds: float) -> float:
    """The wall's stress over ρU², from the linear and the 1/7-power laws of a smooth wall."""
    local = _WALL_DISTANCE * reynolds
    return float((local**-3 + (0.0246 * local**-0.25) ** 3) ** (1 / 3))


class Equations:
    """The balances on one mesh. A state holds ψ, Ω and θ, and has the shape (3, nodes)."""

    def __init__(self, conditions: Conditions, mesh: Mesh) -> None:
        self.conditions, self.mesh = conditions, mesh
        shape, eddies = conditions.shape, _MERIDIONAL_VISCOSITY * conditions.inlet_momentum
        self.viscosity = 1 / conditions.reynolds + eddies
        self.diffusivity = eddies / _TURBULENT_SCHMIDT
        self.friction = np.full(mesh.size, wall_friction(conditions.reynolds))
        if not conditions.wall_solids:
            # The simple form of Muschelknautz's friction of a dust strand.
            self.friction[mesh.side] *= 1 + 2 * np.sqrt(conditions.loading)

        # The inlet is a ring as high as the real one, and the outflow is uniform.
        self.throughput = float(shape.inlet_area / (2 * np.pi))
        passed = np.zeros(mesh.size)
        passed[np.r_[mesh.roof, mesh.tube_inside, mesh.tube_outside]] = 1
        passed[mesh.side] = np.maximum(1 - mesh.z[mesh.side] / shape.a, 0)
        passed[mesh.outlet] = (2 * mesh.r[mesh.outlet] / shape.De) ** 2
        self.boundary_stream = -self.throughput * passed
        self.inflow = mesh.rise_along(mesh.side, self.boundary_stream)
        self.outflow = -mesh.rise_along(mesh.outlet, self.boundary_stream)

        self.on_wall = (mesh.wall_length > 0) & (mesh.r > 0)
        self.on_boundary = self.on_wall.copy()
        self.on_boundary[np.r_[mesh.axis, mesh.outlet]] = True
        # The flow separates at the lip, so it does not slip there.
        self._slipping_length = mesh.wall_length.copy()
        self._slipping_length[mesh.lip] = 0

    def swirl_viscosity(self, theta: Array) -> Real:
        """νs in each cell, from its corners' θ."""
        cells, conditions = self.mesh.cells, self.conditions
        radial, axial = cells.gradient(theta)
        shear = np.sqrt(radial**2 + axial**2 + _SMOOTHING)
        floor = 1 / conditions.reynolds + _SWIRL_FLOOR * conditions.inlet_momentum
        viscosity: Array = floor + _MIXING_LENGTH**2 * cells.r**3 * shear
        return viscosity

    def stream_balance(self, stream: Array) -> Array:
        """∇·(∇ψ/r) over each quarter of each cell."""
        cells = self.mesh.cells
        balance: Array = NET_OUTFLOW @ (cells.through_faces(stream) / cells.face_r)
        return balance

    def of_cells(self, corners: Array) -> Array:
        """Each cell's part in its corners' balances. `corners` is a state, (3, 4, cells)."""
        cells = self.mesh.cells
        stream, omega, theta = corners
        flow, swirl = FACE_FLOW @ stream, theta * cells.corner_r
        circulation = self.stream_balance(stream) + cells.quarter_volume * omega

        driving = theta * cells.corner_gradient(swirl)[1]
        driving += self.viscosity * cells.corner_gradient(omega)[0]
        vorticity = cells.transported(flow, self.viscosity, omega)
        vorticity -= 2 * cells.quarter_area * driving

        spread = self.swirl_viscosity(theta) * cells.face_r
        carried = convected(flow, spread * cells.face_ratio, swirl * cells.corner_r)
        momentum = NET_OUTFLOW @ (carried - spread * cells.face_r**2 * cells.through_faces(theta))

        # On a wall ψ is given, so its balance is free to fix the vorticity there.
        return np.array(
            [
                circulation * ~self.on_boundary[cells.corners],
                np.where(self.on_wall[cells.corners], circulation, vorticity),
                momentum,
            ]
        )

    def wall_speeds(self, state: Array) -> tuple[Array, Array]:
        """The gas's slip along the wall and its whole speed U, from νm·r·Ω = cf·U·slip."""
        _, omega, theta = state
        swirl_squared = (theta * self.mesh.r) ** 2 + _SMOOTHING
        stress = self.viscosity * self.mesh.r * omega / self.friction
        speed = np.sqrt((swirl_squared + np.hypot(swirl_squared, 2 * stress)) / 2)
        return stress / speed, speed

    def wall_torque(self, state: Array) -> Array:
        r, speed = self.mesh.r, self.wall_speeds(state)[1]
        torque: Array = self.friction * speed * state[2] * r**3 * self.mesh.wall_length
        return torque

    def solids_torque(self, state: Array) -> Array:
        """The drag (Silva 3.17) of coarse solids, circling just fast enough not to slide down."""
        mesh, shape, solids = self.mesh, self.conditions.shape, self.conditions.wall_solids
        if not solids:
            return np.zeros(mesh.size)
        cone = shape.H - shape.h
        share = mesh.rise_along(mesh.side, np.maximum(mesh.z, shape.h)) / cone
        circling = np.sqrt(solids.gravity * mesh.r * cone / ((1 - shape.Db) / 2))
        slip = np.maximum(state[2] * mesh.r - circling, 0)
        viscosity = 1 / self.conditions.reynolds
        reynolds = slip * solids.diameter / viscosity
        drag = slip * drag_rate(reynolds, viscosity, solids.density, solids.diameter)
        torque: Array = solids.hold_up / (2 * np.pi) * share * drag * mesh.r
        return torque

    def of_nodes(self, state: Array) -> Array:
        """What the inlet, the outlet and the walls add to the balances."""
        stream, omega, theta = state
        slip = self.wall_speeds(state)[0]
        leaving = self.outflow * theta * self.mesh.r**2
        arriving = self.inflow * self.conditions.inlet_momentum
        return np.array(
            [
                self.on_boundary * (stream - self.boundary_stream),
                np.where(self.on_wall, self._slipping_length * slip, self.outflow * omega),
                leaving - arriving + self.wall_torque(state) + self.solids_torque(state),
            ]
        )
