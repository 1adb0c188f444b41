from ciclone_tui.files import stored
from ciclone_tui.files.databank import SHIPPED
from ciclone_tui.studies.databank.trials import batches, trials_of
from ciclone_tui.studies.study import Run


def test_runs_with_different_inlets_are_not_rated_as_one():
    run = stored.load(SHIPPED / "dirgo-leith-15.bdd").content
    kinds = ["tangential", "volute", "half-volute"]
    runs = [Run(kind, run | {"geometry": run["geometry"] | {"inlet": kind}}) for kind in kinds]
    assert [batch.cyclone.entry.kind for batch in batches(trials_of(runs).grade)] == kinds
