"""Cálculo > Análises > Memória de Cálculo, by keys alone."""

import pytest


@pytest.mark.parametrize(("charset", "step"), [("unicode", "ρp − ρg"), ("ascii", "rho_p - rho_g")])
async def test_it_opens_at_the_working_of_the_chosen_method(start, charset, step):
    async with start("coury", charset=charset) as operator:
        screen = await operator.press("c a c down down enter end enter")
        assert "Fonte: Lapple (1950)." in screen
        assert step in screen
        assert operator.session.result["results"]["pressure_drop"] == {}
