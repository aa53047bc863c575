# SPDX-License-Identifier: GPL-3.0-or-later
"""The kinds of datasets, and the options that read and write them, each with every value of every other option.

Core's sweep tries its own options on plain points. So here a filter must give, on any kind of data, what it gives on
plain points at the same places. NN_SWEEP_SEED takes all cases of that seed, and not just one in ten of the first.
"""
import itertools
import json
import os
import random
import re

import numpy as np
import pytest
from paraview import simple
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkImageData, vtkPolyData, vtkRectilinearGrid
from vtkmodules.vtkFiltersCore import vtkAppendFilter, vtkCellCenters
from vtkmodules.vtkFiltersGeneral import vtkImageDataToPointSet, vtkVertexGlyphFilter

from clouds import add_array, cloud, linear, lines_of
from helpers import ROOT, multiblock, names, output, points_of, source

FILTERS = ["ResampleWithDataset", "ResampleToImage", "Coordinates", "Derivatives", "CrossValidation", "Tessellation",
           "FillGaps"]
KINDS = ["cloud", "image", "rectilinear", "curvilinear", "mesh", "blocks"]
OF_DATA = dict(Samples=KINDS, Queries=KINDS, SampleLocation=["Points", "Cell Centers"],
               QueryLocation=["Points", "Cell Centers"], PassPointArrays=[0, 1], PassCellArrays=[0, 1],
               PassFieldArrays=[1, 0], MarkBlankPointsAndCells=[0, 1], UseNullValue=[0, 1])
OTHERS = {option["name"]: option.get("values", [0, 1])
          for option in json.loads((ROOT / "Core/options.json").read_text())
          if option["type"] in ("choice", "flag") and option["name"] not in OF_DATA}
OTHERS.update(Dimension=[2, 3], MaximumDistance=[0, 0.21], MergeTolerance=[0, 0.07], CellSize=[0, 0.23],
              Period=[[0, 0, 0], [0, 1.3, 0]], AxisScale=[[1, 1, 1], [2, 0.7, 1.3]], Weights=[0, 1], Lines=[0, 1],
              SmoothingLength=[0, 0.3], Uncertainty=[0, 1], EastNorthArrays=[[], ["pair"]], TotalArrays=[[], ["w"]],
              AngleArrays=[[], ["angle"]], CategoricalArrays=[[], ["rock"]], UseInputBounds=[1, 0])
REFUSALS = [re.escape(rule["words"]).replace(r"\{domain\}", ".*")
            for rule in json.loads((ROOT / "Core/combinations.json").read_text())]
# The samples do not suit the domain that the case asks for, or it asks for their cells and they have none.
REFUSALS += ["Too few samples", "collinear", "coplanar", "no cells that cover", "no outline in the plane",
             "one great circle", "is the centre of the sphere", "lies past a pole"]
TUNING = ["Method", "ComputeError", "AutomaticAnisotropy", "Smoothing"]
HIDDEN_POINT, HIDDEN_CELL, NULL = 2, 32, -99


def places_of(data, cells):
    if not cells:
        return points_of(data)
    centres = vtkCellCenters()
    centres.SetInputData(data)
    centres.Update()
    return points_of(centres.GetOutput())


def leaves_of(data):
    blocks = map(data.GetBlock, range(data.GetNumberOfBlocks())) if data.IsA("vtkMultiBlockDataSet") else [data]
    return [block for block in blocks if block and block.GetNumberOfPoints()]


def through(algorithm, data):
    algorithm.SetInputData(data)
    algorithm.Update()
    return algorithm.GetOutput()


def dataset(kind, dimension, rng, low=0.0):
    if kind == "blocks":
        return multiblock(dataset("mesh", dimension, rng, low), None, vtkPolyData(),
                          dataset("image", dimension, rng, low + 0.4))
    data, side, used = vtkImageData(), 10 - 2 * dimension, np.arange(3) < dimension
    data.SetDimensions(np.where(used, side, 1))
    # With few bits, all ways to compute a lattice's points and centres agree, and so break its ties alike.
    data.SetOrigin(np.round(used * (low + rng.uniform(0, 0.1, 3)) * 2 ** 16) / 2 ** 16)
    data.SetSpacing(np.round(rng.uniform(0.8, 1, 3) * (1 - low) / side * 2 ** 16) / 2 ** 16)
    if kind == "rectilinear":
        image, data = data, vtkRectilinearGrid()
        data.SetDimensions(image.GetDimensions())
        for axis, name in enumerate("XYZ"):
            getattr(data, f"Set{name}Coordinates")(numpy_to_vtk(np.unique(points_of(image)[:, axis]) ** 3, deep=1))
    elif kind != "image":
        data = through(vtkImageDataToPointSet(), data)
        points = points_of(data) + used * rng.uniform(0, 0.03, (data.GetNumberOfPoints(), 3))
        data.GetPoints().SetData(numpy_to_vtk(points, deep=1))
        data = through(vtkVertexGlyphFilter(), cloud(points)) if kind == "cloud" else data
        data = through(vtkAppendFilter(), data) if kind == "mesh" else data
    return data


def with_arrays(data, rng, own=""):
    """`own` names arrays that a destination has."""
    for leaf, cells in itertools.product(leaves_of(data), (0, 1)):
        places = places_of(leaf, cells)
        chance = rng.random(len(places))
        arrays = dict(v=linear(places), angle=300 + 100 * chance, rock=(3 * chance).astype(np.int32), w=chance / 300,
                      pair=np.where(chance[:, None] < 0.1, np.nan, np.sin(3 * places[:, :2])))
        for name, values in ({own: chance} if own else arrays).items():
            add_array(leaf.GetAttributes(cells), name, values)
        add_array(leaf.GetFieldData(), own or "note", np.ones(1))
    return data


def columns_of(data, cells):
    """The arrays that all leaves have, end to end."""
    tables = [leaf.GetAttributes(cells) for leaf in leaves_of(data)]
    return {name: np.concatenate([vtk_to_numpy(table.GetArray(name)) for table in tables])
            for name in (set.intersection(*map(names, tables)) if tables else ())}


def plain(data, cells):
    return cloud(np.vstack([places_of(leaf, cells) for leaf in leaves_of(data)]), **columns_of(data, cells))


def factors_of(proxy):
    has = {*proxy.ListProperties(), "Samples", "Dimension", "Weights", "Uncertainty", "Lines"}
    has |= {"Queries"} if "DestinationMesh" in has else set()
    return {name: [value for value in values if not isinstance(value, str) or name in ("Samples", "Queries")
                   or value in proxy.GetProperty(name).Available]
            for name, values in {**OF_DATA, **OTHERS}.items() if name in has}


def covering(factors, chance):
    """Cases that have each pair between them. Other options are seldom set, so that few cases are refused."""
    settings = [(name, index) for name, values in factors.items() for index in range(len(values))]
    pairs = [(a, b) for a, b in itertools.combinations(settings, 2) if a[0] != b[0] and a[0] in OF_DATA]
    chance.shuffle(pairs)
    while pairs:
        case = {name: chance.randrange(len(values)) if name in (*OF_DATA, "Dimension") or chance.random() < 0.15 else 0
                for name, values in factors.items()}
        # Tuning takes minutes with a period, and Core's sweep has that pair.
        case.update((name, 0) for name in (TUNING if "Period" in dict(pairs[0]) else ["Period"]) if name in case)
        case.update(pairs[0])
        pairs = [pair for pair in pairs if any(case[name] != index for name, index in pair)]
        yield {name: factors[name][index] for name, index in case.items()}


class Filter:
    """A proxy with its sources."""

    def __init__(self, kind):
        rng = np.random.default_rng(1)
        self.inputs = [source(with_arrays(dataset("mesh", 2, rng), rng)) for _ in range(2)]
        self.fault = source(lines_of([[(0.47, -1), (0.53, 0.6)]]))
        more = dict(DestinationMesh=self.inputs[1]) if kind in ("ResampleWithDataset", "Coordinates") else {}
        self.proxy = getattr(simple, "NaturalNeighbor" + kind)(self.inputs[0], **more)
        self.settings = dict.fromkeys(self.proxy.ListProperties(), ...)

    def run(self, case, samples, queries, messages):
        """The output and the errors."""
        for producer, data in zip(self.inputs, (samples, queries)):
            producer.GetClientSideObject().SetOutput(data)
            producer.SMProxy.MarkModified(producer.SMProxy)
        cells, chosen = case["SampleLocation"] != "Points", ["v", "angle", "pair"]
        for name, value in dict(
                case, NullValue=NULL, PointArrays=chosen, CellArrays=chosen, SamplingDimensions=[5, 4, 3],
                SamplingBounds=[-0.13, 1.07] * 2 + [0, 0.9], Faults=self.fault if case["Lines"] else None,
                WeightArray=["CELLS" if cells else "POINTS", "w" if case["Weights"] else ""],
                UncertaintyArray=["CELLS" if cells else "POINTS", "w" if case["Uncertainty"] else ""]).items():
            if self.settings.get(name, value) != value:
                setattr(self.proxy, name, value)
                self.settings[name] = value
        found = output(self.proxy)
        return found, [text for text in messages.take() if text.startswith("ERROR")]


def check_what_is_written(kind, case, samples, found):
    cells = case.get("QueryLocation") == "Cell Centers"
    columns = columns_of(found, cells)
    valid = columns["vtkValidPointMask"] == 1
    if case["TotalArrays"]:
        assert valid.all() and columns["w"].min() >= 0
        assert columns["w"].sum() == pytest.approx(columns_of(samples, case["SampleLocation"] != "Points")["w"].sum(),
                                                   1e-12)
        return
    known = np.column_stack([columns[name] for name in ("v", "pair")])  # each has its own samples
    assert (np.isfinite(known) & (known != NULL)).any(axis=1)[valid].all()
    np.testing.assert_array_equal(columns["v"][~valid], NULL if case["UseNullValue"] else np.nan)
    for leaf in leaves_of(found):
        flags = leaf.GetAttributes(cells).GetArray("vtkGhostType")
        hidden = (vtk_to_numpy(flags) & (HIDDEN_CELL if cells else HIDDEN_POINT)) != 0 if flags else False
        np.testing.assert_array_equal(
            (columns_of(leaf, cells)["vtkValidPointMask"] == 0) & bool(case["MarkBlankPointsAndCells"]), hidden)
        for where in ("Point", "Cell", "Field") if kind == "ResampleWithDataset" else ():
            assert getattr(leaf, f"Get{where}Data")().HasArray("own") == case[f"Pass{where}Arrays"], where


def check(kind, filters, case, rng, messages):
    at_cells, on_cells = (case.get(name) == "Cell Centers" for name in ("SampleLocation", "QueryLocation"))
    samples = with_arrays(dataset(case["Samples"], case["Dimension"], rng), rng)
    queries = with_arrays(dataset(case.get("Queries", "cloud"), case["Dimension"], rng, -0.1), rng, "own")

    def state():
        return [(leaf.GetMTime(), [names(leaf.GetAttributes(where)) for where in (0, 1)])
                for data in (samples, queries) for leaf in leaves_of(data)]

    before = state()
    found, errors = filters[0].run(case, samples, queries, messages)
    assert state() == before
    assert len(errors) <= 1 and all(re.search("|".join(REFUSALS), text) for text in errors), errors
    if kind.startswith("Resample") and not errors:
        check_what_is_written(kind, case, samples, found)
    if case.get("CellAverages") or case["Outline"] == "Input Cells" or (
            case["Domain"] == "Surface" and not case.get("EstimateNormals", 1)):
        return  # plain points have no cells
    at_points = dict(SampleLocation="Points", **{"QueryLocation": "Points"} if "Queries" in case else {})
    expected, also = filters[1].run({**case, **at_points}, plain(samples, at_cells), plain(queries, on_cells), messages)
    assert len(also) == len(errors), (errors, also)
    where, there = dict(ResampleWithDataset=(on_cells, 0), ResampleToImage=(on_cells, on_cells), Coordinates=(1, 1),
                        Tessellation=(0, 0)).get(kind, (at_cells, 0))
    got = columns_of(found, where)
    # The samples that tuning holds out are drawn by their bits, and computed points may differ in the last.
    tuned = (case.get("Method") == "Automatic" or case.get("ComputeError") or case.get("AutomaticAnisotropy")
             or case.get("Smoothing", "None") != "None")
    drawn_anew = tuned and (at_cells or case["Samples"] in ("image", "blocks"))
    for name, right in columns_of(expected, there).items():
        # Among the points of an image the shares of totals are multilinear, and Sibson's are not quite.
        if name == "w" and case.get("TotalArrays") and case.get("Queries") == "image":
            continue
        if name not in ("own", "vtkGhostType") and not errors and (name == "vtkValidPointMask" or not drawn_anew):
            np.testing.assert_allclose(got[name], right, atol=1e-3 if "_" in name else 1e-7, rtol=1e-5, err_msg=name)


@pytest.mark.parametrize("kind", FILTERS)
def test_any_data_gives_what_plain_points_give(kind, messages):
    seed, every = (int(os.environ["NN_SWEEP_SEED"]), 1) if "NN_SWEEP_SEED" in os.environ else (1, 10)
    filters, failures = (Filter(kind), Filter(kind)), []
    for number, case in list(enumerate(covering(factors_of(filters[0].proxy), random.Random(seed))))[::every]:
        try:
            check(kind, filters, case, np.random.default_rng([seed, number]), messages)
        except (AssertionError, KeyError) as failure:
            unusual = {name: value for name, value in case.items() if value != {**OF_DATA, **OTHERS}[name][0]}
            failures.append(f"{number}: {unusual}: {' '.join(str(failure).split())[:300]}")
    assert not failures, "\n".join(failures)
