"""Which kind of content a file's ending stands for.

The app refuses an ending that it cannot write. Scripts name their files freely, as in
`out.csv.new`, so the command line writes what was asked for, and says so if the ending names
another format.
"""

from collections.abc import Sequence
from pathlib import Path

from ciclone_tui.base.errors import InputError
from ciclone_tui.files.streams import STANDARD

# These stand for any plain text.
_PLAIN = ("", ".txt", ".text", ".prn", ".lst", ".log", ".out", ".asc", ".dat", ".tmp", ".bak")
_TEXTS = (".txt", ".csv", ".json", ".dad", ".res", ".bdd")
# Endings that people know as other formats.
_FORMATS = """
    .pdf .svg .png .jpg .jpeg .gif .bmp .tif .tiff .eps .dxf .dwg .stl .vtk .csv .json .xml .htm
    .html .rtf .doc .docx .odt .xls .xlsx .ods .ppt .pptx .zip .gz .tsv .jsonl .ndjson .yaml
    .yml .parquet .ps .webp .xlsm .obj .ply .3mf .step .stp .iges .igs .dad .res .bdd
"""


def ending_of(path: Path) -> str:
    """In lower case. The tail of `boiler 2.5` or of `d0.5m` is no ending."""
    ending = path.suffix.lower()
    return ending if ending[1:2].isalpha() and ending[1:].isalnum() else ""


def names_another_format(path: Path, content: str) -> bool:
    """`content` is the usual ending of what the file holds."""
    ending = ending_of(path)
    return ending != content and (
        ending in _FORMATS.split() or (ending, content) == (".txt", ".stl")
    )


def ending_among(path: Path, endings: Sequence[str]) -> str:
    """Which of `endings` a file of this name gets: its own, or for a plain name the first text."""
    ending = ending_of(path)
    if ending in endings:
        return ending
    if ending in _PLAIN and (texts := [item for item in endings if item in _TEXTS]):
        return texts[0]
    # Standard output has no name to choose by, and SVG is the picture that is also text.
    if path == STANDARD and ".svg" in endings:
        return ".svg"
    raise InputError("unwritable_ending", file=path, endings=list(endings))
