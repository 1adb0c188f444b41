import time
from pathlib import Path

import pytest

from ciclone_tui.base.messages import LANGUAGES, say, set_language
from ciclone_tui.base.notices import describe
from ciclone_tui.tui.canvas import hot_letter
from ciclone_tui.tui.commands import HOTKEYS, MENUS
from ciclone_tui.tui.flows import naming_files

# Every item that does something, and a message that its first screen shows.
SHOWS = {
    "create": "field.temperature_c",
    "edit": "field.temperature_c",
    "show": "section.geometry",
    "open": "picker.example",
    "print_case": "dialog.preview",
    "legend": "field.outlet_depth_m",
    "save_case": "dialog.save_case",
    "import_sizes": "dialog.from_law",
    "rescale": "field.scale_factor",
    "export_stl": "dialog.stl",
    "export_sizes": "dialog.save_csv",
    "export_result": "dialog.save_csv",
    "export_report": "keys.export",
    "export_figures": "dialog.save_figure",
    "discarded": "news.nothing_discarded",
    "export_mesh": "error.field_first",
    "preferences": "field.printer",
    "quit": "dialog.quit",
    "efficiency": "field.efficiency_methods",
    "pressure_drop": "field.pressure_drop_methods",
    "save_result": "dialog.save_result",
    "check": "field.gauge_pa",
    "compare": "study.compare",
    "calibrate": "field.read_at_stack",
    "system": "field.duct_diameter_m",
    "sensitivity": "field.change_pct",
    "sweep": "field.vary",
    "size": "study.size",
    "optimum": "study.optimum",
    "alternatives": "field.price_per_kwh",
    "stack-test": "field.test_catch",
    "plates": "field.thickness_mm",
    "quote": "field.quoted_cut_um",
    "working": "working.no_method",
    "field": "field.field_size",
    "trend": "study.trend",
    "log": "log.note_cleaning",
    "trend_of_file": "dialog.open_readings",
    "batch": "dialog.open_readings",
    "chamber": "equipment.chamber",
    "loop": "equipment.loop",
    "dryer": "equipment.dryer",
    "results_current": "keys.plot",
    "results_other": "dialog.open_result",
    "printing_current": "dialog.preview",
    "printing_other": "dialog.open_result",
    "graph_current": "plot.size",
    "graph_other": "dialog.open_result",
    "create_run": "button.yes",
    "edit_run": "databank.note",
    "show_run": "databank.note",
    "open_run": "databank.note",
    "print_run": "databank.note",
    "reset_run": "news.no_run",
    "rank": "study.rank",
    "fit": "study.fit",
}


def routes(items=MENUS, above=()):
    """Each command, with the (position, command) of every step down to it."""
    for position, item in enumerate(filter(None, items)):
        route = (*above, (position, item))
        yield from routes(item.items, route) if item.items else [route]


def by_letters(route):
    return " ".join(hot_letter(item.label) for _, item in route)


def by_alt(route):
    return "alt+" + by_letters(route)


def by_arrows(route, menu_now):
    (menu, _), *rest = route
    along = "right " * ((menu - menu_now) % len(MENUS))
    return "f10 " + along + " ".join("down " * position + "enter" for position, _ in rest)


def test_there_are_six_menus_with_the_items_of_1994_first():
    def labels(items):
        return [item.label.replace("&", "") for item in items if item]

    assert labels(MENUS) == [
        "Arquivo",
        "Cálculo",
        "Resultados",
        "Impressão",
        "Gráfico",
        "Banco de Dados",
    ]
    file, calculate, *_, databank = (labels(menu.items) for menu in MENUS)
    assert file[:6] == ["Criar", "Alterar", "Mostrar", "Ler Dados", "Imprimir", "Legenda"]
    assert file[-1] == "Sair"
    assert calculate[:3] == ["Eficiência", "Queda de Pressão", "Gravar Resultados"]
    assert max(len(labels(menu.items)) for menu in MENUS) <= 12
    assert databank[:6] == ["Criar", "Alterar", "Mostrar", "Ler Dados", "Imprimir", "Reset"]


@pytest.mark.parametrize("language", LANGUAGES)
def test_no_two_items_share_a_letter_and_every_hint_fits(language):
    set_language(language)
    letters = [by_letters(route) for route in routes()]
    assert len(set(letters)) == len(letters) == len(SHOWS)
    assert not {hot_letter(menu.label) for menu in MENUS} & HOTKEYS.keys()
    assert all(len(item.hint) <= 78 for route in routes() for _, item in route)


@pytest.mark.parametrize(
    ("language", "way"), [("pt", "letters"), ("pt", "arrows"), ("en", "alt"), ("en", "letters")]
)
async def test_every_item_is_reached_and_esc_leads_back(start, language, way):
    async with start("coury", language=language) as operator:
        for route in routes():
            if route[-1][1].name in ("create", "results_current"):
                await operator.press("m escape")
            keys = {"letters": by_letters, "alt": by_alt}.get(way)
            screen = await operator.press(
                keys(route) if keys else by_arrows(route, operator.app.desk.menu)
            )
            name = route[-1][1].name
            assert say(SHOWS[name]).replace("&", "") in screen, name
            while operator.app.desk.windows:
                await operator.press("escape")


async def test_the_main_job_from_the_databank_to_paper(start):
    async with start(printer="tee printed.txt") as operator:
        assert "1 de 118" in await operator.press("b l =dirgo_15")
        assert "como dados?" in await operator.press("enter")
        screen = await operator.press("enter c e enter")
        assert "Banco de dados: dirgo-leith-15.bdd" in screen
        assert "O ciclone tem diâmetro de corte" in screen
        assert "Shahraki" in await operator.press("pagedown")
        assert "● dirgo-leith-15" in await operator.press("escape g c")
        assert "Resultados: dirgo-leith-15.res" in await operator.press("c g enter")
        assert "Prévia" in await operator.press("i c")
        assert "enviado" in await operator.press("enter")
        # Recomputed: the errata's figures for this run at 3.5 µm, beside the measured 77.3.
        row = next(line for line in Path("printed.txt").read_text().splitlines() if "77,3" in line)
        assert "33,3" in row
        assert "●" not in await operator.press("b r g c")
        assert "● dirgo-leith-15" in await operator.press("g o enter")


async def test_a_saved_result_of_every_study_is_shown_printed_and_plotted(start):
    frozen = Path(__file__).parents[1] / "frozen" / "format-1"
    async with start(work_folder=str(frozen)) as operator:
        for path in sorted(frozen.glob("*.res")):
            assert (
                path.name in (await operator.press(f"alt+r o ={path.name} enter")).splitlines()[1]
            )
            assert "Prévia" in await operator.press(f"alt+i o ={path.name} enter")
            screen = await operator.press(f"alt+g o ={path.name} enter")
            assert "┤" in screen or "não tem gráfico" in screen, path.name
            await operator.press("escape")


async def test_a_result_named_at_the_start_is_shown(start, ciclone):
    ciclone("calc", "coury", "--efficiency", "dietz", "--save", "old.res")
    async with start(Path("old.res")) as operator:
        assert "Dietz" in operator.screen
        assert operator.session.case is None


async def test_without_a_printer_the_file_is_offered(start):
    async with start("coury", printer="no-such-spooler", page_lines=30) as operator:
        assert "não há impressora" in await operator.press("a i enter")
        await operator.press("enter enter")
    pages = Path("coury.txt").read_text().split("\f")
    assert len(pages) == 3
    assert "Página 1 de 2" in pages[0]


async def test_several_methods_over_a_range_of_velocities(start):
    async with start("coury") as operator:
        await operator.press("c q down down space down space enter =5 enter =25,5 enter =3 enter")
        drops = operator.session.result["results"]["pressure_drop"]
        assert list(drops) == ["alexander", "shepherd-lapple"]
        assert drops["alexander"]["curve"]["velocity_m_s"] == [5, 15.25, 25.5]


async def test_a_result_says_when_its_case_has_changed(start):
    async with start("coury") as operator:
        assert "ANTIGO" not in await operator.press("m")
        assert "(antigo)" in await operator.press("a a down =90 f2 escape")
        stale = describe({"code": "stale_result"})[:30]
        for menu in "rig":
            assert stale in await operator.press(f"alt+{menu} c")


async def test_plots_follow_the_window_and_a_small_one_loses_nothing(start):
    async with start("coury") as operator:
        small = await operator.press("m g")
        await operator.pilot.resize_terminal(120, 40)
        await operator.settle()
        assert operator.screen.count("─") > small.count("─") + 60
        await operator.press("a a =meio_digitado")
        await operator.pilot.resize_terminal(40, 10)
        assert "pequena demais" in await operator.press("escape d")
        await operator.pilot.resize_terminal(80, 24)
        assert "meio digitado" in await operator.press("")


async def test_f1_lists_the_keys_and_the_commands(start):
    async with start() as operator:
        screen = await operator.press("f1")
        assert "Verificação Rápida" in screen
        assert "F10" in screen
        assert "Teclas" not in await operator.press("escape")


async def test_esc_cancels_long_work(start, impatient, monkeypatch):
    answer = naming_files.answer

    def endless(*given):
        answer(*given)
        for _ in range(6000):
            given[-1](0.5)
            time.sleep(0.01)

    async with start("fcc-regenerator") as operator:
        await operator.press("c a v down down down =1000 down down space space down space enter")
        monkeypatch.setattr(naming_files, "answer", endless)
        impatient()
        assert "cancelado" in await operator.press("f2 escape")
        assert operator.session.result is None


async def test_preferences_apply_at_once_and_are_kept(start, ciclone):
    async with start() as operator:
        screen = await operator.press("a p right down down =a f2")
        assert "Databank" in screen
        assert screen.isascii()
    assert "Collection efficiency" in ciclone("calc", "coury").out
