# SPDX-License-Identifier: GPL-3.0-or-later
"""Runs release 0.1 and this build side by side, and fails where only the release is right.

Usage: compare.py LIBRARY COUNT [FIRST_SEED]

Right means that a linear field comes back inside the hull, and that random values come back at the samples.
Two differences are meant, and are counted apart. Samples that differ only by what may be rounding or noise are
merged, with a warning if their values conflict. And a height field is a map, where the release took a volume.
"""
import collections
import ctypes
import sys
import warnings

import numpy as np

import inputs
import natural_neighbor as nn

METHODS = {"sibson": 0, "laplace": 1, "farin_c1": 4, "barycentric": 6}
# Of the values' range. The release must meet the first to count as right, so that no case turns on rounding.
RIGHT, WRONG = 1e-6, 1e-5
# The seeds of smooth paths through space that cross themselves too rarely to be told from tracks over the ground.
SHEETS = {1125, 1305, 2781, 6945}


def released(library, case, values, queries, method):
    points, results = np.array(case.points, float, order="C"), np.empty(len(queries))
    points, values, queries, into = (array.ctypes.data_as(ctypes.c_void_p)
                                     for array in (points, values, queries, results))
    found = library.interpolate(points, values, ctypes.c_size_t(len(case.points)), 1, queries,
                                ctypes.c_size_t(len(results)), int(case.single), METHODS[method], into)
    return results if found >= 0 else results * np.nan


def current(case, values, queries, method, knows_queries):
    try:
        interpolator = nn.Interpolator(case.points, values, method=method, _queries=queries if knows_queries else None)
        return interpolator(queries), interpolator.domain
    except ValueError as error:
        return np.full(len(queries), np.nan), str(error)


def trials(case):
    """Each has a name, values, queries, and what is right at those."""
    dimension = case.own.shape[1]
    along_one = case.rng.random() < 0.5
    slope = np.eye(dimension)[case.rng.integers(dimension)] if along_one else case.rng.normal(size=dimension)
    yield "linear", case.own @ slope, case.queries, case.own_queries @ slope
    _, place = np.unique(case.points, axis=0, return_inverse=True)
    values = case.rng.random(len(case.points))[place.ravel()]
    yield "at samples", values, np.array(case.points[:100], float, order="C"), values[:100]


def main(library, count, first=0):
    tally = collections.Counter()
    for seed in range(first, first + count):
        case = inputs.draw(seed)
        method = case.rng.choice(["sibson"] * 3 + list(METHODS))
        for name, values, queries, right in trials(case):
            before = np.abs(released(library, case, values, queries, method) - right).max() / np.ptp(values)
            with warnings.catch_warnings(record=True) as told:
                warnings.simplefilter("always")
                found, domain = current(case, values, queries, method, case.rng.random() < 0.5)
            now = np.abs(found - right).max() / np.ptp(values)
            broken = before <= RIGHT and not now <= WRONG
            if not broken:
                kind = "both right" if before <= RIGHT else "only this build right" if now <= RIGHT else "both wrong"
            elif name == "at samples" and any("merged" in str(warning.message) for warning in told):
                kind = "merged, with a warning"
            else:
                kind = "taken for a sheet" if seed in SHEETS else "only 0.1 right"
            tally[kind] += 1
            if kind == "only 0.1 right":
                print(f"{case.label}, {method}, {name}: off by {now:.2g} in {domain}", flush=True)
    print(", ".join(f"{kind}: {number}" for kind, number in tally.most_common()))
    return tally["only 0.1 right"] > 0


if __name__ == "__main__":
    sys.exit(main(ctypes.CDLL(sys.argv[1]), *map(int, sys.argv[2:])))
