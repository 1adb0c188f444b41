"""The reader of plant readings. Expected values are converted by hand."""

import random

import pytest

from ciclone_tui.asking import open_readings
from ciclone_tui.base import limits
from ciclone_tui.base.errors import InputError
from ciclone_tui.files import stored
from ciclone_tui.imports.readings.reader import Readings
from ciclone_tui.studies.batch.rating import Batch
from tests.imports.sizes.test_refusals import mutated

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
    "longer names": "Tag,Inlet gas flow (m3/h),Inlet temperature (C)\nA,1800,26.85",
    "longer names in Portuguese": "Tag;Vazão de gás na entrada (m³/h);Temp. de entrada (K)\n"
    "A;1800;300",
    "a title of known words": "Gas flow and temperature\nTag,Q (m3/h),T (K)\nA,1800,300",
    "tags over the units": "Tag,Flow,Temp\n,FI-101,TI-101\n,m3/h,K\nA,1800,300",
    "units above": ",m3/h,K\nTag,Flow,Temp\nA,1800,300",
    "units twice": "Tag,Flow (m3/h),Temp (K)\n,m3/h,K\nA,1800,300",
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
    assert [row.values for row in open_readings(path, {}, {}, (), None).rows()] == [
        {"flow_nm3_h": 1.5, "gas": "steam"}
    ]


@pytest.mark.parametrize(
    "text",
    [
        "Normal flow (m3/h)\n600",
        "Vazão normal (m³/h)\n600",
        "flow_nm3_h\nm3/h\n600",
        "Normal flow\n10 m3/min",
        "Normal\nFlow\nm3/h\n600",
        "Flow\n10 Nm3/min",
    ],
)
def test_a_flow_is_normal_if_its_name_or_its_unit_says_so(text):
    readings = Readings(text)
    assert [row.values for row in readings.rows()] == [{"flow_nm3_h": 600}]
    assert "flow_nm3_h" in readings.keys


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
        ("Pressure (torrg),temperature_c\n1,20", "unknown_unit"),
        ("Flow,Pressure\ndscfm,barg\n500,3", "unknown_unit"),
        ("Gas density (kg/Nm3)\n1.3", "unknown_unit"),
        ("Loading (g/m3),Loading (g/Nm3)\n1,2", "batch_same_quantity"),
        ("Flow (kg/h),temperature_c\n1,20", "mass_flow_of_what"),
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
        *((title, ["column_unused"]) for title in ("Ar (t/h)", "F1 (Sm3/h)", "PDI-101", "T")),
        ("Outlet gas temperature (C)", ["column_unused"]),
        ("Outlet dust (mg/Nm3)", ["column_unused"]),
        ("Dust (g/Nm3)", ["column_inlet"]),
        ("Inlet dust loading (g/m3)", []),
        ("Temperatura", ["column_unit"]),
        ("Pressão (bar)", ["column_absolute"]),
        *((title, []) for title in ("Data", "Tempo", "Hora", "Time (s)", "Timestamp", "Turno")),
    ],
)
@pytest.mark.parametrize("separator", ";,")
def test_a_header_in_doubt_is_named(title, codes, separator):
    readings = Readings(f"{title};Flow (m3/h)\n2;500".replace(";", separator))
    assert next(readings.rows()).values["flow_m3_h"] == 500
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
