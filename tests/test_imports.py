"""`make lint` finds circles among a package's parts. This also finds those that run through an `__init__.py`."""

import importlib
from graphlib import TopologicalSorter
from pathlib import Path

import grimp


def test_no_module_imports_itself_by_way_of_others():
    """Imports for types only, and imports inside functions, count too."""
    graph = grimp.build_graph("scriven", "scriven_tui", cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    order = list(TopologicalSorter(imports).static_order())  # raises CycleError, which names the circle
    assert order.index("scriven_tui.desk.desk") < order.index("scriven_tui.app")


def test_the_benchmarks_find_all_that_they_import(shared):
    """They are seldom run, so a name that has moved would go unnoticed."""
    names = [path.stem for path in Path(__file__).with_name("benchmarks").glob("*.py")]
    assert "alignment" in names
    for name in names:
        importlib.import_module(f"tests.benchmarks.{name}")
