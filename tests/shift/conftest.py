from datetime import datetime, timedelta
from pathlib import Path

import numpy as np
import pytest

from tests.tui.conftest import start  # noqa: F401

CASE = """format = 1
title = "CY-101 secador"
[operation]
temperature_c = 90
flow_m3_h = 12000
gas = "air"
particle_density_kg_m3 = 2600
solids_loading_g_m3 = 30
[geometry]
family = "stairmand"
body_diameter_m = 1.35
[particles]
diameter_um = [2,5,10,20,40,80]
mass_pct = [3,7,15,25,30,20]
[calibration]
healthy_pa = 1323.89775
healthy_velocity_m_s = 18.2899
healthy_gas_density_kg_m3 = 0.972008
geometry_mark = "e01f8524"
"""


@pytest.fixture
def case():
    """A dryer's cyclone with a healthy reading, as release 1.0 saved it."""
    path = Path("cy.dad").absolute()
    path.write_text(CASE)
    return path


@pytest.fixture
def check(ciclone, case):
    def run(reading, *more):
        today = ("--flow-m3-h", 11500, "--temperature-c", 95, "--pressure-drop-pa", reading)
        return ciclone("check", case, *today, *more)

    return run


@pytest.fixture
def export():
    """Writes a historian's table of readings so many % off the healthy one. Flow and temperature
    wander, and the pressure follows them as ρv², recomputed here."""

    def write(deviations, hours=24, shape="%Y-%m-%d %H:%M", first=datetime(2026, 3, 1)):
        rng, lines = np.random.default_rng(0), ["Data;Vazão (m³/h);Temperatura (°C);ΔP (Pa)"]
        for index, deviation in enumerate(deviations):
            flow, celsius = rng.uniform(10_000, 14_000), rng.uniform(60, 120)
            pa = 1323.9 * (flow / 12_000) ** 2 * 363.15 / (celsius + 273.15) * (1 + deviation / 100)
            time = first + timedelta(hours=hours * index)
            lines.append(f"{time:{shape}};{flow:.1f};{celsius:.2f};{pa:.2f}")
        Path("export.csv").write_text("\n".join(lines), encoding="utf-8")
        return "export.csv"

    return write
