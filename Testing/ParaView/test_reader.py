# SPDX-License-Identifier: GPL-3.0-or-later
"""Scattered Points Reader."""
import os
import subprocess

import numpy as np
import pytest
from paraview import simple

from helpers import ROOT, data_path, names, output, points_of, read_data, to_image, values


def read(tmp_path, content, **properties):
    (tmp_path / "table.csv").write_bytes(content)
    return simple.ScatteredPointsReader(FileName=str(tmp_path / "table.csv"), **properties)


def test_a_spreadsheets_export(tmp_path):
    reader = read(tmp_path, "Site;X;Y;T (°C)\r\nA;0;0;1,5\r\nB;1;0;\r\nC;0;1;-999\r\n".encode("cp1252"),
                  MissingValues=["-999"])
    found = output(reader)
    assert found.IsA("vtkPolyData") and found.GetNumberOfVerts() == 3
    assert found.GetPoints().GetData().GetDataTypeAsString() == "double"
    np.testing.assert_array_equal(points_of(found), [[0, 0, 0], [1, 0, 0], [0, 1, 0]])
    np.testing.assert_array_equal(values(found, "T (°C)"), [1.5, np.nan, np.nan])
    assert found.GetPointData().GetAbstractArray("Site").GetValue(2) == "C"


def test_properties(tmp_path):
    found = output(read(tmp_path, b"a;b;c\n1,000;90;0\n", XColumn="b", YColumn="3", Delimiter=";",
                        DecimalSeparator="Point", Encoding="UTF-8", ProjectOntoSphere=1))
    np.testing.assert_allclose(points_of(found), [[0, 1, 0]], atol=1e-15)
    assert names(found.GetPointData()) == {"a"} and values(found, "a")[0] == 1000


def test_errors_leave_nothing(tmp_path, messages):
    reader = read(tmp_path, b"x,y\n1,2\n")
    assert output(reader).GetNumberOfPoints() == 1
    for name, words in [("missing.csv", "No such file"), ("", "no regular file")]:
        reader.FileName = str(tmp_path / name)
        assert output(reader).GetNumberOfPoints() == 0
        messages.one("ERROR", words, "FileName")


def test_a_terrain_needs_no_settings():
    heights = values(to_image(simple.ScatteredPointsReader(FileName=str(ROOT / "Examples/data/davis_topo.csv"))),
                     "Elevation")
    assert 690 <= np.nanmin(heights) < 692 and 958 < np.nanmax(heights) <= 960


@pytest.mark.parametrize("name, axes", [("baja_bathymetry", "longitude latitude"), ("babbitt_boreholes", "x y z"),
                                        ("fiji_quakes", "long lat"), ("metar_global_sphere", "x y z")])
def test_real_files_read_as_numpy_reads_them(name, axes, messages):
    found, table = output(simple.ScatteredPointsReader(FileName=data_path(name + ".csv"))), read_data(name + ".csv")
    for axis, column in enumerate(axes.split()):
        np.testing.assert_array_equal(points_of(found)[:, axis], table[column])
    for column in set(table.dtype.names) - {*axes.split(), "hole", "station"}:
        np.testing.assert_array_equal(values(found, column), table[column])


def test_open_data_file_chooses_as_it_did_without_the_plugin(tmp_path):
    for extension in ("csv", "tsv", "txt", "xyz", "dat"):
        (tmp_path / f"a.{extension}").write_text("x,y\n1,2\n")
    (tmp_path / "choose.py").write_text(f"""
import glob
from paraview import servermanager, simple
def choices():
    factory = servermanager.vtkSMProxyManager.GetProxyManager().GetReaderFactory()
    factory.UpdateAvailableReaders()
    return [factory.GetReaderName() if factory.CanReadFile(path, servermanager.ActiveConnection.Session) else None
            for path in sorted(glob.glob({str(tmp_path / "a.*")!r}))]
before = choices()
simple.LoadPlugin({os.environ["NN_PLUGIN"]!r})
print(before, choices())
assert all(old == new for old, new in zip(before, choices()) if old)
assert simple.OpenDataFile({str(tmp_path / "a.csv")!r}).GetXMLName() == "CSVReader"
""")
    result = subprocess.run([os.environ["NN_PVPYTHON"], "--dr", tmp_path / "choose.py"], capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr
