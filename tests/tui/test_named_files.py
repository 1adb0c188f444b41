"""Studies whose questions name files, worked by keys alone."""

from pathlib import Path

from ciclone_tui.files import stored
from ciclone_tui.reports.databank.run_list import short_source
from tests.studies.test_stack_test import write_worked_example


async def test_alternatives_start_with_the_loaded_case_and_take_more_from_a_list(start, plant):
    async with start(plant) as operator:
        assert "plant.dad" in await operator.press("c j n")
        assert "de dois a cinco casos, e não 1" in await operator.press("f2")
        assert "plant.dad | stairmand" in await operator.press("f3 =stairmand enter")
        assert "none.dad: " in await operator.press("end =|none.dad f2")
        await operator.press("backspace " * len("|none.dad"))
        assert "B  Stairmand, 15 m/s" in await operator.press("enter =4000 f2")
        assert operator.session.result["results"]["hours_per_year"] == 4000


async def test_one_key_sends_sized_designs_to_alternatives_and_one_is_adopted(start):
    async with start("coury") as operator:
        operator.session.questions["size"] = {"target_pct": 90, "max_pa": 1500}
        assert "A Alternativas" in await operator.press("c j d f2")
        sized = operator.session.result
        assert "B  projeto 1" in await operator.press("a")
        present, design, *_ = operator.session.result["results"]["cases"]
        assert design["pa"] == sized["results"]["designs"][0]["pa"] != present["pa"]
        await operator.press("escape")
        assert operator.session.result is sized
        await operator.press("a")
        await operator.press("enter down enter escape")
        diameter = sized["results"]["designs"][0]["geometry"]["body_diameter_m"]
        assert operator.session.case["geometry"]["body_diameter_m"] == diameter


async def test_the_designs_and_the_price_are_changed_from_the_comparison(start):
    async with start("coury") as operator:
        operator.session.questions["size"] = {"target_pct": 90, "max_pa": 1500}
        await operator.press("c j d f2 a")
        await operator.press("c space down space enter down down =0,65 f2")
        answer = operator.session.result["results"]
        assert answer["price_per_kwh"] == 0.65
        assert [case["file"] for case in answer["cases"]][:2] == ["existente", "projeto 2"]
        assert "0,65 o kWh" in await operator.press("c escape pagedown")


async def test_keys_that_the_frame_cannot_hold_go_to_the_hint_line(start):
    async with start("coury") as operator:
        operator.session.questions["size"] = {"target_pct": 90, "max_pa": 1500}
        hint = (await operator.press("c j d f2")).splitlines()[-1]
        assert hint.startswith(" S Gravar  Esc Fechar") and "…" not in hint


async def test_a_case_without_a_size_table_is_offered_the_feed_of_its_test(start):
    write_worked_example()
    async with start("stairmand") as operator:
        case = operator.session.case
        operator.session.change_case({key: case[key] for key in case if key != "particles"})
        await operator.press("b e =feed.csv down =catch.csv down down =80 f2")
        assert "stairmand-ensaio" in await operator.press("enter")
        assert "não tem granulometria" in await operator.press("enter")
        assert "Ajustar agora" in await operator.press("enter")
        assert operator.session.case["particles"] == operator.session.run.content["particles"]


async def test_a_case_without_a_loading_is_offered_that_of_its_test(start):
    write_worked_example()
    async with start("stairmand") as operator:
        case = operator.session.case
        operation = case["operation"] | {"solids_loading_g_m3": 0}
        operator.session.change_case(case | {"operation": operation})
        await operator.press("b e =feed.csv down =catch.csv down down down down down =30 down =6")
        assert "não tem carga de sólidos" in await operator.press("f2 enter enter")
        assert "Ajustar agora" in await operator.press("enter")
        assert operator.session.case["operation"]["solids_loading_g_nm3"] == 30


async def test_a_stack_test_is_stored_and_calibrates_the_case_at_once(start, plant):
    write_worked_example()
    async with start(plant) as operator:
        assert "D50" in await operator.press("b e space =feed enter")
        await operator.press("enter")
        assert "2,28" in await operator.press("down =catch.csv down down =80 f2")
        assert "Ajustar agora" in await operator.press("enter =june enter")
        assert "june" in await operator.press("enter")
        assert "Fator do diâmetro de corte" in await operator.press("f2")
        assert operator.session.databank.open("june").content["measured"]["overall_pct"] == 80


async def test_a_sample_chosen_from_the_list_is_the_one_that_is_read(start, plant):
    Path("lab.csv").write_text("Size (um),In (%),Out (%)\n1,10,40\n3,20,40\n7,30,15\n20,40,5\n")
    async with start(plant) as operator:
        await operator.press("b e =lab.csv down down f3 =lab enter")
        await operator.press("tab enter enter enter")
        assert "sample=2" in await operator.press("enter")
        # The feed's name was typed, so its doubts are asked about only now.
        assert "Qual é a amostra?" in await operator.press("down =80 f2 enter")
        await operator.press("enter enter enter enter")
        assert operator.session.result["results"]["grade_pct"] == [20, 60, 90, 97.5]


async def test_a_run_that_was_opened_from_a_path_is_offered_to_the_fit(start, ciclone, plant):
    write_worked_example()
    files = ("--feed", "feed.csv", "--catch", "catch.csv")
    ciclone("stack-test", plant, *files, "--overall-pct", 80, "--store", "june.bdd")
    async with start(plant) as operator:
        operator.session.run = stored.load(Path("june.bdd").absolute())
        assert "june.bdd" in await operator.press("b j")
        assert "Fator do diâmetro de corte" in await operator.press("f2")


async def test_an_error_names_its_file_from_the_working_folder(start, plant):
    Path("old").mkdir()
    Path("old/bad.dad").write_text("[operation\n")
    async with start(plant) as operator:
        assert "║ old/bad.dad: " in await operator.press("c j n end =|old/bad.dad f2")
        far = await operator.press(f"ctrl+u =plant.dad|/{'far/' * 40}none.dad f2")
        assert "/none.dad: " in far and "║ /far/far/far/far/f…" in far
        assert " old/bad.dad: " in await operator.press("escape right enter f3 =old/bad.dad enter")


def test_the_title_of_a_users_test_is_not_taken_for_its_authors():
    assert short_source("Boysan, Ayers & Swithenbank (1982), Trans.") == "Boysan et al. (1982)"
    for title in ("Ensaio de Chaminé: forno 2, safra", "Ensaio de Chaminé: forno, safra (2026)"):
        assert short_source(title) == title
