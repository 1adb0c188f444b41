"""The sheet of a size file, by keys alone."""

from pathlib import Path

from tests.imports.sizes.test_marked_cells import sieving
from tests.imports.sizes.test_refusals import workbook

CURVE = [["Size (µm)", "Passing %"], [10, 0], [20, 50], [40, 100]]


async def test_a_refused_file_is_marked_and_its_choices_are_offered_for_the_next(start):
    Path("first.csv").write_text(sieving(0, 9, 8, 4, 2))
    Path("second.csv").write_text(sieving(0, 0, 9, 7, 3, 1))
    async with start("coury") as operator:
        assert "T Tamanhos" in await operator.press("a g enter =first enter")
        await operator.press("home down down down right t enter right right v")
        assert "há 5 tamanhos e 3 valores" in await operator.press("down down")
        assert "D50 = " in await operator.press("down down")
        screen = await operator.press("enter")
        assert "[Tamanhos] B4:B8" in screen and "{9 " in screen and "Em que unidade" in screen
        assert "P Planilha" in await operator.press("enter enter")
        assert "Rosin-Rammler" in await operator.press("t pagedown")
        await operator.press("enter escape")
        assert operator.session.case["particles"]["diameter_um"][0] == 20.5
        screen = await operator.press("a g enter =second enter")
        assert "formato de um anterior" in screen and "B4:B9" in screen


async def test_each_answer_shows_what_it_would_give(start):
    Path("lab.csv").write_text("Impactor\nSize (µm);Passing %\n1;0\n4;50\n9;100")
    async with start("coury") as operator:
        operator.session.case["operation"]["particle_density_kg_m3"] = 4000
        screen = await operator.press("a g enter =lab enter")
        assert "► aerodinâmicos: D50 físico = 2 µm" in screen and "físicos: D50 = 4 µm" in screen
        await operator.press("tab enter enter escape")
        assert operator.session.case["particles"]["diameter_um"] == [2, 6]


async def test_a_sure_file_opens_its_sheet_by_a_key(start):
    other = [["x"], ["µm", 8, 16, 32], [], ["a", "b"], [None, None, 0, 50, 100]]
    workbook(Dados=CURVE, Outra=other).save("lab.xlsx")
    async with start("coury", charset="ascii") as operator:
        assert "Tamanhos  V" not in await operator.press("a g enter =lab enter")
        assert "[Tamanhos] A2:A4" in await operator.press("p")
        screen = await operator.press("a home down right t enter down down down right v enter")
        assert "Aba 2 de 2" in screen and "D50 = 16,0" in screen and screen.isascii()
        assert "D50 = 20,0" in await operator.press("escape")


async def test_a_file_with_nothing_to_mark_has_no_sheet(start):
    Path("empty.csv").write_text("")
    async with start("coury") as operator:
        screen = await operator.press("a g enter =empty enter")
        assert "não foi encontrada uma tabela" in screen and "T Tamanhos" not in screen


async def test_values_far_from_their_sizes_are_in_view(start):
    workbook(Dados=[[None] * 8 + [size, "a", "b", "c", share] for size, share in CURVE]).save(
        "lab.xlsx"
    )
    async with start("coury") as operator:
        screen = await operator.press("a g enter =lab enter p")
        assert "[20 " in screen and "{50 " in screen


async def test_the_sheet_in_view_is_the_one_that_is_read(start):
    finer = [CURVE[0], [5, 0], [10, 50], [20, 100]]
    workbook(Entrada=CURVE, Saida=finer, Capa=[["Laudo"]]).save("lab.xlsx")
    async with start("coury") as operator:
        assert "D50 = 10,0" in await operator.press("a g enter =lab enter a")
        screen = await operator.press("a")
        assert "não foi encontrada" in screen and "Enter Aceitar" not in screen
        await operator.press("a a enter enter escape")
        assert operator.session.case["particles"]["diameter_um"] == [7.071, 14.14]


async def test_marks_are_kept_while_other_sheets_are_looked_at(start):
    rows = [[*row, more] for row, more in zip(CURVE, ["B %", 0, 20, 100], strict=True)]
    workbook(Dados=rows, Capa=[["Laudo"]]).save("lab.xlsx")
    async with start("coury") as operator:
        await operator.press("a g enter =lab enter")
        assert "C2:C4" in await operator.press("home down right right v enter a a")


async def test_a_refusal_opens_at_the_faulty_cell(start):
    rows = (f"{n};{'x' if n == 40 else 2}" for n in range(1, 51))
    Path("lab.csv").write_text("\n".join(["Size (µm);Mass %", *rows]))
    async with start("coury") as operator:
        assert "►x" in await operator.press("a g enter =lab enter")


async def test_a_refused_table_is_highlighted_where_it_was_marked(start):
    Path("lab.csv").write_text("µm;A;B\n10;0;9\n20;40;x\n40;100;3")
    async with start("coury") as operator:
        screen = await operator.press(
            "a g enter =lab enter p home down right right v down down enter"
        )
        assert "{x " in screen and "{40 " not in screen


async def test_the_basis_is_asked_in_its_own_words_under_a_whole_header(start):
    Path("lab.csv").write_text("Diâmetro médio (µm);dW/dlogD\n1;2\n2;9\n4;20\n8;8\n16;1")
    async with start("coury") as operator:
        screen = await operator.press("a g enter =lab enter")
        assert "em número: D50" in screen and "Diâmetro médio (µm)" in screen
