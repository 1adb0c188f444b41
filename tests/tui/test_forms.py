import asyncio
import errno
import os
import sys
import threading
import zipfile
from pathlib import Path

import pytest
from textual import events

from ciclone_tui.files import stored
from ciclone_tui.files.databank import SHIPPED
from ciclone_tui.imports.sizes import reader
from ciclone_tui.studies.registry import study_named

NEW_CASE = (
    f"a c =Meu enter =80 enter =500_Nm3/h {'down ' * 8} =2500 pagedown "
    "s enter =305_mm pagedown =2 enter =30,5 enter =8 enter =69.5"
)


async def test_a_new_case_takes_units_commas_and_a_family(start):
    async with start() as operator:
        screen = await operator.press(NEW_CASE)
        assert "100,00 %" in screen
        assert "= 0,1525" in await operator.press("pageup")
        assert "calculado" in await operator.press("pageup")
        assert "Dados: meu.dad " in await operator.press("f2 =meu enter")
    assert stored.load(Path("meu.dad")).content == {
        "title": "Meu",
        "operation": {
            "temperature_c": 80,
            "flow_nm3_h": 500,
            "gas": "air",
            "particle_density_kg_m3": 2500,
        },
        "geometry": {"family": "stairmand", "body_diameter_m": 0.305},
        "particles": {"diameter_um": [2, 8], "mass_pct": [30.5, 69.5]},
    }


@pytest.mark.parametrize(
    ("keys", "field", "words"),
    [
        ("pagedown down down =0,4 pageup", "De Saída de gás", "De < D"),
        ("down =quente", "Temperatura", "não é um número"),
        ("down ctrl+u", "Temperatura", "falta este valor"),
        ("down down down =1.500", "Vazão real", "ambíguo"),
        ("pagedown pagedown right =30", "   1", "somam 129"),
    ],
)
async def test_bad_input_leads_to_its_field(start, keys, field, words):
    async with start("coury") as operator:
        screen = await operator.press(f"a a {keys} f2")
        assert f"► {field}" in screen
        assert words in screen


async def test_a_slip_of_units_is_pointed_out_while_typing(start):
    async with start("coury") as operator:
        assert "Seria 302 mm" in await operator.press("a a pagedown down =302")


async def test_a_typed_gas_that_the_temperature_left_behind_is_pointed_out(start, as_json):
    async with start("coury") as operator:
        assert "A temperatura ou a pressão mudou" in await operator.press("a a down =400")
    assert {"code": "gas_left_behind"} in as_json("calc", "coury", "--set", "temperature_c=400")[
        "warnings"
    ]


async def test_the_drawing_marks_the_dimension_being_edited(start):
    async with start("coury") as operator:
        await operator.press("a a pagedown down down")
        rows = operator.app.view.grid
        assert "←De→" in "".join(g for row in rows for g, role in row if role == "chosen")


async def test_passing_through_the_families_gives_the_typed_dimensions_back(start):
    async with start("coury") as operator:
        before = operator.session.case
        await operator.press("a a pagedown right right left left f2")
        assert operator.session.case == before
        assert not operator.session.case_unsaved


async def test_a_second_stage_is_added_in_the_form(start):
    async with start("coury") as operator:
        await operator.press(
            "a a" + " pagedown" * 4 + " s down =0,15 down" + " down" * 7 + " =4 f2"
        )
        assert operator.session.case["stages"] == [
            {"family": "stairmand", "body_diameter_m": 0.15, "units": 4}
        ]


async def test_an_emptied_stage_goes_and_errors_find_the_next(start, plant):
    stage = '\n[[stages]]\nfamily = "lapple"\nbody_diameter_m = {}\n'
    plant.write_text(plant.read_text() + stage.format(0.2) + stage.format(0.1))
    async with start(plant) as operator:
        await operator.press("a a" + " pagedown" * 4 + " backspace down ctrl+u pagedown down down")
        assert "► De Saída de gás        0,7" in await operator.press("=0,7 pagedown f2")
        await operator.press("ctrl+u f2")
        assert operator.session.case["stages"] == [{"family": "lapple", "body_diameter_m": 0.1}]


async def test_an_unreadable_databank_is_a_message_over_the_form(start, monkeypatch):
    def refuse(_):
        raise PermissionError(errno.EACCES, "injected")

    async with start("coury") as operator:
        await operator.press("b j down")
        with monkeypatch.context() as patch:
            patch.setattr(os, "scandir", refuse)
            assert "sem permissão" in await operator.press("space")
        assert "► Ensaios" in await operator.press("enter")


async def test_unsaved_work_is_never_dropped_without_asking(start, plant):
    async with start(plant) as operator:
        assert "Continuar editando" in await operator.press("a a down =90 escape")
        assert "plant.dad*" in await operator.press("enter f2 escape")
        for keys in ("a c", "a l enter", "escape", "b l enter enter", "c o 1"):
            assert "não gravadas" in await operator.press(keys), keys
            await operator.press("escape")
            assert operator.session.case["operation"]["temperature_c"] == 90
        await operator.press("escape g enter")
    assert "temperature_c = 90" in plant.read_text()
    assert "# pitot" in plant.read_text()


async def test_a_file_that_someone_else_changed_is_not_overwritten_unasked(start, plant):
    async with start(plant) as operator:
        plant.write_text(theirs := plant.read_text() + "# theirs\n")
        assert "outra pessoa" in await operator.press("a a down =90 f2 enter")
        await operator.press("enter")
        assert plant.read_text() == theirs
        await operator.press("enter s")
        assert "temperature_c = 90" in plant.read_text()


async def test_a_full_disk_leaves_the_file_whole_and_the_edits_on_screen(start, plant, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "")

    async with start(plant) as operator:
        before = plant.read_bytes()
        monkeypatch.setattr(os, "fsync", full)
        assert "disco está cheio" in await operator.press("a a down =91 f2 enter")
        assert "91 °C" in await operator.press("enter escape")
        assert plant.read_bytes() == before


async def test_markup_and_escapes_stay_text(start, plant):
    title = "[bold red]x[/] \\u001b[31m $(id) 旋风"
    plant.write_text(plant.read_text().replace("Coury, Pisani & Hung (2004)", title))
    async with start(plant) as operator:
        for keys in ("", "m", "a m", "a a"):
            assert "[bold red]x[/] ?[31m $(id) 旋风" in await operator.press(keys)


async def test_the_quick_check_takes_three_keys_and_one_stores_the_reading(start, plant):
    async with start(plant) as operator:
        assert "NÃO CALIBRADO" in await operator.press("v =12 enter =40 enter =500")
        assert "NORMAL" in await operator.press("f4")
    assert stored.load(plant).content["calibration"]["healthy_pa"] == 500
    async with start(plant) as operator:
        screen = await operator.press("v =12 enter =40 enter =70_mmH2O")
        assert "ALTA" in screen
        assert "Causas usuais" in screen


async def test_pasted_sizes_are_shown_as_read_before_they_fill_the_table(start):
    async with start("coury") as operator:
        await operator.press("a a pagedown pagedown")
        assert "D50" in await operator.paste("Diâmetro (µm)\tMassa (%)\r2\t25,5\r6\t50\r18\t24,5\r")
        assert "Arquivo" not in (await operator.press("f10")).splitlines()[2]
        await operator.press("enter enter f2 escape")
        assert operator.session.case["particles"]["mass_pct"] == [25.5, 50, 24.5]


async def test_an_imported_file_can_be_corrected_before_it_is_accepted(start):
    Path("lab.csv").write_text("size;%\n1;20\n2;50\n4;30\n")
    async with start("coury") as operator:
        await operator.press("a g enter =lab enter c down =m f2 enter enter escape")
        assert min(operator.session.case["particles"]["diameter_um"]) > 500


async def test_editing_a_shipped_run_saves_a_copy_in_the_users_folder(start):
    original = (SHIPPED / "dirgo-leith-15.bdd").read_bytes()
    async with start() as operator:
        assert "somente leitura" in await operator.press("b a =dirgo_15 enter =Minha f2")
        assert "use só letras" in await operator.press("=../fora enter")
        await operator.press("enter =minha enter")
        copy = stored.load(operator.session.databank.folder / "minha.bdd").content
        assert "minha *" in await operator.press("b m =minha")
    assert copy == stored.load(SHIPPED / "dirgo-leith-15.bdd").content | {"title": "Minha"}
    assert (SHIPPED / "dirgo-leith-15.bdd").read_bytes() == original


async def test_a_new_run_starts_from_the_case(start):
    async with start("coury") as operator:
        await operator.press(
            "b c enter down =Planta" + " pagedown" * 4 + " =10 enter =35_mmH2O f2 =p1 enter"
        )
        measured = operator.session.run.content["measured"]
        assert measured == {"velocity_m_s": [10], "pressure_drop_pa": [pytest.approx(343.23, 1e-4)]}


async def test_measurements_are_pasted_from_a_spreadsheet(start):
    async with start("coury") as operator:
        await operator.press("b c enter down =Planta" + " pagedown" * 3)
        await operator.paste("2\t20,5\r5\t81\r")
        await operator.press("f2 =p1 enter")
        assert operator.session.run.content["measured"] == {
            "diameter_um": [2, 5],
            "efficiency_pct": [20.5, 81],
        }


async def test_a_corrupt_entry_is_named_in_the_list(start):
    async with start() as operator:
        operator.session.databank.folder.mkdir(parents=True)
        (operator.session.databank.folder / "aaa.bdd").write_text("format = 1\n[source")
        assert "aaa  ! não abre" in await operator.press("b l")


async def test_two_stages_are_sized_adopted_and_exported(start):
    async with start("boiler-duty") as operator:
        await operator.press("c j d =80 f2 enter enter")
        assert "boiler-duty-projeto.dad" in operator.screen
        fields = study_named("size").question.fields
        downs = [field.key for field in fields if field.has_use({})].index("stage")
        await operator.press("enter c j d =90" + " down" * downs + " =2 f2 enter enter enter")
        assert len(stored.load(Path("boiler-duty-projeto.dad")).content["stages"]) == 1
        await operator.press("a x s right f2 enter")
    assert Path("boiler-duty-projeto-estagio-1.stl").stat().st_size > 1000


@pytest.mark.parametrize("position", "123")
async def test_other_equipment_is_edited_calculated_plotted_and_saved(start, ciclone, position):
    async with start() as operator:
        await operator.press(f"c o {position}" + " pagedown" * 12 + " f2 f2")
        assert "┌" in await operator.press("g")
        await operator.press("s =out enter")
    assert ciclone("show", "out.res").status == 0


async def test_a_failed_import_gives_the_form_and_the_menus_back(start, monkeypatch):
    with zipfile.ZipFile("lab.xlsx", "w") as book:
        book.writestr("xl/workbook.xml", "")
    monkeypatch.setitem(sys.modules, "python_calamine", None)
    async with start("coury") as operator:
        assert "xlsx" in await operator.press("a a down =90 pagedown pagedown f3 enter =lab enter")
        await operator.press("enter f2 escape")
        assert operator.session.case["operation"]["temperature_c"] == 90
        assert "Ler Dados" in await operator.press("a")


async def test_a_cancelled_import_gives_the_form_back(start, impatient, monkeypatch):
    released = threading.Event()
    monkeypatch.setattr(reader, "read_text", lambda *_: released.wait(60))
    async with start("coury") as operator:
        await operator.press("a a down =90 pagedown pagedown")
        impatient()
        operator.app.post_message(events.Paste("2 25\r6 75\r"))
        async with asyncio.timeout(60):
            while "Calculando" not in operator.screen:
                await asyncio.sleep(0.01)
        await operator.press("escape")
        released.set()
        await operator.press("f2")
        await operator.press("escape")
        assert operator.session.case["operation"]["temperature_c"] == 90


async def test_a_stray_key_on_a_choice_keeps_the_values_that_override_it(start, plant):
    plant.write_text(plant.read_text().replace("[operation]", '[operation]\ngas = "air"'))
    async with start(plant) as operator:
        before = operator.session.case
        assert "► Gás" in await operator.press("a a" + " down" * 5)
        await operator.press("7 f2")
        assert operator.session.case == before


async def test_an_edited_run_asks_before_it_hides_another_shipped_one(start):
    async with start() as operator:
        screen = await operator.press("b a =dirgo_15 enter f2 =kim-lee-i-1 enter")
        assert "Há um ensaio original" in screen
        await operator.press("n =dirgo-leith-15 enter")
        saved = operator.session.databank.folder.iterdir()
        assert [path.name for path in saved] == ["dirgo-leith-15.bdd"]


async def test_the_ends_of_a_sweep_follow_the_forms_decimal_mark(start):
    async with start("coury") as operator:
        operator.session.questions["sweep"] = {"vary": "flow_m3_h"}
        assert "ambíguo" in await operator.press("c a v down =1.500 down =3000 f2")
        await operator.press("=1,500 f2")
        assert operator.session.result["results"]["points"][0]["value"] == 1.5


async def test_an_stl_name_that_is_too_long_is_a_message(start):
    async with start("coury") as operator:
        await operator.press("a x s f2")
        await operator.paste("x" * 300)
        assert "Atenção" in await operator.press("enter")
