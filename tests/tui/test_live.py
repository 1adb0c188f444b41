"""The home screen, the live form and E se. Expected figures are the command line's."""

import asyncio
import threading
from functools import reduce
from operator import getitem
from pathlib import Path

import pytest

from ciclone_tui.base.rounding import decimals, pascals, percent
from ciclone_tui.case.figures import CUT, OVERALL, PASCALS
from ciclone_tui.files.stored import EXAMPLES, load_example
from ciclone_tui.studies.stepping import inputs_of, stepped
from ciclone_tui.tui import snapshot
from ciclone_tui.tui.windows.window import Key


def row(screen, label):
    return " ".join(next(line for line in screen.splitlines() if label in line).split())


def drawing(screen):
    return [line[52:] for line in screen.splitlines()[3:17]]


@pytest.fixture
def calc(as_json):
    def figures(case, *settings):
        flags = [word for setting in settings for word in ("--set", setting)]
        answer = as_json("calc", case, *flags)
        return (
            answer["efficiency"]["recommended"]
            | answer["pressure_drop"]["recommended"]
            | {
                "band": answer["efficiency"]["recommended"]["band"]
                | answer["pressure_drop"]["recommended"]["band"]
            }
        )

    return figures


@pytest.mark.parametrize(
    ("size", "charset"),
    [((80, 22), "unicode"), ((80, 24), "unicode"), ((160, 44), "unicode"), ((80, 22), "ascii")],
)
async def test_the_home_screen_gives_calc_s_figures_and_bands(start, calc, size, charset):
    expected = calc("fcc-regenerator")
    async with start("fcc-regenerator", size=size, charset=charset) as operator:
        screen = operator.screen
        for label, figure in (("Coleta", OVERALL), ("Corte", CUT), ("Perda ", PASCALS)):
            for value in (figure.of(expected), *figure.band_of(expected)):
                assert figure.show(value) in row(screen, label).split()
        assert "!! Sem calibra" in screen
        assert "V Verificar" in screen
        assert ("Lapple" in screen) == (size == (160, 44))
        assert screen.isascii() == (charset == "ascii")
        assert "Lapple" in await operator.press("e")
        assert await operator.press("e") == screen


@pytest.mark.parametrize(("limit", "verdict"), [(50, "EXCEDE"), (600, "INCERTO"), (9000, "ATENDE")])
async def test_the_home_screen_gives_the_verdict(start, limit, verdict):
    text = (EXAMPLES / "multicyclone.dad").read_text()
    Path("boiler.dad").write_text(f"{text}\n[stack]\nlimit_mg_nm3 = {limit}\n")
    async with start(Path("boiler.dad")) as operator:
        assert f"{limit} mg/Nm³" in row(operator.screen, verdict)
        assert "║" in row(operator.screen, "Emissão")


@pytest.mark.parametrize(
    ("cut_from", "removed", "words"),
    [
        ("[particles]", "", "Sem granulometria: A G"),
        ("[nothing]", "solids_loading_g_m3 = 3", "Sem carga de sólidos"),
        ("[particles]", 'dust = "fly-ash"\nsolids_loading_g_m3 = 3', "Sem densidade do sólido"),
        ("[geometry]", "", "Sem geometria: C J D"),
    ],
)
async def test_what_is_missing_says_how_to_get_it(start, cut_from, removed, words):
    text = (EXAMPLES / "multicyclone.dad").read_text()
    Path("part.dad").write_text(text.partition(cut_from)[0].replace(removed, ""))
    async with start(Path("part.dad")) as operator:
        assert words in operator.screen
        assert "Emissão" not in operator.screen


@pytest.mark.parametrize(
    ("example", "study", "label", "path", "rounded"),
    [
        ("settling-chamber", "chamber", "Coleta", "efficiency mixed overall_pct", percent),
        ("pecora-loop", "loop", "ΔP da coluna", "riser_pa", pascals),
        ("silva-dryer", "dryer", "Ar na saída", "outlet air_temperature_c", decimals(1)),
    ],
)
async def test_other_equipment_has_figures_that_follow_a_step(
    start, as_json, example, study, label, path, rounded
):
    shown = rounded(reduce(getitem, path.split(), as_json(study, example)))
    async with start(example) as operator:
        assert shown in row(operator.screen, label).split()
        assert f"{shown} →" in row(await operator.press("+ + + + +"), label)


async def test_the_form_s_figures_follow_the_typing_and_are_never_stale(start, calc):
    before, after = (calc("coury", f"inlet_velocity_m_s={v}") for v in (10, 15))
    async with start("coury") as operator:
        change = f"{PASCALS.show(before['pa'])} → {PASCALS.show(after['pa'])} Pa"
        assert change in await operator.press("f4 down down =15")
        assert change in await operator.press("pagedown pagedown")
        short = await operator.press("pageup" + " down" * 7)
        assert drawing(await operator.press("=3")) != drawing(short)
        for impossible in ("ctrl+u", "=0,1", "=x"):
            screen = await operator.press(impossible)
            assert "Sem resultado" in screen
            assert "Coleta" not in screen


async def test_a_step_is_kept_by_enter_and_undone_by_esc(start, calc):
    faster = calc("multicyclone", "flow_m3_h=39600")
    async with start("multicyclone") as operator:
        home, original = operator.screen, operator.session.case
        screen = await operator.press("+ + + + -")
        assert f"→ {PASCALS.show(faster['pa'])} Pa" in row(screen, "Perda")
        assert "+10 %" in screen
        assert await operator.press("escape") == home
        assert operator.session.case is original
        await operator.press("- right right down + 0 enter")
        assert operator.session.case["operation"] == original["operation"] | {"flow_m3_h": 39600}
        assert operator.session.case_unsaved
        assert PASCALS.show(faster["pa"]) in row(operator.screen, "Perda")


async def test_a_step_that_makes_the_case_impossible_is_not_taken(start):
    async with start("multicyclone") as operator:
        assert "Não é possível ir além" in await operator.press("+" + " -" * 20)
        await operator.press("enter")
        assert operator.session.case["operation"]["flow_m3_h"] == 1800


async def test_a_step_that_ends_a_calibration_is_held_against_the_uncalibrated_original(
    start, ciclone, calc
):
    measured = ("--pressure-drop-pa", 900, "--date", "2026-11-12")
    ciclone("calibrate", "multicyclone", *measured, "--store", "measured.dad")
    uncalibrated = PASCALS.show(calc("multicyclone")["pa"])
    async with start(Path("measured.dad")) as operator:
        assert "2026" in row(operator.screen, "calibrado")
        assert "900 →" in row(await operator.press("+ +"), "Perda")
        screen = await operator.press("0 down down down down -")
        assert "original SEM calibração" in screen
        assert f"{uncalibrated} →" in row(screen, "Perda")


def test_a_typed_gas_density_follows_a_step_of_the_temperature():
    case = load_example("coury").content
    hotter = stepped(case, {inputs_of(case)[0]: 10})["operation"]
    assert hotter["temperature_c"] == 127
    # Recomputed, as an ideal gas.
    assert hotter["gas_density_kg_m3"] == pytest.approx(1.18 * 300.15 / 400.15, rel=1e-5)


async def test_keys_are_taken_during_a_rating_and_superseded_cases_are_not_rated(
    start, monkeypatch
):
    rate, rated, began, go_on = snapshot.snapshot_of, [], threading.Event(), threading.Event()

    def slowly(case, *rest):
        rated.append(case["operation"]["flow_m3_h"])
        began.set()
        assert go_on.wait(60)
        return rate(case, *rest)

    async with start("multicyclone") as operator:
        await operator.press("+")
        monkeypatch.setattr(snapshot, "snapshot_of", slowly)
        operator.app.desk.feed(Key("plus", "+"))
        assert await asyncio.to_thread(began.wait, 60)
        for _ in range(5):
            operator.app.desk.feed(Key("plus", "+"))
        assert "46800" in row(operator.screen, "► Vazão real")
        go_on.set()
        await operator.settle()
        assert rated == [37800, 46800]


async def test_the_check_takes_a_flow_and_names_one_typed_as_a_velocity(start):
    async with start("stairmand") as operator:
        screen = await operator.press("v =500 enter enter =700")
        words = " ".join(screen.replace("║", "").split())
        assert "VALORES: Velocidade de entrada = 500 m/s é incomum. Seria 500 m³/h" in words
        screen = await operator.press("up up up =500")
        assert "CONFIRA" not in screen
        assert "500 m³/h, 19 °C, entrada a 15,0 m/s" in screen


@pytest.mark.parametrize(
    ("flag", "typed", "pa", "doubt"),
    [
        ("--inlet-velocity-m-s", 500, 700, ("unit_slip", "inlet_velocity_m_s")),
        ("--inlet-velocity-m-s", 50, 700, ("unusual_value", "inlet_velocity_m_s")),
        ("--flow-m3-h", 15, 700, ("unit_slip", "flow_m3_h")),
        ("--flow-m3-h", 1600, 700, ("unusual_value", "flow_m3_h")),
        ("--flow-m3-h", 170, 8, ("unit_slip", "gauge_pa")),
        ("--flow-m3-h", 170, 80, None),
    ],
)
def test_the_check_doubts_the_input_that_is_wrong(as_json, flag, typed, pa, doubt):
    warnings = as_json("check", "stairmand", flag, typed, "--pressure-drop-pa", pa)["warnings"]
    doubts = [(w["code"], w["field"]) for w in warnings if "field" in w]
    assert (doubts or [None])[-1] == doubt
    assert len({field for _, field in doubts}) <= 1


async def test_the_databank_opens_on_the_runs_of_1994_under_their_sources(start):
    async with start() as operator:
        screen = await operator.press("b l")
        assert "── Dirgo & Leith (1985)" in screen
        assert "compiled-" not in screen
        assert "► compiled-" in await operator.press("end")


async def test_a_fault_in_the_flow_is_not_blamed_on_the_fans_flow(start):
    async with start("multicyclone") as operator:
        assert "Sem resultado: Vazão real: " in await operator.press("f4 down down down =x")
        assert "ventilador" not in await operator.press("f2")


@pytest.mark.parametrize("velocity", ["500", "0,2"])
async def test_no_figures_are_shown_where_no_method_holds(start, velocity):
    async with start("coury") as operator:
        check = await operator.press(f"v ={velocity}_m/s")
        assert "nenhum método" in check and "faixa de 80" not in check
        form = await operator.press(f"escape f4 down down ={velocity}")
        assert "Sem resultado: Nenhum método vale" in form and "Perda ΔP" not in form
        home = await operator.press("f2 escape")
        assert "Nenhum método vale" in home and "Perda ΔP" not in home


async def test_a_step_of_the_flow_says_that_the_loading_is_held(start):
    async with start("fcc-regenerator") as operator:
        assert "%, com a mesma carga" in (await operator.press("+ + +")).splitlines()[-1]
