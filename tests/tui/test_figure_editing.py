from pathlib import Path


async def test_a_plot_is_saved_with_the_words_and_range_that_were_typed(start):
    async with start("coury") as operator:
        await operator.press("c e enter g e =Custo_$5$ down down down down =9 down =3")
        assert "deve terminar acima" in await operator.press("f2")
        screen = await operator.press("=30 down down down =Planta f2")
        assert "Custo $5$: % coletada" in screen
        assert "A Planta" in await operator.press("=*-")
        await operator.press("x ctrl+u =f.svg enter")
    saved = Path("f.svg").read_text()
    assert ">Custo $5$<" in saved
    assert ">Planta<" in saved
    assert ">5<" not in saved
