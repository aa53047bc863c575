# SPDX-License-Identifier: GPL-3.0-or-later
"""The types in the public signatures."""
from typing import Mapping, Protocol, Sequence, Tuple, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray


class Dataset(Protocol):
    """A dataset of VTK or PyVista."""

    def IsA(self, name: str) -> int: ...


class Geometry(Protocol):
    """A shape of Shapely, a table of GeoPandas, or their like."""

    @property
    def __geo_interface__(self) -> Mapping[str, object]: ...


class Triangulation(Protocol):
    """SciPy's Delaunay."""

    @property
    def points(self) -> NDArray[np.float64]: ...


Queries = Union[ArrayLike, Tuple[ArrayLike, ...]]
Points = Union[Queries, Triangulation]
Line = Union[ArrayLike, Dataset, Geometry, Mapping[str, object]]
Lines = Union[Line, Sequence[Line], None]
Results = NDArray[Union[np.float64, np.complex128]]
