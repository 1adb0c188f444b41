"""The report of `compare`: both families of methods side by side, so that one screen holds all."""

from collections.abc import Sequence
from functools import partial
from itertools import zip_longest

from ciclone_tui.base.messages import number, say
from ciclone_tui.base.notices import describe
from ciclone_tui.base.rounding import amount, span
from ciclone_tui.models.registry import RECOMMENDED, method_title
from ciclone_tui.reports import calc
from ciclone_tui.reports.calc import CUT, EMISSIONS, OVERALL, PASCALS, WATER, Column
from ciclone_tui.reports.curves import method_plots
from ciclone_tui.reports.layout import WIDTH, Footnotes, Lines, heading, paragraph
from ciclone_tui.reports.view import View
from ciclone_tui.studies.study import Numbers, Result

_RMSE: Column = ("rmse", "databank_rmse_pct", partial(number, decimals=0))
_ERROR: Column = ("relative_error", "databank_error_pct", partial(number, decimals=0))
_FAN: Column = ("fan", "fan_kw", amount)
_EULER: Column = ("euler", "euler", partial(number, decimals=2))
_STOKES: Column = ("stokes", "stokes_50", amount)
_RELATIVE_CUT: Column = ("relative_cut", "cut_over_diameter", amount)
# The room for names and the rule between the halves, tried in turn.
_SQUEEZES = ((16, " │ "), (14, " │ "), (14, "  "), (12, " │ "), (10, "  "))
_ABBREVIATED = 11


def _cells(methods: Numbers, columns: Sequence[Column], stated: list[str]) -> list[list[str]]:
    """Two rows of header, then each method's name, warning sign and figures."""
    columns = [c for c in columns if any(item.get(c[1]) is not None for item in methods.values())]
    titles = [say(f"compare.{name}").split("\n") for name, _, _ in columns]
    rows = [
        ["", "", *(top for top, _ in titles)],
        [say("column.method"), "", *(u for _, u in titles)],
    ]
    for name, item in methods.items():
        warned = "error" in item or any(describe(w) not in stated for w in item["warnings"])
        figures = [rounded(item.get(key)) for _, key, rounded in columns]
        rows.append([method_title(name), "!" if warned else "", *figures])
    return rows


def _short(name: str, room: int) -> str:
    """The first author alone, or else an abbreviation."""
    if len(name) > room and "-" in name:
        return name.partition("-")[0]
    return name if len(name) <= room else name[: min(room, _ABBREVIATED) - 1] + "."


def _block(rows: list[list[str]], name_room: int) -> list[str]:
    names = [_short(name, name_room - len(sign)) + sign for name, sign, *_ in rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)][2:]
    return [
        " ".join([name.ljust(max(map(len, names))), *map(str.rjust, row[2:], widths)])
        for name, row in zip(names, rows, strict=True)
    ]


def _bands(numbers: Numbers) -> Lines:
    bands = {
        key: ends
        for group in ("efficiency", "pressure_drop")
        for key, ends in numbers[group][RECOMMENDED].get("band", {}).items()
    }
    shown = ((CUT, "µm"), (OVERALL, "%"), (PASCALS, "Pa"))
    spans = [
        f"{span(bands[key], rounded)} {unit}"
        for (_, key, rounded), unit in shown
        if any(bands.get(key, ()))
    ]
    yield from paragraph(say("compare.bands", spans="; ".join(spans)))


def _side_by_side(left: list[list[str]], right: list[list[str]]) -> Lines:
    """Names are shortened to make room; figures too wide even then are stacked."""
    for room, rule in _SQUEEZES:
        first, second = _block(left, room), _block(right, room)
        if len(first[0] + rule + second[0]) <= WIDTH:
            for one, other in zip_longest(first, second, fillvalue=""):
                yield f"{one:<{len(first[0])}}{rule}{other}".rstrip()
            return
    yield from (*_block(left, WIDTH), "", *_block(right, WIDTH))


def _dimensionless(numbers: Numbers) -> Lines:
    efficiency, drop = numbers["efficiency"][RECOMMENDED], numbers["pressure_drop"][RECOMMENDED]
    case = numbers["dimensionless"]
    figures = {
        "Re": amount(case["reynolds"]),
        "Eu": amount(drop.get("euler")),
        "Stk50": amount(efficiency.get("stokes_50")),
        "d50/D": amount(efficiency.get("cut_over_diameter")),
        say("compare.densities"): amount(case["density_ratio"]),
        "v/Us": amount(case["saltation_ratio"]) + ("!" if case["warnings"] else ""),
    }
    yield from paragraph(" ".join(f"{name}={value}" for name, value in figures.items()))
    for item in case["warnings"]:
        yield from paragraph(describe(item), "! ")


def _body(result: Result[Numbers], notes: Footnotes) -> Lines:
    numbers = result["results"]
    efficiency, pressure_drop = numbers["efficiency"], numbers["pressure_drop"]
    stated = [describe(item) for item in numbers["warnings"]]
    yield from _side_by_side(
        _cells(efficiency, [CUT, OVERALL, *EMISSIONS, _RMSE], stated),
        _cells(pressure_drop, [PASCALS, _FAN, _ERROR], stated),
    )
    yield from _bands(numbers)
    yield from _dimensionless(numbers)
    yield ""
    yield from paragraph(say("compare.key"))
    yield from heading(say("calc.efficiency", velocity=numbers["inlet_velocity_m_s"]))
    yield from calc.method_table(efficiency, [CUT, OVERALL, _STOKES, _RELATIVE_CUT], notes)
    yield from notes.lines()
    yield from heading(say("calc.pressure_drop", velocity=numbers["inlet_velocity_m_s"]))
    yield from calc.method_table(pressure_drop, [_EULER, PASCALS, WATER], notes)
    yield from notes.lines()
    yield from calc.stage_tables(result)
    yield from calc.references(numbers)


_EXTRA_KEYS = [key for _, key, _ in (_FAN, _EULER, _STOKES, _RELATIVE_CUT, _RMSE, _ERROR)]
VIEW = View(_body, partial(calc.rows, extra_keys=_EXTRA_KEYS), method_plots)
