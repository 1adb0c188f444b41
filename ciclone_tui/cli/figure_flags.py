"""The flags that choose one plot, and set its words and axes."""

from collections.abc import Sequence

from ciclone_tui.base.documents import in_field
from ciclone_tui.base.fields import Field
from ciclone_tui.base.messages import say
from ciclone_tui.cli.context import Context
from ciclone_tui.reports.toolkit.editing import ENDS, FIGURE, edited, has_axes
from ciclone_tui.reports.toolkit.view import Plot

KEYS = tuple(field.key for field in FIGURE.fields)


def edited_plots(plots: Sequence[Plot], context: Context) -> Sequence[Plot]:
    """Words and ranges suit one plot, so with any of them the others are left out."""
    options = context.options
    asked, number = {}, getattr(options, "figure", None)
    for key in KEYS:
        if key in context.typed:
            with in_field(key):
                asked[key] = FIGURE[key].read(context.typed[key])
    if not plots:
        context.note_idle("no_plot", "figure", *KEYS)
    if not plots or not (asked or number):
        return plots
    with in_field("--figure"):
        plot = plots[Field("figure", "", 1, len(plots), kind="integer").read(number or 1) - 1]
    if plots[1:] and not number:
        context.complain(say("cli.first_only", count=len(plots)))
    if not has_axes(plot):
        context.note_idle("bars", *ENDS)
    if not options.output:
        context.note_idle("needs_output", "caption")
    return [edited(plot, asked)]
