# SPDX-License-Identifier: GPL-3.0-or-later
"""Runs every filter on any number of ranks, and saves each rank's piece of each result.

Usage: pvbatch parallel_cases.py FOLDER, or pvpython parallel_cases.py FOLDER PORT
"""
import os
import pathlib
import sys

from paraview import simple

FOLDER, HERE = sys.argv[1], pathlib.Path(__file__).resolve().parent
PRELUDE = (f"import sys; sys.dont_write_bytecode = True; sys.path.insert(0, {str(HERE)!r})\n"
           "import pieces\n")
ARRAYS = dict(PointArrays=["v", "gappy"], CategoricalArrays=["rock"])
METHODS = ["Sibson", "Laplace", "Sibson C1", "Sibson C1 Square", "Farin C1", "Quadratic", "Barycentric", "Nearest"]
EXTRAPOLATIONS = ["None", "Nearest", "Hull Projection", "Linear"]

if len(sys.argv) > 2:
    simple.Connect("127.0.0.1", int(sys.argv[2]))
    simple.LoadPlugin(os.environ["NN_PLUGIN"], remote=False)
simple.LoadPlugin(os.environ["NN_PLUGIN"], ns=vars(simple))


def spread(kind):
    return simple.ProgrammableSource(
        Script=PRELUDE + f"pieces.produce({kind!r}, self.GetOutput())",
        ScriptRequestInformation="self.GetOutputInformation(0).Set(self.CAN_HANDLE_PIECE_REQUEST(), 1)")


def keep(name, proxy, port=0):
    sink = simple.ProgrammableFilter(
        Input=simple.OutputPort(proxy, port), OutputDataSetType="vtkPolyData",
        Script=PRELUDE + f"pieces.save(self.GetInputDataObject(0, 0), {FOLDER + '/' + name!r})")
    sink.UpdatePipeline()
    simple.Delete(sink)  # each proxy that is left alive slows the making of the next
    simple.Delete(proxy)


def regrid(plane, volume, sphere, mesh):
    totals = dict(PointArrays=["v", "gappy"], TotalArrays=["v", "gappy"], GatherLimit=0)
    for name, options in dict(plain={}, periodic=dict(Period=[1, 1, 0]), uneven=dict(Period=[1, 0, 0], CellSize=0.3),
                              tuned=dict(PointArrays=["w"], Method="Automatic", GatherLimit=200000)).items():
        keep(f"totals-{name}", simple.NaturalNeighborResampleToImage(
            Input=volume, SamplingDimensions=[7, 6, 8], **{**totals, **options}))
        keep(f"means-{name}", simple.NaturalNeighborResampleToImage(
            Input=plane, SamplingDimensions=[12, 9, 1], CellAverages=1, **{**ARRAYS, "GatherLimit": 0, **options}))
    for name, scale in dict(even=[1, 1, 1], thin=[1, 1, 0.01]).items():
        keep(f"means-of-columns-{name}", simple.NaturalNeighborResampleToImage(
            Input=volume, SamplingDimensions=[41, 37, 3], AxisScale=scale, CellAverages=1, GatherLimit=0, **ARRAYS))
    keep("totals-mesh",
         simple.NaturalNeighborResampleWithDataset(SourceDataArrays=sphere, DestinationMesh=mesh, **totals))
    box = simple.Wavelet(WholeExtent=[-3, 3] * 3)
    keep("totals-image",
         simple.NaturalNeighborResampleWithDataset(SourceDataArrays=volume, DestinationMesh=box, **totals))
    for name, samples in dict(image=simple.NaturalNeighborResampleToImage(
            Input=plane, SamplingDimensions=[60, 50, 1], MaximumDistance=0.05, **ARRAYS), points=plane).items():
        keep(f"filled-{name}",
             simple.NaturalNeighborFillGaps(Input=samples, Method="Farin C1", GatherLimit=0, **ARRAYS))


def main():  # programmable filters overwrite global names
    plane, volume, oblique, sphere, few, queries = map(
        spread, ["plane", "volume", "oblique", "sphere", "few", "queries"])
    for limit in (0, 200000):
        for index, method in enumerate(METHODS if limit == 0 else METHODS[:1]):
            options = dict(ARRAYS, Method=method, GatherLimit=limit, Duplicates=["Mean", "First"][index % 2])
            if index % 3 == 1:
                options["WeightArray"] = ["POINTS", "w"]
            for name, samples, dimensions in [("plane", plane, [30, 20, 1]), ("volume", volume, [7, 6, 8])]:
                keep(f"image-{name}-{index}-{limit}",
                     simple.NaturalNeighborResampleToImage(Input=samples, SamplingDimensions=dimensions, **options))
                keep(f"points-{name}-{index}-{limit}", simple.NaturalNeighborResampleWithDataset(
                    SourceDataArrays=samples, DestinationMesh=queries, Extrapolation=EXTRAPOLATIONS[index % 4],
                    **options))
        keep(f"oblique-{limit}",
             simple.NaturalNeighborResampleToImage(Input=oblique, CellSize=0.05, GatherLimit=limit, **ARRAYS))
        keep(f"from-image-{limit}", simple.NaturalNeighborResampleToImage(
            Input=simple.Wavelet(WholeExtent=[-4, 4] * 3), SamplingDimensions=[6, 6, 6], GatherLimit=limit))

    # A mesh whose pieces share points, and whose normals must come from cells on both sides of a seam.
    mesh = simple.PassArrays(Input=simple.Sphere(ThetaResolution=12), PointDataArrays=[])
    keep("surface", simple.NaturalNeighborResampleWithDataset(SourceDataArrays=sphere, DestinationMesh=mesh,
                                                              Domain="Surface", Method="Farin C1", **ARRAYS))
    keep("sphere", simple.NaturalNeighborResampleWithDataset(SourceDataArrays=sphere, DestinationMesh=mesh,
                                                             GatherLimit=0, **ARRAYS))
    keep("automatic", simple.NaturalNeighborResampleToImage(
        Input=few, SamplingDimensions=[12, 9, 1], Method="Automatic", ComputeError=1, GatherLimit=0, **ARRAYS))
    keep("periodic", simple.NaturalNeighborResampleToImage(
        Input=plane, SamplingDimensions=[12, 9, 1], Period=[1.25, 1.25, 0], KeepInRange=1, ComputeError=1,
        GatherLimit=0, **ARRAYS))
    keep("smoothed", simple.NaturalNeighborResampleToImage(
        Input=plane, SamplingDimensions=[12, 9, 1], Smoothing="Robust", SmoothingLength=0.05,
        UncertaintyArray=["POINTS", "w"], GatherLimit=0, **ARRAYS))
    keep("in-cells", simple.NaturalNeighborResampleToImage(Input=plane, SamplingDimensions=[12, 9, 1], MergeInCells=1,
                                                           GatherLimit=0, **ARRAYS))
    keep("rim", simple.NaturalNeighborResampleWithDataset(
        SourceDataArrays=plane, DestinationMesh=queries, Method="Cubic", SmoothRim=1, GatherLimit=0, **ARRAYS))
    keep("faulted", simple.NaturalNeighborResampleToImage(
        Input=plane, SamplingDimensions=[12, 9, 1], Faults=simple.PolyLineSource(Points=[0.31, -1, 0, 0.67, 2, 0]),
        Outline="Concave", GatherLimit=0, **ARRAYS))
    keep("line",  simple.NaturalNeighborResampleToImage(Input=spread("line"), GatherLimit=0, **ARRAYS))
    keep("merged", simple.NaturalNeighborResampleToImage(Input=plane, SamplingDimensions=[9, 9, 1], MergeInCells=1,
                                                         MergeTolerance=0.2, GatherLimit=0, **ARRAYS))
    keep("cells", simple.NaturalNeighborResampleToImage(
        Input=simple.PointDatatoCellData(Input=simple.Wavelet(WholeExtent=[0, 4] * 3)), SampleLocation="Cell Centers",
        SamplingDimensions=[5, 5, 5], GatherLimit=0))
    keep("seams", simple.NaturalNeighborCrossValidation(Input=simple.Wavelet(WholeExtent=[0, 4] * 3)), 1)
    keep("blocks", simple.NaturalNeighborResampleWithDataset(
        SourceDataArrays=simple.GroupDatasets(Input=[few, plane]),
        DestinationMesh=simple.GroupDatasets(Input=[queries, few]), Duplicates="First", GatherLimit=0, **ARRAYS))

    regrid(plane, volume, sphere, mesh)
    keep("reader", simple.ScatteredPointsReader(FileName=str(HERE.parents[1] / "Examples/data/meuse.csv")))
    keep("coordinates", simple.NaturalNeighborCoordinates(SourceDataArrays=plane, DestinationMesh=queries))
    keep("derivatives", simple.NaturalNeighborDerivatives(Input=volume, ComputeHessian=1, PointArrays=["v"]))
    for port in (0, 1):
        keep(f"tessellation-{port}", simple.NaturalNeighborTessellation(Input=few), port)
        keep(f"validation-{port}", simple.NaturalNeighborCrossValidation(Input=few, PointArrays=["v", "gappy"]), port)

    for kind in ("Derivatives", "CrossValidation"):
        keep(f"ghosts-{kind}", simple.ProgrammableFilter(
            Input=getattr(simple, "NaturalNeighbor" + kind)(Input=simple.Wavelet(WholeExtent=[0, 4] * 3)),
            OutputDataSetType="vtkPolyData", Script=PRELUDE + "pieces.tell_ghosts(self)",
            RequestUpdateExtentScript=PRELUDE + "pieces.ask_for_ghosts(self)"))

    # The last rank alone is aborted, and then all are asked again.
    stopped = simple.NaturalNeighborDerivatives(Input=few, PointArrays=["v"])
    sink = simple.ProgrammableFilter(Input=stopped, Script="pass",
                                     RequestInformationScript=PRELUDE + "pieces.abort_once(self)")
    sink.UpdatePipeline()
    keep("after-abort", stopped)

    # An error that all ranks meet, one that only the last meets, and a sound run after them.
    keep("error-all", simple.NaturalNeighborResampleToImage(Input=spread("line"), Domain="XY Plane", GatherLimit=0))
    broken = simple.ProgrammableFilter(Input=few, CopyArrays=1, Script=PRELUDE + "pieces.spoil(self.GetOutput())")
    keep("error-one", simple.NaturalNeighborResampleToImage(Input=broken, GatherLimit=0))
    keep("after", simple.NaturalNeighborResampleToImage(
        Input=few, SamplingDimensions=[2, 2, 1], Extrapolation="Nearest", **ARRAYS))


main()
