from pathlib import Path

import pytest
import trimesh
from pytest import approx


def test_any_stage_of_a_series_can_be_exported(as_json):
    # A Lapple inlet is D/2 by D/4, and a Stairmand one D/2 by D/5.
    for stage, area in ((1, 0.75 * 0.375), (2, 0.75 * 0.3)):
        flags = ("--cfd", "--stage", stage, "--inlet-length-mm", "2 m")
        answer = as_json("stl", "fcc-regenerator", "--output", "c.stl", *flags)
        mesh = trimesh.load("c.stl")
        assert answer["unit"] == "m"
        assert answer["solids"][0]["size"] == approx([3.5, 1.5, 6.75])
        assert mesh.area_faces[mesh.triangles_center[:, 0] < -2.7499].sum() == approx(
            area, rel=1e-4
        )
        assert {"stl_one_unit", "stl_one_stage"} <= {item["code"] for item in answer["warnings"]}


@pytest.mark.parametrize(
    ("arguments", "code"),
    [
        (("kim-lee-i-3-fast", "--wall-mm", 5), "stl_tube_thinned"),
        (("kim-lee-i-3-fast",), "stl_tube_thick"),
        (("kim-lee-i-1", "--outlet-wall-mm", 0.4), "stl_wall_thin"),
        (("kim-lee-i-1", "--parts", "--joint-mm", 1), "stl_joint_short"),
        (("kim-lee-i-1", "--parts", "--set", "cylinder_height_m=0.095"), "stl_no_cone"),
        (("six-c-15",), "stl_inlet_step"),
    ],
)
def test_what_is_not_drawn_as_asked_is_said(as_json, arguments, code):
    answer = as_json("stl", *arguments, "--output", "c.stl")
    assert code in {item["code"] for item in answer["warnings"]}


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        (("stairmand", "--stage", 2), "--stage"),
        (("stairmand", "--wall-mm", 0), "--wall-mm"),
        (("stairmand", "--cfd", "--parts"), "--cfd"),
        (("stairmand", "--parts", "--clearance-mm", 1.5), "--clearance-mm"),
        (("stairmand", "--output", "plant.dad"), ".stl"),
        (("stairmand", "--output", "."), "pasta"),
        (("fcc-regenerator", "--set", "body_diameter_m=90000", "--wall-mm", 0.01), "precisão"),
        (("settling-chamber",), "Ciclone"),
    ],
)
def test_bad_input_is_named_and_writes_nothing(ciclone, arguments, named):
    done = ciclone("stl", "--output", "c.stl", *arguments)
    assert done.status == 2
    assert named in done.err
    assert not [path for path in Path().iterdir() if path.is_file()]


@pytest.mark.parametrize("language", ["pt", "en"])
@pytest.mark.parametrize("kind", [(), ("--cfd",), ("--parts",)])
def test_the_report_fits_and_names_its_files(ciclone, language, kind):
    done = ciclone("stl", "stairmand", "--output", "c.stl", "--lang", language, *kind)
    assert max(map(len, done.out.splitlines())) <= 76
    assert all(path.name in done.out for path in Path().glob("*.stl"))
    table = ciclone("stl", "stairmand", "--output", "c.stl", "--format", "csv", *kind).out
    assert len(table.splitlines()) == 1 + len(list(Path().glob("*.stl")))
