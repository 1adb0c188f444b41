"""The series are made up here, so each expected value is the one that was put in."""

import tracemalloc
from datetime import datetime
from pathlib import Path

import numpy as np
import pytest

from ciclone_tui.base.errors import InputError
from ciclone_tui.imports.readings.log import log_of
from ciclone_tui.imports.readings.times import Times
from ciclone_tui.models.drift import robust_line, steps_to_zero


def scatter(count, size=1.0, seed=1):
    return np.random.default_rng(seed).normal(0, size, count)


@pytest.mark.parametrize("way", [1, -1])
def test_a_drift_shows_through_changes_of_flow_and_temperature(as_json, case, export, way):
    deviations = way * 0.2 * np.arange(40) + scatter(40, 0.3)
    answer = as_json("trend", case, export(deviations))
    found = [reading["deviation_pct"] for reading in answer["readings"]]
    assert found == pytest.approx(deviations, abs=1.5)
    assert answer["drift_pct_per_30_days"] == pytest.approx(way * 6, abs=0.5)
    # 15 % at 0.2 % a day is 75 days after the first of March.
    first, last = answer["leaves_band_between"]
    assert first <= "2026-05-15" <= last


def test_scatter_alone_gives_no_date(as_json, case, export):
    answer = as_json("trend", case, export(scatter(60, 3)))
    assert (answer["outlook"], answer["leaves_band"], answer["cleanings"]) == ("steady", None, [])


@pytest.mark.parametrize(("memory", "most"), [(0, 0.02), (0.7, 0.05)])
def test_scatter_is_seldom_taken_for_a_drift_or_a_cleaning(memory, most):
    series = scatter(400 * 60, 2).reshape(400, 60)
    for day in range(1, 60):
        series[:, day] += memory * series[:, day - 1]
    assert np.mean([robust_line(np.arange(60.0), y).is_distinct for y in series]) < most
    assert np.mean([bool(steps_to_zero(y, 6, 15)) for y in series]) < 0.1


def test_one_dip_among_few_readings_does_not_hide_a_plain_rise():
    line = robust_line(np.arange(9.0), np.array([2.7, 4, 3.5, 5, 7, 7.4, 7.5, 12.1, 14.1]))
    assert line.is_distinct
    noise = scatter(400 * 9).reshape(400, 9)
    assert np.mean([robust_line(np.arange(9.0), y).is_distinct for y in noise]) < 0.02


@pytest.mark.parametrize("hours", [24, 0.5])
def test_the_drift_is_of_the_time_since_the_cleaning(as_json, case, export, hours):
    days = np.arange(0, 90, hours / 24)
    answer = as_json("trend", case, export(0.3 * (days % 60) + scatter(len(days)), hours))
    assert answer["cleanings"] == [{"time": "2026-04-30T00:00:00", "evidence": "step"}]
    assert answer["drift_pct_per_30_days"] == pytest.approx(9, abs=1.5)
    assert len(answer["readings"]) == len(days)


def test_a_slip_and_a_stop_do_not_move_it(as_json, case, export):
    deviations = 0.1 * np.arange(30)
    deviations[28] = 900
    with Path(export(deviations)).open("a") as file:
        file.write("\n2026-04-01;3000;20;50\n2026-04-02;0;20;0\n2026-02-30;12000;90;1300")
    answer = as_json("trend", case, "export.csv")
    assert answer["drift_pct_per_30_days"] == pytest.approx(3, abs=0.5)
    assert {"trend_far_left", "trend_rows_left"} <= {w["code"] for w in answer["warnings"]}


def test_a_sudden_change_is_told_though_there_is_no_drift(ciclone, case, export):
    report = ciclone("trend", case, export([*scatter(40), -30, -30])).out
    assert "SEM DERIVA CLARA" in report
    assert "\n\nAs leituras estão BAIXAS desde 10/abr/2026; a última, em -30 %.\nSEM" in report
    assert "\n\nA última leitura está ALTA" in ciclone("trend", case, export([*scatter(9), 30])).out


def test_a_step_out_of_the_band_is_not_given_the_line_s_level(ciclone, as_json, case, export):
    table = export([*scatter(40), *scatter(25) - 26])
    assert as_json("trend", case, table)["outlook"] == "outside"
    report = ciclone("trend", case, table).out
    assert "BAIXAS desde 10/abr/2026" in report
    assert "JÁ ESTÁ FORA" not in report


def test_a_check_gives_the_last_reading_and_not_the_line_s_level(ciclone, case, check, export):
    ciclone("log", case, "--import", export(np.arange(20), first=datetime(2024, 3, 2)))
    report = " ".join(check(950, "--log").out.split())
    assert "A última leitura está BAIXA, em -21 %." in report
    assert "ESTÁ FORA" not in report


def test_a_healthy_reading_stored_after_the_paper_ones_shows_the_way_on(
    ciclone, as_json, case, check, export
):
    ciclone("log", case, "--import", export(np.arange(20) / 4, first=datetime(2024, 3, 2)))
    check(1250, "--store", case, "--yes")
    assert "risque essa anotação" in " ".join(ciclone("trend", case).out.split())
    assert not ciclone("log", case, "--strike", 22).status
    assert as_json("trend", case)["fitted_count"] == 20


def test_a_healthy_reading_of_an_earlier_day_takes_a_later_one_s_place(
    ciclone, as_json, case, check, export
):
    ciclone("log", case, "--import", export(np.arange(20) / 4, first=datetime(2024, 3, 2)))
    check(1250, "--store", case, "--yes")
    check(1200, "--store", case, "--yes", "--log", "--time", "2024-03-01 08:00")
    answer = as_json("trend", case)
    assert answer["cleanings"] == [{"time": "2024-03-01T08:00:00", "evidence": "healthy"}]
    assert answer["fitted_count"] == 21


def test_the_line_does_not_overrule_a_normal_reading(ciclone, as_json, case, export):
    report = " ".join(ciclone("trend", case, export([*range(25), 0])).out.split())
    assert "mas a última leitura é normal" in report
    assert "ESTÁ FORA" not in report
    with Path(export(1.4 * np.arange(-2, 6))).open("a") as file:
        file.write("\n2026-04-25 00:00;12000;90;1323.9")
    assert as_json("trend", case, "export.csv")["outlook"] == "steady"


@pytest.mark.parametrize(("count", "hours"), [(1, 24), (4, 24), (30, 1)])
def test_too_few_readings_say_so(ciclone, as_json, case, export, count, hours):
    table = export(range(count), hours)
    assert as_json("trend", case, table)["drift_pct_per_30_days"] is None
    assert "Poucas leituras" in ciclone("trend", case, table).out


def test_a_table_with_no_sound_row_says_why(ciclone, case):
    Path("bad.csv").write_text("Data;flow_m3_h;pressure_drop_pa\n2026-03-01;-5;1300")
    done = ciclone("trend", case, "bad.csv")
    assert done.status == 2
    assert "linha 2: flow_m3_h" in done.err


def test_without_a_healthy_reading_there_is_none(ciclone, case, export):
    case.write_text(case.read_text().partition("[calibration]")[0])
    assert "NÃO CALIBRADO" in ciclone("trend", case, export(range(20))).out


def times_of(*cells, order=None, titles=("Data",)):
    rows = [cell.split("|") for cell in cells]
    times = Times(titles, rows)
    for row in rows:
        times.add(row)
    return times.seconds(order).astype("datetime64[s]").tolist()


@pytest.mark.parametrize(
    "cell",
    [
        "2026-03-25 14:30",
        "2026-03-25T14:30:00.000Z",
        "2026-03-25T14:30:00-03:00",
        "2026/03/25 14:30:00",
        "25/03/2026 14:30",
        "25/3/26 14h30",
        "25.03.2026 14.30.00",
        "3/25/2026 2:30:00 PM",
        "25-Mar-26 14:30:00",
        "25MAR2026:14:30:00",
        "Wed Mar 25 14:30:00 2026",
        "Mar 25, 2026 2:30 p.m.",
        "qua, 25 de março de 2026 às 14:30",
        "14:30 25/03/2026",
        "20260325 1430",
        "20260325143000",
        "46106,6041667",
        "25/03/2026|14:30",
        "2026-03-25 00:00:00|1899-12-30 14:30:00",
    ],
)
def test_dates_as_plants_write_them(cell):
    titles = ("Data", "Hora")[: cell.count("|") + 1]
    assert times_of(cell, titles=titles) == [datetime(2026, 3, 25, 14, 30)]


@pytest.mark.parametrize(
    ("cells", "code"),
    [
        (("01/03/2026", "02/03/2026"), "ambiguous_dates"),
        (("26-03-13", "26-03-14"), "ambiguous_dates"),
        (("13/03/2026", "03/14/2026"), "mixed_dates"),
        (("14:30", "15:30"), "no_dates"),
    ],
)
def test_dates_that_could_mean_two_things_are_not_guessed(cells, code):
    with pytest.raises(InputError) as raised:
        times_of(*cells)
    assert raised.value.code == code


async def test_an_ambiguous_date_is_asked(start, ciclone, as_json, case, export):
    table = export(range(10), shape="%d/%m/%Y")
    assert "--date-order" in ciclone("trend", case, table).err
    last = as_json("trend", case, "--date-order", "mdy", table)["readings"][-1]
    assert last["time"] == "2026-10-03T00:00:00"
    async with start(case) as operator:
        assert "3/jan/2026" in await operator.press("c p t =export enter enter")
        assert "SUBINDO: +30" in await operator.press("enter")


def write_week(flow, drop):
    rows = [f"{day}/03/2026;{flow};90,5;{drop}" for day in range(13, 20)]
    Path("week.csv").write_text("\n".join(["Data;flow_m3_h;temperature_c;pressure_drop_pa", *rows]))
    return "week.csv"


def test_a_flow_whose_thousands_pass_for_decimals_gives_no_trend(as_json, case):
    answer = as_json("trend", case, write_week("12,013", "1324,5"))
    assert (answer["outlook"], answer["latest"]) == ("too_few", [])
    assert [warning["code"] for warning in answer["warnings"]] == ["trend_stopped"]
    told = as_json("trend", case, "week.csv", "--decimal", "point")
    assert told["level_pct"] == pytest.approx(0, abs=1)


def test_a_columns_thousands_outweigh_the_other_columns_mark(as_json, case):
    assert as_json("trend", case, write_week("12000", "1,324"))["latest"][0]["pa"] == 1324


def test_a_plant_that_mostly_stands_still_shows_the_drift_of_its_working_hours(
    as_json, case, export
):
    stops = [f"\n2026-03-{day:02} {hour}:00;5;20;2" for day in range(1, 31) for hour in (20, 22)]
    with Path(export(0.1 * np.arange(30))).open("a") as file:
        file.writelines(stops)
    answer = as_json("trend", case, "export.csv")
    assert answer["drift_pct_per_30_days"] == pytest.approx(3, abs=0.5)


def test_a_long_list_of_tags_is_read_in_little_more_memory_than_its_text():
    times = np.datetime64("2026-01-01T00:00:00") + 60 * np.arange(10_000)
    tags = ("flow_m3_h", "temperature_c", "pressure_drop_pa")
    rows = [f"{time + n};{tag};{100 + n}" for time in times for n, tag in enumerate(tags)]
    text = "\n".join(["time;tag;value", *rows])
    tracemalloc.start()
    lines = log_of(text, {}).lines
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert lines[1:] == [f"{time};100;101;102" for time in times]
    assert peak < 4 * len(text)
