# SPDX-License-Identifier: GPL-3.0-or-later
"""Runs the examples in docs/python.md, and draws their results.

Usage: python draw_python_examples.py PICTURE, with the package, PyVista and xarray importable
"""
import pathlib
import re
import sys
from typing import Any, Dict, List

from matplotlib.figure import Figure

MANUAL = pathlib.Path(__file__).resolve().parents[1] / "docs/python.md"


def run_examples() -> List[Dict[str, Any]]:
    """Each one's variables."""
    found: List[Dict[str, Any]] = []
    for example in re.findall(r"```python\n(.*?)```", MANUAL.read_text(), re.S):
        found.append({})
        exec(example, found[-1])
    return found


def draw(scipy: Dict[str, Any], pyvista: Dict[str, Any], xarray: Dict[str, Any], path: str) -> None:
    figure = Figure((10, 3.5), layout="constrained")
    left, middle, right = figure.subplots(1, 3)
    left.pcolormesh(scipy["x"], scipy["y"], scipy["image"])
    left.plot(*scipy["points"].T, "k.", markersize=2)
    top = pyvista["painted"].clip("z", invert=False).triangulate()
    middle.tripcolor(*top.points[:, :2].T, top["heat"], triangles=top.regular_faces, shading="gouraud")
    sensors = pyvista["sensors"].points
    middle.plot(*sensors[sensors[:, 2] > 0, :2].T, "k.", markersize=2)
    right.pcolormesh(xarray["maps"].lon, xarray["maps"].lat, xarray["maps"][0])
    right.plot(xarray["lon"], xarray["lat"], "k.", markersize=2)
    for axes, title in ((left, "image"), (middle, "painted, from above"), (right, "maps[0]")):
        axes.set(title=title, aspect=1)
    figure.savefig(path, dpi=90)


if __name__ == "__main__":
    first, second, third = run_examples()
    draw(first, second, third, sys.argv[1])
