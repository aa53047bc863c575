# SPDX-License-Identifier: GPL-3.0-or-later
"""Fails if a file includes one of a later layer. docs/architecture.md has the diagram."""
import pathlib
import re
import sys
from typing import Iterator, Sequence

ROOT = pathlib.Path(__file__).resolve().parents[1]
CORE = ["support", "options", "samples", "values", "placement", "domains", "coordinates", "line", "surface",
        "gradients", "interpolants", "packets", "sphere", "periodic", "region", "rim", "walls", "queries", "cache",
        "partial", "smoothing", "model", "evaluation", "tuning", "analysis", "regridding", "parallel", "api"]
# The public headers that declare a late layer's work. The others hold plain data, which any layer may use.
PUBLIC = {"Interpolator": "api", "Selection": "api", "Warnings": "api", "Sharing": "parallel",
          "Job": "api", "CrossValidation": "analysis", "Tessellation": "analysis", "Tuning": "tuning"}
FILTERS = ["ranks", "read", "write", ""]


def faults(folder: pathlib.Path, layers: Sequence[str], prefix: str) -> Iterator[str]:
    for path in sorted(folder.rglob("*.[ch]*")):
        own = "/".join(path.relative_to(folder).parts[:-1])
        if own not in layers:
            yield f"{path}: its folder is no layer"
            continue
        for name in re.findall(r'#include "(.*)\.h"', path.read_text()):
            place, _, stem = name.rpartition("/")
            other = PUBLIC.get(stem, own) if place == "NaturalNeighbor" else place.removeprefix(prefix).strip("/")
            if other in layers and layers.index(other) > layers.index(own) or stem.startswith("vtk"):
                yield f"{path}: includes {name}.h, which comes after it"


found = [*faults(ROOT / "Core/src", CORE, ""), *faults(ROOT / "Filters/Private", FILTERS, "Private")]
sys.exit("\n".join(found) or 0)
