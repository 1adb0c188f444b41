format = 1
study = "plates"
version = "1.0.0"
date = "2026-12-25T03:20:53+00:00"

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

[case.particles]
diameter_um = [5, 10, 20, 30, 40, 50, 60, 80, 100, 130]
mass_pct = [0.1, 0.4, 2.5, 7, 12, 16, 20, 21, 13, 8]

[case.options]
area_ratio = 0.03

[[case.stages]]
family = "stairmand"
body_diameter_m = 1.5
units = 4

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
thickness_mm = 8

[results]
stage = 1
units = 4
area_m2 = 30.645701182508247
mass_kg = 1924.5500342615182
inlet_length_m = 0.75
outlet_length_m = 0.75
missing = []
warnings = []

[results.cone]
outer_radius_m = 4.09103848235826
inner_radius_m = 1.038759620589565
angle_deg = 66.34387261806674
slant_m = 3.052278861768695
outer_chord_m = 4.476850473298782
inner_chord_m = 1.1367215241640485
outer_arc_m = 4.737091252719815
inner_arc_m = 1.2027995174312973

[[results.parts]]
name = "barrel"
copies = 1
area_m2 = 13.620374949638547
mass_kg = 855.3595468373009

[[results.parts.outlines]]
x_m = [0, 4.737521721613408, 4.737521721613408, 2.7635543376078213, 2.7635543376078213, 1.9739673840055867, 1.9739673840055867, 0]
y_m = [0, 0, 3.0, 3.0, 2.25, 2.25, 3.0, 3.0]
turn_rad = [0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0]

[results.parts.sizes]
length_m = 4.737521721613408
height_m = 3.0
opening_start_m = 1.9739673840055867
opening_length_m = 0.7895869536022347
opening_height_m = 0.75

[[results.parts]]
name = "cone"
copies = 1
area_m2 = 9.065101519473608
mass_kg = 569.2883754229426

[[results.parts.outlines]]
x_m = [2.238425236649391, 0.0, -2.238425236649391, -0.5683607620820242, 0.0, 0.5683607620820242]
y_m = [-0.6667066754114952, 0.0, -0.6667066754114952, -3.2215630120355385, -3.052278861768695, -3.2215630120355385]
turn_rad = [0.5789595078544875, 0.5789595078544875, 0.0, -0.5789595078544875, -0.5789595078544875, 0.0]

[results.parts.sizes]
outer_radius_m = 4.09103848235826
inner_radius_m = 1.038759620589565
angle_deg = 66.34387261806674
slant_m = 3.052278861768695
outer_chord_m = 4.476850473298782
inner_chord_m = 1.1367215241640485
outer_arc_m = 4.737091252719815
inner_arc_m = 1.2027995174312973

[results.parts.offsets]
outer_x_m = [0.0, 0.2958098326346887, 0.5900710645515291, 0.8812432021471728, 1.1678019236055328, 1.4482470589092586, 1.721110443413584, 1.9849636038681295, 2.238425236649391]
outer_y_m = [0.0, 0.010708543854167196, 0.04277811487753169, 0.09604082493647192, 0.1702178372178329, 0.2649208259738072, 0.37965400945480265, 0.5138167453876505, 0.6667066754114952]
inner_x_m = [0.0, 0.0751093666899815, 0.1498255266425897, 0.2237573316058989, 0.2965177395224553, 0.36772584074187, 0.4370088521295092, 0.5040040686318797, 0.5683607620820242]
inner_y_m = [3.052278861768695, 3.0549978787124346, 3.063140695156805, 3.076664682460025, 3.0954990408915393, 3.1195451702772856, 3.1486771861836846, 3.182742578938076, 3.2215630120355385]

[[results.parts]]
name = "roof"
copies = 1
area_m2 = 1.344208956654733
mass_kg = 84.41632247791725

[[results.parts.outlines]]
x_m = [0.758, 0.0, -0.758, 0.0]
y_m = [0.0, 0.758, 0.0, -0.758]
turn_rad = [1.5707963267948966, 1.5707963267948966, 1.5707963267948966, 1.5707963267948966]

[[results.parts.outlines]]
x_m = [0.383, 0.0, -0.383, 0.0]
y_m = [0.0, 0.383, 0.0, -0.383]
turn_rad = [1.5707963267948966, 1.5707963267948966, 1.5707963267948966, 1.5707963267948966]

[results.parts.sizes]
outer_diameter_m = 1.516
hole_diameter_m = 0.766

[[results.parts]]
name = "outlet_tube"
copies = 1
area_m2 = 4.037540320874413
mass_kg = 253.55753215091318

[[results.parts.outlines]]
x_m = [0, 2.3813272314210634, 2.3813272314210634, 0]
y_m = [0, 0, 1.6955, 1.6955]
turn_rad = [0.0, 0.0, 0.0, 0.0]

[results.parts.sizes]
length_m = 2.3813272314210634
height_m = 1.6955
below_roof_m = 0.9375

[[results.parts]]
name = "inlet_outer_wall"
copies = 1
area_m2 = 1.131
mass_kg = 71.02680000000001

[[results.parts.outlines]]
x_m = [0, 1.508, 1.508, 0]
y_m = [0, 0, 0.75, 0.75]
turn_rad = [0.0, 0.0, 0.0, 0.0]

[results.parts.sizes]
length_m = 1.508
height_m = 0.75

[[results.parts]]
name = "inlet_inner_wall"
copies = 1
area_m2 = 0.6369446513800301
mass_kg = 40.00012410666589

[[results.parts.outlines]]
x_m = [0, 0.8492595351733735, 0.8492595351733735, 0]
y_m = [0, 0, 0.75, 0.75]
turn_rad = [0.0, 0.0, 0.0, 0.0]

[results.parts.sizes]
length_m = 0.8492595351733735
height_m = 0.75

[[results.parts]]
name = "inlet_cover"
copies = 2
area_m2 = 0.8105307844869175
mass_kg = 50.901333265778426

[[results.parts.outlines]]
x_m = [0, 0.8447692709169757, 1.508, 0]
y_m = [0, 0, 0.391, 0.391]
turn_rad = [0.0, -1.0653833047085313, 0.0, 0.0]

[results.parts.sizes]
long_side_m = 1.508
short_side_m = 0.8447692709169757
width_m = 0.391
radius_m = 0.758
