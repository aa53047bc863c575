# SPDX-License-Identifier: GPL-3.0-or-later
"""Writes a state and a trace that use what is new in this release, and the values that they give.

Usage: pvpython store_release.py FOLDER, with NN_PLUGIN set
"""
import json
import os
import sys

import numpy as np
from paraview import simple, smtrace

from test_stored import digests


def write_samples():
    rng = np.random.default_rng(3)
    x, y, z = rng.normal(size=(3, 400))
    lon, lat = np.arctan2(y, x), np.arctan2(z, np.hypot(x, y))
    error = rng.uniform(0.05, 0.2, len(x))
    np.savetxt("samples.csv", np.c_[np.degrees(lon), np.degrees(lat), np.cos(lat) * np.sin(lon) + rng.normal(0, error),
                                    error, 20 * np.sin(lat) * np.sin(lon), 20 * np.cos(lon),
                                    rng.integers(1, 9, len(x))],
               "%.5g", ",", header="lon,lat,v,error,zonal,meridional,mass", comments="")


def make_pipeline():
    samples = simple.ScatteredPointsReader(registrationName="samples", FileName=["samples.csv"])
    winds = simple.Calculator(registrationName="winds", Input=samples, ResultArrayName="wind",
                              Function="zonal*iHat+meridional*jHat")
    fault = simple.PolyLineSource(registrationName="fault", Points=[170, -50, 0, -160, 40, 0])
    mesh = simple.Plane(registrationName="mesh", Origin=[-180, -90, 0], Point1=[180, -90, 0], Point2=[-180, 90, 0],
                        XResolution=6, YResolution=4)
    on_map = dict(Domain="Longitude Latitude")

    def image(name, **properties):
        return simple.NaturalNeighborResampleToImage(registrationName=name, Input=winds, CellSize=20, **properties)

    def onto_mesh(name, **properties):
        return simple.NaturalNeighborResampleWithDataset(registrationName=name, SourceDataArrays=winds,
                                                         DestinationMesh=mesh, **properties)

    image("globe", PointArrays=["wind"], EastNorthArrays=["wind"], Faults=fault, Method="Farin C1", **on_map)
    image("smoothed", PointArrays=["v"], Smoothing="Automatic", UncertaintyArray=["POINTS", "error"])
    image("totals", PointArrays=["v"], TotalArrays=["mass"], **on_map)
    onto_mesh("shares", PointArrays=["mass"], TotalArrays=["mass"])
    onto_mesh("means", PointArrays=["v"], CellAverages=1, QueryLocation="Cell Centers")
    holes = image("holes", PointArrays=["v"], MaximumDistance=7)
    simple.NaturalNeighborFillGaps(registrationName="filled", Input=holes, MaximumDistance=30)
    simple.NaturalNeighborDerivatives(registrationName="slopes", Input=winds, PointArrays=["v"], Smoothing="Robust",
                                      SmoothingLength=60)
    simple.NaturalNeighborCrossValidation(registrationName="validation", Input=winds, PointArrays=["wind"],
                                          EastNorthArrays=["wind"], **on_map)


if __name__ == "__main__":
    simple.LoadPlugin(os.environ["NN_PLUGIN"], ns=vars(simple))
    os.chdir(sys.argv[1])
    write_samples()
    smtrace.start_trace().SetPropertiesToTraceOnCreate(0)  # all of them
    make_pipeline()
    with open("trace.py", "w") as file:
        file.write(smtrace.stop_trace() + "\n")
    rows = [f"  {json.dumps(name)}: {json.dumps(digest)}" for name, digest in sorted(digests().items())]
    with open("values.json", "w") as file:
        file.write("{\n" + ",\n".join(rows) + "\n}\n")
    simple.SaveState("state.pvsm")
