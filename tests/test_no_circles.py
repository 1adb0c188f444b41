"""No module imports itself by way of others, even inside a function or for a type alone."""

from graphlib import TopologicalSorter

import grimp


def test_the_imports_have_no_circle():
    graph = grimp.build_graph("ciclone_tui", cache_dir=None)
    imports = {name: graph.find_modules_directly_imported_by(name) for name in graph.modules}
    # Raises CycleError, which names the circle.
    order = list(TopologicalSorter(imports).static_order())
    assert order.index("ciclone_tui.base.units") < order.index("ciclone_tui.base.errors")
