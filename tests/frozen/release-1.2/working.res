format = 1
study = "calc"
version = "1.1.0"
date = "2026-12-25T08:50:41+00:00"

[case.operation]
temperature_c = 77
flow_m3_h = 9000
gas_density_kg_m3 = 1.01
gas_viscosity_cp = 0.0208
particle_density_kg_m3 = 1600
solids_loading_g_m3 = 20

[case.geometry]
family = "lapple"
body_diameter_m = 1

[case.particles]
diameter_um = [1, 3, 8, 14, 24, 75]
mass_pct = [2, 8, 30, 30, 20, 10]

[case.options]
lapple_turns = "geometric"

[case.chamber]
length_m = 6
width_m = 2
height_m = 2

[derived.operation]
inlet_velocity_m_s = 20.0

[derived.geometry]
outlet_diameter_m = 0.5
inlet_height_m = 0.5
inlet_width_m = 0.25
outlet_depth_m = 0.625
cylinder_height_m = 2.0
total_height_m = 4.0
dust_outlet_diameter_m = 0.25
inlet = "tangential"
inlet_area_m2 = 0.125
natural_length_m = 2.3
length_below_outlet_m = 3.375

[question]
efficiency = ["zenz"]
pressure_drop = ["casal"]
working = true

[results]
warnings = []
inlet_velocity_m_s = 20.0
outlet_velocity_m_s = 12.732395447351628
curve_diameter_um = [0.01, 0.01122, 0.012589, 0.014125, 0.015849, 0.017783, 0.019953, 0.022387, 0.025119, 0.028184, 0.031623, 0.035481, 0.039811, 0.044668, 0.050119, 0.056234, 0.063096, 0.070795, 0.079433, 0.089125, 0.1, 0.1122, 0.12589, 0.14125, 0.15849, 0.17783, 0.19953, 0.22387, 0.25119, 0.28184, 0.31623, 0.35481, 0.39811, 0.44668, 0.50119, 0.56234, 0.63096, 0.70795, 0.79433, 0.89125, 1.0, 1.122, 1.2589, 1.4125, 1.5849, 1.7783, 1.9953, 2.2387, 2.5119, 2.8184, 3.1623, 3.5481, 3.9811, 4.4668, 5.0119, 5.6234, 6.3096, 7.0795, 7.9433, 8.9125, 10.0, 11.22, 12.589, 14.125, 15.849, 17.783, 19.953, 22.387, 25.119, 28.184, 31.623, 35.481, 39.811, 44.668, 50.119, 56.234, 63.096, 70.795, 79.433, 89.125, 100.0, 112.2, 125.89, 141.25, 158.49, 177.83, 199.53, 223.87, 251.19, 281.84, 316.23, 354.81, 398.11, 446.68, 501.19, 562.34, 630.96, 707.95, 794.33, 891.25, 1000.0]

[results.efficiency.zenz]
overall_pct = 56.37516849239211
cut_diameter_um = 10.045495006055411
emission_g_m3 = 8.724966301521578
emission_kg_h = 78.5246967136942
emission_t_day = 1.8845927211286608
emission_mg_nm3 = 11184.50283901805
pm10_kg_h = 33.1920777184312
pm2_5_kg_h = 7.008480472723743
catch_kg_h = 101.47530328630582
emission_t_year = 628.1975737095536
aerodynamic_cut_um = 12.728189507698318
diameter_um = [1.0, 3.0, 8.0, 14.0, 24.0, 75.0]
grade_pct = [0.6676067866165147, 6.452664995868007, 38.97465405923902, 61.99956167336005, 78.59634993503369, 98.34068450203878]
curve_pct = [0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.001, 0.001, 0.001, 0.001, 0.001, 0.002, 0.002, 0.003, 0.003, 0.004, 0.005, 0.007, 0.008, 0.011, 0.013, 0.017, 0.021, 0.027, 0.033, 0.042, 0.053, 0.067, 0.084, 0.106, 0.133, 0.168, 0.211, 0.266, 0.335, 0.421, 0.53, 0.668, 0.84, 1.058, 1.332, 1.676, 2.11, 2.677, 3.425, 4.396, 5.642, 7.22, 9.194, 11.635, 14.612, 18.188, 22.409, 27.28, 32.739, 38.606, 44.516, 49.817, 54.053, 58.214, 62.313, 66.282, 70.052, 73.567, 76.791, 79.723, 82.393, 84.863, 87.183, 89.319, 91.4, 93.387, 95.126, 96.605, 97.825, 98.79, 99.496, 99.934, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0]
caught_pct = [0.023684427185582925, 0.9156747792941927, 20.740330415774473, 32.99301625061766, 27.883322404842254, 17.44397172228585]
escaped_pct = [4.553938194400158, 17.15487840686659, 41.966016026985834, 26.132207515813278, 9.81259953347151, 0.3803603224626401]

[[results.efficiency.zenz.warnings]]
code = "above_range"
quantity = "loading"
value = 17.989073829189845
limit = 2.2880000000000003

[[results.efficiency.zenz.stages]]
equipment = "chamber"
loading_g_m3 = 20.0
overall_pct = 10.05463085405076
cut_diameter_um = 61.13011179199949
emission_g_m3 = 17.989073829189845
emission_kg_h = 161.90166446270862
emission_t_day = 3.885639947105007
emission_mg_nm3 = 23060.128871648634
pm10_kg_h = 44.145165356366284
pm2_5_kg_h = 7.303862064371911
catch_kg_h = 18.098335537291383
emission_t_year = 1295.213315701669
caught_pct = [0.0039983795958299755, 0.1438031338104114, 3.8092429790701368, 11.48036302103781, 21.490667870750123, 63.071924615735696]
escaped_pct = [2.2231249887327293, 8.878212632360343, 32.927759329179956, 32.070235690203724, 19.833364237551066, 4.0673031219721905]

[[results.efficiency.zenz.stages]]
equipment = "cyclone"
loading_g_m3 = 17.989073829189845
overall_pct = 51.498524135444534
cut_diameter_um = 10.327851415168222
emission_g_m3 = 8.724966301521578
emission_kg_h = 78.5246967136942
emission_t_day = 1.8845927211286608
emission_mg_nm3 = 11184.50283901805
pm10_kg_h = 33.1920777184312
pm2_5_kg_h = 7.008480472723743
catch_kg_h = 83.37696774901443
emission_t_year = 628.1975737095536
caught_pct = [0.027957606029828417, 1.0832221536930642, 24.41550006649993, 37.66268974628078, 29.270952704378473, 7.5396777231179435]
escaped_pct = [4.553938194400158, 17.15487840686659, 41.966016026985834, 26.132207515813278, 9.81259953347151, 0.3803603224626401]

[[results.efficiency.zenz.working]]
symbol = "ρg"
equation = ""
value = 1.01
unit = "kg/m³"
part = "gas"
stage = 1

[[results.efficiency.zenz.working]]
symbol = "μ"
equation = ""
value = 2.0799999999999997e-05
unit = "Pa s"
part = "gas"
stage = 1

[[results.efficiency.zenz.working]]
symbol = "Qt"
equation = ""
value = 2.5
unit = "m³/s"
part = "gas"
stage = 1

[[results.efficiency.zenz.working]]
symbol = "c"
equation = ""
value = 0.02
unit = "kg/m³"
part = "gas"
stage = 1

[[results.efficiency.zenz.working]]
symbol = "ρp"
equation = ""
value = 1600.0
unit = "kg/m³"
part = "gas"
stage = 1

[[results.efficiency.zenz.working]]
symbol = "Δρ"
equation = "ρp − ρg"
value = 1598.99
unit = "kg/m³"
part = "gas"
stage = 1

[[results.efficiency.zenz.working]]
symbol = "di"
equation = ""
value = 7.5e-05
unit = "m"
part = "gas"
values = [1e-06, 3e-06, 8e-06, 1.4e-05, 2.4e-05, 7.5e-05]
stage = 1

[[results.efficiency.zenz.working]]
symbol = "wi"
equation = ""
value = 0.1
unit = ""
part = "gas"
values = [0.02, 0.08, 0.3, 0.3, 0.2, 0.1]
stage = 1

[[results.efficiency.zenz.working]]
symbol = "vt"
equation = "0.75·max(24·μ/(ρg·vt·di)·(1 + 0.15·(ρg·vt·di/μ)^0.687), 0.44)·ρg·vt² = 9.80665·Δρ·di"
value = 0.20949430129536795
unit = "m/s"
part = "chamber"
iterated = true
values = [4.188153327124389e-05, 0.000376873859802222, 0.0026768834357124662, 0.008174318373713562, 0.02381966686000103, 0.20949430129536795]
stage = 1

[[results.efficiency.zenz.working]]
symbol = "Lb"
equation = ""
value = 6.0
unit = "m"
part = "chamber"
stage = 1

[[results.efficiency.zenz.working]]
symbol = "Wb"
equation = ""
value = 2.0
unit = "m"
part = "chamber"
stage = 1

[[results.efficiency.zenz.working]]
symbol = "η"
equation = "1 − exp(−vt·Lb·Wb/Qt)"
value = 0.6341649192657395
unit = ""
part = "chamber"
values = [0.00020101115425217792, 0.0018073592826492353, 0.012766843995978244, 0.03847693741567666, 0.10804036612370073, 0.6341649192657395]
stage = 1

[[results.efficiency.zenz.working]]
symbol = "d50"
equation = "η = 0.5"
value = 61.13011179199949
unit = "µm"
part = "cut"
iterated = true
stage = 1

[[results.efficiency.zenz.working]]
symbol = "wη"
equation = "wi·η"
value = 0.06341649192657395
unit = ""
part = "sum"
values = [4.0202230850435585e-06, 0.00014458874261193884, 0.003830053198793473, 0.011543081224702998, 0.02160807322474015, 0.06341649192657395]
stage = 1

[[results.efficiency.zenz.working]]
symbol = "E"
equation = "100·Σ(wη)"
value = 10.054630854050755
unit = "%"
part = "sum"
stage = 1

[[results.efficiency.zenz.working]]
symbol = "cs"
equation = "c·(1 − E/100)"
value = 0.017989073829189847
unit = "kg/m³"
part = "leaving"
stage = 1

[[results.efficiency.zenz.working]]
symbol = "ηp"
equation = "1 − η"
value = 0.3658350807342605
unit = ""
part = "leaving"
values = [0.9997989888457478, 0.9981926407173508, 0.9872331560040217, 0.9615230625843233, 0.8919596338762993, 0.3658350807342605]
stage = 1

[[results.efficiency.zenz.working]]
symbol = "Pe"
equation = "Σ(wi·ηp)"
value = 0.8994536914594924
unit = ""
part = "leaving"
stage = 1

[[results.efficiency.zenz.working]]
symbol = "ws"
equation = "wi·ηp/Pe"
value = 0.040673031219721906
unit = ""
part = "leaving"
values = [0.022231249887327293, 0.08878212632360342, 0.32927759329179956, 0.32070235690203724, 0.19833364237551065, 0.040673031219721906]
stage = 1

[[results.efficiency.zenz.working]]
symbol = "ρg"
equation = ""
value = 1.01
unit = "kg/m³"
part = "gas"
stage = 2

[[results.efficiency.zenz.working]]
symbol = "μ"
equation = ""
value = 2.0799999999999997e-05
unit = "Pa s"
part = "gas"
stage = 2

[[results.efficiency.zenz.working]]
symbol = "Qt"
equation = ""
value = 2.5
unit = "m³/s"
part = "gas"
stage = 2

[[results.efficiency.zenz.working]]
symbol = "ρp"
equation = ""
value = 1600.0
unit = "kg/m³"
part = "gas"
stage = 2

[[results.efficiency.zenz.working]]
symbol = "Δρ"
equation = "ρp − ρg"
value = 1598.99
unit = "kg/m³"
part = "gas"
stage = 2

[[results.efficiency.zenz.working]]
symbol = "di"
equation = ""
value = 1.4e-05
unit = "m"
part = "gas"
values = [1e-06, 3e-06, 8e-06, 1.4e-05, 2.4e-05, 7.5e-05]
stage = 2

[[results.efficiency.zenz.working]]
symbol = "wi"
equation = ""
value = 0.32070235690203724
unit = ""
part = "gas"
values = [0.022231249887327293, 0.08878212632360342, 0.32927759329179956, 0.32070235690203724, 0.19833364237551065, 0.040673031219721906]
stage = 2

[[results.efficiency.zenz.working]]
symbol = "a"
equation = ""
value = 0.5
unit = "m"
part = "geometry"
stage = 2

[[results.efficiency.zenz.working]]
symbol = "b"
equation = ""
value = 0.25
unit = "m"
part = "geometry"
stage = 2

[[results.efficiency.zenz.working]]
symbol = "S"
equation = ""
value = 0.625
unit = "m"
part = "geometry"
stage = 2

[[results.efficiency.zenz.working]]
symbol = "N"
equation = ""
value = 1.0
unit = ""
part = "geometry"
stage = 2

[[results.efficiency.zenz.working]]
symbol = "Q"
equation = "Qt/N"
value = 2.5
unit = "m³/s"
part = "geometry"
stage = 2

[[results.efficiency.zenz.working]]
symbol = "v"
equation = "Q/(a·b)"
value = 20.0
unit = "m/s"
part = "geometry"
stage = 2

[[results.efficiency.zenz.working]]
symbol = "Ns"
equation = "6·(1 − exp(−0.0288·(v/0.3048)^0.91))"
value = 4.359583758042371
unit = ""
part = "method"
stage = 2

[[results.efficiency.zenz.working]]
symbol = "F"
equation = ""
value = 1.0
unit = ""
part = "method"
stage = 2

[[results.efficiency.zenz.working]]
symbol = "dc"
equation = "√(9·μ·b/(F·π·Δρ·v·Ns))"
value = 1.0336835513493522e-05
unit = "m"
part = "method"
stage = 2

[[results.efficiency.zenz.working]]
symbol = "x"
equation = "di/dc"
value = 1.3543796824206642
unit = ""
part = "method"
values = [0.0967414058871903, 0.2902242176615709, 0.7739312470975224, 1.3543796824206642, 2.3217937412925673, 7.255605441539272]
stage = 2

[[results.efficiency.zenz.working]]
symbol = "Ez"
equation = "−0.424478·x^4 + 5.80033·x^3 − 30.9022·x^2 + 80.7766·x − 5.22004"
value = 60.478911213523375
unit = "%"
part = "method"
pieces = [["69.2·x²", "x < 0.17"], ["−83.5135169·(x − 0.17)^3 + 110.689556·(x − 0.17)^2 + 23.528·(x − 0.17) + 1.99988", "x ≤ 1"], ["−0.424478·x^4 + 5.80033·x^3 − 30.9022·x^2 + 80.7766·x − 5.22004", "x ≤ 4"], ["min(max(−0.00833·x^4 + 0.260426·x^3 − 3.15801·x^2 + 19.4557·x + 44.1636, 86.00591), 100)", "x < 10"]]
values = [0.6476358532216828, 6.2832852214736565, 38.18547769630179, 60.478911213523375, 76.00379069627867, 95.46430731948716]
stage = 2

[[results.efficiency.zenz.working]]
symbol = "Fs"
equation = "1"
value = 1.0
unit = ""
part = "method"
pieces = [["1", "S ≥ a"]]
stage = 2

[[results.efficiency.zenz.working]]
symbol = "η"
equation = "Ez/100·Fs"
value = 0.6047891121352338
unit = ""
part = "method"
values = [0.0064763585322168285, 0.06283285221473657, 0.3818547769630179, 0.6047891121352338, 0.7600379069627867, 0.9546430731948716]
stage = 2

[[results.efficiency.zenz.working]]
symbol = "d50"
equation = "η = 0.5"
value = 10.327851415168222
unit = "µm"
part = "cut"
iterated = true
stage = 2

[[results.efficiency.zenz.working]]
symbol = "wη"
equation = "wi·η"
value = 0.19395729369045997
unit = ""
part = "sum"
values = [0.00014397754488963652, 0.005578434222601047, 0.12573622194535944, 0.19395729369045997, 0.15074108643138898, 0.03882822751974628]
stage = 2

[[results.efficiency.zenz.working]]
symbol = "E"
equation = "100·Σ(wη)"
value = 51.498524135444534
unit = "%"
part = "sum"
stage = 2

[[results.efficiency.zenz.working]]
symbol = "di"
equation = ""
value = 8e-06
unit = "m"
part = "whole"
values = [1e-06, 3e-06, 8e-06, 1.4e-05, 2.4e-05, 7.5e-05]
stage = 0

[[results.efficiency.zenz.working]]
symbol = "ηe1"
equation = ""
value = 0.012766843995978244
unit = ""
part = "whole"
values = [0.00020101115425217792, 0.0018073592826492353, 0.012766843995978244, 0.03847693741567666, 0.10804036612370073, 0.6341649192657395]
stage = 0

[[results.efficiency.zenz.working]]
symbol = "ηe2"
equation = ""
value = 0.3818547769630179
unit = ""
part = "whole"
values = [0.0064763585322168285, 0.06283285221473657, 0.3818547769630179, 0.6047891121352338, 0.7600379069627867, 0.9546430731948716]
stage = 0

[[results.efficiency.zenz.working]]
symbol = "η"
equation = "1 − (1 − ηe1)·(1 − ηe2)"
value = 0.3897465405923902
unit = ""
part = "whole"
values = [0.006676067866165147, 0.06452664995868007, 0.3897465405923902, 0.6199956167336005, 0.7859634993503368, 0.9834068450203879]
stage = 0

[[results.efficiency.zenz.working]]
symbol = "d50"
equation = "η = 0.5"
value = 10.045495006055411
unit = "µm"
part = "cut"
iterated = true
stage = 0

[[results.efficiency.zenz.working]]
symbol = "Ee1"
equation = ""
value = 10.054630854050755
unit = "%"
part = "overall"
stage = 0

[[results.efficiency.zenz.working]]
symbol = "Ee2"
equation = ""
value = 51.498524135444534
unit = "%"
part = "overall"
stage = 0

[[results.efficiency.zenz.working]]
symbol = "E"
equation = "100·(1 − (1 − Ee1/100)·(1 − Ee2/100))"
value = 56.37516849239211
unit = "%"
part = "overall"
stage = 0

[results.pressure_drop.casal]
velocity_heads = 6.154999999999999
pa = 1243.31

[[results.pressure_drop.casal.warnings]]
code = "above_range"
quantity = "loading"
value = 17.989073829189845
limit = 10

[[results.pressure_drop.casal.working]]
symbol = "ρg"
equation = ""
value = 1.01
unit = "kg/m³"
part = "gas"

[[results.pressure_drop.casal.working]]
symbol = "Qt"
equation = ""
value = 2.5
unit = "m³/s"
part = "gas"

[[results.pressure_drop.casal.working]]
symbol = "De"
equation = ""
value = 0.5
unit = "m"
part = "geometry"

[[results.pressure_drop.casal.working]]
symbol = "a"
equation = ""
value = 0.5
unit = "m"
part = "geometry"

[[results.pressure_drop.casal.working]]
symbol = "b"
equation = ""
value = 0.25
unit = "m"
part = "geometry"

[[results.pressure_drop.casal.working]]
symbol = "N"
equation = ""
value = 1.0
unit = ""
part = "geometry"

[[results.pressure_drop.casal.working]]
symbol = "Q"
equation = "Qt/N"
value = 2.5
unit = "m³/s"
part = "geometry"

[[results.pressure_drop.casal.working]]
symbol = "v"
equation = "Q/(a·b)"
value = 20.0
unit = "m/s"
part = "geometry"

[[results.pressure_drop.casal.working]]
symbol = "ΔH"
equation = "11.3·(a·b/De²)² + 3.33"
value = 6.155
unit = ""
part = "method"

[[results.pressure_drop.casal.working]]
symbol = "ΔP"
equation = "ΔH·ρg·v²/2"
value = 1243.31
unit = "Pa"
part = "drop"

[[results.stages]]
stage = 1
inlet_velocity_m_s = 20.0
outlet_velocity_m_s = 12.732395447351628
