format = 1
study = "field"
version = "1.0.0"
date = "2026-12-25T03:31:45+00:00"

[case]

[derived]

[question]
score = true

[results]
converged = true
runs = 40
grade_rmse_points = 17.28636582938652
pressure_error_pct = 30.182648251100147
warnings = []

[results.silva]
swirl_low_pct = 25.80655772155654
axial_mae_m_s = 1.7221019054361213
braking_points = 12
[[results.silva.points]]
port = 1
radius_m = 0.153
swirl_m_s = 8.103479057856653
measured_swirl_m_s = 10.28
axial_m_s = -0.7754824860089944
measured_axial_m_s = -5.93

[[results.silva.points]]
port = 1
radius_m = 0.123
swirl_m_s = 9.357948474685767
measured_swirl_m_s = 12.58
axial_m_s = -0.8313352939375703
measured_axial_m_s = -2.79

[[results.silva.points]]
port = 1
radius_m = 0.093
swirl_m_s = 11.275970615387884
measured_swirl_m_s = 15.73
axial_m_s = -0.7362478801468773
measured_axial_m_s = -1.38

[[results.silva.points]]
port = 1
radius_m = 0.063
swirl_m_s = 14.391349548653652
measured_swirl_m_s = 20.3
axial_m_s = 0.949358610828781
measured_axial_m_s = 0.89

[[results.silva.points]]
port = 2
radius_m = 0.153
swirl_m_s = 8.098467307117348
measured_swirl_m_s = 9.99
axial_m_s = -0.48564676087333636
measured_axial_m_s = -3.64

[[results.silva.points]]
port = 2
radius_m = 0.123
swirl_m_s = 9.337625472202587
measured_swirl_m_s = 12.57
axial_m_s = -0.6398197166399738
measured_axial_m_s = -1.66

[[results.silva.points]]
port = 2
radius_m = 0.093
swirl_m_s = 11.199531652322818
measured_swirl_m_s = 15.21
axial_m_s = -0.491521814493104
measured_axial_m_s = -1.33

[[results.silva.points]]
port = 2
radius_m = 0.063
swirl_m_s = 13.644194220631194
measured_swirl_m_s = 19.84
axial_m_s = 0.7924894152399546
measured_axial_m_s = 1.74

[results.silva.braking_mae]
coarse_solids = 0.03703185563011669
loading_factor = 0.05215007032418526
none = 0.1674049037797848

[results.drying.upstream]
moisture_mae = 0.07361515352340514
air_temperature_mae_k = 8.568798173488194

[results.drying.wall]
moisture_mae = 0.07054976159258487
air_temperature_mae_k = 16.001415940370254

[[results.sources]]
source = "Boysan, Ayers & Swithenbank (1982), Trans. IChemE 60:222-230"
grade_rmse_points = nan
pressure_error_pct = 13.806069304291825

[[results.sources]]
source = "Dirgo & Leith (1985), Aerosol Sci. Technol. 4:401-415"
grade_rmse_points = 16.772842992420774
pressure_error_pct = 2.3945214944508386

[[results.sources]]
source = "Iozia & Leith (1990), Aerosol Sci. Technol. 12:598-606"
grade_rmse_points = 7.624232150512809
pressure_error_pct = 48.46392730878982

[[results.sources]]
source = "Kim & Lee (1990), Aerosol Sci. Technol. 12:1003-1015"
grade_rmse_points = 32.64738382099584
pressure_error_pct = 59.90324489714368

[[results.sources]]
source = "Patterson & Munz (1989), Can. J. Chem. Eng. 67:321-328"
grade_rmse_points = 12.829676942345841
pressure_error_pct = 25.659208182898098

[[results.sources]]
source = "PETROBRAS-SIX bench tests (1994)"
grade_rmse_points = 16.557693240657326
pressure_error_pct = 30.86891831902663

[results.assumed]
runs = 70
grade_rmse_points = 21.125229522822167
pressure_error_pct = nan

[[results.assumed.sources]]
source = "Bregolin et al., lab A (Waste 2:240-257, 2024)"
grade_rmse_points = 21.03735280886867
pressure_error_pct = nan

[[results.assumed.sources]]
source = "Bregolin et al., lab B (Waste 2:240-257, 2024)"
grade_rmse_points = 24.704978123504727
pressure_error_pct = nan

[[results.assumed.sources]]
source = "Bregolin et al., lab D (Waste 2:240-257, 2024)"
grade_rmse_points = 9.05099988331399
pressure_error_pct = nan

[[results.assumed.sources]]
source = "Bregolin et al., lab E (Waste 2:240-257, 2024)"
grade_rmse_points = 17.486523481397636
pressure_error_pct = nan

[[results.assumed.sources]]
source = "Bregolin et al., lab F (Waste 2:240-257, 2024)"
grade_rmse_points = 17.365103203696343
pressure_error_pct = nan

[[results.assumed.sources]]
source = "Bregolin et al., lab H (Waste 2:240-257, 2024)"
grade_rmse_points = 15.65758239511286
pressure_error_pct = nan

[[results.assumed.sources]]
source = "Bregolin et al., lab J (Waste 2:240-257, 2024)"
grade_rmse_points = 19.27332412842512
pressure_error_pct = nan

[[results.assumed.sources]]
source = "Bregolin et al., lab L (Waste 2:240-257, 2024)"
grade_rmse_points = 41.8475499768078
pressure_error_pct = nan

[[results.assumed.sources]]
source = "Iozia & Leith (1990), Aerosol Sci. Technol. 12:598-606"
grade_rmse_points = 11.187721084958211
pressure_error_pct = nan

[[results.assumed.sources]]
source = "Kim & Lee (1990), Aerosol Sci. Technol. 12:1003-1015"
grade_rmse_points = 33.64116014213634
pressure_error_pct = nan
