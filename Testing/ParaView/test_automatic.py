# SPDX-License-Identifier: GPL-3.0-or-later
"""Domain Automatic, on both sides of each of its rules, and what is said when a result is blank."""
import numpy as np
import pytest
from paraview import simple

import shapes
from clouds import linear
from helpers import domain_of, output, points_of, read_data, resample, source, to_image, values

SEEDS = range(4)


def chosen(points, queries=None, **properties):
    """Nearest needs no more than the choice. Without queries, there is one among the samples' bounds."""
    if queries is None:
        queries = np.array([points.mean(axis=0), points.min(axis=0), points.max(axis=0)])
    return domain_of(resample(source(points, v=np.ones(len(points))), queries, Method="Nearest", **properties))


def in_other_units(rng, *clouds):
    scale, shift = 10.0 ** rng.uniform(-1, 1, 3) * 10.0 ** rng.integers(-6, 7), rng.normal(size=3) * 10
    return [(points + shift) * scale for points in clouds]


@pytest.mark.parametrize("style, error", [(".4g", 2e-3), (".6g", 2e-5), (".5f", 2e-5), (".9e", 2e-9)])
def test_a_printed_slice_is_a_plane(style, error):
    for rng in map(np.random.default_rng, SEEDS):
        flat, inner = shapes.lattice(2, 40, 0.025) + shapes.square(rng, 1600) / 50, shapes.square(rng, 200, 0.1)
        points, queries = (shapes.as_text(cloud + 2, style) for cloud in shapes.turned(rng, flat, inner))
        found = resample(source(points, v=flat[:, 0]), queries)
        assert domain_of(found) == "Best Fit Plane" and not found.GetPointData().HasArray("Elevation")
        np.testing.assert_allclose(values(found, "v"), inner[:, 0], atol=error)


@pytest.mark.parametrize("noise", [1e-14, 1e-10, 1e-7])
def test_a_solvers_noise_is_no_thickness(noise):
    rng = np.random.default_rng(1)
    points = shapes.square(rng, 2000) + [0, 0, 0.05] + [0, 0, noise] * rng.normal(size=(2000, 3))
    image = to_image(source(points, v=points[:, 0]))
    assert domain_of(image) == "XY Plane" and image.GetDimensions()[2] == 1
    assert values(image, "vtkValidPointMask").mean() > 0.95
    assert chosen(points[:, [2, 0, 1]]) == "YZ Plane" and chosen(*shapes.turned(rng, points)) == "Best Fit Plane"
    assert chosen(*shapes.turned(rng, points * [1, 0, 1])) == "Line"


VOLUMES = {
    "cloud": lambda rng: rng.random((rng.choice([20, 300, 20000]), 3)),
    "thin slab": lambda rng: rng.random((3000, 3)) * [1, 1, 1e-4],
    "dipping slab": lambda rng: shapes.turned(rng, rng.random((3000, 3)) * [1, 1, 1e-3])[0],
    "lattice": lambda rng: shapes.turned(rng, shapes.lattice(3, rng.integers(2, 12)))[0],
    "aquifer": lambda rng: shapes.layers(rng, rng.choice([10, 30, 70])),
    "thin folded layers": lambda rng: shapes.layers(rng, 40, rng.integers(2, 5), gap=0.5, relief=400),
    "planes": lambda rng: shapes.planes(rng, 8000, rng.choice([2, 3, 12])),
    "turned planes": lambda rng: shapes.turned(rng, shapes.planes(rng, 8000, rng.choice([2, 3, 12])))[0],
    "boreholes": lambda rng: shapes.boreholes(rng, rng.choice([8, 30, 200]), 40),
    "upright boreholes": lambda rng: shapes.boreholes(rng, rng.choice([8, 30, 200]), 40, 0),
    "horizons": lambda rng: shapes.horizons(rng, 5000, 5, 0.05, 0.03),
    "two folded layers": lambda rng: shapes.layers(rng, 70, 2, 300, 400),
    "a few samples on two planes": lambda rng: shapes.planes(rng, 40, 2),
    "a few lines": lambda rng: shapes.straight_lines(rng, rng.choice([3, 5, 8]), 40),
    "shell": lambda rng: shapes.shell(rng, 3000, 0.1)}


@pytest.mark.parametrize("kind", VOLUMES)
def test_volumes_stay_volumes(kind):
    for rng in map(np.random.default_rng, SEEDS):
        points, = in_other_units(rng, VOLUMES[kind](rng))
        assert chosen(points) == "Volume" and chosen(points, points[::3]) == "Volume"


def test_layers_are_a_volume_however_thin():
    for gap in (1e-3, 1e-5):  # over 40 km
        for relief in (0, gap):
            assert chosen(shapes.layers(np.random.default_rng(1), 20, 3, gap, relief)) == "Volume"


@pytest.mark.parametrize("make, counts", [
    (shapes.hills, [600, 2000, 20000, 60000]), (shapes.tracks, [600, 2000, 20000, 60000]),
    (shapes.rough_ground, [2000, 20000, 60000]), (shapes.terraces, [1000, 2000, 5000])])
def test_a_height_field_is_a_map(make, counts):
    for rng, count in zip(map(np.random.default_rng, SEEDS), counts):
        assert chosen(*in_other_units(rng, make(rng, count))) == "XY Plane", count


@pytest.mark.parametrize("count", [60, 100])
def test_profiles_down_a_ramp_are_a_map(count, messages):
    for rng in map(np.random.default_rng, SEEDS):
        assert chosen(*in_other_units(rng, shapes.ramp(rng, 30, count))) == "XY Plane"
        assert all("a hundred times closer" in note for note in messages.take())  # as they are, in some units


@pytest.mark.parametrize("count", [100, 150, 300, 400, 600, 1200, 1600])
def test_sparse_rough_ground_is_a_map_or_is_doubted_aloud(count, messages):
    for rng in map(np.random.default_rng, SEEDS):
        if chosen(*in_other_units(rng, shapes.rough_ground(rng, count))) != "XY Plane":
            messages.one("Warning", "rough ground", "XY Plane")


def test_a_terrains_image_is_a_map_with_elevation():
    points = shapes.hills(np.random.default_rng(1), 20000) * 1000 + [5e5, 4e6, 200]
    image = to_image(source(points, intensity=points[:, 0]))
    assert image.GetDimensions() == (512, 512, 1) and 187 < np.nanmin(values(image, "Elevation")) < 189


SHEETS = {"cap": lambda rng: (shapes.cap(rng, rng.choice([19, 21, 32, 64, 256])), shapes.cap(rng, 300, 25)),
          "torus": lambda rng: (shapes.torus(rng, rng.choice([800, 20000])), shapes.torus(rng, 300)),
          "hills": lambda rng: (shapes.hills(rng, 3000), shapes.hills(rng, 300, 0.1)),
          "wing": lambda rng: shapes.wing(rng, rng.choice([10, 20, 60]), rng.choice([60, 200, 600]))[::2],
          "airfoil": lambda rng: shapes.wing(rng, camber=0.04, sharp=True)[::2]}


@pytest.mark.parametrize("kind", SHEETS)
def test_a_sheet_with_queries_on_it_is_a_surface(kind):
    for rng in map(np.random.default_rng, SEEDS):
        points, queries = shapes.turned(rng, *SHEETS[kind](rng))
        found = resample(source(1e3 * points + 50, v=points[:, 0]), 1e3 * queries + 50)
        assert domain_of(found) == "Surface" and values(found, "vtkValidPointMask").all()


def test_a_query_just_past_a_sheets_edge_is_on_it():
    for rng in map(np.random.default_rng, SEEDS):
        points, query = shapes.cap(rng, 3000), shapes.directions(rng.uniform(0, 360), -3.0) * [8, 10, 9]
        assert chosen(points, query, Extrapolation="Nearest") == "Surface"


@pytest.mark.parametrize("stations, levels", [(100, 2), (100, 5), (1000, 2)])
def test_levels_around_a_globe_are_a_volume(stations, levels):
    points = shapes.atmosphere(np.random.default_rng(1), stations, levels)
    assert chosen(points, points[::3]) == "Volume"
    assert domain_of(to_image(source(points, v=points[:, 0]), SamplingDimensions=[4] * 3, Method="Nearest")) == "Volume"


def test_unlike_units_make_no_sphere_or_surface():
    rng = np.random.default_rng(1)
    for shape in (shapes.globe(rng, 50), shapes.torus(rng, 2000)):
        points = (shape + 2) * [1e8, 1e8, 1]
        assert chosen(points, points[::3]) == "Volume"


def test_a_level_plane_may_be_printed_at_two_heights():
    rng = np.random.default_rng(1)
    points = shapes.as_text(shapes.square(rng, 500) + [0, 0, 12.34565] + 1e-9 * rng.normal(size=(500, 3)), ".6g")
    image = to_image(source(points, v=points[:, 0]), SamplingDimensions=[9, 9, 1])
    assert domain_of(image) == "XY Plane" and not image.GetPointData().HasArray("Elevation")


@pytest.mark.parametrize("kind", ["boreholes", "two folded layers", "aquifer"])
def test_a_map_of_samples_above_one_another_gets_a_warning(kind, messages):
    for rng in map(np.random.default_rng, SEEDS):
        points = VOLUMES[kind](rng)
        resample(source(points, v=points[:, 2] / np.ptp(points[:, 2])), points[::9], Domain="XY Plane")
        messages.one("Warning", "above one another")


def test_tracks_over_cliffs_are_a_map_though_an_array_repeats_their_depths():
    table = read_data("baja_bathymetry.csv")
    points = np.c_[table["longitude"], table["latitude"], table["bathymetry_m"]]
    proxy = simple.NaturalNeighborResampleToImage(Input=source(points, Elevation=points[:, 2]), Duplicates="First",
                                                  SamplingDimensions=[9, 9, 1], MergeTolerance=1e-6)
    assert domain_of(output(proxy)) == "XY Plane"


def test_an_image_that_meets_a_thin_layer_in_one_slice_keeps_the_volume():
    points = np.random.default_rng(1).random((300, 3)) * [1, 1, 0.004] + [0, 0, 0.503]
    image = to_image(source(points, v=points[:, 0]), UseInputBounds=0, SamplingDimensions=[40, 40, 201])
    assert domain_of(image) == "Volume" and values(image, "vtkValidPointMask").any()


def test_a_sphere_needs_queries_on_it():
    for rng, count in zip(map(np.random.default_rng, SEEDS), [20, 200, 2000, 20000]):
        centre, radius = rng.normal(size=3) * 1e4, 10 ** rng.uniform(0, 4)
        points, queries = (centre + radius * shapes.globe(rng, size) for size in (count, 50))
        assert chosen(points, queries) == chosen(points.astype(np.float32), queries) == "Sphere"
        assert chosen(points[:200], (queries + centre) / 2) == "Volume"


def test_an_image_of_many_samples_on_a_globe_is_filled_by_direction(messages):
    points = shapes.globe(np.random.default_rng(1), 3000)
    points = points[(points[:, 2] > 0) | (np.arange(3000) % 10 == 0)]
    assert domain_of(to_image(source(points[:100], v=points[:100, 0]), SamplingDimensions=[4] * 3)) == "Volume"
    image = to_image(source(points, v=points[:, 0]), SamplingDimensions=[8] * 3)
    messages.one("Warning", "took Sphere")
    places = points_of(image)
    np.testing.assert_allclose(values(image, "v"), places[:, 0] / np.linalg.norm(places, axis=1), atol=0.05)


def test_queries_off_a_sheet_make_it_a_map_or_a_volume():
    rng = np.random.default_rng(1)
    assert chosen(shapes.hills(rng, 3000), shapes.square(rng, 300)) == "XY Plane"
    assert chosen(shapes.torus(rng, 3000), rng.uniform(-1, 1, (300, 3)) * [1, 1, 0.3]) == "Volume"


def test_gauges_go_onto_a_map_only_if_their_volume_holds_no_query(messages):
    for rng in map(np.random.default_rng, SEEDS):
        gauges, places = rng.random((300, 3)) * [2e5, 2e5, 1500] + [0, 0, 300], shapes.square(rng, 200, 0.2) * 2e5
        found = resample(source(gauges, v=gauges[:, 0]), places)
        messages.one("Warning", "XY Plane", "Domain")
        np.testing.assert_allclose(values(found, "v"), places[:, 0])
        assert chosen(gauges, places + [0, 0, 900]) == chosen(gauges, places, Extrapolation="Nearest") == "Volume"
        for stacked in (shapes.boreholes(rng, 30, 200), shapes.boreholes(rng, 30, 20),
                        shapes.planes(rng, 500, 3), shapes.layers(rng, 9) / 4e4):
            assert chosen(stacked, places / 2e5 - [0, 0, 1]) == "Volume"
            messages.one("Warning", "None of 200", "Domain")
    image = to_image(source(gauges, v=gauges[:, 0]), UseInputBounds=0, SamplingBounds=[0, 2e5, 0, 2e5, 0, 0])
    messages.one("Warning", "XY Plane")
    assert values(image, "vtkValidPointMask").mean() > 0.8


def test_a_thin_volumes_image_shows_it():
    rng = np.random.default_rng(1)
    level = shapes.layers(rng, 12)
    for points in (level, *shapes.turned(rng, level)):
        image = to_image(source(points, v=linear(points)))
        valid = values(image, "vtkValidPointMask") == 1
        assert min(image.GetDimensions()) >= 16 and valid.mean() > 0.3
        np.testing.assert_allclose(values(image, "v")[valid], linear(points_of(image))[valid], atol=1e-4)


@pytest.mark.parametrize("fill", [9.969209968386869e36, -1e30, 1e20, 3.4e38, -1.7e308])
def test_a_fill_value_is_left_out_and_counted(fill, messages):
    rng = np.random.default_rng(1)
    points, queries = rng.random((500, 3)), rng.uniform(0.3, 0.7, (50, 3))
    v = linear(points)
    points[17, 2] = points[80, 0] = fill
    np.testing.assert_allclose(values(resample(source(points, v=v), queries), "v"), linear(queries))
    messages.one("Warning", "2 samples left out", "fill value")
    assert output(simple.NaturalNeighborTessellation(Input=source(points, v=v))).GetNumberOfPoints() == 498
    messages.one("Warning", "fill value")


@pytest.mark.parametrize("move, properties, words", [
    (lambda q: q + [7, 0, 0], {}, ["samples span X 10 to 12, Y 50 to 52", "queries span X 17 to 19", "Extrapolation"]),
    (lambda q: q * 1e5, {}, ["degrees", "metres", "1000000"]),
    (lambda q: q[:, [1, 0, 2]], {}, ["X and Y seem to be swapped", "XColumn"]),
    (lambda q: q * [0.999, 0.999, 1] + [0.03, 0.07, 0], dict(MaximumDistance=1e-3),
     ["MaximumDistance is 0.001", "0.0"])])
def test_a_blank_result_is_explained(move, properties, words, messages):
    points = shapes.lattice(2, 11, 0.2) + [10, 50, 0]
    resample(source(points, v=points[:, 0]), move(points), **properties)
    messages.one("Warning", "None of 121", *words)


def test_a_wrong_domain_is_explained_and_a_tenth_is_enough(messages):
    rng = np.random.default_rng(1)
    resample(source(shapes.globe(rng, 100), v=np.ones(100)), shapes.globe(rng, 50), Domain="Volume")
    messages.one("Warning", "domain Volume", "Surface or Sphere")
    line = np.c_[np.arange(20) + 0.5, np.full(20, 0.5), np.zeros(20)]
    resample(source(shapes.lattice(2, 3), v=np.ones(9)), line)
    resample(source(shapes.lattice(2, 2), v=np.ones(4)), line)
    messages.one("Warning", "Only 1 of 20")
