# SPDX-License-Identifier: GPL-3.0-or-later
"""The compiled plugin's XML, fitted to the Python classes, and those to it."""
import importlib
import pathlib
from typing import Any, Callable, List, Optional
from xml.etree import ElementTree

import numpy as np

from .._datasets import tables
from .algorithms import LINES

XML = pathlib.Path(__file__).resolve().parents[1] / "xml"
ARRAYS = ("WeightArray", "UncertaintyArray")  # those to process, by their index


def method_for(name: str, command: str) -> Callable[..., Any]:
    """What ParaView calls for a property."""
    def change(self: Any, *values: Any) -> Optional[List[str]]:
        options = self.options
        if name.endswith("Choices"):
            return tables.column_choices(self.files()[0], options, "XYZ".index(name[0]))
        if name == "FileName":
            self.warned = None, set()
        if command.startswith(("Clear", "Remove", "Add")):
            options[name] = [*options.get(name, ()), *values] if values else []
        elif name in ARRAYS:
            options[name] = values[4]
            self.SetInputArrayToProcess(ARRAYS.index(name), self.inputs - 1, 0, int(values[3]), values[4] or "")
        elif name.startswith("Box"):
            if values[0] == 1e300:
                return None
            low, high = np.reshape(options["SamplingBounds"], (3, 2)).T
            options["SamplingBounds"] = np.ravel([values, values + high - low] if name == "BoxCorner"
                                                 else [low, low + values], "F")
        else:
            options[name] = values if len(values) > 1 else "" if values[0] is None else values[0]
        self.Modified()
        return None
    return change


def take_xml(kind: Any, module: str) -> None:
    """ParaView will look for the class in `module`."""
    root = ElementTree.parse(XML / f"{kind.__name__}.xml").getroot()
    proxy = root[0][0]
    proxy.attrib.update({"class": f"{module}.{kind.__name__}", "si_class": "vtkSIPythonSourceProxy"})
    kind.defaults = {}
    for element in list(proxy):
        name = element.get("name", "")
        if element.get("panel_widget") == "InteractiveBox":
            proxy.remove(element)
        elif name == "SourceDataArrays":  # with no port of its own, it stays a script's first argument
            element.set("command", "ProxySetSourceConnection")
        elif element.tag == "InputProperty":
            port = kind.inputs + LINES.index(name) if name in LINES else 0
            element.attrib.update(command="SetInputConnection", port_index=str(port))
        elif element.tag.startswith("NaturalNeighbor"):
            del element.attrib["si_class"]
            element.tag = "DoubleVectorProperty" if "Box" in element.tag else "StringVectorProperty"
            if name.startswith("Box"):  # for scripts alone. ParaView sends only what differs from the default
                element.attrib.update(command="Set" + name, panel_visibility="never",
                                      default_values="1e300 0 0")
        for helper in element.findall("StringArrayHelper"):
            element.remove(helper)
        if element.tag.endswith("VectorProperty"):
            for key in {"command", "clean_command"} & set(element.attrib):
                method = "Proxy" + element.attrib[key] + name * (name in ARRAYS)  # those share their command
                setattr(kind, method, method_for(name, element.attrib[key]))
                element.set(key, method)
            default = element.get("default_values")
            if default is not None and name not in ARRAYS and not name.startswith("Box"):
                numbers = [] if "String" in element.tag else [int(word) for word in default.split()]
                kind.defaults[name] = default if not numbers else numbers if numbers[1:] else numbers[0]
    if proxy.find("*[@name='PointArrays']") is not None:  # see states.py
        ElementTree.SubElement(proxy, "StringVectorProperty", name="EmptiedLists", command="ProxyGetEmptiedLists",
                               information_only="1", panel_visibility="never")
    for hints in proxy.findall("Hints[ReaderFactory]"):  # else ReloadFiles tries to import the plugin again
        ElementTree.SubElement(hints, "ReloadFiles", property="FileName")
    for hint in proxy.iter("ShowInMenu"):
        del hint.attrib["icon"]
    kind._pvsm_proxy_xml = ElementTree.tostring(root, "unicode")


def accept_numbers_as_text() -> None:
    """ParaView's Python hands a value to a property of text as it is, but scripts give -999 and column numbers."""
    kind = importlib.import_module("paraview.servermanager").VectorProperty
    usual = kind.ConvertValue

    def convert(self: Any, value: Any) -> Any:
        ours = self.SMProperty.IsA("vtkSMStringVectorProperty") and "ScatteredPoints" in self.Proxy.GetXMLName()
        return str(value) if ours and hasattr(value, "__float__") else usual(self, value)
    kind.ConvertValue = convert
