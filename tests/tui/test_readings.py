from pathlib import Path

from ciclone_tui.base.notices import describe
from ciclone_tui.files import stored
from tests.imports.sizes.test_refusals import workbook


async def test_a_table_of_readings_is_rated_and_exported_as_the_command_would(start, ciclone):
    Path("day.csv").write_text("Hora;Velocidade (m/s);Temperatura (°C)\n08:00;10;27\n09:00;12;x\n")
    async with start("coury") as operator:
        screen = await operator.press("c p c =day enter enter f2")
        assert "2 lidas, 1 com erro" in screen
        await operator.press("x =out.csv enter")
    assert Path("out.csv").read_bytes().decode() == ciclone("batch", "coury", "day.csv").out


async def test_a_gas_that_an_edit_left_behind_is_pointed_out_as_the_command_would(start):
    Path("day.csv").write_text("Hora;Velocidade (m/s)\n08:00;10\n")
    async with start("coury") as operator:
        case = operator.session.case
        operator.session.change_case(
            case | {"operation": case["operation"] | {"temperature_c": 60}}
        )
        screen = await operator.press("c p c =day enter enter f2")
        assert describe({"code": "gas_left_behind"})[:30] in screen


async def test_columns_are_mapped_by_keys_and_the_case_remembers_them(start, ciclone):
    Path("day.csv").write_text("Hora;TT-1;FT-1 (m3/min)\n08:00;300;5\n")
    Path("plant.dad").write_bytes(stored.load_example("stairmand").data)
    async with start(Path("plant.dad").absolute()) as operator:
        assert "ao menos uma coluna" in await operator.press("c p c =day enter enter")
        # Only the first of the two headers lacks a unit.
        assert "Unidade de TT-1" in await operator.press("enter down down enter enter")
        assert "Temperatura, K" in await operator.press("down enter")
        assert "Vazão real, m³/min" in await operator.press("down enter down down enter")
        assert "lidas e calculadas: 1" in await operator.press("home enter enter f2")
    header, row = ciclone("batch", "plant.dad", "day.csv").out.splitlines()
    assert header.startswith("line;Hora;temperature_c;flow_m3_h;")
    assert row.startswith("2;08:00;26,85;300;")


async def test_giving_up_a_step_goes_back_to_the_window_that_led_there(start, plant):
    Path("day.csv").write_text("Hora;TT-1\n08:00;300\n")
    async with start(plant) as operator:
        home = operator.screen
        check, log = await operator.press("v"), await operator.press("f8")
        await operator.press("enter =day enter")
        columns = await operator.press("down down")
        assert "Unidade de TT-1" in await operator.press("enter enter")
        for before in (columns, log, check, home):
            assert await operator.press("escape") == before


async def test_a_workbook_with_several_sheets_asks_which(start):
    header = ["Temperatura (°C)", "Velocidade (m/s)"]
    workbook(Jan=[header, [20, 10]], Fev=[header, [30, 11], [31, 12]]).save("year.xlsx")
    async with start("coury") as operator:
        assert "Qual aba de year.xlsx?" in await operator.press("c p c =year enter")
        assert "lidas e calculadas: 2" in await operator.press("down enter enter f2")


async def test_an_empty_log_opens_on_the_import_which_shows_that_it_reads_the_dates(start, plant):
    Path("paper.csv").write_text("Data;ΔP (mmca)\n14/03/2024;41\n")
    async with start(plant) as operator:
        assert "► Anotar as leituras" in await operator.press("v f8")
        assert "14/03/2024   data ou texto" in await operator.press("enter =paper enter")
