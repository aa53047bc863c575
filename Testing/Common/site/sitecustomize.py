# SPDX-License-Identifier: GPL-3.0-or-later
"""Runs first in every Python that the tests start."""
import importlib
import inspect
import sys

# ParaView 5.11.0 loads no Python plugin without this function, which Python 3.11 lacks.
vars(inspect).setdefault("getargspec", inspect.getfullargspec)


class WithoutDocstrings:
    """paraview.simple spends a third of its start on docstrings, each of which is a search through all proxies."""

    @staticmethod
    def find_spec(name: str, *_: object) -> None:
        if name == "paraview.simple":
            importlib.import_module("paraview.servermanager").ProxyNamespace.getDocumentation = lambda *_: ""


sys.meta_path.insert(0, WithoutDocstrings)
