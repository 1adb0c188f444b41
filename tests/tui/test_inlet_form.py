from pathlib import Path

from ciclone_tui.files import stored

TO_THE_INLET = f"a a pagedown {'down ' * 10}"


async def test_the_form_shows_only_the_chosen_inlets_fields(start):
    async with start("coury") as operator:
        screen = await operator.press(TO_THE_INLET)
        assert "► Tipo de entrada" in screen
        assert "Altura da entrada" in screen
        assert "pás" not in screen
        screen = await operator.press("=ax")
        assert "► Tipo de entrada" in screen
        assert "Número de pás" in screen
        assert "Altura da entrada" not in screen
        assert "► Número de pás" in await operator.press("f2")


async def test_going_back_to_a_slot_restores_its_dimensions(start, plant):
    before = stored.load(plant).content["geometry"]
    async with start(plant) as operator:
        await operator.press(f"{TO_THE_INLET} =tubo down =0,05 up =vol f2")
        assert operator.session.case["geometry"] == before | {"inlet": "volute"}


async def test_a_new_stage_starts_with_the_units_of_the_one_before(start):
    async with start("multicyclone") as operator:
        screen = await operator.press(f"a a {'pagedown ' * 4}")
        assert "= 48" in screen
        await operator.press("=lapple enter =0,3 f2")
        assert operator.session.case["stages"] == [
            {"family": "lapple", "body_diameter_m": 0.3, "units": 48}
        ]


async def test_a_new_duct_takes_no_units_from_the_cyclones(start):
    async with start("multicyclone") as operator:
        await operator.press("c p d =0,55 enter =25 f2")
        assert operator.session.case["ducts"] == [{"diameter_m": 0.55, "length_m": 25}]


async def test_a_new_stage_that_is_emptied_again_is_left_out(start):
    async with start("multicyclone") as operator:
        await operator.press(f"a a {'pagedown ' * 4} down =1 backspace f2")
        assert "falta este valor" not in operator.screen
        assert "stages" not in operator.session.case


async def test_editing_a_calibrated_case_keeps_what_the_form_hides(start, ciclone):
    readings = ["--overall-pct", 70, "--pressure-drop-pa", 900]
    ciclone("databank", "fit", "multicyclone", *readings, "--store", "own.dad")
    before = stored.load(Path("own.dad")).content["calibration"]
    async with start(Path("own.dad")) as operator:
        await operator.press("a a down =200 f2")
        assert operator.session.case["operation"]["temperature_c"] == 200
        assert operator.session.case["calibration"] == before
