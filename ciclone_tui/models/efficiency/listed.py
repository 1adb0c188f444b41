"""The efficiency methods, in the order shown. A new one is its file, and its name here."""

from ciclone_tui.models.efficiency import (
    barth,
    dietz,
    iozia_leith,
    lapple,
    leith_licht,
    li_wang,
    mothes_loeffler,
    muschelknautz,
    muschelknautz_vdi,
    recommended,
    shahraki,
    zenz,
    zenz_loaded,
)

METHODS = (
    recommended.METHOD,
    lapple.METHOD,
    zenz.METHOD,
    zenz_loaded.APPROXIMATE,
    zenz_loaded.ADAPTED,
    barth.METHOD,
    iozia_leith.METHOD,
    leith_licht.METHOD,
    dietz.METHOD,
    li_wang.METHOD,
    mothes_loeffler.METHOD,
    muschelknautz.METHOD,
    muschelknautz_vdi.METHOD,
    shahraki.METHOD,
)
