"""`make lint` finds circles among a package's parts. This also finds those that run through an `__init__.py`."""

from graphlib import TopologicalSorter

import grimp


def test_no_module_imports_itself_by_way_of_others():
    """Imports for types only, and imports inside functions, count too."""
    graph = grimp.build_graph("scriven", "scriven_tui", cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    order = list(TopologicalSorter(imports).static_order())  # raises CycleError, which names the circle
    assert order.index("scriven_tui.desk.desk") < order.index("scriven_tui.app")
