"""The log means the same however it was saved. The readings here are simulated."""

import csv
import io
import os
import re
from datetime import datetime, timedelta
from pathlib import Path

import pytest

from ciclone_tui.base.dates import typed_time
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.messages import speaking
from ciclone_tui.files.shift.entries import COLUMNS
from ciclone_tui.files.shift.log_csv import addition
from ciclone_tui.files.shift.logbook import Logbook

LOG = Path("cy.log.csv")
# Recomputed: 0.5 % a day, for the 16 readings that stand.
DRIFT = 15


def fouling(first=datetime(2024, 3, 13, 8), count=16, shape="%d/%m/%Y %H:%M"):
    """As release 1.1 wrote it, with a strike that was taken back, and one that stands."""
    times = [f"{first + timedelta(days=day):{shape}}" for day in range(count)]
    rests = [
        f"check;;12000;90;101,325;30;{1323.898 * (1 + day / 200):.7g};"
        f"1323,898;{day / 2};normal;JOÃO;;"
        for day in range(count)
    ]
    rests += ['check;;12000;90;101,325;30;17;1323,898;-98,72;low;;"a; b, c";']
    rests += [f"struck;{n};;;;;;;;;;;" for n in (5, count + 2, count + 1)]
    lines = [f"{times[min(n, count - 1)]};{n + 1};{rest}" for n, rest in enumerate(rests)]
    return [";".join(COLUMNS), *(line.replace(".", ",") for line in lines)]


def resaved(lines, read_by, write_by, change=lambda cell: cell, **how):
    rows = list(csv.reader(lines, delimiter=read_by))
    width, text = max(map(len, rows)), io.StringIO()
    padded = ([*map(change, row), *[""] * (width - len(row))] for row in rows)
    csv.writer(text, delimiter=write_by, **how).writerows(padded)
    return text.getvalue().splitlines()


def points(cell):
    return re.sub(r"^(-?\d+),(\d+)$", r"\1.\2", cell)


SAVED = {
    "as written": lambda lines: lines,
    "newest first": lambda lines: [lines[0], *lines[:0:-1]],
    "header sorted too": sorted,
    "cut at commas and padded": lambda lines: resaved(lines, ",", ","),
    "padded": lambda lines: [f"{line};;;" for line in [*lines, "", ""]],
    "last empty cells dropped": lambda lines: [line.rstrip(";") for line in lines],
    "points": lambda lines: resaved(lines, ";", ";", points),
    "commas and points": lambda lines: resaved(lines, ";", ",", points),
    "all quoted": lambda lines: resaved(lines, ";", ",", quoting=csv.QUOTE_ALL),
    "tabs": lambda lines: resaved(lines, ";", "\t"),
    "capitals": lambda lines: [lines[0].upper().replace(";", " ; ").replace("_", " "), *lines[1:]],
    "title": lambda lines: ["sep=;", "Registro", "", *lines],
    "formatted": lambda lines: resaved(lines, ";", ";", lambda c: re.sub(r"^(\d+)$", r"\1,00", c)),
    "pasted twice": lambda lines: [*lines, lines[3]],
}


def save(lines, encoding="utf-8-sig"):
    LOG.write_bytes("".join(f"{line}\r\n" for line in lines).encode(encoding))


def drift(trend):
    return trend["count"], pytest.approx(trend["drift_pct_per_30_days"], abs=0.02)


def codes(answer):
    return [warning["code"] for warning in answer["warnings"]]


@pytest.mark.parametrize("how", SAVED)
def test_it_gives_the_same_trend_and_takes_more(case, as_json, how):
    save(SAVED[how](fouling()))
    trend = as_json("trend", case)
    assert (drift(trend), trend["cleanings"], codes(trend)) == ((16, DRIFT), [], [])
    Logbook(case).add(
        "check", {"pressure_drop_pa": 1400.125, "verdict": "high", "remark": 'a;"b",'}
    )
    *_, last = entries = Logbook(case).entries()
    assert [entry.number for entry in entries] == [str(n) for n in range(1, 22)]
    assert (last.value("pressure_drop_pa"), last.cells["remark"]) == (1400.12, 'a;"b",')
    assert entries[16].cells["remark"] == "a; b, c"


@pytest.mark.parametrize("mark", [",", "."])
def test_decimals_that_became_thousands_are_put_back_and_named(case, as_json, mark):
    lines = [re.sub(r",(\d{3});", r"\1;", line) for line in fouling()]
    save(resaved(lines, ";", ";", points) if mark == "." else lines)
    trend = as_json("trend", case)
    assert drift(trend) == (16, DRIFT)
    columns = ["expected_pa", "pressure_drop_pa", "pressure_kpa"]
    assert trend["warnings"] == [{"code": "log_thousands", "columns": columns}]


def test_a_check_tells_of_a_drift_that_has_left_the_band(check):
    save(fouling(count=40))
    assert "A última leitura está ALTA" in check(1400).out


def test_a_flow_is_put_back_by_the_cases_own(case, as_json):
    save([line.replace("12000;90", "9876543;91234") for line in fouling()])
    entry = as_json("log", case)["entries"][0]
    assert (entry["flow_m3_h"], entry["temperature_c"]) == (9876.543, 91.234)


def test_no_number_is_written_that_could_be_thousands(check, case):
    check("175 mmca", "--log", "--set", "solids_loading_g_m3=0.0125")
    assert not re.search(r"\d[.,]\d{3}", LOG.read_text())
    assert Logbook(case).entries()[0].value("solids_loading_g_m3") == 0.0125


@pytest.mark.parametrize(
    ("shape", "separator", "doubts"),
    [
        ("%d/%m/%Y", ";", []),
        ("%d/%m/%y", ";", []),
        ("%m/%d/%Y", ",", []),
        ("%d/%m/%Y", ",", ["log_date_order"]),
    ],
)
def test_days_that_are_all_below_13(case, as_json, shape, separator, doubts):
    lines = fouling(datetime(2024, 3, 1), 10, shape)
    save(resaved(lines, ";", ",", points) if separator == "," else lines)
    trend = as_json("trend", case)
    assert (drift(trend), codes(trend)) == ((10, DRIFT), doubts)


def test_a_cleaning_follows_a_reading_of_the_same_minute(case, as_json):
    lines = fouling()
    save([*lines, lines[-1].replace(";20;struck;17", ";21;cleaned;")])
    assert as_json("trend", case)["fitted_count"] == 0


@pytest.mark.parametrize("encoding", ["cp1252", "utf-8", "utf-8-sig", "utf-16", "utf-16-be"])
def test_no_character_is_lost(case, encoding):
    save(fouling(), encoding)
    texts = ["ΔP ≥ 80", "Conceição", "É°", "&#916;"]
    for text in texts:
        Logbook(case).add("cleaned", {"name": text})
    names = [entry.cells["name"] for entry in Logbook(case).entries()]
    assert [names[0], *names[-4:]] == ["JOÃO", *texts]
    assert "Conceição" in LOG.read_bytes().decode(encoding)


def test_a_log_that_release_1_1_left_in_two_encodings(case):
    save(fouling(), "cp1252")
    LOG.write_bytes(
        LOG.read_bytes() + "2024-04-01 08:00:00;21;cleaned;;;;;;;;;;Inês;;\r\n".encode()
    )
    entries = Logbook(case).entries()
    assert (entries[0].cells["name"], entries[-1].cells["name"]) == ("JOÃO", "Inês")


@pytest.mark.parametrize("cut", ["check;;12000;90;101;30;1700;1323;28;hi", "struck;1"])
def test_a_cut_entry_never_stands(case, as_json, cut):
    save(fouling())
    LOG.write_bytes(LOG.read_bytes() + f"2024-04-01 08:00:00;21;{cut}".encode())
    Logbook(case).add("struck", {"refers_to": "99"})
    trend = as_json("trend", case)
    assert (trend["count"], codes(trend)) == (16, ["log_torn"])


@pytest.mark.parametrize("begun", [True, False])
def test_a_full_disk_leaves_the_log_as_it_was(check, begun):
    resource = pytest.importorskip("resource")
    before = check(1200, "--log") and LOG.read_bytes() if begun else b""
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (len(before) + 70, limits[1]))
    try:
        status = check(1716, "--log").status
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert status == 1
    assert LOG.read_bytes() == before if begun else not LOG.exists()


def test_a_store_that_fails_logs_nothing(check, case, monkeypatch):
    def full(*_):
        raise OSError(28, os.strerror(28))

    check(1200, "--log")
    before = LOG.read_bytes()
    monkeypatch.setattr(Path, "replace", full)
    assert check(1716, "--store", case).status == 1
    assert LOG.read_bytes() == before


@pytest.mark.parametrize(
    ("language", "text", "meant"),
    [
        ("pt", "03/04/2024 14:30", "2024-04-03 14:30:00"),
        ("pt", "3/4/24 às 14h", "2024-04-03 14:00:00"),
        ("en", "2024-04-03T14:30", "2024-04-03 14:30:00"),
        ("en", "4/13/2024 2:30 pm", "2024-04-13 14:30:00"),
        ("en", "03/04/2024 14:30", "ambiguous_time"),
        ("pt", "03/04/2124", "future_time"),
        ("pt", "31/02/2024", "bad_time"),
        ("pt", "25:00", "bad_time"),
    ],
)
def test_a_typed_time(language, text, meant):
    with speaking(language):
        try:
            found = str(typed_time(text))
        except InputError as error:
            found = error.code
    assert found == meant


@pytest.mark.parametrize(("shape", "days"), [("%H:%M", 0.9), ("%d/%m %H:%M", 300)])
def test_a_time_without_its_day_or_year_is_the_latest_past(shape, days):
    then = (datetime.now() - timedelta(days=days)).replace(second=0, microsecond=0)
    assert typed_time(f"{then:{shape}}") == then


def test_a_reading_from_paper_takes_its_place_in_time_and_goes_in_once(check, case, as_json):
    check(1200, "--log")
    told = check(1210, "--log", "--time", "03/04/2024 14:30").err
    assert "Anotação 2 gravada em cy.log.csv, com a data de 3/abr/2024 14:30" in told
    assert "já foi anotada" in check(1210, "--log", "--time", "2024-04-03 14:30").err
    assert [point["pa"] for point in as_json("trend", case)["readings"]] == [1210, 1200]
    assert check(1210, "--time", "14:30").status == 2


PAPER = """Data;Hora;Vazão (m³/h);Temperatura (°C);ΔP (mmca);Operador;Obs.
14/03/2024;08:00;12000;90;1365;Bia;
13/03/2024;08:00;12000;90;135;Ana;após a partida
15/03/2024;08:00;12000;90;;Ana;
15/03/2124;08:00;12000;90;135;Ana;
"""


def test_a_table_is_added_once_only(ciclone, case, as_json):
    Path("paper.csv").write_text(PAPER)
    done = as_json("log", case, "--import", "paper.csv")
    assert codes(done) == ["trend_rows_left", "log_future_rows", "log_far_entries"]
    first = as_json("log", case)["entries"][0]
    assert (first["time"], first["name"]) == ("2024-03-13 08:00:00", "Ana")
    assert (first["remark"], first["verdict"]) == ("após a partida", "normal")
    ciclone("log", case, "--strike", 2)
    Path("paper.csv").write_text(PAPER + "16/03/2024;08:00;12000;90;140;Ana;\n")
    done = as_json("log", case, "--import", "paper.csv")
    assert (done["added"], done["already_logged"]) == (1, 2)
    assert [round(point["pa"]) for point in as_json("trend", case)["readings"]] == [1324, 1373]


async def test_paper_readings_in_the_app(start, case):
    Path("paper.csv").write_text(PAPER)
    async with start(case) as operator:
        typed = "v =11500 enter =95 enter =1250 enter enter enter"
        assert "não entendi" in await operator.press(f"{typed} =sábado f6")
        assert "3/abr/2024 14:30" in await operator.press("up down =3/4/2024_14:30 f6")
        assert "anotações 2 a 3" in await operator.press("f8 up up enter =paper enter enter")
    assert len(Logbook(case).entries()) == 3


async def test_a_dropped_comma_is_named_and_asked_about(start, case):
    async with start(case) as operator:
        screen = await operator.press("v =11500 enter =95 enter =1225_mmca f6")
        assert "122,5 mmca" in screen
        assert "► Não ◄" in screen
        assert "► Leitura do manômetro" in await operator.press("enter")
        assert not LOG.exists()
        await operator.press("f6 s")
    assert len(Logbook(case).entries()) == 1


@pytest.mark.parametrize(
    ("typed", "flags", "logged"), [("\n", (), 0), ("s\n", (), 1), ("", ("--yes",), 1)]
)
def test_someone_at_a_terminal_is_asked_too(check, monkeypatch, typed, flags, logged):
    keyboard = io.StringIO(typed)
    keyboard.isatty = lambda: True
    monkeypatch.setattr("sys.stdin", keyboard)
    monkeypatch.setattr("sys.stderr.isatty", lambda: True)
    check("1225 mmca", "--log", *flags)
    assert LOG.exists() == logged


@pytest.mark.parametrize(("typo", "level"), [(13835, "+945 %"), (17, "-99 %")])
def test_a_typo_is_marked_and_does_not_set_the_scale(ciclone, case, typo, level):
    save([line.replace(";30;17;", f";30;{typo};") for line in fouling()[:-1]])
    page = ciclone("trend", case).out
    assert re.search(f"Fora da escala +{re.escape(level)}", page)
    ticks = re.findall(r"(?m)^ *(-?\d+) ?[┤│]", page)
    assert max(abs(int(tick)) for tick in ticks) <= 20
    assert "?" in page


async def test_a_healthy_reading_from_paper_keeps_its_date_and_so_the_trend(start, case, export):
    table = export([day / 4 for day in range(1, 20)], first=datetime(2024, 3, 2))
    case.write_text(case.read_text().partition("[calibration]")[0])
    async with start(case) as operator:
        await operator.press(f"v f8 enter ={table} enter enter enter escape")
        await operator.press("enter enter =1324 enter =Ana enter enter =1/3/2024_08:00 f4")

        assert "SUBINDO" in await operator.press("f7")
        drift = operator.session.result["results"]["drift_pct_per_30_days"]
    # Recomputed: a quarter of a point a day. The method follows temperature a little beyond ρv².
    assert drift == pytest.approx(7.5, abs=1)
    healthy = Logbook(case).entries()[-1]
    assert (healthy.event, healthy.cells["name"]) == ("healthy", "Ana")


def test_a_stored_reading_is_logged_at_its_own_time(check, case):
    assert not check(1210, "--log", "--time", "3/4/2024 14:30", "--store", case).status
    healthy = Logbook(case).entries()[-1]
    assert (healthy.event, healthy.moment) == ("healthy", datetime(2024, 4, 3, 14, 30))


@pytest.mark.parametrize("keys", ["f6 f4", "f4 f6"])
async def test_a_paper_reading_has_one_date_which_the_next_does_not_get(start, case, keys):
    case.write_text(case.read_text().partition("[calibration]")[0])
    async with start(case) as operator:
        await operator.press("v enter enter =1300 enter enter enter =2/3/2024_08:00 f6")
        await operator.press(f"enter enter =1324 enter enter enter =1/3/2024_08:00 {keys}")
        await operator.press("enter enter =1400 f6")
    _, *of_paper, today = Logbook(case).entries()
    assert {entry.event for entry in of_paper} == {"check", "healthy"}
    assert {entry.moment for entry in of_paper} == {datetime(2024, 3, 1, 8)}
    assert today.moment.year > 2024


@pytest.mark.parametrize("data", [bytes(6), bytes(200), b"time;entry" + bytes(40)])
def test_a_log_that_a_power_cut_left_as_nuls_swallows_no_entry(data):
    with pytest.raises(InputError) as caught:
        addition(data, [{"event": "cleaned"}], "")
    assert caught.value.code == "not_a_log"


async def test_the_first_healthy_reading_keeps_its_note_and_a_sheet_its_remark(start, case):
    case.write_text(case.read_text().partition("[calibration]")[0])
    async with start(case) as operator:
        await operator.press("v enter enter =1324 enter enter =limpo enter =1/3/2024_08:00 f4")
        await operator.press("enter enter =1400 enter enter =bateram_no_cone f6")
        assert "Observação: bateram no cone" in await operator.press("f2 end")
    healthy = Logbook(case).entries()[0]
    assert (healthy.moment, healthy.cells["remark"]) == (datetime(2024, 3, 1, 8), "limpo")


async def test_the_key_that_ends_a_form_also_accepts_the_columns(start, case, export):
    async with start(case) as operator:
        await operator.press(f"v f8 enter ={export([1, 2], first=datetime(2024, 3, 22))} enter f2")
    assert len(Logbook(case).entries()) == 2
