format = 1
study = "rank"
version = "1.0.0"
date = "2026-12-25T00:01:31+00:00"

[case]

[derived]

[question]
per_run = true

[results]
warnings = []

[results.efficiency.recommended]
rmse_pct = 16.057514345219438
runs = 15
warnings = []

[results.efficiency.recommended.by_source]
"Dirgo & Leith (1985), Aerosol Sci. Technol. 4:401-415" = 12.386507812831331
"Iozia & Leith (1990), Aerosol Sci. Technol. 12:598-606" = 12.237280744918557
"Kim & Lee (1990), Aerosol Sci. Technol. 12:1003-1015" = 24.792918837731072
"Patterson & Munz (1989), Can. J. Chem. Eng. 67:321-328" = 10.237043975844978
"PETROBRAS-SIX bench tests (1994)" = 20.63382035477126

[results.efficiency.shahraki]
rmse_pct = 19.834711412642996
runs = 15

[results.efficiency.shahraki.by_source]
"Dirgo & Leith (1985), Aerosol Sci. Technol. 4:401-415" = 20.60388889501477
"Iozia & Leith (1990), Aerosol Sci. Technol. 12:598-606" = 9.915594940253838
"Kim & Lee (1990), Aerosol Sci. Technol. 12:1003-1015" = 27.550002650366693
"Patterson & Munz (1989), Can. J. Chem. Eng. 67:321-328" = 15.46286168862428
"PETROBRAS-SIX bench tests (1994)" = 25.64120888895539

[[results.efficiency.shahraki.warnings]]
code = "unverified"

[results.efficiency.iozia-leith]
rmse_pct = 20.225626447494623
runs = 15

[results.efficiency.iozia-leith.by_source]
"Dirgo & Leith (1985), Aerosol Sci. Technol. 4:401-415" = 22.719947377655167
"Iozia & Leith (1990), Aerosol Sci. Technol. 12:598-606" = 8.209664808435122
"Kim & Lee (1990), Aerosol Sci. Technol. 12:1003-1015" = 42.03997433503288
"Patterson & Munz (1989), Can. J. Chem. Eng. 67:321-328" = 6.1133200605826765
"PETROBRAS-SIX bench tests (1994)" = 22.04522565576725

[[results.efficiency.iozia-leith.warnings]]
code = "fitted_on_source"

[results.efficiency.mothes-loeffler]
rmse_pct = 21.28244670920117
runs = 15
warnings = []

[results.efficiency.mothes-loeffler.by_source]
"Dirgo & Leith (1985), Aerosol Sci. Technol. 4:401-415" = 13.31565892967166
"Iozia & Leith (1990), Aerosol Sci. Technol. 12:598-606" = 14.286146800867865
"Kim & Lee (1990), Aerosol Sci. Technol. 12:1003-1015" = 42.31306805900553
"Patterson & Munz (1989), Can. J. Chem. Eng. 67:321-328" = 16.709793157211234
"PETROBRAS-SIX bench tests (1994)" = 19.787566599249555

[results.efficiency.li-wang]
rmse_pct = 22.300461571884416
runs = 15
warnings = []

[results.efficiency.li-wang.by_source]
"Dirgo & Leith (1985), Aerosol Sci. Technol. 4:401-415" = 13.585960889612071
"Iozia & Leith (1990), Aerosol Sci. Technol. 12:598-606" = 13.88361489034472
"Kim & Lee (1990), Aerosol Sci. Technol. 12:1003-1015" = 40.09340136271934
"Patterson & Munz (1989), Can. J. Chem. Eng. 67:321-328" = 16.638091763493314
"PETROBRAS-SIX bench tests (1994)" = 27.301238953252632

[results.efficiency.leith-licht]
rmse_pct = 23.518088972853793
runs = 15
warnings = []

[results.efficiency.leith-licht.by_source]
"Dirgo & Leith (1985), Aerosol Sci. Technol. 4:401-415" = 28.969486998203635
"Iozia & Leith (1990), Aerosol Sci. Technol. 12:598-606" = 21.549648462803518
"Kim & Lee (1990), Aerosol Sci. Technol. 12:1003-1015" = 34.47505585894194
"Patterson & Munz (1989), Can. J. Chem. Eng. 67:321-328" = 23.35542927063563
"PETROBRAS-SIX bench tests (1994)" = 9.240824273684234

[results.efficiency.lapple]
rmse_pct = 24.603748584385123
runs = 15
warnings = []

[results.efficiency.lapple.by_source]
"Dirgo & Leith (1985), Aerosol Sci. Technol. 4:401-415" = 31.22970585516893
"Iozia & Leith (1990), Aerosol Sci. Technol. 12:598-606" = 19.624247117710496
"Kim & Lee (1990), Aerosol Sci. Technol. 12:1003-1015" = 28.91806857894275
"Patterson & Munz (1989), Can. J. Chem. Eng. 67:321-328" = 22.012357394172813
"PETROBRAS-SIX bench tests (1994)" = 21.23436397593063

[results.efficiency.dietz]
rmse_pct = 27.097752871642818
runs = 15
warnings = []

[results.efficiency.dietz.by_source]
"Dirgo & Leith (1985), Aerosol Sci. Technol. 4:401-415" = 30.909716705260333
"Iozia & Leith (1990), Aerosol Sci. Technol. 12:598-606" = 17.822048224735546
"Kim & Lee (1990), Aerosol Sci. Technol. 12:1003-1015" = 30.598933294215225
"Patterson & Munz (1989), Can. J. Chem. Eng. 67:321-328" = 20.020130133160862
"PETROBRAS-SIX bench tests (1994)" = 36.13793600084213

[results.efficiency.muschelknautz]
rmse_pct = 27.9382944646291
runs = 15
warnings = []

[results.efficiency.muschelknautz.by_source]
"Dirgo & Leith (1985), Aerosol Sci. Technol. 4:401-415" = 14.459128319927283
"Iozia & Leith (1990), Aerosol Sci. Technol. 12:598-606" = 11.013340997186415
"Kim & Lee (1990), Aerosol Sci. Technol. 12:1003-1015" = 45.34663788941421
"Patterson & Munz (1989), Can. J. Chem. Eng. 67:321-328" = 33.09178805149598
"PETROBRAS-SIX bench tests (1994)" = 35.78057706512159

[results.efficiency.zenz-approximate]
rmse_pct = 36.6588260999054
runs = 15
warnings = []

[results.efficiency.zenz-approximate.by_source]
"Dirgo & Leith (1985), Aerosol Sci. Technol. 4:401-415" = 46.3425611787214
"Iozia & Leith (1990), Aerosol Sci. Technol. 12:598-606" = 38.085326086434264
"Kim & Lee (1990), Aerosol Sci. Technol. 12:1003-1015" = 44.33258155320489
"Patterson & Munz (1989), Can. J. Chem. Eng. 67:321-328" = 25.252671946316774
"PETROBRAS-SIX bench tests (1994)" = 29.280989734849662

[results.efficiency.zenz]
rmse_pct = 41.145256338326725
runs = 15
warnings = []

[results.efficiency.zenz.by_source]
"Dirgo & Leith (1985), Aerosol Sci. Technol. 4:401-415" = 46.3425611787214
"Iozia & Leith (1990), Aerosol Sci. Technol. 12:598-606" = 38.085326086434264
"Kim & Lee (1990), Aerosol Sci. Technol. 12:1003-1015" = 44.33258155320489
"Patterson & Munz (1989), Can. J. Chem. Eng. 67:321-328" = 37.29215570605153
"PETROBRAS-SIX bench tests (1994)" = 39.673657167221556

[results.efficiency.barth]
rmse_pct = 41.77981055741195
runs = 15
warnings = []

[results.efficiency.barth.by_source]
"Dirgo & Leith (1985), Aerosol Sci. Technol. 4:401-415" = 52.42616835801131
"Iozia & Leith (1990), Aerosol Sci. Technol. 12:598-606" = 36.81605994947017
"Kim & Lee (1990), Aerosol Sci. Technol. 12:1003-1015" = 37.135587964782204
"Patterson & Munz (1989), Can. J. Chem. Eng. 67:321-328" = 35.462544341888254
"PETROBRAS-SIX bench tests (1994)" = 47.0586921729078

[results.pressure_drop.recommended]
error_pct = 22.66414394826529
runs = 40
warnings = []

[results.pressure_drop.recommended.by_source]
"Boysan, Ayers & Swithenbank (1982), Trans. IChemE 60:222-230" = 11.287979263222477
"Dirgo & Leith (1985), Aerosol Sci. Technol. 4:401-415" = 7.742223041850217
"Iozia & Leith (1990), Aerosol Sci. Technol. 12:598-606" = 44.80353289588743
"Kim & Lee (1990), Aerosol Sci. Technol. 12:1003-1015" = 27.390135007119643
"Patterson & Munz (1989), Can. J. Chem. Eng. 67:321-328" = 8.305019770634603
"PETROBRAS-SIX bench tests (1994)" = 36.45597371087737

[results.pressure_drop.stairmand]
error_pct = 27.38599753994025
runs = 40
warnings = []

[results.pressure_drop.stairmand.by_source]
"Boysan, Ayers & Swithenbank (1982), Trans. IChemE 60:222-230" = 9.548446919637922
"Dirgo & Leith (1985), Aerosol Sci. Technol. 4:401-415" = 7.838888788515626
"Iozia & Leith (1990), Aerosol Sci. Technol. 12:598-606" = 44.80353289588743
"Kim & Lee (1990), Aerosol Sci. Technol. 12:1003-1015" = 46.680166692575526
"Patterson & Munz (1989), Can. J. Chem. Eng. 67:321-328" = 34.17482888430676
"PETROBRAS-SIX bench tests (1994)" = 21.270121058718225

[results.pressure_drop.barth]
error_pct = 30.416021118191754
runs = 40
warnings = []

[results.pressure_drop.barth.by_source]
"Boysan, Ayers & Swithenbank (1982), Trans. IChemE 60:222-230" = 19.278307664884906
"Dirgo & Leith (1985), Aerosol Sci. Technol. 4:401-415" = 2.191537933795875
"Iozia & Leith (1990), Aerosol Sci. Technol. 12:598-606" = 60.64070273434169
"Kim & Lee (1990), Aerosol Sci. Technol. 12:1003-1015" = 25.460509721300983
"Patterson & Munz (1989), Can. J. Chem. Eng. 67:321-328" = 3.63652696212432
"PETROBRAS-SIX bench tests (1994)" = 71.28854169270278

[results.pressure_drop.alexander]
error_pct = 30.868766038273534
runs = 40
warnings = []

[results.pressure_drop.alexander.by_source]
"Boysan, Ayers & Swithenbank (1982), Trans. IChemE 60:222-230" = 23.796768998742845
"Dirgo & Leith (1985), Aerosol Sci. Technol. 4:401-415" = 7.742223041850217
"Iozia & Leith (1990), Aerosol Sci. Technol. 12:598-606" = 41.834759138188446
"Kim & Lee (1990), Aerosol Sci. Technol. 12:1003-1015" = 43.73474092506717
"Patterson & Munz (1989), Can. J. Chem. Eng. 67:321-328" = 28.471710749011457
"PETROBRAS-SIX bench tests (1994)" = 39.63239337678107

[results.pressure_drop.casal]
error_pct = 34.08168864508189
runs = 40
warnings = []

[results.pressure_drop.casal.by_source]
"Boysan, Ayers & Swithenbank (1982), Trans. IChemE 60:222-230" = 28.47977952394481
"Dirgo & Leith (1985), Aerosol Sci. Technol. 4:401-415" = 9.623022418963355
"Iozia & Leith (1990), Aerosol Sci. Technol. 12:598-606" = 42.09159552000002
"Kim & Lee (1990), Aerosol Sci. Technol. 12:1003-1015" = 34.40658376889773
"Patterson & Munz (1989), Can. J. Chem. Eng. 67:321-328" = 25.585720150053593
"PETROBRAS-SIX bench tests (1994)" = 64.3034304886318

[results.pressure_drop.shepherd-lapple]
error_pct = 34.19056850516872
runs = 40
warnings = []

[results.pressure_drop.shepherd-lapple.by_source]
"Boysan, Ayers & Swithenbank (1982), Trans. IChemE 60:222-230" = 11.287979263222477
"Dirgo & Leith (1985), Aerosol Sci. Technol. 4:401-415" = 12.684463442127143
"Iozia & Leith (1990), Aerosol Sci. Technol. 12:598-606" = 76.99225599999998
"Kim & Lee (1990), Aerosol Sci. Technol. 12:1003-1015" = 31.15332390939271
"Patterson & Munz (1989), Can. J. Chem. Eng. 67:321-328" = 3.2795712754555284
"PETROBRAS-SIX bench tests (1994)" = 69.74581714081447

[results.pressure_drop.ramachandran]
error_pct = 39.201898312715095
runs = 40
warnings = []

[results.pressure_drop.ramachandran.by_source]
"Boysan, Ayers & Swithenbank (1982), Trans. IChemE 60:222-230" = 18.766172295483408
"Dirgo & Leith (1985), Aerosol Sci. Technol. 4:401-415" = 14.651705135858169
"Iozia & Leith (1990), Aerosol Sci. Technol. 12:598-606" = 34.60771578385191
"Kim & Lee (1990), Aerosol Sci. Technol. 12:1003-1015" = 26.418168463419164
"Patterson & Munz (1989), Can. J. Chem. Eng. 67:321-328" = 1.7458288872766348
"PETROBRAS-SIX bench tests (1994)" = 139.0217993104013

[results.pressure_drop.zenz]
error_pct = 45.447414641565125
runs = 40
warnings = []

[results.pressure_drop.zenz.by_source]
"Boysan, Ayers & Swithenbank (1982), Trans. IChemE 60:222-230" = 59.94304030417329
"Dirgo & Leith (1985), Aerosol Sci. Technol. 4:401-415" = 11.302849265248305
"Iozia & Leith (1990), Aerosol Sci. Technol. 12:598-606" = 39.50802711732791
"Kim & Lee (1990), Aerosol Sci. Technol. 12:1003-1015" = 65.16196249471966
"Patterson & Munz (1989), Can. J. Chem. Eng. 67:321-328" = 48.375647401122926
"PETROBRAS-SIX bench tests (1994)" = 48.392961266798665

[results.pressure_drop.zones]
error_pct = 45.993959729292435
runs = 40
warnings = []

[results.pressure_drop.zones.by_source]
"Boysan, Ayers & Swithenbank (1982), Trans. IChemE 60:222-230" = 53.6255363917038
"Dirgo & Leith (1985), Aerosol Sci. Technol. 4:401-415" = 42.53947798574145
"Iozia & Leith (1990), Aerosol Sci. Technol. 12:598-606" = 9.861654050620931
"Kim & Lee (1990), Aerosol Sci. Technol. 12:1003-1015" = 65.54859706441637
"Patterson & Munz (1989), Can. J. Chem. Eng. 67:321-328" = 58.63953052317987
"PETROBRAS-SIX bench tests (1994)" = 45.74896236009219

[results.pressure_drop.first]
error_pct = 53.09024796221635
runs = 40
warnings = []

[results.pressure_drop.first.by_source]
"Boysan, Ayers & Swithenbank (1982), Trans. IChemE 60:222-230" = 42.35292189211528
"Dirgo & Leith (1985), Aerosol Sci. Technol. 4:401-415" = 8.811537537157324
"Iozia & Leith (1990), Aerosol Sci. Technol. 12:598-606" = 70.8841443254021
"Kim & Lee (1990), Aerosol Sci. Technol. 12:1003-1015" = 25.558428972316673
"Patterson & Munz (1989), Can. J. Chem. Eng. 67:321-328" = 8.305019770634603
"PETROBRAS-SIX bench tests (1994)" = 162.62943527567214

[results.pressure_drop.miller-lissman]
error_pct = 67.39720569871838
runs = 40
warnings = []

[results.pressure_drop.miller-lissman.by_source]
"Boysan, Ayers & Swithenbank (1982), Trans. IChemE 60:222-230" = 71.6907372248763
"Dirgo & Leith (1985), Aerosol Sci. Technol. 4:401-415" = 73.00003174285112
"Iozia & Leith (1990), Aerosol Sci. Technol. 12:598-606" = 171.019392
"Kim & Lee (1990), Aerosol Sci. Technol. 12:1003-1015" = 33.3769545925273
"Patterson & Munz (1989), Can. J. Chem. Eng. 67:321-328" = 19.321910271001673
"PETROBRAS-SIX bench tests (1994)" = 35.97420836105388

[results.pressure_drop.muschelknautz]
error_pct = 67.54914649510408
runs = 40
warnings = []

[results.pressure_drop.muschelknautz.by_source]
"Boysan, Ayers & Swithenbank (1982), Trans. IChemE 60:222-230" = 30.807376334443585
"Dirgo & Leith (1985), Aerosol Sci. Technol. 4:401-415" = 60.671639101188106
"Iozia & Leith (1990), Aerosol Sci. Technol. 12:598-606" = 152.40946483063914
"Kim & Lee (1990), Aerosol Sci. Technol. 12:1003-1015" = 55.02136843054588
"Patterson & Munz (1989), Can. J. Chem. Eng. 67:321-328" = 13.673467563770124
"PETROBRAS-SIX bench tests (1994)" = 92.71156271003767

[results.coverage.grade]
pct = 79.89417989417989
runs = 15

[results.coverage.cut]
pct = 75.0
runs = 15

[results.coverage.overall]
pct = nan
runs = 0

[results.coverage.pressure_drop]
pct = 83.33333333333334
runs = 40

[results.left_out]
not_scored = 8
not_one_cyclone = 0
grade_without_density = 0
overall_without_feed = 8

[results.per_run.efficiency.dirgo-leith-05]
recommended = 17.189724952624644
shahraki = 23.007646946981335
iozia-leith = 20.354208374396148
mothes-loeffler = 21.385658399588618
li-wang = 11.130108503392776
leith-licht = 39.88965712806501
lapple = 18.603240964483287
dietz = 17.377771540504927
muschelknautz = 9.92612419597245
zenz-approximate = 31.763910470075757
zenz = 31.763910470075757
barth = 33.11094099405767

[results.per_run.efficiency.dirgo-leith-10]
recommended = 11.46259717422995
shahraki = 18.251191937453623
iozia-leith = 17.724370525142437
mothes-loeffler = 11.104651346299255
li-wang = 5.421294660297949
leith-licht = 31.65076379722472
lapple = 26.3283334468426
dietz = 26.14290380604263
muschelknautz = 6.151170578963487
zenz-approximate = 43.004755587636716
zenz = 43.004755587636716
barth = 47.69212079084259

[results.per_run.efficiency.dirgo-leith-15]
recommended = 11.422938245876606
shahraki = 18.719632424508116
iozia-leith = 20.10042630974306
mothes-loeffler = 8.494535779428789
li-wang = 10.554087376855646
leith-licht = 28.14687945356323
lapple = 31.2817287763814
dietz = 31.11743130373032
muschelknautz = 11.640501617454186
zenz-approximate = 47.07839972063147
zenz = 47.07839972063147
barth = 54.11346500376247

[results.per_run.efficiency.dirgo-leith-20]
recommended = 8.586019149464008
shahraki = 18.968137311514145
iozia-leith = 24.112028900767648
mothes-loeffler = 9.302978749245716
li-wang = 16.474506064238014
leith-licht = 22.077002125737298
lapple = 36.9948647773994
dietz = 36.645782595214506
muschelknautz = 18.194484197503506
zenz-approximate = 52.748891075707384
zenz = 52.748891075707384
barth = 60.06923115070002

[results.per_run.efficiency.dirgo-leith-25]
recommended = 13.271259541961445
shahraki = 24.07283585461661
iozia-leith = 31.308702778226543
mothes-loeffler = 16.290470373795927
li-wang = 24.349807843275958
leith-licht = 23.083132486427896
lapple = 42.94036131073795
dietz = 43.26469428080928
muschelknautz = 26.383361009742785
zenz-approximate = 57.11684903955566
zenz = 57.11684903955566
barth = 67.1450838506938

[results.per_run.efficiency.iozia-leith-1]
recommended = 18.657022169303513
shahraki = 12.401910837166811
iozia-leith = 6.9715440452701
mothes-loeffler = 18.566467537237507
li-wang = 16.581573212105035
leith-licht = 24.08378801248786
lapple = 17.402285955563283
dietz = 14.520403378424623
muschelknautz = 13.839208643489332
zenz-approximate = 35.166119302575986
zenz = 35.166119302575986
barth = 32.8934144126918

[results.per_run.efficiency.iozia-leith-2]
recommended = 7.409094866558433
shahraki = 7.707384717060386
iozia-leith = 7.351464799468537
mothes-loeffler = 12.900987298396638
li-wang = 11.692395825168179
leith-licht = 22.924404505642453
lapple = 17.465584831114224
dietz = 17.866671813559414
muschelknautz = 8.278941793895193
zenz-approximate = 38.77480536045505
zenz = 38.77480536045505
barth = 40.577823880993094

[results.per_run.efficiency.iozia-leith-3]
recommended = 10.645725198893729
shahraki = 9.637489266534319
iozia-leith = 10.305985580566732
mothes-loeffler = 11.390985566969453
li-wang = 13.376875633760957
leith-licht = 17.640752870280235
lapple = 24.004870566453985
dietz = 21.079069482222607
muschelknautz = 10.921872554174723
zenz-approximate = 40.315053596271774
zenz = 40.315053596271774
barth = 36.97694155472563

[results.per_run.efficiency.kim-lee-i-1]
recommended = 22.97764211415219
shahraki = 29.02976428057851
iozia-leith = 54.79575577188018
mothes-loeffler = 54.00780404772975
li-wang = 52.752819083940814
leith-licht = 42.195659851857485
lapple = 24.85972822979965
dietz = 26.233383199766884
muschelknautz = 54.1355029873512
zenz-approximate = 46.765632678960486
zenz = 46.765632678960486
barth = 47.9212072337594

[results.per_run.efficiency.kim-lee-i-3-fast]
recommended = 25.91398344102383
shahraki = 34.441365544553584
iozia-leith = 47.961902033182035
mothes-loeffler = 48.33480235047728
li-wang = 48.95208541693262
leith-licht = 41.332571672474515
lapple = 33.48014217583258
dietz = 42.477118268848066
muschelknautz = 20.304058461345143
zenz-approximate = 35.903516396910796
zenz = 35.903516396910796
barth = 40.616196747846054

[results.per_run.efficiency.kim-lee-i-3-slow]
recommended = 21.263394333128804
shahraki = 36.45472646967355
iozia-leith = 52.628301077102535
mothes-loeffler = 53.7045964799637
li-wang = 54.28679857939681
leith-licht = 45.094902508045514
lapple = 35.13294151664515
dietz = 47.49024367590001
muschelknautz = 37.66857888787369
zenz-approximate = 31.955357381669923
zenz = 31.955357381669923
barth = 47.01143987350132

[results.per_run.efficiency.kim-lee-ii-1]
recommended = 29.01665546261947
shahraki = 10.274154306661137
iozia-leith = 12.773938457966791
mothes-loeffler = 13.205069357851393
li-wang = 4.381902370607122
leith-licht = 9.277089403390239
lapple = 22.19946239349363
dietz = 6.194988032345939
muschelknautz = 69.27841122108683
zenz-approximate = 62.70581975527837
zenz = 62.70581975527837
barth = 12.993508004022033

[results.per_run.efficiency.patterson-munz-sa-09]
recommended = 10.237043975844978
shahraki = 15.46286168862428
iozia-leith = 6.1133200605826765
mothes-loeffler = 16.709793157211234
li-wang = 16.638091763493314
leith-licht = 23.35542927063563
lapple = 22.012357394172813
dietz = 20.020130133160862
muschelknautz = 33.09178805149598
zenz-approximate = 25.252671946316774
zenz = 37.29215570605153
barth = 35.462544341888254

[results.per_run.efficiency.six-a-05]
recommended = 20.464278690561507
shahraki = 28.62995223418811
iozia-leith = 27.178051752565057
mothes-loeffler = 20.153977417942688
li-wang = 23.19512465546013
leith-licht = 11.347204084697461
lapple = 34.967965223664145
dietz = 45.188432729228545
muschelknautz = 38.999373690854924
zenz-approximate = 41.57444013037685
zenz = 54.95031861640932
barth = 44.61050405551858

[results.per_run.efficiency.six-c-15]
recommended = 20.803362018981016
shahraki = 22.652465543722666
iozia-leith = 16.912399558969444
mothes-loeffler = 19.421155780556422
li-wang = 31.407353251045134
leith-licht = 7.1344444626710075
lapple = 7.500762728197118
dietz = 27.087439272455722
muschelknautz = 32.56178043938825
zenz-approximate = 16.98753933932247
zenz = 24.396995718033793
barth = 49.50688029029701

[results.per_run.pressure_drop.boysan-ayers]
recommended = 11.287979263222477
stairmand = 9.548446919637922
barth = 19.278307664884906
alexander = 23.796768998742845
casal = 28.47977952394481
shepherd-lapple = 11.287979263222477
ramachandran = 18.766172295483408
zenz = 59.94304030417329
zones = 53.6255363917038
first = 42.35292189211528
miller-lissman = 71.6907372248763
muschelknautz = 30.807376334443585

[results.per_run.pressure_drop.dirgo-leith-05]
recommended = 4.952182086750046
stairmand = 5.051771179295272
barth = 5.152957554573634
alexander = 4.952182086750046
casal = 6.889860216673938
shepherd-lapple = 16.09224410163339
ramachandran = 12.070619335070443
zenz = 8.620488045305752
zones = 40.80176854804343
first = 12.10219395795753
miller-lissman = 78.23186357004911
muschelknautz = 62.980240307230815

[results.per_run.pressure_drop.dirgo-leith-10]
recommended = 5.380254864741274
stairmand = 5.479395431687073
barth = 4.679373629738426
alexander = 5.380254864741274
casal = 7.309206152974957
shepherd-lapple = 15.56939223057643
ramachandran = 12.466632363824438
zenz = 9.032039645255486
zones = 41.06838331044581
first = 11.597312324269815
miller-lissman = 77.42914962416327
muschelknautz = 67.9374914707803

[results.per_run.pressure_drop.dirgo-leith-15]
recommended = 8.875761372922819
stairmand = 8.971239422108845
barth = 0.8122375338627252
alexander = 8.875761372922819
casal = 10.733452040317282
shepherd-lapple = 11.299949715051948
ramachandran = 15.700349130001634
zenz = 12.392639454539045
zones = 43.245474882416616
first = 7.474609066430538
miller-lissman = 70.87444218581838
muschelknautz = 59.96071180921643

[results.per_run.pressure_drop.dirgo-leith-20]
recommended = 9.616959870797636
stairmand = 9.711661307880192
barth = 0.007762502936425886
alexander = 9.616959870797636
casal = 11.459540205826823
shepherd-lapple = 10.394643324729724
ramachandran = 16.386036884847233
zenz = 13.105231899945535
zones = 43.70711241594824
first = 6.600417742586084
miller-lissman = 69.48456083502164
muschelknautz = 56.95548988204375

[results.per_run.pressure_drop.dirgo-leith-25]
recommended = 9.885957014039304
stairmand = 9.980376601606745
barth = 0.3053584478681648
alexander = 9.885957014039304
casal = 11.72305347902377
shepherd-lapple = 10.066087838644222
ramachandran = 16.634887965547097
zenz = 13.363847281195707
zones = 43.874650771853155
first = 6.28315459454265
miller-lissman = 68.98014249920313
muschelknautz = 55.5242620366692

[results.per_run.pressure_drop.iozia-leith-1]
recommended = 51.217500681005305
stairmand = 51.217500681005305
barth = 67.75616650591675
alexander = 48.11722723636931
casal = 48.385440000000024
shepherd-lapple = 84.832
ramachandran = 40.570067222381276
zenz = 45.687434303057614
zones = 5.869041194007762
first = 78.45333393542779
miller-lissman = 183.024
muschelknautz = 168.3937055356322

[results.per_run.pressure_drop.iozia-leith-2]
recommended = 48.05072975261637
stairmand = 48.05072975261637
barth = 64.2430456782582
alexander = 45.01538170200101
casal = 45.27797760000001
shepherd-lapple = 80.96127999999997
ramachandran = 37.626273016837786
zenz = 42.63647307499356
zones = 7.840315566786993
first = 74.71619486464706
miller-lissman = 177.09696000000002
muschelknautz = 151.03411823946195

[results.per_run.pressure_drop.iozia-leith-3]
recommended = 35.142368254040626
stairmand = 35.142368254040626
barth = 49.92289601885012
alexander = 32.37166847619504
casal = 32.61136896000003
shepherd-lapple = 65.183488
ramachandran = 25.62680711233667
zenz = 30.200173973932575
zones = 15.875605391068037
first = 59.48290417613145
miller-lissman = 152.93721600000003
muschelknautz = 137.80057071682333

[results.per_run.pressure_drop.kim-lee-i-1]
recommended = 0.13293545022318165
stairmand = 28.446864883860734
barth = 26.103749117580264
alexander = 17.936866333816205
casal = 21.297390098002154
shepherd-lapple = 23.72510208333336
ramachandran = 0.13293545022318165
zenz = 57.32173335856711
zones = 55.16066911126602
first = 10.862410438789173
miller-lissman = 20.02943671614583
muschelknautz = 39.79493523962476

[results.per_run.pressure_drop.kim-lee-i-3-fast]
recommended = 56.28238918515098
stairmand = 71.28085040774857
barth = 51.94006921693934
alexander = 64.64709177104507
casal = 56.17159463751973
shepherd-lapple = 45.83834134615385
ramachandran = 56.28238918515098
zenz = 69.12151544639238
zones = 78.57745516369864
first = 51.46908807814887
miller-lissman = 41.77706204927883
muschelknautz = 68.72355271774939

[results.per_run.pressure_drop.kim-lee-i-3-slow]
recommended = 52.8780758651572
stairmand = 69.04447514218654
barth = 48.19761715990286
alexander = 61.89414223558074
casal = 52.75865368789905
shepherd-lapple = 41.62074453444479
ramachandran = 52.8780758651572
zenz = 66.71699163304245
zones = 76.90927034355258
first = 47.68996047241782
miller-lissman = 37.24321128524102
muschelknautz = 69.64836639045436

[results.per_run.pressure_drop.kim-lee-ii-1]
recommended = 27.457237045981653
stairmand = 41.43097241889831
barth = 0.20893685790159822
alexander = 49.9967394380724
casal = 27.457237045981653
shepherd-lapple = 26.00532670454545
ramachandran = 24.541337414880214
zenz = 70.24490058587445
zones = 63.7417593283575
first = 16.233352202877505
miller-lissman = 40.59129039417615
muschelknautz = 56.083210497911004

[results.per_run.pressure_drop.patterson-munz-sa-09]
recommended = 8.305019770634603
stairmand = 34.17482888430676
barth = 3.63652696212432
alexander = 28.471710749011457
casal = 25.585720150053593
shepherd-lapple = 3.2795712754555284
ramachandran = 1.7458288872766348
zenz = 48.375647401122926
zones = 58.63953052317987
first = 8.305019770634603
miller-lissman = 19.321910271001673
muschelknautz = 13.673467563770124

[results.per_run.pressure_drop.six-a-01]
recommended = 44.39402925209974
stairmand = 4.941022722849775
barth = 43.529868850188414
alexander = 58.9221904793604
casal = 64.87126348283809
shepherd-lapple = 96.03776790536409
ramachandran = 44.39402925209974
zenz = 30.684280929442586
zones = 39.5568355704516
first = 68.11882722341143
miller-lissman = 42.94420576432798
muschelknautz = 56.04498065812638

[results.per_run.pressure_drop.six-a-02]
recommended = 1.913419215006329
stairmand = 28.713769147660383
barth = 2.5004416806324925
alexander = 7.895684840406747
casal = 11.996725823746024
shepherd-lapple = 33.16807113255149
ramachandran = 1.913419215006329
zenz = 52.91396802554916
zones = 58.941076986163935
first = 14.202789501337666
miller-lissman = 2.898281465847885
muschelknautz = 4.5908785519294115

[results.per_run.pressure_drop.six-a-03]
recommended = 83.39202718633744
stairmand = 33.283536665842185
barth = 82.29447399288803
alexander = 101.73206374594747
casal = 109.39976113625049
shepherd-lapple = 148.98372770303902
ramachandran = 83.39202718633744
zenz = 11.963463433559241
zones = 23.232321227501075
first = 113.52442820791144
miller-lissman = 81.55063478346594
muschelknautz = 105.98676719545877

[results.per_run.pressure_drop.six-a-04]
recommended = 52.735554606671364
stairmand = 11.003380053768286
barth = 51.821472362836985
alexander = 67.50245322170927
casal = 74.39574196512515
shepherd-lapple = 107.36270994006007
ramachandran = 52.735554606671364
zenz = 26.679968347459482
zones = 36.065083236846796
first = 77.83091481545803
miller-lissman = 51.20197599796048
muschelknautz = 85.0215426708848

[results.per_run.pressure_drop.six-a-05]
recommended = 51.28256696245268
stairmand = 9.947394496901808
barth = 50.37718046866493
alexander = 65.37047850144148
casal = 72.73669892873313
shepherd-lapple = 105.39004904790232
ramachandran = 51.28256696245268
zenz = 27.37746867958064
zones = 36.67330209152172
first = 76.13919265782181
miller-lissman = 49.7635774307621
muschelknautz = 61.302517621812754

[results.per_run.pressure_drop.six-a-06]
recommended = 62.23698882874129
stairmand = 17.908722537542786
barth = 61.26604299256444
alexander = 78.01980886527076
casal = 85.244621750568
shepherd-lapple = 120.26241200143977
ramachandran = 62.23698882874129
zenz = 22.11884661191651
zones = 32.08779446683513
first = 88.89349120195051
miller-lissman = 60.608008751049816
muschelknautz = 112.13243295231013

[results.per_run.pressure_drop.six-a-07]
recommended = 12.317320899584438
stairmand = 18.37131641977846
barth = 11.6451311859729
alexander = 23.008986991974425
casal = 28.245597852188077
shepherd-lapple = 52.48855510377586
ramachandran = 12.317320899584438
zenz = 46.082563783571196
zones = 52.984106541086675
first = 30.771724871990223
miller-lissman = 11.189571429836565
muschelknautz = 42.01127803151641

[results.per_run.pressure_drop.six-a-08]
recommended = 0.38542893884470075
stairmand = 27.043038871628877
barth = 0.2153515301757558
alexander = 10.241831395522283
casal = 14.621585048491959
shepherd-lapple = 36.28912165776059
ramachandran = 0.38542893884470075
zenz = 51.810416073688316
zones = 57.978781954426935
first = 16.879352082158626
miller-lissman = 0.6225154578829106
muschelknautz = 25.288310386568135

[results.per_run.pressure_drop.six-b-09]
recommended = 22.86959711745964
stairmand = 0.7183302438768635
barth = 22.86959711745964
alexander = 38.28637685327738
casal = 95.20500828641485
shepherd-lapple = 57.882414737430075
ramachandran = 16.29023455824008
zenz = 43.80322557366549
zones = 46.87213249694295
first = 35.39741187866643
miller-lissman = 9.692775583115253
muschelknautz = 97.79901963314354

[results.per_run.pressure_drop.six-b-10]
recommended = 11.557269649607328
stairmand = 8.55457990203038
barth = 11.557269649607328
alexander = 25.239635502575375
casal = 77.2329221975368
shepherd-lapple = 43.34653589656676
ramachandran = 5.583654203959454
zenz = 48.97713620625264
zones = 51.76349577120121
first = 22.93167668131788
miller-lissman = 0.40639156128084997
muschelknautz = 81.52677034378466

[results.per_run.pressure_drop.six-b-11]
recommended = 16.976538453437783
stairmand = 4.112311693543047
barth = 16.976538453437783
alexander = 31.72444496075828
casal = 85.84260625751419
shepherd-lapple = 50.31007500577411
ramachandran = 10.712734587686445
zenz = 46.49852934443152
zones = 49.42024567737923
first = 28.90349548375113
miller-lissman = 4.4317022444217535
muschelknautz = 88.46268484124553

[results.per_run.pressure_drop.six-b-12]
recommended = 26.89984374764174
stairmand = 4.0219929935390475
barth = 26.89984374764174
alexander = 42.496371055885774
casal = 101.60792931242675
shepherd-lapple = 63.06111707623769
ramachandran = 20.10467146490129
zenz = 41.95991472971177
zones = 45.12948489333548
first = 39.83858346025557
miller-lissman = 13.29080918557386
muschelknautz = 104.49702275494946

[results.per_run.pressure_drop.six-b-13]
recommended = 0.7468426793881378
stairmand = 18.64047322293739
barth = 0.7468426793881378
alexander = 10.416573781437677
casal = 57.68517071559398
shepherd-lapple = 27.536254010110216
ramachandran = 6.061603388949943
zenz = 54.60465872842575
zones = 57.08369918110328
first = 9.373033991069768
miller-lissman = 11.390982250250826
muschelknautz = 61.48687297589823

[results.per_run.pressure_drop.six-b-14]
recommended = 5.165254708036193
stairmand = 13.794224915218711
barth = 5.165254708036193
alexander = 16.736986539873854
casal = 67.07781988656016
shepherd-lapple = 35.13305772386444
ramachandran = 0.46608417147023795
zenz = 51.90064723117964
zones = 54.52735380329607
first = 15.88793030237321
miller-lissman = 6.112911945159016
muschelknautz = 70.92831493348453

[results.per_run.pressure_drop.six-c-15]
recommended = 70.85964374659585
stairmand = 45.59520218900288
barth = 155.8524141753061
alexander = 66.47961762461702
casal = 69.34639842358092
shepherd-lapple = 120.7089118708696
ramachandran = 352.34058823737723
zenz = 47.156090035466036
zones = 31.436315076578502
first = 388.58405323851065
miller-lissman = 70.85964374659585
muschelknautz = 129.19928699988498

[results.per_run.pressure_drop.six-c-16]
recommended = 53.88181069737043
stairmand = 31.127824279686834
barth = 130.42909315075804
alexander = 49.9676284988988
casal = 52.51893222455666
shepherd-lapple = 98.77769993543278
ramachandran = 307.3928005674429
zenz = 52.407037897541464
zones = 38.24929191735889
first = 340.0348563392132
miller-lissman = 53.88181069737043
muschelknautz = 118.68740592296119

[results.per_run.pressure_drop.six-c-17]
recommended = 150.9383210968851
stairmand = 113.83291452518804
barth = 275.7655924704886
alexander = 143.9611876992763
casal = 148.7158463659401
shepherd-lapple = 224.15099658136714
ramachandran = 564.3440503985388
zenz = 22.389150791148648
zones = 0.698184811953273
first = 617.5741406567562
miller-lissman = 150.9383210968851
muschelknautz = 256.6324288080489

[results.per_run.pressure_drop.six-c-18]
recommended = 53.39590976355426
stairmand = 30.713771884682917
barth = 129.7014846632249
alexander = 50.05132045824337
casal = 52.037334748827035
shepherd-lapple = 98.15003465398888
ramachandran = 306.10640718976816
zenz = 52.55731858779238
zones = 38.44427744934078
first = 338.64539161535845
miller-lissman = 53.39590976355426
muschelknautz = 118.26372090240507

[results.per_run.pressure_drop.six-c-19]
recommended = 93.63237765258059
stairmand = 65.00060843201024
barth = 189.95326338379056
alexander = 88.9783599035427
casal = 91.91744202798337
shepherd-lapple = 150.1257197870156
ramachandran = 412.63002595904317
zenz = 40.11288033546849
zones = 22.297922193759657
first = 453.70413888968864
miller-lissman = 93.63237765258059
muschelknautz = 175.4671674967632

[results.per_run.pressure_drop.six-c-20]
recommended = 48.07947652007272
stairmand = 26.183461765594586
barth = 121.7404340001206
alexander = 44.166027400604776
casal = 46.76798733301322
shepherd-lapple = 91.2825019208457
ramachandran = 292.0314712485002
zenz = 54.20159873195365
zones = 40.57769085129711
first = 323.4427115329594
miller-lissman = 48.07947652007272
muschelknautz = 110.64084022584488

[results.per_run.pressure_drop.six-d-21]
recommended = 23.29320406497626
stairmand = 5.480457895103363
barth = 78.28821291562807
alexander = 7.540376772071977
casal = 52.43908551302723
shepherd-lapple = 23.29320406497626
ramachandran = 152.68812201408554
zenz = 64.65498018239504
zones = 58.511497176648405
first = 172.93457644371455
miller-lissman = 14.338947837131244
muschelknautz = 86.75893415566296

[results.per_run.pressure_drop.six-d-22]
recommended = 24.36885547491756
stairmand = 6.400704912094879
barth = 79.84365929284722
alexander = 8.396970551118809
casal = 53.76901540255976
shepherd-lapple = 24.36885547491756
ramachandran = 154.89265823959096
zenz = 64.34661833317928
zones = 58.14953751393437
first = 175.3157495521585
miller-lissman = 13.591611986507335
muschelknautz = 88.51005703964732

[results.per_run.pressure_drop.six-d-23]
recommended = 15.53237398652385
stairmand = 1.159128743344584
barth = 67.06565984855119
alexander = 1.3090846134383494
casal = 42.8436349855366
shepherd-lapple = 15.53237398652385
ramachandran = 136.78238258045812
zenz = 66.87981240250187
zones = 61.12303787804617
first = 155.75440105304384
miller-lissman = 19.730979581452846
muschelknautz = 74.97656695635477

[results.per_run.pressure_drop.six-d-24]
recommended = 8.637750343796569
stairmand = 7.057653843446731
barth = 57.09568512602008
alexander = 4.8097351784136215
casal = 34.319157655058994
shepherd-lapple = 8.637750343796569
ramachandran = 122.65192410558123
zenz = 68.85632531037224
zones = 63.44309772754515
first = 140.49174973387716
miller-lissman = 24.521192634815947
muschelknautz = 64.30501810278577

[results.per_run.pressure_drop.six-d-25]
recommended = 8.257485408926325
stairmand = 7.382980123639971
barth = 56.54580278508617
alexander = 5.57427023197814
casal = 33.84900003879865
shepherd-lapple = 8.257485408926325
ramachandran = 121.8725751301946
zenz = 68.96533757719472
zones = 63.57105792570557
first = 139.64995598115334
miller-lissman = 24.785391255240008
muschelknautz = 63.74935898448699

[results.per_run.pressure_drop.six-d-26]
recommended = 8.357812031983158
stairmand = 7.297148157317435
barth = 56.69088015953119
alexander = 5.522349885508449
casal = 33.97304336127838
shepherd-lapple = 8.357812031983158
ramachandran = 122.0781934865388
zenz = 68.93657649091207
zones = 63.53729774066117
first = 139.87204936073337
miller-lissman = 24.71568681243499
muschelknautz = 63.902002912096776
