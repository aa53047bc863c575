# SPDX-License-Identifier: GPL-3.0-or-later
"""The smooth methods, extrapolation, Natural Neighbor Derivatives and Natural Neighbor Cross Validation."""
import numpy as np
import pytest
from paraview import simple
from scipy.interpolate import griddata

from clouds import boxed_points, franke, linear, random_points, sphere_points
from helpers import names, output, read_data, resample, source, to_image, values

SMOOTH = ["Sibson C1", "Sibson C1 Square", "Farin C1", "Quadratic"]


def bowl(points):
    return (points ** 2).sum(axis=1)


@pytest.mark.parametrize("method", SMOOTH)
@pytest.mark.parametrize("dimension", [2, 3])
def test_components_keep_their_own_gradients(method, dimension):
    samples, queries = boxed_points(200, dimension), random_points(50, dimension, seed=2)
    found = resample(source(samples, v=np.column_stack([bowl(samples), linear(samples)])), queries, Method=method)
    np.testing.assert_allclose(values(found, "v"), np.column_stack([bowl(queries), linear(queries)]), atol=1e-9)


def test_farin_has_a_third_of_the_error_of_scipys_cubic():
    """Away from the hull, along whose long edges both are the same kind of cubic curve."""
    samples, queries = random_points(2000), random_points(20000, seed=2, low=0.05, high=0.95)
    ours = values(resample(source(samples, v=franke(samples)), queries, Method="Farin C1", GradientFit="Cubic"), "v")
    theirs = griddata(samples[:, :2], franke(samples), queries[:, :2], method="cubic")
    assert np.nanmean((ours - franke(queries)) ** 2) < np.nanmean((theirs - franke(queries)) ** 2) / 9


@pytest.mark.parametrize("extrapolation, expected", [("None", np.nan), ("Nearest", 3), ("Hull Projection", 2.25),
                                                     ("Linear", 4.25)])
def test_extrapolation(extrapolation, expected, messages):
    found = resample(source(boxed_points(0), v=linear(boxed_points(0))), np.array([[2, 0.25, 0]]),
                     Extrapolation=extrapolation)
    np.testing.assert_allclose(values(found, "v"), expected)
    assert len(messages.take()) == np.isnan(expected)  # a blank result is explained


def test_derivatives_in_an_oblique_plane_and_with_a_missing_value(messages):
    samples = boxed_points(100) @ np.array([[0.6, 0, 0.8], [0, 1, 0], [0, 0, 0]])
    v = bowl(samples).astype(np.float32)
    v[7] = np.nan
    found = output(simple.NaturalNeighborDerivatives(Input=source(samples, v=v, w=bowl(samples)), ComputeHessian=1))
    messages.one("Warning", "1 sample left out")
    assert names(found.GetPointData()) == {"v", "v_Gradient", "v_Hessian", "w", "w_Gradient", "w_Hessian"}
    assert values(found, "v_Gradient").dtype == np.float32
    assert list(np.flatnonzero(np.isnan(values(found, "v_Gradient")[:, 0]))) == [7]
    np.testing.assert_allclose(values(found, "w_Gradient"), 2 * samples, atol=1e-9)
    np.testing.assert_allclose(values(found, "w_Hessian") - [0.72, 0, 0.96, 0, 2, 0, 0.96, 0, 1.28], 0, atol=1e-8)


def test_derivatives_feed_input_gradients():
    samples, queries = boxed_points(200), random_points(50, seed=2)
    plain = source(samples, v=np.column_stack([franke(samples), bowl(samples)]))
    derived = simple.NaturalNeighborDerivatives(Input=plain, GradientFit="Cubic", AxisScale=[2, 1, 1])
    options = dict(Method="Farin C1", AxisScale=[2, 1, 1])
    cubic = values(resample(plain, queries, GradientFit="Cubic", **options), "v")
    np.testing.assert_allclose(values(resample(derived, queries, UseInputGradients=1, **options), "v"), cubic,
                               atol=1e-12)
    assert abs(values(resample(derived, queries, **options), "v") - cubic).max() > 1e-4


def test_gradients_of_the_wrong_shape_are_refused(messages):
    samples = boxed_points(20)
    to_image(source(samples, v=bowl(samples), v_Gradient=samples[:, :2]), Method="Farin C1", UseInputGradients=1)
    messages.one("ERROR", "'v'", "3 components", "UseInputGradients")


@pytest.mark.parametrize("domain", ["XY Plane", "Volume", "Surface"])
def test_cross_validation(domain, messages):
    samples = sphere_points(150) if domain == "Surface" else random_points(150, 2 + (domain == "Volume"))
    v = franke(samples / 2 + 0.5)
    check = simple.NaturalNeighborCrossValidation(Input=source(samples, v=v), Method="Farin C1", Domain=domain)
    predicted, residual = values(output(check), "v_Predicted"), values(output(check), "v_Residual")
    np.testing.assert_array_equal(residual, v - predicted)
    for row in range(5):
        rest = source(np.delete(samples, row, axis=0), v=np.delete(v, row))
        expected = values(resample(rest, samples[[row]], Method="Farin C1", Domain=domain), "v")
        np.testing.assert_allclose(predicted[row], expected, atol=1e-9)
        assert len(messages.take()) == np.isnan(expected[0])

    table = output(check, 1)
    assert table.GetNumberOfRows() == {"Surface": 8, "Volume": 9, "XY Plane": 10}[domain]
    farin = {name: table.GetColumnByName(name).GetValue(4) for name in names(table.GetRowData())}
    known = residual[np.isfinite(residual)]
    assert farin == pytest.approx(dict(Array="v", Method="Farin C1", Count=len(known), MAE=abs(known).mean(),
                                       RMSE=np.sqrt(np.mean(known ** 2)), Bias=known.mean(), MaxError=abs(known).max()))


@pytest.mark.parametrize("name, array", [("nnc_ex2_shiptrack", "z"), ("nnc_ex6_contours_utm", "z"),
                                         ("babbitt_boreholes", "cu")])
@pytest.mark.parametrize("fit", ["Quadratic", "Cubic"])
def test_real_data_has_no_spikes(name, array, fit, messages):
    table = read_data(name + ".csv")
    flat = array == "z"
    samples = source(np.column_stack([table["x"], table["y"], 0 * table["z"] if flat else table["z"]]), v=table[array])
    found = values(to_image(samples, Method="Farin C1", GradientFit=fit,
                            SamplingDimensions=[0, 0, 0] if flat else [40, 40, 40]), "v")
    messages.take()
    low, high = np.nanmin(table[array]), np.nanmax(table[array])
    assert low - 0.1 * (high - low) < np.nanmin(found) and np.nanmax(found) < high + 0.1 * (high - low)
