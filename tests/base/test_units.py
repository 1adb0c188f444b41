"""Expected values are recomputed from the units' definitions."""

import pytest

from ciclone_tui.base.case_fields import GEOMETRY, OPERATION
from ciclone_tui.base.documents import clean_section
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Field
from ciclone_tui.base.messages import number, set_language
from ciclone_tui.base.text import in_charset, printable, shorten, width
from ciclone_tui.imports.readings.units import field_taking, scale, unit_in
from ciclone_tui.studies.batch.rating import READINGS

PASCALS = Field("pa", "Pa", thousands=True)


@pytest.mark.parametrize(
    ("field", "text", "value"),
    [
        (GEOMETRY["body_diameter_m"], "0,305", 0.305),
        (GEOMETRY["body_diameter_m"], "1,220", 1.22),
        (GEOMETRY["body_diameter_m"], "305 mm", 0.305),
        (GEOMETRY["body_diameter_m"], "12in", 0.3048),
        (OPERATION["gas_viscosity_cp"], "1,8e-5 Pa.s", 0.018),
        (OPERATION["gas_viscosity_cp"], "1,8e-5 kg/(m s)", 0.018),
        (OPERATION["gas_viscosity_cp"], "0,072 kg/m-hr", 0.02),
        (OPERATION["gas_viscosity_cp"], "2.419088 lbm/ft/h", 1),
        (OPERATION["gas_viscosity_cp"], "6.71969e-4 lb/ft.sec", 1),
        (OPERATION["temperature_c"], "212 °F", 100),
        (OPERATION["temperature_c"], "−10", -10),
        (OPERATION["temperature_c"], "300 K", 26.85),
        (OPERATION["particle_density_kg_m3"], "2,65 g/cm³", 2650),
        (OPERATION["flow_m3_h"], "1.234,5", 1234.5),
        (OPERATION["flow_m3_h"], "1,234.5", 1234.5),
        (PASCALS, "80 mmH2O", 784.532),
        (PASCALS, "80 mm c.a.", 784.532),
    ],
)
def test_numbers_as_people_type_them(field, text, value):
    assert field.read(text) == pytest.approx(value)


@pytest.mark.parametrize(
    ("raw", "code"),
    [
        ("1,500", "ambiguous_number"),
        ("1,2,3", "not_a_number"),
        ("1 500", "not_a_number"),
        ("nan", "not_a_number"),
        (True, "not_a_number"),
        ("1e999", "not_finite"),
        (float("inf"), "not_finite"),
        (10**400, "out_of_bounds"),
        ("0", "not_positive"),
        ("3 kg", "unknown_unit"),
        ("2-4", "range_typed"),
        ("2 a 4 mm", "range_typed"),
    ],
)
def test_what_is_not_surely_a_number_is_refused(raw, code):
    with pytest.raises(InputError) as refused:
        PASCALS.read(raw)
    assert refused.value.code == code


def test_a_unit_moves_a_flow_to_its_own_key():
    given = {"temperature_c": 20, "inlet_velocity_m_s": "500 Nm3/h"}
    assert clean_section(OPERATION, given) == {"temperature_c": 20, "flow_nm3_h": 500}


@pytest.mark.parametrize(
    ("field", "value", "unit"),
    [
        (GEOMETRY["body_diameter_m"], 305, "mm"),
        (OPERATION["gas_viscosity_cp"], 1.8e-5, "Pa·s"),
        (OPERATION["particle_density_kg_m3"], 2.65, "g/cm³"),
        (OPERATION["pressure_kpa"], 101325, "Pa"),
    ],
)
def test_a_slip_of_units_suggests_the_right_one(field, value, unit):
    (warning,) = field.slip(value)
    assert warning["likely_unit"] == unit
    assert not list(field.slip(warning["likely_value"]))


def test_numbers_are_written_in_the_language():
    assert [number(v) for v in (0.30512, 1200.0, 1.8e-5, None)] == [
        "0,3051",
        "1200",
        "1,8e-05",
        "-",
    ]
    set_language("en")
    assert number(-0.04, 1) == "0.0"


def test_text_is_made_safe_and_fitted():
    assert printable("a\x1b[2J\x9b\u202e\nb") == "a?[2J?? b"
    assert in_charset("Pressão 5 µm³ ─ 旋", "ascii") == "Pressao 5 um3 - ??"
    assert shorten("dirgo-leith-15.res", 11) == "dirgo…5.res"
    assert width(shorten("旋风" * 20, 11)) <= 11


@pytest.mark.parametrize("text", ["180", "180°", "180 º", "180 deg", "180 graus", "180 Degrees"])
def test_an_angle_takes_the_usual_words_for_degrees(text):
    assert GEOMETRY["wrap_deg"].read(text) == 180


@pytest.mark.parametrize("unit", ["scfm", "SCFH", "Sm3/h", "std m3/min", "m3N/h", "Bm3/h"])
def test_a_case_takes_the_flows_that_a_file_of_readings_does(unit):
    field = field_taking(READINGS["flow_m3_h"], unit_in(unit))
    factor, _ = scale(unit_in(unit), field)
    typed = clean_section(OPERATION, {"temperature_c": 20, "flow_m3_h": f"1000 {unit}"})
    assert typed[field.key] == pytest.approx(1000 * factor)


def test_a_standard_cubic_foot_is_at_sixty_fahrenheit():
    assert OPERATION["flow_nm3_h"].read("1000 scfm") == pytest.approx(1607.47, rel=1e-5)
