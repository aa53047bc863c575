# SPDX-License-Identifier: GPL-3.0-or-later
"""A list of arrays is empty while the input has not run, and then means all. One that was emptied means none, and
the compiled plugin's states mark it with none="1". This writes and reads the same mark."""
import struct
from typing import Any, Dict, Iterator, List, Tuple

from paraview.modules.vtkRemotingServerManager import vtkSMProxyManager
from paraview.modules.vtkPVVTKExtensionsCore import vtkPVXMLElement
from vtkmodules.util.misc import calldata_type
from vtkmodules.vtkCommonCore import VTK_DOUBLE, vtkCollection

from .algorithms import LISTS


def children(element: Any, tag: str) -> List[Any]:
    return [child for child in map(element.GetNestedElement, range(element.GetNumberOfNestedElements()))
            if child.GetName() == tag]


def lists_in(pointer: float) -> Iterator[Tuple[Any, str, Any]]:
    """Each of our proxies in a state, with the name and the element of each list.

    The event's data starts with a pointer to the state. VTK passes no structure on to Python, but it
    does pass the 8 bytes of a double.
    """
    root = vtkPVXMLElement(f"_{struct.unpack('Q', struct.pack('d', pointer))[0]:016x}_p_vtkPVXMLElement")
    root = root if root.GetName() == "ServerManagerState" else root.FindNestedElementByName("ServerManagerState")
    elements = {each.GetAttribute("id"): each for each in children(root, "Proxy")}
    named: Dict[str, List[int]] = {}
    for collection in children(root, "ProxyCollection"):
        for item in children(collection, "Item") if collection.GetAttribute("name") == "sources" else ():
            named.setdefault(item.GetAttribute("name"), []).append(int(item.GetAttribute("id")))
    sources = registered_sources()
    for name, ids in named.items():
        # Loading gives new ids in the same order, after those of any sources that had the name before.
        for number, proxy in zip(sorted(ids, reverse=True), sources.get(name, [])[::-1]):
            if proxy.GetXMLName().startswith("NaturalNeighbor") and proxy.GetProperty("EmptiedLists"):
                yield from ((proxy, each.GetAttribute("name"), each)
                            for each in children(elements[str(number)], "Property")
                            if each.GetAttribute("name") in LISTS)


def registered_sources() -> Dict[str, List[Any]]:
    manager, found = vtkSMProxyManager.GetProxyManager().GetActiveSessionProxyManager(), {}  # type: Any, Any
    for index in range(manager.GetNumberOfProxies("sources")):
        name, all_of_name = manager.GetProxyName("sources", index), vtkCollection()
        manager.GetProxies("sources", name, all_of_name)
        found[name] = sorted(all_of_name, key=lambda proxy: int(proxy.GetGlobalID()))
    return dict(found)


@calldata_type(VTK_DOUBLE)  # type: ignore[misc]
def mark(manager: Any, event: str, pointer: float) -> None:
    for proxy, name, element in lists_in(pointer):
        emptied = proxy.GetProperty("EmptiedLists")
        proxy.UpdatePropertyInformation(emptied)
        if name in map(emptied.GetElement, range(emptied.GetNumberOfElements())):
            element.AddAttribute("none", "1")


@calldata_type(VTK_DOUBLE)  # type: ignore[misc]
def heed(manager: Any, event: str, pointer: float) -> None:
    for proxy, name, element in lists_in(pointer):
        if element.GetAttribute("none"):
            proxy.UpdateProperty(name, 1)  # sends it, though it has not changed


def watch_states() -> None:
    vtkSMProxyManager.GetProxyManager().AddObserver("SaveStateEvent", mark)
    vtkSMProxyManager.GetProxyManager().AddObserver("LoadStateEvent", heed)
