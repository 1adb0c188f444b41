"""Logs that release 1.1 read rightly keep their rows."""

import pytest

from ciclone_tui.imports.readings.reader import Readings


def values(text):
    return [tuple(row.values.values()) for row in Readings(text.replace("|", "\n")).rows()]


def test_a_loading_is_read_and_the_rate_of_solids_beside_it_is_left():
    assert values("Normal Loading [g/m3];Solids (kg/h)|5;24") == [(5,)]


SIDE_BY_SIDE = "Time;Flow (m3/h);Time;Temp (C)|9:00;100;9:02;20|9:20;120;9:22;22|9:40;140;{};24|"


def test_tags_that_are_stamped_in_step_keep_their_lines():
    assert values(SIDE_BY_SIDE.format("9:43")) == [(100, 20), (120, 22), (140, 24)]


@pytest.mark.parametrize("late", ["9:50", ""])
def test_tags_that_fall_out_of_step_are_paired_by_time(late):
    assert (140, 22) in values(SIDE_BY_SIDE.format(late))


SHARED = "{};Flow;Temp;{};dP|9:00;100;20;9:00;600|9:10;110;21;9:20;620|9:20;120;22;9:40;640"


def drops(text):
    rows = Readings(text.replace("|", "\n")).rows()
    return {(row.values.get("flow_m3_h"), row.values.get("pressure_drop_pa")) for row in rows}


@pytest.mark.parametrize("titles", [("Time", "Time"), ("Time", "Time.1"), ("Hora FT", "Hora PDT")])
def test_readings_that_share_a_column_of_times_are_paired_by_time(titles):
    assert (120, 620) in drops(SHARED.format(*titles))
    assert (110, 620) not in drops(SHARED.format(*titles))


@pytest.mark.parametrize("titles", [("Time", "Lab time"), ("Start time", "End time")])
def test_a_time_with_a_title_of_its_own_is_a_fact_of_its_row(titles):
    assert drops(SHARED.format(*titles)) == {(100, 600), (110, 620), (120, 640)}


def test_a_unit_of_pressure_names_a_draught():
    text = "Flow;PT-101 Entrada ciclone (Pa);PT-102 Saída ciclone (Pa)|100;-400;-1020"
    assert drops(text) == {(100, 620)}
