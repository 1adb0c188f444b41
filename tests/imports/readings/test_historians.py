"""Look-alikes of what historians and control systems export, with answers known beforehand."""

from datetime import datetime, timedelta
from itertools import product

import pytest

from ciclone_tui.files import stored
from ciclone_tui.imports.readings.mapping import parsed
from ciclone_tui.imports.readings.reader import Readings
from tests.imports.readings.test_plant_exports import codes_of, outcomes

# Each export, with each row's temperature and flow, or else its fault. `|` is a line break.
EXPORTS = {
    "PI, a tag over each column of times": (
        "TI1.PV,,FI1.PV,|26-Oct-25 08:00:00,140,26-Oct-25 08:02:00,4800"
        "|26-Oct-25 08:10:00,145,26-Oct-25 08:04:00,4850|,,26-Oct-25 08:06:00,4950",
        [(145, 4950), (140, 4800), (140, 4850), (140, 4950)],
    ),
    "PI, the same with equal times": (
        "TI1.PV,,FI1.PV,|26-Oct-25 08:00:00,140,26-Oct-25 08:00:00,4800",
        [(140, 4800)],
    ),
    "WinCC, a trend": (
        "Temp Time;Temp ValueY;Flow Time;Flow ValueY"
        "|14.03.2025 07:00:00;140;14.03.2025 07:00:00;4800"
        "|14.03.2025 07:02:00;145;14.03.2025 07:01:00;4950",
        [(140, 4800), (145, 4950), (140, 4950)],
    ),
    "WinCC, a lost connection": (
        "VarName;TimeString;VarValue;Validity|Temp;14.03.2025 07:00:00;0;0"
        "|Flow;14.03.2025 07:00:00;4800;1|$RT_DIS$;14.03.2025 07:01:00;0;2"
        "|Temp;14.03.2025 07:05:00;145;1|Flow;14.03.2025 07:05:00;4950;1",
        ["batch_bad_quality", (145, 4950)],
    ),
    "a date, a time, a value and a quality for each tag": (
        "Date;Time;Temp;Quality;Date;Time;Flow;Quality;"
        "|14.03.25;7:00;140;good;14.03.25;7:01;4800;good;"
        "|14.03.25;7:02;0;bad;14.03.25;7:03;4950;good;",
        ["batch_bad_quality", (140, 4800), "batch_bad_quality"],
    ),
    "Elipse": (
        "E3TimeStamp;Temp;Temp_Quality;Vazao;Vazao_Quality|17/02/2018 20:30:00;140;216;4800;216"
        "|17/02/2018 21:00:00;0;20;4850;216",
        [(140, 4800), "batch_bad_quality"],
    ),
    "FactoryTalk": (
        "Date,Time,Millitm,Temp,Sts_00,Flow,Sts_01|03/14/2025,07:00:00,120,140,,4800,"
        "|03/14/2025,07:05:00,120,0,E,4900,|03/14/2025,07:10:00,120,145,,4950,",
        [(140, 4800), "row_marked", (145, 4950)],
    ),
    "Ignition, with nulls": (
        "t_stamp,Temp,Flow|2025-03-14 07:00:00,140,null|2025-03-14 07:01:10,null,4800"
        "|2025-03-14 07:02:00,145,null",
        [(140, 4800), (145, 4800)],
    ),
    "Ignition's own table": (
        "tagpath,floatvalue,dataintegrity,t_stamp|Temp,140,192,1741935600000"
        "|Flow,4800,192,1741935720000|Temp,0,0,1741935840000",
        [(140, 4800), "batch_bad_quality"],
    ),
    "staggered tags whose usual status is a number": (
        "Time;Tag;Value;Status|7:00;Temp;140;0|7:01;Flow;4800;0|7:02;Flow;4850;0|7:03;Flow;4950;0",
        [(140, 4800), (140, 4850), (140, 4950)],
    ),
    "tags side by side, amid other columns": (
        "No;Time;Temp;Time;Flow;Lot|1;8:00;140;8:00;4800;A|2;8:02;145;8:01;4950;B",
        [(140, 4800), (145, 4950), (140, 4950)],
    ),
    "tags side by side, one with no values": (
        "Time;Temp;Time;Flow;Time;dP|8:00;140;8:00;4800;;|8:02;145;8:01;4950;;",
        [(140, 4800), (145, 4950), (140, 4950)],
    ),
    "tags side by side, with Excel's own numbers for times": (
        "Time;Temp;Time;Flow|45730.5;140;45730.501;4800|45730.502;145;45730.503;4950",
        [(145, 4800), (140, 4800), (145, 4950)],
    ),
}


def told(row):
    fault = row.error.code if row.error else " ".join(codes_of(row.warnings))
    return fault or (row.values["temperature_c"], row.values.get("flow_m3_h"))


@pytest.mark.parametrize("name", EXPORTS)
def test_an_export(name):
    text, expected = EXPORTS[name]
    mapping = parsed(["TI1.PV=temperature_c", "FI1.PV=flow_m3_h"])
    assert list(map(told, Readings(text.replace("|", "\n"), mapping=mapping).rows())) == expected


@pytest.mark.parametrize(
    "text",
    [
        "Time;Temp;Time;Flow|8:00:00;140;8:00:02;4800",
        "Time;Temp;Time;Flow;|8:00;140;8:00;4800;",
        "Hora;Temp;Parada;Flow|8:00;140;0:30;4800",
        "Time;Temp;Date;Flow|8:00;140;2025-03-14;4800",
        "Time;Record;Local time;Temp;Flow|8:00;7;5:00;140;4800",
        "Time;Temp;Time;Flow;Lab time;Lot;Loading|8:00;140;8:05;4800;9:00;A;5",
        "Time;Temp;Flow;Lab time;Loading|8:00;140;4800;9:00;5",
    ],
)
def test_a_second_time_in_an_ordinary_table_is_only_copied(text):
    [row] = Readings(text.replace("|", "\n")).rows()
    assert (told(row), len(row.texts) > 1) == ((140, 4800), True)


def test_two_draughts_with_times_of_their_own():
    text = "Time;Inlet draft;Time;Outlet draft\n8:00;-10;8:01;-90\n8:02;-20;8:03;-120"
    assert [row.values["pressure_drop_pa"] for row in Readings(text).rows()] == [70, 80, 100]


# How each export writes a time, given whether summer time has ended.
STAMPS = {
    "day first": lambda at, _: f"{at:%d/%m/%Y %H:%M:%S}",
    "month first": lambda at, _: f"{at:%m/%d/%Y %I:%M:%S %p}",
    "a zone's offset": lambda at, ended: f"{at.isoformat()}-0{4 + ended}:00",
    "a zone's name": lambda at, ended: f"{at} {'EST' if ended else 'EDT'}",
    "with h": lambda at, _: f"{at:%d/%m/%y %Hh%M}",
    "Excel's number": lambda at, _: f"{(at - datetime(1899, 12, 30)) / timedelta(days=1):.6f}",
    "no date": lambda at, _: f"{at:%H:%M}",
}


def night(stamp, shape, step):
    """Four hours across midnight and a repeated hour. Each value is its own minute, plus 100."""

    def at(minute):
        local = datetime(2025, 11, 1, 23) + timedelta(minutes=minute - 60 * (minute >= 180))
        return STAMPS[stamp](local, minute >= 180)

    flows, heats = range(0, 260, 20)[::step], range(7, 260, 20)[::step]
    samples = [(m, "Flow") for m in flows] + [(m, "Temp") for m in heats]
    if shape == "side by side":
        both = zip(flows, heats, strict=True)
        return ["Time;Flow;Time;Temp", *(f"{at(f)};{f + 100};{at(t)};{t + 100}" for f, t in both)]
    if shape == "gaps":
        rows = (
            at(m) + (";{};" if m in flows else ";;{}").format(m + 100) for m, _ in sorted(samples)
        )
        return ["Time;Flow;Temp", *[*rows][::step]]
    samples = sorted(samples)[::step] if shape == "in order" else samples
    return ["Time;Tag;Value", *(f"{at(m)};{tag};{m + 100}" for m, tag in samples)]


@pytest.mark.parametrize("stamp", STAMPS)
def test_each_value_meets_the_last_of_the_other_tag_all_night(stamp):
    for shape, step in product(("in order", "tag by tag", "gaps", "side by side"), (1, -1)):
        rows = map(told, Readings("\n".join(night(stamp, shape, step))).rows())
        assert sorted(heat - flow for heat, flow in rows) == [-13] * 12 + [7] * 13, (shape, step)


@pytest.mark.parametrize("dates", [("14/03/2025", "15/03/2025"), ("", "")])
def test_a_gap_in_a_paper_log_is_filled_from_its_own_day(dates):
    text = "Data;Hora;Temp;Flow\n{};8:00;140;1\n;9:00;141;2\n;16:00;142;3\n{};8:00;150;4\n;9:00;;5"
    *_, last = Readings(text.format(*dates), case={"columns": {"carry_min": 90}}).rows()
    assert told(last) == (150, 5)


@pytest.mark.parametrize(
    ("header", "code"),
    [
        ("Temp (C);Vazão de gás (m3/h) (queimador)", "flow_unused"),
        ("Temp (C);Gas flow (m3/h) (combustível)", "flow_unused"),
        ("Temp (C);Flow (m3/h) [Boiler feedwater]", "flow_unused"),
        ("Temp (C);CH4 flow (m3/h)", "flow_unused"),
        ("Temp (C);Cyclone pilot gas flow (m3/h)", "flow_unused"),
        ("Ciclone;Queimador\nTemp (C);Vazão de gás (m3/h)", "flow_unused"),
        ("Cyclone;Burner 2\nTemp (C);Gas flow (m3/h)", "column_unused"),
    ],
)
def test_another_streams_flow_is_left_wherever_the_header_says_so(header, code):
    readings = Readings(f"{header}\n140;480", case=stored.load_example("stairmand").content)
    assert (readings.keys, codes_of(readings.warnings)) == (["temperature_c"], [code])


def test_an_absolute_pressure_less_a_draught_is_no_pressure_drop():
    assert outcomes("Inlet pressure (kPa);Outlet draft (Pa)\n100;-2000") == ["gauge_unread"]


@pytest.mark.parametrize(
    "line",
    ["Page 1 of 3", "(2 rows affected)", "1:10;Server shutdown;", "1:10;Início do registro;"],
)
def test_a_line_of_housekeeping(line):
    assert outcomes(f"Time;Temp (C);Flow (m3/h)\n1:00;140;4800\n{line}\n2:00;145;4950") == ["", ""]


@pytest.mark.parametrize(("title", "cell"), [("Date", "46000"), ("Flow time", "8:00")])
def test_a_column_of_times_is_no_unused_input(title, cell):
    assert not Readings(f"{title};Temp (C)\n{cell};140").warnings
