"""Faulty and oversized files are refused with their line and cause, and never crash."""

import io
import math
import random
import sys
import zipfile

import openpyxl
import pytest

from ciclone_tui.base import limits
from ciclone_tui.base.errors import CicloneError, InputError
from ciclone_tui.base.notices import describe
from ciclone_tui.imports.sizes.reader import CHOICES, read_file, read_text
from ciclone_tui.reports.analysis import psd
from tests.imports.sizes.test_layouts import SAME_DUST, TWO_SAMPLES


@pytest.mark.parametrize(
    ("text", "code", "line"),
    [
        ("", "psd_no_table", None),
        ("Dear colleague,\nthe results follow on 12 May.", "psd_no_table", None),
        ("Size (µm),Mass %\n1,30\n2,40\n4,10", "psd_not_100", None),
        ("Size (µm),Mass %\n1,30\n2,4O\n4,30", "not_a_number", 3),
        ("Size (µm),Mass %\n1,70\n2,-10\n4,40", "psd_bad_value", 3),
        ("Size (µm),Mass %\n1,30\n2,20\n2,20\n4,10\n8,20", "psd_repeated_size", 4),
        ("Size (µm),Mass %\n-1,30\n2,40\n4,30", "psd_size_out_of_bounds", 2),
        ("Size (µm),Mass %\n1-5,30\n4-8,40\n8-9,30", "psd_overlap", 3),
        ("Size (µm),Mass %\n1-5,30\n7,40\n8-9,30", "psd_needs_edges", 3),
        ("Size (µm),Mass %\n0,5,30,0\n1,5,40,0\n3,0,30,0", "psd_split_numbers", 2),
        ("Size (µm),Passing %\n1,10\n2,60\n4,50\n8,100", "psd_not_cumulative", 4),
        ("Size (µm),Passing %\n1,100\n2,60\n4,0", "psd_not_cumulative", 3),
        ("Size (µm),Passing %\n1,10\n2,60\n4,130", "psd_not_cumulative", 4),
        ("Size (µm),Passing %\n1,10\n20,30\n4,60\n8,90\n9,100", "psd_out_of_order", 4),
        ("Sieve (µm),Retained (g)\n180,1\n125,2\n9O,3\n63,4\n45,5\nPan,6", "psd_bad_size", 4),
        ("Sieve (µm),Retained (g)\n180,1\n125,2\n90,3\n,4", "psd_bad_size", 5),
        ("Sieve (µm),Retained (g)\n18O,1\n125,2\n90,3\nPan,4", "psd_bad_size", 2),
        ("Sieve (µm),Retained\n180,1 kg\n125,200 g\nPan,4 g", "psd_mixed_units", None),
        ("Sieve (µm),Cumulative retained (g)\n180,10\n125,20\n90,30", "psd_no_total", None),
        ("Size (µm),Passing %\n1,0\n3,20\n5,70\nabc,80\n10,90\n20,100", "psd_bad_size", 5),
        ("Sieve (mm),Tare (g),Gross (g)\n2,410,420\n1,400,450\nPan,300,310", "psd_no_table", None),
        ("Size (µm),wt %\n+150,10\n+75,20\n+45,30\n-45,35", "psd_rest_differs", 4),
        ("Size (µm),wt %\n0-20,2\n0-40,16\n40-80,42\n>80,42", "psd_overlap", 3),
        ("Test,Result\n0-20,2\n0-40,16\n0-60,38\nAPS,72\n0-80,58", "psd_bad_size", 5),
        ("Size (µm),Counts\n>4,73\n>6,24\n>14,3", "psd_no_total", None),
        ("Size (µm),Recovery %\n1,5\n2,30\n4,70\n8,100", "psd_no_table", None),
        ("Tyler mesh,Retained %\n20,30\n77,40\n100,30", "psd_unknown_mesh", 3),
        ("Size (µm),A,B\n1,30,30\n2,4,4\n4,30,30", "psd_not_100", None),
    ],
)
def test_a_faulty_table_is_refused(text, code, line):
    with pytest.raises(InputError) as caught:
        read_text(text, {})
    assert (caught.value.code, caught.value.line) == (code, line)
    assert caught.value.reason


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("".join(f"{n + 5},1\n" for n in range(limits.SIZE_CLASSES + 1)), "psd_too_many_classes"),
        ("1,2\n" * (limits.IMPORT_LINES + 2), "psd_too_many_lines"),
        ("1;" * 1000 + "\n1;2" * 1001, "psd_too_many_cells"),
        ("x" * (limits.IMPORT_FILE_BYTES + 1), "file_too_big"),
    ],
    ids=["classes", "lines", "cells", "bytes"],
)
def test_limits(text, code):
    with pytest.raises(InputError) as caught:
        read_text(text, {})
    assert caught.value.code == code


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return book


def table(middle):
    return [
        [],
        [None, "Diâmetro (µm)", "Passante"],
        [None, 10, 0],
        [None, 20, middle],
        [None, "40", 1],
    ]


def test_the_samples_of_a_workbook_are_those_of_its_visible_sheets(tmp_path):
    notes = [["Lote", 12], ["Umidade", 3.5], [1, 7], [2, 9]]
    book = workbook(Capa=notes, Velha=table(0.9), Maio=table(0.3), Vazia=[], Junho=table(0.6))
    book["Velha"].sheet_state = "hidden"
    book.save(path := tmp_path / "renamed.txt")
    assert read_file(path, {}).samples == ["Maio / Passante", "Junho / Passante"]
    assert read_file(path, {"sample": 2}).mass_pct == [60, 40]


def code_of(path):
    with pytest.raises(CicloneError) as caught:
        read_file(path, {})
    assert str(path) in str(caught.value)
    return caught.value.code


def test_a_workbook_is_measured_before_it_is_opened(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "python_calamine", None)
    book, path = workbook(A=table(0.5)), tmp_path / "a.xlsx"
    book["A"]["XFD9000"].number_format = "0.0"
    book.save(path)
    assert code_of(path) == "needs_workbook_extra"
    monkeypatch.setattr(limits, "UNPACKED_XLSX_BYTES", 1000)
    assert code_of(path) == "psd_unpacks_too_big"
    monkeypatch.setattr(limits, "UNPACKED_XLSX_BYTES", 10**6)
    book["A"]["XFD9000"] = 1
    book.save(path)
    assert code_of(path) == "psd_too_many_cells"
    path.write_bytes(path.read_bytes()[:900])
    assert code_of(path) == "psd_damaged_xlsx"
    path.write_bytes(b"\xd0\xcf\x11\xe0" + bytes(100))
    assert code_of(path) == "psd_damaged_xlsx"
    path.write_bytes(b"%PDF-1.4")
    assert code_of(path) == "psd_other_format"


PIECES = [
    *'0159,.;\t\n"<>-+%# |',
    "e99",
    "e-99",
    "nan",
    "inf",
    "Pan",
    "Total",
    "µm",
    "\x00",
    "²",
    "٣",
]


TYPED = {"integer": (1, 2, 3, 9), "text": ("1", "A2:A6", "B1:B9", "A2:B5", "B1:F1", "B2:F2", "C3")}


def mutated(text, generator):
    for _ in range(generator.randint(1, 4)):
        at, lines = generator.randrange(len(text) + 1), text.split("\n")
        if generator.random() < 0.2:
            lines.insert(generator.randrange(len(lines)), generator.choice(lines))
            text = "\n".join(lines[generator.randrange(2) :])
        else:
            piece = generator.choice(PIECES) * generator.randrange(2)
            text = text[:at] + piece + text[at + generator.randrange(4) :]
    return text


def sound_or_refused(read, *arguments):
    try:
        reading = read(*arguments)
    except InputError as error:
        assert str(error)
        return
    assert math.isclose(sum(reading.mass_pct), 100, abs_tol=1e-4)
    assert min(reading.mass_pct) > 0
    assert 0 < reading.d10_um <= reading.d50_um <= reading.d90_um < math.inf
    assert 1e-9 < reading.diameter_um[0] <= reading.diameter_um[-1] <= 1e6
    assert reading.diameter_um == sorted(reading.diameter_um)
    assert all(map(describe, reading.warnings))
    assert len(psd.how_read(reading)) <= 6
    assert psd.plot(reading).series


@pytest.mark.parametrize("seed", range(3))
def test_fuzzed_text(seed):
    generator, texts = random.Random(seed), [*SAME_DUST.values(), *TWO_SAMPLES.values()]
    for _ in range(300):
        fields = generator.sample(CHOICES.fields, generator.choice([0, 0, 1, 3]))
        choices = {
            field.key: generator.choice(field.choices or TYPED[field.kind]) for field in fields
        }
        sound_or_refused(read_text, mutated(generator.choice(texts), generator), choices)


def test_fuzzed_workbooks(tmp_path):
    generator, path = random.Random(0), tmp_path / "a.xlsx"
    workbook(A=table(0.5)).save(whole := io.BytesIO())
    with zipfile.ZipFile(whole) as archive:
        parts = {name: archive.read(name).decode() for name in archive.namelist()}
    for _ in range(40):
        harmed = generator.choice([name for name in parts if "sheet1" in name or "book" in name])
        with zipfile.ZipFile(path, "w") as archive:
            for name, text in parts.items():
                archive.writestr(name, mutated(text, generator) if name == harmed else text)
        sound_or_refused(read_file, path, {})
        data = bytearray(whole.getvalue())
        data[generator.randrange(len(data))] = generator.randrange(256)
        path.write_bytes(data)
        sound_or_refused(read_file, path, {})
