"""Cálculo > Análises > Memória de Cálculo, by keys alone."""

import pytest


@pytest.mark.parametrize(("charset", "step"), [("unicode", "ρp − ρg"), ("ascii", "rho_p - rho_g")])
async def test_it_opens_at_the_working_of_the_chosen_method(start, charset, step):
    async with start("coury", charset=charset) as operator:
        screen = await operator.press("c a c down down enter end enter")
        assert "Fonte: Lapple (1950)." in screen
        assert step in screen
        assert operator.session.result["results"]["pressure_drop"] == {}


async def test_lapples_turns_are_taken_from_the_geometry_by_the_portuguese_word(start):
    async with start("stairmand") as operator:
        screen = await operator.press("f4 pagedown pagedown pagedown" + " down" * 7)
        assert "escreva geométricas" in screen
        await operator.press("=geométricas f2 escape")
        await operator.press("c a c down down enter end enter")
        assert "Ns = (h + (H − h)/2)/a" in await operator.press("down " * 20)
