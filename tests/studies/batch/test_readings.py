"""The reader of plant readings. Expected values are converted by hand."""

import random

import pytest

from ciclone_tui.base import limits
from ciclone_tui.base.errors import InputError
from ciclone_tui.files import stored
from ciclone_tui.files.readings.reader import Readings, read_readings
from ciclone_tui.studies.batch import Batch
from tests.files.sizes.test_refusals import mutated

SAME_READING = {
    "keys": "tag,temperature_c,flow_m3_h\nA,26.85,1800",
    "any case and order": " FLOW_M3_H , Tag ,Temperature_C\n1800, A ,26.85",
    "Portuguese": "Tag;Temperatura (°C);Vazão real (m³/h)\nA;26,85;1.800",
    "English, other units": "Tag\tTemperature [K]\tActual flow, m3/s\nA\t300\t0.5",
    "units as keys spell them": "tag|temperature_k|flow_m3_min\nA|300|30",
    "units in the cells": "Tag,Temperature,Flow\nA,80.33 °F,500 L/s",
    "units on a second line": "Tag;Temperatura;Vazão\n;K;m3/h\nA;300;1 800",
    "symbols with units": "Tag,T (K),Q (m3/h)\nA,300,1.8e3",
    "quoted thousands": 'tag,temperature_c,flow_m3_h\n"A",26.85,"1,800"',
    "titles, comments, a repeated header": "sep=;\nUnit 2\nTemperatura;20\n\n"
    "tag;temperature_c;flow_m3_h;;\n# stopped;1;2\n;;\n"
    "tag;temperature_c;flow_m3_h;;\nA;26,85;1800;;\n",
    "spaces": "tag  temperature_c  flow_m3_h\nA    26.85   1800",
    "a line break in the header": 'tag,"Temperature\n(K)",flow_m3_h\nA,300,1800',
}


@pytest.mark.parametrize("name", SAME_READING)
def test_one_reading_in_many_forms(name):
    readings = Readings(SAME_READING[name])
    [row] = readings.rows()
    assert row.values == pytest.approx({"temperature_c": 26.85, "flow_m3_h": 1800})
    assert (row.texts, row.error, readings.warnings) == (["A"], None, [])


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_encodings(encoding, tmp_path):
    (path := tmp_path / "a.csv").write_bytes(
        "Vazão (Nm³/h);Gás\r\n1,5;vapor d'água\r\n".encode(encoding)
    )
    assert [row.values for row in read_readings(path).rows()] == [
        {"flow_nm3_h": 1.5, "gas": "steam"}
    ]


def test_one_column_with_decimal_commas():
    assert [row.values for row in Readings("temperature_c\n20,5").rows()] == [
        {"temperature_c": 20.5}
    ]


def test_thousands_or_decimals():
    def read(text, mark=None):
        row = next(Readings(text).rows() if mark is None else Readings(text, mark).rows())
        return row.error.code if row.error else next(iter(row.values.values()))

    assert read("flow_m3_h;tag\n1.500;A") == "batch_ambiguous"
    assert read("flow_m3_h;tag\n1.500;A", ",") == 1500
    assert read("flow_m3_h;tag\n1.500;A\n900,5;B") == 1500
    assert read("flow_m3_h;tag\n1.500;A\n0.9;B") == 1.5
    assert read("pressure_kpa;tag\n101.325;A") == 101.325
    assert read("flow_m3_h,tag\n1.500,A") == 1.5


def test_each_bad_row_has_its_line_and_cause():
    text = """note,temperature_c,inlet_velocity_m_s,pressure_drop_pa
"two
lines",20,15,
a,20,,700
a,nan,15,700
a,20,0,700
a,20,15 kg,700
a,20,5,15,700
"stray,20,15,700
a,-300,15,700
#7,20,15,700
Total,200,90,7000
a,20,15"""
    rows = list(Readings(text).rows())
    assert [(row.line, row.error and row.error.code) for row in rows] == [
        (2, None),
        (4, "missing"),
        (5, "not_a_number"),
        (6, "not_positive"),
        (7, "unknown_unit"),
        (8, "batch_extra_cells"),
        (9, "missing"),
        (10, "out_of_bounds"),
        (11, None),
        (12, "batch_total_row"),
        (13, None),
    ]
    assert [item["code"] for item in rows[-1].warnings] == ["short_row"]


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("", "batch_no_columns"),
        ("20,15\n21,16", "batch_no_columns"),
        ("temperature_c\n", "batch_no_rows"),
        ("temperture_c,flow_m3_h\n20,500", "batch_misspelt"),
        ("Temperatura (°C);Velocidde (m/s)\n20;15", "batch_misspelt"),
        ("flow_m3_h,inlet_velocity_m_s\n500,15", "batch_same_quantity"),
        ("Temperature,temperature_c\n20,20", "batch_same_quantity"),
        ("Pressure (barg),temperature_c\n1,20", "unknown_unit"),
        ("Flow (kg/h),temperature_c\n1,20", "unknown_unit"),
        ("temperature_c" + ",x" * limits.READINGS_COLUMNS + "\n20", "batch_too_many_columns"),
        ("temperature_c" + "\n" * (limits.READINGS_ROWS + 200), "batch_too_many_rows"),
    ],
    ids=lambda value: value[:30],
)
def test_a_bad_header_stops_everything(text, code):
    with pytest.raises(InputError) as caught:
        Readings(text)
    assert caught.value.code == code


@pytest.mark.parametrize(
    ("title", "codes"),
    [
        ("TI-101 (°C)", ["column_unused"]),
        ("Temp. de saída", ["column_unused"]),
        ("body_diameter_m", ["column_unused"]),
        ("Temperatura", ["column_unit"]),
        ("Pressão (bar)", ["column_absolute"]),
        *((title, []) for title in ("Data", "Tempo", "Hora", "Time (s)", "Timestamp", "Turno")),
    ],
)
def test_a_header_in_doubt_is_named(title, codes):
    readings = Readings(f"{title};flow_m3_h\n2;500")
    assert [item["code"] for item in readings.warnings] == codes


def test_fuzzed_readings():
    generator = random.Random(0)
    batch = Batch(stored.load_example("stairmand").content, {})
    for _ in range(400):
        text = mutated(generator.choice(list(SAME_READING.values())), generator)
        try:
            readings = Readings(text)
        except InputError as error:
            assert str(error)
            continue
        for chunk in batch.rate(readings.rows()):
            for item in chunk:
                assert str(item.error) if item.error else 0 <= item.figures["overall_pct"] <= 100
