# SPDX-License-Identifier: GPL-3.0-or-later
"""Dates and durations as an axis. They count in the unit that the samples have."""
import datetime
from typing import Any, NamedTuple, Optional

import numpy as np

from ._library import Array, floats
from ._words import OptionWarning, warn


def one_time(value: Any) -> Any:
    """NumPy's own for a date or a duration of Python or pandas. A date with a zone is taken in UTC."""
    if hasattr(value, "to_numpy"):
        return value.to_numpy()
    if isinstance(value, datetime.datetime) and value.tzinfo:
        value = value.astimezone(datetime.timezone.utc).replace(tzinfo=None)
    return np.timedelta64(value) if isinstance(value, (datetime.timedelta, np.timedelta64)) else np.datetime64(value)


def times_in(given: Any) -> Optional[Array]:
    """As an array of datetime64 or timedelta64; None for numbers."""
    kind = getattr(given, "dtype", None)
    if getattr(kind, "tz", None):
        given = np.asarray(given, f"datetime64[{getattr(kind, 'unit', 'ns')}]")
    array = np.asarray(given)
    if array.dtype == object and array.size and isinstance(array.flat[0], (
            datetime.date, datetime.timedelta, np.datetime64, np.timedelta64)):
        array = np.array(list(map(one_time, array.flat))).reshape(array.shape)
    if array.dtype.kind not in "mM":
        return None
    return np.where(given.mask, np.array("NaT", array.dtype), array) if isinstance(given, np.ma.MaskedArray) else array


class Clock(NamedTuple):
    """An axis of times. Dates count from the first sample's, since a double cannot hold nanoseconds since 1970."""

    dtype: Any
    origin: int

    def count(self, times: Array) -> Array:
        if times.dtype.kind != self.dtype.kind:
            raise ValueError("An axis has both dates and durations. Give the same kind for samples and queries.")
        try:
            finer = np.promote_types(times.dtype, self.dtype)
        except TypeError:
            raise ValueError(f"Durations in {times.dtype} and {self.dtype} have no common unit. Give days.") from None
        ticks = np.rint(times.astype(np.int64) * self._ticks_in(times.dtype))
        safe = np.where(np.isnat(times) | (np.abs(ticks) > 9e18), np.zeros((), times.dtype), times)
        whole = safe.astype(self.dtype)
        counts = whole.astype(np.int64)
        near = np.abs(counts - float(self.origin)) < 9e18
        found = np.where(near, np.where(near, counts, self.origin) - self.origin, counts - float(self.origin))
        if finer != self.dtype:  # months differ in length
            start = whole.astype(finer)
            found = found + (safe - start) / ((whole + np.timedelta64(1, np.datetime_data(self.dtype))) - start)
        return np.where(np.isnat(times), np.nan, np.where(np.abs(ticks) > 9e18, ticks - self.origin, found))

    def length(self, duration: Array) -> Array:
        return duration.astype(np.int64) * self._ticks_in(duration.dtype)

    def _ticks_in(self, dtype: Any) -> float:
        """How many of its units one of `dtype` has. A month and a year are the mean ones."""
        seconds = dict(Y=31556952, M=2629746, W=604800, D=86400, h=3600, m=60, s=1, ms=1e-3, us=1e-6, ns=1e-9,
                       ps=1e-12, fs=1e-15, generic=1, **{"as": 1e-18})
        (unit, count), (own, own_count) = np.datetime_data(dtype), np.datetime_data(self.dtype)
        return float(seconds[unit] * count / (seconds[own] * own_count))


def clock_of(given: Any) -> Optional[Clock]:
    times = times_in(given)
    if times is None:
        return None
    known = times[~np.isnat(times)]
    return Clock(times.dtype, int(known.min().astype(np.int64)) if known.size and times.dtype.kind == "M" else 0)


def numbers_on(clock: Optional[Clock], given: Any) -> Array:
    """Coordinates on an axis. On one of times, numbers count its unit from 1970."""
    times = times_in(given)
    if times is None:
        if clock:
            return floats(given) - np.float64(clock.origin)
        return given if type(given) is np.ndarray and given.dtype == float else floats(given)
    if not clock:
        warn([f"The samples have numbers on an axis, and the times in {times.dtype} are taken as counts of that unit. "
              "Give the samples times too."], OptionWarning)
    return (clock or Clock(times.dtype, 0)).count(times)
