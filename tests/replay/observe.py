"""Runs one line of a script in this process, and describes what a user's program could rely on.

It uses only what every release has, since `record.py` runs it on the old ones.
"""

import csv
import io
import json
import shlex
import shutil
import tomllib
import warnings
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import replace
from pathlib import Path

import numpy as np
import openpyxl

from ciclone_tui import api
from ciclone_tui.cli.main import main
from ciclone_tui.files.stored import EXAMPLES

HERE = Path(__file__).parent
CASES = {
    "plant": "coury",
    "duty": "boiler-duty",
    "box": "settling-chamber",
    "rig": "pecora-loop",
    "dryer": "silva-dryer",
}
SIGNATURES = {
    b"%PDF": "pdf",
    b"\x89PNG": "png",
    b"<?xml": "svg",
    b"# vtk": "vtk",
    b"  0\nSECTION": "dxf",
    b"CICLONE 1": "stl",
}


def furnish(line):
    """Fills the working folder with the files that the scripts name."""
    shutil.copytree(HERE / "inputs", ".", dirs_exist_ok=True)
    for name, example in CASES.items():
        shutil.copyfile(EXAMPLES / f"{example}.dad", f"{name}.dad")
    if "history.xlsx" in line:
        book = openpyxl.Workbook()
        book.active.title = "June"
        for row in Path("history.csv").read_text().replace("PDT-1", "dP (Pa)").splitlines():
            book.active.append(row.split(","))
        book.save("history.xlsx")


def keys_in(value, path="", found=None):
    """The keys at each path. A list's items share one path, and warnings come and go."""
    found = {} if found is None else found
    if isinstance(value, dict):
        found.setdefault(path, set()).update(value)
        for key, item in value.items():
            if key != "warnings":
                keys_in(item, f"{path}.{key}", found)
    elif isinstance(value, list):
        for item in value:
            keys_in(item, f"{path}[]", found)
    return found


def _keys(value):
    """Each set of keys with the paths that have it, which is short enough to store."""
    paths = {}
    for path, keys in keys_in(value).items():
        paths.setdefault(" ".join(sorted(keys)), []).append(path)
    return paths


def content(data):
    for start, kind in SIGNATURES.items():
        if data.startswith(start) and (kind != "stl" or b"\0" in data):
            return {"kind": kind}
    text = data.decode("utf-8-sig")
    if text.startswith(("{", "[")):
        return {"kind": "json", "keys": _keys(json.loads(text))}
    if text.startswith(("format = ", "#")):
        stored = tomllib.loads(text)
        return {"kind": "result" if "study" in stored else "run" if "source" in stored else "case"}
    for separator in ";,":
        header = next(csv.reader(io.StringIO(text), delimiter=separator), [])
        if len(header) > 1 and " " not in header[0] and "\n" in text.strip():
            return {"kind": f"csv{separator}", "columns": header}
    return {"kind": "text" if text else "nothing"}


def _run(arguments):
    out, err = (io.TextIOWrapper(io.BytesIO(), encoding="utf-8") for _ in range(2))
    with redirect_stdout(out), redirect_stderr(err):
        try:
            status = main(arguments)
        except SystemExit as leaving:
            status = leaving.code
    out.flush(), err.flush()
    return status, out.buffer.getvalue(), err.buffer.getvalue().decode()


def _files():
    return {path.name: path.read_bytes() for path in Path().iterdir() if path.is_file()}


def command(line):
    """What a line did, and its complaints. `&&` joins steps, as in a shell."""
    furnish(line)
    before, outputs = _files(), []
    for step in line.removeprefix("! ").split(" && "):
        status, out, complaints = _run(shlex.split(step))
        outputs.append(content(out))
        if status:
            break
    written = {name: content(data) for name, data in _files().items() if data != before.get(name)}
    return {"status": status, "outputs": outputs, "files": written}, complaints


def flags(subcommand):
    status, out, _ = _run([*subcommand.split(), "--help"])
    lines = out.decode().splitlines() if status == 0 else []
    return [line.split()[0] for line in lines if line.startswith("  --")]


def _shape(value):
    if isinstance(value, str):
        return "text"
    return f"{'finite' if np.all(np.isfinite(value)) else 'not finite'} {np.shape(value)}"


def _answer(value):
    if not isinstance(value, dict):
        return {"kind": "value", "shapes": {"": _shape(value)}}
    numbers = {key: item for key, item in value.items() if isinstance(item, float | np.ndarray)}
    shapes = {key: _shape(item) for key, item in numbers.items()}
    return {"kind": "dict", "keys": _keys(value), "shapes": shapes}


def call(line):
    """What an expression gave, in the form of a command's, and its complaints."""
    furnish(line)
    geometry, air = api.standard_geometry("stairmand", 0.305), api.Gas(293.15, 1.2, 1.81e-5)
    feed = api.Feed([1e-6, 3e-6, 5e-6, 10e-6], [0.1, 0.2, 0.3, 0.4])
    dust = api.Dust(860, 0.02, feed)
    cyclone = api.Cyclone(geometry, 15, air, dust)
    names = {"api": api, "replace": replace, **locals()}
    names["with_options"] = lambda **options: replace(cyclone, options=api.Options(**options))
    try:
        with warnings.catch_warnings(action="ignore"):
            value = eval(line.removeprefix("! "), names)
    except (ValueError, api.NotApplicable) as error:
        kind = "ValueError" if isinstance(error, ValueError) else "NotApplicable"
        return {"status": kind, "outputs": [], "files": {}}, str(error)
    return {"status": 0, "outputs": [_answer(value)], "files": {}}, ""
