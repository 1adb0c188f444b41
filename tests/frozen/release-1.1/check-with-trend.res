format = 1
study = "check"
version = "1.0.0"
date = "2026-12-25T03:53:09+00:00"

[case]
title = "CY-101 secador"

[case.operation]
temperature_c = 90
flow_m3_h = 12000
gas = "air"
particle_density_kg_m3 = 2600
solids_loading_g_m3 = 30

[case.geometry]
family = "stairmand"
body_diameter_m = 1.35

[case.particles]
diameter_um = [2, 5, 10, 20, 40, 80]
mass_pct = [3, 7, 15, 25, 30, 20]

[case.calibration]
healthy_pa = 1323.89775
healthy_velocity_m_s = 18.2899
healthy_gas_density_kg_m3 = 0.972008
healthy_loading_g_m3 = 30
geometry_mark = "e01f8524"

[derived.operation]
gas_density_kg_m3 = 0.9720081619160496
gas_viscosity_cp = 0.021426711858331685
flow_nm3_h = 9026.022304832715
inlet_velocity_m_s = 18.289894833104707

[derived.geometry]
outlet_diameter_m = 0.675
inlet_height_m = 0.675
inlet_width_m = 0.27
outlet_depth_m = 0.675
cylinder_height_m = 2.025
total_height_m = 5.4
dust_outlet_diameter_m = 0.50625
inlet = "tangential"
inlet_area_m2 = 0.18225000000000002
natural_length_m = 3.3447598562744996
length_below_outlet_m = 4.7250000000000005

[question]
flow_m3_h = 11500
temperature_c = 95
pressure_drop_pa = 1300

[results]
inlet_velocity_m_s = 17.527815881725346
flow_m3_h = 11500.0
temperature_c = 95
gas_density_kg_m3 = 0.9588069102263028
solids_loading_g_m3 = 30.0
flow_nm3_h = 8532.459595273665
pressure_kpa = 101.325
warnings = []

[results.efficiency.recommended]
overall_pct = 94.34250785906772
cut_diameter_um = 3.2696877088820497
emission_g_m3 = 1.697247642279682
emission_kg_h = 19.518347886216347
emission_t_day = 0.46844034926919237
emission_mg_nm3 = 2287.5406168964487
pm10_kg_h = 11.088102268328418
pm2_5_kg_h = nan

[results.efficiency.recommended.band]
overall_pct = [84.02990091789388, 98.14029246262275]
cut_diameter_um = [2.2248316273640496, 6.209937375129926]
emission_g_m3 = [0.5579122612131759, 4.7910297246318345]
emission_kg_h = [6.4159910039515236, 55.0968418332661]
emission_t_day = [0.15398378409483657, 1.3223242039983865]
emission_mg_nm3 = [751.9509389186553, 6457.322325181071]
pm10_kg_h = [5.581971286508254, 22.378092375922368]
pm2_5_kg_h = [nan, nan]

[[results.efficiency.recommended.warnings]]
code = "extrapolation"
quantities = ["body_diameter", "reynolds", "temperature"]

[results.pressure_drop.recommended]
velocity_heads = 5.144388161119022
pa = 757.6881498996468
warnings = []

[results.pressure_drop.recommended.band]
pa = [453.3778582554516, 1011.0197982528516]

[results.reading]
pa = 1300
expected_pa = 1198.2583328027176
verdict = "normal"
normal_pa = [1018.5195828823099, 1377.9970827231252]
deviation_pct = 8.490795716755773

[results.trend]
sources = ["shift.log.csv"]
count = 2
normal_pct = 15.0
outlook = "too_few"
drift_pct_per_30_days = nan
drift_range_pct_per_30_days = nan
drift_is_distinct = false
level_pct = nan
leaves_band = nan
leaves_band_between = nan
fitted_count = 0
fitted_span = []
warnings = []
readings = []

[[results.trend.cleanings]]
time = "2026-12-25T03:53:05"
evidence = "cleaned"

[[results.trend.latest]]
time = "2026-12-25T03:52:58"
deviation_pct = 6.39308445434319
verdict = "normal"
pa = 1274.864
expected_pa = 1198.2583328027176
count = 1

[[results.trend.latest]]
time = "2026-12-25T03:53:00"
deviation_pct = 4.318072804572859
verdict = "normal"
pa = 1250.0
expected_pa = 1198.2583328027176
count = 1
