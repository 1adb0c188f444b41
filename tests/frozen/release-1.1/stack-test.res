format = 1
study = "stack-test"
version = "1.0.0"
date = "2026-12-25T04:05:35+00:00"

[case]
title = "Coury, Pisani & Hung (2004)"

[case.operation]
temperature_c = 27
inlet_velocity_m_s = 10
gas_density_kg_m3 = 1.18
gas_viscosity_cp = 0.018
particle_density_kg_m3 = 860
solids_loading_g_m3 = 20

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

[derived.operation]
flow_m3_h = 326.15999999999997

[derived.geometry]
inlet = "tangential"
inlet_area_m2 = 0.009059999999999999
natural_length_m = 0.7498942313016456
length_below_outlet_m = 1.057

[question]
feed = "f.csv"
catch = "s.csv"
emission = "e.csv"
overall_pct = 80

[results]
overall_pct = 80.0
overall_from = "given"
overall_from_three_pct = 79.99999999999999
worked_from = ["catch", "emission"]
diameter_um = [1.0, 3.0, 7.0, 20.0]
lower_um = [0.5773502691896258, 1.7320508075688772, 4.58257569495584, 11.832159566199232]
upper_um = [1.7320508075688772, 4.58257569495584, 11.832159566199232, 33.806170189140666]
feed_pct = [10.0, 20.0, 30.0, 40.0]
catch_pct = [2.5, 15.0, 33.75, 48.75]
emission_pct = [40.0, 40.0, 15.0, 5.0]
grade_pct = [20.0, 60.0, 90.0, 97.5]
flags = [[], [], [], []]
trusted_um = [1.0, 20.0]
cut_diameter_um = 2.2795070569547775
method = "recommended"

[results.particles]
diameter_um = [1.0, 3.0, 7.0, 20.0]
mass_pct = [10.0, 20.0, 30.0, 40.0]

[results.predicted]
overall_pct = 73.6561269203807
cut_diameter_um = 3.5614449304462545
emission_g_m3 = 5.268774615923862
emission_kg_h = 1.7184635287297265
emission_t_day = 0.04124312468951344
emission_mg_nm3 = 5789.576060660982
pm10_kg_h = 1.549571055998815
pm2_5_kg_h = 0.8555469659320515
warnings = []
diameter_um = [1.0, 3.0, 7.0, 20.0]
grade_pct = [13.907639694876394, 45.665573256054955, 80.91065949619929, 97.14762612705567]
curve_pct = [7.125, 7.125, 7.125, 7.126, 7.126, 7.126, 7.127, 7.128, 7.129, 7.13, 7.131, 7.133, 7.136, 7.139, 7.142, 7.147, 7.153, 7.161, 7.17, 7.182, 7.197, 7.216, 7.24, 7.27, 7.308, 7.355, 7.415, 7.49, 7.584, 7.702, 7.851, 8.037, 8.27, 8.562, 8.927, 9.382, 9.949, 10.653, 11.523, 12.595, 13.908, 15.505, 17.434, 19.741, 22.468, 25.648, 29.3, 33.417, 37.966, 42.881, 48.062, 53.388, 58.717, 63.912, 68.846, 73.421, 77.568, 81.251, 84.462, 87.218, 89.551, 91.504, 93.122, 94.452, 95.539, 96.421, 97.134, 97.709, 98.171, 98.542, 98.838, 99.074, 99.263, 99.414, 99.534, 99.629, 99.705, 99.766, 99.814, 99.852, 99.882, 99.907, 99.926, 99.941, 99.953, 99.963, 99.97, 99.977, 99.981, 99.985, 99.988, 99.991, 99.993, 99.994, 99.995, 99.996, 99.997, 99.998, 99.998, 99.999, 99.999]
caught_pct = [1.8881850399098496, 12.399667255221717, 32.95475728054251, 52.75739042432592]
escaped_pct = [32.68022133454938, 41.2501431203602, 21.738649187353925, 4.3309863577364975]

[results.predicted.band]
overall_pct = [49.60708777666114, 84.11007537180362]
cut_diameter_um = [2.4233177775278483, 6.763934677246103]
emission_g_m3 = [3.1779849256392767, 10.078582444667772]
emission_kg_h = [1.0365315633465062, 3.28723045015284]
emission_t_day = [0.02487675752031615, 0.07889353080366816]
emission_mg_nm3 = [3492.1185261967016, 11074.81794166953]
pm10_kg_h = [1.0200448235680446, 2.6715980406293185]
pm2_5_kg_h = [0.6942692617588547, 1.1213662751075335]
grade_pct = [[3.646485362261498, 6.0995117845490725, 52.69278865974003, 76.8596196518581], [37.95817209114038, 76.03246384056771, 99.256523960009, 99.9931496538626]]
curve_pct = [[3.628, 3.628, 3.628, 3.628, 3.628, 3.628, 3.628, 3.628, 3.628, 3.628, 3.628, 3.628, 3.628, 3.628, 3.628, 3.628, 3.628, 3.628, 3.628, 3.628, 3.628, 3.628, 3.628, 3.628, 3.628, 3.628, 3.628, 3.628, 3.628, 3.628, 3.628, 3.628, 3.628, 3.628, 3.629, 3.629, 3.63, 3.632, 3.634, 3.639, 3.646, 3.659, 3.68, 3.715, 3.774, 3.872, 4.036, 4.308, 4.761, 5.509, 6.735, 8.717, 11.852, 16.644, 23.597, 32.96, 44.375, 52.982, 55.921, 58.829, 61.685, 64.471, 67.168, 69.762, 72.24, 74.594, 76.815, 78.9, 80.847, 82.655, 84.327, 85.867, 87.28, 88.571, 89.747, 90.815, 91.782, 92.656, 93.444, 94.153, 94.79, 95.361, 95.872, 96.329, 96.737, 97.102, 97.426, 97.716, 97.973, 98.202, 98.406, 98.586, 98.747, 98.89, 99.016, 99.128, 99.228, 99.316, 99.394, 99.464, 99.525], [13.993, 14.026, 14.063, 14.104, 14.151, 14.205, 14.264, 14.332, 14.409, 14.495, 14.592, 14.701, 14.825, 14.963, 15.12, 15.296, 15.494, 15.717, 15.967, 16.249, 16.564, 16.918, 17.314, 17.756, 18.251, 18.804, 19.419, 20.103, 20.862, 21.702, 22.631, 23.655, 24.779, 26.011, 27.355, 28.816, 30.398, 32.104, 33.934, 35.886, 37.958, 40.144, 42.437, 44.825, 47.297, 49.836, 52.428, 55.053, 60.322, 70.911, 79.892, 86.743, 91.556, 94.748, 96.783, 98.048, 98.823, 99.293, 99.576, 99.746, 99.848, 99.909, 99.946, 99.968, 99.981, 99.988, 99.993, 99.996, 99.998, 99.999, 99.999, 99.999, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0]]

[[results.warnings]]
code = "psd_beyond_table"
sizes = ["D90"]
among = "f.csv"

[[results.warnings]]
code = "psd_beyond_table"
sizes = ["D90"]
among = "s.csv"

[[results.warnings]]
code = "psd_beyond_table"
sizes = ["D10"]
among = "e.csv"

[[files.feed]]
name = "f.csv"

[[files.feed.warnings]]
code = "psd_beyond_table"
sizes = ["D90"]
among = "f.csv"

[files.feed.content]
lower_um = [1.0, 3.0, 7.0, 20.0]
upper_um = [1.0, 3.0, 7.0, 20.0]
mass_pct = [10.0, 20.0, 30.0, 40.0]
d50_um = 8.1326
sample = ""

[files.feed.content.particles]
diameter_um = [1.0, 3.0, 7.0, 20.0]
mass_pct = [10.0, 20.0, 30.0, 40.0]

[files.feed.content.read_as]
sample = 1
unit = "um"
sizes = "centres"
values = "per-class"
layout = "columns"
size_column = 1
value_column = 2
diameter = "physical"

[[files.catch]]
name = "s.csv"

[[files.catch.warnings]]
code = "psd_beyond_table"
sizes = ["D90"]
among = "s.csv"

[files.catch.content]
lower_um = [1.0, 3.0, 7.0, 20.0]
upper_um = [1.0, 3.0, 7.0, 20.0]
mass_pct = [2.5, 15.0, 33.75, 48.75]
d50_um = 10.418
sample = ""

[files.catch.content.particles]
diameter_um = [1.0, 3.0, 7.0, 20.0]
mass_pct = [2.5, 15.0, 33.75, 48.75]

[files.catch.content.read_as]
sample = 1
unit = "um"
sizes = "centres"
values = "per-class"
layout = "columns"
size_column = 1
value_column = 2
decimal = "point"
diameter = "physical"

[[files.emission]]
name = "e.csv"

[[files.emission.warnings]]
code = "psd_beyond_table"
sizes = ["D10"]
among = "e.csv"

[files.emission.content]
lower_um = [1.0, 3.0, 7.0, 20.0]
upper_um = [1.0, 3.0, 7.0, 20.0]
mass_pct = [40.0, 40.0, 15.0, 5.0]
d50_um = 2.2795
sample = ""

[files.emission.content.particles]
diameter_um = [1.0, 3.0, 7.0, 20.0]
mass_pct = [40.0, 40.0, 15.0, 5.0]

[files.emission.content.read_as]
sample = 1
unit = "um"
sizes = "centres"
values = "per-class"
layout = "columns"
size_column = 1
value_column = 2
diameter = "physical"
