"""XLS, ODS and XLSX files, built here from their specifications."""

import io
import random
import struct
import zipfile

import pytest

from ciclone_tui.base.errors import InputError
from ciclone_tui.imports.sizes.reader import read_file
from tests.imports.sizes.test_refusals import code_of, sound_or_refused, workbook

END, FREE = 0xFFFFFFFE, 0xFFFFFFFF


def curve(middle):
    return [["Size (um)", "Passing %"], [10, 0], [20, middle], [40, 100]]


def record(kind, body=b""):
    return struct.pack("<HH", kind, len(body)) + body


def xls_cell(row, column, value):
    place = struct.pack("<HHH", row, column, 0)
    if value == "#REF!":
        return record(0x06, place + b"\x02\0\x17\0\0\0\xff\xff" + bytes(6) + b"\x02\0\x1c\x17")
    if isinstance(value, str):
        return record(0x204, place + struct.pack("<HB", len(value), 0) + value.encode())
    return record(0x203, place + struct.pack("<d", value))


def xls(rows, extra=b"", small=False):
    """One sheet. A `small` workbook is kept in sectors of 64 bytes, as the format requires."""

    def start(kind):
        return record(0x809, struct.pack("<HH", 0x600, kind) + bytes(12))

    def links(first, count, size):
        chain = [*first, *range(len(first) + 1, len(first) + count), END]
        return struct.pack("<128I", *chain, *[FREE] * (128 - len(chain)))[:size]

    def entry(name, kind, sector, length):
        text = f"{name}\0".encode("utf-16-le")
        tree = (1, FREE, FREE, 1 if kind == 5 else FREE)
        return struct.pack("<64sHBB3I36xII4x", text, len(text), kind, *tree, sector, length)

    cells = (xls_cell(r, c, value) for r, row in enumerate(rows) for c, value in enumerate(row))
    book = start(5) + record(0x85, struct.pack("<IHBB", 37, 0, 1, 0) + b"A") + record(0x0A)
    book = (book + start(16) + b"".join(cells) + extra + record(0x0A)).ljust(4096, b"\0")
    book = book[:1024] if small else book
    header = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(16)
    header += struct.pack("<5H10x8I", 62, 3, 0xFFFE, 9, 6, 1, 1, 0, 4096, 2, 1, END, 0)
    root = entry("Root Entry", 5, *((3, len(book)) if small else (END, 0)))
    return b"".join(
        [
            (header + bytes(4)).ljust(512, b"\xff"),
            links([0xFFFFFFFD, END, END], len(book) // 512, 512),
            (root + entry("Workbook", 2, 0 if small else 3, len(book))).ljust(512, b"\0"),
            links([], len(book) // 64, 512),
            book,
        ]
    )


def ods_cell(value):
    if isinstance(value, str):
        # LibreOffice gives an error an empty value, and shows it only as text.
        kept = "" if value == "#REF!" else value
        attributes = f'office:value-type="string" office:string-value="{kept}"'
    else:
        attributes = f'office:value-type="float" office:value="{value}"'
    return f"<table:table-cell {attributes}><text:p>{value}</text:p></table:table-cell>"


def ods_row(values, repeats=1):
    cells = (
        "".join(map(ods_cell, values)) + '<table:table-cell table:number-columns-repeated="999"/>'
    )
    return f'<table:table-row table:number-rows-repeated="{repeats}">{cells}</table:table-row>'


def ods(rows, extra=""):
    body = "".join(map(ods_row, rows)) + extra + ods_row([], 1_048_000)
    with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr("content.xml", f'<o><table:table table:name="A">{body}</table:table></o>')
    return data.getvalue()


def xlsx(rows):
    workbook(A=rows).save(data := io.BytesIO())
    return data.getvalue()


def small_xls(rows):
    return xls(rows, small=True)


@pytest.fixture
def saved(tmp_path):
    def save(data):
        (path := tmp_path / "lab").write_bytes(data)
        return path

    return save


@pytest.mark.parametrize("build", [xls, small_xls, ods, xlsx])
def test_each_format_is_read_and_shows_its_error_cells(build, saved):
    assert read_file(saved(build(curve(30))), {}).mass_pct == [30, 70]
    with pytest.raises(InputError) as caught:
        read_file(saved(build(curve("#REF!"))), {})
    assert (caught.value.code, caught.value.field) == ("psd_error_cell", "B3")
    assert "#REF!" in str(caught.value)


def test_a_formula_never_worked_out_is_no_blank(saved):
    assert code_of(saved(xlsx(curve("=B2+30")))) == "psd_error_cell"


def test_every_format_has_the_same_limit(saved):
    assert code_of(saved(xls(curve(30), xls_cell(60_000, 200, 1)))) == "psd_too_many_cells"
    assert code_of(saved(ods(curve(30), ods_row([1, 2], 900_000)))) == "psd_too_many_cells"


def test_a_sheet_of_numbers_that_is_not_read_is_named(saved):
    workbook(Oven=[["Hour", "C"], [3, 104], [1, 99], [2, 101]], Dust=curve(30)).save(
        data := io.BytesIO()
    )
    [warning] = read_file(saved(data.getvalue()), {}).warnings
    assert warning == {"code": "psd_left_out", "kind": "sheet", "names": ["Oven"]}


@pytest.mark.parametrize("build", [xls, small_xls])
def test_fuzzed_xls(build, saved):
    generator, whole = random.Random(0), build(curve(30))
    for _ in range(150):
        data = bytearray(whole)
        data[generator.randrange(4, 2400)] = generator.choice([0, 1, 3, 127, 255])
        sound_or_refused(read_file, saved(data), {})
