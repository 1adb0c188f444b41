format = 1
study = "check"
version = "1.0.0"
date = "2026-12-25T03:32:33+00:00"

[case]
title = "Carga pesada"

[case.operation]
temperature_c = 700
flow_nm3_h = 60000
gas = "flue"
pressure_kpa = 280
dust = "fcc-catalyst"
solids_loading_g_m3 = 8000

[case.geometry]
family = "lapple"
body_diameter_m = 1.5
units = 4

[case.particles]
diameter_um = [5, 10, 20, 40, 80]
mass_pct = [3, 7, 15, 35, 40]

[case.options]
inlet = "volute"
area_ratio = 0.03

[[case.stages]]
family = "stairmand"
body_diameter_m = 1.5
units = 4

[case.calibration]
efficiency_method = "recommended"
cut_size_factor = 2.2388
pressure_drop_method = "recommended"
pressure_drop_factor = 1.4386
healthy_pa = 3300
healthy_velocity_m_s = 16.3068
healthy_gas_density_kg_m3 = 1.06201
geometry_mark = "31c526d1"

[derived.operation]
flow_m3_h = 77355.00411861614
gas_density_kg_m3 = 1.0074470238765898
gas_viscosity_cp = 0.04049472253155522
particle_density_kg_m3 = 1500.0
inlet_velocity_m_s = 19.100001016942258

[derived.geometry]
outlet_diameter_m = 0.75
inlet_height_m = 0.75
inlet_width_m = 0.375
outlet_depth_m = 0.9375
cylinder_height_m = 3.0
total_height_m = 6.0
dust_outlet_diameter_m = 0.375

[derived."stages.1"]
outlet_diameter_m = 0.75
inlet_height_m = 0.75
inlet_width_m = 0.3
outlet_depth_m = 0.75
cylinder_height_m = 2.25
total_height_m = 6.0
dust_outlet_diameter_m = 0.5625

[question]
pressure_drop_pa = 4100

[results]
inlet_velocity_m_s = 19.100001016942258
flow_m3_h = 77355.00411861614
temperature_c = 700
gas_density_kg_m3 = 1.0074470238765898
warnings = []

[results.efficiency.recommended]
overall_pct = 93.00001888017817
cut_diameter_um = 10.682501034731207
emission_g_m3 = 559.998489585746
emission_kg_h = 43318.685468324205

[results.efficiency.recommended.band]
overall_pct = [85.37623687568082, 98.70135207593826]
cut_diameter_um = [4.076162063341062, 16.288284487149223]
emission_g_m3 = [103.89183392494003, 1169.9010499455346]
emission_kg_h = [8036.553241154321, 90497.7005369102]

[[results.efficiency.recommended.warnings]]
code = "extrapolation"
quantities = ["body_diameter", "reynolds", "loading", "temperature"]
stage = 1

[[results.efficiency.recommended.warnings]]
code = "extrapolation"
quantities = ["body_diameter", "reynolds", "loading", "temperature"]
stage = 2

[[results.efficiency.recommended.warnings]]
code = "calibrated"
parameter = "cut_size_factor"
factor = 2.2388

[results.pressure_drop.recommended]
velocity_heads = 21.766594991765324
pa = 3999.9033706059045

[results.pressure_drop.recommended.band]
pa = [2568.737944603112, 8686.590149944843]

[[results.pressure_drop.recommended.stages]]
velocity_m_s = 19.100001016942258
pa = 1793.9723007675

[[results.pressure_drop.recommended.stages]]
velocity_m_s = 23.875001271177826
pa = 2205.9310698384047

[[results.pressure_drop.recommended.warnings]]
code = "extrapolation"
quantities = ["body_diameter", "reynolds", "loading", "temperature"]
stage = 1

[[results.pressure_drop.recommended.warnings]]
code = "extrapolation"
quantities = ["body_diameter", "reynolds", "loading", "temperature"]
stage = 2

[[results.pressure_drop.recommended.warnings]]
code = "calibrated"
parameter = "pressure_drop_factor"
factor = 1.4386

[results.reading]
pa = 4100
expected_pa = 4294.7396659824235
verdict = "normal"
normal_pa = [3650.52871608506, 4938.950615879787]
deviation_pct = -4.534376496086789
