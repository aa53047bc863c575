# SPDX-License-Identifier: GPL-3.0-or-later
"""Values of any shape, real or complex, as Core's columns and back."""
import math
from typing import Any, Dict, List, Optional, Sequence, Tuple

import numpy as np

from ._library import Array, floats
from ._task import ANGLES, EAST_NORTH, Task


class Values:
    def __init__(self, values: Any, gradients: Any, count: int, dimension: int) -> None:
        self.array = values if isinstance(values, np.ma.MaskedArray) else np.asarray(values)
        if self.array.shape[:1] != (count,):
            raise ValueError(f"The values have the shape {self.array.shape}, for {count} points. "
                             "Give one, or one row, for each.")
        self.gradients, self.complex = gradients, np.iscomplexobj(self.array)
        table = self.array.reshape(count, math.prod(self.array.shape[1:]))
        if self.complex:
            table = np.stack([floats(table.real), floats(table.imag)], axis=-1).reshape(count, 2 * table.shape[1])
        self.table = floats(table)
        self.slopes: Optional[Array] = None
        if gradients is not None:
            if np.size(gradients) != self.table.size * dimension:
                raise ValueError(f"The gradients have the shape {np.shape(gradients)}. Give {dimension} real numbers "
                                 "for each value.")
            self.slopes = np.zeros((*self.table.shape, 3))
            self.slopes[..., :dimension] = floats(gradients).reshape(*self.table.shape, dimension)

    def _parts(self) -> List[Any]:
        return [np.ascontiguousarray(self.array), np.ascontiguousarray(getattr(self.array, "mask", False))]

    def snapshot(self) -> List[bytes]:
        """Of what the array holds now, and its mask."""
        return [part.tobytes() for part in self._parts()]

    def equals(self, snapshot: List[bytes]) -> bool:
        """Unlike ==, startswith reads an array where it lies."""
        return all(len(old) == part.nbytes and old.startswith(part) for old, part in zip(snapshot, self._parts()))

    def _errors(self, uncertainty: Any) -> Array:
        """One for each sample, or for each of the table's entries."""
        count, shape = len(self.table), np.shape(uncertainty)
        if shape not in ((), (count,), (count, 1), self.array.shape) or np.iscomplexobj(uncertainty):
            raise ValueError(f"The uncertainty has the shape {shape}, and the values {self.array.shape}. "
                             "Give a real number for each sample, or for each value.")
        errors = floats(uncertainty).reshape(count, -1) if shape else np.full((count, 1), float(uncertainty))
        return np.repeat(errors, 2, axis=1) if self.complex and errors.shape[1] > 1 else errors

    def parts(self, east_north: bool = False) -> Dict[str, slice]:
        """The columns of each field. Those that miss the same samples would do as one field, but that is known only
        if none misses any."""
        count, width = self.table.shape[1], 1
        if east_north:
            width = 2 if self.complex else self.array.shape[-1] if self.array.ndim > 1 else 1
            if width not in (2, 3):
                raise ValueError(f"The values have the shape {self.array.shape}. For east_north_arrays, their last "
                                 "index runs over east, north and perhaps up.")
        if count == width or (not east_north and np.isfinite(self.table).all()):
            return {"values": slice(None)}
        return {f"values[:, {index}]": slice(index * width, (index + 1) * width) for index in range(count // width)}

    def add_to(self, task: Task, on_lines: Optional[Array], angles: bool, east_north: bool,
               uncertainty: Any = None) -> None:
        parts = self.parts(east_north)
        task.choose(ANGLES, list(parts) if angles else [])
        task.choose(EAST_NORTH, list(parts) if east_north else [])
        errors = None if uncertainty is None else self._errors(uncertainty)
        for name, part in parts.items():
            if on_lines is not None:
                task.line_values(name, floats(on_lines[:, part]))
            task.add(name, floats(self.table[:, part]),
                     gradients=None if self.slopes is None else floats(self.slopes[:, part]))
            if errors is not None:
                task.add_uncertainty(floats(errors[:, part]) if errors.shape[1] > 1 else errors)

    def shaped(self, columns: Sequence[Array], shape: Tuple[int, ...], fill: Optional[complex] = None) -> Array:
        """Core fills real values itself. Complex ones get `fill` here."""
        table = columns[0] if len(columns) == 1 else np.hstack(columns)
        if self.complex:
            table = table.view(complex)
            if fill is not None:
                table[np.isnan(table)] = fill
        return table.reshape(shape + self.array.shape[1:])
