"""The pressure of a solved flow, over ρv², and the pressure drop that follows from it."""

import numpy as np

from ciclone_tui.models.cyclone import Array
from ciclone_tui.models.field.cells import NET_OUTFLOW, midway, step
from ciclone_tui.models.field.solver import Flow

# The flow is singular at the lip, so its cells must not sway the rest.
_LIP_WEIGHT = 1e-3


def _meridional_head(flow: Flow) -> Array:
    """p + ½(u² + v²), up to a constant: the least-squares integral of the momentum equations."""
    mesh, cells, viscosity = flow.mesh, flow.mesh.cells, flow.equations.viscosity
    omega, swirl = flow.state[1][cells.corners], flow.swirl[cells.corners]
    stream_r, stream_z = cells.gradient(flow.stream[cells.corners])
    (omega_r, omega_z), mean_omega = cells.gradient(omega), omega.mean(axis=0)
    in_cell = (swirl**2).mean(axis=0) / cells.r
    centrifugal = np.vstack([midway(swirl)[:2] ** 2 / cells.face_r[:2], in_cell, in_cell])
    outwards = centrifugal - stream_r * mean_omega + viscosity * cells.r * omega_z
    downwards = -stream_z * mean_omega - viscosity * (2 * mean_omega + cells.r * omega_r)
    rise = outwards * step(cells.corner_r) + downwards * step(cells.corner_z)

    at_lip = (cells.corners == mesh.lip).any(axis=0)
    weight = cells.face_ratio * cells.face_r * np.where(at_lip, _LIP_WEIGHT, 1)
    matrices = cells.matrices_of(lambda head: NET_OUTFLOW @ (weight * step(head)))
    anchor = np.zeros(mesh.size)
    anchor[-1] = 1
    return cells.solve(matrices, anchor, cells.gather(NET_OUTFLOW @ (weight * rise)))


def static_pressure(flow: Flow) -> Array:
    """Above the static pressure in the inlet duct, from which the gas enters without loss."""
    equations, side = flow.equations, flow.mesh.side
    head = _meridional_head(flow)
    entering_swirl = equations.conditions.inlet_momentum / flow.mesh.r[side]
    total = equations.inflow[side] @ (head[side] + entering_swirl**2 / 2) / equations.throughput
    outwards, downwards = flow.velocities()
    pressure: Array = head - (outwards**2 + downwards**2) / 2 - (total - 1 / 2)
    return pressure


def velocity_heads(flow: Flow) -> float:
    """The drop from the inlet to the outlet tube's wall at the roof's level, over ½ρv².

    That is where a tap would be. Means over the tube's section miss the databank by twice as much.
    """
    return float(-2 * static_pressure(flow)[flow.mesh.tube_at_roof])
