format = 1
study = "calibrate"
version = "1.1.0"
date = "2026-12-25T08:25:30+00:00"

[case]
title = "Coury, Pisani & Hung (2004)"

[case.operation]
temperature_c = 27
inlet_velocity_m_s = 10
gas_density_kg_m3 = 1.18
gas_viscosity_cp = 0.018
particle_density_kg_m3 = 860
solids_loading_g_m3 = 5

[case.geometry]
body_diameter_m = 0.302
outlet_diameter_m = 0.151
inlet_height_m = 0.151
inlet_width_m = 0.06
outlet_depth_m = 0.151
cylinder_height_m = 0.453
total_height_m = 1.208
dust_outlet_diameter_m = 0.113

[case.particles]
diameter_um = [0.5, 1.5, 3, 5, 7, 9, 15, 25, 35, 45, 55, 65, 75, 85, 95]
mass_pct = [1, 2, 4, 6, 8, 10, 13, 15, 12, 10, 7, 5, 4, 2, 1]

[case.calibration]
pressure_drop_method = "recommended"
pressure_drop_factor = 1.419
pressure_drop_basis = "this-cyclone"
dimensions_m = [0.302, 0.151, 0.151, 0.06, 0.151, 0.453, 1.208, 0.113]
layout_mark = "c4ac8e65"
geometry_mark = "6b0b6fc0"

[[case.measurements]]
pressure_drop_pa = 420
date = "2026-12-25"
flow_m3_h = 326.16
temperature_c = 27
pressure_kpa = 101.325
gas_density_kg_m3 = 1.18
gas_viscosity_cp = 0.018
particle_density_kg_m3 = 860
solids_loading_g_m3 = 5
dimensions_m = [0.302, 0.151, 0.151, 0.06, 0.151, 0.453, 1.208, 0.113]
layout_mark = "c4ac8e65"
stored_factor = 1.419

[derived.operation]
flow_m3_h = 326.15999999999997

[derived.geometry]
inlet = "tangential"
inlet_area_m2 = 0.009059999999999999
natural_length_m = 0.7498942313016456
length_below_outlet_m = 1.057

[derived."measurements.1"]
state = "in_force"

[question]
emission_mg_nm3 = 700
date = "2026-11-03"
error_pct = 10
loading_measured = true

[results]
date = "2026-11-03"
removed = []
changed = true
warnings = []
[[results.fits]]
quantity = "efficiency"
method = "recommended"
error_before_pct = 1.470092700556151
error_after_pct = 5.277485115584568e-10
basis = "this-cyclone"
storable = true
warnings = []

[[results.fits.runs]]
name = nan
assumed = []
measured_pct = [87.25937031484257]
before_pct = [88.72946301539872]
after_pct = [87.25937031431482]
error_before_pct = 1.470092700556151
error_after_pct = 5.277485115584568e-10

[results.fits.parameters.cut_size_factor]
before = 1.0
after = 1.11836480755929

[[results.entered]]
number = 2
before = 619.2296679348477
after = 700.0000000289963
elsewhere = false
limit_verdict = nan

[[results.measurements]]
number = 1
pressure_drop_pa = 420
date = "2026-12-25"
flow_m3_h = 326.16
temperature_c = 27
pressure_kpa = 101.325
gas_density_kg_m3 = 1.18
gas_viscosity_cp = 0.018
particle_density_kg_m3 = 860
solids_loading_g_m3 = 5
layout_mark = "c4ac8e65"
stored_factor = 1.419
state = "in_force"

[[results.measurements]]
number = 2
emission_mg_nm3 = 700
date = "2026-11-03"
error_pct = 10
loading_measured = true
flow_m3_h = 326.16
temperature_c = 27
pressure_kpa = 101.325
gas_density_kg_m3 = 1.18
gas_viscosity_cp = 0.018
particle_density_kg_m3 = 860
solids_loading_g_m3 = 5
layout_mark = "c4ac8e65"
state = "in_force"

[results.efficiency.recommended]
overall_pct = 87.25937031431482
cut_diameter_um = 3.9829946742710267
emission_g_m3 = 0.637031484284259
emission_kg_h = 0.20777418891415386
emission_t_day = 0.004986580533939693
emission_mg_nm3 = 700.0000000289963
pm10_kg_h = 0.17668801290865593
pm2_5_kg_h = 0.060139021870033255
catch_kg_h = 1.423025811085846
emission_t_year = 1.6621935113132311

[results.efficiency.recommended.band]
overall_pct = [84.97346119414641, 89.19753598050607]
cut_diameter_um = [2.825214038811364, 7.059048067058793]
emission_g_m3 = [0.5401232009746957, 0.7513269402926794]
emission_kg_h = [0.1761665832299067, 0.2450527948458603]
emission_t_day = [0.004227997997517761, 0.005881267076300647]
emission_mg_nm3 = [593.5126442341384, 825.5931946873429]
pm10_kg_h = [0.1498093853450686, 0.2083891729059617]
pm2_5_kg_h = [0.050990385557513694, 0.0709290959842801]
catch_kg_h = [1.3857472051541395, 1.454633416770093]
emission_t_year = [1.4093326658392535, 1.9604223587668823]

[[results.efficiency.recommended.warnings]]
code = "calibrated"
parameter = "cut_size_factor"
factor = 1.11836480755929

[results.pressure_drop.recommended]
velocity_heads = 7.11864406779661
pa = 420.0

[results.pressure_drop.recommended.band]
pa = [399.9999999999999, 441.0000000000001]

[[results.pressure_drop.recommended.warnings]]
code = "calibrated"
parameter = "pressure_drop_factor"
factor = 1.4190214144827036
