# SPDX-License-Identifier: GPL-3.0-or-later
"""Between VTK's arrays and NumPy's."""
import collections
import dataclasses
from typing import Any, Dict, List, Optional, Sequence, Tuple

import numpy as np
from vtkmodules.util import numpy_support
from vtkmodules.util.vtkConstants import VTK_BIT, VTK_CHAR, VTK_ID_TYPE, VTK_UNSIGNED_CHAR
from vtkmodules.vtkCommonCore import vtkDataArray, vtkPoints, vtkStringArray, vtkVariant
from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkDataSetAttributes

from .._library import Array

GHOSTS, FLAGS = "vtkGhostType", ("vtkValidPointMask", "NaturalNeighborFilled")
SCALARS, VECTORS, TENSORS = vtkDataSetAttributes.SCALARS, vtkDataSetAttributes.VECTORS, vtkDataSetAttributes.TENSORS


@dataclasses.dataclass
class Column:
    """An array with a row for each point or cell. Text has the type object."""

    name: str
    values: Array
    parts: Sequence[Optional[str]] = ()
    role: int = -1
    ids: bool = False
    fault: str = ""

    @property
    def textual(self) -> bool:
        return bool(self.values.dtype == object)

    def checked(self) -> Array:
        if self.fault:
            raise ValueError(f"The array '{self.name}' {self.fault}, or leave it out.")
        return self.values

    def like(self, values: Array, suffix: str = "") -> "Column":
        return dataclasses.replace(self, name=self.name + suffix, values=values, role=-1 if suffix else self.role)

    def to_vtk(self) -> Any:
        if self.textual:
            array = vtkStringArray()
            array.SetNumberOfComponents(int(np.prod(self.values.shape[1:])))
            collections.deque(map(array.InsertNextValue, self.values.flat), 0)  # VTK takes text one at a time
        else:
            kind = VTK_CHAR if self.name in FLAGS and self.values.itemsize == 1 else VTK_ID_TYPE if self.ids else None
            array = numpy_support.numpy_to_vtk(np.ascontiguousarray(self.values), deep=True, array_type=kind)
        array.SetName(self.name)
        for index, part in enumerate(self.parts):
            if part:
                array.SetComponentName(index, part)
        return array


def to_numpy(array: Any) -> Array:
    width = array.GetNumberOfComponents()
    if not array.IsNumeric():
        indices = range(array.GetNumberOfValues())
        texts = map(array.GetValue, indices) if array.IsA("vtkStringArray") else map(
            vtkVariant.ToString, map(array.GetVariantValue, indices))
        return np.array(list(texts), object).reshape(-1, width)
    if array.GetDataType() == VTK_BIT or not array.HasStandardMemoryLayout():
        given, kind = array, array.GetDataType()
        array = vtkDataArray.CreateDataArray(VTK_UNSIGNED_CHAR if kind == VTK_BIT else kind)
        array.DeepCopy(given)
    # VTK 9.5's own vtk_to_numpy draws a warning from NumPy 2.5.
    dtype = numpy_support.get_numpy_array_type(array.GetDataType())
    return (np.frombuffer(array, dtype) if array.GetNumberOfValues() else np.zeros(0, dtype)).reshape(-1, width)


def offsets_and_corners(cells: Any) -> Tuple[Array, Array]:
    if not cells.GetNumberOfCells():
        return np.zeros(1, int), np.zeros(0, int)
    return (to_numpy(cells.GetOffsetsArray()).ravel().astype(int),
            to_numpy(cells.GetConnectivityArray()).ravel().astype(int))


def columns_of(attributes: Any, count: int) -> Dict[str, Column]:
    columns = {}
    for index in range(attributes.GetNumberOfArrays()):
        array, role = attributes.GetAbstractArray(index), attributes.IsArrayAnAttribute(index)
        if array.GetName() not in (None, GHOSTS):
            ids = array.GetDataType() == VTK_ID_TYPE or role in (attributes.GLOBALIDS, attributes.PEDIGREEIDS)
            column = Column(array.GetName(), to_numpy(array),
                            [array.GetComponentName(i) for i in range(array.GetNumberOfComponents())], role,
                            ids and bool(array.IsNumeric()))
            if len(column.values) != count:
                column.fault = f"has {len(column.values)} values for {count} points or cells. Mend it"
                column.values = np.zeros((count, 1))
            columns[column.name] = column
    return columns


def ghosts_of(attributes: Any, count: int) -> Array:
    array = attributes.GetArray(GHOSTS)
    return to_numpy(array).ravel().copy() if array and array.GetNumberOfValues() == count else np.zeros(count, "u1")


def scalars_among(columns: Sequence[Column]) -> Optional[Column]:
    """The one that a view colours by."""
    plain = [column for column in columns if column.values.shape[1:] in ((), (1,)) and not column.textual]
    return next(iter([column for column in columns if column.role == SCALARS] + plain), None)


def attach(columns: List[Column], attributes: Any, all_roles: bool = False) -> None:
    """An array that was interpolated is no longer normals or ids, so `all_roles` is for those that were copied."""
    for column in columns:
        attributes.RemoveArray(column.name)
        attributes.AddArray(column.to_vtk())
        if column.role in (VECTORS, TENSORS) or (all_roles and column.role >= 0):
            attributes.SetActiveAttribute(column.name, column.role)


def new_points(points: Array) -> Any:
    made = vtkPoints()
    made.SetData(Column("Points", np.asarray(points, float).reshape(-1, 3)).to_vtk())
    return made


def new_cells(sizes: Array, corners: Array) -> Any:
    cells = vtkCellArray()
    cells.SetData(*(Column("", np.asarray(ids, np.int64), ids=True).to_vtk()
                    for ids in (np.r_[0, np.cumsum(sizes)], corners)))
    return cells
