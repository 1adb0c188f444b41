"""A run without a feed is calculated at the sizes at which it was measured."""

from ciclone_tui.files import stored
from ciclone_tui.files.databank import SHIPPED


def test_a_run_is_calculated_at_its_measured_sizes_unless_others_are_asked(as_json):
    def sizes(*flags):
        answer = as_json("calc", "dirgo-leith-15", "--efficiency", "barth", *flags)
        return answer["efficiency"]["barth"]["diameter_um"]

    run = stored.load(next(SHIPPED.rglob("dirgo-leith-15.*"))).content
    assert sizes() == run["measured"]["diameter_um"]
    assert sizes("--sizes-um", "3", "4") == [3, 4]
