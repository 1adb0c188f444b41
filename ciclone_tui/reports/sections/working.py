"""Memória de Cálculo: each step in symbols, then in numbers, then its value."""

import re
import unicodedata
from collections.abc import Callable, Mapping, Sequence
from itertools import groupby

from ciclone_tui.base.messages import decimal_mark, number, say
from ciclone_tui.base.units import from_si
from ciclone_tui.case.ratings import Rating, Ratings, by_group
from ciclone_tui.models.registry import EFFICIENCY, PRESSURE_DROP, method_title
from ciclone_tui.models.working import SYMBOL, WorkedStep
from ciclone_tui.reports.toolkit.blocks import (
    Block,
    Blocks,
    ByMedium,
    Heading,
    Pairs,
    Paragraph,
    table_by_columns,
)

_FIGURES = 5
# For a terminal or a printer that has no Greek. One glyph for another would misread: D² as D2.
_SPELT = str.maketrans(
    {chr(n): unicodedata.name(chr(n)).split()[-1].lower() for n in range(ord("α"), ord("ω"))}
    | {"ε": "eps", "λ": "lambda", "Δ": "Delta", "Θ": "Theta", "Λ": "Lambda", "Σ": "sum"}
    | {"√": "sqrt", "≤": "<=", "≥": ">=", "²": "^2", "³": "^3", "·": "*", "×": "*", "−": "-"}
    | {digit: f"_{n}" for n, digit in enumerate("₀₁₂₃₄₅₆₇₈₉")}
)
Glyphs = Callable[[str], str]
Steps = Mapping[str, WorkedStep]


def _spelt(text: str) -> str:
    return re.sub("(?<=[Α-ω])(?=[A-Za-zΑ-ω])|(?<=[A-Za-z])(?=[Α-ω])", "_", text).translate(_SPELT)


def with_equations(message: str, **equations: str) -> Block:
    greek = [Paragraph(say(message, **equations))]
    spelt = {key: _spelt(equation) for key, equation in equations.items()}
    return ByMedium(greek, greek, spelt=[Paragraph(say(message, **spelt))])


def _number(value: float | None) -> str:
    return number(value, figures=_FIGURES)


def _is_size(step: WorkedStep) -> bool:
    return step["unit"] == "m" and step["symbol"].startswith("d")


def _value(step: WorkedStep) -> str:
    text = f"{_number(step['value'])} {step['unit']}".strip()
    in_microns = _is_size(step) and step["value"] is not None
    return f"{text} = {_number(from_si(step['value'], 'µm'))} µm" if in_microns else text


def _local(equation: str) -> str:
    """With the language's decimal mark, and its way to part a function's arguments."""
    equation = equation.replace("median", say("working.median"))
    return equation if decimal_mark() == "." else equation.replace(",", ";").replace(".", ",")


def in_numbers(equation: str, steps: Steps, size: int | None = None) -> str:
    """The equation with each symbol's value in its place, and each sum written out."""

    def value_of(found: re.Match[str]) -> str:
        step = steps[found[0]]
        value = step["values"][size] if size is not None and "values" in step else step["value"]
        text = _number(value).replace(",", ".")
        return f"({text})" if "-" in text or "e" in text else text

    def terms(found: re.Match[str]) -> str:
        count = len(steps[re.findall(SYMBOL, found[1])[0]]["values"])
        return f"({' + '.join(in_numbers(found[1], steps, n) for n in range(count))})"

    return re.sub(SYMBOL, value_of, re.sub(r"Σ\((.*?)\)", terms, equation)).replace("·", " × ")


def meaning(step: WorkedStep) -> str:
    """A symbol that has no words of its own is that of a stage or a measurement, and its number."""
    if step["part"] == "votes" and not step["equation"]:
        return ""
    key = step["symbol"].rstrip("₀₁₂₃₄₅₆₇₈₉").translate(_SPELT)
    try:
        return say(f"symbol.{key}")
    except KeyError:
        stem = key.rstrip("0123456789")
        return say(f"numbered_symbol.{stem}", number=key.removeprefix(stem))


def _lines(step: WorkedStep, steps: Steps) -> list[tuple[str, str]]:
    """What comes before each line of a step, and the line."""
    equation, lead = step["equation"], f"{step['symbol']} = "
    if not equation:
        return [(lead, _value(step))]
    if "iterated" in step:
        found = say("working.converged", equation=_local(equation))
        return [("", found), (lead, _value(step))]
    pieces = [
        _local(piece) + (f"   {say('working.if')} {_local(when)}" if when else "")
        for piece, when in step.get("pieces", [[equation, ""]])
    ]
    if pieces[1:] and not step["pieces"][-1][1]:
        pieces[-1] += f"   {say('working.otherwise')}"
    numbers = [_local(in_numbers(equation, steps))] * bool(re.search(SYMBOL, equation))
    if numbers == [_number(step["value"])]:
        numbers = []
    return [*((lead, piece) for piece in pieces), *(("= ", x) for x in (*numbers, _value(step)))]


def _by_size(step: WorkedStep, glyphs: Glyphs) -> tuple[str, list[str]]:
    """A column of the table of sizes."""
    unit = "µm" if _is_size(step) else step["unit"]
    cells = [_number(x and from_si(x, "µm") if _is_size(step) else x) for x in step["values"]]
    return glyphs(f"{step['symbol']}\n({unit})" if unit else step["symbol"]), cells


def _step_blocks(own: Sequence[WorkedStep], steps: Steps, glyphs: Glyphs) -> Block:
    """Text has each step's meaning above it, and a PDF beside it."""
    text, rows = list[Block](), []
    for step in own:
        words, lines = meaning(step), [(glyphs(a), glyphs(b)) for a, b in _lines(step, steps)]
        rows.append((words, "\n".join(map("".join, lines))))
        if step["equation"]:
            room = 4 + len(glyphs(step["symbol"]) + " = ")
            text.append(Paragraph(f"{words}:", "  "))
            text += [Paragraph(line, lead.rjust(room if lead else 4)) for lead, line in lines]
        else:
            text.append(Paragraph(words, f"  {rows[-1][1]} ".ljust(33)))
    return ByMedium(text, [Pairs(rows, label_share=0.3)])


def _stage_blocks(own: Sequence[WorkedStep], glyphs: Glyphs) -> Blocks:
    """The table of sizes comes before the sum that needs it, or else last."""
    steps = {step["symbol"]: step for step in own}
    sizes, waiting = [step for step in own if step["symbol"] == "di"], list[WorkedStep]()

    def table() -> Blocks:
        if any(step["equation"] for step in waiting):
            yield from ("", Paragraph(say("working.by_size")))
            yield from table_by_columns(_by_size(step, glyphs) for step in (*sizes, *waiting))
            waiting.clear()

    for name, run in groupby(own, lambda step: step["part"]):
        yield from table() if name in ("overall", "wear") else ()
        yield from ("", Paragraph(say(f"working_part.{name}"), "► "))
        for is_sum, alike in groupby(
            run, lambda s: "Σ" in s["equation"] and s["part"] != "leaving"
        ):
            yield from (*table(), "") if is_sum and waiting else ()
            yield _step_blocks(some := list(alike), steps, glyphs)
            waiting += [step for step in some if "values" in step and step not in sizes]
    yield from table()


def _method_blocks(group: str, name: str, rating: Rating, glyphs: Glyphs) -> Blocks:
    method = (EFFICIENCY if group == "efficiency" else PRESSURE_DROP).get(name)
    yield Heading(say(f"working.{group}", method=method_title(name)))
    if method:
        yield Paragraph(say("working.source", source=method.reference))
    if method and method.options:
        yield Paragraph(say("working.options", options=method.options))
    for stage, steps in groupby(rating["working"], lambda step: step.get("stage")):
        if stage is not None:
            words = say("working.stage", number=stage) if stage else say("working.whole")
            yield Heading(f"{method_title(name)}: {words}")
        yield from _stage_blocks(list(steps), glyphs)


def working_section(numbers: Ratings) -> Blocks:
    """Nothing, unless the working was asked for."""
    worked = [
        (group, name, rating)
        for group, methods in by_group(numbers).items()
        for name, rating in methods.items()
        if "working" in rating
    ]

    def blocks(glyphs: Glyphs) -> list[Block]:
        return [block for item in worked for block in _method_blocks(*item, glyphs)]

    if worked:
        yield from (Heading(say("working.title")), Paragraph(say("working.how_to_read")))
        yield ByMedium(greek := blocks(str), greek, spelt=blocks(_spelt))
        yield ""
