format = 1
study = "check"
version = "1.0.0"
date = "2026-12-25T00:01:27+00:00"

[case]
title = "Câmara e dois estágios"

[case.operation]
temperature_c = 180
flow_nm3_h = 3000
gas = "flue"
pressure_kpa = 98
dust = "fly-ash"
solids_loading_g_m3 = 12

[case.geometry]
body_diameter_m = 0.9
outlet_diameter_m = 0.45
inlet_height_m = 0.45
inlet_width_m = 0.2
outlet_depth_m = 0.55
cylinder_height_m = 1.6
total_height_m = 3.6
dust_outlet_diameter_m = 0.3

[case.particles]
diameter_um = [2, 8, 30]
mass_pct = [20, 45, 35]

[case.options]
inlet = "volute"
barth_factor = 4
zenz_factor = 2
area_ratio = 0.5
li_wang_reentrainment = 0.3
mothes_friction = 0.0075
mothes_diffusivity_m2_s = 0.0125
lapple_turns = "geometric"
muschelknautz_slope = 3
wall_roughness_mm = 1
bulk_density_kg_m3 = 900
fan_efficiency_pct = 65

[[case.stages]]
family = "stairmand"
body_diameter_m = 0.3
units = 9

[case.chamber]
length_m = 4
width_m = 1.5
height_m = 1.5
mixing = "plug"

[case.flue_gas]
co2_pct = 12
h2o_pct = 9
o2_pct = 5

[case.calibration]
efficiency_method = "recommended"
cut_size_factor = 2.2763
pressure_drop_method = "recommended"
pressure_drop_factor = 0.90826
healthy_pa = 1100
healthy_velocity_m_s = 15.8821
healthy_gas_density_kg_m3 = 0.760344
geometry_mark = "7bc73273"

[derived.operation]
flow_m3_h = 5145.796069663451
gas_density_kg_m3 = 0.7603441679464292
gas_viscosity_cp = 0.023451527015499858
particle_density_kg_m3 = 2200.0
inlet_velocity_m_s = 15.882086634763734

[derived.geometry]

[derived."stages.1"]
outlet_diameter_m = 0.15
inlet_height_m = 0.15
inlet_width_m = 0.06
outlet_depth_m = 0.15
cylinder_height_m = 0.45
total_height_m = 1.2
dust_outlet_diameter_m = 0.1125

[question]
pressure_drop_pa = 1500

[results]
inlet_velocity_m_s = 15.882086634763734
flow_m3_h = 5145.796069663451
temperature_c = 180
gas_density_kg_m3 = 0.7603441679464292
warnings = []

[results.efficiency.recommended]
overall_pct = 79.99976988511027
cut_diameter_um = 4.0197914741607494
emission_g_m3 = 2.4000276137867673
emission_kg_h = 12.350052662107698

[results.efficiency.recommended.band]
overall_pct = [63.18645761472838, 91.46990555193099]
cut_diameter_um = [1.6170124707334086, 5.842845661744889]
emission_g_m3 = [1.0236113337682802, 4.417625086232594]
emission_kg_h = [5.267295178167778, 22.732197805982345]

[[results.efficiency.recommended.warnings]]
code = "extrapolation"
quantities = ["body_diameter", "temperature"]
stage = 1

[[results.efficiency.recommended.warnings]]
code = "extrapolation"
quantities = ["temperature"]
stage = 2

[[results.efficiency.recommended.warnings]]
code = "calibrated"
parameter = "cut_size_factor"
factor = 2.2763

[results.pressure_drop.recommended]
velocity_heads = 11.470881927438466
pa = 1099.9986556226218

[results.pressure_drop.recommended.band]
pa = [706.4191366408477, 2388.8670804156477]

[[results.pressure_drop.recommended.stages]]
velocity_m_s = 15.882086634763734
pa = 537.4105232295095

[[results.pressure_drop.recommended.stages]]
velocity_m_s = 17.646762927515265
pa = 562.5881323931122

[[results.pressure_drop.recommended.warnings]]
code = "extrapolation"
quantities = ["body_diameter", "temperature"]
stage = 1

[[results.pressure_drop.recommended.warnings]]
code = "extrapolation"
quantities = ["temperature"]
stage = 2

[[results.pressure_drop.recommended.warnings]]
code = "calibrated"
parameter = "pressure_drop_factor"
factor = 0.90826

[results.reading]
pa = 1500
expected_pa = 1099.9983916085405
verdict = "high"
normal_pa = [934.9986328672594, 1264.9981503498216]
deviation_pct = 36.363835751298915
