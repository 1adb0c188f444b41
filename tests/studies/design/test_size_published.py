"""Sizing against printed examples. Each value is marked published, or recomputed by us."""

import pytest

LAPPLE = ("--efficiency", "lapple", "--pressure-drop", "miller-lissman", "--family", "lapple")


def duty(flow_m3_s, gas_density, viscosity_cp, particle_density):
    operation = {
        "temperature_c": 20,
        "flow_m3_h": 3600 * flow_m3_s,
        "gas_density_kg_m3": gas_density,
        "gas_viscosity_cp": viscosity_cp,
        "particle_density_kg_m3": particle_density,
    }
    return {"operation": operation}


def diameter(design):
    return design["geometry"]["body_diameter_m"]


def largest(found):
    """The textbooks size for the target alone, whether or not its velocity is practical."""
    return max(found["designs"], key=diameter)


def test_example_3_of_the_separation_notes(as_json, write_case):
    case = write_case(duty(3, 1.094, 0.0196, 1200))
    first = largest(as_json("size", case, "--target-cut-um", 16.67, *LAPPLE))
    assert first["units"] == 1
    # Published, after one iteration: 1.78 m and 7.5 m/s. Recomputed in closed form: 1.786 m.
    assert diameter(first) == pytest.approx(1.78, rel=0.01)
    assert diameter(first) == pytest.approx(1.786, abs=0.0015)
    assert first["inlet_velocity_m_s"] == pytest.approx(7.5, rel=0.01)


def test_example_3_by_the_formula_instead_of_the_chart(as_json, write_case):
    case = write_case(duty(3, 1.094, 0.0196, 1200))
    first = largest(as_json("size", case, "--target-pct", 87, "--at-size-um", 50, *LAPPLE))
    assert diameter(first) == pytest.approx(1.971, abs=0.0015)  # recomputed
    assert 87 <= first["at_size_pct"] < 87.1


def test_example_4_of_the_separation_notes(as_json, write_case):
    case = write_case(duty(1.4, 1.2, 0.0196, 2500))
    fixed = ("--diameter-m", 0.9, "--units", 1, "--at-size-um", 25)
    (only,) = as_json("size", case, *fixed, *LAPPLE)["designs"]
    # The published 5.8 µm mixes the family's b = D/4 with the velocity in an inlet of 0.21 m.
    # The family's inlet is slower, and the cut size goes as v^-1/2.
    assert only["inlet_velocity_m_s"] == pytest.approx(1.4 / (0.45 * 0.225))
    at_their_velocity = only["cut_diameter_um"] * (only["inlet_velocity_m_s"] / 14.81) ** 0.5
    assert at_their_velocity == pytest.approx(5.8, rel=0.01)
    assert only["at_size_pct"] == pytest.approx(94.48, abs=0.01)  # recomputed: 1/(1 + (6.045/25)²)


def test_courys_efficiency_gives_back_courys_cyclone(as_json):
    # Published: 88.76 % by Leith and Licht, for a Stairmand cyclone of 0.302 m at 10 m/s.
    asked = ("--target-pct", 88.76, "--efficiency", "leith-licht", "--family", "stairmand")
    first = largest(as_json("size", "coury", *asked))
    assert first["units"] == 1
    assert diameter(first) == pytest.approx(0.302, rel=0.015)
    assert first["inlet_velocity_m_s"] == pytest.approx(10, rel=0.03)


def test_courys_velocity_gives_back_courys_diameter(as_json):
    asked = ("--max-velocity-m-s", 10, "--units", 1, "--family", "stairmand")
    (only,) = as_json("size", "coury", *asked, "--efficiency", "leith-licht")["designs"]
    assert diameter(only) == pytest.approx(0.302, rel=0.005)  # published
    assert only["overall_pct"] == pytest.approx(88.76, abs=0.2)  # published


# Nunes, in Pais (2022). The radius of a single unit and the count of 50 mm units are published;
# the velocity with that count is recomputed.
@pytest.mark.parametrize(
    ("density", "velocity", "radius", "units", "slower"),
    [
        pytest.param(1760, 35, 0.0425, 3, 33.81333, id="sand"),
        pytest.param(320, 24, 0.0514, 5, 20.288, id="lime"),
        pytest.param(1600, 37, 0.041, 3, 33.81333, id="cement"),
        pytest.param(140, 12, 0.072, 9, 11.27111, id="sawdust"),
    ],
)
def test_nunes(as_json, write_case, density, velocity, radius, units, slower):
    asked = (write_case(duty(0.0317, 1.225, 0.0186, density)), "--max-velocity-m-s", velocity)
    single = min(as_json("size", *asked, "--units", 1, *LAPPLE)["designs"], key=diameter)
    assert diameter(single) / 2 == pytest.approx(radius, rel=0.015)
    batteries = as_json("size", *asked, "--diameter-m", "50 mm", *LAPPLE)["designs"]
    battery = min(batteries, key=lambda design: design["units"])
    assert (battery["units"], diameter(battery)) == (units, 0.05)
    assert battery["inlet_velocity_m_s"] == pytest.approx(slower, rel=1e-6)
    assert "saltation" in [warning["code"] for warning in battery["warnings"]]
