# SPDX-License-Identifier: GPL-3.0-or-later
"""Boundaries, faults and breaklines: from arrays, DataFrames, GeoJSON and meshes, to Core."""
import dataclasses
import math
from numbers import Real
from typing import Any, Dict, Iterator, List, Mapping, Sequence, Tuple

import numpy as np

from . import _shapes
from ._library import Array, floats
from ._task import Task

RINGS, POLYGONS, FAULTS, BREAKLINES = range(4)
KINDS = dict(boundary=POLYGONS, faults=FAULTS, breaklines=BREAKLINES)


@dataclasses.dataclass
class Runs:
    """Lines and polygons, end to end. A polygon does not repeat its first point."""

    table: Array  # a row for each point
    sizes: Array
    polygon: Array  # by run
    named: Dict[str, Array] = dataclasses.field(default_factory=dict)  # values, with a row for each point
    spatial: bool = False  # the table has x, y and perhaps z, whatever the samples have
    rounded: bool = False


def runs_in(geometry: Mapping[str, Any], properties: Mapping[str, Any]) -> Iterator[Runs]:
    """Of GeoJSON. A feature's numeric properties are values all along it."""
    kind = geometry.get("type", "")
    if kind in ("Feature", "FeatureCollection", "GeometryCollection"):
        parts: List[Any] = geometry.get("features") or geometry.get("geometries") or [geometry.get("geometry")]
        for part in [each for each in parts if each]:
            yield from runs_in(getattr(part, "__geo_interface__", part), geometry.get("properties") or properties)
        return
    depth = dict(LineString=0, LinearRing=0, MultiLineString=1, Polygon=1, MultiPolygon=2).get(kind)
    if depth is None:
        raise ValueError(f"A geometry of the type '{kind}' has no lines. Give lines or polygons.")
    runs = [geometry["coordinates"]]
    for _ in range(depth):
        runs = [run for part in runs for run in part]
    for table in (np.array(run, float)[:, :3] for run in runs if len(run)):
        polygon = "Polygon" in kind
        table = table[:-1] if polygon and (table[0] == table[-1]).all() else table
        named = {name: np.full((len(table), 1), float(value)) for name, value in properties.items()
                 if isinstance(value, Real)}
        yield Runs(table, np.array([len(table)]), np.array([polygon]), named, True)


def read(name: str, lines: Any, clocks: _shapes.Clocks = (), arrays: Sequence[str] = ()) -> List[Runs]:
    """Takes one item, or a list of them. The columns of a DataFrame that are among `arrays` are values by name."""
    if hasattr(lines, "IsA"):
        from ._datasets.lines import runs_of  # VTK is needed only here
        return runs_of(name, lines)
    if hasattr(lines, "__geo_interface__") or isinstance(lines, Mapping):
        return list(runs_in(getattr(lines, "__geo_interface__", lines), {}))
    if lines is None or not len(lines):
        return []
    named = {}
    if hasattr(lines, "columns"):
        named = {key: floats(lines[key])[:, None] for key in lines.columns[2:] if key in arrays}
        lines = lines.drop(columns=list(named))
    else:
        first = next(iter(lines))
        if hasattr(first, "IsA") or hasattr(first, "__geo_interface__") or isinstance(first, Mapping) or (
                np.ndim(first) > 1 or np.shape(first) == (0,)):
            return [runs for line in lines for runs in read(name, line, clocks, arrays)]
    if np.ndim(lines) != 2:
        raise ValueError(f"{name} has the shape {np.shape(lines)}. Give a row for each point of a line.")
    table = _shapes.numbers_of(lines, clocks)
    return [Runs(table, np.array([len(table)]), np.array([name == "boundary"]), named,
                 rounded=table.dtype == np.float32)]


def add_to(task: Task, name: str, parts: Sequence[Runs], dimension: int) -> Array:
    """The tables have `dimension` coordinates and then any values. Returns their rows, in the order of Core."""
    table = np.concatenate([part.table for part in parts], dtype=float)
    sizes, polygon = (np.concatenate([getattr(part, each) for part in parts]) for each in ("sizes", "polygon"))
    rounded = any(part.rounded for part in parts)
    if name in ("faults", "breaklines"):
        ends = np.cumsum(sizes)[polygon]
        table = np.insert(table, ends, table[ends - sizes[polygon]], axis=0)
        task.lines(KINDS[name], floats(table[:, :dimension]), np.cumsum(sizes + polygon), rounded)
        return table
    for kind, chosen in ((POLYGONS, polygon), (RINGS, ~polygon & (name == "boundary"))):
        task.lines(kind, floats(table[np.repeat(chosen, sizes), :dimension]), np.cumsum(sizes[chosen]), rounded)
    return table


def with_values(name: str, parts: Sequence[Runs], clocks: _shapes.Clocks, width: int) -> List[Runs]:
    """Gives each table the samples' coordinates, and then `width` values."""
    fitted, dimension = [], len(clocks)
    for index, part in enumerate(parts):
        table = part.table
        if part.spatial:
            table = np.pad(table, ((0, 0), (0, max(0, dimension - table.shape[1]))))
            own = [values for values in part.named.values() if values.shape[1] == width]
            heights = table[:, dimension:] if width == 1 and table.shape[1] == dimension + 1 else None
            if width and len(own) != 1 and (heights is None or (own and not heights.any())):
                raise ValueError(f"{name}[{index}] needs one array or property with {width} value(s), or else heights. "
                                 f"It has {', '.join(map(repr, part.named)) or 'none'}.")
            values = own[:1] if len(own) == 1 and (heights is None or not heights.any()) else [heights]
            table = np.hstack([_shapes.numbers_of(table[:, :dimension], clocks), *(values if width else [])])
        if table.shape[1] != dimension + width:
            raise ValueError(f"{name}[{index}] has the shape {table.shape}. Give a row for each point, with {dimension}"
                             " coordinates" + (f" and {width} value(s)." if width else "."))
        fitted.append(dataclasses.replace(part, table=table))
    return fitted


def as_samples(breaklines: Any, dimension: int, shape: Tuple[int, ...]) -> Tuple[Array, Array]:
    """Their points, and their values, of which each has that shape."""
    clocks, width = [None] * dimension, math.prod(shape)
    parts = with_values("breaklines", read("breaklines", breaklines, clocks), clocks, width)
    table = np.concatenate([np.zeros((0, dimension + width), np.float32), *(part.table for part in parts)])
    return floats(table[:, :dimension]), table[:, dimension:].reshape(-1, *shape)
