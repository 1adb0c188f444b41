from pathlib import Path


async def test_a_table_of_readings_is_rated_and_exported_as_the_command_would(start, ciclone):
    Path("day.csv").write_text("Hora;Velocidade (m/s);Temperatura (°C)\n08:00;10;27\n09:00;12;x\n")
    async with start("coury") as operator:
        screen = await operator.press("c p c =day enter f2")
        assert "2 lidas, 1 com erro" in screen
        await operator.press("x =out.csv enter")
    assert Path("out.csv").read_bytes().decode() == ciclone("batch", "coury", "day.csv").out
