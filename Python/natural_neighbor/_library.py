# SPDX-License-Identifier: GPL-3.0-or-later
"""The C interface, as native/natural_neighbor.h declares it."""
import atexit
import ctypes
import functools
import itertools
import math
import os
import pathlib
import platform
import sys
import sysconfig
import threading
import time
from ctypes import POINTER, c_char_p, c_double, c_int, c_size_t, c_ssize_t, c_void_p
from typing import Any, Callable, Generator, List, Optional, Sequence

import numpy as np

Array = Any
Progress = Callable[[float], object]
Callback = ctypes.CFUNCTYPE(c_int, c_double)


class Cancelled(RuntimeError):
    """The progress callback returned False."""


class TooLarge(ValueError, MemoryError):
    """The result would not fit in memory."""


class View(ctypes.Structure):
    _fields_ = [("data", c_void_p), ("rows", c_size_t), ("components", c_int), ("kind", c_int)]


class Grid(ctypes.Structure):
    _fields_ = [("origin", c_double * 3), ("steps", c_double * 9), ("dimensions", c_size_t * 3),
                ("first", c_ssize_t * 3)]


class Piece(ctypes.Structure):
    _fields_ = [("points", POINTER(View)), ("grid", POINTER(Grid)), ("block", c_ssize_t), ("flags", c_void_p),
                ("totals", POINTER(View))]


class Cells(ctypes.Structure):
    _fields_ = [("boxes", POINTER(Grid)), ("flat", c_int * 3), ("points", POINTER(View)), ("corners", c_void_p),
                ("owners", c_void_p), ("parts", c_size_t), ("count", c_size_t)]


ARGUMENTS = {
    "error": "", "new_result": "", "free_result": "p", "numbers": "psp", "text": "psz", "new_task": "",
    "set": "pss", "choose": "pipz", "samples": "ppp", "offer": "psip", "expect": "ppp", "plan": "piipcp",
    "field": "pspip", "require_memory": "pidd", "prepare": "pcp", "evaluate_all": "ppppppppc", "blocks": "pp",
    "uncertainty": "pp", "explain_noise": "pp", "components": "pi", "average": "ppppppc", "share_totals": "pppzpzcp",
    "around_gaps": "pppp", "describe_choice": "pip",
    "coordinates": "pppcp", "derivatives": "pppc", "explain": "pzp", "cross_validate": "ppcp", "tessellate": "pcp",
    "read_table": "szpziip", "cause": "sp", "free_task": "p", "lines": "pipp", "line_values": "psp",
    "expect_values": "psp", "place": "piip", "inherit": "pp", "explain_at": "pppzp"}


@functools.lru_cache(maxsize=None)
def library() -> Any:
    system = {"win32": "windows", "darwin": "macos"}.get(sys.platform, sys.platform)
    machine = sysconfig.get_platform().split("-")[-1] if system == "windows" else platform.machine()
    folder = pathlib.Path(__file__).resolve().parent / "lib" / f"{system}-{machine.replace('amd64', 'x86_64')}"
    files = sorted(folder.glob("core.*"))
    if not files:
        raise ImportError(f"This copy of natural_neighbor has no Core for {folder.name}. Install one that has.")
    loaded = ctypes.CDLL(str(files[0]))  # its calls release the GIL
    types = dict(p=c_void_p, s=c_char_p, i=c_int, z=c_size_t, d=c_double, c=Callback)
    results = dict(error=c_char_p, text=c_char_p, new_result=c_void_p, new_task=c_void_p, numbers=POINTER(c_double))
    for name, letters in ARGUMENTS.items():
        function = getattr(loaded, "nn_" + name)
        function.argtypes, function.restype = [types[letter] for letter in letters], results.get(name, c_int)
    return loaded


def encode(text: str) -> bytes:
    return text.encode("utf-8", "surrogateescape")


def texts_of(texts: Sequence[str]) -> Any:
    return (c_char_p * (len(texts) + 1))(*map(encode, texts))


def floats(numbers: Any) -> Array:
    """Contiguous float32 or float64 is not copied. Masked numbers become NaN."""
    if isinstance(numbers, np.ma.MaskedArray):
        numbers = np.where(numbers.mask, np.nan, numbers.data) if numbers.mask.any() else numbers.data
    numbers = np.asarray(numbers)
    return np.require(numbers, np.float32 if numbers.dtype == np.float32 else np.float64, ["C", "A"])


def views(*arrays: Optional[Array], rounded: bool = False) -> Any:
    """Of results of `floats`, which the caller keeps alive. None gives a null pointer."""
    if not arrays or arrays[0] is None:
        return None
    return (View * len(arrays))(*(
        View(array.ctypes.data, len(array), math.prod(array.shape[1:]), 1 if array.itemsize == 4 else 2 * rounded)
        for array in arrays if array is not None))


def grid_of(origin: Array, steps: Array, dimensions: Sequence[int], first: Sequence[int] = (0, 0, 0)) -> Any:
    return ctypes.pointer(Grid(tuple(origin), tuple(np.ravel(steps)), tuple(dimensions), tuple(first)))


def boxes_of(grid: Any, flat: Sequence[bool]) -> Cells:
    """Those around the points of a result of `grid_of`."""
    return Cells(grid, tuple(map(int, flat)))


def parts_of(points: Array, corners: Array, owners: Array, count: int, rounded: bool = False) -> Cells:
    """`count` cells, from parts with eight corners each."""
    held = floats(points), np.ascontiguousarray(corners, np.int64), np.ascontiguousarray(owners, np.int64)
    cells = Cells(None, (0, 0, 0), views(held[0], rounded=rounded), held[1].ctypes.data, held[2].ctypes.data,
                  len(owners), count)
    vars(cells)["held"] = held
    return cells


class Calls:
    """The threads that are inside Core. When Python exits it kills those that call back, which would abort it, and
    Core's static data is destroyed under the others. So they are cancelled first, and end at their next call."""

    inside: List[int] = []
    exiting: Optional[int] = None  # the thread that runs Python's exit

    @classmethod
    def must_end(cls) -> bool:
        return cls.exiting is not None and cls.exiting != threading.get_ident()

    @classmethod
    def end_all(cls) -> None:
        cls.exiting, limit = threading.get_ident(), time.monotonic() + 10  # a progress function may never return
        while cls.inside and time.monotonic() < limit:
            time.sleep(0.001)


atexit.register(Calls.end_all)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=Calls.inside.clear)


class Handle:
    """Owns what nn_new_<kind> makes, and stands for it in calls."""

    _calls = Calls  # the module's names may be gone when the last handle is

    def __init__(self, kind: str) -> None:
        self._free = getattr(library(), "nn_free_" + kind)
        self._as_parameter_ = c_void_p(getattr(library(), "nn_new_" + kind)())
        if not self._as_parameter_:
            raise MemoryError

    def __del__(self) -> None:
        if self._calls.exiting is None:
            self._free(self)


class Result(Handle):
    """Named lists that Core fills."""

    def __init__(self) -> None:
        super().__init__("result")

    def numbers(self, name: str, dtype: Any = float) -> Array:
        count = c_size_t()
        data = library().nn_numbers(self, encode(name), ctypes.byref(count))
        return np.ctypeslib.as_array(data, (count.value,)).astype(dtype) if count.value else np.zeros(0, dtype)

    def texts(self, name: str) -> List[str]:
        found = (library().nn_text(self, encode(name), index) for index in itertools.count())
        return [text.decode("utf-8", "replace") for text in itertools.takewhile(lambda text: text is not None, found)]


class Watcher:
    """Passes progress on, and carries what is raised meanwhile, Ctrl-C too, past Core.

    A signal's exception could strike a function before its `try`. A generator is resumed within one.
    """

    def __init__(self, progress: Optional[Progress]) -> None:
        self.raised: List[BaseException] = []
        steps = self._watch(progress, self.raised)
        next(steps)
        self._as_parameter_ = Callback(steps.send)

    @staticmethod
    def _watch(progress: Optional[Progress], raised: List[BaseException]) -> Generator[bool, float, None]:
        try:
            share = yield True
            while True:
                answer = None if progress is None else progress(share)
                share = yield answer is not False and answer is not np.False_ and not Calls.must_end()
        except GeneratorExit:
            return
        except BaseException as error:
            raised.append(error)
        while True:
            yield False


def call(name: str, *arguments: Any) -> None:
    thread = threading.get_ident()
    try:
        Calls.inside.append(thread)
        status = 0 if Calls.must_end() else getattr(library(), "nn_" + name)(*arguments)
    finally:
        if thread in Calls.inside:
            Calls.inside.remove(thread)
    if Calls.must_end():
        raise SystemExit  # which ends a thread in silence
    for argument in arguments:
        if isinstance(argument, Watcher) and argument.raised:
            raise argument.raised.pop()
    if status:
        kind = [ValueError, TooLarge, Cancelled, RuntimeError][status - 1]
        raise kind(library().nn_error().decode("utf-8", "replace"))


def ask(name: str, *arguments: Any) -> Result:
    result = Result()
    call(name, *arguments, result)
    return result
