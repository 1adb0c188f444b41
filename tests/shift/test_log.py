import codecs
import csv
import re
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from ciclone_tui.files.preferences import data_folder
from ciclone_tui.files.shift.logbook import Logbook

LOG = Path("cy.log.csv")


def read(case, as_json):
    return [round(reading["pa"]) for reading in as_json("trend", case)["readings"]]


def test_a_check_is_a_line_that_excel_and_batch_both_open(check, case, as_json):
    check("175 mmca", "--log", "--name", "João", "--remark", '=ruim; "média"\nalta')
    check(1200, "--log", "--lang", "en", "--remark", "ok")
    first, second = csv.DictReader(LOG.read_text("utf-8-sig").splitlines(), delimiter=";")
    assert (first["name"], first["remark"]) == ("João", '\'=ruim; "média" alta')
    assert (first["pressure_drop_pa"], second["pressure_kpa"]) == ("1716,16", "101,33")
    rated = as_json("batch", case, LOG)
    assert [row["verdict"] for row in rated["rows"]] == ["high", "normal"]
    assert rated["warnings"] == []


def test_a_struck_entry_stays_and_counts_nowhere(ciclone, check, case, as_json):
    for reading in (1200, 12_000, 1210):
        check(reading, "--log")
    before = LOG.read_bytes()
    ciclone("log", case, "--strike", 2, "--remark", "um zero a mais")
    ciclone("log", case, "--cleaned")
    assert LOG.read_bytes().startswith(before)
    assert read(case, as_json) == [1200, 1210]
    assert [row["line"] for row in as_json("batch", case, LOG)["rows"]] == [2, 4]
    assert ciclone("log", case, "--strike", 2).status == 2
    ciclone("log", case, "--strike", 4)
    assert read(case, as_json) == [1200, 12_000, 1210]


def test_terminals_append_at_once(case):
    with ThreadPoolExecutor(8) as pool:
        list(pool.map(lambda n: Logbook(case).add("cleaned", {"name": str(n)}), range(80)))
    entries = Logbook(case).entries()
    assert [entry.number for entry in entries] == [str(n) for n in range(1, 81)]
    assert len({entry.cells["name"] for entry in entries}) == 80


def test_a_kill_at_any_byte_loses_only_its_own_line(check, case):
    check(1200, "--log", "--remark", "a;b")
    check(1234, "--log", "--remark", "é;ç")
    whole, book = LOG.read_bytes(), Logbook(case)
    last_line = whole.rindex(b"\n", 0, -1) + 1
    for end in range(len(codecs.BOM_UTF8), len(whole)):
        LOG.write_bytes(whole[:end])
        book.add("cleaned", {"name": "Zé"})
        *checks, added = book.entries()
        assert (added.event, added.cells["name"]) == ("cleaned", "Zé"), end
        readings = [entry.value("pressure_drop_pa") for entry in checks]
        assert readings in ([1200], [1200, 1234], *[[]] * (end < last_line)), end


def test_a_log_that_excel_has_saved_goes_on(check, case, as_json):
    check(1200, "--log", "--name", "João")
    saved = re.sub(r"\d{4}-\d\d-\d\d [\d:]+", "20/01/2020 08:00", LOG.read_text("utf-8-sig"))
    LOG.write_text(saved, "cp1252")
    check(1210, "--log", "--name", "Inês")
    assert [entry["name"] for entry in as_json("log", case)["entries"]] == ["João", "Inês"]
    assert read(case, as_json) == [1200, 1210]


@pytest.mark.parametrize("shape", ["{day}/{month}/2020", "{month}/{day}/2020"])
def test_the_order_of_its_entries_settles_dates_that_excel_rewrote(check, case, as_json, shape):
    check(1200, "--log")
    check(1210, "--log")
    saved = LOG.read_text("utf-8")
    for day, month in ((9, 1), (2, 3)):
        saved = re.sub(r"\d{4}-\d\d-\d\d", shape.format(day=day, month=month), saved, count=1)
    LOG.write_text(saved, "utf-8")
    days = [reading["time"][:10] for reading in as_json("trend", case)["readings"]]
    assert days == ["2020-01-09", "2020-03-02"]


def test_in_a_read_only_folder_it_goes_to_the_users_own(check, case, as_json, monkeypatch):
    check(1200, "--log")
    monkeypatch.setattr("ciclone_tui.files.appending.os.access", lambda *_: False)
    assert str(data_folder()) in check(1210, "--log").err
    assert read(case, as_json) == [1200, 1210]
    assert [entry["entry"] for entry in as_json("log", case)["entries"]] == ["1", "U1"]


@pytest.mark.parametrize("flags", [("--log",), ("--pressure-drop-pa", 1200, "--name", "Ana")])
def test_what_would_be_half_an_entry_is_refused(ciclone, case, flags):
    assert ciclone("check", case, *flags).status == 2
    assert not LOG.exists()


def test_a_log_that_cannot_be_read_does_not_stop_the_check(check):
    LOG.write_text("some;other\ntable;here\n")
    done = check(1716)
    assert done.status == 0
    assert "não pôde ser lido" in done.out


async def test_one_key_records_and_one_shows_the_trend(start, case):
    async with start(case) as operator:
        screen = await operator.press("v =11500 enter =95 enter =175_mmca enter =Ana f6")
        assert re.search(r"Últimas leituras.*\+43", screen)
        assert "já foi anotada" in await operator.press("f6")
        assert "Poucas leituras" in await operator.press("f7")
        assert "[RISCADA]" in await operator.press("escape f8 enter c f2")
    assert [entry.cells["name"] for entry in Logbook(case).entries()] == ["Ana", ""]


@pytest.mark.parametrize("language", ["pt", "en"])
@pytest.mark.parametrize("reading", ["175 mmca", 17, 600])
def test_the_printed_check_is_one_page_with_the_verdict_first(check, reading, language):
    check(reading, "--log")
    worst = ("--set", "limit_mg_nm3=1500", "--set", "outlet_depth_m=0.3", "--lang", language)
    grave = (
        *worst,
        "--set",
        "particle_density_kg_m3=19",
        "--set",
        "pressure_kpa=1",
        "--set",
        "gas_viscosity_cp=18",
        "--set",
        "gas_density_kg_m3=0.001",
    )
    for more in ((), worst, grave):
        lines = check(reading, *more).out.splitlines()
        assert len(lines) <= 35
        assert "".join(lines[2:4])[:4].isupper()
    page = check(reading).out
    assert "11500" in page
    assert not any(word in page for word in ("12000", "Extrapola", "e01f8524"))
    assert "12000" in check(reading, "--full").out


def test_the_check_doubts_the_efficiency_only_when_it_gives_one(check, case):
    assert "ciclones diferentes" in check(1210).out
    head, _, rest = case.read_text().partition("[particles]")
    case.write_text(head + rest[rest.index("[calibration]") :])
    page = check(1210).out
    assert "NORMAL" in page and "ciclones diferentes" not in page


def test_the_sheet_says_who_read_the_gauge_and_when(check):
    sheet = check(
        1300, "--log", "--name", "Ana", "--remark", "cone", "--time", "24/03/2025 14:30"
    ).out
    for words in ("Leitura feita em 24/mar/2025 14:30.", "Operador: Ana ___", "Observação: cone"):
        assert words in sheet


async def test_the_app_s_sheet_says_so_too(start, case):
    async with start(case) as operator:
        screen = await operator.press(
            "v enter enter =1300 enter =Ana enter enter =2/3/2024_08:00 f2"
        )
        assert "Leitura feita em 2/mar/2024 08:00." in screen
        assert "Operador: Ana ___" in await operator.press("end")
