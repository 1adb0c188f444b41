"""Files in the layouts of instruments and laboratories, with invented numbers.

Each is made from a log-normal dust, so its median by mass is known before it is read.
"""

# ruff: noqa: E501

import math
from itertools import pairwise
from statistics import NormalDist


def below(sizes, median, spread=2):
    law = NormalDist(math.log(median), math.log(spread))
    return [100 * law.cdf(math.log(size)) if size else 0 for size in sizes]


def between(edges, median, spread=2):
    return [high - low for low, high in pairwise(below(edges, median, spread))]


def retained(sieves, median, total=100, spread=2):
    """On each sieve from the coarsest, and then in the pan."""
    return [-share * total / 100 for share in between([1e9, *sieves, 0], median, spread)]


def over(sizes, median, spread=2):
    return [100 - share for share in below(sizes, median, spread)]


def density(sizes, median, power=0, total=100, spread=2):
    """Over ln d, times d to the `power`: -1 gives it over d, and -3 by number."""
    law = NormalDist(math.log(median), math.log(spread))
    values = [law.pdf(math.log(size)) * size**power for size in sizes]
    return [total * value / sum(values) for value in values]


def percentiles(median):
    return [median / 2.431, median, median * 2.431]


def grid(first, last, count):
    return [float(f"{first * (last / first) ** (n / (count - 1)):.4g}") for n in range(count)]


def centres(edges):
    return [math.sqrt(low * high) for low, high in pairwise(edges)]


def mm(sizes):
    return [size / 1000 for size in sizes]


def down(*columns):
    return zip(*columns, strict=False)


def text(separator, *rows, mark="."):
    """A row is a list of cells, or a line as it stands."""

    def written(cell):
        return cell if isinstance(cell, str) else f"{round(cell, 12):.5g}".replace(".", mark)

    return "\n".join(r if isinstance(r, str) else separator.join(map(written, r)) for r in rows)


LASER, HELOS = grid(0.3, 600, 56), grid(0.9, 175, 31)
APS, SMPS = grid(0.542, 19.81, 51), grid(14.6, 661.2, 54)
CILAS = [0.1, 0.3, 0.5, 1, 1.4, 2, 2.6, 3.2, 4, 5, 6, 8, 10, 12, 15, 18, 25, 32, 45, 63, 90, 140]
STACK, SOIL = [850, 600, 425, 300, 212, 150, 106, 75, 53], [4750, 2000, 850, 425, 250, 150, 75]
US = [20, 30, 40, 50, 70, 100, 140, 200, 270]
TYLER = [20, 28, 35, 48, 65, 100, 150, 200, 270]
STAGES, PHI = [9, 5.8, 4.7, 3.3, 2.1, 1.1, 0.7, 0.4], [n / 2 - 1 for n in range(11)]
TARES = [402.5, 391.7, 377.1, 369.9, 355.2, 349.8, 341.3, 338.6, 330.4, 287.9]
GRAMS = [round(grams, 2) for grams in retained(STACK, 230, 180)]
GROSS = [tare + grams for tare, grams in zip(TARES, GRAMS, strict=True)]
OPC = [0.3, 0.374, 0.465, 0.579, 0.721, 0.897, 1.117, 1.391, 1.732, 2.156, 2.685, 3.343, 4.162]
OPC += [5.182, 6.451, 8.031, 10]
MEDIANS = [18, 23, 15, 27, 21, 16, 25, 19, 22, 17]
CATCH = retained(STAGES, 3, 14)

# Each file, the median of its first sound sample in µm, and how many samples it has.
# fmt: off
EXPORTS = {
    "Mastersizer 2000, a result table": (text(
        "\t", "Result Analysis Report", ["Sample Name:", "Fly ash"], ["Obscuration:", "12.4 %"],
        ["d(0.1):", 7.404, "um", "d(0.5):", 18, "um", "d(0.9):", 43.76, "um"], "",
        ["Size (µm)", "Volume In %"],
        *(r for d, v in down(LASER, between(LASER, 18)) for r in ([d, ""], ["", v])), [600, ""],
    ), 18, 1),
    "Mastersizer 3000, in three blocks": (text(
        "\t", ["Dv (50)", "18.0 μm"], "", ["Size (μm)", "% Volume Under"] * 3,
        *([c for d in LASER[n::19] for c in (d, *below([d], 18))] for n in range(19)),
    ), 18, 1),
    "Mastersizer 3000, records": (text(
        ";", ["Record Number", "Sample Name", "Dx (10)", "Dx (50)", "Dx (90)", *LASER],
        *([n + 31, "Cinza", *percentiles(m), *between(LASER, m), 0] for n, m in enumerate(MEDIANS)),
        mark=",",
    ), 18, 10),
    "Mastersizer 3000, a pasted graph": (text(
        "\t", ["Frequency (compatible)", "", "Undersize", ""],
        ["Size Classes (μm)", "Volume Density (%)", "Size Classes (μm)", "Cumulative Volume (%)"],
        *down(centres(LASER), between(LASER, 18), LASER[1:], below(LASER[1:], 18)),
    ), 18, 2),
    "Spraytec": (text(
        ",", ["Date-Time", "Trans(Value)", "Dv(10)(Value)", "Dv(50)(Value)", "Dv(90)(Value)",
              *(f"% V ({a}-{b}µm)" for a, b in pairwise(LASER))],
        *([f"3 Mar 2025 10:0{n}", 88 - n, *percentiles(m), *between(LASER, m)]
          for n, m in enumerate(MEDIANS[:3])),
    ), 18, 3),
    "Horiba LA-950": (text(
        ",", ["Median Size", "18.00000(µm)"], ["Mean Size", "22.9(µm)"], ["Transmittance(R)", "88.1(%)"],
        ["Distribution Base", "Volume"], "", ["No.", "Diameter(µm)", "q(%)", "UnderSize(%)"],
        *down(range(1, 57), LASER, [0, *between(LASER, 18)], below(LASER, 18)),
    ), 18, 1),
    "Horiba, numbered blocks": (text(
        "\t", ["No.", "Diameter(µm)", "q(%)", "UnderSize(%)"] * 2,
        *([c for k in (n, n + 28) for c in
           (k + 1, LASER[k], [0, *between(LASER, 18)][k], below(LASER, 18)[k])] for n in range(28)),
    ), 18, 1),
    "Beckman LS, volume, surface and number": (text(
        "\t", "LS", ["File name:", "ash_01.$ls"], ["From", 0.3], ["To", 600], ["Volume", 100],
        ["Mean:", 22.9], ["Median:", 18], "", ["% <", "Size"], *down([10, 50, 90], percentiles(18)),
        "", ["Channel Diameter (Lower)", "Diff.", "Diff.", "Diff."],
        ["um", "Volume", "Surface Area", "Number"], ["", "%", "%", "%"],
        *down(LASER, *(density(centres(LASER), 18, power) for power in (0, -1, -3))), [600],
    ), 18, 1),
    "Beckman LS, overlaid runs": (text(
        "\t", ["Channel Number", "Channel Diameter (Center)", "a_01.$ls", "a_02.$ls"],
        ["", "um", "Diff. Volume", "Diff. Volume"], ["", "", "%", "%"],
        *down(range(1, 56), centres(LASER), between(LASER, 18), between(LASER, 23)),
    ), 18, 2),
    "Multisizer": (text(
        ",", "Multisizer 4e", ["Aperture Diameter:", "100 um"], "",
        ["Bin Number", "Bin Diameter (Lower)", "Diff. Number"], ["", "um", ""],
        *down(range(1, 31), HELOS, map(round, density(centres(HELOS), 18, -3, 9e6))),
    ), 18, 1),
    "Microtrac": (text(
        "\t", ["MV(um):", 22.9], ["MN(um):", 5.4], ["MA(um):", 14.2], "", ["%Tile", "Size(um)"],
        *([p, math.exp(NormalDist(math.log(18), math.log(2)).inv_cdf(p / 100))]
          for p in (10, 20, 30, 40, 50, 60, 70, 80, 90, 95)),
        "", ["Size(um)", "%Chan", "%Pass"],
        *down(LASER[::-1], [*between(LASER, 18)[::-1], 0], below(LASER[::-1], 18)),
    ), 18, 1),
    "Sympatec HELOS": (text(
        ";", "HELOS (H1234) & RODOS, R3: 0.5/0.9...175µm",
        ["x10 = 7,40 µm", "x50 = 18,00 µm", "x90 = 43,76 µm"], "",
        ["xo / µm", "Q3 / %", "xm / µm", "q3lg"],
        *down(HELOS[1:], below(HELOS[1:], 18), centres(HELOS), [v / 7.6 for v in between(HELOS, 18)]),
        mark=",",
    ), 18, 1),
    "Sympatec, in four blocks": (text(
        "\t", "cumulative distribution", ["x0/µm", "Q3/%"] * 4,
        *([c for d in HELOS[n::8] for c in (d, *below([d], 18))] for n in range(8)),
    ), 18, 1),
    "Cilas, columns": (text(
        "\t", ["Diameter at 50%", ": 12.00 µm"], "", ["x", "Q3", "q3"],
        *down(CILAS, below(CILAS, 12), density(CILAS, 12)), "x : diameter / µm",
    ), 12, 1),
    "Cilas, bands of ten": (text(
        "\t", "Standards classes, in volume / undersize",
        *(row for band in (CILAS[:10], CILAS[10:20], CILAS[20:]) for row in
          (["x", *band], ["Q3", *below(band, 12)], ["q3", *(density([d, 12], 12)[0] / density([d, 12], 12)[1] for d in band)], "")),
    ), 12, 1),
    "Camsizer": (text(
        "\t", ["Size class", "[mm]", "p3 [%]", "Q3 [%]", "1-Q3 [%]", "q3 [%/mm]", "b/l3"],
        *([a / 1000, b / 1000, p, q, 100 - q, 1000 * p / (b - a), 0.7 + b % 7 / 50]
          for (a, b), p, q in down(pairwise([0, *STACK[::-1], 4000]), retained(STACK, 230)[::-1],
                                   below([*STACK[::-1], 4000], 230))),
    ), 230, 1),
    "Fritsch, in German": (text(
        ";", ["Messung", 4711], "", ["Korngröße [µm]", "Q3(x) [%]", "dQ3(x) [%]"],
        *down(LASER, below(LASER, 18), [0, *between(LASER, 18)]), mark=",",
    ), 18, 1),
    "Bettersizer": (text(
        ",", ["Diam um", "Diff%", "Cum%"],
        *down((f"{a}-{b}" for a, b in pairwise(LASER)), between(LASER, 18), below(LASER[1:], 18)),
    ), 18, 1),
    "Shimadzu": (text(
        ",", ["Median D", "Modal D", "Mean V", "Std Dev"], [18, 17.8, 18.1, 0.301], "",
        ["", "Particle Diameter", "Cum", "Diff"], ["", "x(um)", "Q3(%)", "q3(%)"],
        *down(range(1, 57), LASER[::-1], below(LASER[::-1], 18), [*between(LASER, 18)[::-1], 0]),
    ), 18, 1),
    "SediGraph": (text(
        "\t", ["High Diameter (µm)", "Low Diameter (µm)", "Average Diameter (µm)",
               "Cumulative Mass Finer (Percent)", "Mass Frequency (Percent)"],
        *down(HELOS[:0:-1], HELOS[-2::-1], centres(HELOS)[::-1], below(HELOS[-2::-1], 12),
              between(HELOS, 12)[::-1]),
    ), 12, 1),
    "APS, a sample to a row": (text(
        ",", ["Sample Time", 20], ["Density", 1], ["Stokes Correction", "off"],
        ["Lower Channel Bound", 0.487], ["Upper Channel Bound", 20.54],
        ["Sample #", "Date", "Start Time", "Aerodynamic Diameter", "<0.523", *APS, "Event 1",
         "Dead Time", "Median(µm)", "Total Conc."],
        *([n, "03/14/25", f"09:1{n}:00", "dN/dlogDp", *density([0.505, *APS], 4, -3, 900 * n, 1.6),
           12, 310 + n, 2.06, f"{28 * n}(#/cm³)"] for n in (1, 2, 3)),
    ), 4, 3),
    "APS, a sample to a column": (text(
        "\t", ["Sample #", 1, 2], ["Date", "03/14/25", "03/14/25"],
        ["Aerodynamic Diameter", "dM/dlogDp", "dM/dlogDp"],
        *down(["<0.523", *APS], *(density([0.505, *APS], m, 0, 7, 1.6) for m in (4, 5))),
        ["Event 1", 12, 15], ["Median(µm)", 4, 5],
    ), 4, 2),
    "SMPS, a scan to a column": (text(
        ",", ["Classifier Model", 3080], ["Units", "dw/dlogDp"], ["Weight", "Number"],
        ["Sample #", 1, 2], ["Start Time", "10:00:00", "10:03:00"], ["Diameter Midpoint"],
        *down(SMPS, *(density(SMPS, m, -3, 4e5, 1.5) for m in (150, 170))),
        ["Scan Up Time(s)", 120, 120], ["Median(nm)", 91.6, 103.8],
    ), 0.15, 2),
    "an optical counter's bins": (text(
        ",", ["Instrument Name", "Optical Particle Sizer"],
        *([f"Bin {n} Cut Point (um)", d] for n, d in enumerate(OPC, start=1)), "",
        ["Elapsed Time [s]", *(f"Bin {n}" for n in range(1, 18)), "Deadtime (s)"],
        *([60 * n, *map(round, density(centres(OPC), 2.5, -3, 5e5 * n, 1.6)), 0, 0.4] for n in (1, 2)),
    ), 2.5, 2),
    "Grimm": (text(
        "\t", "Counts [1/l]", ["date & time", *(f"{a}-{b} µm" for a, b in pairwise(OPC))],
        *([f"14.03.2025 10:0{n}", *map(round, density(centres(OPC), 2.5, -3, 7e5 * n, 1.6))]
          for n in (1, 2, 3)),
    ), 2.5, 3),
    "Andersen, weighed plates": (text(
        ",", "Andersen cascade impactor, 28.3 L/min",
        ["Stage", "Cut-off diameter (µm)", "Initial (mg)", "Final (mg)", "Net (mg)"],
        *([n, d, t / 3, t / 3 + w, w] for n, d, t, w in down([*"01234567", "F"], [*STAGES, 0], TARES, CATCH)),
    ), 3, 1),
    "Andersen, ranges": (text(
        ";", "Impactador em cascata", ["Estágio", "Faixa (µm)", "Massa (mg)"],
        *down([*"01234567", "Filtro"],
              ["> 9", *(f"{b} - {a}".replace(".", ",") for a, b in pairwise(STAGES)), "< 0,4"], CATCH),
        mark=",",
    ), 3, 1),
    "an impactor with a backup filter": (text(
        ",", ["Stage", "d50 (µm)", "Mass gain (mg)", "Cum. % less than"],
        *down("12345678", STAGES, CATCH, below(STAGES, 3)), ["Backup filter", "", CATCH[-1], ""],
        ["Total", "", 14, ""],
    ), 3, 1),
    "ASTM C136": (text(
        ",", ["Initial dry mass (g)", 180.4], "",
        ["Sieve No.", "Opening (mm)", "Mass retained (g)", "% Retained", "Cumulative % retained",
         "% Passing", "Spec min", "Spec max"],
        *down([f"#{n}" for n in US], mm(STACK), GRAMS, retained(STACK, 230), over(STACK, 230),
              below(STACK, 230), [90, 80, 70, 50, 30, 15, 5, 0, 0], [100, 100, 95, 80, 60, 40, 25, 10, 5]),
        ["Pan", "", GRAMS[-1], GRAMS[-1] / 1.8, 100, 0], ["Total", "", 180],
    ), 230, 1),
    "NBR 7181": (text(
        ";", "ANÁLISE GRANULOMÉTRICA", ["Massa seca (g)", 1500], "", "Peneiramento",
        ["Peneira", "Diâmetro (mm)", "% que passa"],
        *down(["4", "10", "20", "40", "60", "100", "200"], mm(SOIL), below(SOIL, 400, 3)), mark=",",
    ), 400, 1),
    "a Tyler series in a mine's laboratory": (text(
        ";", ["Malha (Tyler)", "Massa (g)", "% Retida simples", "% Retida acumulada", "% Passante"],
        *down([*(f"{n}#" for n in TYLER), "-270#"], GRAMS, retained(STACK, 230),
              [*over(STACK, 230), 100], [*below(STACK, 230), 0]), ["Total", 180, 100], mark=",",
    ), 230, 1),
    "a sieve shaker's protocol": (text(
        ";", ["Kornklasse [µm]", "Leergewicht [g]", "Rückwaage [g]", "p3 [%]"],
        *down(["> 850", *(f"{b} - {a}" for a, b in pairwise(STACK)), "< 53"], TARES, GROSS,
              retained(STACK, 230)), mark=",",
    ), 230, 1),
    "an air-jet sieve": (text(
        ";", ["Sieb [µm]", "Einwaage [g]", "Rückstand [%]"],
        *down([20, 32, 45, 63, 90, 125, 200], [10] * 7, over([20, 32, 45, 63, 90, 125, 200], 40)),
        mark=",",
    ), 40, 1),
    "sieves and a hydrometer": (text(
        ",", ["Particle size (mm)", "Percent finer"], *down(mm(SOIL), below(SOIL, 60, 4)),
        "Hydrometer", *down(mm([31, 20, 12, 8.5, 6, 3, 1.3]), below([31, 20, 12, 8.5, 6, 3, 1.3], 60, 4)),
    ), 60, 1),
    "a borehole's gradings": (text(
        ",", ["LOCA_ID", "SAMP_TOP", "GRAT_SIZE", "GRAT_PERP"], ["", "m", "mm", "%"],
        *(["BH1", top, d, p] for top, m in ((1.5, 400), (3, 520)) for d, p in
          down(mm(SOIL[::-1]), below(SOIL[::-1], m))),
    ), 400, 2),
    "sediments in phi": (text(
        ",", ["Station", "Latitude", "Longitude", *(f"{phi} phi" for phi in PHI), "pan"],
        *([f"S{n}", -23.1 - n / 9, -45.2 + n / 7, *retained([1000 / 2**p for p in PHI], 20 * m)]
          for n, m in enumerate(MEDIANS[:4])),
    ), 360, 4),
    "GRADISTAT": (text(
        "\t", ["Sample Identity:", "A1", "A2"], ["Initial Sample Weight:", 180, 95], "",
        ["Aperture (microns)", *["Class Weight Retained (g or %)"] * 2],
        *down([*STACK, 0], GRAMS, retained(STACK, 300, 95)),
    ), 230, 2),
    "a data set with sizes in its headers": (text(
        "\t", ["Event", "Depth sed [m]", *(f"{a}-{b} µm [%]" for a, b in pairwise(HELOS))],
        *(["PS-1", 0.05 + n / 10, *between(HELOS, m)] for n, m in enumerate(MEDIANS)),
    ), 18, 10),
    "a data set by Wentworth's classes": (text(
        ",", ["id", "Clay (<4 µm)", "Fine silt (4-16 µm)", "Coarse silt (16-63 µm)", "Sand (>63 µm)"],
        *([f"c{n}", *between([0, 4, 16, 63, 1e9], m)] for n, m in enumerate([16, 20, 25])),
    ), 16, 3),
    "a data frame with prefixed sizes": (text(
        ",", ["", "sample", *(f"X{d}" for d in LASER[1:])],
        *([n, f"s{n}", *below(LASER[1:], m)] for n, m in enumerate(MEDIANS[:3])),
    ), 18, 3),
    "a long data frame": (text(
        ",", ["sample", "replicate", "size_um", "volume_pct"],
        *([f"s{m}", 1, d, v] for m in MEDIANS[:3] for d, v in down(centres(LASER), between(LASER, m))),
    ), 18, 3),
    "a cyclone's feed, catch and efficiency": (text(
        ";", ["Diâmetro (µm)", "Entrada (% acum.)", "Coletado (% acum.)", "Eficiência (%)"],
        *down(CILAS, below(CILAS, 12), below(CILAS, 15), below(CILAS, 4)), mark=",",
    ), 12, 2),
    "Bahco": (text(
        ",", ["Throttle", "Diameter (microns)", "Residue (g)", "% less than"],
        *down([18, 17, 16, 14, 12, 8, 4, 0], sizes := [1.5, 2.4, 4.3, 8.1, 12, 20, 27, 31],
              [share / 10 for share in over(sizes, 12)], below(sizes, 12)),
    ), 12, 1),
    "a report pasted from a PDF": (text(
        " ", "Laudo 118/25", "Tamanho (µm) Passante (%)", *down(CILAS, below(CILAS, 12)),
        "Página 1 de 1", mark=",",
    ), 12, 1),
    # Twins of files that release 1.1 misread.
    "a counter's statistics before its channels": (text(
        ";", ["Concentration", "particles/cm3"], ["Sizes", "nm"], "",
        ["Scan", "Mean (nm)", "GSD", *SMPS[::3]],
        *([n, 99 + n / 7, 1.5, *density(SMPS[::3], 150, -3, 3e4 + n, 1.5)] for n in range(1, 25)),
    ), 0.15, 24),
    "a density per millimetre": (text(
        ";", ["x [mm]", "q3 [1/mm]"], *down(mm(LASER), density(LASER, 18, -1, 333)),
    ), 18, 1),
    "empty first columns": (text(
        "\t", ["Dp (nm)", *["dN/dlogDp"] * 3], *down(SMPS, [0] * 54, [0] * 54, density(SMPS, 150, -3, 4e5, 1.5)),
    ), 0.15, 3),
    "two unweighed sieves": (text(
        ";", ["malha (um)", "copo+po (g)", "po (g)"], [1700, 0, 0], [1180, 0, 0],
        *down([*STACK, 0], [grams + 52.4 for grams in GRAMS], GRAMS), mark=",",
    ), 230, 1),
    "an impactor's stages in Portuguese": (text(
        ";", ["Estágio", "Diâmetro de corte (µm)", "Massa coletada (mg)"],
        *down([*"12345678", "Filtro"], [*STAGES, "-"], CATCH), mark=",",
    ), 3, 1),
    "a mobility sizer by mass": (text(
        "\t", ["Units", "dw/dlogDp"], ["Weight", "Mass"], ["Sample #", "Date", "Diameter Midpoint", *SMPS],
        *([n, "03/14/25", "", *density(SMPS, 150, 0, 80 * n, 1.5)] for n in (1, 2)),
    ), 0.15, 2),
    "curves by number and by volume": (text(
        ",", ["d_um", "cum_number", "cum_volume"],
        *down(LASER, below(LASER, 18 * math.exp(-3 * math.log(2) ** 2)), below(LASER, 18)),
    ), 18, 1),
    "a first sample that turns back": (text(
        ";", ["Lote", "Peneira (mm)", "Passante (%)"], *(["A", d, p] for d, p in
        down(mm(SOIL), [100, 97, 60, 72, 30, 9, 1])),
        *([lot, d, p] for lot, m in (("B", 400), ("C", 450)) for d, p in down(mm(SOIL), below(SOIL, m))),
    ), 400, 3),
    "a pan named by a rounded size": (text(
        ",", ["Sieve (mm)", "Weight (g)"], *down([*mm(STACK), "<0.05"], GRAMS),
    ), 230, 1),
    "oversize at fixed sizes beside percentiles": (text(
        ",", ["Sample", "d10:", "d50:", "d90:", "", "% >", 1, 10, 100, 1000],
        *([f"k{m}", *percentiles(m), "", "Size", *over([1, 10, 100, 1000], m)] for m in MEDIANS),
    ), 18, 10),
    "percentiles after the channels": (text(
        "\t", ["Channel Diameter (Upper) um", "Diff. Volume %"], *down(LASER[1:], between(LASER, 18)),
        "", ["% >", "Size"], *down([10, 50, 90], percentiles(18)[::-1]),
    ), 18, 1),
    "percentiles beside a river's distances": (text(
        ",", ["km", "elevation_m", "D16 (mm)", "D50 (mm)", "D84 (mm)"],
        *([2.5 * n + 1, 99 - 9 * n, m / 200, m / 100, m / 50] for n, m in enumerate(MEDIANS)),
    ), 180, 10),
    "classes named in Portuguese": (text(
        ";", ["Amostra", "Fração", "Teor (%)"],
        *down(["P1"] * 4, ["Areia grossa (2 a 0,5 mm)", "Areia média (0,5 a 0,25 mm)",
                           "Areia fina (0,25 a 0,05 mm)", "Finos (< 0,05 mm)"],
              retained([500, 250, 50], 250)), mark=",",
    ), 250, 1),
    "two columns of sieves with no unit": (text(
        ",", ["passing", "retained_on", "mass_fraction"],
        *down(mm([1180, *STACK]), mm([*STACK, 0]), retained(STACK, 230, 1)),
    ), 230, 1),
    "summary rows under depths": (text(
        ",", ["Depth (cm)", *(f"{5 * n}-{5 * n + 5}" for n in range(6))],
        ["D50 (µm)", *MEDIANS[:6]], ["Size (µm)"],
        *down(centres(LASER), *(between(LASER, m) for m in MEDIANS[:6])),
        ["Clay", *(below([4], m)[0] for m in MEDIANS[:6])],
    ), 18, 6),
}
# fmt: on
