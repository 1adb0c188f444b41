"""Cálculo > Minha Planta > Calibrar, by keys alone."""

from pathlib import Path

import pytest

from ciclone_tui.files import stored
from tests.studies.test_measurements import BOILER, FEED, TEST


@pytest.fixture
def measured(ciclone):
    Path("b.dad").write_text(BOILER + FEED)
    ciclone("calibrate", "b.dad", *TEST, "--store", "b.dad")
    return Path("b.dad")


async def test_a_stack_test_is_typed_stored_and_removed_only_on_a_yes(start):
    Path("b.dad").write_text(BOILER + FEED)
    async with start(Path("b.dad")) as operator:
        assert "informe a que O2" in await operator.press("c p a =210 f2")
        assert "EXCEDE" in await operator.press("=9,5 f2")
        await operator.press("enter enter enter")
        assert stored.load(Path("b.dad")).content["measurements"][0]["at_o2_pct"] == 9.5
        assert "210 mg/Nm³ a 9,5 % de O2; em vigor" in await operator.press("c p a")
        await operator.press("down down enter enter")
        assert "measurements" in operator.session.case
        await operator.press("down down enter s")
        assert "measurements" not in operator.session.case


@pytest.mark.parametrize(("key", "ratio"), [("m", 2), ("n", 1)])
async def test_an_edited_loading_is_a_correction_or_a_new_condition(start, measured, key, ratio):
    async with start(measured) as operator:
        before = operator.session.case["measurements"][0]["solids_loading_g_m3"]
        await operator.press("f4")
        form = operator.app.desk.windows[-1]
        form.page.focus([field.key for field in form.page.fields].index("solids_loading_g_nm3"))
        assert "Condição nova" in await operator.press("=3 f2")
        await operator.press(key)
        after = operator.session.case["measurements"][0]["solids_loading_g_m3"]
    assert after == pytest.approx(ratio * before)


@pytest.mark.parametrize(("key", "classes"), [("m", 3), ("n", 8)])
async def test_imported_sizes_are_a_correction_or_a_new_condition(start, measured, key, classes):
    Path("lab.csv").write_text("diameter_um,mass_pct\n5,20\n20,50\n60,30\n")
    async with start(measured) as operator:
        assert "O pó mudou" in await operator.press("a g enter =lab.csv enter enter")
        await operator.press(f"{key} enter")
    assert len(stored.load(measured).content["measurements"][0]["mass_pct"]) == classes


def test_reports_and_plots_say_what_was_measured(ciclone, measured):
    Path("log.csv").write_text("flow_m3_h\n18000\n")
    for command in ("show", "calc", "check", "compare", "sweep", "batch"):
        text = ciclone(
            command, measured, *["log.csv", "--format", "text"] * (command == "batch")
        ).out
        assert "210 mg/Nm³ a 9,5 % de O2 (25/mar/2024" in " ".join(text.split()), command
    assert "SEM a calibração" in " ".join(ciclone("compare", measured).out.split())
    assert "medido: 210" in ciclone("calc", measured, "--plot").out
    assert "Medido" in ciclone("sweep", measured, "--plot").out


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--set limit_mg_nm3=320", "repeats, or a more precise method"),
        ("--set limit_mg_nm3=280", "it needs a margin"),
        ("--set limit_mg_nm3=280 --set flow_m3_h=20000", "is of other conditions"),
        ("--set limit_mg_nm3=400 --set scale=2", "as built"),
        ("--set limit_mg_nm3=400 --set units=35", "A stack test in these conditions"),
    ],
)
def test_cannot_tell_asks_only_for_what_is_missing(ciclone, measured, flags, words):
    assert words in " ".join(ciclone("check", measured, *flags.split(), "--lang", "en").out.split())
