"""Draughts, staggered tags, summer time and workbooks. Expected values are worked out by hand."""

import json
from datetime import date, time
from pathlib import Path

import pytest

from ciclone_tui.asking import open_readings
from ciclone_tui.base.dates import moment_of
from ciclone_tui.files import stored
from ciclone_tui.imports.readings.mapping import parsed
from ciclone_tui.imports.readings.reader import Readings
from ciclone_tui.imports.readings.times import Times
from tests.imports.readings.test_plant_exports import TWO_ROWS, codes_of, outcomes, values_of
from tests.imports.sizes.test_refusals import workbook
from tests.imports.sizes.test_workbooks import ods, ods_row, record, xls
from tests.tui.conftest import start  # noqa: F401

DROP = "pressure_drop_pa"


@pytest.mark.parametrize(
    ("titles", "cells", "values"),
    [
        ("Cyclone inlet draft (Pa);Cyclone outlet draft (Pa)", "-1420;-1950", {DROP: 530}),
        ("Tiragem saída (mmca);Tiragem entrada (mmca)", "150;100", {DROP: 490.3325}),
        (
            "PT-1 Depressão antes do ciclone (mbar);PT-2 Depressão após o ciclone (Pa)",
            "-2,5;-900",
            {DROP: 650},
        ),
        ("Inlet pressure (Pa);Outlet pressure (Pa)", "120;-400", {DROP: 520}),
        (
            "Inlet pressure (kPa);Outlet pressure (kPa)",
            "99,5;98,7",
            {DROP: 800, "pressure_kpa": 99.5},
        ),
        ("Inlet draft (Pa);Outlet draft (Pa);dP (Pa)", "-1;-9;600", {DROP: 600}),
        ("Filter inlet draft (Pa);Filter outlet draft (Pa)", "-100;-900", {}),
        ("Cyclone fan inlet draft (Pa);Cyclone fan outlet draft (Pa)", "-900;100", {}),
        ("Inlet draft (Pa)", "-100", {}),
        ("Manômetro (mmca)", "100", {DROP: 980.665}),
        ("Manômetro 1", "80 mmca", {DROP: 784.532}),
        ("Manômetro", "sujo", {}),
        ("Gauge", "12", {}),
        ("Inlet draft (kPa);Outlet draft (kPa)", "-1,420;-1,950", {DROP: 530}),
        ("Inlet draft;Outlet draft", "-100;-900", {DROP: 800}),
        ("Cyclone inlet valve;Cyclone outlet valve", "10;90", {}),
        ("Manômetro (bar)", "6", {}),
        ("Manômetro (mmca);Diff pressure (Pa)", "100;600", {DROP: 600}),
        ("Manômetro entrada (mmca)", "100", {}),
    ],
)
def test_a_pressure_drop_that_no_column_names(titles, cells, values):
    readings = Readings(f"Hora;Temp (C);{titles}\n1:00;140;{cells}")
    assert values_of(readings) == [{"temperature_c": 140, **values}]


def test_any_two_columns_can_be_the_draughts_and_stay_in_the_output():
    mapping = parsed(["A=inlet_draught_pa (mbar)", "B=outlet_draught_pa"])
    text = "Temp (C);A;B (Pa)\n20;-1;-700\n20;-1,5;-800\n20;-2;-100\n20;;-750"
    readings = Readings(text, mapping=mapping)
    assert [row.values.get(DROP) for row in readings.rows()] == [600, 650, None, None]
    assert codes_of(list(readings.rows())[2].warnings) == ["gauge_unread"]
    assert (readings.other_titles, codes_of(readings.warnings)) == (
        ["A", "B (Pa)"],
        ["column_difference"],
    )


def test_a_stored_pair_of_draughts_and_time_to_carry_keep_their_meaning(as_json):
    Path("log.csv").write_text("Hora;PT-1;PT-2;Temp (C)\n1:00;-1;-700;20\n1:50;-2;-900;\n")
    case = Path(__file__).parents[2] / "frozen" / "release-1.2" / "draughts.dad"
    rows = as_json("batch", case, "log.csv")["rows"]
    assert [(row[DROP], row["temperature_c"]) for row in rows] == [(600, 20), (700, 20)]


@pytest.mark.parametrize(
    ("title", "key", "value", "codes"),
    [
        ("Dust loading (g/Nm3 @ 20 °C)", "solids_loading_g_nm3", 10 * 293.15 / 273.15, []),
        ("Carga de pó (g/m³ a 25 °C)", "solids_loading_g_nm3", 10 * 298.15 / 273.15, []),
        ("Dust loading (g/Sm3 at 20 C)", "solids_loading_g_nm3", 10 * 293.15 / 273.15, []),
        ("Loading (g/Sm3 STP)", "solids_loading_g_nm3", 10 * 288.15 / 273.15, ["column_standard"]),
        ("Loading (g/Sm3)", "solids_loading_g_nm3", 10 * 288.15 / 273.15, ["column_standard"]),
        ("Dust loading (g/m3) NTP", "solids_loading_g_nm3", 10, ["column_ntp"]),
        ("Loading (g/m3 STP)", "solids_loading_g_nm3", 10 * 288.15 / 273.15, ["column_standard"]),
        ("Flow (m3/h NTP)", "flow_nm3_h", 10, ["column_ntp"]),
        ("Flow at NTP (m3/h) @ 20 °C", "flow_nm3_h", 10 * 273.15 / 293.15, []),
        ("Vazão (m³/h) CNTP", "flow_nm3_h", 10, []),
    ],
)
def test_the_state_of_a_volume(title, key, value, codes):
    readings = Readings(f"Time;{title}\n1:00;10")
    assert (values_of(readings), codes_of(readings.warnings)) == ([{key: value}], codes)


def listed(*samples, day="2025-10-26"):
    """From `F 1:30 4800`, for the flow, and `T ...` for the temperature."""
    tags = {"F": "Flow (m3/h)", "T": "Temp (C)"}
    lines = (f"{day} {at},{tags[tag]},{value}" for tag, at, value in map(str.split, samples))
    return "\n".join(["Time,Tag,Value", *lines])


def pairs(readings):
    rows = (row.values for row in readings.rows() if not row.error)
    return sorted((values["flow_m3_h"], values["temperature_c"]) for values in rows)


STAGGERED = ["F 8:00 1", "T 8:03 10", "F 8:06 2", "T 8:09 20", "F 8:12 3", "T 8:15 30"]


@pytest.mark.parametrize(
    "text",
    [
        listed(*STAGGERED),
        listed(*reversed(STAGGERED)),
        listed(*sorted(STAGGERED), day="03/04/2025"),
        "Hora;Flow (m3/h);Temp (C)\n8:00;1;\n8:03;;10\n8:06;2;\n8:09;;20\n8:12;3;\n8:15;;30",
    ],
    ids=["in order", "newest first", "tag by tag", "a table with gaps"],
)
def test_tags_at_different_times_are_carried_forward(text):
    readings = Readings(text)
    assert pairs(readings) == [(1, 10), (2, 10), (2, 20), (3, 20), (3, 30)]
    assert outcomes(text) == [""] * 5
    assert readings.warnings == [{"code": "values_carried", "minutes": 12}]


@pytest.mark.parametrize(
    ("flags", "rated"), [((), 5), (("--carry-min", 60), 6), (("--carry-min", 0), 0)]
)
def test_a_value_is_carried_only_for_the_stated_time(ciclone, flags, rated):
    Path("tags.csv").write_text(listed(*STAGGERED, "F 9:00 4"))
    rows = json.loads(ciclone("batch", "coury", "tags.csv", "--format", "json", *flags).out)["rows"]
    assert sum(not row["error"] for row in rows) == rated


def test_a_dead_sensor_in_an_ordinary_table_is_not_filled_in():
    text = "Hora;Flow (m3/h);Temp (C)\n8:00;1;10\n8:01;2;\n8:02;3;\n8:03;4;"
    assert outcomes(text) == ["", *["missing"] * 3]


TIMES = ["1:30", "2:00", "2:30", "2:00", "2:30", "3:00"]
FLOWS = [f"F {at} {n}" for n, at in enumerate(TIMES, 1)]
HEATS = [f"T {at} {n}" for n, at in enumerate(TIMES, 1)]
IN_TURN = [sample for both in zip(FLOWS, HEATS, strict=True) for sample in both]


@pytest.mark.parametrize(
    ("samples", "paired"),
    [
        (FLOWS + HEATS, [1, 2, 3, 4, 5, 6]),
        (IN_TURN, [1, 2, 3, 4, 5, 6]),
        (FLOWS[::-1] + HEATS[::-1], [1, 2, 3, 4, 5, 6]),
        (FLOWS + HEATS[:1] + HEATS[2:], [1, 3, 4, 5, 6]),
        ([s for s in IN_TURN if s not in HEATS[1:3]], [1, 4, 5, 6]),
        # Nothing tells which pass these two temperatures are of.
        (
            ["F 0:30 9", "F 1:00 8", *FLOWS, "T 0:30 9", "T 1:00 8", HEATS[0], *HEATS[3:]],
            [1, 6, 8, 9],
        ),
    ],
)
def test_the_repeated_hour_pairs_no_values_an_hour_apart(samples, paired):
    case = {"columns": {"carry_min": 0}}
    assert pairs(Readings(listed(*samples), case=case)) == [(n, n) for n in paired]


@pytest.mark.parametrize("step", [1, -1])
def test_values_are_carried_through_the_repeated_hour(step):
    later = [heat.replace(":00", ":10").replace(":30", ":40") for heat in HEATS]
    found = pairs(Readings(listed(*FLOWS[::step], *later[::step])))
    assert found == sorted([(n, n) for n in range(1, 7)] + [(n + 1, n) for n in range(1, 6)])


@pytest.mark.parametrize(
    "text",
    [
        "VarName;TimeString;VarValue;Validity;Time_ms\n"
        "Temp (C);14.03.2025 07:00:00;140;1;45730291666\n"
        "Flow (m3/h);14.03.2025 07:00:00;4800;1;45730291669\n"
        "$RT_OFF$;14.03.2025 07:02:00;0;2;45730293055\n"
        "Temp (C);14.03.2025 07:05:00;145;1;45730295138\n"
        "Flow (m3/h);14.03.2025 07:05:00;4950;1;45730295140\n$RT_COUNT$;6;;;",
        listed("T 1:00 140", "F 1:00 4800", "T 2:00 145", "F 2:00 4950")
        + "\n2025-10-26 2:30,Watchdog,1\nRecords: 5",
        "Hora;Temp (C);Flow (m3/h)\n1:00;140;4800\n1:10;Logging stopped;\n"
        "*** Power on ***\n2:00;145;4950\nFim do registro",
    ],
)
def test_a_control_systems_own_lines_are_no_rows(text):
    assert values_of(Readings(text)) == TWO_ROWS


FUEL = "Time,Boiler 3 Exhaust Temp (K),Boiler 3 Gas Flow Rate (m³/h)\n1:00,433,{0}\n2:00,438,{0}\n"


@pytest.mark.parametrize(
    ("name", "flow", "used"),
    [
        ("Boiler 3 Gas Flow Rate", 41, False),
        ("Boiler 3 Gas Flow Rate", 480, False),
        ("Boiler 3 Flue Gas Flow Rate", 480, True),
        ("Boiler 3 Flue Gas Flow Rate", 41, False),
        ("Boiler 3 Flue Gas Flow Rate", 4100, False),
        ("Boiler 3 Cyclone Gas Flow Rate", 41, True),
        ("FT-101 Vazão", 480, True),
        ("Vazão de gás do forno", 480, False),
        ("Vazão de gás combustível do secador", 480, False),
        ("Secondary duct air flow", 480, False),
        ("Cyclone aeration gas flow", 480, False),
    ],
)
def test_a_loosely_named_flow_needs_the_level_and_the_name_of_ours(as_json, name, flow, used):
    Path("log.csv").write_text(f"Time,Temp (K),{name} (m³/h)\n1:00,433,{flow}")
    answer = as_json("batch", "stairmand", "log.csv")
    assert answer["rows"][0].get("flow_m3_h") == (flow if used else None)
    said = [item["code"] for item in answer["warnings"] if name in item["title"]]
    assert said == ["column_guessed" if used else "flow_unused"]


@pytest.mark.parametrize("own", ["inlet_velocity_m_s=15", "flow_m3_h=500", "flow_nm3_h=470"])
def test_the_cases_flow_is_compared_in_whichever_form_it_has(as_json, own):
    Path("log.csv").write_text(FUEL.format(480).replace("3 Gas", "3 Flue Gas"))
    assert as_json("batch", "stairmand", "log.csv", "--set", own)["rows"][0]["flow_m3_h"] == 480


def test_a_second_export_brings_no_fuel_flow_in():
    case = stored.load_example("stairmand").content
    *_, row = Readings("Time,Temp (K)\n0:00,430\n" + FUEL.format(41), case=case).rows()
    assert list(row.values) == ["temperature_c"]
    assert "flow_unused" in codes_of(row.warnings)


async def test_the_app_asks_about_it_and_about_the_time_to_carry(start):  # noqa: F811
    Path("log.csv").write_text(FUEL.format(200))
    Path("plant.dad").write_bytes(stored.load_example("stairmand").data)
    async with start(Path("plant.dad").absolute()) as operator:
        screen = await operator.press("c p c =log enter")
        assert "► Não; vale a do caso, 501 m³/h" in screen
        assert "Sim, cerca de 200 m³/h" in screen
        assert "por 45 min" in await operator.press("down enter end enter =45 f2")
        await operator.press("home enter enter")
    mapped = ["Boiler 3 Gas Flow Rate (m³/h)=flow_m3_h"]
    assert stored.load(Path("plant.dad")).content["columns"] == {"mapped": mapped, "carry_min": 45}


def moments(readings):
    texts = [row.texts for row in readings.rows()]
    times = Times(readings.other_titles, texts)
    for row in texts:
        times.add(row)
    return [f"{moment_of(second):%d %H:%M}" for second in times.seconds(None).tolist()]


@pytest.mark.parametrize("shape", ["hh:mm", "[h]:mm"])
def test_a_workbooks_merged_dates_and_end_of_day(shape):
    rows = [[date(2025, 3, 14), time(8), 20], [None, 1.0, 21], [date(2025, 3, 15), time(8), 22]]
    book = workbook(A=[["Data", "Hora", "Temp (C)"], *rows])
    book["A"].merge_cells("A2:A3")
    book["A"]["B3"].number_format = shape
    book.save("log.xlsx")
    readings = open_readings(Path("log.xlsx"), {}, {}, (), None)
    assert moments(readings) == ["14 08:00", "15 00:00", "15 08:00"]
    assert list(readings.rows())[1].texts == ["2025-03-14", "24:00:00"]


def test_a_date_that_is_written_once_holds_for_the_times_below():
    text = "Data;Hora;Temp (C)\n14/03/2025;8:00;20\n;16:00;21\n15/03/2025;8:00;22"
    assert moments(Readings(text)) == ["14 08:00", "14 16:00", "15 08:00"]


def test_a_merged_cell_of_an_ods_file():
    first = ods_row(["14/03/2025", 20]).replace("-cell ", '-cell table:number-rows-spanned="2" ', 1)
    Path("log.ods").write_bytes(ods([["Data", "Temp (C)"]], first + ods_row(["", 21])))
    assert moments(open_readings(Path("log.ods"), {}, {}, (), None)) == ["14 00:00"] * 2


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
def test_hidden_rows_are_read_and_named(kind):
    rows, path = [["Temp (C)"], [20], [21]], Path(f"log.{kind}")
    if kind == "xlsx":
        book = workbook(Capa=[["x"]], A=rows)
        book["A"].row_dimensions[3].hidden = True
        book.save(path)
    elif kind == "xls":
        path.write_bytes(xls(rows, record(0x208, b"\x02" + bytes(11) + b"\x20" + bytes(3))))
    else:
        last = ods_row(rows[2]).replace("-row ", '-row table:visibility="filter" ', 1)
        path.write_bytes(ods(rows[:2], last))
    readings = open_readings(path, {}, {}, (), None)
    assert len(list(readings.rows())) == 2
    assert readings.warnings == [{"code": "hidden_rows", "count": 1, "first": 3}]
