"""For each small rule of the reader that no larger file needs, the least file that does."""

import pytest

from ciclone_tui.base import limits
from ciclone_tui.base.errors import InputError
from ciclone_tui.files import stored
from ciclone_tui.imports.readings import mapping
from ciclone_tui.imports.readings.reader import Readings, read_readings
from ciclone_tui.imports.readings.times import Times
from tests.imports.readings.test_plant_exports import codes_of, outcomes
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
        read_readings(path)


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
