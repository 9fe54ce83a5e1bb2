"""No module imports itself through others: not at the top, not under TYPE_CHECKING, and not inside a function."""

import sys
from graphlib import CycleError, TopologicalSorter

import grimp


def circle_in(package):
    """The modules of one circle of imports, or none. grimp reads the source, so it sees every import statement."""
    graph = grimp.build_graph(package, exclude_type_checking_imports=False, cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in sorted(graph.modules)}
    assert len(imports) > 1
    try:
        TopologicalSorter(imports).prepare()
    except CycleError as error:
        return error.args[1]
    return []


def test_the_package_has_no_circle_of_imports():
    assert circle_in("retrofit_gui") == []


def test_a_circle_under_type_checking_and_inside_a_function_is_found(tmp_path, monkeypatch):
    package = tmp_path / "circular"
    package.mkdir()
    (package / "__init__.py").touch()
    (package / "a.py").write_text("from typing import TYPE_CHECKING\nif TYPE_CHECKING:\n    from circular import b\n")
    (package / "b.py").write_text("def late():\n    from circular import a\n")
    monkeypatch.setattr(sys, "path", [str(tmp_path), *sys.path])
    assert set(circle_in("circular")) == {"circular.a", "circular.b"}
