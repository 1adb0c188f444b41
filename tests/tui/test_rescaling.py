"""Cálculo > Projeto > Mudar de Escala, by keys alone."""

from pathlib import Path

from ciclone_tui.files import stored


async def test_one_field_scales_the_case_and_the_original_keeps_its_file(start, plant):
    original = Path(plant).read_bytes()
    async with start(plant) as operator:
        diameter = operator.session.case["geometry"]["body_diameter_m"]
        assert "Fator de escala:" in await operator.press("c j u f2")
        assert "plant-escala.dad" in await operator.press("=2,5 enter")
        await operator.press("enter")
    scaled = stored.load(Path("plant-escala.dad")).content["geometry"]["body_diameter_m"]
    assert round(scaled / diameter, 9) == 2.5
    assert Path(plant).read_bytes() == original
