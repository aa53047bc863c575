# SPDX-License-Identifier: GPL-3.0-or-later
"""From one dataset of VTK or PyVista onto another."""
from __future__ import annotations

import sys
from typing import TYPE_CHECKING, Any, Optional, TypeVar

from ._library import Progress
from ._options import DatasetOptions
from ._settings import Settings, with_options
from ._table import DATASETS, plain
from ._types import Dataset, Lines

if sys.version_info >= (3, 11):
    from typing import Unpack
elif TYPE_CHECKING:
    from typing_extensions import Unpack

Destination = TypeVar("Destination", bound=Dataset)


@with_options(DATASETS)
def resample(source: Dataset, destination: Destination, *, boundary: Lines = None, faults: Lines = None,
             breaklines: Lines = None, progress: Optional[Progress] = None,
             **options: Unpack[DatasetOptions]) -> Destination:
    """Interpolates the arrays of one VTK or PyVista dataset onto another, as Resample With Dataset does.

    The result is a new dataset of the destination's type, with the array ``vtkValidPointMask``.

    The lines are as for `Interpolator`. Breaklines have their values under the names of the source's arrays: as a
    mesh's arrays, a DataFrame's columns or a feature's properties. A plain array has x, y, z, and then the
    interpolated arrays in their order.
    """
    from ._datasets import filters  # VTK is needed only here
    from ._datasets.execution import samples_or

    for name, data in dict(source=source, destination=destination).items():
        if not hasattr(data, "IsA"):
            raise ValueError(f"The {name} is a {type(data).__name__}. Give a dataset of VTK or PyVista, or use "
                             "griddata for arrays.")
    own = dict(boundary=boundary, faults=faults, breaklines=breaklines, progress=progress)
    given: Any = dict(options)
    own.update({plain(name): given.pop(name) for name in list(given) if plain(name) in own})
    settings = Settings(given, DATASETS, list(own))
    onto: Any = destination
    output = onto.NewInstance()
    with settings:
        execution = filters.Execution(samples_or(source, own["breaklines"]), dict(settings.values, **own))
        filters.resample_with_dataset(execution, destination, output)
    settings.tell(execution.notes)
    settings.warn_of_idle(execution.domain, execution.features)
    if any(kind.__module__.startswith("pyvista") for kind in type(destination).__mro__):
        import pyvista
        output = pyvista.wrap(output)
    found: Destination = output
    return found
