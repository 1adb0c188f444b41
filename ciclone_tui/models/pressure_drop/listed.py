"""The pressure-drop methods, in the order shown. A new one is its file, and its name here."""

from ciclone_tui.models.pressure_drop import (
    alexander,
    barth,
    casal,
    first,
    miller_lissman,
    muschelknautz,
    ramachandran,
    recommended,
    shepherd_lapple,
    stairmand,
    zenz,
    zones,
)

METHODS = (
    recommended.METHOD,
    alexander.METHOD,
    shepherd_lapple.METHOD,
    casal.METHOD,
    zenz.METHOD,
    stairmand.METHOD,
    barth.METHOD,
    first.METHOD,
    muschelknautz.METHOD,
    ramachandran.METHOD,
    miller_lissman.METHOD,
    zones.METHOD,
)
