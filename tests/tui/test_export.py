"""PDF, pictures and plates from the app, by keys alone."""

from pathlib import Path

import pytest
from pypdf import PdfReader


def text_of(path):
    return " ".join(page.extract_text() for page in PdfReader(path).pages)


async def test_the_print_dialog_writes_what_the_name_says_or_refuses(start):
    async with start("coury") as operator:
        assert ".txt, .pdf, .svg, .png" in await operator.press("m i a")
        assert "destas:" in await operator.press("=boss.docx enter")
        await operator.press("enter =boss.pdf enter")
    assert "% coletada" in text_of("boss.pdf")
    assert not Path("boss.docx").exists()


async def test_one_key_exports_the_report_or_the_plot_on_the_screen(start):
    async with start("coury") as operator:
        await operator.press("m x enter g tab x =drop.svg enter x enter")
    assert "Página 1 de" in text_of("coury.pdf")
    assert "Queda de pressão" in Path("drop.svg").read_text()
    assert "Eficiência" not in Path("drop.svg").read_text()
    assert Path("coury.png").read_bytes().startswith(b"\x89PNG")


async def test_plates_go_to_the_cutter(start):
    async with start("stairmand") as operator:
        assert "8 peças de chapa de 3 mm" in await operator.press("c j l =3 f2")
        await operator.press("x enter")
    assert "LWPOLYLINE" in Path("stairmand.dxf").read_text()


@pytest.mark.parametrize(("letter", "name"), [("p", "coury.pdf"), ("f", "coury.png")])
async def test_the_export_menu_draws_a_case_that_has_no_result(start, letter, name):
    async with start("coury") as operator:
        await operator.press(f"a x {letter} enter")
    assert Path(name).read_bytes()[1:4].decode() == name[-3:].upper()


async def test_a_csv_export_refuses_another_ending(start):
    async with start("coury") as operator:
        assert "destas:" in await operator.press("a x g =sizes.pdf enter")
    assert not Path("sizes.pdf").exists()


async def test_a_result_is_named_after_its_own_case_though_another_is_loaded(start):
    async with start("coury") as operator:
        await operator.press("m escape a l =stairmand enter")
        await operator.press("c g enter")
        await operator.press("a x p enter")
    assert sorted(path.name for path in Path().glob("*.*")) == ["coury-comparacao.res", "coury.pdf"]
