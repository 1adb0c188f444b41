format = 1
study = "sensitivity"
version = "1.1.0"
date = "2026-12-25T08:33:08+00:00"

[case]
title = "Wood shop with its fan (illustrative)"

[case.operation]
temperature_c = 20
flow_m3_h = 1500
gas = "air"
dust = "wood"
solids_kg_h = 25

[case.geometry]
family = "stairmand"
body_diameter_m = 0.527

[case.particles]
median_um = 150
gsd = 3.5

[[case.ducts]]
diameter_m = 0.16
length_m = 8
bends = 4
loss_coefficient = 1.5

[[case.ducts]]
diameter_m = 0.25
length_m = 2
roughness_mm = 0.05
clean_gas = true

[case.fan]
flow_m3_h = [500, 1200, 1800, 2600]
static_pa = [2750, 2650, 2150, 1000]
curve_density_kg_m3 = 1.18
speed_pct = 95
other_loss_pa = 250

[derived.operation]
gas_density_kg_m3 = 1.2041097185734722
gas_viscosity_cp = 0.018169831316407852
particle_density_kg_m3 = 600.0
solids_loading_g_m3 = 16.666666666666668
flow_nm3_h = 1397.6633122974586
inlet_velocity_m_s = 15.002634462611635

[derived.geometry]
outlet_diameter_m = 0.2635
inlet_height_m = 0.2635
inlet_width_m = 0.1054
outlet_depth_m = 0.2635
cylinder_height_m = 0.7905
total_height_m = 2.108
dust_outlet_diameter_m = 0.197625
inlet = "tangential"
inlet_area_m2 = 0.0277729
natural_length_m = 1.3056951438938231
length_below_outlet_m = 1.8445

[question]

[results]
change_pct = 20
efficiency_method = "recommended"
calibrated = false
ranked_by = "emission_kg_h"
measure_first = "gsd"

[results.base]
overall_pct = 98.84303976954529
cut_diameter_um = 4.434003146923438
emission_g_m3 = 0.19282670507578628
emission_kg_h = 0.28924005761367944
emission_t_day = 0.006941761382728307
emission_mg_nm3 = 206.9454460661422
pm10_kg_h = 0.15417782120087306
pm2_5_kg_h = 0.020905280217626335
catch_kg_h = 24.71075994238632
emission_t_year = 2.3139204609094355
pa = 697.5502705922095

[results.base.band]
overall_pct = [95.9583797003272, 99.75454423646862]
cut_diameter_um = [3.0170524516949637, 8.421677167253218]
emission_g_m3 = [0.040909293921898016, 0.6736033832787998]
emission_kg_h = [0.061363940882847016, 1.0104050749181999]
emission_t_day = [0.0014727345811883286, 0.024249721798036798]
emission_mg_nm3 = [43.90466598280946, 722.9245169620361]
pm10_kg_h = [0.05371314724145678, 0.38525662928380894]
pm2_5_kg_h = [0.01683390025580976, 0.027003776745443898]
catch_kg_h = [23.989594925081803, 24.938636059117155]
emission_t_year = [0.49091152706277613, 8.083240599345599]
pa = [417.3931554142604, 910.7176359477523]

[[results.inputs]]
key = "gsd"
table = "particles"
value = 3.5
values = [2.8, 4.2]
emission_kg_h = [0.14817151137418438, 0.46461183979007176]
emission_mg_nm3 = [106.01373740763232, 332.42043037271225]
overall_pct = [99.40731395450327, 98.14155264083972]
cut_diameter_um = [4.434003146923438, 4.434003146923438]
pa = [697.5502705922095, 697.5502705922095]

[[results.inputs]]
key = "body_diameter_m"
table = "geometry"
value = 0.527
values = [0.42160000000000003, 0.6324000000000001]
emission_kg_h = [0.16572041002271276, 0.44572879313349295]
emission_mg_nm3 = [118.56962157095185, 318.9099901326096]
overall_pct = [99.33711835990916, 98.21708482746602]
cut_diameter_um = [3.1424769370574768, 5.871578749104568]
pa = [1661.1096724815718, 343.5816768391941]

[[results.inputs]]
key = "median_um"
table = "particles"
value = 150.0
values = [120.0, 180.0]
emission_kg_h = [0.4085415814811533, 0.21610629308778107]
emission_mg_nm3 = [292.3032878423335, 154.61970789842704]
overall_pct = [98.36583367407539, 99.13557482764888]
cut_diameter_um = [4.434003146923438, 4.434003146923438]
pa = [697.5502705922095, 697.5502705922095]

[[results.inputs]]
key = "solids_kg_h"
table = "operation"
value = 25
values = [20.0, 30.0]
emission_kg_h = [0.23873858302216222, 0.3383364345185403]
emission_mg_nm3 = [170.81265632545453, 242.07291666144383]
overall_pct = [98.80630708488918, 98.8722118849382]
cut_diameter_um = [4.434003146923438, 4.434003146923438]
pa = [703.6517098720503, 691.9864972669017]

[[results.inputs]]
key = "particle_density_kg_m3"
table = "operation"
value = 600.0
values = [480.0, 720.0]
emission_kg_h = [0.3444344405157507, 0.2502082209612927]
emission_mg_nm3 = [246.43591735235174, 179.01895167442296]
overall_pct = [98.622262237937, 98.99916711615482]
cut_diameter_um = [4.958621860158411, 4.046987786286496]
pa = [697.5502705922095, 697.5502705922095]

[[results.inputs]]
key = "flow_m3_h"
table = "operation"
value = 1500
values = [1200.0, 1800.0]
emission_kg_h = [0.3383420535178205, 0.2535697467901859]
emission_mg_nm3 = [302.596171178074, 151.18671318474384]
overall_pct = [98.64663178592872, 98.98572101283925]
cut_diameter_um = [5.001748570086359, 4.016287000600202]
pa = [442.0247511816264, 1011.7296666081057]

[[results.inputs]]
key = "temperature_c"
table = "operation"
value = 20
values = [10.0, 30.0]
emission_kg_h = [0.28497892654912593, 0.2933446240419329]
emission_mg_nm3 = [196.94132174601256, 217.04172988788082]
overall_pct = [98.8600842938035, 98.82662150383227]
cut_diameter_um = [4.38109573517479, 4.485100316905351]
pa = [727.0917220011702, 670.0941916636526]

[[results.warnings]]
code = "combustible"
dust = "wood"

[[results.warnings]]
code = "extrapolation"
quantities = ["body_diameter", "reynolds"]
