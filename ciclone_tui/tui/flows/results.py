"""A result as text, on paper and as plots; and saving it."""

from collections.abc import Awaitable, Callable
from functools import partial
from pathlib import Path

from ciclone_tui.base.errors import CicloneError, InputError, in_file
from ciclone_tui.base.fields import Section, Values, by_key
from ciclone_tui.base.messages import decimal_mark, say
from ciclone_tui.base.notices import Notice, notice
from ciclone_tui.files import stored
from ciclone_tui.files.printer import paper_charset
from ciclone_tui.reports.handouts import result_handout
from ciclone_tui.reports.report import reading_stored_result, result_report
from ciclone_tui.reports.sections.warnings import warning_blocks
from ciclone_tui.reports.toolkit.blocks import ByMedium, Heading, for_charset
from ciclone_tui.reports.toolkit.editing import ENDS, FIGURE, edited, has_axes, legend_of
from ciclone_tui.reports.toolkit.handout import Handout
from ciclone_tui.reports.toolkit.layout import WIDTH, text_lines, wrapped
from ciclone_tui.studies.databank.beside import beside_run
from ciclone_tui.studies.databank.runs import with_warnings
from ciclone_tui.studies.study import AnyResult, Progress
from ciclone_tui.tui.desk import Desk
from ciclone_tui.tui.flows.printing import (
    LENGTHS,
    export_report,
    length_key,
    print_report,
    save_figures,
)
from ciclone_tui.tui.flows.prompts import fill_and_do, save_as, section_form, stem_of
from ciclone_tui.tui.windows.plot_viewer import PlotViewer
from ciclone_tui.tui.windows.viewers import ReportViewer

_PAPER_PLOT_ROWS, _PAPER_FIELD_ROWS = 24, 52
_OF_A_PLOT = {"table": "table", "edit_figure": "edit_figure"}


def current_result(desk: Desk) -> AnyResult:
    if not desk.session.result:
        raise CicloneError("no_result")
    return desk.session.result


def _with_loaded_run(desk: Desk, result: AnyResult) -> AnyResult:
    run = desk.session.run
    return beside_run(result, run.path.stem, run.document) if run else result


async def save(desk: Desk) -> bool:
    session, result = desk.session, current_result(desk)

    def write(path: Path) -> None:
        content = _with_loaded_run(desk, result)
        session.result_file = stored.save("result", dict(content), path)

    subject = "" if result["study"] == "calc" else say(f"study.{result['study']}")
    name = f"{stem_of(desk, subject, of_result=True)}.res"
    return await save_as(desk, say("dialog.save_result"), name, write)


def _staleness(desk: Desk, file: Path | None) -> list[Notice]:
    return [notice("stale_result")] if not file and desk.session.result_is_stale else []


async def _edit_figure(desk: Desk, graph: PlotViewer, caption: str) -> None:
    plot, asked = graph.unedited(), graph.edits[graph.index]
    names = {f"legend_{n}": name for n, name in enumerate(legend_of(plot))}
    usual = {"title": plot.title, "x_label": plot.x_label, "y_label": plot.y_label}
    usual["caption"] = caption
    fields = [FIGURE[key] for key in (*usual, *ENDS * has_axes(plot))]
    fields += [FIGURE["legend"]._replace(key=key, kind="text") for key in names]
    typed = usual | names | asked | dict(zip(names, asked.get("legend", ()), strict=False))
    section = Section("figure", tuple(fields))

    def checked(values: Values, _: Progress) -> Values:
        changed = {key: values.get(key, "") for key in usual if values.get(key, "") != usual[key]}
        changed |= {key: values[key] for key in ENDS if key in values}
        changed["legend"] = [values.get(key, "") for key in names]
        edited(plot, changed, decimal_mark())
        return changed

    shown = {key: value for key, value in typed.items() if key in section}
    form = section_form(say("dialog.edit_figure"), section, shown)
    if changes := await fill_and_do(desk, form, checked):
        graph.edits[graph.index] = changes
        graph.redraw()


def handout_of(desk: Desk, result: AnyResult, file: Path | None = None) -> Handout:
    """A result as it is shown: with the loaded run, and with a warning if it is out of date."""
    stale = _staleness(desk, file)
    with in_file(file or ""), reading_stored_result(bool(file)):
        shown = with_warnings(_with_loaded_run(desk, result), stale)
        return result_handout(shown, ()).of_both_lengths(partial(result_report, shown))


async def view(
    desk: Desk,
    result: AnyResult,
    mode: str,
    file: Path | None,
    steps: dict[str, str],
    take: Callable[[str], Awaitable[bool]],
) -> str | None:
    """Goes between a result's text, plots and printing. `file` is set for a stored one.

    It starts in a `mode`: `text`, `plot`, `print`, or `first` for whichever suits a new result.
    `steps` are further keys, which go to `take`. The first that it accepts is the answer.
    """
    session, handout = desk.session, handout_of(desk, result, file)
    plots, stale = handout.plots, _staleness(desk, file)
    names = [file.name if file else say(f"study.{result['study']}"), result["case"].get("title")]
    title = ": ".join(filter(None, names))
    stem = file.stem if file else stem_of(desk, of_result=True)
    if mode == "print":
        await print_report(desk, handout, stem)
        return None
    if mode == "plot" and not plots:
        raise InputError("nothing_to_plot", file=file)
    rest = {"print": "print", "export": "export"} | ({} if file else {"save": "save"})
    above, colour = text_lines(warning_blocks(stale)), session.look != "mono"
    # A field is above all a picture, so it opens as one, and points to the text's warnings.
    is_field = bool(plots and plots[0].field)
    if is_field and (count := len(result["results"]["warnings"])):
        above += wrapped(say("flow.see_warnings", count=count), "! ")
    graph = PlotViewer(title, plots, colour, steps | _OF_A_PLOT | rest, above)

    def text_of(shown: Handout) -> ReportViewer:
        keys = steps | length_key(shown) | ({"plot": "plot"} if plots else {}) | rest
        text = ReportViewer(title, for_charset(shown.report, session.charset), keys, graph.panes)
        text.skip_masthead()
        if by_key(result["question"]).get("working"):
            heading = text_lines([Heading(say("working.title"))])[-1]
            text.first = text.lines.index(heading) if heading in text.lines else text.first
        return text

    text = text_of(handout)
    viewer = graph if mode == "plot" or (mode == "first" and is_field) else text
    while choice := await desk.show(viewer):
        if choice in ("plot", "table"):
            viewer = graph if choice == "plot" else text
        elif choice in LENGTHS:
            viewer = text = text_of(handout := handout.switched())
        elif choice == "edit_figure":
            await _edit_figure(desk, graph, handout.caption)
        elif choice == "save":
            await save(desk)
        elif choice == "export" and viewer is graph:
            await save_figures(desk, handout._replace(plots=[graph.plot]), stem)
        elif choice == "export":
            await export_report(desk, handout._replace(plots=graph.plots), stem)
        elif choice == "print" and viewer is graph:
            from ciclone_tui.reports.toolkit.plot import draw

            rows = _PAPER_FIELD_ROWS if graph.plot.field else _PAPER_PLOT_ROWS
            # A printer's font has no braille.
            plain = paper_charset(session.preferences, session.charset) == "ascii"
            drawn = draw(graph.plot, WIDTH, rows, "ascii" if plain else "console")
            # A PDF has the plots as pictures.
            plot = ByMedium(["", *drawn])
            shown, other = [*handout.report, plot], [*handout.other_report, plot]
            await print_report(desk, handout._replace(report=shown, other_report=other), stem)
        elif choice == "print":
            await print_report(desk, handout, stem)
        elif await take(choice):
            return choice
    return None
