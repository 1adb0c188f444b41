"""Every method, in the order shown. A new correlation is one file, and its line here."""

from importlib import import_module
from typing import Any

from ciclone_tui.models.method import EfficiencyMethod, PressureDropMethod

RECOMMENDED = "recommended"


def _load(package: str, *places: str) -> dict[str, Any]:
    """Each place is a module with a `METHOD`, or `module:NAME`."""
    methods = []
    for place in places:
        module, _, name = place.partition(":")
        methods.append(
            getattr(import_module(f"{__package__}.{package}.{module}"), name or "METHOD")
        )
    return {method.id: method for method in methods}


EFFICIENCY: dict[str, EfficiencyMethod] = _load(
    "efficiency",
    "recommended",
    "lapple",
    "zenz",
    "zenz_loaded:APPROXIMATE",
    "zenz_loaded:ADAPTED",
    "barth",
    "iozia_leith",
    "leith_licht",
    "dietz",
    "li_wang",
    "mothes_loeffler",
    "muschelknautz",
    "shahraki",
)

PRESSURE_DROP: dict[str, PressureDropMethod] = _load(
    "pressure_drop",
    "recommended",
    "alexander",
    "shepherd_lapple",
    "casal",
    "zenz",
    "stairmand",
    "barth",
    "first",
    "muschelknautz",
    "ramachandran",
    "miller_lissman",
    "zones",
)


def method_title(method_id: str) -> str:
    """A method's name on screen. A result from a later release may hold ids unknown here."""
    method = EFFICIENCY.get(method_id) or PRESSURE_DROP.get(method_id)
    return method.title if method else method_id
