"""The shop that owns a fan: from its ducts to a cyclone, and to the flow that it will have."""

from pathlib import Path

import pytest

SHOP = """format = 1
[operation]
temperature_c = 27
flow_m3_h = 2300
gas = "air"
dust = "sawdust"
"""

LINE = (
    "=0,8 enter =10 pagedown pagedown "
    "=5000 enter =4000 enter =30000 enter =3000 enter =50000 enter =1000 f2"
)


async def test_a_duty_with_a_fan_is_sized_and_then_run(start):
    async with start("boiler-duty") as operator:
        assert "Dimensionar um para esta linha?" in await operator.press(
            f"/ =ventilador enter {LINE}"
        )
        await operator.press("enter =80 f2")
        spare = operator.session.result["results"]["fan_spare_pa"]
        assert all(
            design["pa"] <= spare for design in operator.session.result["results"]["designs"]
        )
        await operator.press("enter enter enter / =ventilador enter f2")
        assert "O ventilador vai operar em" in await operator.press("f2")
        assert operator.session.case["ducts"] == [{"diameter_m": 0.8, "length_m": 10}]
        assert "B Ventilador" in await operator.press("g")


@pytest.mark.parametrize("keys", ["", " g"])
async def test_the_tornado_is_on_the_first_screen(start, keys):
    async with start("coury") as operator:
        screen = await operator.press(f"/ =sensibilidade enter f2{keys}")
        assert "Faixa de 80 % do modelo" in screen
        assert "█│░" in screen


async def test_a_shop_without_sizes_or_headroom_is_offered_the_best_cut_and_then_optimum(start):
    Path("shop.dad").write_text(SHOP)
    async with start(Path("shop.dad")) as operator:
        limits = f"{'enter ' * 7}=800 enter enter =1 enter =1,7"
        assert "Sem a granulometria" in await operator.press(f"c j d =93 {limits} f2")
        assert "O Otimizar" in await operator.press("enter")
        await operator.press("o f2")
        winner = operator.session.result["results"]["winner"]
        assert winner["pa"] <= 800 and winner["geometry"]["total_height_m"] <= 1.7
        await operator.press("escape escape c j d f2")
        assert operator.session.result["question"]["best_cut"]
