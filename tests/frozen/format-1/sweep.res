format = 1
study = "sweep"
version = "1.0.0"
date = "2026-12-25T00:01:27+00:00"

[case]
title = "Stairmand, 15 m/s"

[case.operation]
temperature_c = 19.12
inlet_velocity_m_s = 15
gas = "air"
particle_density_kg_m3 = 860
solids_loading_g_m3 = 2

[case.geometry]
body_diameter_m = 0.305
outlet_diameter_m = 0.152
inlet_height_m = 0.152
inlet_width_m = 0.061
outlet_depth_m = 0.152
cylinder_height_m = 0.457
total_height_m = 1.22
dust_outlet_diameter_m = 0.114

[case.particles]
diameter_um = [1, 3, 5, 10]
mass_pct = [10, 20, 30, 40]

[derived.operation]
flow_m3_h = 500.68799999999993
gas_density_kg_m3 = 1.2077351900633433
gas_viscosity_cp = 0.018127477001356643
flow_nm3_h = 467.93351079481295

[derived.geometry]

[question]
vary = "inlet_width_m"
to = "0.2"
points = 3

[results]
variable = "inlet_width_m"
warnings = []

[results.methods]
efficiency = ["recommended"]
pressure_drop = ["recommended"]

[[results.points]]
value = 0.0305
inlet_velocity_m_s = 15.0
warnings = []

[results.points.efficiency.recommended]
overall_pct = 75.48730316493078
cut_diameter_um = 2.9073258958255384
emission_g_m3 = 0.4902539367013845
emission_kg_h = 0.12273213152957138

[results.points.efficiency.recommended.band]
overall_pct = [47.73495347991348, 92.93905749944855]
cut_diameter_um = [1.692017635835142, 4.071019622968718]
emission_g_m3 = [0.14121885001102896, 1.0453009304017304]
emission_kg_h = [0.03535329178716103, 0.26168481612049077]

[[results.points.efficiency.recommended.warnings]]
code = "extrapolation"
quantities = ["inlet_area_ratio"]

[results.points.pressure_drop.recommended]
velocity_heads = 3.4424062897252825
pa = 467.7204616421189

[results.points.pressure_drop.recommended.band]
pa = [300.37008046656877, 1015.7485265481896]

[[results.points.pressure_drop.recommended.warnings]]
code = "extrapolation"
quantities = ["inlet_area_ratio"]

[[results.points]]
value = 0.11525
inlet_velocity_m_s = 15.000000000000002

[[results.points.warnings]]
code = "inlet_hits_outlet"

[results.points.efficiency.recommended]
overall_pct = 70.3075128125992
cut_diameter_um = 3.50797885111562
emission_g_m3 = 0.5938497437480161
emission_kg_h = 0.5617652297927983
warnings = []

[results.points.efficiency.recommended.band]
overall_pct = [44.90069071709405, 92.0619905162136]
cut_diameter_um = [2.0415356593722853, 4.912045458491733]
emission_g_m3 = [0.15876018967572803, 1.101986185658119]
emission_kg_h = [0.15018269414792781, 1.0424480760193822]

[results.points.pressure_drop.recommended]
velocity_heads = 9.857989958448757
pa = 1339.4071548123347
warnings = []

[results.points.pressure_drop.recommended.band]
pa = [860.1672748204813, 2908.7905181059473]

[[results.points]]
value = 0.2

[results.points.error]
code = "impossible_geometry"
rule = "b < D/2"
bound = 0.1525
