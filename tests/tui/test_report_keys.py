from pathlib import Path


async def test_one_key_gives_the_full_report_and_printing_follows_it(start):
    async with start("fcc-regenerator", printer="tee printed.txt") as operator:
        assert "Detalhes" in await operator.press("f5")
        await operator.press("i enter")
        short = Path("printed.txt").read_text()
        assert "Resumo" in await operator.press("d")
        await operator.press("i enter")
        assert "[1]" in Path("printed.txt").read_text()
        await operator.press("i d enter")
        assert Path("printed.txt").read_text() == short
        assert "[1]" not in short


async def test_keys_add_the_other_methods_curves(start):
    async with start("coury") as operator:
        screen = await operator.press("f5 g")
        assert "│ D " in screen
        assert "│ E " not in screen
        assert "│ E " in await operator.press("+")
        assert "│ E " not in await operator.press("-")
        assert "Shahraki" in await operator.press("*")


async def test_a_loaded_run_of_another_cyclone_is_named_in_text_and_plot(start):
    async with start("coury") as operator:
        await operator.press("b l =dirgo_15 enter n")
        screen = await operator.press("f5")
        assert "OUTRO CICLONE" in screen
        assert "Ensaio" in screen
        assert "OUTRO CICLONE" in await operator.press("g")


async def test_a_new_run_is_compared_at_once(start):
    async with start("coury") as operator:
        await operator.press("b c enter down =Planta" + " pagedown" * 3)
        await operator.paste("2\t20,5\r5\t81\r")
        assert "Comparar agora" in await operator.press("f2 =p1 enter")
        screen = await operator.press("enter")
        assert "Comparação dos métodos" in screen
        assert "Ensaio" in screen
        assert "OUTR" not in screen
        assert "● p1" in await operator.press("g")
