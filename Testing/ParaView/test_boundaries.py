# SPDX-License-Identifier: GPL-3.0-or-later
"""Boundaries, faults, breaklines and outlines."""
import numpy as np
import pytest
from paraview import simple

import shapes
from clouds import boxed_points, franke, linear, lines_of, random_points
from helpers import ROOT, cell_values, output, points_of, resample, source, to_image, values

LINEAR = [dict(Extrapolation="Linear"), dict(Method="Farin C1"), dict(Method="Sibson C1"), dict(Method="Hiyoshi C2"),
          dict(Method="Laplace", Extrapolation="Linear"), dict(Method="Barycentric", Extrapolation="Linear")]
FAULT = [(0.3, -0.2), (0.45, 0.5), (0.7, 1.3)]
SQUARE = np.array([(0, 0), (1, 0), (1, 1), (0, 1), (0, 0)], float)
LAKE = [(0, 0), (1, 0), (1, 1), (0.52, 1), (0.52, 0.1), (0.48, 0.1), (0.48, 1), (0, 1), (0, 0)]


def lines(*runs, **arrays):
    return source(lines_of(runs, **arrays))


def at(points, v, queries, **properties):
    return values(resample(source(points, v=v), queries, **properties), "v")


def east(points):
    return points[:, 0] > np.interp(points[:, 1], *np.transpose(FAULT)[::-1])


def throw(points):
    return np.where(east(points), 7 - points @ [1, 4, 0], linear(points))


@pytest.mark.parametrize("properties", LINEAR, ids=str)
@pytest.mark.parametrize("scale, offset", [(1, 0), (3000, 5e6)])
def test_each_side_of_a_fault_keeps_its_plane(properties, scale, offset):
    points, queries = boxed_points(400), random_points(4000, seed=2)
    far = [scale * part + [offset, offset, 0] for part in (points, queries, np.c_[FAULT, [9, 9, 9]])]
    np.testing.assert_allclose(at(far[0], throw(points), far[1], Faults=lines(far[2]), **properties), throw(queries),
                               atol=1e-9)


@pytest.mark.parametrize("method", ["Sibson", "Farin C1", "Nearest"])
def test_no_value_crosses_a_fault(method):
    points, queries, v = boxed_points(300), random_points(4000, seed=2), np.random.default_rng(3).random(304)
    before, after = (at(points, each, queries, Faults=lines(FAULT), Method=method) for each in (v, v + east(points)))
    np.testing.assert_allclose(after - before, east(queries), atol=1e-9)
    assert method == "Farin C1" or v.min() <= before.min() and before.max() <= v.max()


def test_values_pass_around_a_tip():
    points, angles = boxed_points(300), np.linspace(-1.55, 4.69, 20000)
    circle = [0.5, 0.5, 0] + 0.02 * np.c_[np.cos(angles), np.sin(angles), 0 * angles]
    v = np.sign(points[:, 0] - 0.5) * np.maximum(0, 0.6 - points[:, 1])
    assert abs(np.diff(at(points, v, circle, Faults=lines([(0.5, -1), (0.5, 0.5)])))).max() < 5e-4


@pytest.mark.parametrize("method", ["Sibson", "Farin C1"])
def test_far_from_lines_nothing_changes(method):
    points = boxed_points(3000)
    samples = source(points, v=franke(points))
    images = [values(to_image(samples, Method=method, SamplingDimensions=[200, 200, 1], **more), "v").reshape(200, 200)
              for more in ({}, dict(Faults=lines([(0.1, 0.2), (0.15, 0.8)])))]
    np.testing.assert_allclose(images[0][10:-10, 70:], images[1][10:-10, 70:], atol=1e-9)
    assert abs(images[0] - images[1]).max() > 1e-4


@pytest.mark.parametrize("ring", [LAKE, LAKE[::-1], LAKE[:-1] + [(0.01, 0.02)], np.repeat(LAKE, 2, axis=0)],
                         ids=["closed", "clockwise", "unclosed", "repeated"])
def test_the_arms_of_a_lake(ring):
    points, queries = random_points(1500), random_points(3000, seed=2, low=0.05, high=0.999)
    points = points[abs(points[:, 0] - 0.5) > 0.02]
    found = at(points, np.sign(points[:, 0] - 0.5) * linear(points), queries, Boundary=lines(ring), Method="Farin C1")
    land = (abs(queries[:, 0] - 0.5) < 0.02) & (queries[:, 1] > 0.1)
    np.testing.assert_array_equal(np.isnan(found), land)
    arms = ~land & (queries[:, 1] > 0.4)
    np.testing.assert_allclose(found[arms], (np.sign(queries[:, 0] - 0.5) * linear(queries))[arms], atol=1e-9)


def test_nested_islands_and_a_region_without_samples(messages):
    points, queries = random_points(600), random_points(3000, seed=2, low=-0.3, high=1.3)
    points = points[abs(points[:, :2] - 0.5).max(axis=1) > 0.11]
    rings = lines(*(0.5 + size * (SQUARE - 0.5) for size in (1.4, 0.6, 0.2)))
    found, away = at(points, points[:, 0], queries, Boundary=rings), abs(queries[:, :2] - 0.5).max(axis=1)
    messages.one("Warning", "no sample", "(0.")
    np.testing.assert_array_equal(np.isfinite(found), (away > 0.3) & (away < 0.7))


@pytest.mark.parametrize("seed", range(6))
def test_lines_as_people_draw_them(seed, messages):
    """They cross, overlap, run through samples and leave the hull, on a turned lattice."""
    rng = np.random.default_rng(seed)
    points, queries = shapes.lattice(2, 21), 20 * random_points(1500, seed=seed)
    turn = [[np.cos(seed), np.sin(seed), 0], [-np.sin(seed), np.cos(seed), 0], [0, 0, 1]]
    runs = [np.c_[rng.integers(-3, 9, (3, 2)) * 4.0, np.zeros(3)] for _ in range(4)]
    runs += [runs[0][::-1], (runs[1] + runs[1][1]) / 2]
    points, queries, *runs = (part @ turn for part in (points, queries, *runs))
    found = at(points, linear(points), np.vstack([queries, points]), Faults=lines(*runs))
    assert all("no sample" in text for text in messages.take())
    assert np.isfinite(found).mean() > 0.95 and np.nanmedian(abs(found[:1500] - linear(queries))) < 1e-9
    assert np.nanmax(abs(found[1500:] - linear(points))) < 1e-9


@pytest.mark.parametrize("method", ["Sibson", "Laplace", "Farin C1"])
def test_a_valley_comes_back_from_its_floor_and_banks(method):
    def valley(points):
        return 3 * abs(points[:, 0] - 0.4) + 0.2 * points[:, 1]

    banks = np.array([[x, y, 0] for x in (0, 1) for y in np.linspace(0, 1, 9)])
    floor, queries = np.array([[0.4, 0, 0], [0.4, 1, 0]]), random_points(1000, seed=2)
    found = at(banks, valley(banks), queries, Breaklines=lines(floor, v=valley(floor)), Method=method)
    np.testing.assert_allclose(found, valley(queries), atol=1e-9)
    raised = [part + np.outer(valley(part), [0, 0, 1]) for part in (banks, floor)]
    terrain = resample(source(raised[0]), queries, Breaklines=lines(raised[1]), Method=method)
    np.testing.assert_allclose(values(terrain, "Elevation"), valley(queries), atol=1e-9)


@pytest.mark.parametrize("method", ["Sibson", "Farin C1", "Cubic"])
def test_the_result_follows_a_breakline(method, messages):
    points, share = boxed_points(300), np.linspace(0, 2, 99)
    line = np.array([[0.1, 0.2, 0], [0.5, 0.6, 0], [0.9, 0.3, 0]])
    along = np.transpose([np.interp(share, range(3), column) for column in line.T])
    found = resample(source(points, v=franke(points), other=points[:, 0]), along, Method=method,
                     Breaklines=lines(line, v=np.array([5.0, 9, 2])))
    messages.one("Warning", "breaklines", "'other'")
    np.testing.assert_allclose(values(found, "v"), np.interp(share, range(3), [5, 9, 2]), atol=1e-9)


def test_the_other_filters_respect_a_fault():
    points, queries = boxed_points(300), random_points(300, seed=2)
    samples, fault = source(points, v=throw(points)), lines(FAULT)
    slopes = values(output(simple.NaturalNeighborDerivatives(Input=samples, Faults=fault)), "v_Gradient")
    np.testing.assert_allclose(slopes, np.where(east(points)[:, None], [-1, -4, 0], [2, -3, 0]), atol=1e-8)
    check = simple.NaturalNeighborCrossValidation(Input=samples, Faults=fault, Method="Farin C1")
    residuals = values(output(check), "v_Residual")
    assert np.isfinite(residuals).sum() > 290 and np.nanmax(abs(residuals)) < 1e-8
    found = output(simple.NaturalNeighborCoordinates(SourceDataArrays=samples, DestinationMesh=source(queries),
                                                     Faults=fault))
    np.testing.assert_array_equal(east(points)[cell_values(found, "SampleId")],
                                  east(queries)[cell_values(found, "QueryId")])
    mesh = simple.NaturalNeighborTessellation(Input=samples, Faults=fault)
    for port in (0, 1):
        centres = points_of(output(simple.CellCenters(Input=simple.OutputPort(mesh, port))))
        cells = output(mesh, port)
        assert len(centres) > 290
        for index, centre in enumerate(centres):
            corners = points_of(cells.GetCell(index).GetPoints())
            assert (east(0.999 * corners + 0.001 * centre) == east(centre[None])).all()


def test_a_changed_line_takes_effect():
    points, line = boxed_points(200), simple.PolyLineSource(Points=[0.5, -1, 0, 0.5, 2, 0])
    image = simple.NaturalNeighborResampleToImage(Input=source(points, v=1.0 * (points[:, 0] > 0.5)), Faults=line)
    assert len(np.unique(values(output(image), "v").round(9))) == 2
    line.Points = [0.2, -1, 0, 0.2, 2, 0]
    assert len(np.unique(values(output(image), "v").round(9))) > 100
    image.Faults = None
    np.testing.assert_allclose(values(output(image), "v"), values(to_image(image.Input), "v"), atol=1e-9)


@pytest.mark.parametrize("properties, words", [
    (lambda: dict(Boundary=lines([(0, 0), (0.5, 0.1), (1, 0)])), ["open from", "(1, 0, 0)"]),
    (lambda: dict(Faults=lines([(0, 0), (np.nan, 1)])), ["Faults", "point 1"]),
    (lambda: dict(Boundary=source(random_points(5))), ["neither lines nor polygons"]),
    (lambda: dict(Faults=lines(FAULT), Domain="Line"), ["planes and spheres", "XY Plane"]),
    (lambda: dict(Outline="Input Cells"), ["no cells", "Concave"])])
def test_what_cannot_work_is_refused(properties, words, messages):
    to_image(source(random_points(30), v=np.ones(30)), **properties())
    messages.one("ERROR", *words)


def test_a_closed_surface_masks_a_volume(messages):
    points, queries = random_points(300, 3), random_points(3000, 3, 2, -0.2, 1.2)
    box = simple.Box(Center=[0.25, 0.5, 0.5], XLength=0.75, YLength=0.5, ZLength=1.25)
    inside = (abs(queries - [0.25, 0.5, 0.5]) < [0.375, 0.25, 0.625]).all(axis=1)
    np.testing.assert_allclose(at(points, linear(points), queries, Boundary=box, Extrapolation="Linear"),
                               np.where(inside, linear(queries), np.nan), atol=1e-9)
    np.testing.assert_array_equal(np.isfinite(at(points, points[:, 0], queries, Boundary=box)), inside)
    resample(source(points, v=points[:, 0]), queries, Boundary=simple.Sphere(EndTheta=200), Domain="Volume")
    messages.one("ERROR", "open at", "closed surface")


@pytest.mark.parametrize("dimension, count", [(2, 200), (2, 20000), (3, 8000)])
def test_concave_opens_bays_and_holes_and_no_more(dimension, count):
    def valid(points, queries, **properties):
        return np.isfinite(at(points, points[:, 0], queries, Outline="Concave", **properties))

    points, inner = random_points(count, dimension), random_points(3000, dimension, 2, 0.15, 0.85)
    assert valid(points, np.vstack([inner, points])).all()
    for middle, size in ((0.5, 0.3), (1, 0.65)):  # a ring, and an L
        kept = points[abs(points[:, :2] - middle).max(axis=1) > size]
        gap = inner[abs(inner[:, :2] - min(middle, 0.7)).max(axis=1) < 0.05]
        assert not valid(kept, np.vstack([gap, kept]))[:len(gap)].any() and valid(kept, kept).all()
    assert valid(kept, inner, OutlineLength=2).sum() > valid(kept, inner).sum()


def test_concave_keeps_the_bend_of_the_meuse_open():
    rows = np.genfromtxt(ROOT / "Examples/data/meuse.csv", delimiter=",", names=True)
    points, places = np.c_[rows["x"], rows["y"], 0 * rows["x"]], np.array([[180900, 331500, 0], [179500, 331000, 0.0]])
    assert np.isfinite(at(points, rows["zinc"], places)).all()
    assert np.isfinite(at(points, rows["zinc"], places, Outline="Concave")).tolist() == [False, True]


@pytest.mark.parametrize("dimension", [2, 3])
def test_input_cells_are_the_outline(dimension):
    block = simple.Calculator(Input=simple.Wavelet(WholeExtent=[0, 8, 0, 8, 0, 4 * (dimension - 2)]),
                              Function="min(coordsX, coordsY)", ResultArrayName="corner")
    kept = simple.Threshold(Input=block, Scalars=["POINTS", "corner"], LowerThreshold=0, UpperThreshold=3)
    mesh = simple.Calculator(Input=kept, Function="coordsX-2*coordsY", ResultArrayName="v")
    image = to_image(mesh, Outline="Input Cells", CellSize=0.5)
    x, y, _ = points_of(image).T
    np.testing.assert_allclose(values(image, "v"), np.where(np.minimum(x, y) <= 3, x - 2 * y, np.nan), atol=1e-9)


def test_contours_need_no_other_samples():
    turns = np.linspace(0, 2 * np.pi, 80)
    rings = [np.c_[r * np.cos(turns), r * np.sin(turns), np.full(80, 9 - r * r)] for r in (0.5, 1, 1.5, 2, 2.5)]
    for samples in np.zeros((0, 3)), np.array([[0.1, 0, 8.99]]):
        image = to_image(source(samples), Breaklines=lines(*rings), Method="Farin C1", SamplingDimensions=[21, 21, 1])
        squares = np.square(points_of(image)[:, :2]).sum(axis=1)
        assert squares.max() > 12
        np.testing.assert_allclose(values(image, "Elevation")[squares < 6], 9 - squares[squares < 6], atol=0.01)
