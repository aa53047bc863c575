# SPDX-License-Identifier: GPL-3.0-or-later
"""One set of samples in Core, from its settings to its results."""
from ctypes import addressof, byref, c_char, c_size_t, c_void_p, cast
from typing import Any, List, Mapping, NamedTuple, Optional, Sequence, Tuple

import numpy as np

from ._library import (Array, Callback, Cells, Handle, Piece, Progress, Result, View, Watcher, ask, call, encode,
                       texts_of, views)

RESAMPLING, COORDINATES, TESSELLATION, GRADIENTS, HESSIANS, CROSS_VALIDATION, IMAGE = range(7)
FOR_QUERIES, FOR_SAMPLES = range(2)
ANGLES, EAST_NORTH, TOTALS = range(3, 6)  # lists of names
USE_VALUES, USE_CLASSES, USE_TOTALS = range(1, 4)
UNWATCHED = cast(c_void_p(), Callback)


class Recipients(NamedTuple):
    """A piece of a destination, with room for each array's totals."""

    queries: Any
    totals: Sequence[Array]
    block: int = 0
    flags: Optional[Array] = None
    rounded: bool = False


class Task(Handle):
    """Arrays are results of `floats`. Queries are such points, or the result of `grid_of`."""

    def __init__(self) -> None:
        super().__init__("task")
        self.progress: Optional[Progress] = None
        self.fields: List[Array] = []
        self._viewed: List[Any] = []

    def set(self, option: str, value: Any) -> None:
        if not isinstance(value, str):
            value = "none" if value is None else " ".join(repr(float(number)) for number in np.ravel(value))
        call("set", self, encode(option), encode(value))

    def choose(self, kind: int, names: Optional[Sequence[str]]) -> None:
        names = [names] if isinstance(names, str) else names
        call("choose", self, kind, None if names is None else texts_of(names), len(names or ()))

    def start(self, points: Array, weights: Optional[Array] = None, rounded: bool = False) -> None:
        call("samples", self, views(points, rounded=rounded), views(weights))
        self._viewed, self.fields = [points, weights], []

    def inherit(self, other: "Task") -> None:
        call("inherit", self, other)

    def lines(self, kind: int, points: Array, ends: Array, rounded: bool = False) -> None:
        stops = np.asarray(ends, float)
        call("lines", self, kind, views(points, rounded=rounded), views(stops))

    def blocks(self, ends: Array) -> None:
        stops = np.asarray(ends, float)
        call("blocks", self, views(stops))

    def line_values(self, name: str, values: Array) -> None:
        call("line_values", self, encode(name), views(values))

    def offer(self, name: str, numbers: bool = True, components: int = 0) -> Tuple[int, bool]:
        """Its use, or 0 for none; and whether it holds values."""
        found = ask("offer", self, encode(name), numbers)
        call("components", self, components)
        return int(found.numbers("use")[0]), bool(found.numbers("values")[0])

    def describe_choice(self, elsewhere: bool) -> List[str]:
        """The notes on the offered arrays that `plan` would give."""
        return ask("describe_choice", self, elsewhere).texts("notes")

    def expect(self, queries: Any, rounded: bool = False) -> None:
        self._viewed.append(queries)
        call("expect", self, *self._queries(queries, rounded))

    def expect_values(self, name: str, values: Array) -> None:
        self._viewed.append(values)
        call("expect_values", self, encode(name), views(values))

    def add(self, name: str, values: Array, classes: bool = False, gradients: Optional[Array] = None) -> None:
        self._viewed.append(gradients)
        self.fields.append(values)
        call("field", self, encode(name), views(values), classes, views(gradients))

    def add_uncertainty(self, errors: Array) -> None:
        """For the field that was added last; or before any, for all."""
        self._viewed.append(errors)
        call("uncertainty", self, views(errors))

    def require_memory(self, work: int, count: int, arrays: int = 1, more: int = 0) -> None:
        """For so many `arrays` like the fields, and `more` bytes a query."""
        call("require_memory", self, work, count, more + arrays * sum(field[:1].nbytes for field in self.fields))

    def place(self, use: int) -> str:
        """The domain, and no other choice."""
        return ask("place", self, use, False).texts("domain")[0]

    def plan(self, work: int, elsewhere: bool = False, elevation: bool = False,
             slopes: Optional[Array] = None, fills_gaps: bool = False) -> Result:
        """With `elevation`, the samples' heights become a last field where the domain calls for that."""
        self._viewed.append(slopes)
        found = ask("plan", self, work, elsewhere + 2 * elevation + 4 * fills_gaps, views(slopes),
                    Watcher(self.progress))
        heights = found.numbers("heights")
        self.fields += [heights[:, None]] if elevation and len(heights) else []
        return found

    def prepare(self) -> List[str]:
        return ask("prepare", self, Watcher(self.progress)).texts("notes")

    def evaluate(self, queries: Any, outputs: Sequence[Array], normals: Optional[Array] = None,
                 valid: Optional[Array] = None, rounded: bool = False, gradients: Sequence[Array] = (),
                 errors: Sequence[Array] = ()) -> None:
        """The queries may be `Cells` too, to average over."""
        room = views(*outputs), views(*gradients), views(*errors), None if valid is None else valid.ctypes.data
        if isinstance(queries, Cells):
            call("average", self, byref(queries), *room, Watcher(self.progress))
        else:
            points, grid = self._queries(queries, rounded)
            call("evaluate_all", self, points, views(normals), grid, *room, Watcher(self.progress))

    def share_totals(self, amounts: Mapping[str, Array], pieces: Sequence[Recipients]) -> List[str]:
        own = (Piece * len(pieces))(*(
            Piece(*self._queries(piece.queries, piece.rounded), piece.block,
                  None if piece.flags is None else piece.flags.ctypes.data, views(*piece.totals)) for piece in pieces))
        return ask("share_totals", self, texts_of(list(amounts)), views(*amounts.values()), len(amounts), own,
                   len(pieces), Watcher(self.progress)).texts("notes")

    def around_gaps(self, absent: Array) -> Optional[Array]:
        """Of a lattice's points, the flat indices of those that its `absent` ones depend on; or None for all."""
        flags = np.ascontiguousarray(absent, bool)
        found = ask("around_gaps", self, (c_size_t * 3)(*[*flags.shape[::-1], 1, 1][:3]), flags.ctypes.data)
        return None if len(found.numbers("all")) else found.numbers("points", int)

    def evaluate_few(self, points: bytes, dimension: int, shape: Tuple[int, ...]) -> Optional[Array]:
        """Of the one field, unless a query has no value. Nobody watches, so there must be nothing left to fit."""
        count, values = len(points) // (8 * dimension), np.empty(shape)
        # An array's `ctypes` would take as long as the query.
        own, valid = (c_char * len(points)).from_buffer_copy(points), (c_char * count)()
        call("evaluate_all", self, byref(View(addressof(own), count, dimension)), None, None,
             byref(View(addressof(c_char.from_buffer(values.data)), count, values.size // count)), None, None, valid,
             UNWATCHED)
        return None if 0 in valid.raw else values

    def coordinates(self, points: Array, normals: Optional[Array] = None) -> Result:
        return ask("coordinates", self, views(points), views(normals), Watcher(self.progress))

    def derivatives(self, gradients: Sequence[Array], hessians: Sequence[Array]) -> None:
        call("derivatives", self, views(*gradients), views(*hessians), Watcher(self.progress))

    def explain(self, valid: int) -> List[str]:
        return ask("explain", self, valid).texts("notes")

    def explain_at(self, queries: Any, valid: int) -> List[str]:
        return ask("explain_at", self, *self._queries(queries, False), valid).texts("notes")

    def explain_noise(self) -> List[str]:
        return ask("explain_noise", self).texts("notes")

    def cross_validate(self, normals: Optional[Array] = None) -> Result:
        return ask("cross_validate", self, views(normals), Watcher(self.progress))

    def tessellate(self) -> Result:
        return ask("tessellate", self, Watcher(self.progress))

    @staticmethod
    def _queries(queries: Any, rounded: bool) -> Tuple[Any, Any]:
        return (views(queries, rounded=rounded), None) if isinstance(queries, np.ndarray) else (None, queries)
