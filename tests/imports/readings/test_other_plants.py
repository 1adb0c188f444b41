"""Readings as other plants export them. Expected values are converted by hand."""

import pytest

from ciclone_tui.base.errors import InputError
from ciclone_tui.imports.readings.reader import Readings
from tests.imports.readings.test_plant_exports import TWO_ROWS, codes_of, outcomes, values_of

HEADER = "Time;Temp (C);Flow (m3/h)\n"
TAGS = "TT-1,1:00,140,Good\nFT-1,1:00,4800,Good\nTT-1,2:00,145,Good\nFT-1,2:00,4950,Good"


@pytest.mark.parametrize(
    "text",
    [
        "Data;Temp_Med (°C);Vazao_Med (m3/h)\n1:00;140;4800\n2:00;145;4950",
        "Time;Temp (°C) Ave.;Flow (m3/h) Ave.\n1:00;140;4800\n2:00;145;4950",
        "Zeit;Rohgastemperatur °C;Durchfluss [Bm³/h]\n1:00;140;4800\n2:00;145;4950",
        "1:00;Temp;140;C\n1:00;Flow;4800;m3/h\n2:00;Temp;293;F\n2:00;Flow;4950;m3/h",
        HEADER + "----;---;---\n1:00;140;4800\n2:00;145;4950",
        TAGS,
        "# Historian 2\nServer: north\n" + TAGS,
        "TagName,DateTime,Value,Quality\n" + TAGS,
        HEADER + "1:00;140;4800\nTime;1-Temp (F);2-Flow (m3/min)\n2:00;293;82,5",
        HEADER + "1:00;140;4800\n1:30;Temp (F);Flow (m3/min)\n2:00;293;82,5",
    ],
)
def test_two_readings(text):
    mapping = {"TT-1": "temperature_c", "FT-1": "flow_m3_h"}
    assert values_of(Readings(text, mapping=mapping)) == TWO_ROWS


@pytest.mark.parametrize(
    ("title", "values"),
    [
        ("Flow (m3/h) (N)", {"flow_nm3_h": 80}),
        ("Flow (m3/h) (normalised)", {"flow_nm3_h": 80}),
        ("Gas flow at NTP (m3/h)", {"flow_nm3_h": 80}),
        ("Vazão (m³/h) CNTP", {"flow_nm3_h": 80}),
        ("Vazão [m³N/h]", {"flow_nm3_h": 80}),
        ("Volumenstrom [m³/h i.N.]", {"flow_nm3_h": 80}),
        ("Normvolumenstrom [m³/h]", {"flow_nm3_h": 80}),
        ("Flow (m3/h) (STP)", {"flow_nm3_h": 80 * 273.15 / 288.15}),
        ("Pressure (kPa) (g)", {"pressure_kpa": 181.325}),
        ("Pressure rel. (kPa)", {"pressure_kpa": 181.325}),
        ("Pressão efetiva (kPa)", {"pressure_kpa": 181.325}),
        ("Überdruck [kPa]", {"pressure_kpa": 181.325}),
        ("Absolutdruck [kPa]", {"pressure_kpa": 80}),
    ],
)
def test_a_state_or_a_datum_counts_wherever_the_header_puts_it(title, values):
    assert values_of(Readings(f"Time;{title}\n1:00;80")) == [values]


@pytest.mark.parametrize("note", ["set point", "max", "water", "dry"])
def test_a_note_may_make_it_another_quantity(note):
    readings = Readings(f"Temp (C);Flow (m3/h) ({note})\n140;4800")
    assert (readings.keys, codes_of(readings.warnings)) == (["temperature_c"], ["column_unused"])


@pytest.mark.parametrize("title", ["Flow (m3/h) (x1000)", "Flow x 10 (m3/h)"])
def test_a_multiplier_is_refused(title):
    with pytest.raises(InputError, match=r"x ?10"):
        Readings(f"Temp (C);{title}\n140;4,8")


def test_advice_on_a_unit_names_normal_flows_and_gauge_pressures_too():
    with pytest.raises(InputError, match=r"kPa\(g\)"):
        Readings("Pressure (atü)\n0,5")
    with pytest.raises(InputError, match=r"cfm.*Nm³/h"):
        Readings("Flow (Nm3/shift)\n4800")


def test_summaries_are_known_above_the_readings_and_in_any_column():
    above = HEADER + "Promedio;142;4875\nMáx.;145;4950\n1:00;140;4800\n2:00;145;4950"
    assert outcomes(above) == ["batch_summary_row"] * 2 + [""] * 2
    assert outcomes(HEADER + "1:00;140;4800\nAvg 1:00-2:00;142;4875") == ["", "row_summary"]
    wide = "Date;Shift;By;Note;Temp (C)\n1/2/25;A;Jo;;140\n1/2/25;;;Média;140"
    assert outcomes(wide) == ["", "row_summary"]


def test_nines_above_every_reading_are_a_marker():
    assert outcomes(HEADER + "1:00;140;9500\n2:00;140;9999") == ["", "batch_marker"]


@pytest.mark.parametrize("second", ["Zeit;Wärme;Menge", "Time;21TI101;21FI102"])
def test_a_second_header_in_unknown_words_stops_the_rows_under_it(second):
    assert outcomes(f"{HEADER}1:00;140;4800\n{second}\n2:00;293;3000") == [
        "",
        "batch_header_changed",
    ]


def test_a_row_of_faults_is_no_header():
    rows = "1:00;Timeout;Comm Fail\n1:30;Gas temp (C);high\nMean;#DIV/0!;#REF!\n2:00;145;4950"
    assert outcomes(HEADER + rows) == ["not_a_number"] * 2 + ["batch_summary_row", ""]


def test_a_second_header_may_give_other_quantities():
    text = (
        f"{HEADER}1:00;140;4800\nTime;Temp (C);Flow (Nm3/h);dP (hPa)\n2:00;145;3000;6\n"
        "Time;Flow (m3/h)\n3:00;4900"
    )
    readings = Readings(text)
    assert readings.keys == ["temperature_c", "flow_m3_h", "flow_nm3_h", "pressure_drop_pa"]
    assert values_of(readings)[1:] == [
        {"temperature_c": 145, "flow_nm3_h": 3000, "pressure_drop_pa": 600},
        {"flow_m3_h": 4900},
    ]
    assert outcomes(text) == ["", "", "header_lacks"]
