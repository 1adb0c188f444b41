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
