format = 1
study = "size"
version = "1.0.0"
date = "2026-12-25T00:01:27+00:00"

[case]
title = "Cinza de caldeira, a dimensionar"

[case.operation]
temperature_c = 180
flow_m3_h = 12000
gas = "flue"
dust = "fly-ash"
solids_loading_g_m3 = 5

[case.particles]
diameter_um = [1, 2, 4, 7, 12, 20, 35, 60, 100]
mass_pct = [2, 4, 8, 12, 18, 20, 18, 12, 6]

[derived.operation]
gas_density_kg_m3 = 0.7829221894989332
gas_viscosity_cp = 0.023195491786583148
particle_density_kg_m3 = 2200.0
flow_nm3_h = 7233.366434955313

[question]
target_pct = 99.99
max_pa = 300

[results]
designs = []
efficiency_method = "recommended"
pressure_drop_method = "recommended"
flow_m3_h = 12000.0
stage = 1
warnings = []
binding = ["max_pa", "max_units"]

[results.nearest]
family = "swift-high-efficiency"
units = 100
overall_pct = 95.32510742262465
cut_diameter_um = 1.9581615681183593
emission_g_m3 = 0.23374462886876723
emission_kg_h = 2.804935546425207
pa = 294.7087797559969
fan_kw = 1.4033751416952234
inlet_velocity_m_s = 10.204133694559667
saltation_ratio = 0.8279115110360991

[results.nearest.geometry]
body_diameter_m = 0.188
outlet_diameter_m = 0.0752
inlet_height_m = 0.0827
inlet_width_m = 0.0395
outlet_depth_m = 0.094
cylinder_height_m = 0.2632
total_height_m = 0.7332
dust_outlet_diameter_m = 0.0752

[results.nearest.band]
overall_pct = [83.85484099560553, 98.84590248884587]
cut_diameter_um = [1.139644768579355, 2.7419024039239352]
emission_g_m3 = [0.05770487555770698, 0.8072579502197236]
emission_kg_h = [0.6924585066924838, 9.687095402636682]
pa = [189.2619783593012, 640.0190569960985]

[[results.nearest.warnings]]
code = "extrapolation"
quantities = ["temperature"]

[[results.nearest.misses]]
key = "target_pct"
asked = 99.99
value = 95.32510742262465
