format = 1
study = "sweep"
version = "1.1.0"
date = "2026-12-25T08:22:59+00:00"

[case]
title = "Pécora (1995), 43"
equipment = "loop"

[case.operation]
inventory_kg = 7
solids_flux_kg_m2_s = 13.5
primary_velocity_m_s = 6.71
temperature_c = 100
gas = "air"
pressure_kpa = 95

[case.solids]
particle_diameter_um = 548
particle_density_kg_m3 = 2600
sphericity = 0.7
loose_porosity = 0.45

[case.riser]
riser_diameter_m = 0.1
riser_height_m = 4
secondary_air_height_m = 0.92
return_height_m = 0.34

[case.return_leg]
cyclone_inlet_area_m2 = 0.00173
standpipe_diameter_m = 0.063
valve_height_m = 0.42

[case.calibration]
dead_inventory_kg = 2
rig_mark = "1bab3e73"

[case.readings]
tap_height_m = [0, 0.13, 0.34, 0.55, 0.735, 1.355, 1.595, 1.865, 2.055, 2.395, 2.745, 3.12, 3.47, 3.815]
tap_pressure_pa = [97578, 97022, 96876, 96778, 96710, 96505, 96418, 96349, 96320, 96223, 96125, 96028, 95920, 95833]
return_tap_height_m = [3.815, 3.015, 2.255, 1.695, 0.835, 0.415]
return_tap_pressure_pa = [95482, 95277, 95316, 95413, 100025, 98494]
porosity_height_m = [0.065, 0.235, 0.445, 0.643, 1.045, 1.475, 1.73, 1.96, 2.225, 2.57, 2.933, 3.295, 3.643]
porosity = [0.83239, 0.97267, 0.98178, 0.98552, 0.98704, 0.98565, 0.99008, 0.99396, 0.98875, 0.98907, 0.9898, 0.98798, 0.99002]
conditions_mark = "eaef1391"

[derived.operation]
total_velocity_m_s = 6.71
gas_density_kg_m3 = 0.886909909066844
gas_viscosity_cp = 0.02186164137315062

[question]
points = 3

[results]
variable = "solids_flux_kg_m2_s"
warnings = []

[[results.points]]
value = 6.75
riser_pa = 3090.6462044984596
standpipe_pa = 2052.8347179619104
standpipe_level_m = 0.14638523387900226
minimum_fluidization_m_s = 0.19889676370718773
terminal_velocity_m_s = 3.05005500267356
warnings = []

[results.points.regions.dense]
length_m = 0.23022410581140734
porosity = 0.7507169175034826
mass_kg = 1.1719439205085695

[results.points.regions.transition]
length_m = 1.4586082197660541
porosity = 0.957398788489893
mass_kg = 1.2688895942456304

[results.points.regions.dilute]
length_m = 2.3111676744225385
porosity = 0.9992708266260197
mass_kg = 0.03441323385453459

[results.points.losses_pa]
riser = 1062.6197136174485
bend = 0.0
dust_outlet = 203.69825434446184
valve = 786.51675
fixed = 0

[results.points.masses_kg]
riser = 2.475246748608735
cyclone = 0.0
standpipe = 0.6525357178902677
valve = 1.8722175335009983
dead = 2

[results.points.dust_outlet_loss_pa]
pecora = 203.69825434446184
rhodes-geldart = 30929.144705632218
yang = 8230.232498766136

[[results.points]]
value = 13.5
riser_pa = 2831.2521801507423
standpipe_pa = 2706.384791904257
standpipe_level_m = 0.1929891224378788
minimum_fluidization_m_s = 0.19889676370718773
terminal_velocity_m_s = 3.05005500267356
warnings = []

[results.points.regions.dense]
length_m = 0.18210431259780396
porosity = 0.7507062695132086
mass_kg = 0.9270321943242312

[results.points.regions.transition]
length_m = 1.2858991711322107
porosity = 0.9518160728535953
mass_kg = 1.2652383270117136

[results.points.regions.dilute]
length_m = 2.5319965162699853
porosity = 0.9985449574310353
mass_kg = 0.07523190039361097

[results.points.losses_pa]
riser = 929.6530375597949
bend = 0.0
dust_outlet = 203.69825434446184
valve = 1573.0335
fixed = 0

[results.points.masses_kg]
riser = 2.2675024217295556
cyclone = 0.0
standpipe = 0.8602800447694468
valve = 1.8722175335009983
dead = 2

[results.points.dust_outlet_loss_pa]
pecora = 203.69825434446184
rhodes-geldart = 30929.144705632218
yang = 8230.232498766136

[[results.points]]
value = 20.25
riser_pa = 2560.457724712025
standpipe_pa = 3388.6585521429
standpipe_level_m = 0.2416412633473026
minimum_fluidization_m_s = 0.19889676370718773
terminal_velocity_m_s = 3.05005500267356

[[results.points.warnings]]
code = "rig_untested"
quantities = ["solids_flux"]

[results.points.regions.dense]
length_m = 0.13155284348300655
porosity = 0.7506956137764184
mass_kg = 0.6697201849714077

[results.points.regions.transition]
length_m = 1.1851490627130756
porosity = 0.9478700380885338
mass_kg = 1.26160561820975

[results.points.regions.dilute]
length_m = 2.6832980938039177
porosity = 0.9978227157709885
mass_kg = 0.11930187746986363

[results.points.losses_pa]
riser = 825.4100477984381
bend = 0.0
dust_outlet = 203.69825434446184
valve = 2359.5502500000002
fixed = 0

[results.points.masses_kg]
riser = 2.0506276806510213
cyclone = 0.0
standpipe = 1.077154785847981
valve = 1.8722175335009983
dead = 2

[results.points.dust_outlet_loss_pa]
pecora = 203.69825434446184
rhodes-geldart = 30929.144705632218
yang = 8230.232498766136

[results.known_error]
tests = 64
fitted_pct = 29
unfitted_pct = 74
straight_line_pct = 27
