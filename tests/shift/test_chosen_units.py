"""Someone who reads mmca never sees Pa. 1 mmca is 9.80665 Pa, by definition."""

import re
import tomllib
from pathlib import Path

import pytest

from ciclone_tui.base.chosen_units import PREFERRED, choose_units
from ciclone_tui.base.messages import CATALOGUES
from ciclone_tui.base.units import convert, kindred_units
from ciclone_tui.case import figures
from ciclone_tui.files import preferences, stored
from ciclone_tui.reports.report import result_plots
from ciclone_tui.studies.study import as_result

FROZEN = Path(__file__).parents[1] / "frozen"
CHOSEN = {"pressure_unit": "mmca", "flow_unit": "m³/min"}
OTHER_UNITS = re.compile(r"(?<![\w$:])(Pa|m³/h)(?![\w·])")


def test_no_message_names_a_unit_that_can_be_chosen():
    for path in CATALOGUES.glob("*.toml"):
        for group, entries in tomllib.loads(path.read_text()).items():
            for key, texts in entries.items():
                free = group in ("help", "cli", "example")
                assert free or not OTHER_UNITS.search(" ".join(texts)), key


@pytest.mark.parametrize("path", sorted(FROZEN.glob("*/*.[rdb][ead][sd]")), ids=lambda p: p.name)
def test_no_stored_file_shows_another_unit(ciclone, path):
    before = [ciclone("show", path, "--format", form).out for form in ("json", "csv")]
    preferences.save(CHOSEN)
    for words in (["show"], ["show", "--full"], ["plot", "--full"]):
        shown = ciclone(*words, path).out.replace("Câmara para areia, 10000 m³/h", "its title")
        # The lines of a working are equations, which hold only in SI.
        lines = [line for line in shown.splitlines() if path.stem != "working" or " = " not in line]
        assert [line for line in lines if OTHER_UNITS.search(line)] == []
        assert "mmH2O" not in shown
    assert [ciclone("show", path, "--format", form).out for form in ("json", "csv")] == before


@pytest.mark.parametrize("path", sorted(FROZEN.glob("*/*.res")), ids=lambda path: path.name)
def test_an_axis_that_changes_its_unit_changes_its_numbers(path):
    result = as_result(stored.load(path).content)
    plots = result_plots(result, full=True)
    choose_units(CHOSEN)
    for old, new in zip(plots, result_plots(result, full=True), strict=True):
        for axis, label in (("x", new.x_label), ("y", new.y_label)):
            factor = 9.80665 if "mmca" in label else 60 if "m³/min" in label else 1
            if new.tornado and label:
                # It has no scale. Each number on it is converted as it is written.
                written = float(new.tornado.show(new.tornado.centre).replace(",", "."))
                assert written == pytest.approx(new.tornado.centre / factor, rel=0.01), label
                continue
            for before, after in zip(old.series, new.series, strict=True):
                expected = [value and value / factor for value in getattr(before, axis)]
                assert list(getattr(after, axis)) == pytest.approx(expected), label


def test_flags_keep_their_units_and_reports_change_theirs(ciclone, check, case, export):
    before = check(1716.16, "--format", "json").out
    preferences.save(CHOSEN)
    assert check(1716.16, "--format", "json").out == before
    assert "ALTA: 175 mmca, 43 %" in check(1716.16, "--log").out
    assert ";1716,16;" in Path("cy.log.csv").read_text("utf-8")
    table = export(range(9))
    Path(table).write_text(Path(table).read_text().replace("(m³/h)", "(m3/h)"))
    for words in (["log"], ["batch", table], ["trend", table], ["sweep", "--vary", "flow_m3_h"]):
        shown = ciclone(words[0], case, *words[1:], "--format", "text", "--full").out
        assert "mmca" in shown
        assert not OTHER_UNITS.search(shown), words
    assert "de 100 m³/min para 300 m³/min" in shown


async def test_a_bare_number_is_typed_in_the_chosen_unit(start, case):
    async with start(case) as operator:
        await operator.press("a p" + " down" * 8 + " =mmca down =m3/min f2")
        assert preferences.load().items() >= CHOSEN.items()
        assert not OTHER_UNITS.search(operator.screen)
        assert re.search(r"200 +m³/min", await operator.press("v"))
        screen = await operator.press("=191,667 enter =95 enter =175")
        assert "ALTA: 175 mmca, 43 %" in screen
        assert not OTHER_UNITS.search(screen)
        await operator.press("f4 s escape")
    assert stored.load(case).content["calibration"]["healthy_pa"] == pytest.approx(1716.16375)


async def test_a_form_shows_the_chosen_units_and_moves_no_value(start, case):
    async with start(case, **CHOSEN) as operator:
        screens = [await operator.press(key) for key in ["f4", *["pagedown"] * 10]]
        assert re.search(r"135 +mmca", "".join(screens))
        assert not OTHER_UNITS.search("".join(screens))
        await operator.press("f2")
        assert not operator.session.case_unsaved


async def test_a_slip_is_judged_in_the_unit_that_was_typed(start, case):
    async with start(case, pressure_unit="mbar", flow_unit="Nm³/h") as operator:
        screen = await operator.press("v =9000 enter enter =135")
        assert "135 mbar é incomum" in screen
        assert "9000 Nm³/h" in screen


def test_a_normal_flow_is_read_back_as_it_was_typed(ciclone, case):
    preferences.save({"flow_unit": "Nm³/h"})
    ciclone("check", case, "--flow-nm3-h", 8765, "--pressure-drop-pa", 1300, "--log")
    assert "8765 Nm³/h" in ciclone("log", case).out
    # 12000 m³/h at 90 °C, recomputed at 0 °C.
    for words in (["show"], ["size", "--target-pct", 90]):
        assert re.search(r"9026\sNm³/h( de gás|\. Efic)", ciclone(words[0], case, *words[1:]).out)


async def test_a_slip_to_or_from_pascals_does_not_name_them(start, ciclone, case):
    async with start(case, pressure_unit="mmca") as operator:
        screen = await operator.press("v enter enter =1324")
        assert "Seria 135" in screen
        assert not re.search(r"\bPa\b", screen)
    preferences.save(CHOSEN)
    for typed in (135, "1e6"):
        page = ciclone("check", case, "--pressure-drop-pa", typed).out
        assert "incomum" in page
        assert not OTHER_UNITS.search(page)


@pytest.mark.parametrize(
    "figure", [*figures.COLLECTION, figures.PASCALS, figures.FAN], ids=lambda figure: figure.key
)
def test_a_figure_takes_its_number_to_any_unit_that_is_preferred(monkeypatch, figure):
    monkeypatch.setitem(PREFERRED, "trial", figure.unit)
    for unit in kindred_units(figure.unit):
        choose_units({"trial": unit.symbol})
        expected = figure.rounding(convert(22.4, figure.unit, unit.symbol))
        assert figure.with_unit(22.4) == f"{expected} {unit.symbol}"


@pytest.mark.parametrize("study", ["calc", "compare", "check", "batch"])
def test_a_trial_preference_relabels_no_number(monkeypatch, ciclone, as_json, study):
    """A pound is 0.45359237 kg, by definition."""
    Path("rows.csv").write_text("temperature_c\n20\n")
    words = ["stairmand", "--set", "solids_loading_g_m3=7", "--set", "temperature_c=20"]
    kg_h = as_json("calc", *words)["efficiency"]["recommended"]["emission_kg_h"]
    kilograms, pounds = (figures.EMISSION.show(value) for value in (kg_h, kg_h / 0.45359237))
    words[1:1] = ["rows.csv", "--format", "text"] * (study == "batch")
    monkeypatch.setitem(PREFERRED, "trial", "kg/h")
    monkeypatch.setattr(preferences, "load", lambda: {"trial": "lb/h"})
    shown = ciclone(study, *words).out
    assert (pounds in shown, "lb/h" in shown) == (True, True)
    assert (kilograms in shown, "kg/h" in shown) == (False, False)


def test_the_log_shows_a_normal_flow_as_it_was_typed(ciclone, case):
    preferences.save({"flow_unit": "Nm³/h"})
    ciclone("check", case, "--flow-nm3-h", 23000, "--pressure-drop-pa", 8000, "--log", "--yes")
    assert "23000 Nm³/h" in ciclone("log", case).out
