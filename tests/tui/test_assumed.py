"""A run's assumed dimensions follow it through the app."""


async def test_they_are_named_in_the_picker_the_result_and_the_plot(start):
    async with start() as operator:
        assert "S h H Db" in await operator.press("b l =compiled-a-01")
        assert "Dimensões supostas" in await operator.press("enter")
        assert "Dimensões supostas" in await operator.press("enter c e enter")
        assert "(suposto: S, h, H, Db)" in await operator.press("escape g c")
        # The case still has the run's dimensions once the run is unloaded.
        assert "Dimensões supostas" in await operator.press("escape b r c e enter")


async def test_they_are_named_beside_another_case(start):
    async with start("stairmand") as operator:
        assert "supostas" not in await operator.press("c e enter")
        await operator.press("escape b l =compiled-a-01 enter n")
        assert "em compiled-a-01: S, h, H, Db" in await operator.press("c e enter")
