# SPDX-License-Identifier: GPL-3.0-or-later
"""The normals of queries on a surface."""
import numpy as np
from vtkmodules.vtkCommonDataModel import VTK_PIXEL, VTK_POLYGON, VTK_QUAD, VTK_TRIANGLE

from .._library import Array, floats
from .arrays import to_numpy
from .leaves import POINTS, Leaf, cells_of


def normals_of(leaf: Leaf) -> Array:
    """A leaf's own, else those of its polygons, weighted by their angles. Zero where neither tells."""
    for own in (leaf.attributes.GetNormals(), leaf.attributes.GetArray("Normals")):
        if own and (own.GetNumberOfTuples(), own.GetNumberOfComponents()) == (leaf.count, 3):
            return floats(to_numpy(own))
    sums = np.zeros((leaf.count, 3))
    if leaf.nodes:
        return sums
    kinds, offsets, corners = cells_of(leaf.data)
    pixels = offsets[:-1][kinds == VTK_PIXEL]
    corners[pixels + 2], corners[pixels + 3] = corners[pixels + 3], corners[pixels + 2]
    cell = np.repeat(np.arange(len(kinds)), np.diff(offsets))
    at = np.flatnonzero(np.isin(kinds[cell], [VTK_TRIANGLE, VTK_QUAD, VTK_POLYGON, VTK_PIXEL]))
    first, size = offsets[cell[at]], np.diff(offsets)[cell[at]]
    points = Leaf(leaf.data, POINTS).points.astype(float)
    forward, backward = (points[corners[first + (at - first + step) % size]] - points[corners[at]] for step in (1, -1))
    normals = np.cross(forward, backward)
    sine, cosine = np.linalg.norm(normals, axis=1), (forward * backward).sum(axis=1)
    bent = sine > 1e-4 * np.abs(cosine)  # a straight corner has no plane
    normals = normals[bent] * (np.arctan2(sine, cosine)[bent] / sine[bent])[:, None]
    owners = (corners if leaf.where == POINTS else cell)[at[bent]]
    leading = np.zeros_like(sums)
    leading[owners[::-1]] = normals[::-1]  # cells may face either way
    np.add.at(sums, owners, normals * np.copysign(1, (normals * leading[owners]).sum(axis=1))[:, None])
    return sums
