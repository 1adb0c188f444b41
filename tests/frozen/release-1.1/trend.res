format = 1
study = "trend"
version = "1.0.0"
date = "2026-12-25T03:53:07+00:00"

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

[results]
sources = ["historian.csv"]
count = 24
normal_pct = 15.0
outlook = "too_few"
drift_pct_per_30_days = nan
drift_range_pct_per_30_days = nan
drift_is_distinct = false
level_pct = nan
leaves_band = nan
leaves_band_between = nan
fitted_count = 4
fitted_span = ["2026-04-11T00:00:00", "2026-04-26T00:00:00"]
warnings = []

[[results.cleanings]]
time = "2026-04-11T00:00:00"
evidence = "step"

[[results.latest]]
time = "2026-04-01T00:00:00"
deviation_pct = 20.168769789910222
verdict = "high"
pa = 1215.043935
expected_pa = 1011.1145658928257
count = 1

[[results.latest]]
time = "2026-04-06T00:00:00"
deviation_pct = 18.361941934817793
verdict = "high"
pa = 1758.332345
expected_pa = 1485.555505644135
count = 1

[[results.latest]]
time = "2026-04-11T00:00:00"
deviation_pct = -1.838798021985688
verdict = "normal"
pa = 981.645665
expected_pa = 1000.0342754766434
count = 1

[[results.latest]]
time = "2026-04-16T00:00:00"
deviation_pct = -0.11116856567876532
verdict = "normal"
pa = 1493.552795
expected_pa = 1495.2150040738427
count = 1

[[results.latest]]
time = "2026-04-21T00:00:00"
deviation_pct = -1.1011424574162487
verdict = "normal"
pa = 1284.67115
expected_pa = 1298.9747120656552
count = 1

[[results.latest]]
time = "2026-04-26T00:00:00"
deviation_pct = 2.409177610246571
verdict = "normal"
pa = 1115.99677
expected_pa = 1089.742927384214
count = 1

[[results.readings]]
time = "2026-01-01T00:00:00"
deviation_pct = 1.0150951855278922
verdict = "normal"
pa = 1223.86992
expected_pa = 1211.5713178829335
count = 1

[[results.readings]]
time = "2026-01-06T00:00:00"
deviation_pct = 1.7450656072780735
verdict = "normal"
pa = 1584.75464
expected_pa = 1557.5739526444795
count = 1

[[results.readings]]
time = "2026-01-11T00:00:00"
deviation_pct = 2.6801335681134963
verdict = "normal"
pa = 1507.282105
expected_pa = 1467.9393692063472
count = 1

[[results.readings]]
time = "2026-01-16T00:00:00"
deviation_pct = 4.227645790683465
verdict = "normal"
pa = 1039.5049
expected_pa = 997.3408610682804
count = 1

[[results.readings]]
time = "2026-01-21T00:00:00"
deviation_pct = 3.2819808612486456
verdict = "normal"
pa = 1177.778665
expected_pa = 1140.3525137480221
count = 1

[[results.readings]]
time = "2026-01-26T00:00:00"
deviation_pct = 4.17598151707903
verdict = "normal"
pa = 1354.298365
expected_pa = 1300.0101801565181
count = 1

[[results.readings]]
time = "2026-01-31T00:00:00"
deviation_pct = 5.8345752288376795
verdict = "normal"
pa = 1213.082605
expected_pa = 1146.2063341559676
count = 1

[[results.readings]]
time = "2026-02-05T00:00:00"
deviation_pct = 8.971829477517934
verdict = "normal"
pa = 1259.17386
expected_pa = 1155.5040105661265
count = 1

[[results.readings]]
time = "2026-02-10T00:00:00"
deviation_pct = 7.837862349804547
verdict = "normal"
pa = 1608.2906
expected_pa = 1491.3969592451913
count = 1

[[results.readings]]
time = "2026-02-15T00:00:00"
deviation_pct = 9.149888566299902
verdict = "normal"
pa = 1309.187775
expected_pa = 1199.4403221078621
count = 1

[[results.readings]]
time = "2026-02-20T00:00:00"
deviation_pct = 9.296034432214807
verdict = "normal"
pa = 1153.26204
expected_pa = 1055.1728120705523
count = 1

[[results.readings]]
time = "2026-02-25T00:00:00"
deviation_pct = 12.690237376121871
verdict = "normal"
pa = 1429.80957
expected_pa = 1268.7963068422507
count = 1

[[results.readings]]
time = "2026-03-02T00:00:00"
deviation_pct = 12.292124070521137
verdict = "normal"
pa = 1449.42287
expected_pa = 1290.7609344799114
count = 1

[[results.readings]]
time = "2026-03-07T00:00:00"
deviation_pct = 11.941167206418314
verdict = "normal"
pa = 1447.46154
expected_pa = 1293.055607800566
count = 1

[[results.readings]]
time = "2026-03-12T00:00:00"
deviation_pct = 14.128742208940892
verdict = "normal"
pa = 1254.270535
expected_pa = 1098.9961956329525
count = 1

[[results.readings]]
time = "2026-03-17T00:00:00"
deviation_pct = 14.193338299836622
verdict = "normal"
pa = 1414.11893
expected_pa = 1238.3550135708952
count = 1

[[results.readings]]
time = "2026-03-22T00:00:00"
deviation_pct = 16.790454963501112
verdict = "high"
pa = 1655.36252
expected_pa = 1417.378261363334
count = 1

[[results.readings]]
time = "2026-03-27T00:00:00"
deviation_pct = 16.294611261133607
verdict = "high"
pa = 1244.463885
expected_pa = 1070.0959154552913
count = 1

[[results.readings]]
time = "2026-04-01T00:00:00"
deviation_pct = 20.168769789910222
verdict = "high"
pa = 1215.043935
expected_pa = 1011.1145658928257
count = 1

[[results.readings]]
time = "2026-04-06T00:00:00"
deviation_pct = 18.361941934817793
verdict = "high"
pa = 1758.332345
expected_pa = 1485.555505644135
count = 1

[[results.readings]]
time = "2026-04-11T00:00:00"
deviation_pct = -1.838798021985688
verdict = "normal"
pa = 981.645665
expected_pa = 1000.0342754766434
count = 1

[[results.readings]]
time = "2026-04-16T00:00:00"
deviation_pct = -0.11116856567876532
verdict = "normal"
pa = 1493.552795
expected_pa = 1495.2150040738427
count = 1

[[results.readings]]
time = "2026-04-21T00:00:00"
deviation_pct = -1.1011424574162487
verdict = "normal"
pa = 1284.67115
expected_pa = 1298.9747120656552
count = 1

[[results.readings]]
time = "2026-04-26T00:00:00"
deviation_pct = 2.409177610246571
verdict = "normal"
pa = 1115.99677
expected_pa = 1089.742927384214
count = 1
