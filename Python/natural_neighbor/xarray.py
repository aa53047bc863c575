# SPDX-License-Identifier: GPL-3.0-or-later
"""Importing this module gives xarray's DataArray and Dataset the accessor ``.nn``."""
from __future__ import annotations

import math
import re
from typing import Any, Callable, Dict, Generic, Hashable, List, Optional, Sequence, Tuple, TypeVar, Union

import numpy as np
import xarray as xr

from . import _fill
from ._interpolator import KEYWORDS, NAMES, Interpolator
from ._library import Array
from ._settings import Settings, drop_all_but_values
from ._table import ANYWHERE, plain
from ._words import OptionWarning, warn

Data = TypeVar("Data", xr.DataArray, xr.Dataset)
OWN = [*KEYWORDS, "progress"]
Change = Callable[[Any, Dict[str, Any]], Any]  # of a variable, with the options that apply to it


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
        table = table.reshape(len(table), -1, others[-1]) if has_components(block, self.options) else table
        found = np.empty((*table.shape[1:], *self.queries[0].shape), type_of(block, self.options))
        last = list(range(1 - table.ndim, 0))
        # What is tuned is chosen for all columns of a call, and must not depend on how they are chunked.
        step = 1 if self.tuned else max(1, table.shape[1])
        for first in range(0, table.shape[1], step):
            found[first:first + step] = np.moveaxis(self.interpolate(table[:, first:first + step]), last,
                                                    range(len(last)))
        return found.reshape(*others, *self.queries[0].shape)

    def prepare(self, table: Array) -> Interpolator:
        options = dict(self.options, _loose=True)
        self.last = self.last.with_values(table) if self.last else Interpolator(self.points, table, **options)
        return self.last

    def interpolate(self, table: Array) -> Array:
        try:
            interpolator = self.prepare(table)
        except ValueError:
            if np.isfinite(table).all():
                raise
            self.prepare(np.zeros_like(table))  # this raises unless the missing values were the cause
            warn([f"{table.shape[1]} slice(s) have too few values to span the domain, and are blank."])
            return np.full((*self.queries[0].shape, *table.shape[1:]), self.options.get("fill_value", np.nan))
        return interpolator(self.queries)


def type_of(values: Any, options: Dict[str, Any]) -> Any:
    """Totals have all digits, so that their sum is kept."""
    if options.get("total_arrays"):
        return np.result_type(values.dtype, float)
    return values.dtype if values.dtype.kind == "c" or values.dtype == np.float32 else np.dtype(float)


def has_components(values: Any, options: Dict[str, Any]) -> bool:
    return bool(options.get("east_north_arrays")) and values.dtype.kind != "c"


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

        `east_north_arrays` is True or names the dimension of the components. For a Dataset, it may list the variables
        that point east, north and perhaps up, and `total_arrays` those that hold amounts.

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
        points = tuple(data[name].variable.set_dims(sizes).values.ravel() for name in names)
        places = tuple(each.transpose(*onto).values for each in queries)
        tuned = settings["method"] == "automatic" or bool(settings["automatic_anisotropy"]) or settings.has("smoothing")
        resamplers: Dict[Tuple[bool, bool], Resampler] = {}

        def change(variable: Any, own: Dict[str, Any]) -> Any:
            kind = own["east_north_arrays"], own["total_arrays"]
            return resampled(variable, along, onto,
                             resamplers.setdefault(kind, Resampler(points, places, len(along), own, tuned)))

        coordinates = {key: value.variable for target in targets.values() for key, value in target.coords.items()}
        coordinates.update({name: target.variable for name, target in targets.items()})
        coordinates.update({key: value.variable for key, value in data.coords.items()
                            if key not in names and not set(value.dims) & set(along)})
        if isinstance(data, xr.DataArray):
            found: Any = xr.DataArray(changed(data.variable, along, options, change), name=data.name)
        else:
            variables = changed_variables(data, along, options, change)
            others = {name: array.variable for name, array in data.data_vars.items() if name not in variables}
            dropped = [repr(name) for name, variable in others.items() if set(along) & set(variable.dims)]
            warn([f"{', '.join(dropped)} left out, for having no number at each sample."] * bool(dropped))
            found = xr.Dataset({name: {**others, **variables}[name] for name in data.data_vars
                                if repr(name) not in dropped}, attrs=data.attrs)
        result: Data = found.assign_coords(coordinates)
        return result

    def fill(self, axes: Union[str, Sequence[str]], **options: object) -> Data:
        """Gives values to the NaNs, from the known values along one, two or three coordinates or dimensions.

        Each slice along the other dimensions is filled by itself. All else is kept, and dask arrays stay lazy. The
        options are those of `natural_neighbor.fill`, and longitude and latitude mean the sphere.

        >>> xr.DataArray([1, np.nan, 7], coords=dict(x=[0, 1, 3])).nn.fill("x").round(9).values.tolist()
        [1.0, 3.0, 7.0]
        """
        data: Any = self._data
        names = [axes] if isinstance(axes, str) else list(axes)
        if not 1 <= len(set(names)) == len(names) <= 3 or not set(names) <= {*data.coords, *data.dims}:
            raise ValueError(f"Name 1, 2 or 3 of {', '.join(map(repr, dict.fromkeys([*data.dims, *data.coords])))} "
                             f"to fill along, and not {names}.")
        given: Dict[str, Any] = dict(options)
        names = axes_in(data, names, given)
        settings = _fill.checked(given)
        along = [dim for dim in dimensions_of(data) if any(dim in data[name].dims for name in names)]
        coordinates = [data[name].variable.set_dims(along).values for name in names]
        for name in _fill.BY_ENTRY:
            if isinstance(given.get(name), xr.DataArray):
                given[name] = given[name].variable.set_dims({dim: data.sizes[dim] for dim in along}).values

        def change(variable: Any, own: Dict[str, Any]) -> Any:
            if variable.dtype.kind not in "fc":
                return variable
            return xr.apply_ufunc(
                filled_block, variable.chunk(dict.fromkeys(along, -1)) if variable.chunks else variable,
                input_core_dims=[along], output_core_dims=[along], keep_attrs=True, dask="parallelized",
                output_dtypes=[variable.dtype], kwargs=dict(coordinates=coordinates, settings=settings, options=own)
            ).transpose(*variable.dims)

        if isinstance(data, xr.DataArray):
            result: Data = data.copy(data=changed(data.variable, along, given, change).data)
        else:
            result = data.assign(changed_variables(data, along, given, change))
        return result


def filled_block(block: Array, coordinates: List[Array], settings: Settings, options: Dict[str, Any]) -> Array:
    """Its last indices are those of the coordinates, and the one before them that of any components."""
    count, components = coordinates[0].ndim, has_components(block, options)
    slices = _fill.with_nans(np.moveaxis(block, -count - 1, -1) if components else block)
    blank = 0
    for index in np.ndindex(*slices.shape[:slices.ndim - count - components]):
        try:
            _fill.fill_in(slices[index], coordinates, settings, options)
        except ValueError:
            whole = np.zeros_like(slices[index])
            whole.flat[whole.size // 2] = np.nan
            _fill.fill_in(whole, coordinates, settings, options)  # this raises unless the missing values were the cause
            blank += 1
    warn([f"{blank} slice(s) have too few values to span the domain, and keep their gaps."] * bool(blank))
    return np.moveaxis(slices, -1, -count - 1) if components else slices


def dimensions_of(data: Any) -> List[Hashable]:
    """In the order of the variable that has most."""
    variables = [data] if isinstance(data, xr.DataArray) else sorted(data.values(), key=lambda each: -int(each.ndim))
    return list(dict.fromkeys([*(dim for each in variables for dim in each.dims), *data.dims]))


def resampled(variable: Any, along: List[Hashable], onto: List[Hashable], resampler: Resampler) -> Any:
    """The new dimensions stand where the first of the samples' did."""
    found = xr.apply_ufunc(
        resampler, variable.chunk(dict.fromkeys(along, -1)) if variable.chunks else variable,
        input_core_dims=[along], output_core_dims=[onto], exclude_dims=set(along), keep_attrs=True,
        dask="parallelized", output_dtypes=[type_of(variable, resampler.options)],
        dask_gufunc_kwargs=dict(output_sizes=dict(zip(onto, resampler.queries[0].shape))))
    return found.transpose(*dict.fromkeys(new for dim in variable.dims for new in (onto if dim in along else [dim])))


def changed(variable: Any, along: List[Hashable], options: Dict[str, Any], change: Change) -> Any:
    """The dimension of any components comes last among the others meanwhile, and in one chunk."""
    if variable.dtype.kind not in "biufc":
        raise ValueError(f"The values are of the type {variable.dtype}. Give numbers.")
    named = options.get("east_north_arrays")
    own = dict(options, east_north_arrays=bool(named), total_arrays=bool(options.get("total_arrays")))
    if not has_components(variable, own):
        return change(variable, own)
    fitting = [dim for dim, size in variable.sizes.items()
               if dim not in along and size in (2, 3) and named in (True, dim)]
    if len(fitting) != 1:
        raise ValueError("east_north_arrays needs the one dimension that runs over east, north and perhaps up. Give "
                         f"its name, among {dict(variable.sizes)}, or for a Dataset those of the variables.")
    moved = variable.transpose(..., fitting[0])
    found = change(moved.chunk({fitting[0]: -1}) if moved.chunks else moved, own)
    others = [dim for dim in found.dims if dim != fitting[0]]
    place = variable.dims.index(fitting[0])
    place += len(found.dims) - len(variable.dims) if set(variable.dims[:place]) & set(along) else 0
    return found.transpose(*others[:place], fitting[0], *others[place:])


def changed_variables(data: Any, along: List[Hashable], options: Dict[str, Any], change: Change) -> Dict[Hashable, Any]:
    """Those of a Dataset that have a number at each sample."""
    variables = {name: array.variable for name, array in data.data_vars.items()
                 if set(along) <= set(array.dims) and array.dtype.kind in "biufc"}
    listed = {key: list(options[key]) for key in ("east_north_arrays", "total_arrays")
              if isinstance(options.get(key), (list, tuple))}
    unknown = [name for names in listed.values() for name in names if name not in variables]
    if unknown:
        raise ValueError(f"There is no variable {unknown[0]!r} with a number at each sample.")
    found = {}
    if listed.get("east_north_arrays"):
        parts = listed["east_north_arrays"]
        stacked = xr.Variable.concat([variables[name] for name in parts], "east_north")
        joined = changed(stacked, along, dict(options, east_north_arrays="east_north", total_arrays=False), change)
        for index, name in enumerate(parts):
            found[name] = joined.isel(east_north=index)
            found[name].attrs = variables[name].attrs
    for name in variables.keys() - found.keys():
        own = dict(options, **{key: name in names for key, names in listed.items()})
        found[name] = changed(variables[name], along, own, change)
    return {name: found[name] for name in variables}


for register in (xr.register_dataarray_accessor, xr.register_dataset_accessor):
    register("nn")(Accessor)
