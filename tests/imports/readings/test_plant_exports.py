"""Look-alikes of loggers' and historians' exports. Expected values are converted by hand."""

import pytest

from ciclone_tui.asking import open_readings
from ciclone_tui.base import limits
from ciclone_tui.base.errors import InputError
from ciclone_tui.imports.readings.mapping import parsed
from ciclone_tui.imports.readings.reader import Readings
from tests.imports.sizes.test_refusals import workbook

TWO_ROWS = [{"temperature_c": 140, "flow_m3_h": 4800}, {"temperature_c": 145, "flow_m3_h": 4950}]


def values_of(readings):
    return [row.error.code if row.error else pytest.approx(row.values) for row in readings.rows()]


def codes_of(warnings):
    return [item["code"] for item in warnings]


def outcomes(text):
    rows = Readings(text).rows()
    return [row.error.code if row.error else " ".join(codes_of(row.warnings)) for row in rows]


EXPORTS = {
    "a logger's four lines": '"TOA5","site","CR6","1"\n"TIMESTAMP","RECORD","Temp_Avg","Flow_Avg"\n'
    '"TS","RN","Deg C","m3/h"\n"","","Avg","Smp"\n'
    '"2025-03-04 00:00",0,140,4800\n"2025-03-04 00:10",1,145,4950',
    "serial numbers": '"Title: duct"\n"#","Date Time","Temp, °F (LGR S/N: 1, SEN S/N: 2)",'
    '"Flow, m³/hr (LGR S/N: 1)"\n1,03/04/25 1:00,284,4800\n2,03/04/25 2:00,293,4950',
    "long names": "Time,South Kiln 2 Gas Flow Rate (m³/h),South Kiln 2 Gas Temp (K),"
    "Fan bearing temp (C)\n1:00,4800,413.15,60\n2:00,4950,418.15,61",
    "names of one place": "Time,Kiln 2 Temperature (degF),Kiln 2 Flow (m3/h)\n1:00,284,4800\n"
    "2:00,293,4950",
    "units before a suffix": "Time,Temp_C_Avg,Flow_m3h_Avg\n1:00,140,4800\n2:00,145,4950",
    "tags and paths": "Hora;TT-101 Temperatura [°C];Planta.Ciclone1.Vazão.PV (m3/h)\n"
    "1:00;140;4800\n2:00;145;4950",
    "a mean beside its maximum": "Time,Temp_Max (C),Temp_Avg (C),Flow_Avg (m3/h)\n"
    "1:00,150,140,4800\n2:00,155,145,4950",
    "time, tag, value": "timestamp,tag,value,unit\n1:00,Temperature,140,C\n1:00,Flow,4800,m3/h\n"
    "2:00,Temperature,293,F\n2:00,Flow,4950,m3/h",
    "tag by tag": "Ponto;Descrição;Data;Hora;Leitura;Un.\nTT1;Temperatura;1/2/25;1:00;140,0;°C\n"
    "TT1;Temperatura;1/2/25;2:00;145;°C\nFT1;Vazão;1/2/25;1:00;4.800;m³/h\n"
    "FT1;Vazão;1/2/25;2:00;4.950;m³/h",
    "seconds apart": "Zeit\tKanal\tZahl\n1:00:01\tTemp (C)\t140\n1:00:03\tFlow (m3/h)\t4800\n"
    "2:00:01\tTemp (C)\t145\n2:00:04\tFlow (m3/h)\t4950",
    "serial times": "Epoch,Id,Value\n3600,Temp (C),140\n3600,Flow (m3/h),4800\n"
    "7200,TEMP (C),145\n7200,Flow (m3/h),4950",
    "a second header": "Flow (m3/h),Temp (C)\n4800,140\nTemp (F);Flow (m3/min)\n293;82,5",
    "a second line of units": "Flow,Temp\nm3/h,C\n4800,140\nFlow,Temp\nm3/min,F\n82.5,293",
    "a second header as a comment": "# Flow (m3/h),Temp (C)\n4800,140\n"
    "# Flow (m3/h),Temp (F)\n4950,293",
}


@pytest.mark.parametrize("name", EXPORTS)
def test_two_readings_in_many_exports(name):
    assert values_of(Readings(EXPORTS[name])) == TWO_ROWS


@pytest.mark.parametrize(
    ("title", "key", "value", "codes"),
    [
        ("Flow (Nm³/hr)", "flow_nm3_h", 50, []),
        ("Flow (kNm3/h)", "flow_nm3_h", 50_000, []),
        ("Flow (ACFM)", "flow_m3_h", 84.9505, []),
        ("Flow ft3/h", "flow_m3_h", 1.41584, []),
        ("Flow (scfm)", "flow_nm3_h", 84.9505 * 273.15 / 288.706, ["column_standard"]),
        ("Flow (Sm3/h)", "flow_nm3_h", 50 * 273.15 / 288.15, ["column_standard"]),
        ("Standard flow (m3/h)", "flow_nm3_h", 50 * 273.15 / 288.15, ["column_standard"]),
        ("Vazão (Sm³/h a 20 °C)", "flow_nm3_h", 50 * 273.15 / 293.15, []),
        ("Flow (Nm3/h) @ 20C, 1 bar", "flow_nm3_h", 50 * 273.15 / 293.15 / 1.01325, []),
        ("Flow [scfm @ 70°F]", "flow_nm3_h", 84.9505 * 273.15 / 294.261, []),
        ("dP (hPa)", "pressure_drop_pa", 5000, []),
        ("dP (in w.c.)", "pressure_drop_pa", 12454.4, []),
        ("Gauge pressure (kPa)", "pressure_kpa", 151.325, ["column_gauge"]),
        ("Pressão manométrica (mbar)", "pressure_kpa", 106.325, ["column_gauge"]),
        ("Pressure (psig)", "pressure_kpa", 446.063, ["column_gauge"]),
        ("Pressure (kPa(g))", "pressure_kpa", 151.325, ["column_gauge"]),
        ("P [bar g]", "pressure_kpa", 5101.325, ["column_gauge"]),
        ("Pressure (psia)", "pressure_kpa", 344.738, []),
        ("Kiln 2 gas temperature (C)", "temperature_c", 50, ["column_guessed"]),
    ],
)
def test_units_of_a_plant(title, key, value, codes):
    readings = Readings(f"Time;{title}\n1:00;50")
    assert next(readings.rows()).values == pytest.approx({key: value}, rel=1e-5)
    assert codes_of(readings.warnings) == codes


@pytest.mark.parametrize(
    "title",
    [
        *("Cooling water flow (m3/h)", "Natural gas flow (Nm3/h)", "Cyclone wall temp (C)"),
        *("Gas flow setpoint (m3/h)", "Dryer gas outlet temp (C)", "Dry gas flow (Nm3/h)"),
        "Kiln 1 gas temp (C);Kiln 2 gas temp (C)",
    ],
)
def test_another_quantity_is_not_guessed_to_be_ours(title):
    readings = Readings(f"dP (Pa);{title}\n500;50" + ";50" * title.count(";"))
    assert readings.keys == ["pressure_drop_pa"]
    assert set(codes_of(readings.warnings)) == {"column_unused"}


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        (
            ["Average,125,4900", "Mínimo,120,4700", "Keskiarvo,125,4900", "24h max,130,5100"],
            "batch_summary_row",
        ),
        (["3:00,125,9999", "4:00,-999,4900", "5:00,125,32767"], "batch_marker"),
        (["Time,Temp (C),FT-9 (m3/h)", "3:00,125,4900"], "batch_header_changed"),
        (["Time,Foo,Bar", "3:00,125,4900"], "batch_header_changed"),
    ],
)
def test_what_is_no_reading_is_not_rated(rows, expected):
    text = "\n".join(["Time,Temp (C),Flow (m3/h)", "1:00,120,4700", "2:00,130,5100", *rows])
    assert outcomes(text) == ["", "", *[expected] * sum(not row.startswith("Time") for row in rows)]


def test_what_may_be_a_summary_is_rated_with_a_warning():
    header = "Case,Temp (C),Flow (m3/h)\n"
    assert outcomes(header + "Design,120,4700\nMaximum,130,5100") == ["", "row_summary"]
    assert outcomes(header + "1,120,4700\n2,130,5100\nKleinste,120,4700")[2] == "row_summary"
    assert outcomes(header + "1:00,120,4700\n2:00,130,5100\n,125,4900")[2] == "row_summary"
    runs = "A,120,4700\nB,131,5100\nC,150,4000\n"
    assert outcomes(header + runs + "Snitt,133.7,4600") == ["", "", "", "row_summary"]
    assert outcomes(header + runs + "D,133.7,4900") == [""] * 4


def test_a_second_header_of_bare_tags_stops_the_rows_under_it():
    assert outcomes("Flow (m3/h),Temp (C)\n500,20\nFT1,TT1\n300,68") == ["", "batch_header_changed"]


def test_nines_among_like_readings_are_a_reading():
    assert outcomes("Flow (m3/h)\n9800\n9999\n10100") == [""] * 3


@pytest.mark.parametrize(
    ("title", "good", "bad", "expected"),
    [
        ("Quality", "Good", "Bad: sensor", "batch_bad_quality"),
        ("Q.", "Boa", "Ruim", "batch_bad_quality"),
        ("OPC quality", "192", "64", "batch_bad_quality"),
        ("Valid", "TRUE", "FALSE", "batch_bad_quality"),
        ("Questionable", "0", "1", "batch_bad_quality"),
        ("Status", "Running", "Purge", "row_marked"),
        ("dP quality", "Good", "Bad", "gauge_unread"),
    ],
)
def test_a_reading_that_the_historian_disowns(title, good, bad, expected):
    text = f"Temp (C),dP (Pa),{title}\n160,500,{good}\n0,500,{bad}\n161,510,{good}"
    assert outcomes(text) == ["", expected, ""]


def test_quality_in_a_list_of_tags_is_each_value_s_own():
    lines = ["1:00,Temp (C),140,Good", "1:00,dP (Pa),9,Bad", "2:00,Temp (C),0,Bad"]
    lines += ["2:00,dP (Pa),500,Good", "3:00,dP (Pa),500,Good"]
    text = "\n".join(["Time,Tag,Value,Quality", *lines])
    assert outcomes(text) == ["gauge_unread", "batch_bad_quality", "missing"]
    assert [row.line for row in Readings(text).rows()] == [2, 4, 6]


@pytest.mark.parametrize("cell", ["I/O Timeout", "0", "-3", "9999", "#N/A"])
def test_a_dead_gauge_costs_only_its_own_reading(cell):
    _, row = Readings(f"Temp (C),dP (Pa)\n160,560\n162,{cell}").rows()
    assert (row.values, row.error) == ({"temperature_c": 162}, None)
    assert codes_of(row.warnings) == ["gauge_unread"]


@pytest.mark.parametrize(
    ("header", "entries", "expected"),
    [
        ("TT-1 (K);FT-1", ["tt-1=temperature_c", "FT-1=flow_m3_min"], (26.85, 3000)),
        ("A;B (L/s)", ["A=Temp (K)", "B (L/s)=flow_m3_h"], (26.85, 180)),
        ("A;Flow\nK;m3/h", ["A=temperature_c"], (26.85, 50)),
        ("Temp (C);Temp (K)", ["Temp (K)=temperature_c"], (-223.15, None)),
        ("Temp (C);Flow (kg/h)", ["Flow=none"], (300, None)),
    ],
)
def test_any_column_can_be_mapped(header, entries, expected):
    [row] = Readings(f"{header}\n300;50", mapping=parsed(entries)).rows()
    if expected[0] < -200:
        assert row.error.field == "Temp (K)"
    else:
        assert (row.values["temperature_c"], row.values.get("flow_m3_h")) == pytest.approx(expected)


@pytest.mark.parametrize("entry", ["Gauge PT-1=pressure_kpa", "Gauge PT-1=gauge_pressure_kpa"])
def test_a_mapped_gauge_pressure_stays_one(entry):
    [row] = Readings("Time,Gauge PT-1 (mbar)\n1:00,-20", mapping=parsed([entry])).rows()
    assert row.values == {"pressure_kpa": 99.325}


def test_a_mapped_column_keeps_its_unit_or_is_refused():
    with pytest.raises(InputError) as caught:
        Readings("FT-1 (kg/s)\n50", mapping=parsed(["FT-1=temperature_c"]))
    assert caught.value.code == "unknown_unit"


@pytest.mark.parametrize("name", ["Air flow", "Vazão de ar", "Vazão do gás", "Gas flow", "Airflow"])
def test_a_flow_by_mass_is_the_gas_s_only_if_named_so(name):
    [row] = Readings(f"Time,{name} (t/h)\n1:00,9.4").rows()
    assert row.values == {"flow_kg_h": pytest.approx(9400)}
    for mapping in ([], ["Flow=flow_m3_h"]):
        with pytest.raises(InputError) as caught:
            Readings("Flow (t/h)\n9.4", mapping=parsed(mapping))
        assert caught.value.code == "mass_flow_of_what"


def test_readings_in_a_workbook(tmp_path):
    log = [[], ["Hora", "Temp (C)", "Vazão (m3/s)"], ["1:00", 140, 1.125], ["2:00", "#REF!", 1]]
    workbook(Capa=[["Lote", 7]], Log=log).save(path := tmp_path / "a.xlsx")
    readings = open_readings(path, {}, {}, (), None)
    assert values_of(readings) == [{"temperature_c": 140, "flow_m3_h": 4050}, "not_a_number"]
    assert [row.line for row in readings.rows()] == [3, 4]
    assert readings.warnings == [{"code": "sheets_left_out", "sheet": "Log", "others": ["Capa"]}]


def test_an_endless_row_is_refused_unread(tmp_path):
    (path := tmp_path / "a.csv").write_text("temperature_c\n20\n" + "1," * limits.LINE_BYTES)
    with pytest.raises(InputError) as caught:
        open_readings(path, {}, {}, (), None)
    assert (caught.value.code, caught.value.line) == ("line_too_long", 3)
