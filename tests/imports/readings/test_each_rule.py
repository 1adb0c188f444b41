"""For each small rule of the reader that no larger file needs, the least file that does."""

import pytest

from ciclone_tui.asking import open_readings
from ciclone_tui.base import limits
from ciclone_tui.base.errors import InputError
from ciclone_tui.files import stored
from ciclone_tui.files.shift.entries import COLUMNS
from ciclone_tui.imports.readings import columns, mapping, reader, screening
from ciclone_tui.imports.readings.headers import heading_of
from ciclone_tui.imports.readings.log import log_of, read_log
from ciclone_tui.imports.readings.reader import Readings
from ciclone_tui.imports.readings.times import Times
from tests.imports.readings.test_plant_exports import codes_of, outcomes, values_of
from tests.imports.readings.test_plant_logs import STAGGERED, listed, pairs
from tests.imports.sizes.test_refusals import workbook

TITLE = "Plant;Line;Unit;Area\nNorth;A;B;C\n"
TAGS = "Time,Tag,Value\n"


@pytest.mark.parametrize(
    ("text", "keys"),
    [
        (TITLE + "Time;Kiln 2 gas temp (C)\n1:00;140", ["temperature_c"]),
        (TITLE + "Time;Manômetro (mmca)\n1:00;80", ["pressure_drop_pa"]),
        (TITLE + "Kiln 2 gas temp (C)\n140", ["temperature_c"]),
        ("0:30;Temp (C);Flow (m3/h);dP (Pa)\nTime;Temp (C)\n1:00;140", ["temperature_c"]),
    ],
    ids=["a long name", "a manometer", "a long name alone", "a stamped line is no header"],
)
def test_the_header_is_found_below_other_lines(text, keys):
    assert Readings(text).keys == keys


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Flow (m3/h)\n999", [""]),
        ("Flow (m3/h)\n9999", ["batch_marker"]),
        ("Temp (C);Flow (m3/h)\n20;500\n#N/DISP;510", ["", "not_a_number"]),
        ('Note;Temp (C)\n6" pipe;20\n8" pipe;21', ["", ""]),
        (TAGS + "1:00:01,Temp (C),20\n1:00:31,Temp (C),21\n1:00:01,dP (Pa),500", ["", ""]),
    ],
    ids=["three nines", "four nines", "an error cell", "stray quotes", "twice a minute"],
)
def test_what_becomes_of_each_row(text, expected):
    assert outcomes(text) == expected


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("Flow (m3/h) Temp (C)\n7 A 500 20", "batch_no_columns"),
        ("Temp (C);Flow (m3/h)", "batch_no_rows"),
        (TAGS + "1:00,Temp (C),20\n1:00,Flow (m3/h),500,5", "batch_extra_cells"),
        (
            TAGS + "".join(f"1:00,T{n},2\n" for n in range(limits.READINGS_COLUMNS + 1)),
            "batch_too_many_columns",
        ),
        ("Time,Dryer Gas Flow (m3/h)\n1:00,30", "only_loose_flow"),
    ],
    ids=lambda value: value[:24],
)
def test_what_is_refused(text, code):
    with pytest.raises(InputError) as caught:
        Readings(text, case=stored.load_example("stairmand").content)
    assert caught.value.code == code


def test_a_workbook_with_no_number_is_refused(tmp_path):
    workbook(A=[["Temp (C)"]]).save(path := tmp_path / "a.xlsx")
    with pytest.raises(InputError, match="não há leituras"):
        open_readings(path, {}, {}, (), None)


def test_a_bad_mapping_in_a_case_is_named():
    with pytest.raises(InputError, match=r"columns\.mapped"):
        mapping.remembered({"columns": {"mapped": ["A=colour"]}})


def test_a_bare_number_is_a_date_only_under_a_title_of_time():
    assert Times(["Lot", "Date"], [["46000", "46001"]]).title == "Date"
    with pytest.raises(InputError, match="nenhuma coluna tem datas"):
        Times(["Lot"], [["46000"]])


@pytest.mark.parametrize(
    "text",
    [
        listed("F 8:00 1", "T 8:40 10", "F 9:20 2", "T 10:00 20"),
        "Epoch,Tag,Value\n60,Temp (C),1\n70,Flow (m3/h),2\n80,Temp (C),1\n90,Flow (m3/h),2",
    ],
    ids=["too far apart", "no times that we can read"],
)
def test_tags_that_cannot_be_brought_together_say_so(text):
    assert codes_of(Readings(text).warnings) == ["values_apart"]


def test_a_line_with_an_impossible_time_gives_no_value():
    assert pairs(Readings(listed(*STAGGERED, "T 8:99 99"))) == pairs(Readings(listed(*STAGGERED)))


def test_the_second_pass_may_start_with_a_tag_that_missed_the_first():
    samples = ["F 1:50 1", "T 1:50 1", "F 2:10 2", "F 2:50 3", "T 2:10 4", "F 2:10 4"]
    assert pairs(Readings(listed(*samples), case={"columns": {"carry_min": 0}})) == [(1, 1), (4, 4)]


def test_the_next_tags_turn_is_no_second_pass():
    samples = ["F 2:00 1", "F 2:50 2", "T 2:00 1", "T 2:50 2"]
    assert pairs(Readings(listed(*samples))) == [(1, 1), (2, 2)]


@pytest.mark.parametrize(
    ("title", "entry", "values"),
    [
        ("Standard flow", None, {"flow_nm3_h": 10 * 273.15 / 288.15}),
        ("Temp (1)", None, {"temperature_c": 10}),
        ("TT-1 Temp", None, {"temperature_c": 10}),
        ("Temp h2o", None, {}),
        ("Flow m3 (m3/h)", None, {"flow_m3_h": 10}),
        ("A", "A=Flow (Sm3/h @ 20 °C)", {"flow_nm3_h": 10 * 273.15 / 293.15}),
        ("A", "A=Loading (g/Nm3 @ 20 °C)", {"solids_loading_g_nm3": 10 * 293.15 / 273.15}),
        ("A", "A=gauge_pressure_kpa", {"pressure_kpa": 111.325}),
    ],
)
def test_what_a_header_gives(title, entry, values):
    """The values are converted by hand."""
    given = mapping.parsed([entry] if entry else [])
    [row] = Readings(f"dP (Pa);{title}\n500;10", mapping=given).rows()
    assert row.values == pytest.approx({"pressure_drop_pa": 500, **values})


def test_long_names_that_start_alike_are_of_one_place():
    readings = Readings("North Works Temp (C);North Works Flow (m3/h)\n20;500")
    assert readings.keys == ["temperature_c", "flow_m3_h"]


def test_an_unknown_name_with_an_inputs_unit_is_named_as_unused():
    assert codes_of(Readings("Temp (C);Xis (kg/h)\n20;5").warnings) == ["column_unused"]


def read(text):
    """`|` stands for a line break. A text may end in the user's word, as in ` & A=flow_m3_h`."""
    text, *entries = text.split(" & ")
    return Readings(text.replace("|", "\n"), mapping=mapping.parsed(entries))


def every_code(readings):
    return codes_of([*readings.warnings, *(w for row in readings.rows() for w in row.warnings)])


T, F, P, DP = "temperature_c", "flow_m3_h", "pressure_kpa", "pressure_drop_pa"
# Each row's values, converted by hand; or its error.
ROWS = {
    "Standard air flow (kg/h)|600": [{"flow_kg_h": 600}],
    "Time;Temp (C);Flow (m3/h)|8:00;20;|8:01;;500|8:02;21|8:03;;510": [
        {T: 20, F: 500},
        "missing",
        {T: 20, F: 510},
    ],
    "Time;Temp (C);Flow (m3/h)|8:00;20;|Time;Temp (C);Flow (m3/h)|8:01;;500": [{T: 20, F: 500}],
    "Temp (C)|20|99.9": [{T: 20}, {T: 99.9}],
    "Temp (C);Solids (kg/h)|20;#N/A|21;#N/A|22;4": [
        *["not_a_number"] * 2,
        {T: 22, "solids_kg_h": 4},
    ],
    "Temperature;Pressure;Note|7|Temp (C);Flow (m3/h);dP (Pa)|20;500;80": [{T: 20, F: 500, DP: 80}],
    "Time;Temp (C);Note|1:00;20;|2:00;21;|off;-;pump|3:00;22;": [
        {T: 20},
        {T: 21},
        "batch_summary_row",
        {T: 22},
    ],
    "Temp (C)|20|Flow,500|21": [{T: 20}, "not_a_number", {T: 21}],
    "Temp (C);Manometer (m3/h)|20;80": [{T: 20}],
    "Pressure (kPa)|20": [{P: 20}],
    "Line C|10 & Line C=flow_m3_h": [{F: 10}],
    "Temp (C);Lot|20;A|Heat (K);Lot|hot;B": [{T: 20}, "batch_header_changed"],
    "Temp (C);Flow (m3/h)|20;500|Logging stopped;Flow (m3/h)|21;510": [
        {T: 20, F: 500},
        {T: 21, F: 510},
    ],
    "No;Temp (C)|1;20|2;21|Nummer;Wärme|3;300": [{T: 20}, {T: 21}, "batch_header_changed"],
    "Time;Tag;Value|1:00;Temp (C);20|;;": [{T: 20}],
    "Temp (C);Mark|20;fault|21;|22;": ["batch_bad_quality", {T: 21}, {T: 22}],
    "Temp (C);Quality;dP (Pa);Quality|20;ok;80;bad": [{T: 20}],
    "Time;Temp (C)|1:00;20|2:00;21|Total;41": [{T: 20}, {T: 21}, "batch_total_row"],
    "Time;Id;Reads;Quality|1:00;Temp (C);20;192": [{T: 20}],
    "Time;Temp;Status;Time;dP;Status|8:00;20;;8:00;80;|8:02;0;bad;8:03;90;": [
        {T: 20, DP: 80},
        "batch_bad_quality",
        "missing",
    ],
    "Time;Temp (C)|1:00;293 K": [{T: 19.85}],
    "Temp (C);Flow (m3/h)|20;4,800|21,5;0,5|22;1,25": [
        {T: 20, F: 4.8},
        {T: 21.5, F: 0.5},
        {T: 22, F: 1.25},
    ],
    "Temp (C);Flow (m3/h)|20,5;1.500|21,5;480.5": [{T: 20.5, F: 1.5}, {T: 21.5, F: 480.5}],
    "Temp (C);Flow (m3/h)|20,5;1.500|21,5;480": [{T: 20.5, F: 1500}, {T: 21.5, F: 480}],
    'Temp (C),Flow (m3/h)|"20,5",1.500|"21,5",480': [{T: 20.5, F: 1500}, {T: 21.5, F: 480}],
    "Temp (C);Flow (m3/h)|20;1.2.3|21;500": ["not_a_number", {T: 21, F: 500}],
    "Temp (C);Flow (m3/h)|hot;": ["not_a_number"],
    "Temp (C);Flow (m3/h)|20;500;;": [{T: 20, F: 500}],
    "Gas flow and temperature|Temp (C)|20": [{T: 20}],
    "Temp;Lot|K;-|300;7": [{T: 26.85}],
    "C;|Temp (K);Lot|300;7": [{T: 26.85}],
    "Plant;7;North|Time;Tag;Value|1:00;Temp (C);20": [{T: 20}],
    "Temp (C);Lot|Flow;500|Temp (C);Flow (m3/h)|20;500": [{T: 20, F: 500}],
    "Temp (C);Lot|high;low|Temp (C);Flow (m3/h)|20;500": [{T: 20, F: 500}],
    "Temperature|7|Temp (C);Flow (m3/h)|20;500": [{T: 20, F: 500}],
    "Plant;Lot|North;7|Temp (C);Flow (m3/h)|20;500": [{T: 20, F: 500}],
    "Standard temperature (C)|20": [{T: 20}],
    "Normal temperature (C)|20": [{T: 20}],
    "Temp (C);P-101 (kPa)|20;90": [{T: 20}],
    "Temp (C);Gas (kg)|20;7": [{T: 20}],
    "North Temp (C);South Flow (m3/h);dP (Pa)|20;500;80": [{DP: 80}],
    "North Temp (C);dP (Pa)|20;80": [{DP: 80}],
    "A (C);A (K)|20;300 & A (C)=temperature_c": [{T: 20}],
    "A;A (K)|20;300 & A=temperature_c": [{T: 20}],
    "A;B|20;30 & A=temperature_c & B=temperature_c": [{T: 30}],
    "A;Temp (C)|20;30 & A=temperature_c & Temp (C)=": [{T: 20}],
    "Temp (C);Manometer (Pa)|20;80 & Manometer=none": [{T: 20}],
    "A (on/off) m3/min;Lot|10;7 & A (on/off) m3/min=flow_m3_h": [{F: 600}],
    "A (m3/min)|10 & A=Vazão": [{F: 600}],
    "A (north side)|10 & A=flow_m3_h": [{F: 10}],
    "A;Manometer (Pa);Outlet draught (Pa)|-10;500;-90 & A=inlet_draught_pa": [{DP: 80}],
    "Temp (C);Inlet draught (Pa);Outlet draught (Pa)|20;-90;|21;-10;-90|22;-10;-90": [
        {T: 20},
        {T: 21, DP: 80},
        {T: 22, DP: 80},
    ],
    "Temp (C);Inlet draught (Pa);Outlet draught (Pa)|20;-10;|21;-10;-90": [
        {T: 20},
        {T: 21, DP: 80},
    ],
    "A;Inlet pressure (kPa);Outlet pressure (kPa)|90;100;99 & A=pressure_kpa": [{P: 90, DP: 1000}],
    "Temp (C);Flow (m3/h)|20;500|Temp (C);Flow (m3/h);Pressure (kPa)|21;510;90": [
        {T: 20, F: 500},
        {T: 21, F: 510, P: 90},
    ],
    "Time;Temp (C)|1:00;20|1:30;Temperature|2:00;21": [{T: 20}, "not_a_number", {T: 21}],
    "Lot;Temp (C)|A;20|Lot;Heat|B;21": [{T: 20}, "batch_header_changed"],
    "Temp (C)|20|Heat (K)|300": [{T: 20}, "batch_header_changed"],
    "Temp (C)|20|9000 K|21": [{T: 20}, "out_of_bounds", {T: 21}],
    "Temp (C);Lot|20;A|Flow;500|21;B": [{T: 20}, "not_a_number", {T: 21}],
    "Temp (C);Lot|20;A|Temperature|21;B": [{T: 20}, "not_a_number", {T: 21}],
    "Time;Temp (C)|1:00;20|2:00;21|off;off": [{T: 20}, {T: 21}, "batch_summary_row"],
    "Time;Temp (C)|1:00;20|2:00;21|?;-": [{T: 20}, {T: 21}, "batch_summary_row"],
    "Lot;Temp (C);Flow (m3/h)|A;20;500|# Temp;20|#see;note;7|#7;21;510": [
        {T: 20, F: 500},
        {T: 21, F: 510},
    ],
    'Temp (C);Note|20;"two|lines"|21;x': [{T: 20}, {T: 21}],
    "Temp (C);Note|20;system restarted": [{T: 20}],
    "Temp (C);Quality|20;192|21;Good|22;0": [{T: 20}, {T: 21}, "batch_bad_quality"],
    "Temp (C);Mark|20;fault|21;fault|22;": ["batch_bad_quality", "batch_bad_quality", {T: 22}],
    "Temp (C);Flow (m3/h);Quality|20;500;bad": ["batch_bad_quality"],
    "Time;Lot;Temp (C)|1:00;A;20|2:00;A;21|;Total;41": [{T: 20}, {T: 21}, "batch_total_row"],
    "Time;Id;Value|1:00;TT1;20|2:00;TT1;21 & TT1=temperature_c": [{T: 20}, {T: 21}],
    "Time;Id;Tag;Value|1:00;1;Temp (C);20|1:00;2;Flow (m3/h);500": [{T: 20, F: 500}],
    "Time;Note;Heat|1:00;a;20|1:00;b;21 & Heat=temperature_c": [{T: 20}, {T: 21}],
    "Time;Id;Reads|1:00;TT1;20|2:00;TT1;21 & TT1=temperature_c": [{T: 20}, {T: 21}],
    "Time;Tag;Value|1:00;Temp (C);20|1:00;Temp (C);21": [{T: 20}, {T: 21}],
    "Time;Tag;Value|9:00:01;Temp (C);20|9:00:03;dP (Pa);80|9:00:01;Temp (C);21": [
        {T: 20, DP: 80},
        {T: 21},
    ],
    "Time;Tag;Value;Unit|1:00;Temp;20;C|1:00;dP;80;Pa|2:00;Temp;;|2:00;dP;90;Pa": [
        {T: 20, DP: 80},
        "missing",
    ],
    "Time;Tag;Value|1:00;Temp;20|2:00;Temp;21||# stop;a;b;c|Time;Tag;Value|3:00;Temp;22": [
        {T: 20},
        {T: 21},
        {T: 22},
    ],
    "Temp (C);Loading (g/m3)|20;1.500": ["batch_ambiguous"],
    "Temperature (C) (1);Flow (m3/h)|20;500": [{T: 20, F: 500}],
    "Temp (C);Flow (m3/h)|20;500|Heat;Flow (m3/h)|21;510": [
        {T: 20, F: 500},
        "batch_header_changed",
    ],
    "Temp (K);Lot|300;A|Temp;Lot|C;-|20;B": [{T: 26.85}, {T: 20}],
    "Lot;Temp (C);Flow (m3/h)|#7;20;500|#8;21;": [{T: 20, F: 500}],
    "Time;Temp (C)|1:00;20|2:00;21|Mean 3:00;22": [{T: 20}, {T: 21}, {T: 22}],
    "Time;Lot;Temp (C)|1:00;A;20|2:00;A;21|24h;Mean;22": [{T: 20}, {T: 21}, "batch_summary_row"],
    "Time;Lot;Temp (C)|1:00;A;20|2:00;A;21|3:00;Mean;22": [{T: 20}, {T: 21}, {T: 22}],
    "Time;Unit;Tag;Value|1:00;C;A;20|1:00;Pa;B;80 & A=temperature_c & B=pressure_drop_pa": [
        {T: 20, DP: 80}
    ],
    "Time;Tag;Value|1:00:10;Temp;20|1:00:10;dP;80|1:00:40;Temp;21|1:00:40;dP;90": [
        {T: 20, DP: 80},
        {T: 21, DP: 90},
    ],
    "Flow (Nm3/h);Temp (C)|500;20": [{"flow_nm3_h": 500, T: 20}],
    "Temp (C);dP (kPa g)|20;1": [{T: 20, DP: 1000}],
    "Temp (C);Flow (m3/h);Pres|20;500;high": [{T: 20, F: 500}],
    "Time;Tag;Value|1:00:01;Temp;20|1:00:31;Temp;21|1:00:01;dP;80": [{T: 20, DP: 80}, {T: 21}],
    "Time;Tag;Value|9:00:01;Temp;20|9:00:31;Temp;21|9:00:31;dP;80": [{T: 20}, {T: 21, DP: 80}],
    "Time;Tag;Value|9:00:01;Temp;20|9:00:01;Temp;21|9:00:03;dP;80": [{T: 20}, {T: 21, DP: 80}],
    "Temp (C);dP (Pa)|20,5;80|21,5;1.500": [{T: 20.5, DP: 80}, {T: 21.5, DP: 1500}],
    "Temp (C);Flow (m3/h)|20;0.5|21;1.500": [{T: 20, F: 0.5}, {T: 21, F: 1.5}],
    "Temp (C);dP (Pa)|20;80.5|21;1.500": [{T: 20, DP: 80.5}, {T: 21, DP: 1.5}],
    "Kiln gas temp (C);|Flow (m3/h)|500": [{F: 500}],
    "Temp (C);Flow (m3/h)|20;500|Temp (K),Flow (l/s)|300,100": [
        {T: 20, F: 500},
        {T: 26.85, F: 360},
    ],
    "Temp (C);Flow (m3/h)|20;500|Temp,Flow|21,510": [{T: 20, F: 500}, {T: 21, F: 510}],
    'Lot;Temp (C)|1 "a;20|2 b";21': [{T: 20}, {T: 21}],
    'Temp (C);Note;dP (Pa)|20;"two|lines";80': [{T: 20, DP: 80}],
    "Temp (C) (GMT-03:00);Lot|20;7": [{T: 20}],
    "Time (GMT-03:00);Temp (C)|1:00;20": [{T: 20}],
    "Temp (C);Quality;Flow (m3/h)|20;bad;500": ["batch_bad_quality"],
    "A (l/s) per line|10 & A (l/s) per line=flow_m3_h": [{F: 10}],
    "Phase (kg);Temp (C)|air;20 & Phase=gas": [{"gas": "air", T: 20}],
    "Temp (C);Pressure (kPa) @ 20 °C|20;90": [{T: 20, P: 90}],
    "Temp (C);Water (kg/h)|20;7": [{T: 20}],
    "Inlet draught (Pa);Outlet draught (Pa)|-10;-90": [{DP: 80}],
    "Temp (C);Loading (g/Nm3)|20;5": [{T: 20, "solids_loading_g_nm3": 5}],
    "Flow;Lot|10 m3-min;A": [{F: 600}],
    "Temperature Flow|North Plant|Temp (C)|20": [{T: 20}],
    "Plant\tNorth|Temp (C)\tMode (a;b;c)|20\ta": [{T: 20}],
    "Plant;North|Temp (C);|20;": [{T: 20}],
    "Temp;Lot|K;-|Min;Min|300;7": [{T: 26.85}],
    "Temp (C);Lot|hot;A||20;7": ["not_a_number", {T: 20}],
    "Report|" * 8 + "Temp (C)|20": [{T: 20}],
    "Temp (C)" + "|20" * 7 + "|Temp (C);Flow (m3/h)|21;500": [{T: 20}] * 7 + [{T: 21, F: 500}],
    "Temperature|7|Temp (C);Flow (m3/h)||20;500": [{T: 20, F: 500}],
    "Temperature;Limit||7;9|Temp (C);Flow (m3/h)|20;500": [{T: 20, F: 500}],
    "Temp (C);FAN1 P (kPa)|20;90": [{T: 20}],
    "Flow (m3/h);Gas flow (kg/h)|500;600": [{F: 500}],
    "Temp (C);Gas flow (kg/h)|20;off": [{T: 20}],
    "A;B|20;30 & A=none & B=temperature_c": [{T: 30}],
    "A (in/out north)|10 & A=flow_m3_h": [{F: 10}],
    "A (north)|10 & A=flow_m3_h": [{F: 10}],
    "Lot;Temp (C)|A;20|Temp (K);kg|300;7": [{T: 20}, {T: 26.85}],
    "Temp (C);Lot|20;A|Flow,500|21;B": [{T: 20}, "not_a_number", {T: 21}],
    'Temp (C);Note;Lot|20;"a;x|21;b;y"': [{T: 20}, {T: 21}],
    "Time;Temp (C);Lot|1:00;20;A|1:30;Temp (C);Flow (m3/h)|2:00;21;500": [
        {T: 20},
        {T: 21, F: 500},
    ],
    "Temp (C);Temp quality;Temp status|20;ok;bad": ["batch_bad_quality"],
    ";Temp (C);Quality|1;20;bad": ["batch_bad_quality"],
    "Temp (C);Flow (m/s)|20;15": [{T: 20, "inlet_velocity_m_s": 15}],
    "Gas;Lot|air;A|co2;Flow (m3/h)": [{"gas": "air"}, {"gas": "co2"}],
    "Temp (C);Gás de entrada|20;air": [{T: 20, "gas": "air"}],
    "Time;Temp (C);Flow (m3/h)|8:00;20;|8:01;;500|8:02;;|8:03;21;|8:04;;510": [
        {T: 20, F: 500},
        "missing",
        {T: 21, F: 500},
        {T: 21, F: 510},
    ],
    "Temp (C);dP (kPa)|20;150.000": ["batch_ambiguous"],
    "Temp (C);Normal loading (gr/scf)|20;1": [{T: 20, "solids_loading_g_nm3": 2.418299}],
    "Temp (C);Gás de entrada|20;air|Temp (C);Gás de entrada|21;air": [
        {T: 20, "gas": "air"},
        {T: 21, "gas": "air"},
    ],
    "Time;Tag;Value;Unit|1:00;Temp;20;C|2:00;Temp;21;C|1:00;Gas;air;-|2:00;Gas;air;-": [
        {T: 20, "gas": "air"},
        {T: 21, "gas": "air"},
    ],
}


@pytest.mark.parametrize("text", ROWS)
def test_the_rows(text):
    assert values_of(read(text)) == ROWS[text]


# Names above the header, in a comment, or over words of another kind add no input.
KEYS = {
    "Temp (C);Manometer (Pa)|20;dirty": [T],
    "Inlet pressure (kPa);Outlet pressure (kPa);Temp (C)|100;99;20": [DP, T, P],
    "Temp (C);Lot|20;A|# Temp (C);Flow (m3/h);dP (Pa)|21;B": [T],
    "Flow (m3/h);dP (Pa)||Temp (C);Pressure (kPa);Loading (g/m3)|20;90;5": [
        T,
        P,
        "solids_loading_g_m3",
    ],
    "Temp (C);Gás de entrada|20;air|20;start-up" + "|20;air" * 300: [T],
}


@pytest.mark.parametrize("text", KEYS)
def test_the_inputs_that_a_file_gives(text):
    assert read(text).keys == KEYS[text]


# Each text, with a warning that it raises; or, after a minus, one that it must not.
WARNINGS = [
    ("Air flow (t/h)|9", "-column_unused"),
    ("Temp (C);Level;Level status|20;1;ok|21;1;held", "-row_marked"),
    ("Temp (C);Temp status|20;ok", "-column_unused"),
    ("Time;Temp (C);dP (Pa)|1:00;20;|2:00;21;", "-values_apart"),
    ("Lot;Temp (C)|a;20|b_max;21", "-row_summary"),
    ("Kind;Temp (C)|Average;20|Average;21", "-row_summary"),
    ("Time;A;B;C;Temp (C)|1:00;;;x;20|2:00;;;x;21|;;;x;22", "row_summary"),
    (
        "Time;Tag;Value;Unit|1:00;Temp;20;C|1:00;dP;80;Pa|2:00;Temp;21;C|2:00;dP;;mbar",
        "-gauge_unread",
    ),
    ("pressure_kpa|101.3", "-column_absolute"),
    ("Gas;Temp (C)|air;20", "-column_unit"),
    ("Flow (Sm3/h @ 20 °C)|500", "-column_standard"),
    ("Flow (m3/h);Debit (R$)|500;120", "-column_unused"),
    ("Temp (C);Temperatuer|20;21", "column_unused"),
    ("Temp (C);Pres|20;7", "-column_guessed"),
    ("Lot;Temp (C);Flow (m3/h)|A;20;|B;;500|C;21;|D;;510", "-values_apart"),
    (
        "Time;Inlet draught (Pa);Outlet draught (Pa)|8:00;-10;|8:01;;-90|8:02;-11;|8:03;;-92",
        "values_carried",
    ),
    ("Case;Temp (C)|1;20|2;30|Kleinste;20", "row_summary"),
    ("Date;Temp (C)|46000;20", "-row_summary"),
    ("Temp (C);Flow (m3/h)|20;500|30;600|40;400|90;1500", "row_summary"),
    ("Lot;Temp (C);Flow (m3/h)|1;20;500|2;30;600|3;40;400|4;30;500", "-row_summary"),
    ("Temp (C);Flow (m3/h)|20;500|20;500|20;500|20;500", "-row_summary"),
    ("Temp (C);Flow (m3/h)|20;400|30;500|40;600|30;500" + "|10;900" * 9, "-row_summary"),
    (
        "Gas;Temp (C);Flow (m3/h);dP (Pa)|air;20;400;|air;30;500;70|air;40;600;80|air;30;500;75",
        "row_summary",
    ),
    ("Temp (C);Flow (m3/h)|20;400|30;500|hot;900|40;600|30;500", "row_summary"),
    ("Temp (C);Valid|20;1|21;yes", "-row_marked"),
    ("Temp (C);Valid|20;1|21;1|22;maybe", "row_marked"),
    ("Temp (C);Status|20;0|21;0|22;1", "row_marked"),
    ("Temp (C);Status|20;good|21;ok", "-row_marked"),
    ("Temp (C);Status|20;good|21;held|22;held", "row_marked"),
    ("Temp (C);Status|20;held|21;held|22;good", "row_marked"),
    ("Time;Tag;Value|1:00;Temp (C);20|1:30;$RT_OFF$;0|2:00;Temp (C);21", "-column_unused"),
    ("Temp (C);Flow (m3/h)|20;500|21;|22;510|23;", "-values_apart"),
    ("Temp (C);Quality;Quality|20;ok;ok", "-row_marked"),
    ("Time;Temp (C);Flow (m3/h)|1:00;20;400|2:00;30;500|3:00;40;600|4:00;30;500", "-row_summary"),
    ("Temp (C);Note|20;x|Temp (C);Lot|21;y", "-header_lacks"),
    ("Temp (C);Pressure (kPa);Presure|20;90;7", "column_unused"),
    ("Temp (C);Viscozity;Viscosity (cP)|20;7;0.02", "column_unused"),
    ("Temp (C);Vell|20;7", "-column_unused"),
    ("Lot;Temp (C)|7;20", "-row_summary"),
    ("No.;Time;Temp (C)|1;1:00;20|2;2:00;21|;3:00;22", "-row_summary"),
    ("Gas;Temp (C)|7;20", "-column_unit"),
    ("A|10 & A=Flow (Sm3/h @ 20 °C)", "-column_standard"),
    ("Temp (C);Flow (m3/h);dP (Pa)|20;400;70|30;500;80|40;600;90|30;x;80", "-row_summary"),
    ("Time;Temp (C)|1:00;20|2:00;21|3:00 max;22", "-row_summary"),
    ("Lot;Shift;Note;Time;Temp (C)|;;;1:00;20", "-row_summary"),
    ("Gas;Temp (C);Lot|air;20;A", "-row_summary"),
    (
        "Day;Temp (C);Flow (m3/h)|2025-01-01;20;|2025-01-01;;500|2025-01-02;21;|2025-01-02;;510",
        "values_carried",
    ),
]


@pytest.mark.parametrize(("text", "code"), WARNINGS)
def test_a_warning_is_raised_only_where_it_is_due(text, code):
    assert (code.lstrip("-") in every_code(read(text))) != code.startswith("-")


REFUSALS = {
    "Normal flow (m/s)|15": "unknown_unit",
    "A;A|20;21 & A=temperature_c": "batch_same_quantity",
    "Flow (kg/shift)|500": "unknown_unit",
    "Flow;Lot|m3/shift;-|500;7": "unknown_unit",
    "Time;Tag;A;B|1:00;Temp (C);20;7|1:00;Flow (m3/h);500;8": "batch_no_columns",
    "Lot;Tag;Value|A;Temp (C);20|A;Flow (m3/h);500": "batch_no_columns",
    "Time;Value;Note|1:00;20;|2:00;21;": "batch_no_columns",
    "A|20 & =temperature_c": "batch_bad_mapping",
    "Gas velocity (kg/h)|500": "unknown_unit",
}


@pytest.mark.parametrize("text", REFUSALS)
def test_a_header_that_is_refused(text):
    with pytest.raises(InputError) as caught:
        read(text)
    assert caught.value.code == REFUSALS[text]


def seconds_of(*rows, order=None):
    times = Times(["Date", "Hour"], rows)
    for row in rows:
        times.add(row)
    return times.seconds(order).tolist()


def test_a_dates_own_time_comes_before_a_column_of_hours():
    rows = (["1970-01-02 1:00", "5:00"], ["1970-01-02", "2:00"], ["1970-01-02", ""])
    assert seconds_of(*rows) == [90_000, 93_600, 86_400]


@pytest.mark.parametrize(
    ("last", "order", "code"),
    [
        (["", "off"], None, "bad_date"),
        (["", ""], None, "bad_date"),
        (["soon", "3:00"], None, "bad_date"),
        (["25/12/2025", "3:00"], "mdy", "date_not_in_order"),
    ],
)
def test_a_row_whose_date_cannot_be_read(last, order, code):
    with pytest.raises(InputError) as caught:
        seconds_of(["01/02/2025", "1:00"], ["01/02/2025", "2:00"], last, order=order)
    assert caught.value.code == code


def test_nothing_is_carried_for_zero_minutes_and_nothing_is_said_of_it():
    assert not Readings(listed(*STAGGERED), case={"columns": {"carry_min": 0}}).warnings


def test_a_case_that_is_given_no_column_is_left_as_it_is():
    assert mapping.remembering({}, {}) == {}


def test_copied_texts_alone_may_need_more_than_ascii():
    texts = ("Temp (C);Lot|20;A", "Temp (C);Lot|20;Zé", "Temp (C)|20 °C")
    assert [read(text).has_accents() for text in texts] == [False, True, False]


def test_a_renamed_column_of_texts_keeps_its_place_and_a_moved_one_its_name():
    texts = ("Temp (C);Lot|20;A|Temp (K);Batch|300;B", "A;B;Temp (C)|a;b;20|B;A;Temp (C)|b;a;21")
    assert [[*read(text).rows()][-1].texts for text in texts] == [["B"], ["a", "b"]]


def test_a_loosely_named_flow_near_the_cases_is_read_if_the_file_has_nothing_else():
    case = stored.load_example("stairmand").content
    readings = Readings("Time,Boiler gas flow (m3/h)\n1:00,480", case=case)
    assert [row.values for row in readings.rows()] == [{"flow_m3_h": 480}]
    assert [item["code"] for item in readings.warnings] == ["column_guessed"]


@pytest.mark.parametrize(
    ("text", "titles"),
    [
        ("Time;Id;Value|1:00;A;20|2:00;B;21", ["Time", "A", "B"]),
        ("Time;Id;Reads|1:00;A;20|1:00;B;21", ["Time", "A", "B"]),
        ("Time;Note;Reads|1:00;A;20|2:00;B;21", ["Time", "Note", "Reads"]),
        ("Time;Unit;Reads|1:00;C;20|1:00;Pa;21", ["Time", "Unit", "Reads"]),
        ("Time;Id;Value|1:00;A;20|1:00;$RT_OFF$;0||Time;Id;Value|2:00;A;2|3:00;A;2", ["Time", "A"]),
        ("Temp;Lot;Note|C;-;|20;7;a", ["Temp (C)", "Lot", "Note"]),
        ("Report;1:00;Monday|Time;Id;Value|1:00;A;20", ["Time", "A"]),
        ("Plant;North;7|Time;Tag;Value|1:00;Temp;20|2:00;Temp;21|3:00;Temp;22", ["Time", "Temp"]),
        ("1:00;Export;Monday|Time;Id;Value|1:00;A;20|2:00;A;21", ["Time", "A"]),
        ("Time;A;Time;B|8:00;1;8:05;2", ["Time", "A", "Time", "B"]),
        (
            "Time;Temp;Time;Flow;Mark|8:99;1;8:04;2;|8:00;1;8:05;2;",
            ["time", "Temp", "Flow", "Mark"],
        ),
        ("A;;B;|2025-01-02 8:00;1;2025-01-02 8:05;2", ["time", "A", "B"]),
        ("Time;Value;Note|1:00;20;|2:00;21;", ["Time", "Value", "Note"]),
    ],
)
def test_the_titles_that_the_user_is_offered(text, titles):
    assert log_of(text.replace("|", "\n"), {}).header.titles == titles


def test_a_merged_cell_does_not_fill_a_line_of_units(tmp_path):
    book = workbook(A=[["Lot", "Temp"], [None, "K"], ["A", 300]])
    book["A"].merge_cells("A1:A2")
    book.save(path := tmp_path / "a.xlsx")
    readings = Readings(read_log(path, {}))
    assert (readings.other_titles, values_of(readings)) == (["Lot"], [{T: 26.85}])


@pytest.mark.parametrize("hour", ["99:99", "25:00", "8:60", "noon", "830"])
@pytest.mark.parametrize("day", ["1970-01-03", "1970-01-03 0:00"])
def test_an_hour_that_is_none_is_not_taken_for_midnight(day, hour):
    with pytest.raises(InputError) as caught:
        seconds_of(["1970-01-02", "1:00"], ["1970-01-02", "2:00"], [day, hour])
    assert (caught.value.code, caught.value.field) == ("bad_date", "Hour")


def test_a_date_with_an_impossible_time_is_no_date():
    with pytest.raises(InputError) as caught:
        seconds_of(["1970-01-02 1:00", ""], ["1970-01-02 99:99", ""])
    assert caught.value.code == "bad_date"


def test_nothing_is_carried_where_a_later_header_moves_the_columns():
    rows = "".join(f"|8:{n}0;20;|8:{n}1;;500|8:{n}2;21;|8:{n}3;;510" for n in range(5))
    readings = read(f"Time;Temp (C);Flow (m3/h){rows}|Time;Flow (m3/h);Temp (C)|8:44;520;")
    assert values_of(readings) == ["missing"] * 21


def test_a_written_date_needs_no_title_that_says_so():
    assert Times(["Lot", "When"], [["46000", "2025-01-02"]]).title == "When"


def test_a_column_that_the_user_names_is_not_copied_as_text():
    assert read("A;Lot|20;7 & A=temperature_c").other_titles == ["Lot"]


def test_texts_under_a_later_header_of_another_width_take_no_column_by_place():
    assert [*read("Temp (C);Lot|20;A|Temp (K);Batch;Shift|300;B;C").rows()][-1].texts == [""]


def test_an_unnamed_mean_is_of_the_rows_that_are_no_summaries():
    text = "Lot;Temp (C);Flow (m3/h)|a;20;500|b;30;600|c;40;400|Max;40;600|x;30;500"
    assert codes_of([*read(text).rows()][-1].warnings) == ["row_summary"]


def test_an_empty_column_with_a_loose_name_of_flow_is_no_reading():
    case = stored.load_example("stairmand").content
    readings = Readings("Temp (C);Boiler gas flow (m3/h)\n20;", case=case)
    assert values_of(readings) == ["missing"]


def test_a_workbooks_numbers_owe_nothing_to_the_users_decimal_mark(tmp_path):
    book = workbook(A=[["Temp (C)", "Gas flow (kg/h)", "Lot"], [20.125, 600, "A"], [21, 610]])
    book.save(path := tmp_path / "a.xlsx")
    assert [row.values[T] for row in Readings(read_log(path, {}), ",").rows()] == [20.125, 21]


def test_a_cases_own_log_gives_its_checks_whatever_its_decimal_mark():
    entries = [
        {"entry": "1", "event": "check", F: "1,125", T: "20", "verdict": "normal", "name": "Ana"},
        {"entry": "2", "event": "cleaned", "name": "Rui"},
    ]
    rows = (["2025-01-02 08:00", *(e.get(title, "") for title in COLUMNS[1:])] for e in entries)
    [row] = Readings("".join(";".join(row) + "\n" for row in (COLUMNS, *rows)), ",").rows()
    assert (row.values[F], row.values[T]) == (1.125, 20)
    assert {"1", "Ana"} <= {*row.texts}


def test_a_list_of_tags_that_would_make_too_large_a_table(monkeypatch):
    monkeypatch.setattr(limits, "READINGS_FILE_BYTES", 12)
    with pytest.raises(InputError) as caught:
        read("Time;Tag;Value|1:00;Temp;20|1:00;dP;80|2:00;Temp;21|2:00;dP;90")
    assert caught.value.code == "batch_too_many_columns"


def test_rows_under_too_many_different_headers_are_not_read():
    text = "|".join(f"Temp (C);Note {letter}|20;x" for letter in "abcdefghijklmnopqrstuv")
    assert values_of(read(text)) == [{T: 20}] * 21 + ["batch_header_changed"]


def test_a_tag_read_once_in_the_repeated_hour_is_placed_by_the_lines_around_it():
    text = listed("F 2:00 1", "F 2:30 2", "T 2:30 2", "F 2:00 3", "F 2:30 4")
    assert pairs(Readings(text, case={"columns": {"carry_min": 0}})) == [(2, 2)]


def test_a_gauge_pressure_is_counted_from_the_cases_own_atmosphere():
    """The standard atmosphere has 89.87 kPa at 1000 m (published)."""
    [row] = Readings("Pressure (kPa g)\n10", case={"operation": {"altitude_m": 1000}}).rows()
    assert row.values[P] == pytest.approx(99.87, abs=0.01)


def test_a_header_with_no_letter_is_named_only_as_it_is_written():
    assert [mapping.is_named(title, "%") for title in ("%", "#", "")] == [True, False, False]


def test_a_column_of_choices_takes_no_unit_from_its_header():
    assert mapping.mapped_heading("A (kg/m3)", "dust").field.key == "dust"


def test_advice_on_a_temperatures_unit_names_temperatures_only():
    with pytest.raises(InputError) as caught:
        read("Temp (kg)|20")
    assert caught.value.parameters["known"] == ["°C", "K", "°F"]


def test_a_later_header_repeats_no_warning_of_the_first():
    *_, row = read("Temp;Lot|20;A|Lot;Temp|B;21").rows()
    assert (row.values, row.warnings) == ({T: 21}, [])


def test_two_copied_columns_under_one_name_keep_their_own_texts():
    assert next(read("Lot;Lot;Temp (C)|A;B;20").rows()).texts == ["A", "B"]


def test_a_long_file_is_not_kept_in_memory_to_look_for_its_sum(monkeypatch):
    monkeypatch.setattr(reader, "_SUMMED_ROWS", 4)
    assert not every_code(read("Temp (C);Flow (m3/h)|20;500|30;600|40;400|90;1500"))


def test_a_column_of_words_is_no_clock():
    assert seconds_of(["1970-01-02", "Ana"], ["1970-01-03", "Rui"]) == [86_400, 172_800]


@pytest.mark.parametrize(
    ("dates", "key", "named"),
    [
        (["01/02/2025", "25/12/2025", "12/26/2025"], "texts", ["25/12/2025", "12/26/2025"]),
        (["01/01/2025", "01/02/2025"], "text", "01/02/2025"),
    ],
)
def test_a_doubt_about_dates_quotes_those_that_raise_it(dates, key, named):
    with pytest.raises(InputError) as caught:
        seconds_of(*([each, ""] for each in dates))
    assert caught.value.parameters[key] == named


def test_values_are_carried_past_a_midnight_of_dates_that_could_go_either_way():
    text = "Time;Flow (m3/h);Temp (C)|03/04/2025 23:58;1;|03/05/2025 0:01;;10|2025-03-05 0:02;2;"
    assert pairs(read(text)) == [(1, 10), (2, 10)]


def test_a_second_pass_is_remembered_when_the_first_shares_another_tags_row():
    samples = ["F 2:00 1", "F 2:30 2", "F 2:00 3", "F 2:30 4", "T 2:30 2", "T 2:10 3"]
    assert pairs(Readings(listed(*samples), case={"columns": {"carry_min": 15}})) == [
        (2, 2),
        (3, 3),
    ]


def test_an_impossible_time_in_the_repeated_hour_gives_no_value():
    samples = ["F 2:40 1", "T 2:45 1", "F 2:00 2", "T 2:05 2", "T 2:99 9"]
    assert pairs(Readings(listed(*samples))) == [(1, 1), (2, 1), (2, 2)]


@pytest.mark.parametrize("separator", [";", "   "])
def test_a_long_log_goes_the_short_way(monkeypatch, separator):
    """What would cost time for each row is done for next to none."""
    slow = []

    def counted(owner, name):
        work = getattr(owner, name)
        monkeypatch.setattr(owner, name, lambda *given: slow.append(name) or work(*given))

    rows = [["Time", "A", "B", "C", "Temp_C", "dP_Pa"], ["Temp_K", "Time", "A", "B", "C", "dP_Pa"]]
    rows[1:1] = ([f"1:{n:02}", "x", "x", str(n), "20", "80"] for n in range(60))
    rows += ([f"300.{n}", f"2:{n:02}", "x", "x", "x", "80"] for n in range(60))
    log = log_of("\n".join(map(separator.join, rows)), {})
    screening._kind_of.cache_clear()
    counted(Readings, "_record")
    readings = Readings(log)
    counted(columns, "tidy")
    counted(type(columns.PRESSURE), "read_number")
    assert sum(not row.error for row in readings.rows()) == 120
    assert slow == ["_record"]


def test_times_and_numbers_are_not_tried_as_headers_or_labels():
    rows = "".join(f"|1:{n:02};x;x;{n};off" for n in range(60))
    for cached in (heading_of, screening._kind_of):
        cached.cache_clear()
    log = log_of(f"Time;A;B;C;Temp (C){rows}".replace("|", "\n"), {})
    Readings(log)
    assert max(cached.cache_info().misses for cached in (heading_of, screening._kind_of)) < 40


def test_a_header_that_comes_back_is_studied_once(monkeypatch):
    built, layout = [], reader.Layout
    monkeypatch.setattr(reader, "Layout", lambda *given: built.append(1) or layout(*given))
    read("|".join(["Temp (C);Lot|20;A|Temp (K);Lot|300;B"] * 5))
    assert len(built) == 3


def test_a_sheet_named_exactly_comes_before_one_named_alike(tmp_path):
    workbook(Marco=[["Temp"], [20]], Março=[["Temp"], [30]]).save(path := tmp_path / "a.xlsx")
    assert read_log(path, {}, "Março").sheets[0] == "Março"


def test_a_column_named_again_is_remembered_once():
    case = mapping.remembering({"columns": {"mapped": ["FT-7=flow_m3_h"]}}, {"ft 7": "none"})
    assert case["columns"]["mapped"] == ["ft 7=none"]


def test_only_the_start_of_a_table_is_tried_as_a_cases_own_log(monkeypatch):
    tried = []
    monkeypatch.setattr("ciclone_tui.imports.readings.log.parse_log", tried.append)
    log_of("Temp (C)" + "\n20" * 5000, {})
    assert max(map(len, tried)) < 5000


def test_carrying_changes_no_columns_meaning():
    """Found by fuzzing: the one number under a later name is in a row that only waits."""
    readings = read("Time;Caudal;Temp (C)|8:00;500;|8:01;off;|8:02;;20|8:03;;21")
    assert [(row.texts, row.error.field) for row in readings.rows()] == [
        (["8:02"], "Caudal"),
        (["8:03"], "Caudal"),
    ]
