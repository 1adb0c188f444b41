format = 1
study = "calc"
version = "1.1.0"
date = "2026-12-25T04:31:35+00:00"

[case]
title = "Regenerador de FCC, 2 estágios, 700 °C"

[case.operation]
temperature_c = 700
flow_nm3_h = 60000
gas = "flue"
pressure_kpa = 280
dust = "fcc-catalyst"
solids_loading_g_m3 = 2000

[case.geometry]
family = "lapple"
body_diameter_m = 1.5
units = 4
dipleg_diameter_m = 0.15
dipleg_length_m = 6
dipleg_submergence_m = 1

[case.particles]
diameter_um = [5, 10, 20, 30, 40, 50, 60, 80, 100, 130]
mass_pct = [0.1, 0.4, 2.5, 7, 12, 16, 20, 21, 13, 8]

[case.options]
area_ratio = 0.03

[[case.stages]]
family = "stairmand"
body_diameter_m = 1.5
units = 4
dipleg_diameter_m = 0.1
dipleg_length_m = 6
dipleg_submergence_m = 1
dipleg_valve_pa = 200

[case.stack]
limit_mg_nm3 = 500

[case.calibration]
attrition_s2_m3 = 0.026714
pressure_drop_method = "recommended"
pressure_drop_factor = 1.228
pressure_drop_basis = "this-cyclone"
dimensions_m = [1.5, 0.75, 0.75, 0.375, 0.9375, 3, 6, 0.375, 1.5, 0.75, 0.75, 0.3, 0.75, 2.25, 6, 0.5625]
layout_mark = "8e7d7698"
geometry_mark = "31c526d1"

[derived.operation]
flow_m3_h = 77355.00411861614
gas_density_kg_m3 = 1.0074470238765898
gas_viscosity_cp = 0.04049472253155522
particle_density_kg_m3 = 1500.0
inlet_velocity_m_s = 19.100001016942258

[derived.bed]
bed_density_kg_m3 = 400
dipleg_density_kg_m3 = 320

[derived.stack]
water_pct = 11.0
dry_o2_pct = 3.3707865168539324

[derived.geometry]
outlet_diameter_m = 0.75
inlet_height_m = 0.75
inlet_width_m = 0.375
outlet_depth_m = 0.9375
cylinder_height_m = 3.0
total_height_m = 6.0
dust_outlet_diameter_m = 0.375
inlet = "tangential"
inlet_area_m2 = 0.28125
natural_length_m = 3.4499999999999997
length_below_outlet_m = 5.0625

[derived."stages.1"]
outlet_diameter_m = 0.75
inlet_height_m = 0.75
inlet_width_m = 0.3
outlet_depth_m = 0.75
cylinder_height_m = 2.25
total_height_m = 6.0
dust_outlet_diameter_m = 0.5625
inlet = "tangential"
inlet_area_m2 = 0.22499999999999998
natural_length_m = 3.7163998403049994
length_below_outlet_m = 5.25

[question]
efficiency = ["recommended"]
pressure_drop = ["recommended"]

[results]
inlet_velocity_m_s = 19.100001016942258
outlet_velocity_m_s = 12.159438299626354
curve_diameter_um = [0.01, 0.01122, 0.012589, 0.014125, 0.015849, 0.017783, 0.019953, 0.022387, 0.025119, 0.028184, 0.031623, 0.035481, 0.039811, 0.044668, 0.050119, 0.056234, 0.063096, 0.070795, 0.079433, 0.089125, 0.1, 0.1122, 0.12589, 0.14125, 0.15849, 0.17783, 0.19953, 0.22387, 0.25119, 0.28184, 0.31623, 0.35481, 0.39811, 0.44668, 0.50119, 0.56234, 0.63096, 0.70795, 0.79433, 0.89125, 1.0, 1.122, 1.2589, 1.4125, 1.5849, 1.7783, 1.9953, 2.2387, 2.5119, 2.8184, 3.1623, 3.5481, 3.9811, 4.4668, 5.0119, 5.6234, 6.3096, 7.0795, 7.9433, 8.9125, 10.0, 11.22, 12.589, 14.125, 15.849, 17.783, 19.953, 22.387, 25.119, 28.184, 31.623, 35.481, 39.811, 44.668, 50.119, 56.234, 63.096, 70.795, 79.433, 89.125, 100.0, 112.2, 125.89, 141.25, 158.49, 177.83, 199.53, 223.87, 251.19, 281.84, 316.23, 354.81, 398.11, 446.68, 501.19, 562.34, 630.96, 707.95, 794.33, 891.25, 1000.0]

[results.efficiency.recommended]
overall_pct = 99.94613608048934
cut_diameter_um = 3.650845162836018
emission_g_m3 = 1.0772783902129544
emission_kg_h = 83.33287431181924
emission_t_day = 1.999988983483662
emission_mg_nm3 = 1560.5407174497984
pm10_kg_h = nan
pm2_5_kg_h = nan
limit_mg_nm3 = 500
limit_verdict = "exceeds"
diameter_um = [5.0, 10.0, 20.0, 30.0, 40.0, 50.0, 60.0, 80.0, 100.0, 130.0]
grade_pct = [94.82111804513274, 99.01189825911136, 99.90603669628746, 99.97969652702959, 99.99336179016204, 99.99723843026142, 99.99865674396065, 99.99957126958667, 99.9998236652098, 99.99993806991291]
curve_pct = [83.744, 83.744, 83.744, 83.744, 83.744, 83.744, 83.744, 83.745, 83.745, 83.745, 83.745, 83.746, 83.746, 83.747, 83.748, 83.749, 83.75, 83.752, 83.754, 83.756, 83.759, 83.763, 83.767, 83.772, 83.779, 83.786, 83.796, 83.808, 83.823, 83.841, 83.864, 83.892, 83.927, 83.97, 84.024, 84.091, 84.174, 84.277, 84.405, 84.563, 84.757, 84.996, 85.288, 85.642, 86.068, 86.577, 87.178, 87.876, 88.675, 89.572, 90.555, 91.604, 92.693, 93.785, 94.842, 95.829, 96.714, 97.478, 98.112, 98.619, 99.012, 99.307, 99.522, 99.675, 99.782, 99.856, 99.905, 99.938, 99.96, 99.974, 99.983, 99.989, 99.993, 99.996, 99.997, 99.998, 99.999, 99.999, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0]
caught_pct = [0.09483489434368035, 0.3961051336982012, 2.4980137942158054, 6.9995955610845515, 12.000946745967441, 16.00188268048871, 20.00263705456331, 21.002960985575406, 13.001865807268576, 8.001157342794327]
escaped_pct = [35.65099299429941, 27.208041078417416, 16.170889352038916, 9.783719444763966, 5.483626183959943, 3.0416666535025585, 1.8493725891284833, 0.6197823526330662, 0.15780362542457765, 0.03410572583164844]

[results.efficiency.recommended.band]
overall_pct = [99.85506802665229, 99.97685003356932]
cut_diameter_um = [1.8502972318776585, 8.08643700214284]
emission_g_m3 = [0.4629993286137098, 2.8986394669542435]
emission_kg_h = [35.81531497183003, 224.22426790462882]
emission_t_day = [0.8595675593239208, 5.381382429711092]
emission_mg_nm3 = [670.6987822440079, 4198.956327802038]
pm10_kg_h = [nan, nan]
pm2_5_kg_h = [nan, nan]
grade_pct = [[86.13658264310527, 95.55819555042895, 98.44528447677381, 99.20561812241512, 99.52902254836845, 99.69275165952118, 99.78580860716781, 99.88091481707721, 99.92538500381721, 99.95739183223267], [98.58572768976138, 99.99033480828349, 99.99996511830959, 99.99999873752155, 99.99999988042944, 99.99999998079429, 99.99999999569043, 99.99999999959238, 99.99999999993456, 99.99999999999238]]
curve_pct = [[83.744, 83.744, 83.744, 83.744, 83.744, 83.744, 83.744, 83.745, 83.745, 83.745, 83.745, 83.746, 83.746, 83.747, 83.748, 83.749, 83.75, 83.752, 83.754, 83.756, 83.759, 83.763, 83.767, 83.772, 83.779, 83.786, 83.796, 83.808, 83.823, 83.841, 83.864, 83.892, 83.927, 83.97, 84.024, 84.091, 84.174, 84.277, 84.405, 84.439, 84.44, 84.442, 84.445, 84.449, 84.456, 84.466, 84.483, 84.51, 84.553, 84.62, 84.725, 84.891, 85.15, 85.549, 86.152, 87.036, 88.279, 89.917, 91.892, 94.017, 95.558, 96.553, 97.01, 97.428, 97.805, 98.142, 98.44, 98.699, 98.923, 99.114, 99.276, 99.412, 99.525, 99.618, 99.694, 99.756, 99.806, 99.847, 99.879, 99.905, 99.925, 99.942, 99.954, 99.964, 99.972, 99.978, 99.983, 99.987, 99.99, 99.992, 99.994, 99.995, 99.996, 99.997, 99.998, 99.998, 99.999, 99.999, 99.999, 99.999, 100.0], [83.796, 83.803, 83.811, 83.82, 83.83, 83.842, 83.854, 83.869, 83.885, 83.904, 83.924, 83.947, 83.973, 84.001, 84.033, 84.069, 84.109, 84.153, 84.203, 84.258, 84.32, 84.388, 84.465, 84.551, 84.646, 84.754, 84.874, 85.008, 85.159, 85.327, 85.515, 85.725, 85.958, 86.216, 86.502, 86.817, 87.163, 87.54, 87.95, 88.392, 88.867, 89.374, 89.91, 90.472, 91.057, 91.66, 92.276, 92.899, 93.52, 94.134, 94.733, 95.31, 96.245, 97.433, 98.605, 99.307, 99.68, 99.86, 99.941, 99.976, 99.99, 99.996, 99.998, 99.999, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0]]

[[results.efficiency.recommended.warnings]]
code = "inlet_wears"
velocity_m_s = 23.875001271177826
low = 19.8
high = 22.9
stage = 2

[[results.efficiency.recommended.warnings]]
code = "extrapolation"
quantities = ["body_diameter", "reynolds", "loading", "temperature"]
stage = 1

[[results.efficiency.recommended.warnings]]
code = "loading_untested"
theta = 1.9852160486852517
limit = 0.1
stage = 1

[[results.efficiency.recommended.warnings]]
code = "extrapolation"
quantities = ["body_diameter", "reynolds", "temperature"]
stage = 2

[[results.efficiency.recommended.warnings]]
code = "attrition_included"

[[results.efficiency.recommended.warnings]]
code = "loading_credits_fines"
share_pct = 83.74353507683398

[[results.efficiency.recommended.stages]]
equipment = "cyclone"
loading_g_m3 = 2000.0
overall_pct = 99.7376926208736
cut_diameter_um = 6.188816167490942
emission_g_m3 = 5.24614758252806
emission_kg_h = 405.81576785332624
emission_t_day = 9.73957842847983
emission_mg_nm3 = 7599.546214481764
pm10_kg_h = 22.805794658255664
pm2_5_kg_h = nan
caught_pct = [0.09040963816696207, 0.38294880576029794, 2.470728711268169, 6.971451638653287, 11.985419628467488, 16.002354557089298, 20.01794593327476, 21.034660000318585, 13.026020997040053, 8.0180600899611]
escaped_pct = [3.746563675837485, 6.883411848961568, 13.629884366483047, 17.855004149372352, 17.54392567624604, 15.104721750441136, 13.176379624875143, 7.821154366578048, 3.1059809559574605, 1.1329735852477196]

[[results.efficiency.recommended.stages]]
equipment = "cyclone"
loading_g_m3 = 5.24614758252806
overall_pct = 94.46198824804952
cut_diameter_um = 5.279014593997288
emission_g_m3 = 0.29053226964506984
emission_kg_h = 22.47412491498528
emission_t_day = 0.5393789979596467
emission_mg_nm3 = 420.86376245290774
pm10_kg_h = 8.985091025681651
pm2_5_kg_h = nan
caught_pct = [1.8761064921399573, 5.6918422280554894, 13.480913169361713, 18.3281983979423, 18.25098342041439, 15.811941047115758, 13.84044671939436, 8.243348347279253, 3.2788233977283405, 1.1973967805684314]
escaped_pct = [35.65099299429941, 27.208041078417416, 16.170889352038916, 9.783719444763966, 5.483626183959943, 3.0416666535025585, 1.8493725891284833, 0.6197823526330662, 0.15780362542457765, 0.03410572583164844]

[results.pressure_drop.recommended]
velocity_heads = 16.324715784355483
pa = 2999.8851779403253

[results.pressure_drop.recommended.band]
pa = [2303.521831585038, 3906.7504672316854]

[[results.pressure_drop.recommended.stages]]
velocity_m_s = 19.100001016942258
pa = 1198.7573920770474

[[results.pressure_drop.recommended.stages]]
velocity_m_s = 23.875001271177826
pa = 1801.127785863278

[[results.pressure_drop.recommended.warnings]]
code = "inlet_wears"
velocity_m_s = 23.875001271177826
low = 19.8
high = 22.9
stage = 2

[[results.pressure_drop.recommended.warnings]]
code = "extrapolation"
quantities = ["body_diameter", "reynolds", "loading", "temperature"]
stage = 1

[[results.pressure_drop.recommended.warnings]]
code = "loading_untested"
theta = 1.9852160486852517
limit = 0.1
stage = 1

[[results.pressure_drop.recommended.warnings]]
code = "extrapolation"
quantities = ["body_diameter", "reynolds", "temperature"]
stage = 2

[[results.pressure_drop.recommended.warnings]]
code = "calibrated"
parameter = "pressure_drop_factor"
factor = 1.228

[[results.warnings]]
code = "inlet_wears"
velocity_m_s = 23.875001271177826
low = 19.8
high = 22.9
stage = 2

[[results.stages]]
stage = 1
inlet_velocity_m_s = 19.100001016942258
outlet_velocity_m_s = 12.159438299626354

[[results.stages]]
stage = 2
inlet_velocity_m_s = 23.875001271177826
outlet_velocity_m_s = 12.159438299626354

[[results.diplegs]]
stage = 1
efficiency_method = "recommended"
pressure_drop_method = "recommended"
solids_kg_s = 10.71556892148465
flux_kg_m2_s = 606.3771597853055
pa = 1198.7573920770474
level_m = 1.6319976087900327
highest_level_m = 1.7474754859272597
least_length_m = 2.6319976087900327
length_m = 6.0
flooded = false

[[results.diplegs]]
stage = 2
efficiency_method = "recommended"
pressure_drop_method = "recommended"
solids_kg_s = 0.02662094742627368
flux_kg_m2_s = 3.38948429814474
pa = 2999.8851779403253
level_m = 2.2696796236292225
highest_level_m = 2.558662510653385
least_length_m = 3.2696796236292225
length_m = 6.0
flooded = false
