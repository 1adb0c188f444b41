"""Published values are from Silva (1991); the others are recomputed."""

import numpy as np
import pytest
from scipy.optimize import brentq

from ciclone_tui.models.dryer import humid_air
from ciclone_tui.models.dryer.passage import passage, residuals, through_duct
from ciclone_tui.models.dryer.transfer import duct_nusselt, wall_nusselt
from ciclone_tui.models.gas import boiling_point
from ciclone_tui.studies.dryer.case import dryer_of
from ciclone_tui.studies.dryer.score import RIG

FEED = {
    "air_flow_kg_s": 0.0902,
    "air_temperature_c": 165,
    "humidity_kg_kg": 0.0193,
    "pressure_kpa": 94.6,
    "ambient_temperature_c": 29.6,
    "solids_flow_kg_s": 0.0063,
    "solids_temperature_c": 38.1,
    "moisture_kg_kg": 0.9461,
}
GLASS = {
    "particle_diameter_um": 1434,
    "dry_density_kg_m3": 2460,
    "heat_capacity_j_kg_k": 837.2,
    "moisture_kg_kg": 0,
}


def rig(**changes):
    return dryer_of(RIG | FEED | changes)


def test_air_properties():
    # Published: Table A.1's viscosities.
    assert humid_air.viscosity(np.array([328.15, 404.15])) == pytest.approx(
        [1.986e-5, 2.319e-5], rel=0.01
    )
    assert humid_air.conductivity(300) == pytest.approx(0.0263, rel=0.003)
    assert humid_air.diffusivity(298.15, 101_325) == pytest.approx(2.6e-5, rel=0.03)
    assert humid_air.saturation_humidity(303.15, 101_325) == pytest.approx(0.027, rel=0.01)
    assert boiling_point(101_325) == pytest.approx(373.15, abs=0.02)


def test_a_lone_particle_in_still_air_has_a_nusselt_number_of_two():
    assert duct_nusselt(0, 0.7) == wall_nusselt(0, 0.7, 0) == 2
    assert wall_nusselt(200, 0.7, 0.03) == pytest.approx(13.51, abs=0.01)


@pytest.mark.parametrize(("flow", "published"), [(0.015, 3.685), (0.021, 3.666), (0.0357, 3.585)])
def test_cold_glass_leaves_the_duct_as_in_table_c1(flow, published):
    # 33 °C gives the table's air density.
    air = {"air_flow_kg_s": 0.0938, "humidity_kg_kg": 0.014, "air_temperature_c": 33}
    dryer = rig(**GLASS, **air, solids_flow_kg_s=flow, solids_temperature_c=33)
    assert through_duct(dryer).end.velocity == pytest.approx(published, rel=0.05)


def test_hot_glass_leaves_the_duct_as_in_table_c2():
    air = {"air_flow_kg_s": 0.0903, "humidity_kg_kg": 0.016, "air_temperature_c": 159.7}
    end = through_duct(rig(**GLASS, **air, solids_flow_kg_s=0.0072, solids_temperature_c=28.4)).end
    assert end.solids_temperature - 273.15 == pytest.approx(47.9, abs=1)
    assert end.position == pytest.approx(0.6)


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"particle_diameter_um": 30, "wall_area_m2": 5},
        {"moisture_kg_kg": 0.05},
        {"moisture_kg_kg": 0, "humidity_kg_kg": 0},
        {"moisture_kg_kg": 0, "humidity_kg_kg": 0.3, "solids_temperature_c": 5},
        {"air_temperature_c": 700, "heat_loss_w_k": 0},
    ],
)
def test_water_and_energy_close(changes):
    dryer = rig(**changes)
    path = passage(dryer)
    assert max(residuals(dryer, path.cyclone.end)) < 1e-6
    assert np.min(path.cyclone.states.moisture) >= 0


def test_the_residuals_notice_a_wrong_outlet():
    dryer = rig()
    outlet = passage(dryer).cyclone.end
    assert min(residuals(dryer, outlet._replace(humidity=outlet.humidity * 1.001))) > 1e-4


def test_drying_stops_at_zero_and_the_solids_then_heat_up():
    end = passage(rig(moisture_kg_kg=0.05, residence_time_s=20, heat_loss_w_k=0)).cyclone.end
    assert end.moisture == pytest.approx(0, abs=1e-12)
    assert end.solids_temperature == pytest.approx(end.air_temperature, abs=0.01)


def test_a_long_adiabatic_stay_ends_at_the_saturated_equilibrium():
    dryer = rig(residence_time_s=200, wall_area_m2=100, heat_loss_w_k=0, moisture_kg_kg=2)

    def excess_enthalpy(kelvin):
        humidity = humid_air.saturation_humidity(kelvin, dryer.pressure)
        water = dryer.water_flow(dryer.feed) - dryer.air_flow * humidity
        solids = (0.0063 * 1554 + water * 4186) * (kelvin - 273.15)
        air = dryer.air_flow * humid_air.enthalpy(kelvin, humidity)
        return air + solids - sum(dryer.enthalpy_flows(dryer.feed))

    expected = brentq(excess_enthalpy, 280, 360)
    assert passage(dryer).cyclone.end.air_temperature == pytest.approx(expected, abs=1e-3)


def test_air_alone_cools_exponentially_to_the_room():
    dryer = rig(solids_flow_kg_s=1e-7)
    expected = 29.6 + 135.4 * np.exp(-27 / (dryer.air_flow * (1013.5 + 0.0193 * 1892)))
    assert passage(dryer).cyclone.end.air_temperature - 273.15 == pytest.approx(expected, abs=0.01)
