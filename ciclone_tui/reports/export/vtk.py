"""Writes a mesh of quadrilaterals in VTK's legacy text format, which ParaView and VisIt open."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from ciclone_tui.reports.toolkit.view import QuadMesh

if TYPE_CHECKING:
    from numpy.typing import NDArray

_QUADRILATERAL = 9


def _rows(array: "NDArray[Any]") -> Iterator[str]:
    for row in array.reshape(len(array), -1).tolist():
        yield " ".join(f"{value:.7g}" for value in row)


def vtk_bytes(mesh: QuadMesh) -> bytes:
    points, cells = len(mesh.points), len(mesh.cells)
    lines = [
        "# vtk DataFile Version 3.0",
        "CICLONE flow field",
        "ASCII",
        "DATASET UNSTRUCTURED_GRID",
        f"POINTS {points} double",
        *_rows(mesh.points),
        f"CELLS {cells} {5 * cells}",
        *(f"4 {row}" for row in _rows(mesh.cells)),
        f"CELL_TYPES {cells}",
        *[str(_QUADRILATERAL)] * cells,
        f"POINT_DATA {points}",
    ]
    for name, values in mesh.values.items():
        scalars = [f"SCALARS {name} double 1", "LOOKUP_TABLE default"]
        lines += [*(scalars if values.ndim == 1 else [f"VECTORS {name} double"]), *_rows(values)]
    return "\n".join([*lines, ""]).encode("ascii")
