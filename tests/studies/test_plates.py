"""The flat patterns, read back from the DXF and rolled onto the cyclone that they were cut for."""

import json
from pathlib import Path
from xml.etree import ElementTree

import ezdxf
import numpy as np
import pytest
from ezdxf.path import make_path
from pypdf import PdfReader

from ciclone_tui.base.families import DIMENSIONS

# D, De, a, b, S, h, H and Db, in millimetres.
STAIRMAND = (1000, 500, 500, 200, 500, 1500, 4000, 375)
SHAPES = {
    "stairmand": STAIRMAND,
    "wide inlet": (1600, 700, 1100, 760, 1100, 2400, 6500, 640),
    "squat cone": (1000, 300, 300, 150, 400, 900, 1100, 100),
    "hardly a taper": (1000, 500, 500, 200, 500, 1500, 4000, 999),
}
T = 5
# How near an outline must come to the solid, in millimetres.
NEAR = 0.02


def case_of(sizes, more=""):
    keys = zip(DIMENSIONS.values(), sizes, strict=True)
    geometry = "".join(f"{key} = {size / 1000}\n" for key, size in keys)
    operation = "temperature_c = 20\ninlet_velocity_m_s = 15\ngas = 'air'\n"
    Path("case.dad").write_text(f"format = 1\n[operation]\n{operation}[geometry]\n{geometry}{more}")
    return "case.dad"


@pytest.fixture
def cut(as_json):
    """The answer, and the points of each outline in the DXF."""

    def run(sizes, more=""):
        answer = as_json("plates", case_of(sizes, more), "--thickness-mm", T, "--output", "p.dxf")
        drawing = ezdxf.readfile("p.dxf")
        lines = drawing.modelspace().query("*[layer=='CUT']")
        assert drawing.units == ezdxf.units.MM
        assert not drawing.audit().has_errors
        assert all(line.closed for line in lines)
        paths = (make_path(line, segments=16).flattening(0.002) for line in lines)
        return answer, [np.array([(point.x, point.y) for point in path]) for path in paths]

    return run


def area_of(points):
    x, y = (points - points[0]).T
    return abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2


def test_the_one_metre_stairmand(as_json):
    """Recomputed by calculator from the formulas in docs/building.md."""
    answer = as_json("plates", case_of(STAIRMAND), "--thickness-mm", "0,5 cm")
    cone, parts = answer["cone"], {part["name"]: part for part in answer["parts"]}
    assert (cone["outer_radius_m"], cone["inner_radius_m"]) == pytest.approx((4.051129, 1.531673))
    assert cone["angle_deg"] == pytest.approx(44.6525, abs=1e-4)
    assert parts["cone"]["area_m2"] == pytest.approx(5.480903)
    assert parts["barrel"]["sizes"]["length_m"] == pytest.approx(3.157301)
    assert parts["barrel"]["sizes"]["opening_length_m"] == pytest.approx(0.4659658)
    assert parts["outlet_tube"]["sizes"]["length_m"] == pytest.approx(1.586504)
    assert answer["mass_kg"] == pytest.approx(answer["area_m2"] * 0.005 * 7850)


@pytest.mark.parametrize("sizes", SHAPES.values(), ids=SHAPES)
def test_the_cone_rolls_onto_the_solid(cut, sizes):
    D, *_, h, H, Db = sizes
    _, (_, cone, *_) = cut(sizes)
    corners = ezdxf.readfile("p.dxf").modelspace().query("LWPOLYLINE")[1].get_points("xy")
    right, crown, _, _, _, inner_right = np.array(corners)
    # The apex is where a straight edge meets the centre line.
    edge = inner_right - right
    apex = right + edge * (crown[0] - right[0]) / edge[0]
    radius, angle = np.hypot(*(cone - apex).T), np.arctan2(*(cone - apex).T)
    # Rolled until its straight edges meet, it takes this slope.
    sine = np.ptp(angle) / (2 * np.pi)
    cosine = np.sqrt(1 - sine**2)
    depth = h + (radius.max() - radius) * cosine
    inside = radius * sine - T / 2 * cosine
    assert inside == pytest.approx(np.interp(depth, (h, H), (D / 2, Db / 2)), abs=NEAR)
    assert (np.abs(depth - h) < NEAR).sum() + (np.abs(depth - H) < NEAR).sum() == len(depth)
    assert depth.max() == pytest.approx(H, abs=NEAR)


@pytest.mark.parametrize("sizes", SHAPES.values(), ids=SHAPES)
def test_barrel_roof_tube_and_inlet_roll_onto_the_solid_and_meet(cut, sizes):
    D, De, a, b, S, h, _, _ = sizes
    answer, (barrel, cone, roof, hole, tube, outer, inner, top, floor) = cut(sizes)
    girth, height = np.ptp(barrel, axis=0)
    inside = girth / (2 * np.pi) - T / 2
    assert (2 * inside, height) == pytest.approx((D, h))
    notch = barrel[(barrel[:, 0] > 1) & (barrel[:, 0] < girth - 1)]
    turned = 2 * np.pi * np.ptp(notch[:, 0]) / girth
    # Seen along the duct, the opening is the inlet.
    assert (inside * (1 - np.cos(turned)), np.ptp(notch[:, 1])) == pytest.approx((b, a))
    assert notch[:, 1].max() == barrel[:, 1].max()
    assert np.ptp(tube, axis=0) == pytest.approx((np.pi * (De + T), S + T + De))
    centre = (roof.min(axis=0) + roof.max(axis=0)) / 2
    assert np.hypot(*(roof - centre).T) == pytest.approx(D / 2 + T, abs=NEAR)
    assert np.hypot(*(hole - centre).T) == pytest.approx(De / 2 + T, abs=NEAR)
    # The duct's mouth is at x = -reach, and its outer wall ends on the tangent line, x = 0.
    reach, wall_height = np.ptp(outer, axis=0)
    assert (reach, wall_height, np.ptp(inner[:, 1])) == pytest.approx((D + T, a, a))
    assert np.hypot(reach - np.ptp(inner[:, 0]), D / 2 - b) == pytest.approx(D / 2 + T)
    for cover in (top, floor):
        placed = cover - cover.min(axis=0) + (-reach, D / 2 - b - T)
        end = placed[placed[:, 0] > -reach + 1]
        assert np.hypot(*end.T) == pytest.approx(D / 2 + T, abs=NEAR)
        assert np.ptp(end[:, 1]) == pytest.approx(b + 2 * T)
    areas = map(area_of, (barrel, cone, roof, tube, outer, inner, top, floor))
    assert (sum(areas) - area_of(hole)) / 1e6 == pytest.approx(answer["area_m2"], rel=1e-4)


def test_a_round_inlet_and_its_opening_roll_onto_each_other(cut):
    bore, wall = 300, (1000 + T) / 2
    _, (barrel, hole, *_, pipe) = cut(
        STAIRMAND, f"inlet = 'round'\ninlet_diameter_m = {bore / 1000}"
    )
    # The tangent line is at x = 0, the pipe comes from x < 0, and z is down from the roof.
    angle = (hole[:, 0] - hole[:, 0].min()) / wall
    opening = np.c_[-wall * np.sin(angle), wall * np.cos(angle), barrel[:, 1].max() - hole[:, 1]]
    girth, reach = np.ptp(pipe, axis=0)
    radius, (around, along) = girth / (2 * np.pi), (pipe - pipe.min(axis=0)).T
    assert 2 * radius - T == pytest.approx(bore)
    turn, axis = around[along > 1] / radius, (500 - bore / 2, bore / 2 + T)
    end = np.c_[along[along > 1] - reach, axis + radius * np.c_[-np.cos(turn), np.sin(turn)]]
    assert np.hypot(*end[:, :2].T) == pytest.approx(wall, abs=NEAR)
    assert np.hypot(*(opening[:, 1:] - axis).T) == pytest.approx(radius, abs=NEAR)
    assert np.linalg.norm(end[:, None] - opening, axis=2).min(axis=1).max() < NEAR


def test_the_steel_is_that_of_the_stl_solid(as_json):
    """The solid is built by another route, from boolean operations."""
    ducts = ("--inlet-length-mm", 400, "--outlet-length-mm", 300)
    plates = as_json("plates", case_of(STAIRMAND), "--thickness-mm", 2, *ducts)
    (solid,) = as_json("stl", "case.dad", "--wall-mm", 2, *ducts, "--output", "c.stl")["solids"]
    assert plates["mass_kg"] == pytest.approx(solid["volume"] * 1e-9 * 7850, rel=0.005)


@pytest.mark.parametrize(
    ("total", "dust_outlet", "area"),
    [
        (4000, 1000, np.pi * 1.005 * 2.5),
        (1500, 400, np.pi / 4 * (1.01**2 - 0.4**2)),
        (1500, 1000, 0),
    ],
    ids=["no taper", "flat bottom", "no cone"],
)
def test_cones_that_are_no_sectors(ciclone, cut, total, dust_outlet, area):
    answer, _ = cut((*STAIRMAND[:6], total, dust_outlet))
    assert sum(p["area_m2"] for p in answer["parts"] if p["name"] == "cone") == pytest.approx(area)
    assert answer["cone"]["outer_radius_m"] is None
    assert ciclone("plates", "case.dad", "--thickness-mm", T, "--output", "p.svg").status == 0


@pytest.mark.parametrize(
    ("sizes", "more"),
    [
        (STAIRMAND, "[options]\ninlet = 'volute'"),
        (STAIRMAND, "inlet = 'half-volute'"),
        (STAIRMAND, "inlet = 'axial'\nvanes = 8\nvane_angle_deg = 20"),
        ((1000, 500, 900, 200, 950, 800, 4000, 375), ""),
        ((1000, 500, 200, 200, 500, 300, 4000, 375), "inlet = 'round'\ninlet_diameter_m = 0.3"),
    ],
    ids=["volute", "half volute", "axial", "slot into the cone", "pipe into the cone"],
)
def test_an_inlet_that_is_not_unfolded_is_named_as_missing(ciclone, cut, sizes, more):
    answer, (barrel, *_) = cut(sizes, more)
    assert answer["missing"] == ["inlet"]
    roof = [] if "axial" in more else ["roof"]
    assert [part["name"] for part in answer["parts"]] == ["barrel", "cone", *roof, "outlet_tube"]
    assert area_of(barrel) == pytest.approx(np.prod(np.ptp(barrel, axis=0)))
    done = ciclone("plates", "case.dad", "--thickness-mm", T, "--output", "p.svg")
    for text in (done.out, Path("p.svg").read_text(), Path("p.dxf").read_text()):
        assert "Falta a entrada" in text


def test_the_drawings_are_dimensioned_and_a_stored_result_gives_them_again(ciclone):
    asked = ("plates", case_of(STAIRMAND), "--thickness-mm", T, "--lang", "en")
    report = ciclone(*asked, "--output", "p.svg", "--save", "p.res").out
    assert "One cyclone takes 8 pieces of 5 mm plate" in report.split("──")[0]
    texts = {item.text for item in ElementTree.parse("p.svg").findall(".//{*}text")}
    assert {"3157", "1500", "466", "R 4051", "R 1532", "44.65°", "Ø 1010", "Ø 510"} <= texts
    assert ciclone(*asked, "--output", "p.pdf").status == 0
    assert any("R 4051" in page.extract_text() for page in PdfReader("p.pdf").pages)
    stored = json.loads(ciclone("show", "p.res", "--format", "json").out)
    assert stored == json.loads(ciclone(*asked, "--format", "json").out)


def test_a_title_stays_text_in_the_dxf(ciclone):
    title = "title=Ação %%c ^J \\U+0041\n0\nEOF"
    ciclone("plates", "coury", "--set", title, "--thickness-mm", 1, "--output", "p.dxf")
    texts = [item.dxf.text for item in ezdxf.readfile("p.dxf").modelspace().query("TEXT")]
    assert "Ação %%%%%%c ^ J \\U+005CU+0041 0 EOF" in texts


def test_each_stage_has_its_own_plates_and_slips_are_refused(ciclone, as_json):
    asked = ("plates", "fcc-regenerator", "--thickness-mm")
    heights = [as_json(*asked, 8, "--stage", n)["parts"][0]["sizes"]["height_m"] for n in (1, 2)]
    assert heights == [3, 2.25]
    for words, flag in (((8, "--stage", 3), "--stage"), ((199,), "--thickness-mm")):
        done = ciclone(*asked, *words)
        assert (done.status, flag in done.err) == (2, True)
    assert "--thickness-mm" in ciclone("plates", "coury").err
    assert ciclone("plates", "boiler-duty", "--thickness-mm", 3).status == 2


@pytest.mark.parametrize(("inlet", "missing"), [("tangential", []), ("volute", ["inlet"])])
def test_size_shows_the_steel_that_plates_gives_for_its_design(ciclone, as_json, inlet, missing):
    asked = ("size", "boiler-duty", "--set", f"options.inlet={inlet}", "--target-pct", 85)
    asked += ("--units", 3, "--family", "lapple", "--thickness-mm", 4)
    design = as_json(*asked, "--store", "design.dad")["designs"][0]
    one = as_json("plates", "design.dad", "--thickness-mm", 4)
    assert design["steel_area_m2"] == pytest.approx(3 * one["area_m2"])
    assert design["steel_mass_kg"] == pytest.approx(3 * one["mass_kg"])
    assert design["steel_missing"] == one["missing"] == missing
    report = " ".join(ciclone(*asked).out.split())
    assert f"{3 * one['mass_kg']:.0f} kg em aço de 4 mm" in report
    assert ("sem a entrada" in report) == bool(missing)


def laid_out(as_json, sizes, *flags, more=""):
    """Each piece's part of the answer, and from the DXF its cut edge and its true outline."""
    asked = ("--thickness-mm", T, *flags, "--output", "p.dxf")
    answer = as_json("plates", case_of(sizes, more), *asked)
    lines, pieces = iter(ezdxf.readfile("p.dxf").modelspace().query("LWPOLYLINE")), []
    for part in answer["parts"]:
        for _ in range(part["copies"]):
            own = [next(lines) for _ in (*part["outlines"], *part.get("marks", ()))]
            net = next((line for line in own if line.dxf.layer == "MARK" and line.closed), own[0])
            paths = (make_path(line, segments=16).flattening(0.002) for line in (own[0], net))
            edge, outline = (np.array([(p.x, p.y) for p in path]) for path in paths)
            pieces.append((part, edge, outline, np.array(net.get_points("xy"))))
    return answer, pieces


@pytest.mark.parametrize("seam", [0, 20])
@pytest.mark.parametrize("sheet", [(1500, 3000), (2000, 1000), (900, 900)])
@pytest.mark.parametrize("sizes", SHAPES.values(), ids=SHAPES)
def test_divided_plates_fit_the_sheet_and_roll_onto_the_solid(as_json, sizes, sheet, seam):
    D, De, _, _, S, h, H, Db = sizes
    flags = ("--sheet-width-mm", sheet[0], "--sheet-length-mm", sheet[1], "--seam-mm", seam)
    answer, pieces = laid_out(as_json, sizes, *flags)
    big = [n for w in answer["warnings"] if w["code"] == "plate_too_big" for n in w["plates"]]
    assert set(big) <= {"inlet_cover"}
    courses, areas = {}, {}
    for part, edge, net, corners in pieces:
        name = part["name"]
        assert name in big or all(np.sort(np.ptp(edge, axis=0)) <= np.sort(sheet) + NEAR)
        areas[name] = areas.get(name, 0) + area_of(net)
        courses.setdefault(name, {}).setdefault(part.get("course"), []).append((part, corners))
        if name in ("barrel", "outlet_tube") and "gap_m" not in part["sizes"]:
            assert edge[:, 0].max() - net[:, 0].max() == pytest.approx(seam, abs=NEAR)
        elif name == "cone":
            along = (corners[0] - corners[5]) / np.linalg.norm(corners[0] - corners[5])
            beyond = (edge - corners[0]) @ (along[1], -along[0])
            assert beyond[0] == pytest.approx(seam, abs=NEAR)
    for part in as_json("plates", "case.dad", "--thickness-mm", T)["parts"]:
        hole = np.pi / 4 * (De + 2 * T) ** 2 * (part["name"] == "roof" not in answer["divided"])
        assert (areas[part["name"]] - hole) / 1e6 == pytest.approx(part["area_m2"], rel=2e-4)
    for name, diameter, height in (("barrel", D, h), ("outlet_tube", De, S + T + De)):
        for course in courses[name].values():
            gap = 1000 * course[0][0]["sizes"].get("gap_m", 0)
            girth = gap + sum(np.ptp(corners[:, 0]) for _, corners in course)
            assert girth == pytest.approx(np.pi * (diameter + T))
        assert sum(np.ptp(c[0][1][:, 1]) for c in courses[name].values()) == pytest.approx(height)
    depth = h
    for course in courses["cone"].values():
        right, crown, _, _, _, inner_right = course[0][1]
        slant = np.linalg.norm(right - inner_right)
        half = np.arctan2(*(right - inner_right))
        # Its gores, rolled until they meet, take this slope and this radius at the top.
        sine = len(course) * half / np.pi
        cosine = np.sqrt(1 - sine**2)
        inside = (right[0] - crown[0]) / np.sin(half) * sine - T / 2 * cosine
        assert inside == pytest.approx(np.interp(depth, (h, H), (D / 2, Db / 2)), abs=NEAR)
        depth += slant * cosine
    assert depth == pytest.approx(H, abs=NEAR)


def test_a_round_opening_stays_whole_in_one_piece(as_json):
    flags = ("--sheet-width-mm", 1000, "--sheet-length-mm", 1200, "--seam-mm", 10)
    more = "inlet = 'round'\ninlet_diameter_m = 0.3"
    answer, pieces = laid_out(as_json, STAIRMAND, *flags, more=more)
    (edge, hole), sizes = answer["parts"][0]["outlines"], answer["parts"][0]["sizes"]
    assert 0 < min(hole["x_m"]) == pytest.approx(sizes["opening_start_m"])
    assert max(hole["x_m"]) < sizes["length_m"] and min(hole["y_m"]) > 0
    assert max(edge["y_m"]) - max(hole["y_m"]) == pytest.approx(T / 2000)
    assert np.ptp(pieces[-1][1][:, 0]) == pytest.approx(np.pi * (300 + T) + 10)


@pytest.mark.parametrize(("bore", "length"), [(350, 400), (120, 900), (700, 150)])
def test_the_transition_folds_from_the_mouth_onto_the_duct(as_json, bore, length):
    flags = ("--duct-diameter-mm", bore, "--transition-length-mm", length, "--seam-mm", 10)
    *_, (_, edge, net, flat) = laid_out(as_json, STAIRMAND, *flags)[1]
    x, y = (200 + T) / 2, (500 + T) / 2
    mouth, rim = np.array([(x, 0, 0), (x, y, 0), (-x, y, 0), (-x, 0, 0)]), flat[:3:-1]
    assert np.hypot(*np.diff(flat[:4], axis=0).T) == pytest.approx([y, 2 * x, y])
    chords = np.hypot(*np.diff(rim, axis=0).T)
    assert 2 * chords.sum() == pytest.approx(np.pi * (bore + T))
    # Each point of the rim keeps its distance from its corner, on a regular ring at that length.
    turn = np.linspace(0, np.pi, len(rim))
    radius = chords / (2 * np.sin(turn[1] / 2))
    ring = np.c_[radius[0] * np.cos(turn), radius[0] * np.sin(turn), np.full(len(rim), length)]
    assert radius == pytest.approx((bore + T) / 2, rel=0.003)
    for corner, fan in enumerate((slice(1), slice(7), slice(6, 13), slice(12, 13))):
        folded = np.linalg.norm(ring[fan] - mouth[corner], axis=1)
        assert np.hypot(*(rim[fan] - flat[corner]).T) == pytest.approx(folded, abs=NEAR)
    assert area_of(edge) - area_of(net) == pytest.approx(10 * np.linalg.norm(flat[4] - flat[3]))


def test_the_plates_carry_the_design_s_warnings(ciclone, as_json):
    asked = ("size", "boiler-duty", "--target-pct", 50, "--max-pa", 400, "--units", 1)
    design = as_json(*asked, "--store", "d.dad")["designs"][0]
    asked = ("plates", "d.dad", "--thickness-mm", 3, "--output")
    codes = {warning["code"] for warning in as_json(*asked, "p.dxf")["warnings"]}
    assert codes >= {"too_slow_to_build", *(w["code"] for w in design["warnings"])}
    report = ciclone(*asked, "p.svg").out
    for text in (report, Path("p.svg").read_text(), Path("p.dxf").read_text()):
        assert "Vede" in text and "prática" in text


@pytest.mark.parametrize(
    ("flags", "named"),
    [
        (("--sheet-width-mm", 1500), "--sheet-length-mm"),
        (("--sheet-width-mm", 150, "--sheet-length-mm", 300), "--sheet-width-mm"),
        (("--seam-mm", 150), "--seam-mm"),
        (("--transition-length-mm", 300), "--duct-diameter-mm"),
        (
            (
                "--duct-diameter-mm",
                300,
                "--set",
                "geometry.inlet=round",
                "--set",
                "inlet_diameter_m=0.3",
            ),
            "--duct-diameter-mm",
        ),
    ],
)
def test_impossible_sheets_seams_and_ducts_are_named(ciclone, flags, named):
    done = ciclone("plates", case_of(STAIRMAND), "--thickness-mm", T, *flags)
    assert (done.status, named in done.err) == (2, True)


def test_what_neither_fits_nor_is_divided_is_named(as_json):
    sheet = ("--sheet-width-mm", 900, "--sheet-length-mm", 900)
    warnings = as_json("plates", case_of(STAIRMAND), "--thickness-mm", T, *sheet)["warnings"]
    assert {"code": "plate_too_big", "plates": ["inlet_cover"]} in warnings
