# SPDX-License-Identifier: GPL-3.0-or-later
"""A SciPy user changes one import."""
import numpy as np
import pandas
import pytest
import scipy.interpolate
import scipy.spatial

import natural_neighbor as nn

RNG = np.random.default_rng(1)
POINTS, VALUES, QUERIES = RNG.random((200, 2)), RNG.random(200), RNG.uniform(-0.1, 1.1, (7, 9, 2))
X, Y = np.linspace(-0.1, 1, 31), np.linspace(1.1, 0, 23)
TABLE = pandas.DataFrame(dict(x=POINTS[:, 0], y=POINTS[:, 1], v=VALUES), index=np.arange(200)[::-1])
CALLS = {
    "points": (POINTS, VALUES, QUERIES),
    "meshgrid": (POINTS, VALUES, tuple(np.meshgrid(X, Y))),
    "mgrid": (POINTS, VALUES, tuple(np.mgrid[0:1:30j, 0:1:20j])),
    "broadcast": (tuple(POINTS.T), VALUES, (X[None, :], Y[:, None])),
    "uneven": (POINTS, VALUES, tuple(np.meshgrid(X ** 3, Y))),
    "sheared": (POINTS, VALUES, (X + Y[:, None] / 9, Y[:, None])),
    "one query": (POINTS, VALUES, [0.5, 0.4]),
    "scalars": (POINTS, VALUES, (0.5, 0.4)),
    "no query": (POINTS, VALUES, np.zeros((0, 2))),
    "several values": (POINTS, RNG.random((200, 2, 3)), QUERIES),
    "complex": (POINTS, VALUES + 1j * VALUES[::-1], QUERIES),
    "integers": (RNG.integers(0, 10 ** 6, (50, 2)), np.arange(50), (QUERIES * 1e6).astype(int)),
    "lists": (POINTS.tolist(), VALUES.tolist(), QUERIES.tolist()),
    "unmasked": (np.ma.array(POINTS), np.ma.array(VALUES, mask=False), np.ma.array(QUERIES)),
    "pandas": ((TABLE.x, TABLE.y), TABLE.v, TABLE[["y", "x"]]),
    "strided": (np.asfortranarray(POINTS), VALUES[::-1], QUERIES[::2]),
    "volume": (RNG.random((200, 3)), VALUES, tuple(np.mgrid[0:1:9j, 0:1:8j, 0:1:7j])),
    "line": (POINTS[:, 0], VALUES, X),
    "column": (POINTS[:, :1], VALUES, X[:, None])}


@pytest.mark.parametrize("method", ["linear", "nearest"])
@pytest.mark.parametrize("call", CALLS)
def test_griddata_agrees_with_scipy(call, method):
    expected = scipy.interpolate.griddata(*CALLS[call], method=method, fill_value=-7)
    found = nn.griddata(*CALLS[call], method=method, fill_value=-7)
    assert found.shape == expected.shape
    np.testing.assert_allclose(found, expected, rtol=1e-12, atol=1e-12)


@pytest.mark.filterwarnings("ignore:None of")
@pytest.mark.parametrize("arguments", [
    (np.c_[POINTS, POINTS @ [1, 2]], VALUES, RNG.random((50, 3)), "nearest"),
    (POINTS[:, :1] * [1, 2, 3], VALUES, RNG.random((50, 3)), "nearest"),
    (POINTS, VALUES + 1j, QUERIES, "linear", 1 + 2j)], ids=["coplanar", "collinear", "complex fill"])
def test_odd_arguments(arguments):
    np.testing.assert_allclose(nn.griddata(*arguments), scipy.interpolate.griddata(*arguments))


def test_a_triangulation_stands_for_its_points():
    mesh = scipy.spatial.Delaunay(POINTS)
    expected = scipy.interpolate.LinearNDInterpolator(mesh, VALUES)(QUERIES)
    np.testing.assert_allclose(nn.griddata(mesh, VALUES, QUERIES, "linear"), expected)


def test_rescale():
    arguments = POINTS * [1, 1e3], VALUES, QUERIES * [1, 1e3], "linear", np.nan, True
    np.testing.assert_allclose(nn.griddata(*arguments), scipy.interpolate.griddata(*arguments), atol=1e-12)


@pytest.mark.parametrize("queries", [(QUERIES,), (X, 0.5), (X, Y[:, None]), ((X, Y[:, None]),), ([0.5, 0.5],)])
def test_an_interpolator_is_called_as_scipys(queries):
    expected = scipy.interpolate.LinearNDInterpolator(POINTS, VALUES)(*queries)
    found = nn.Interpolator(POINTS, VALUES, method="barycentric")(*queries)
    assert found.shape == expected.shape
    np.testing.assert_allclose(found, expected, atol=1e-12)


def test_masked_samples_are_left_out_of_their_column():
    values = np.ma.array(np.c_[VALUES, VALUES], mask=np.c_[np.arange(200) < 20, np.zeros(200)])
    with pytest.warns(nn.SampleWarning, match="20 samples left out"):
        found = nn.griddata(POINTS, values, QUERIES, "linear")
    for column, first in enumerate((20, 0)):
        np.testing.assert_allclose(found[..., column],
                                   scipy.interpolate.griddata(POINTS[first:], VALUES[first:], QUERIES), atol=1e-12)
