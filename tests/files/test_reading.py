import random
import unicodedata
from pathlib import Path

import pytest

from ciclone_tui.base import limits
from ciclone_tui.files import stored
from ciclone_tui.files.databank import SHIPPED

CLEAN = (stored.EXAMPLES / "coury.dad").read_text().replace("Coury,", "Peneiração,")


def written(content, name="case.dad"):
    Path(name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return Path(name)


@pytest.mark.parametrize(
    "saved",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.encode("utf-16-le"),
        CLEAN.replace("\n", "\r\n").encode("cp1252") + b"\x1a",
        CLEAN.replace("\n", "\r"),
        unicodedata.normalize("NFD", CLEAN).replace(" = ", "\xa0=\xa0"),
        CLEAN.replace("[geometry]", "[Geometry]").replace("body_diameter_m", "BODY_Diameter_M"),
        CLEAN.replace("0.302", '"0,302"')
        .replace("= 0.06", '= "60 mm"')
        .replace("[0.5,", '["0,5",'),
    ],
    ids=["bom", "utf-16", "utf-16 bare", "dos", "cr", "pasted", "key case", "quoted"],
)
def test_files_as_people_save_them_read_as_the_clean_one(saved):
    assert stored.load(written(saved)).content == stored.load(written(CLEAN)).content


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        (
            "outlet_diameter_m = 0.151",
            "outlet_diameter_m = 0.302",
            "linha 15: geometry.outlet_diameter_m",
        ),
        ("outlet_depth_m = 0.151", "outlet_depth_m = 1.3", "geometry.outlet_depth_m"),
        ("outlet_depth_m = 0.151", "outlet_depth_m = 1.1", "o cone tem só"),
        ("cylinder_height_m = 0.453", "cylinder_height_m = 2", "geometry.cylinder_height_m"),
        ("inlet_width_m = 0.06", "inlet_width_m = 0.151", "geometry.inlet_width_m"),
        ("inlet_width_m = 0.06", "", "geometry.inlet_width_m: falta"),
        ("inlet_velocity_m_s = 10", "inlet_velocity_m_s = -1", "maior que zero"),
        ("inlet_velocity_m_s = 10", "inlet_velocity_m_s = nan", "inlet_velocity_m_s"),
        ("inlet_velocity_m_s = 10", "inlet_velocity_m_s = 10\nflow_m3_h = 3", "só um destes"),
        ("= 860", "= 1", "mais denso que o gás"),
        ("[1, 2, 4,", "[1, 2, 40,", "particles.mass_pct"),
        ("[1, 2, 4,", "[1,5, 2, 4,", "mesmo tamanho"),
        ("temperature_c", "temperatur_c", "seria temperature_c?"),
        ("[particles]", "[dust]", "dust"),
        ("= 0.302", "= 0,302", "linha 14: vírgula decimal"),
        ("= 0.302", "= 302 mm", "entre aspas"),
        ("format = 1", "", "format = 1"),
        ("format = 1", "format = 2", "versão mais nova"),
        ("format = 1", "format = 1\nequipment = 'boiler'", "equipment"),
        ("format = 1", "format = 1\nx = " + "[" * 5000, "aninhamento"),
        ("format = 1", "format = 1\n" + "a." * 50_000 + "a = 1", "aninhamento"),
        ("[0.5,", "[" + "1, " * limits.SIZE_CLASSES, "itens demais"),
    ],
    ids=lambda value: value[:25],
)
def test_bad_input_names_the_file_the_field_and_the_mend(ciclone, old, new, said):
    done = ciclone("calc", written(CLEAN.replace(old, new)))
    assert (done.status, done.out) == (2, "")
    assert "case.dad" in done.err
    assert said in done.err


def test_a_huge_file_and_a_folder_are_refused(ciclone):
    with Path("big.dad").open("wb") as file:
        file.truncate(limits.OWN_FILE_BYTES + 1)
    assert "grande demais" in ciclone("show", "big.dad").err
    assert "pasta" in ciclone("show", ".").err


SPLINTERS = ["", "0", "-1", "nan", "inf", "1e308", "1e-300", "true", '"x"', "[]", "[[1]]", "{}"]
SPLINTERS += ["1979-05-27", '"\\u001b[2J"', "[{a = 1}]", "9" * 5000]


def mutated(text, rng):
    lines = text.split("\n")
    at = rng.randrange(len(lines))
    key, equals, _ = lines[at].partition("=")
    cut = rng.randrange(len(lines[at]) + 1)
    lines[at] = rng.choice(
        [
            *[key + equals + rng.choice(SPLINTERS)] * 4,
            "",
            rng.choice(lines),
            lines[at][:cut] + rng.choice("\"'[]{}.,=#\\\0é") + lines[at][cut:],
        ]
    )
    return "\n".join(lines)


@pytest.mark.parametrize("kind", ["case", "run", "result"])
def test_damaged_files_give_an_answer_or_a_message(ciclone, kind):
    few = ("--efficiency", "barth,recommended", "--pressure-drop", "zenz")
    ciclone("calc", "fcc-regenerator", *few, "--velocities", 5, 20, 3, "--save", "sound.res")
    sound = {
        "case": stored.EXAMPLES / "fcc-regenerator.dad",
        "run": SHIPPED / "six-a-05.bdd",
        "result": Path("sound.res"),
    }[kind]
    rng, statuses = random.Random(1994), set()
    for _ in range(150):
        path = written(mutated(sound.read_text(), rng), f"damaged{sound.suffix}")
        commands = [("show", path), ("show", path, "--format", "csv")]
        commands += [("plot", path)] if kind == "result" else [("calc", path, *few)]
        done = ciclone(*rng.choice(commands))
        statuses.add(done.status)
        assert "\x1b" not in done.out + done.err
    assert statuses == {0, 2}


@pytest.mark.parametrize("text", ["0.305\r\n0.152\r\n860\r\n", "CICLONE 1 0.305 0.152\n"])
def test_another_program_s_file_is_not_taken_for_a_typing_slip(ciclone, text):
    assert "case.dad: não é um arquivo deste CICLONE" in ciclone("calc", written(text)).err
