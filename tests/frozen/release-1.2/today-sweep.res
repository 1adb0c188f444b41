format = 1
study = "sweep"
version = "1.1.0"
date = "2026-12-25T08:26:34+00:00"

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

[derived.operation]
flow_m3_h = 77355.00411861614
gas_density_kg_m3 = 1.0074470238765898
gas_viscosity_cp = 0.04049472253155522
particle_density_kg_m3 = 1500.0
dew_point_c = 69.7
dew_margin_k = 630.3
inlet_velocity_m_s = 19.100001016942258

[derived.bed]
bed_density_kg_m3 = 400
dipleg_density_kg_m3 = 320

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
vary = "flow_nm3_h"
from = "+5%"
to = "+10%"
points = 2

[results]
variable = "flow_nm3_h"

[results.methods]
efficiency = ["recommended"]
pressure_drop = ["recommended"]

[[results.points]]
value = 63000.0
inlet_velocity_m_s = 20.05500106778937

[[results.points.stages]]
stage = 1
inlet_velocity_m_s = 20.05500106778937
outlet_velocity_m_s = 12.767410214607668

[[results.points.stages]]
stage = 2
inlet_velocity_m_s = 25.068751334736714
outlet_velocity_m_s = 12.767410214607668

[[results.points.diplegs]]
stage = 1
efficiency_method = "recommended"
pressure_drop_method = "recommended"
solids_kg_s = 11.252715336613837
flux_kg_m2_s = 636.7734289877593
pa = 1076.2459485056547
level_m = 1.5929579508884455
highest_level_m = 1.8656190337919896
least_length_m = 2.5929579508884455
length_m = 6.0
flooded = false

[[results.points.diplegs]]
stage = 2
efficiency_method = "recommended"
pressure_drop_method = "recommended"
solids_kg_s = 0.026699081483563303
flux_kg_m2_s = 3.399432635297915
pa = 2695.096270089658
level_m = 2.1725551889819847
highest_level_m = 2.592105218855848
least_length_m = 3.1725551889819847
length_m = 6.0
flooded = false

[[results.points.warnings]]
code = "inlet_wears"
velocity_m_s = 20.05500106778937
low = 16.8
high = 19.8
stage = 1

[[results.points.warnings]]
code = "inlet_wears"
velocity_m_s = 25.068751334736714
low = 19.8
high = 22.9
stage = 2

[[results.points.warnings]]
code = "attrition_left_out"

[results.points.efficiency.recommended]
overall_pct = 99.98649329940004
cut_diameter_um = 3.5581427459055277
emission_g_m3 = 0.2701340119992978
emission_kg_h = 21.941028491323184
emission_t_day = 0.5265846837917565
emission_mg_nm3 = 391.3149365315353
pm10_kg_h = 8.951502236873035
pm2_5_kg_h = nan
catch_kg_h = 162423.56762060255
emission_t_year = 175.52822793058547

[results.points.efficiency.recommended.band]
overall_pct = [99.90914865760303, 99.99859326010906]
cut_diameter_um = [1.636652533250322, 8.592556801995235]
emission_g_m3 = [0.028134797818908444, 1.8170268479393075]
emission_kg_h = [2.2851857712159998, 147.5839252712803]
emission_t_day = [0.05484445850918399, 3.542014206510727]
emission_mg_nm3 = [40.75594384191189, 2632.137065655079]
pm10_kg_h = [1.738379853020432, 38.343342100748885]
pm2_5_kg_h = [nan, nan]
catch_kg_h = [162297.9247238226, 162443.22346332268]
emission_t_year = [18.281486169727994, 1180.6714021702423]

[[results.points.efficiency.recommended.warnings]]
code = "extrapolation"
quantities = ["body_diameter", "reynolds", "loading", "temperature"]
stage = 1

[[results.points.efficiency.recommended.warnings]]
code = "loading_untested"
theta = 1.9852160486852517
limit = 0.1
stage = 1

[[results.points.efficiency.recommended.warnings]]
code = "extrapolation"
quantities = ["body_diameter", "reynolds", "temperature"]
stage = 2

[[results.points.efficiency.recommended.warnings]]
code = "loading_credits_fines"
share_pct = 83.74353507683398

[results.points.pressure_drop.recommended]
velocity_heads = 13.302604569908603
pa = 2695.096270089658

[results.points.pressure_drop.recommended.band]
pa = [1612.6647551335486, 4011.6979662376643]

[[results.points.pressure_drop.recommended.stages]]
velocity_m_s = 20.05500106778937
pa = 1076.2459485056547

[[results.points.pressure_drop.recommended.stages]]
velocity_m_s = 25.068751334736714
pa = 1618.8503215840033

[[results.points.pressure_drop.recommended.warnings]]
code = "extrapolation"
quantities = ["body_diameter", "reynolds", "loading", "temperature"]
stage = 1

[[results.points.pressure_drop.recommended.warnings]]
code = "loading_untested"
theta = 1.9852160486852517
limit = 0.1
stage = 1

[[results.points.pressure_drop.recommended.warnings]]
code = "extrapolation"
quantities = ["body_diameter", "reynolds", "temperature"]
stage = 2

[[results.points]]
value = 66000.0
inlet_velocity_m_s = 21.01000111863648

[[results.points.stages]]
stage = 1
inlet_velocity_m_s = 21.01000111863648
outlet_velocity_m_s = 13.375382129588985

[[results.points.stages]]
stage = 2
inlet_velocity_m_s = 26.262501398295605
outlet_velocity_m_s = 13.375382129588987

[[results.points.diplegs]]
stage = 1
efficiency_method = "recommended"
pressure_drop_method = "recommended"
solids_kg_s = 11.789865651473546
flux_kg_m2_s = 667.1699188698183
pa = 1181.1860296524649
level_m = 1.6263982953061396
highest_level_m = 1.925645379490528
least_length_m = 2.6263982953061396
length_m = 6.0
flooded = false

[[results.points.diplegs]]
stage = 2
efficiency_method = "recommended"
pressure_drop_method = "recommended"
solids_kg_s = 0.026771190360106868
flux_kg_m2_s = 3.408613822612084
pa = 2959.7189994705723
level_m = 2.256880216317044
highest_level_m = 2.717129470208308
least_length_m = 3.256880216317044
length_m = 6.0
flooded = false

[[results.points.warnings]]
code = "inlet_wears"
velocity_m_s = 21.01000111863648
low = 16.8
high = 19.8
stage = 1

[[results.points.warnings]]
code = "inlet_wears"
velocity_m_s = 26.262501398295605
low = 19.8
high = 22.9
stage = 2

[[results.points.warnings]]
code = "attrition_left_out"

[results.points.efficiency.recommended]
overall_pct = 99.98740250826506
cut_diameter_um = 3.4719352640067402
emission_g_m3 = 0.25194983469870846
emission_kg_h = 21.43853855088357
emission_t_day = 0.5145249252212057
emission_mg_nm3 = 364.9734176180383
pm10_kg_h = 8.911178424537663
pm2_5_kg_h = nan
catch_kg_h = 170159.57052240463
emission_t_year = 171.50830840706857

[results.points.efficiency.recommended.band]
overall_pct = [99.91443948954843, 99.99868242233121]
cut_diameter_um = [1.5968272292933685, 8.38474869621281]
emission_g_m3 = [0.026351553375549456, 1.711210209031276]
emission_kg_h = [2.2422669718873176, 145.60774004417559]
emission_t_day = [0.05381440732529562, 3.4945857610602142]
emission_mg_nm3 = [38.17274381830639, 2478.8515499519162]
pm10_kg_h = [1.7175718420681818, 39.09605711904499]
pm2_5_kg_h = [nan, nan]
catch_kg_h = [170035.40132091133, 170178.76679398364]
emission_t_year = [17.93813577509854, 1164.8619203534047]

[[results.points.efficiency.recommended.warnings]]
code = "extrapolation"
quantities = ["body_diameter", "reynolds", "loading", "temperature"]
stage = 1

[[results.points.efficiency.recommended.warnings]]
code = "loading_untested"
theta = 1.9852160486852517
limit = 0.1
stage = 1

[[results.points.efficiency.recommended.warnings]]
code = "extrapolation"
quantities = ["body_diameter", "velocity", "reynolds", "temperature"]
stage = 2

[[results.points.efficiency.recommended.warnings]]
code = "loading_credits_fines"
share_pct = 83.74353507683398

[results.points.pressure_drop.recommended]
velocity_heads = 13.310859726752952
pa = 2959.7189994705723

[results.points.pressure_drop.recommended.band]
pa = [1771.007057713206, 4404.040070085857]

[[results.points.pressure_drop.recommended.stages]]
velocity_m_s = 21.01000111863648
pa = 1181.1860296524649

[[results.points.pressure_drop.recommended.stages]]
velocity_m_s = 26.262501398295605
pa = 1778.5329698181072

[[results.points.pressure_drop.recommended.warnings]]
code = "extrapolation"
quantities = ["body_diameter", "reynolds", "loading", "temperature"]
stage = 1

[[results.points.pressure_drop.recommended.warnings]]
code = "loading_untested"
theta = 1.9852160486852517
limit = 0.1
stage = 1

[[results.points.pressure_drop.recommended.warnings]]
code = "extrapolation"
quantities = ["body_diameter", "velocity", "reynolds", "temperature"]
stage = 2

[[results.warnings]]
code = "attrition_left_out"

[results.today]
value = 60000.0
inlet_velocity_m_s = 19.100001016942258

[[results.today.stages]]
stage = 1
inlet_velocity_m_s = 19.100001016942258
outlet_velocity_m_s = 12.159438299626354

[[results.today.stages]]
stage = 2
inlet_velocity_m_s = 23.875001271177826
outlet_velocity_m_s = 12.159438299626354

[[results.today.diplegs]]
stage = 1
efficiency_method = "recommended"
pressure_drop_method = "recommended"
solids_kg_s = 10.71556892148465
flux_kg_m2_s = 606.3771597853055
pa = 976.1868013656737
level_m = 1.5610729713273883
highest_level_m = 1.808384611149197
least_length_m = 2.5610729713273885
length_m = 6.0
flooded = false

[[results.today.diplegs]]
stage = 2
efficiency_method = "recommended"
pressure_drop_method = "recommended"
solids_kg_s = 0.02662094742627368
flux_kg_m2_s = 3.38948429814474
pa = 2442.9032393650855
level_m = 2.092191025785145
highest_level_m = 2.472920768637141
least_length_m = 3.092191025785145
length_m = 6.0
flooded = false

[results.today.efficiency.recommended]
overall_pct = 99.98547338651774
cut_diameter_um = 3.650845162836011
emission_g_m3 = 0.29053226964506984
emission_kg_h = 22.47412491498528
emission_t_day = 0.5393789979596467
emission_mg_nm3 = 420.86376245290774
pm10_kg_h = 8.985091025681651
pm2_5_kg_h = nan
catch_kg_h = 154687.53411231728
emission_t_year = 179.79299931988223

[results.today.efficiency.recommended.band]
overall_pct = [99.90324442236962, 99.99849344366488]
cut_diameter_um = [1.6794789697459622, 8.816020341077696]
emission_g_m3 = [0.030131126702419905, 1.9351115526073586]
emission_kg_h = [2.3307934301642366, 149.6905621219239]
emission_t_day = [0.05593904232394168, 3.5925734909261737]
emission_mg_nm3 = [43.647817044274085, 2803.194047227039]
pm10_kg_h = [1.7591709681036931, 37.55014448416467]
pm2_5_kg_h = [nan, nan]
catch_kg_h = [154560.31767511036, 154707.67744380212]
emission_t_year = [18.646347441313893, 1197.5244969753912]

[[results.today.efficiency.recommended.warnings]]
code = "extrapolation"
quantities = ["body_diameter", "reynolds", "loading", "temperature"]
stage = 1

[[results.today.efficiency.recommended.warnings]]
code = "loading_untested"
theta = 1.9852160486852517
limit = 0.1
stage = 1

[[results.today.efficiency.recommended.warnings]]
code = "extrapolation"
quantities = ["body_diameter", "reynolds", "temperature"]
stage = 2

[[results.today.efficiency.recommended.warnings]]
code = "loading_credits_fines"
share_pct = 83.74353507683398

[results.today.pressure_drop.recommended]
velocity_heads = 13.293742495403487
pa = 2442.9032393650855

[results.today.pressure_drop.recommended.band]
pa = [1461.7600113388862, 3637.6819058417323]

[[results.today.pressure_drop.recommended.stages]]
velocity_m_s = 19.100001016942258
pa = 976.1868013656737

[[results.today.pressure_drop.recommended.stages]]
velocity_m_s = 23.875001271177826
pa = 1466.716437999412

[[results.today.pressure_drop.recommended.warnings]]
code = "extrapolation"
quantities = ["body_diameter", "reynolds", "loading", "temperature"]
stage = 1

[[results.today.pressure_drop.recommended.warnings]]
code = "loading_untested"
theta = 1.9852160486852517
limit = 0.1
stage = 1

[[results.today.pressure_drop.recommended.warnings]]
code = "extrapolation"
quantities = ["body_diameter", "reynolds", "temperature"]
stage = 2

[[results.today.warnings]]
code = "inlet_wears"
velocity_m_s = 23.875001271177826
low = 19.8
high = 22.9
stage = 2

[[results.today.warnings]]
code = "attrition_left_out"
