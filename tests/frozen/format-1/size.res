format = 1
study = "size"
version = "1.0.0"
date = "2026-12-25T00:01:27+00:00"

[case]
title = "Cinza de caldeira, a dimensionar"

[case.operation]
temperature_c = 180
flow_m3_h = 12000
gas = "flue"
dust = "fly-ash"
solids_loading_g_m3 = 5

[case.particles]
diameter_um = [1, 2, 4, 7, 12, 20, 35, 60, 100]
mass_pct = [2, 4, 8, 12, 18, 20, 18, 12, 6]

[derived.operation]
gas_density_kg_m3 = 0.7829221894989332
gas_viscosity_cp = 0.023195491786583148
particle_density_kg_m3 = 2200.0
flow_nm3_h = 7233.366434955313

[question]
target_pct = 85
family = ["stairmand"]

[results]
efficiency_method = "recommended"
pressure_drop_method = "recommended"
flow_m3_h = 12000.0
stage = 1
warnings = []
[[results.designs]]
family = "stairmand"
units = 1
overall_pct = 85.01204124634792
cut_diameter_um = 5.2523620510076885
emission_g_m3 = 0.7493979376826043
emission_kg_h = 8.992775252191253
pa = 288.9849851797822
fan_kw = 1.3761189770465818
inlet_velocity_m_s = 11.28046854554151
saltation_ratio = 0.7555841742143614

[[results.designs.warnings]]
code = "extrapolation"
quantities = ["body_diameter", "reynolds", "temperature"]

[results.designs.geometry]
body_diameter_m = 1.718
outlet_diameter_m = 0.859
inlet_height_m = 0.859
inlet_width_m = 0.344
outlet_depth_m = 0.859
cylinder_height_m = 2.577
total_height_m = 6.872
dust_outlet_diameter_m = 0.644

[results.designs.band]
overall_pct = [67.04901156347879, 95.34045734165446]
cut_diameter_um = [3.056699514422374, 7.354581994340193]
emission_g_m3 = [0.23297713291727695, 1.6475494218260605]
emission_kg_h = [2.7957255950073234, 19.770593061912727]
pa = [185.58615748245612, 627.588692314933]

[[results.designs]]
family = "stairmand"
units = 2
overall_pct = 85.0142327074239
cut_diameter_um = 5.164631390046403
emission_g_m3 = 0.7492883646288051
emission_kg_h = 8.991460375545662
pa = 196.26972078991275
fan_kw = 0.9346177180472036
inlet_velocity_m_s = 9.295822829053535
saltation_ratio = 0.7202353215211138

[[results.designs.warnings]]
code = "extrapolation"
quantities = ["body_diameter", "temperature"]

[results.designs.geometry]
body_diameter_m = 1.338
outlet_diameter_m = 0.669
inlet_height_m = 0.669
inlet_width_m = 0.268
outlet_depth_m = 0.669
cylinder_height_m = 2.007
total_height_m = 5.352
dust_outlet_diameter_m = 0.502

[results.designs.band]
overall_pct = [67.10436338732939, 95.36334438761843]
cut_diameter_um = [3.0056256583242034, 7.231660658400491]
emission_g_m3 = [0.23183278061907897, 1.6447818306335305]
emission_kg_h = [2.7819933674289476, 19.737381967602367]
pa = [126.04441469128197, 426.23895263945354]

[[results.designs]]
family = "stairmand"
units = 3
overall_pct = 85.03226041926382
cut_diameter_um = 5.099802694015446
emission_g_m3 = 0.7483869790368092
emission_kg_h = 8.980643748441711
pa = 155.98771722348553
fan_kw = 0.7427986534451693
inlet_velocity_m_s = 8.32180762976611
saltation_ratio = 0.7020320353592451

[[results.designs.warnings]]
code = "extrapolation"
quantities = ["body_diameter", "temperature"]

[results.designs.geometry]
body_diameter_m = 1.157
outlet_diameter_m = 0.578
inlet_height_m = 0.578
inlet_width_m = 0.231
outlet_depth_m = 0.578
cylinder_height_m = 1.736
total_height_m = 4.628
dust_outlet_diameter_m = 0.434

[results.designs.band]
overall_pct = [67.19009959161156, 95.3867449442743]
cut_diameter_um = [2.9678930345051144, 7.140814866082333]
emission_g_m3 = [0.2306627527862848, 1.6404950204194217]
emission_kg_h = [2.7679530334354174, 19.685940245033063]
pa = [100.1753120009224, 338.75852549424354]
