format = 1
study = "alternatives"
version = "1.1.0"
date = "2026-12-25T08:26:33+00:00"

[case]

[derived]

[question]
cases = ["coury", "stairmand"]
names = ["Atual", "Novo"]
purchase_prices = [0, 8000]
years = 5
interest_pct = 12

[results]
hours_per_year = 8000
price_per_kwh = 0.1
curve_diameter_um = [0.01, 0.011220184543019636, 0.012589254117941675, 0.01412537544622754, 0.015848931924611134, 0.01778279410038923, 0.0199526231496888, 0.0223872113856834, 0.025118864315095794, 0.028183829312644536, 0.03162277660168379, 0.03548133892335755, 0.039810717055349734, 0.0446683592150963, 0.05011872336272725, 0.056234132519034905, 0.06309573444801933, 0.0707945784384138, 0.07943282347242814, 0.08912509381337459, 0.1, 0.11220184543019636, 0.12589254117941676, 0.14125375446227548, 0.1584893192461114, 0.1778279410038923, 0.19952623149688797, 0.223872113856834, 0.25118864315095807, 0.2818382931264455, 0.31622776601683794, 0.35481338923357547, 0.3981071705534973, 0.44668359215096326, 0.5011872336272725, 0.5623413251903491, 0.6309573444801932, 0.707945784384138, 0.7943282347242817, 0.8912509381337459, 1.0, 1.1220184543019642, 1.2589254117941675, 1.412537544622754, 1.584893192461114, 1.7782794100389228, 1.9952623149688808, 2.23872113856834, 2.5118864315095824, 2.818382931264455, 3.1622776601683795, 3.548133892335757, 3.981071705534973, 4.4668359215096345, 5.011872336272725, 5.62341325190349, 6.309573444801936, 7.07945784384138, 7.943282347242821, 8.91250938133746, 10.0, 11.220184543019641, 12.589254117941675, 14.125375446227554, 15.848931924611142, 17.78279410038923, 19.952623149688808, 22.3872113856834, 25.11886431509582, 28.183829312644548, 31.622776601683793, 35.48133892335757, 39.810717055349734, 44.668359215096345, 50.118723362727245, 56.23413251903491, 63.095734448019364, 70.79457843841381, 79.43282347242821, 89.12509381337459, 100.0, 112.2018454301963, 125.89254117941688, 141.25375446227554, 158.48931924611142, 177.82794100389228, 199.52623149688787, 223.87211385683423, 251.18864315095823, 281.8382931264455, 316.2277660168379, 354.8133892335753, 398.1071705534977, 446.6835921509635, 501.18723362727246, 562.341325190349, 630.9573444801943, 707.9457843841387, 794.3282347242822, 891.2509381337459, 1000.0]
currency = "R$"

[[results.cases]]
title = "Coury, Pisani & Hung (2004)"
file = "coury"
efficiency_method = "recommended"
pressure_drop_method = "recommended"
calibrated = false
overall_pct = 89.53238237520138
cut_diameter_um = 3.5614449304462545
emission_g_m3 = 2.093523524959724
emission_kg_h = 0.6828236329008635
emission_t_day = 0.016387767189620723
emission_mg_nm3 = 2300.461599914557
pm10_kg_h = 0.5890502509811952
pm2_5_kg_h = 0.21476076386384826
catch_kg_h = 5.840376367099136
emission_t_year = 5.462589063206908
warnings = []
pa = 283.04611303810555
fan_kw = 0.03663425405893194
energy_kwh_per_year = 293.07403247145555
energy_cost_per_year = 29.307403247145558
from_healthy = false
curve_pct = [7.125, 7.125, 7.125, 7.126, 7.126, 7.126, 7.127, 7.128, 7.129, 7.13, 7.131, 7.133, 7.136, 7.139, 7.142, 7.147, 7.153, 7.161, 7.17, 7.182, 7.197, 7.216, 7.24, 7.27, 7.308, 7.355, 7.415, 7.49, 7.584, 7.702, 7.851, 8.037, 8.27, 8.562, 8.927, 9.382, 9.949, 10.653, 11.523, 12.595, 13.908, 15.505, 17.434, 19.741, 22.468, 25.648, 29.3, 33.417, 37.966, 42.881, 48.062, 53.388, 58.717, 63.912, 68.846, 73.421, 77.568, 81.251, 84.462, 87.218, 89.551, 91.504, 93.122, 94.452, 95.539, 96.421, 97.134, 97.709, 98.171, 98.542, 98.838, 99.074, 99.263, 99.414, 99.534, 99.629, 99.705, 99.766, 99.814, 99.852, 99.882, 99.907, 99.926, 99.941, 99.953, 99.963, 99.97, 99.977, 99.981, 99.985, 99.988, 99.991, 99.993, 99.994, 99.995, 99.996, 99.997, 99.998, 99.998, 99.999, 99.999]
name = "Atual"
purchase_price = 0
total_cost_per_year = 29.307403247145558

[results.cases.band]
overall_pct = [74.5964252286742, 95.47866729581317]
cut_diameter_um = [2.4233177775278483, 6.763934677246103]
emission_g_m3 = [0.9042665408373662, 5.080714954265157]
emission_kg_h = [0.29493557495951533, 1.6571259894831236]
emission_t_day = [0.007078453799028368, 0.03977102374759497]
emission_mg_nm3 = [993.6503834242559, 5582.92730559285]
pm10_kg_h = [0.2891612739844322, 1.2490487553398566]
pm2_5_kg_h = [0.17555970427826792, 0.2757959639742631]
catch_kg_h = [4.866074010516876, 6.228264425040484]
emission_t_year = [2.3594845996761222, 13.257007915864987]
pa = [169.3663026586112, 371.2144320616683]
fan_kw = [0.021920838601243105, 0.0480457536354102]
energy_kwh_per_year = [175.36670880994484, 384.36602908328166]
energy_cost_per_year = [17.536670880994485, 38.43660290832817]
total_cost_per_year = [17.536670880994485, 38.43660290832817]

[[results.cases]]
title = "Stairmand, 15 m/s"
file = "stairmand"
efficiency_method = "recommended"
pressure_drop_method = "recommended"
calibrated = false
overall_pct = 71.11806980961892
cut_diameter_um = 2.8634871705951324
emission_g_m3 = 0.5776386038076216
emission_kg_h = 0.2892167172632304
emission_t_day = 0.006941201214317529
emission_mg_nm3 = 618.0722487089641
pm10_kg_h = 0.2892167172632304
pm2_5_kg_h = 0.12820361613657222
catch_kg_h = 0.7121592827367694
emission_t_year = 2.3137337381058427
warnings = []
pa = 697.0660366596521
fan_kw = 0.13849706339803486
energy_kwh_per_year = 1107.976507184279
energy_cost_per_year = 110.7976507184279
from_healthy = false
curve_pct = [0.001, 0.002, 0.002, 0.002, 0.003, 0.004, 0.005, 0.006, 0.008, 0.01, 0.012, 0.015, 0.019, 0.024, 0.03, 0.038, 0.048, 0.061, 0.077, 0.096, 0.121, 0.153, 0.192, 0.242, 0.305, 0.383, 0.482, 0.606, 0.762, 0.958, 1.203, 1.51, 1.893, 2.372, 2.968, 3.709, 4.625, 5.754, 7.138, 8.823, 10.86, 13.298, 16.185, 19.557, 23.435, 27.817, 32.669, 37.924, 43.479, 49.205, 54.952, 60.568, 65.917, 70.888, 75.404, 79.423, 82.933, 85.95, 88.508, 90.651, 92.428, 93.891, 95.085, 96.056, 96.842, 97.475, 97.984, 98.392, 98.719, 98.979, 99.188, 99.354, 99.486, 99.591, 99.675, 99.742, 99.795, 99.837, 99.87, 99.897, 99.918, 99.935, 99.948, 99.959, 99.967, 99.974, 99.979, 99.984, 99.987, 99.99, 99.992, 99.993, 99.995, 99.996, 99.997, 99.997, 99.998, 99.998, 99.999, 99.999, 99.999]
name = "Novo"
purchase_price = 8000
total_cost_per_year = 2330.0755062468193

[results.cases.band]
overall_pct = [39.58624485535706, 84.76864527593793]
cut_diameter_um = [1.948417943095737, 5.438407097959858]
emission_g_m3 = [0.3046270944812415, 1.2082751028928589]
emission_kg_h = [0.15252313068162382, 0.6049688447172197]
emission_t_day = [0.0036605551363589717, 0.014519252273213273]
emission_mg_nm3 = [325.9504334762308, 1292.8521483525385]
pm10_kg_h = [0.15252313068162385, 0.6049688447172196]
pm2_5_kg_h = [0.10334631353707173, 0.17519549036293552]
catch_kg_h = [0.3964071552827802, 0.848852869318376]
emission_t_year = [1.2201850454529906, 4.839750757737757]
pa = [417.10340435603604, 887.1070741865434]
fan_kw = [0.08287248782548211, 0.1762555026826635]
energy_kwh_per_year = [662.979902603857, 1410.044021461308]
energy_cost_per_year = [66.2979902603857, 141.00440214613081]
total_cost_per_year = [2285.575845788777, 2360.282257674522]

[results.cases.difference]
overall_pct = -18.414312565582463
cut_diameter_um = -0.6979577598511222
emission_g_m3 = -1.5158849211521024
emission_kg_h = -0.39360691563763306
emission_t_day = -0.009446565975303193
emission_mg_nm3 = -1682.389351205593
pm10_kg_h = -0.29983353371796484
pm2_5_kg_h = -0.08655714772727605
catch_kg_h = -5.128217084362366
emission_t_year = -3.148855325101065
pa = 414.0199236215466
fan_kw = 0.10186280933910291
energy_kwh_per_year = 814.9024747128234
energy_cost_per_year = 81.49024747128234
purchase_price = 8000
total_cost_per_year = 2300.768102999674

[results.cases.bands_overlap]
overall_pct = true
cut_diameter_um = true
emission_g_m3 = true
emission_kg_h = true
emission_t_day = true
emission_mg_nm3 = true
pm10_kg_h = true
pm2_5_kg_h = false
catch_kg_h = false
emission_t_year = true
pa = false
fan_kw = false
energy_kwh_per_year = false
energy_cost_per_year = false
total_cost_per_year = false

[[results.differing_inputs]]
key = "operation.temperature_c"
values = [27, 19.12]
derived = false

[[results.differing_inputs]]
key = "operation.inlet_velocity_m_s"
values = [10, 15]
derived = false

[[results.differing_inputs]]
key = "operation.flow_m3_h"
values = [326.16, 500.688]
derived = true

[[results.differing_inputs]]
key = "operation.flow_nm3_h"
values = [nan, 467.934]
derived = false

[[results.differing_inputs]]
key = "operation.gas"
values = [nan, "air"]
derived = false

[[results.differing_inputs]]
key = "operation.gas_density_kg_m3"
values = [1.18, 1.20774]
derived = false

[[results.differing_inputs]]
key = "operation.gas_viscosity_cp"
values = [0.018, 0.0181275]
derived = false

[[results.differing_inputs]]
key = "operation.solids_loading_g_m3"
values = [20, 2]
derived = false

[[results.differing_inputs]]
key = "geometry.body_diameter_m"
values = [0.302, 0.305]
derived = false

[[results.differing_inputs]]
key = "geometry.outlet_diameter_m"
values = [0.151, 0.152]
derived = false

[[results.differing_inputs]]
key = "geometry.inlet_height_m"
values = [0.151, 0.152]
derived = false

[[results.differing_inputs]]
key = "geometry.inlet_width_m"
values = [0.06, 0.061]
derived = false

[[results.differing_inputs]]
key = "geometry.outlet_depth_m"
values = [0.151, 0.152]
derived = false

[[results.differing_inputs]]
key = "geometry.cylinder_height_m"
values = [0.453, 0.457]
derived = false

[[results.differing_inputs]]
key = "geometry.total_height_m"
values = [1.208, 1.22]
derived = false

[[results.differing_inputs]]
key = "geometry.dust_outlet_diameter_m"
values = [0.113, 0.114]
derived = false

[[results.differing_inputs]]
key = "particles"
derived = false

[[results.differing_inputs.values]]
diameter_um = [0.5, 1.5, 3, 5, 7, 9, 15, 25, 35, 45, 55, 65, 75, 85, 95]
mass_pct = [1, 2, 4, 6, 8, 10, 13, 15, 12, 10, 7, 5, 4, 2, 1]

[[results.differing_inputs.values]]
diameter_um = [1, 3, 5, 10]
mass_pct = [10, 20, 30, 40]

[[results.warnings]]
code = "alternatives_duties"
inputs = ["flow_m3_h", "solids_loading_g_m3", "particles"]

[[files.cases]]
name = "coury"
warnings = []

[files.cases.content]
title = "Coury, Pisani & Hung (2004)"
client = "Usina Modelo"

[files.cases.content.operation]
temperature_c = 27
inlet_velocity_m_s = 10
gas_density_kg_m3 = 1.18
gas_viscosity_cp = 0.018
particle_density_kg_m3 = 860
solids_loading_g_m3 = 20

[files.cases.content.geometry]
body_diameter_m = 0.302
outlet_diameter_m = 0.151
inlet_height_m = 0.151
inlet_width_m = 0.06
outlet_depth_m = 0.151
cylinder_height_m = 0.453
total_height_m = 1.208
dust_outlet_diameter_m = 0.113

[files.cases.content.particles]
diameter_um = [0.5, 1.5, 3, 5, 7, 9, 15, 25, 35, 45, 55, 65, 75, 85, 95]
mass_pct = [1, 2, 4, 6, 8, 10, 13, 15, 12, 10, 7, 5, 4, 2, 1]

[[files.cases]]
name = "stairmand"
warnings = []

[files.cases.content]
title = "Stairmand, 15 m/s"
client = "Usina Modelo"

[files.cases.content.operation]
temperature_c = 19.12
inlet_velocity_m_s = 15
gas = "air"
particle_density_kg_m3 = 860
solids_loading_g_m3 = 2

[files.cases.content.geometry]
body_diameter_m = 0.305
outlet_diameter_m = 0.152
inlet_height_m = 0.152
inlet_width_m = 0.061
outlet_depth_m = 0.152
cylinder_height_m = 0.457
total_height_m = 1.22
dust_outlet_diameter_m = 0.114

[files.cases.content.particles]
diameter_um = [1, 3, 5, 10]
mass_pct = [10, 20, 30, 40]
