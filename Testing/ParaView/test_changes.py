# SPDX-License-Identifier: GPL-3.0-or-later
"""Whatever was set, loaded or shown before, a filter gives what a new one with the same settings gives."""
import numpy as np
import pytest
from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkImageData

from clouds import add_array, boxed_points, cloud, franke, linear, random_points
from helpers import PORTABLE, multiblock, names, output, points_of, source, timed, values
from pieces import columns, leaves

MOVING = ("p = boxed_points(40) * [1 + t, 1, 1] + [t, 0, 0]; "
          "data = cloud(p, v=(linear(p) + t).astype('f'), u=p[:, 1] ** 2, w=1e-3 * p[:, 1])")
CHOICES = dict(
    Method=["Sibson", "Laplace", "Farin C1", "Nearest"], GradientFit=["Quadratic", "Cubic"],
    Domain=["Automatic", "XY Plane", "Volume", "Line", "Longitude Latitude"], Extrapolation=["None", "Linear"],
    PointArrays=[["u", "v"], ["u"], ["v"], ["w"]], CategoricalArrays=[[], ["u"]], Duplicates=["Mean", "Maximum"],
    AxisScale=[[1, 1, 1], [1, 3, 1]], WeightArray=[["POINTS", "None"], ["POINTS", "w"]], MergeTolerance=[0, 0.1],
    MaximumDistance=[0, 0.2], QueryLocation=["Points", "Cell Centers"], MarkBlankPointsAndCells=[0, 1],
    CellSize=[0, 0.11, 0.3], SamplingDimensions=[[7, 5, 3], [4, 9, 2]], MergeInCells=[0, 1], UseInputBounds=[0, 1],
    SamplingBounds=[[0, 1, 0, 1, 0, 1], [0.2, 2, 0, 0.5, 0, 0]], ComputeHessian=[0, 1], PassPointArrays=[0, 1])


def image(size):
    data = vtkImageData()
    data.SetDimensions(size, size, 1)
    data.SetSpacing(0.2, 0.2, 1)
    add_array(data.GetPointData(), "own", np.arange(size * size, dtype=float))
    return data


def contents(data):
    found = []
    for leaf in leaves(data):
        kinds = [leaf.ROW] if leaf.IsA("vtkTable") else [leaf.POINT, leaf.CELL]
        found.append([columns(leaf.GetAttributes(kind)) for kind in kinds] + [columns(leaf.GetFieldData())]
                     + ([] if leaf.IsA("vtkTable") else [points_of(leaf)]))
    return found


@pytest.mark.parametrize("kind", ["ResampleToImage", "ResampleWithDataset", "Coordinates", "Tessellation",
                                  "Derivatives", "CrossValidation"])
def test_random_changes_leave_nothing_behind(kind, messages):
    rng, make = np.random.default_rng(len(kind)), getattr(simple, "NaturalNeighbor" + kind)
    flat, solid = np.vstack([boxed_points(30)] * 2), boxed_points(30, 3)
    samples = [timed(MOVING), *(source(p, v=franke(p), u=rng.random(len(p)), w=1e-3 * p[:, 0]) for p in (flat, solid))]
    meshes = [source(image(4)), source(random_points(9, 3)), source(multiblock(image(3), cloud(random_points(5))))]
    choices = dict(CHOICES, Input=samples, SourceDataArrays=samples, DestinationMesh=meshes)
    known = getattr(simple.servermanager.filters, make.__name__)().ListProperties()
    choices = {name: options for name, options in choices.items() if name in known}
    if kind == "Coordinates":
        choices["Method"] = ["Sibson", "Laplace", "Nearest"]
    settings = {name: options[0] for name, options in choices.items()}
    changing, time = make(**settings), 0
    for step in range(50):
        name = rng.choice([*choices, "time", "time", "back", "back"])
        if name == "time":
            time = int(rng.integers(3))
        for name in {"time": [], "back": ["Domain", "WeightArray"]}.get(name, [name]):
            options = choices[name]
            settings[name] = options[rng.integers(len(options)) if rng.random() < 0.7 else 0]
            setattr(changing, name, settings[name])
        fresh = make(**settings)
        for port in range(fresh.GetNumberOfOutputPorts()):
            np.testing.assert_equal(contents(output(changing, port, time)), contents(output(fresh, port, time)),
                                    f"step {step}: {settings}")
        simple.Delete(fresh)
    messages.take()  # some of these settings cannot work, and say so


def test_an_unticked_array_goes():
    points = boxed_points(30)
    grid = simple.NaturalNeighborResampleToImage(Input=source(points, a=points[:, 0], b=points[:, 1]), CellSize=0.5)
    output(grid)
    simple.SetProperties(grid, PointArrays=["b"], CellSize=0.25)
    assert "a" not in names(output(grid).GetPointData())


@pytest.mark.parametrize("shifted", [False, True])
def test_image_filters_follow_moving_samples(shifted):
    grid = simple.NaturalNeighborResampleToImage(Input=timed(MOVING), CellSize=0.125, PointArrays=["v"])
    last = simple.TemporalShiftScale(Input=grid, PostShift=10) if shifted else grid
    subset = simple.ExtractSubset(Input=last, VOI=[2, 8, 1, 3, 0, 0])
    median = simple.Median(Input=last, SelectInputScalars=["POINTS", "v"], KernelSize=[1, 1, 1])
    again = simple.NaturalNeighborResampleToImage(Input=subset, CellSize=0.25)
    for t in (2, 0, 1, 2, 0):
        for proxy, bounds in [(subset, (t + 0.25, t + 1)), (median, (t, 1 + 2 * t)), (again, (t + 0.25, t + 1))]:
            found = output(proxy, time=t + 10 * shifted)
            assert found.GetBounds()[:2] == bounds
            np.testing.assert_allclose(values(found, "v"), linear(points_of(found)) + t, atol=1e-5)
    grid.CellSize = 0.0625
    assert output(subset, time=10 * shifted).GetBounds()[:2] == (0.125, 0.5)


def test_reloading_brings_new_rows_columns_and_warnings(tmp_path, messages):
    (tmp_path / "table.csv").write_text("x,y,zinc\n0,0,1\n1,0,2\n0,1,3\n,,4\n")
    table = simple.ScatteredPointsReader(FileName=str(tmp_path / "table.csv"))
    table.UpdatePipeline()
    messages.one("Warning", "Line 5")
    grid = simple.NaturalNeighborResampleToImage(Input=table, CellSize=0.5)
    assert np.nanmax(values(output(grid), "zinc")) == 3
    (tmp_path / "table.csv").write_text("x,y,zinc,tin\n0,0,1,1\n1,0,2,1\n0,1,3,1\n,,4,1\n1,1,9,1\n")
    simple.ReloadFiles(table)
    assert np.nanmax(values(output(grid), "zinc")) == 9
    messages.one("Warning", "Line 5")
    assert "tin" in table.PointData.keys() and "tin" in table.GetProperty("XColumnChoices")


@pytest.mark.parametrize("ran, ticked, expected", [(True, [], set()), (True, ["zinc"], {"zinc"}), (False, None, None)])
def test_a_state_keeps_the_ticked_arrays(ran, ticked, expected, tmp_path):
    (tmp_path / "table.csv").write_text("x,y,zinc,lead,site\n0,0,1,2,a\n1,0,2,3,b\n0,1,3,4,c\n")
    simple.ResetSession()
    table = simple.ScatteredPointsReader(FileName=str(tmp_path / "table.csv"))
    if ran:
        table.UpdatePipeline()
    grid = simple.NaturalNeighborResampleToImage(registrationName="grid", Input=table, CellSize=0.5)
    if ran:
        assert sorted(grid.PointArrays) == ["lead", "zinc"]  # and no text
        grid.PointArrays = ticked
    simple.SaveState(str(tmp_path / "state.pvsm"))
    simple.ResetSession()
    simple.LoadState(str(tmp_path / "state.pvsm"))
    found = names(output(simple.FindSource("grid")).GetPointData()) - {"vtkGhostType", "vtkValidPointMask"}
    assert found == ({"lead", "zinc"} if expected is None else expected)


def test_all_types_of_numbers_are_ticked():
    points = boxed_points(5)
    samples = source(points, **{kind: np.ones(9, kind) for kind in "bBhHiIlLqQfd"})
    samples.UpdatePipeline()
    assert len(simple.NaturalNeighborResampleToImage(Input=samples).PointArrays) == 12


def test_a_warning_comes_once_for_an_input_and_a_cause(messages):
    points = boxed_points(30)
    gappy = source(points, v=np.where(np.arange(34) == 9, np.nan, 1))
    grid = simple.NaturalNeighborResampleToImage(Input=gappy, CellSize=0.1)
    output(grid)
    messages.one("Warning", "'v'")
    grid.Method = "Laplace"
    output(grid)
    assert messages.take() == []
    for size in (0.11, 0.12):
        simple.SetProperties(grid, MaximumDistance=1e-4, CellSize=size)
        output(grid)
    assert ["'v'" in text for text in messages.take()] == [False]
    simple.SetProperties(grid, MaximumDistance=0, Input=source(output(gappy)))
    output(grid)
    messages.one("Warning", "'v'")


def test_a_blanked_last_cell_leaves_seams_merged():
    halves = []
    for start in (0, 3):
        half = vtkImageData()
        half.SetExtent(start, start + 3, 0, 3, 0, 0)
        add_array(half.GetPointData(), "v", franke(points_of(half) / 6))
        add_array(half.GetCellData(), "vtkGhostType", np.uint8([0] * 8 + [32]))
        halves.append(half)
    table = output(simple.NaturalNeighborCrossValidation(Input=source(multiblock(*halves))), 1)
    assert table.GetColumnByName("Count").GetValue(0) == 7 * 4 - 4


@pytest.mark.parametrize("kind, array", [("ResampleWithDataset", "v"), ("Coordinates", "Coordinate")])
def test_a_component_of_the_samples_as_weights(kind, array):
    points, queries = boxed_points(30), source(random_points(20, seed=2))
    samples = source(points, v=franke(points), vec=1e-3 * points, w=1e-3 * points[:, 0])
    samples.UpdatePipeline()
    found = [output(getattr(simple, "NaturalNeighbor" + kind)(SourceDataArrays=samples, DestinationMesh=queries,
                                                              WeightArray=["POINTS", name])) for name in ("w", "vec_X")]
    arrays = [dict(columns(data.GetPointData()), **columns(data.GetCellData())) for data in found]
    np.testing.assert_equal(arrays[0][array], arrays[1][array])


def test_the_box_and_the_bounds_follow_one_another():
    grid = simple.NaturalNeighborResampleToImage(Input=source(boxed_points(5)), SamplingBounds=[1, 3, 2, 5, 0, 0])
    assert PORTABLE or (list(grid.BoxCorner), list(grid.BoxLengths)) == ([1, 2, 0], [2, 3, 0])  # that has no box
    simple.SetProperties(grid, BoxCorner=[0, 0, 0], BoxLengths=[0.5, 1, 0], UseInputBounds=0, CellSize=0.5)
    assert output(grid).GetBounds() == (0, 0.5, 0, 1, 0, 0)


def test_a_series_of_files_is_time_steps(tmp_path):
    files = [tmp_path / f"step_{step}.csv" for step in range(3)]
    for step, file in enumerate(files):
        file.write_text(f"lon,lat,v,site\n0,0,{step},a\n1,0,-999,b\n0,1,1e30,c\n")
    table = simple.ScatteredPointsReader(FileName=list(map(str, files)), MissingValues=[-999, 1e30, "n.d."])
    assert list(table.TimestepValues) == [0, 1, 2]
    assert table.XColumn.Available == ["Automatic (lon)", "lon", "lat", "v"]
    assert table.ZColumn.Available[:2] == ["Automatic (None)", "None"]
    for step in (2, 0, 1):
        np.testing.assert_equal(values(output(table, time=step), "v"), [step, np.nan, np.nan])
    simple.SetProperties(table, XColumn=2, YColumn="lon")
    assert "XColumn: lat" in columns(output(table).GetFieldData())["ScatteredPointsLayout"]
