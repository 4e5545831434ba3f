"""Checks the names in the plug-in's source against PyQt6, for where there is no QGIS 4 to run."""

from __future__ import annotations

import ast
import enum
import functools
import importlib
import json
import subprocess
import unittest
from collections.abc import Iterator
from pathlib import Path

import qgis.core
import qgis.gui
from qgis.PyQt import QtCore, QtGui, QtWidgets

import lapwing

LIST_QT6 = """
import json
from PyQt6 import QtCore, QtGui, QtWidgets
def below(path, holder, depth):
    for name in {*dir(holder), *getattr(holder, "__members__", ())}:
        yield f"{path}.{name}"
        inner = getattr(holder, name, None) if depth and name[0] != "_" else None
        if isinstance(inner, type):
            yield from below(f"{path}.{name}", inner, depth - 1)
modules = {"QtCore": QtCore, "QtGui": QtGui, "QtWidgets": QtWidgets}
print(json.dumps([path for item in modules.items() for path in below(*item, 2)]))
"""
"""For the system's Python, since no process can load both versions of Qt."""
MOVED = {"QtWidgets.QAction": "QtGui.QAction", "QtWidgets.QShortcut": "QtGui.QShortcut"}
VARIANT_TYPE = "QtCore.QVariant."
"""QGIS puts these back, like the two classes above."""


@functools.cache
def qt6() -> set[str]:
    listing = subprocess.run(
        ["/usr/bin/python3", "-I", "-c", LIST_QT6], env={}, capture_output=True, check=True
    )
    return set(json.loads(listing.stdout))


@functools.cache
def dropped_methods() -> set[str]:
    """Those that a class of Qt 5 has, and no class of Qt 6, of QGIS or of Python's own."""

    def members(*modules: object) -> set[str]:
        classes = [each for module in modules for each in vars(module).values()]
        return {name for each in classes if isinstance(each, type) for name in vars(each)}

    kept = {path.rpartition(".")[2] for path in qt6()}
    others = members(qgis.core, qgis.gui, importlib.import_module("builtins"))
    return members(QtCore, QtGui, QtWidgets) - kept - (others - {"exec_"})


def faults(source: str, defined: frozenset[str] = frozenset()) -> Iterator[str]:
    """`defined` are the names of the plug-in's own functions."""
    nodes = list(ast.walk(ast.parse(source)))
    modules = {
        alias.name: node.module
        for node in nodes
        if isinstance(node, ast.ImportFrom) and node.module and not node.level
        for alias in node.names
        if node.module.startswith(("qgis.PyQt.Qt", "qgis.core", "qgis.gui", "PyQt"))
    }
    for node in nodes:
        method = node.func if isinstance(node, ast.Call) else None
        if isinstance(method, ast.Attribute) and method.attr in dropped_methods() - defined:
            yield f"Qt 6 has no method {method.attr}"
        names = ast.unparse(node).split(".") if isinstance(node, (ast.Name, ast.Attribute)) else []
        if names and names[0] in modules and all(map(str.isidentifier, names)):
            yield from _faults_of(modules[names[0]], names)


def _faults_of(module: str, names: list[str]) -> Iterator[str]:
    path = ".".join([module.rpartition(".")[2], *names])
    for old, new in MOVED.items():
        path = path.replace(old, new) if f"{path}.".startswith(f"{old}.") else path
    if module.startswith("PyQt"):
        yield f"{module} is not imported through qgis.PyQt"
    elif path.startswith(("QtCore.", "QtGui.", "QtWidgets.")):
        if len(names) <= 3 and path not in qt6() and not path.startswith(VARIANT_TYPE):
            yield f"Qt 6 has no {path}"
    elif len(names) == 2:
        holder = getattr(importlib.import_module(module), names[0], None)
        value = getattr(holder, names[1], None)
        if isinstance(value, (int, enum.Enum)) and type(value) not in (int, bool):
            yield f"{path} lacks the name of its enum"


class Qt6Test(unittest.TestCase):
    def test_the_plugin_names_nothing_that_qt_6_lacks(self) -> None:
        folder = Path(lapwing.__file__).parent
        sources = {file: file.read_text("utf-8") for file in folder.rglob("*.py")}
        nodes = [node for source in sources.values() for node in ast.walk(ast.parse(source))]
        defined = frozenset(node.name for node in nodes if isinstance(node, ast.FunctionDef))
        found = {
            f"{file.relative_to(folder)}: {fault}"
            for file, source in sources.items()
            for fault in faults(source, defined)
        }
        self.assertEqual(sorted(found), [])

    def test_the_check_notices_code_for_qt_5(self) -> None:
        for source in (
            "from qgis.PyQt.QtCore import Qt; Qt.UserRole",
            "from qgis.PyQt.QtCore import QRegExp; QRegExp()",
            "from qgis.core import QgsTask; QgsTask.CanCancel",
            "from PyQt5.QtCore import Qt; Qt",
            "dialog.exec_()",
        ):
            with self.subTest(source):
                self.assertEqual(len(list(faults(source))), 1)
