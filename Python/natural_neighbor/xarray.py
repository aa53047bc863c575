# SPDX-License-Identifier: GPL-3.0-or-later
"""Importing this module gives xarray's DataArray and Dataset the accessor ``.nn``."""
from __future__ import annotations

import math
import re
from typing import Any, Dict, Generic, Hashable, List, Optional, Tuple, TypeVar

import numpy as np
import xarray as xr

from ._interpolator import KEYWORDS, NAMES, Interpolator
from ._library import Array
from ._settings import Settings, drop_all_but_values
from ._table import ANYWHERE, plain
from ._words import OptionWarning, warn

Data = TypeVar("Data", xr.DataArray, xr.Dataset)
OWN = [*KEYWORDS, "progress"]


def compass_of(coordinate: Any) -> Optional[str]:
    """Whether it is a longitude or a latitude: by the CF conventions, or else by a usual name with no other unit."""
    units, standard = (str(coordinate.attrs.get(key, "")).lower() for key in ("units", "standard_name"))
    for kind, towards in (("longitude", "e(ast)?"), ("latitude", "n(orth)?")):
        if re.fullmatch(f"degrees?[_ ]?{towards}", units) or standard in (kind, "grid_" + kind) or (
                str(coordinate.name).lower() in (kind, kind[:3], kind[:4]) and re.fullmatch("|deg.*|rad.*", units)):
            return kind
    return None


class Resampler:
    """Takes blocks whose last `count` indices are the samples'. All share one triangulation in each process."""

    def __init__(self, points: Tuple[Array, ...], queries: Tuple[Array, ...], count: int, options: Dict[str, Any],
                 tuned: bool) -> None:
        self.points, self.queries, self.count, self.options, self.tuned = points, queries, count, options, tuned
        self.last: Optional[Interpolator] = None

    def __reduce__(self) -> Tuple[type, Tuple[object, ...]]:
        return Resampler, (self.points, self.queries, self.count, self.options, self.tuned)

    def __call__(self, block: Array) -> Array:
        others = block.shape[:block.ndim - self.count]
        table = block.reshape(math.prod(others), len(self.points[0])).T
        found = np.empty((table.shape[1], *self.queries[0].shape), type_of(block))
        # What is tuned is chosen for all columns of a call, and must not depend on how they are chunked.
        step = 1 if self.tuned else max(1, table.shape[1])
        for first in range(0, table.shape[1], step):
            found[first:first + step] = np.moveaxis(self.interpolate(table[:, first:first + step]), -1, 0)
        return found.reshape(*others, *self.queries[0].shape)

    def prepare(self, table: Array) -> Interpolator:
        self.last = self.last.with_values(table) if self.last else Interpolator(self.points, table, **self.options)
        return self.last

    def interpolate(self, table: Array) -> Array:
        try:
            interpolator = self.prepare(table)
        except ValueError:
            if np.isfinite(table).all():
                raise
            self.prepare(np.zeros_like(table))  # this raises unless the missing values were the cause
            warn([f"{table.shape[1]} slice(s) have too few values to span the domain, and are blank."])
            return np.full((*self.queries[0].shape, table.shape[1]), self.options.get("fill_value", np.nan))
        return interpolator(self.queries)


def type_of(values: Any) -> Any:
    return values.dtype if values.dtype.kind == "c" or values.dtype == np.float32 else np.dtype(float)


def axes_in(data: Any, names: List[str], options: Dict[str, Any]) -> List[str]:
    """Their names, with longitude and latitude first. Adds the domain that those mean to `options`."""
    if not 1 <= len(names) <= 3:
        raise ValueError(f"Name 1, 2 or 3 coordinates as keywords, with their new values, and not {len(names)}. The "
                         f"coordinates are {', '.join(map(repr, data.coords)) or 'none'}. Make a variable one with "
                         "set_coords.")
    compass = {compass_of(data[name]): name for name in names}
    if not {"longitude", "latitude"} <= set(compass):
        return names
    names = list(dict.fromkeys([compass["longitude"], compass["latitude"], *names]))
    if "domain" not in map(plain, options):
        if len(names) == 3:
            warn([f"With the third axis {names[2]!r}, longitude and latitude are plain numbers, with no date line and "
                  "no poles. Leave it out to resample each level on the sphere, or set domain='volume'."],
                 OptionWarning)
        else:
            options["domain"] = "longitude_latitude"
            radians = [str(data[name].attrs.get("units")).startswith("rad") for name in names]
            if any(radians):
                options.setdefault("axis_scale", np.where(radians, math.degrees(1), 1))
    return names


def target_of(name: str, given: Any, source: Any) -> Any:
    if isinstance(given, xr.DataArray):
        return given
    if np.ndim(given) > 1 and not isinstance(given, xr.Variable):
        raise ValueError(f"{name} has the shape {np.shape(given)}. Give a grid's axis, or a DataArray with dimensions.")
    attributes = {key: value for key, value in source.attrs.items() if key not in ("bounds", "actual_range")}
    return xr.DataArray(given if isinstance(given, xr.Variable) else xr.Variable(
        [name] * np.ndim(given), given, attributes))


class Accessor(Generic[Data]):
    """Natural neighbor interpolation, with labels in and labels out."""

    def __init__(self, data: Data) -> None:
        self._data: Any = data

    def resample(self, **axes_and_options: object) -> Data:
        """Interpolates onto new values of one, two or three coordinates.

        The keywords that name coordinates are the axes, and the others are `Interpolator`'s. The samples lie along
        whichever dimensions those coordinates span: stations, or a curvilinear grid. Plain arrays are a grid's axes,
        and DataArrays are queries with their own dimensions. Longitude and latitude mean the sphere.

        Other dimensions, names and attributes are kept, and dask arrays stay lazy. Only the axes are loaded.

        >>> rain = xr.DataArray([1.0, 3, 5], dims="station", coords=dict(x=("station", [0, 2, 0]),
        ...                                                              y=("station", [0, 0, 2])))
        >>> rain.nn.resample(x=[0.5, 1], y=[0.5]).round(9).values.tolist()
        [[2.5, 3.0]]
        """
        data: Any = self._data
        options: Dict[str, Any] = {name: value for name, value in axes_and_options.items()
                                   if name not in data.coords and name not in data.dims}
        settings = Settings({name: value for name, value in options.items() if name not in OWN}, ANYWHERE,
                            [*map(str, data.coords), *OWN], NAMES)
        names = axes_in(data, [name for name in axes_and_options if name not in options], options)
        drop_all_but_values(options, "resample")
        along = [dim for dim in dimensions_of(data) if any(dim in data[name].dims for name in names)]
        sizes = {dim: data.sizes[dim] for dim in along}
        targets = {name: target_of(name, axes_and_options[name], data[name]) for name in names}
        # A grid is indexed [y, x], unless the samples have the same dimensions in another order.
        onto = list(dict.fromkeys(dim for name in names[::-1] for dim in targets[name].dims))
        onto = along if set(onto) == set(along) else onto
        clashes = [dim for dim in onto if dim in data.dims and dim not in along]
        if clashes or not along:
            raise ValueError(f"The queries have the dimension {clashes[0]!r}, which the data keeps. Rename theirs."
                             if clashes else f"{', '.join(names)} span no dimension, and so there is just one sample.")
        queries = xr.broadcast(*xr.align(*targets.values(), join="exact"))
        for name in ("weights", "uncertainty"):
            if isinstance(options.get(name), xr.DataArray):
                options[name] = options[name].variable.set_dims(sizes).values.ravel()
        resampler = Resampler(tuple(data[name].variable.set_dims(sizes).values.ravel() for name in names),
                              tuple(each.transpose(*onto).values for each in queries), len(along), options,
                              settings["method"] == "automatic" or bool(settings["automatic_anisotropy"])
                              or settings.has("smoothing"))
        coordinates = {key: value.variable for target in targets.values() for key, value in target.coords.items()}
        coordinates.update({name: target.variable for name, target in targets.items()})
        coordinates.update({key: value.variable for key, value in data.coords.items()
                            if key not in names and not set(value.dims) & set(along)})
        if isinstance(data, xr.DataArray):
            found: Any = xr.DataArray(resampled(data.variable, along, onto, resampler), name=data.name)
        else:
            found = xr.Dataset(variables_of(data, along, onto, resampler), attrs=data.attrs)
        result: Data = found.assign_coords(coordinates)
        return result


def dimensions_of(data: Any) -> List[Hashable]:
    """In the order of the variable that has most."""
    variables = [data] if isinstance(data, xr.DataArray) else sorted(data.values(), key=lambda each: -int(each.ndim))
    return list(dict.fromkeys([*(dim for each in variables for dim in each.dims), *data.dims]))


def resampled(variable: Any, along: List[Hashable], onto: List[Hashable], resampler: Resampler) -> Any:
    """The new dimensions stand where the first of the samples' did."""
    if variable.dtype.kind not in "biufc":
        raise ValueError(f"The values are of the type {variable.dtype}. Give numbers.")
    found = xr.apply_ufunc(
        resampler, variable.chunk(dict.fromkeys(along, -1)) if variable.chunks else variable,
        input_core_dims=[along], output_core_dims=[onto], exclude_dims=set(along), keep_attrs=True,
        dask="parallelized", output_dtypes=[type_of(variable)],
        dask_gufunc_kwargs=dict(output_sizes=dict(zip(onto, resampler.queries[0].shape))))
    return found.transpose(*dict.fromkeys(new for dim in variable.dims for new in (onto if dim in along else [dim])))


def variables_of(data: Any, along: List[Hashable], onto: List[Hashable], resampler: Resampler) -> Dict[Hashable, Any]:
    """Those without the samples' dimensions stay as they are."""
    found, dropped = {}, []
    for name, array in data.data_vars.items():
        if not set(along) & set(array.dims):
            found[name] = array.variable
        elif set(along) <= set(array.dims) and array.dtype.kind in "biufc":
            found[name] = resampled(array.variable, along, onto, resampler)
        else:
            dropped.append(repr(name))
    warn([f"{', '.join(dropped)} left out, for having no number at each sample."] * bool(dropped))
    return found


for register in (xr.register_dataarray_accessor, xr.register_dataset_accessor):
    register("nn")(Accessor)
