"""No run of Enters loses a calibration, and one that is given up can be had back."""

import io
from pathlib import Path

import pytest

from ciclone_tui.base.case_fields import CALIBRATION
from ciclone_tui.files import stored
from ciclone_tui.files.shift.calibrations import calibration_of, calibration_on_disk
from ciclone_tui.files.shift.logbook import Logbook
from ciclone_tui.studies.fit.search import PARAMETERS

ALARM = "v =11500 enter =95 enter =175_mmca "
ENTERS = " enter" * 12


def calibration(path):
    return stored.load(path).content.get("calibration", {})


@pytest.mark.parametrize(
    "keys",
    [ALARM + "f2", ALARM + "f4", "c j d =90 f2", "c j t f2"],
    ids=["report", "store", "size", "optimum"],
)
async def test_enters_change_nothing(start, case, keys):
    before = case.read_bytes(), calibration(case)
    async with start(case) as operator:
        await operator.press(keys + ENTERS)
        assert operator.session.case["calibration"] == before[1]
    assert case.read_bytes() == before[0]


@pytest.mark.parametrize(
    "made",
    [
        ("check", "--pressure-drop-pa", 1716),
        ("size", "--target-pct", 90),
        ("optimum",),
    ],
    ids=lambda made: made[0],
)
async def test_a_stored_result_asks_too(start, ciclone, case, made):
    assert ciclone(made[0], case, *made[1:], "--save", "old.res").status == 0
    async with start(case) as operator:
        assert "► Não ◄" in await operator.press("r o enter enter enter")
        await operator.press(ENTERS)
        assert not operator.session.case_unsaved


async def test_a_second_fit_asks_before_it_replaces_the_first(start, ciclone, case):
    ciclone("databank", "fit", case, "--overall-pct", 95, "--store", case)
    ciclone("databank", "fit", case, "--overall-pct", 90, "--save", "fit.res")
    before = case.read_bytes()
    async with start(case) as operator:
        assert "► Não ◄" in await operator.press("r o enter enter enter")
        await operator.press(ENTERS)
    assert case.read_bytes() == before


async def test_the_form_asks_and_no_leads_back_to_it(start, case):
    async with start(case) as operator:
        await operator.press("f4")
        form = operator.app.desk.windows[-1]
        form.document["calibration"]["healthy_pa"] = "1700"
        assert "leitura de referência de 1324 Pa" in await operator.press("f2")
        await operator.press("enter")
        assert operator.app.desk.windows == [form]
        await operator.press("f2 s enter")
    assert calibration(case)["healthy_pa"] == 1700
    assert [entry.event for entry in Logbook(case).entries()] == ["replaced", "healthy"]


async def test_saving_another_case_over_the_file_asks(start, case):
    before = calibration(case)
    async with start("coury") as operator:
        assert "leitura de referência de 1324 Pa" in await operator.press("f2 =cy enter s")
        await operator.press("enter")
        assert calibration(case) == before
        await operator.press("f2 =cy enter s s")
    assert calibration(case) == {}
    assert "1323.89775" in Logbook(case).entry("1").cells["calibration"]


async def test_a_replaced_reading_is_restored_from_the_log(start, case):
    before = calibration(case)
    async with start(case) as operator:
        assert "NORMAL" in await operator.press(ALARM + "f4 s")
        assert "ALTA" in await operator.press("f8 down enter r s escape")
    assert calibration(case) == before


def test_a_script_goes_on_and_is_told_the_way_back(ciclone, check, case, as_json):
    before = calibration(case)
    done = check("175 mmca", "--store", case)
    assert (done.status, calibration(case)["healthy_pa"]) == (0, pytest.approx(1716.16, abs=0.01))
    assert "--restore 1" in done.err
    assert len(as_json("trend", case)["cleanings"]) == 1
    assert ciclone("log", case, "--restore", 1).status == 0
    assert calibration(case) == before
    assert as_json("trend", case)["cleanings"] == []


@pytest.mark.parametrize(("typed", "status"), [("\n", 1), ("", 1), ("s\n", 0)])
def test_someone_at_a_terminal_is_asked(check, case, monkeypatch, typed, status):
    before, keyboard = case.read_bytes(), io.StringIO(typed)
    keyboard.isatty = lambda: True
    monkeypatch.setattr("sys.stdin", keyboard)
    monkeypatch.setattr("sys.stderr.isatty", lambda: True)
    assert check(1716, "--store", case).status == status
    assert (case.read_bytes() == before) == bool(status)


def test_adding_to_a_calibration_replaces_nothing(ciclone, case):
    done = ciclone("databank", "fit", case, "--overall-pct", 95, "--store", case)
    assert (done.status, done.err) == (0, "")
    assert not Path("cy.log.csv").exists()


def test_a_file_that_no_longer_opens_still_gives_up_its_calibration(ciclone, case):
    case.write_text(case.read_text().replace("1.35", "-1"))
    assert "1324 Pa" in ciclone("check", "coury", "--pressure-drop-pa", 400, "--store", case).err


def test_if_the_log_cannot_be_written_the_case_stays(check, case):
    before = case.read_bytes()
    Path("cy.log.csv").write_text("some;other\ntable;here\n")
    assert check(1716, "--store", case).status == 2
    assert case.read_bytes() == before


def test_whatever_a_fit_can_store_is_guarded():
    for key in PARAMETERS:
        section = "calibration" if key in CALIBRATION else "options"
        assert list(calibration_of({section: {key: 0.5}}).values()) == [0.5]


@pytest.mark.parametrize(
    ("example", "command", "flags"),
    [
        ("coury", "databank fit", "--parameter barth_factor --overall-pct 90"),
        ("silva-dryer", "dryer", "--fit --set outlet_air_temperature_c=80"),
        ("pecora-loop", "loop", "--fit"),
    ],
    ids=["option", "dryer", "loop"],
)
async def test_any_fitted_value_is_asked_for_and_can_be_restored(
    start, ciclone, example, command, flags
):
    path = Path("fitted.dad")
    path.write_bytes((stored.EXAMPLES / f"{example}.dad").read_bytes())
    fit = (*command.split(), path, *flags.split())
    # The loop's example comes with a fitted value; the others get one from another measurement.
    if example != "pecora-loop":
        assert ciclone(*fit[:-1], f"{fit[-1][:-1]}5", "--store", path).status == 0
    assert ciclone(*fit, "--save", "fit.res").status == 0
    before, fitted = path.read_bytes(), calibration_on_disk(path)
    async with start(path) as operator:
        assert "► Não ◄" in await operator.press("r o enter enter enter")
        await operator.press(ENTERS)
    assert path.read_bytes() == before
    ciclone(*fit, "--store", path)
    assert calibration_on_disk(path) != fitted
    kept = [entry for entry in Logbook(path).entries() if entry.event == "replaced"][-1]
    assert ciclone("log", path, "--restore", kept.number).status == 0
    assert calibration_on_disk(path) == fitted
