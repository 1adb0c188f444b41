"""Fuzzes one of our parsers with atheris. CI does not run it.

    pip install atheris
    python -m tests.fuzz {sizes,tables,dates,xls,zipped,log} [seconds]

Anything but one of our own errors is a crash, and an input that takes five seconds is a stall.
Either is saved as a file in the folder that is printed first. Make a test of it.
"""

import io
import math
import sys
import tempfile
import warnings
import zipfile
from contextlib import suppress
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["ciclone_tui"]):
    from ciclone_tui.base.dates import typed_time
    from ciclone_tui.base.errors import CicloneError
    from ciclone_tui.files import stored
    from ciclone_tui.files.shift import log_csv
    from ciclone_tui.files.shift.entries import with_strikes
    from ciclone_tui.imports.readings.log import sheet_log
    from ciclone_tui.imports.readings.reader import Readings
    from ciclone_tui.imports.readings.times import Times
    from ciclone_tui.imports.sizes.reader import read_text
    from ciclone_tui.imports.tables import source, workbook  # noqa: F401
    from ciclone_tui.reports.plant.shift_log import entry_line

from tests.imports.readings import test_each_rule, test_historians
from tests.imports.readings.test_plant_exports import EXPORTS
from tests.imports.readings.test_plant_logs import FLOWS, HEATS, STAGGERED, listed
from tests.imports.sizes.test_rules import EDGES, MEANINGS, NAMES, PERCENTILES, parted
from tests.imports.sizes.test_workbooks import curve, ods, record, xls, xlsx


def sizes(data):
    """Whatever is read must be a distribution."""
    reading = read_text(*parted(data.decode(errors="replace")))
    assert 0 < reading.d10_um <= reading.d50_um <= reading.d90_um < math.inf
    assert math.isclose(sum(reading.mass_pct), 100, rel_tol=1e-5)


def tables(data):
    """Whatever is read as a number must be finite, and each row has its copied cells."""
    content = source.content_of(data)
    log = content if isinstance(content, str) else sheet_log(content, {}, None)
    readings = Readings(log, case=CASE | {"columns": {"carry_min": 60}} if len(data) % 2 else CASE)
    for row in readings.rows():
        assert all(isinstance(value, str) or math.isfinite(value) for value in row.values.values())
        assert len(row.texts) == len(readings.other_titles)


def zipped(data):
    """A workbook with this XML for its sheet, since a changed byte of a ZIP only fails its sum."""
    with zipfile.ZipFile(changed := io.BytesIO(), "w") as archive:
        for name, xml in PARTS[b"table:" in data].items():
            archive.writestr(name, data if name in SHEETS else xml)
    tables(changed.getvalue())


def parts_of(workbook):
    with zipfile.ZipFile(io.BytesIO(workbook)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def dates(data):
    cells = [[cell] for cell in data.decode(errors="replace").split("\n")]
    with suppress(CicloneError):
        typed_time(cells[0][0])
    times = Times(["time"], cells)
    for row in cells:
        with suppress(CicloneError):
            times.add(row)
    times.seconds(None)


def log(data):
    """Whatever the file holds, an entry that is added to it must read back."""
    (number,), added = log_csv.addition(data, [{"event": "cleaned", "name": "Zé Δ"}], "")
    entries = with_strikes(log_csv.parse_log(log_csv.lines_in(data + added)).read().entries)
    assert (number, "Zé Δ") in [(entry.number, entry.cells["name"]) for entry in entries]
    list(map(entry_line, entries))


CASE = stored.load_example("stairmand").content
CELLS = [["Time", "Temp (C)"], ["1:00", 20], ["2:00", "#REF!"], ["3:00", 21.5]]
PARTS, SHEETS = (
    [parts_of(xlsx(CELLS)), parts_of(ods(CELLS))],
    ("xl/worksheets/sheet1.xml", "content.xml"),
)
HIDDEN_ROW = record(0x208, b"\x02" + bytes(11) + b"\x20" + bytes(3))
TABLES = [*test_each_rule.ROWS, *(text for text, _ in test_historians.EXPORTS.values())]
FROZEN_LOG = (Path(__file__).parent / "frozen/release-1.1/shift.log.csv").read_bytes()
DRAUGHTS = (
    "Hora;Tiragem entrada (mmca);Tiragem saída (mmca);Vazão (Nm3/h @ 20 °C)\n1:00;-1;-9,5;500"
)
DATES = (
    "25/03/26 14h30|2026-03-25T14:30:00Z|3/5/2026 2:30 PM|25 de março de 2026|46000.5|1774449000"
)
TARGETS = {
    "sizes": (sizes, [*EDGES, *MEANINGS, *NAMES, *PERCENTILES]),
    "tables": (
        tables,
        [
            *EXPORTS.values(),
            DRAUGHTS,
            listed(*STAGGERED),
            listed(*FLOWS, *HEATS),
            *(text.replace("|", "\n") for text in TABLES),
        ],
    ),
    "dates": (dates, DATES.split("|")),
    "xls": (source.content_of, [xls(CELLS, HIDDEN_ROW), xls(curve(50), small=True)]),
    "zipped": (zipped, [parts[name] for parts, name in zip(PARTS, SHEETS, strict=True)]),
    "log": (log, [FROZEN_LOG, FROZEN_LOG[3:400].replace(b"2026-12-25", b"01/02/26")]),
}


def main(name, seconds=60):
    (target, seeds), folder = TARGETS[name], Path(tempfile.mkdtemp(prefix=f"fuzz-{name}-"))
    print(folder, flush=True)
    for index, seed in enumerate(seeds):
        (folder / f"seed-{index}").write_bytes(seed if isinstance(seed, bytes) else seed.encode())

    def one(data):
        with suppress(CicloneError):
            target(data)

    warnings.simplefilter("error", RuntimeWarning)
    flags = [f"-max_total_time={seconds}", "-timeout=5", f"-artifact_prefix={folder}/"]
    atheris.Setup([name, *flags, str(folder)], one)
    atheris.Fuzz()


if __name__ == "__main__":
    main(*sys.argv[1:])
