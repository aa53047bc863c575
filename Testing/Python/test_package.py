# SPDX-License-Identifier: GPL-3.0-or-later
"""What the package has beyond SciPy's calls."""
import doctest
import pickle
import signal
import subprocess
import sys
import threading
import tracemalloc
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
import pyvista
import vtk

import natural_neighbor as nn

RNG = np.random.default_rng(1)
POINTS, QUERIES = RNG.random((300, 2)), RNG.uniform(0.2, 0.8, (50, 2))


def bowl(points):
    return (points ** 2).sum(axis=-1)


@pytest.mark.parametrize("module", [nn, nn._griddata, nn._interpolator])
def test_the_docstrings_examples(module):
    failed, tried = doctest.testmod(module)
    assert tried and not failed


def test_options_grids_and_pickles():
    f = pickle.loads(pickle.dumps(nn.Interpolator(POINTS, bowl(POINTS), method="farin_c1", gradients=2 * POINTS)))
    assert f.domain == "xy_plane"
    for x in (np.linspace(0.2, 0.8, 9), np.array([0.2, 0.3, 0.7]), np.array([0.5])):
        y = np.linspace(0.7, 0.3, 5)
        np.testing.assert_allclose(f.grid(x, y), x ** 2 + y[:, None] ** 2, atol=1e-10)


@pytest.mark.filterwarnings("error")
def test_weights_reproduce_their_queries():
    matrix = nn.Interpolator(POINTS, bowl(POINTS)).weights(np.vstack([QUERIES, [9, 9]]))
    np.testing.assert_allclose(matrix @ POINTS, np.vstack([QUERIES, [0, 0]]), atol=1e-11)


def test_cross_validation_is_what_deleting_a_sample_gives():
    scores = nn.Interpolator(POINTS, bowl(POINTS)).cross_validate()
    expected = nn.griddata(POINTS[1:], bowl(POINTS[1:]), POINTS[0], "laplace")
    assert scores["laplace"].predictions[0] == pytest.approx(expected[0])
    assert scores["farin_c1"].rmse < 1e-9 < scores["sibson"].rmse < scores["nearest"].rmse


@pytest.mark.parametrize("arguments, options, words", [
    ((POINTS, [1]), {}, "300 points"), ((np.ones((5, 4)), np.ones(5)), {}, "1, 2 or 3"),
    ((np.zeros((0, 2)), []), {}, "no samples"), ((POINTS[:2], [1, 2]), dict(domain="xy_plane"), "at least 3"),
    ((POINTS, POINTS), dict(method="kriging"), "'sibson'"), ((POINTS, POINTS), dict(radius=1), "no option 'radius'"),
    ((POINTS, POINTS), dict(cell_size=1), "datasets")])
def test_what_cannot_work_says_why(arguments, options, words):
    with pytest.raises(ValueError, match=words):
        nn.Interpolator(*arguments, **options)


@pytest.mark.parametrize("kind", [np.float32, np.float64])
def test_contiguous_floats_are_not_copied(kind):
    points, values = RNG.random((100000, 2)).astype(kind), RNG.random(100000).astype(kind)
    tracemalloc.start()
    nn.Interpolator(points, values)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < values.nbytes / 2


def test_threads_share_an_interpolator():
    f, parts = nn.Interpolator(POINTS, POINTS[:, 0]), RNG.uniform(0.2, 0.8, (8, 5000, 2))
    with ThreadPoolExecutor(4) as pool:
        np.testing.assert_allclose(list(pool.map(f, parts)), parts[..., 0], atol=1e-11)


def test_progress_is_told_and_cancels():
    shares = []
    nn.Interpolator(POINTS, POINTS, progress=shares.append)
    assert shares == sorted(shares) and shares[-1] == 1
    for answer in (False, np.False_):
        with pytest.raises(RuntimeError, match="Cancelled"):
            nn.Interpolator(POINTS, POINTS, progress=lambda share: answer)
    with pytest.raises(ZeroDivisionError):
        nn.Interpolator(POINTS, POINTS, progress=lambda share: 1 / 0)


def test_another_thread_runs_meanwhile_and_its_ctrl_c_is_heard():
    points, shares, started = RNG.random((300000, 3)), [], threading.Event()
    other = threading.Thread(target=lambda: started.wait(60) and signal.raise_signal(signal.SIGINT))
    other.start()
    with pytest.raises(KeyboardInterrupt):
        nn.Interpolator(points, points, progress=lambda share: shares.append(share) or started.set())
    other.join()
    assert max(shares, default=0) < 0.9


@pytest.mark.parametrize("work", ["f(p)", "nn.Interpolator(p, p, progress=lambda share: None, method='automatic')"])
def test_python_exits_while_threads_are_inside_calls(work):
    script = f"""
import threading, time, numpy as np, natural_neighbor as nn
p = np.random.rand(50000, 2)
f = nn.Interpolator(p, p)
def loop():
    while True:
        {work}
for _ in range(3):
    threading.Thread(target=loop, daemon=True).start()
time.sleep(0.2)"""
    result = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, timeout=120)
    assert (result.returncode, result.stderr) == (0, "")


SHEETS = {"sphere": lambda a, b: np.c_[np.cos(a) * np.sin(b / 2), np.sin(a) * np.sin(b / 2), np.cos(b / 2)],
          "torus": lambda a, b: np.c_[(3 + np.cos(b)) * np.cos(a), (3 + np.cos(b)) * np.sin(a), np.sin(b)] / 4,
          "hills": lambda a, b: np.c_[a, b, np.sin(a) * np.cos(b)] / 6}


@pytest.mark.parametrize("kind", SHEETS)
def test_an_interpolator_on_a_curved_surface_is_as_griddata(kind):
    rng = np.random.default_rng(1)
    points, queries = SHEETS[kind](*rng.uniform(0, 2 * np.pi, (2, 1500))), SHEETS[kind](*rng.uniform(1, 5, (2, 60)))
    f = nn.Interpolator(points, points[:, 0])
    np.testing.assert_array_equal(f(queries), nn.griddata(points, points[:, 0], queries))
    np.testing.assert_allclose([f(query)[0] for query in queries[:9]], queries[:9, 0], atol=0.01)
    np.testing.assert_allclose(f.weights(queries).sum(axis=1), 1)
    assert f.domain == ("sphere" if kind == "sphere" else "surface")
    off = queries * ([1, 1, 0] if kind == "hills" else 0.5)
    np.testing.assert_allclose(f(off), off[:, 0])
    assert f.domain == ("xy_plane" if kind == "hills" else "volume")


@pytest.mark.parametrize("call", [
    lambda f, far: f(far), lambda f, far: f.gradient(far), lambda f, far: f.error(far), lambda f, far: f.weights(far),
    lambda f, far: f.grid(*far.T), lambda f, far: f.grid(np.arange(9.0, 20), np.arange(9.0, 20)),
    lambda f, far: nn.griddata(POINTS, POINTS, far)])
def test_every_call_explains_a_blank_result(call):
    with pytest.warns(nn.SampleWarning, match="None of .* the queries span X 9"):
        call(nn.Interpolator(POINTS, bowl(POINTS), compute_error=True), QUERIES + 9)


@pytest.mark.filterwarnings("ignore:.*left out of the arrays")
@pytest.mark.parametrize("options", [{}, dict(method="farin_c1"), dict(method="automatic"), dict(period=1),
                                     dict(faults=[(0.5, 0), (0.5, 1)])], ids=str)
def test_new_values_give_what_a_new_interpolator_does(options):
    f = nn.Interpolator(POINTS, bowl(POINTS), **options)
    before = f(QUERIES)
    for values in (POINTS[:, 0], np.sin(9 * POINTS), np.where(POINTS[:, 0] < 0.1, np.nan, 1j * POINTS[:, 1]), POINTS):
        expected = nn.Interpolator(POINTS, values, **options)(QUERIES)
        np.testing.assert_allclose(f.with_values(values)(QUERIES), expected, atol=1e-12)
    np.testing.assert_array_equal(f(QUERIES), before)


def test_values_are_assigned_as_in_scipy():
    f = nn.Interpolator(POINTS, POINTS[:, 0].copy())
    f.values += 10
    np.testing.assert_allclose(pickle.loads(pickle.dumps(f))(QUERIES), QUERIES[:, 0] + 10)
    f.values = POINTS[:, 1:].copy()
    np.testing.assert_allclose(f(QUERIES), QUERIES[:, 1])
    held = f.values
    for level in (2, 3):
        held[:] = level
        np.testing.assert_allclose(f(QUERIES), level)
    with pytest.raises(ValueError, match="300 points"):
        f.values = [1, 2]
    np.testing.assert_allclose(f(QUERIES), 3)
    smooth = nn.Interpolator(POINTS, bowl(POINTS), method="farin_c1", gradients=2 * POINTS)
    with pytest.warns(nn.OptionWarning, match="old values"):
        np.testing.assert_allclose(smooth.with_values(POINTS[:, 0])(QUERIES), QUERIES[:, 0])


@pytest.mark.filterwarnings("ignore::natural_neighbor.SampleWarning")
@pytest.mark.parametrize("points, values, options", [
    (POINTS, POINTS @ [1, 2], dict(extrapolation="linear")), (POINTS, POINTS[:, 0], dict(method="farin_c1")),
    (POINTS, bowl(POINTS), dict(smooth_rim=True, extrapolation="smooth")),
    (np.r_[POINTS, POINTS], np.arange(600), {}), (POINTS, 900 * POINTS[:, 0] % 360, dict(angle_arrays=True))])
def test_weights_that_would_not_give_the_result_say_so(points, values, options):
    with pytest.warns(nn.OptionWarning, match="do not give"):
        nn.Interpolator(points, values, **options).weights(np.r_[QUERIES, [[2, 2]]])


def test_resample_takes_pyvista_and_vtk():
    source = pyvista.Wavelet(extent=(0, 3, 0, 3, 0, 3)).cast_to_unstructured_grid()
    source["v"], source["rock"] = source.points @ [1, 2, 3], np.where(source.points[:, 0] < 1.5, "shale", "granite")
    sphere = pyvista.Sphere(center=(1.5, 1.5, 1.5), theta_resolution=7)
    found = nn.resample(source, sphere, method="laplace", point_arrays=["v"], categorical_arrays=["rock"])
    assert isinstance(found, pyvista.PolyData) and "v" not in sphere.array_names and found.n_cells == sphere.n_cells
    np.testing.assert_allclose(found["v"], sphere.points @ [1, 2, 3], atol=1e-5)
    assert set(found["rock"][sphere.points[:, 0] < 1.3]) == {"shale"}

    image = vtk.vtkImageData()
    image.SetDimensions(6, 2, 2)
    cells = nn.resample(source, image, query_location="cell_centers", mark_blank_points_and_cells=True)
    assert type(cells) is type(image)
    np.testing.assert_allclose(pyvista.wrap(cells).cell_data["v"], [3, 4, 5, np.nan, np.nan])
    blocks = nn.resample(source, pyvista.MultiBlock(dict(ball=sphere)), mark_blank_points_and_cells=True)
    np.testing.assert_allclose(blocks["ball"]["v"], found["v"], atol=1e-5)
    with pytest.warns(nn.SampleWarning, match="set extrapolation"):
        nn.resample(source, pyvista.Sphere(center=(50, 0, 0)), domain="volume")


def test_gradients_errors_and_choices():
    f = nn.Interpolator(POINTS, bowl(POINTS), method="automatic", compute_error=True)
    np.testing.assert_allclose(f.gradient(QUERIES), 2 * QUERIES, atol=1e-6)
    assert f.error(QUERIES).shape == (50,) and not f.error(POINTS).any()
    assert len(f.choices) == 1 and "Method='Sibson'," not in f.choices[0]
    with pytest.raises(ValueError, match="compute_error=True"):
        nn.Interpolator(POINTS, bowl(POINTS)).error(QUERIES)


def test_lines_are_lists_of_arrays():
    ring = np.array([(0.1, 0.1), (0.9, 0.1), (0.9, 0.9), (0.1, 0.9)])
    f = nn.Interpolator(POINTS, 1.0 * (POINTS[:, 0] > 0.5), boundary=[ring], faults=[[(0.5, 0), (0.5, 1)]])
    f = pickle.loads(pickle.dumps(f))
    np.testing.assert_allclose(f([0.4999, 0.5001, 0.95], [0.5] * 3), [0, 1, np.nan], atol=1e-12)
    ridge = nn.Interpolator(POINTS, POINTS, breaklines=[[(0.2, 0.5, 7, 1), (0.8, 0.5, 9, 3)]])
    np.testing.assert_allclose(ridge(0.5, 0.5), [8, 2])
    assert ridge.weights([(0.5, 0.5)])[0, 300:].toarray().round(9).tolist() == [[0.5, 0.5]]
    with pytest.raises(ValueError, match="2 coordinates and 1 value"):
        nn.Interpolator(POINTS, bowl(POINTS), breaklines=[ring])


@pytest.mark.parametrize("method", ["sibson", "laplace", "barycentric", "farin_c1"])
def test_beside_a_boundary_cross_validation_flatters_no_method(method):
    points, ring = POINTS[:60], [np.array([(0, 0), (1, 0), (1, 1), (0, 1)])]
    values = points @ [2, 3]
    misses = [nn.Interpolator(np.delete(points, row, 0), np.delete(values, row), boundary=ring, method=method)(*point)
              for row, point in enumerate(points)] - values
    score = nn.Interpolator(points, values, boundary=ring).cross_validate()[method]
    truth = np.sqrt(np.mean(np.square(misses)))
    assert 0.9 * truth - 1e-9 < score.rmse < 2 * truth + 1e-9  # a line's points get no sample for the one they lose


@pytest.mark.filterwarnings("ignore::natural_neighbor.SampleWarning")
@pytest.mark.parametrize("gap", [1, 3, 30])
@pytest.mark.parametrize("scatter, slant", [(0, 0), (1e-4, 0), (1e-3, 0.6), (1e-2, 0)])
@pytest.mark.parametrize("unit, angle", [(1, 0), (1e-4, 0.3), (50, np.pi / 4), (1e5, 2)])
def test_transects_between_two_banks_give_no_wild_slopes(gap, scatter, slant, unit, angle):
    rng = np.random.default_rng(0)
    along, across = (each.ravel() for each in np.meshgrid(gap * np.arange(6), np.linspace(0.03, 0.97, 20)))
    points = np.c_[along + slant * across, across] + rng.normal(0, scatter, (120, 2))
    queries = rng.uniform((slant, 0.03), (5 * gap, 0.97), (3000, 2))
    slope, banks = (1 / gap, 1), np.array([(-1, 0), (5 * gap + 1, 0), (5 * gap + 1, 1), (-1, 1)])
    values = points @ slope + rng.normal(0, 0.01, 120)
    turn = unit * np.array([(np.cos(angle), np.sin(angle)), (-np.sin(angle), np.cos(angle))])
    plain, smooth = (nn.Interpolator(points @ turn, values, boundary=[banks @ turn], method=method)(queries @ turn)
                     - queries @ slope for method in ("sibson", "farin_c1"))
    assert np.abs(smooth).max() < np.abs(plain).max() < 1.5


@pytest.mark.parametrize("seed", range(4))
def test_nothing_passes_through_a_sample_at_which_two_regions_touch(seed):
    rng = np.random.default_rng(seed)
    wide, narrow = (1, 5.2), (-0.4, 0.4)
    places = np.concatenate([[0], *(rng.uniform(0.05, 0.9, 100) * np.exp(1j * rng.uniform(*arc, 100))
                                    for arc in (wide, narrow))])
    rings = [np.append(0, np.exp(1j * np.linspace(*arc, 12))) for arc in (wide, narrow)]
    values = np.repeat([1.0, 2.0], [101, 100])
    near = rng.uniform(0, 0.2, 500) * np.exp(1j * rng.uniform(*wide, 500))
    for turn in np.exp(1j * np.arange(0, 6, 0.5)):
        points, queries, *boundary = ((turn * each).view(float).reshape(-1, 2) for each in (places, near, *rings))
        f = nn.Interpolator(points, values, boundary=boundary)
        assert f(queries) == pytest.approx(1, abs=1e-12)
        assert f.cross_validate()["sibson"].predictions[0] == pytest.approx(1, abs=1e-12)
        plane = nn.Interpolator(points, points @ [2, 3], boundary=boundary, method="farin_c1")
        assert plane(queries) == pytest.approx(queries @ [2, 3], abs=1e-9)


def test_periods_and_angles():
    f = nn.Interpolator(POINTS, bowl(POINTS), period=(1, 1))
    np.testing.assert_allclose(f(QUERIES + [3, -2]), f(QUERIES), atol=1e-9, equal_nan=False)
    assert nn.griddata([0, 1], [350, 10], [0.5], angle_arrays=True).round(9).tolist() == [0]
